package splice

import (
	"go/ast"
	"go/token"
	"maps"
	"slices"
	"strings"
)

// A declaration is one of the file's, with the names that it defines and uses.
// The name of a field or method has a dot before it.
type declaration struct {
	ast.Decl
	receiver string // the type of a method
	defines  []string
	uses     []use
}

type use struct {
	*ast.Ident
	isMember bool // it names a field or a method
	isBase   bool // it stands before a dot
}

func (u use) name() string {
	if u.isMember {
		return "." + u.Name
	}
	return u.Name
}

// declarations returns those of the file. Of two with one name, the later stays.
func (f *file) declarations() []*declaration {
	var list []*declaration
	index := map[string]int{}
	for _, decl := range f.Decls {
		d := describe(decl)
		key := d.receiver + d.defines[0]
		if i, known := index[key]; known {
			list[i] = nil
		}
		index[key] = len(list)
		list = append(list, d)
	}
	return slices.DeleteFunc(list, func(d *declaration) bool { return d == nil })
}

func describe(decl ast.Decl) *declaration {
	d := &declaration{Decl: decl, uses: usesIn(decl)}
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		d.defines = []string{decl.Name.Name}
		if decl.Recv != nil {
			d.receiver, d.defines[0] = usesIn(decl.Recv.List[0].Type)[0].Name, "."+decl.Name.Name
		}
	case *ast.GenDecl:
		for _, spec := range decl.Specs {
			if value, ok := spec.(*ast.ValueSpec); ok {
				for _, name := range value.Names {
					d.defines = append(d.defines, name.Name)
				}
			} else {
				d.defines = append(d.defines, spec.(*ast.TypeSpec).Name.Name)
			}
		}
	}
	return d
}

// usesIn returns the identifiers in a node, but for labels and for the names of
// fields, parameters and methods where they are declared.
func usesIn(root ast.Node) (uses []use) {
	ast.PreorderStack(root, nil, func(node ast.Node, stack []ast.Node) bool {
		id, ok := node.(*ast.Ident)
		if !ok {
			return true
		}
		u := use{Ident: id}
		if len(stack) > 0 {
			switch parent := stack[len(stack)-1].(type) {
			case *ast.LabeledStmt, *ast.BranchStmt:
				return true
			case *ast.FuncDecl:
				if parent.Recv != nil {
					return true
				}
			case *ast.Field:
				if _, isMethod := parent.Type.(*ast.FuncType); parent.Type != id && !isMethod && !isPlaceholder(id) {
					return true
				}
				u.isMember = parent.Type != id && !isPlaceholder(id) // a method of an interface needs its implementations
			case *ast.SelectorExpr:
				u.isMember, u.isBase = parent.Sel == id, parent.X == id
			case *ast.KeyValueExpr:
				u.isMember = parent.Key == id
			}
		}
		uses = append(uses, u)
		return true
	})
	return uses
}

// PlaceholderPrefix starts each name that Job.Replace turns into the user's text.
const PlaceholderPrefix = "placeholder_"

func isPlaceholder(id *ast.Ident) bool { return strings.HasPrefix(id.Name, PlaceholderPrefix) }

// shake returns the declarations that are exported, and those that they lead to.
func shake(all []*declaration) []*declaration {
	needed := map[string]bool{}
	declared := map[string]bool{"": true}
	live := map[*declaration]bool{}
	isNeeded := func(name string) bool { return needed[name] || token.IsExported(strings.TrimPrefix(name, ".")) }
	for changed := true; changed; {
		changed = false
		for _, d := range all {
			if live[d] || !declared[d.receiver] || !slices.ContainsFunc(d.defines, isNeeded) {
				continue
			}
			live[d], changed = true, true
			for _, name := range d.defines {
				declared[name] = true
			}
			for _, u := range d.uses {
				needed[u.name()] = true
			}
		}
	}
	return slices.DeleteFunc(all, func(d *declaration) bool { return !live[d] })
}

// rename returns the text of the declarations with their final names, and the
// names of the packages that they use.
func (f *file) rename(live []*declaration, job Job) (string, []string) {
	final := maps.Clone(job.Replace)
	for _, d := range live {
		for _, name := range d.defines {
			if d.receiver == "" {
				final[name] = job.Rename(name)
			}
		}
	}
	for _, d := range live {
		for _, name := range embeddedIn(d.Decl) {
			final["."+name] = final[name]
		}
	}
	var out strings.Builder
	packages := map[string]bool{}
	for _, d := range live {
		for _, u := range d.uses {
			if u.isBase && Packages[u.Name] != "" {
				packages[u.Name] = true
			}
			if text := final[u.name()]; text != "" && (u.isBase || Packages[u.Name] == "") {
				f.replace(u.Pos(), u.End(), text)
			}
		}
		f.renameInDoc(d, final[d.defines[0]])
		out.WriteString(f.edited(startOf(d.Decl, docOf(d.Decl)), d.End()) + "\n\n")
	}
	return out.String(), slices.Sorted(maps.Keys(packages))
}

// embeddedIn returns the types that a struct embeds, and so has as field names.
func embeddedIn(decl ast.Decl) (names []string) {
	if _, isFunction := decl.(*ast.FuncDecl); isFunction {
		return nil
	}
	for node := range ast.Preorder(decl) {
		if structure, ok := node.(*ast.StructType); ok {
			for _, field := range structure.Fields.List {
				if field.Names == nil {
					names = append(names, usesIn(field.Type)[0].Name)
				}
			}
		}
	}
	return names
}

// renameInDoc puts the final name where a comment opens with the plain one.
func (f *file) renameInDoc(d *declaration, final string) {
	doc := docOf(d.Decl)
	if doc == nil || d.receiver != "" {
		return
	}
	for _, opening := range []string{"// ", "// A ", "// An "} {
		if strings.HasPrefix(doc.List[0].Text, opening+d.defines[0]+" ") {
			start := doc.Pos() + token.Pos(len(opening))
			f.replace(start, start+token.Pos(len(d.defines[0])), final)
			return
		}
	}
}
