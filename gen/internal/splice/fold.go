package splice

import (
	"go/ast"
	"go/token"
	"reflect"
	"strings"

	"github.com/gollex/gollex/gen/internal/support"
)

// TableName returns the name under which a field of support.Tables is declared.
func TableName(field string) string { return strings.ToLower(field[:1]) + field[1:] }

// TableDocs returns the comment on each field of support.Tables.
func TableDocs() (map[string]string, error) {
	f, err := read("tables.go")
	if err != nil {
		return nil, err
	}
	docs := map[string]string{}
	for node := range ast.Preorder(f.File) {
		if field, ok := node.(*ast.Field); ok && len(field.Names) > 0 {
			docs[field.Names[0].Name] = strings.TrimSpace(field.Doc.Text())
		}
	}
	return docs, nil
}

func read(name string) (*file, error) {
	text, err := support.Sources.ReadFile(name)
	if err != nil {
		return nil, err
	}
	return parse(name, strings.ReplaceAll(string(text), "\r", ""))
}

// A folder decides the flags in a file of package support.
type folder struct {
	*file
	flags reflect.Value
}

// fold returns the declarations of a support file as they are under the flags.
func fold(name string, flags support.Flags) (string, error) {
	parsed, err := read(name)
	if err != nil {
		return "", err
	}
	flags.Interpreted = false
	f := folder{parsed, reflect.ValueOf(flags)}
	var out strings.Builder
	for _, decl := range f.Decls {
		if general, ok := decl.(*ast.GenDecl); ok && general.Tok == token.IMPORT || !f.keeps(docOf(decl)) {
			continue
		}
		ast.Inspect(decl, f.visit)
		out.WriteString(f.edited(startOf(decl, docOf(decl)), decl.End()) + "\n\n")
	}
	return out.String(), nil
}

func (f folder) isSet(flag string) bool { return f.flags.FieldByName(flag).Bool() }

// keeps decides a declaration whose comment may end in "//" and "//gollex:if Flag".
func (f folder) keeps(doc *ast.CommentGroup) bool {
	if doc == nil {
		return true
	}
	last := len(doc.List) - 1
	flag, conditional := strings.CutPrefix(doc.List[last].Text, "//gollex:if ")
	if conditional && f.isSet(flag) {
		f.dropLines(doc.List[last-1].Pos(), doc.End())
	}
	return !conditional || f.isSet(flag)
}

func (f folder) visit(node ast.Node) bool {
	switch node := node.(type) {
	case *ast.IfStmt:
		return !f.foldIf(node)
	case *ast.Field:
		if node.Tag == nil {
			break
		}
		if f.isSet(reflect.StructTag(strings.Trim(node.Tag.Value, "`")).Get("if")) {
			f.replace(node.Tag.Pos(), node.Tag.End(), "")
		} else {
			f.dropLines(startOf(node, node.Doc), node.End())
		}
	case *ast.IndexExpr:
		if field := tableField(node.X); field != "" {
			f.replace(node.Pos(), node.Lbrack+1, TableName(field)+"(")
			f.replace(node.Rbrack, node.End(), ")")
			ast.Inspect(node.Index, f.visit)
			return false
		}
	case *ast.SelectorExpr:
		if field := tableField(node); field != "" {
			f.replace(node.Pos(), node.End(), TableName(field))
		}
	}
	return true
}

// tableField returns Name if expr is x.tables.Name, and otherwise "".
func tableField(expr ast.Expr) string {
	if outer, ok := expr.(*ast.SelectorExpr); ok {
		if inner, ok := outer.X.(*ast.SelectorExpr); ok && inner.Sel.Name == "tables" {
			return outer.Sel.Name
		}
	}
	return ""
}

// foldIf decides a statement whose condition starts with a flag, and reports
// whether it was one.
func (f folder) foldIf(stmt *ast.IfStmt) bool {
	first, rest := conjuncts(stmt.Cond)
	flag := tableField(first)
	if flag == "" {
		return false
	}
	otherwise, _ := stmt.Else.(*ast.BlockStmt)
	switch {
	case f.isSet(flag) && len(rest) > 0:
		f.replace(first.Pos(), rest[0].Pos(), "")
		for _, part := range rest {
			ast.Inspect(part, f.visit)
		}
		ast.Inspect(stmt.Body, f.visit)
	case f.isSet(flag):
		f.unwrap(stmt, stmt.Body)
	case otherwise != nil:
		f.unwrap(stmt, otherwise)
	default:
		f.dropLines(stmt.Pos(), stmt.End())
	}
	return true
}

// conjuncts splits a && b && c.
func conjuncts(expr ast.Expr) (first ast.Expr, rest []ast.Expr) {
	if and, ok := expr.(*ast.BinaryExpr); ok && and.Op == token.LAND {
		first, rest = conjuncts(and.X)
		return first, append(rest, and.Y)
	}
	return expr, nil
}

// unwrap leaves of a statement only what is within one of its blocks.
func (f folder) unwrap(stmt ast.Stmt, block *ast.BlockStmt) {
	f.dropLines(stmt.Pos(), block.Lbrace)
	f.dropLines(block.Rbrace, stmt.End())
	ast.Inspect(block, f.visit)
}
