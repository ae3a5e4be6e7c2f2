package splice

import (
	"go/ast"
	"testing"
)

// Shaking goes by name alone. If a method had the name of a field or of another
// method, it could stay in a file that lacks what it needs.
func TestMethodNamesAreUnique(t *testing.T) {
	methods, fields := map[string]int{}, map[string]bool{}
	for _, name := range supportFiles {
		f, err := read(name)
		if err != nil {
			t.Fatal(err)
		}
		for node := range ast.Preorder(f.File) {
			if function, ok := node.(*ast.FuncDecl); ok && function.Recv != nil && !function.Name.IsExported() {
				methods[function.Name.Name]++
			}
			if structure, ok := node.(*ast.StructType); ok {
				for _, field := range structure.Fields.List {
					for _, name := range field.Names {
						fields[name.Name] = true
					}
				}
			}
		}
	}
	for name, count := range methods {
		if count > 1 || fields[name] {
			t.Errorf("more than one member is named %s", name)
		}
	}
}
