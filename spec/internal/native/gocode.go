package native

import (
	"errors"
	"go/ast"
	"go/format"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"strings"

	"golang.org/x/tools/go/ast/astutil"

	"github.com/gollex/gollex/spec/internal/native/syntax"
	"github.com/gollex/gollex/spec/model"
	"github.com/gollex/gollex/spec/source"
)

// A goContext is the Go text around a piece of code that makes a file of it.
type goContext struct{ before, after string }

var (
	asStatements   = goContext{"package p; func _() {", "\n}"}
	asDeclarations = goContext{"package p; import (); var _ int;", ""}
	asFields       = goContext{"package p; type _ struct {", "\n}"}
	asType         = goContext{"package p; var _ ", ""}
)

// parseGo parses Go text in its context. After a syntax error, which it reports
// at its place in the spec, it returns nil.
func (r fileReader) parseGo(at source.Span, context goContext) *ast.File {
	file, err := parser.ParseFile(token.NewFileSet(), "", context.before+at.Text()+context.after, parser.SkipObjectResolution)
	var list scanner.ErrorList
	if !errors.As(err, &list) {
		return file
	}
	offset := min(max(at.Start+list[0].Pos.Offset-len(context.before), at.Start), at.End)
	r.Errorf(r.file.Span(offset, offset), "in Go code: %s", strings.Replace(list[0].Msg, "imports must appear before other declarations", "use %import to import a package", 1))
	if strings.HasPrefix(r.file.Text[offset:], "$") {
		r.Notef("an action names values by their labels, and returns its own: a:expr { return a }")
	}
	return nil
}

// code returns the text between the braces of a block, and the names in it.
func (r fileReader) code(block *syntax.Code, context goContext) (code model.Code, names map[string]bool) {
	at := r.over(block)
	if block.Close.Missing() || at.End-at.Start < len("{}") {
		return model.Code{Span: r.file.Span(at.Start, at.Start)}, nil
	}
	code = model.Code{Span: r.file.Span(at.Start+1, at.End-1)}
	names = map[string]bool{}
	if file := r.parseGo(code.Span, context); file != nil {
		for _, decl := range file.Decls {
			for node := range ast.Preorder(decl) {
				if id, ok := node.(*ast.Ident); ok {
					names[id.Name] = true
				}
			}
		}
	}
	return code, names
}

// goType returns a type in gofmt's spelling, with each name for which
// substitute has a text replaced. It returns "" after an error.
func (r fileReader) goType(at source.Span, substitute func(name string) string) string {
	file := r.parseGo(at, asType)
	if file == nil {
		return ""
	}
	expr := astutil.Apply(file.Decls[0].(*ast.GenDecl).Specs[0].(*ast.ValueSpec).Type, func(c *astutil.Cursor) bool {
		_, qualified := c.Parent().(*ast.SelectorExpr)
		if id, ok := c.Node().(*ast.Ident); ok && !qualified && c.Name() != "Names" {
			if text := substitute(id.Name); text != "" {
				id.Name = text
			}
		}
		return true
	}, nil)
	var text strings.Builder
	if err := format.Node(&text, token.NewFileSet(), expr); err != nil {
		r.Errorf(at, "in Go code: %v", err)
	}
	return text.String()
}

// isBasic reports whether a type is one that Go predeclares, other than any.
func isBasic(spelling string) bool {
	return spelling != "any" && types.Universe.Lookup(spelling) != nil
}
