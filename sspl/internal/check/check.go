// Package check is semantic analysis. It finds what each name and number of a syntax
// tree stands for, and builds the tree that the later stages use.
package check

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/gollex/gollex/runtime/host"
	"github.com/gollex/gollex/runtime/vm"
	"github.com/gollex/gollex/spec/source"
	"github.com/gollex/gollex/sspl/internal/syntax"
	"github.com/gollex/gollex/sspl/internal/tree"
)

// Program checks a syntax tree. A token that the parser had to assume gets no second
// error. The result is of use only if neither stage found any.
func Program(file *source.File, p *syntax.Program) (*tree.Program, source.Diagnostics) {
	c := checker{file: file, scope: map[string]*tree.Variable{}}
	for _, name := range p.Names {
		c.declare(name)
	}
	body := c.block(p.Body)
	return &tree.Program{Variables: c.variables, Body: body}, c.diagnostics
}

type checker struct {
	file        *source.File
	scope       map[string]*tree.Variable // by name in upper case
	variables   []*tree.Variable
	diagnostics source.Diagnostics
}

func (c *checker) declare(token syntax.Token) {
	name := strings.ToUpper(token.Text)
	if first := c.scope[name]; first != nil {
		c.errorf(token, "%s is declared twice: first at %d:%d", name, first.Pos.Line, first.Pos.Column)
		return
	}
	c.scope[name] = &tree.Variable{Name: name, Address: len(c.variables), Pos: c.at(token.Pos)}
	c.variables = append(c.variables, c.scope[name])
}

func (c *checker) variable(token syntax.Token) *tree.Variable {
	name := strings.ToUpper(token.Text)
	if c.scope[name] == nil {
		c.errorf(token, "%s is not declared", name)
	}
	return c.scope[name]
}

func (c *checker) block(b *syntax.Block) *tree.Block {
	return &tree.Block{Body: c.statements(b.Body), End: c.at(b.End.Pos)}
}

// statements returns nil only for a list that is absent, not for one that does nothing.
func (c *checker) statements(list []syntax.Statement) []tree.Statement {
	if list == nil {
		return nil
	}
	body := []tree.Statement{}
	for _, s := range list {
		pos := c.at(s.NodeSpan().Start)
		switch s := s.(type) {
		case *syntax.Assign:
			body = append(body, &tree.Assign{Target: c.variable(s.Target), Value: c.expression(s.Value), Pos: pos})
		case *syntax.If:
			condition := c.binary(s.Left, s.Comparison, s.Right)
			body = append(body, &tree.If{Condition: condition, Then: c.statements(s.Then), Else: c.statements(s.Otherwise), Pos: pos})
		case *syntax.Block:
			body = append(body, c.block(s))
		case *syntax.Exit:
			body = append(body, &tree.Exit{Pos: pos})
		case *syntax.Repeat:
			body = append(body, &tree.Repeat{Pos: pos})
		case *syntax.Read:
			for _, name := range s.Names {
				body = append(body, &tree.Read{Target: c.variable(name), Pos: c.at(name.Pos)})
			}
		case *syntax.Write:
			for _, name := range s.Names {
				body = append(body, &tree.Write{Source: c.variable(name), Pos: c.at(name.Pos)})
			}
		}
	}
	return body
}

func (c *checker) expression(e syntax.Expression) tree.Expression {
	switch e := e.(type) {
	case *syntax.Variable:
		return c.variable(e.Name)
	case *syntax.Number:
		value, err := strconv.ParseInt(e.Digits.Text, 10, 64)
		if err != nil {
			c.errorf(e.Digits, "the number is out of range: it does not fit in 64 bits")
		}
		return tree.Number(value)
	case *syntax.Binary:
		return c.binary(e.Left, e.Operator, e.Right)
	}
	panic(fmt.Sprintf("check: no case for %T", e))
}

var operators = map[string]vm.Op{
	"+": vm.Add, "-": vm.Subtract, "*": vm.Multiply, "/": vm.Divide,
	"=": vm.Equal, "<": vm.Less, ">": vm.Greater,
}

func (c *checker) binary(left syntax.Expression, operator syntax.Token, right syntax.Expression) *tree.Binary {
	return &tree.Binary{Operator: operators[operator.Text], Left: c.expression(left), Right: c.expression(right), Pos: c.at(operator.Pos)}
}

func (c *checker) at(offset int) host.Position {
	line, column := c.file.Span(offset, offset).Position()
	return host.Position{Line: line, Column: column}
}

func (c *checker) errorf(token syntax.Token, format string, args ...any) {
	if !token.Missing() {
		c.diagnostics.Errorf(c.file.Span(token.Pos, token.Span().End), format, args...)
	}
}
