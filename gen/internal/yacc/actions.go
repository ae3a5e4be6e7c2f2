package yacc

import (
	"fmt"
	"go/ast"
	"go/token"
	"slices"
	"strconv"

	"github.com/gollex/gollex/gen/internal/dollar"
	"github.com/gollex/gollex/gen/internal/usercode"
	"github.com/gollex/gollex/spec/model"
)

// An action is the Go code of a production, and what it does with the union.
type action struct {
	*model.YaccAction
	code string // with yyVAL and yyDollar in place of the dollar signs

	reads    map[int][]string // by place: the fields that it names there
	result   []string         // the fields of $$ that it names
	replaced []string         // those of them that it always sets before it reads them
	disturbs []string         // the fields of $1 that it may change
	isOpaque bool             // it uses the stack in some other way
	breaks   bool             // it may end by a break
	isIdle   bool             // it changes nothing

	takesAddress bool // of a value on the stack
}

func add(list *[]string, name string) {
	if !slices.Contains(*list, name) {
		*list = append(*list, name)
	}
}

// newAction rewrites and studies an action. It returns nil after an error.
func (g *generator) newAction(source *model.YaccAction) *action {
	a := &action{YaccAction: source, reads: map[int][]string{}}
	known := len(g.report)
	a.code = dollar.Rewrite(g.yacc, source, &g.report, func(r dollar.Reference) string {
		value := fmt.Sprintf("%sDollar[%d]", g.Prefix, r.Place)
		if r.IsResult {
			value = g.Prefix + "VAL"
		} else if r.Place < 0 {
			value = fmt.Sprintf("%sS[%[1]spt-%d]", g.Prefix, len(source.Symbols)-r.Place)
		}
		if r.Tag != "" {
			return value + "." + g.union.Field(r.Tag)
		}
		if len(g.yacc.Tags) > 0 {
			g.report.Errorf(r.Span, "%s has no type; give its symbol one with %%type or %%token, or write $<tag>%s", r.Span.Text(), r.Span.Text()[1:])
		}
		return value
	})
	if len(g.report) > known {
		return nil
	}
	file := usercode.Parse(source.Span, a.code, usercode.Statements, &g.report)
	if file == nil {
		return nil
	}
	body := file.Decls[0].(*ast.FuncDecl).Body
	(&analysis{g, a, map[string]token.Pos{}}).study(body)
	return a
}

// An analysis finds out what an action does.
type analysis struct {
	*generator
	*action
	firstRead map[string]token.Pos // of each field of $$
}

func (x *analysis) study(body *ast.BlockStmt) {
	ast.PreorderStack(body, nil, func(node ast.Node, stack []ast.Node) bool {
		switch node := node.(type) {
		case *ast.BranchStmt:
			x.breaks = x.breaks || node.Tok != token.CONTINUE
		case *ast.Ident:
			x.isOpaque = x.isOpaque || slices.Contains([]string{x.Prefix + "VAL", x.Prefix + "Dollar", x.Prefix + "S"}, node.Name)
		case *ast.SelectorExpr:
			return !x.noteField(node, stack[len(stack)-1])
		}
		return true
	})
	for _, field := range x.result {
		end := x.setBy(body.List, field)
		if read, isRead := x.firstRead[field]; end.IsValid() && !x.breaks && (!isRead || read > end) {
			x.replaced = append(x.replaced, field)
		}
	}
	x.isIdle = len(body.List) == 0 || len(body.List) == 1 && x.isDefault(body.List[0])
}

// fieldOf returns what yyVAL.field or yyDollar[place].field names. The place of yyVAL is -1.
func (x *analysis) fieldOf(expr ast.Expr) (place int, field string) {
	selector, ok := expr.(*ast.SelectorExpr)
	if !ok || x.union.Types[selector.Sel.Name] == "" {
		return 0, ""
	}
	switch base := selector.X.(type) {
	case *ast.Ident:
		if base.Name == x.Prefix+"VAL" {
			return -1, selector.Sel.Name
		}
	case *ast.IndexExpr:
		name, _ := base.X.(*ast.Ident)
		if index, ok := base.Index.(*ast.BasicLit); ok && name != nil && name.Name == x.Prefix+"Dollar" {
			if place, err := strconv.Atoi(index.Value); err == nil && place <= len(x.action.Symbols) {
				return place, selector.Sel.Name
			}
		}
	}
	return 0, ""
}

// noteField records the use of a field of a value, and reports whether it is one.
func (x *analysis) noteField(selector *ast.SelectorExpr, parent ast.Node) bool {
	place, field := x.fieldOf(selector)
	if field == "" {
		return false
	}
	assignment, _ := parent.(*ast.AssignStmt)
	isTarget := assignment != nil && slices.Contains(assignment.Lhs, ast.Expr(selector))
	if place < 0 {
		add(&x.result, field)
		if _, isRead := x.firstRead[field]; !isRead && !(isTarget && assignment.Tok == token.ASSIGN) {
			x.firstRead[field] = selector.Pos()
		}
		return true
	}
	fields := x.reads[place]
	add(&fields, field)
	x.reads[place] = fields
	switch parent := parent.(type) {
	case *ast.UnaryExpr:
		x.takesAddress = x.takesAddress || parent.Op == token.AND
	case *ast.CallExpr, *ast.BinaryExpr, *ast.CompositeLit, *ast.KeyValueExpr, *ast.TypeAssertExpr, *ast.AssignStmt:
		if !isTarget {
			return true
		}
	}
	if place == 1 {
		add(&x.disturbs, field)
	}
	return true
}

// setBy returns the end of the first statement by which a field of $$ is surely
// set, or the parse has ended. It is no position if there is none.
func (x *analysis) setBy(list []ast.Stmt, field string) token.Pos {
	for _, stmt := range list {
		sets := false
		switch stmt := stmt.(type) {
		case *ast.AssignStmt:
			sets = stmt.Tok == token.ASSIGN && slices.ContainsFunc(stmt.Lhs, func(target ast.Expr) bool {
				place, name := x.fieldOf(target)
				return place < 0 && name == field
			})
		case *ast.ReturnStmt:
			sets = true
		case *ast.BlockStmt:
			sets = x.setBy(stmt.List, field).IsValid()
		case *ast.IfStmt:
			sets = stmt.Else != nil && x.setBy(stmt.Body.List, field).IsValid() && x.setBy([]ast.Stmt{stmt.Else}, field).IsValid()
		}
		if sets {
			return stmt.End()
		}
	}
	return token.NoPos
}

// isDefault reports whether a statement is "$$ = $1" for one field.
func (x *analysis) isDefault(stmt ast.Stmt) bool {
	assignment, ok := stmt.(*ast.AssignStmt)
	if !ok || assignment.Tok != token.ASSIGN || len(assignment.Lhs) != 1 {
		return false
	}
	to, toField := x.fieldOf(assignment.Lhs[0])
	from, fromField := x.fieldOf(assignment.Rhs[0])
	return to == -1 && from == 1 && toField == fromField
}
