package tree

import (
	"fmt"
	"slices"
	"strings"
)

// String returns the tree with a statement on each line, indented under its parent.
// An expression is (operator left right).
func (p *Program) String() string {
	var out printer
	out.variables("", p.Variables)
	for _, r := range p.Routines {
		out.routine(r)
	}
	out.statement(p.Body, "")
	return out.String()
}

type printer struct{ strings.Builder }

// variables prints a line for each run of variables of one type.
func (p *printer) variables(indent string, variables []*Variable) {
	for i, v := range variables {
		if i == 0 || v.Type != variables[i-1].Type {
			p.WriteString(indent + strings.ToUpper(v.Type.String()))
		}
		p.WriteString(" " + v.Name)
		if i+1 == len(variables) || v.Type != variables[i+1].Type {
			p.WriteString("\n")
		}
	}
}

func (p *printer) routine(r Routine) {
	p.WriteString("PROCEDURE " + r.Name)
	for _, parameter := range r.Parameters {
		fmt.Fprintf(p, " (%s %s)", parameter.Mode, parameter.Name)
	}
	p.WriteString("\n")
	p.variables("  ", r.Variables)
	for _, s := range slices.Concat(r.Prologue, []Statement{r.Body}, r.Epilogue) {
		p.statement(s, "  ")
	}
}

func (p *printer) statement(s Statement, indent string) {
	switch s := s.(type) {
	case *Block:
		p.branch(indent, "BLOCK", s.Body)
	case *If:
		p.line(indent, "IF", s.Condition)
		p.branch(indent+"  ", "THEN", s.Then)
		if s.Else != nil {
			p.branch(indent+"  ", "ELSE", s.Else)
		}
	case *Assign:
		p.line(indent, ":=", s.Target, s.Value)
	case *Read:
		p.line(indent, "READ", s.Target)
	case *Write:
		p.line(indent, "WRITE", s.Source)
	case *Exit:
		p.line(indent, "EXIT")
	case *Repeat:
		p.line(indent, "REPEAT")
	case *Call:
		var values []Expression
		for _, argument := range s.Arguments {
			values = append(values, argument.Value)
		}
		p.line(indent, "CALL "+s.Procedure.Name, values...)
	case *Reserve:
		p.line(indent, "RESERVE", s.Array)
	case *New:
		p.line(indent, "NEW", s.Pointer)
	case *Dispose:
		p.line(indent, "DISPOSE", s.Pointer)
	}
}

func (p *printer) branch(indent, title string, body []Statement) {
	p.line(indent, title)
	for _, s := range body {
		p.statement(s, indent+"  ")
	}
}

func (p *printer) line(indent, title string, parts ...Expression) {
	p.WriteString(indent + title)
	for _, e := range parts {
		p.expression(e)
	}
	p.WriteString("\n")
}

func (p *printer) expression(e Expression) {
	switch e := e.(type) {
	case Operand:
		p.WriteString(" " + e.String())
	case *Binary:
		p.operation(e.Operator.String(), e.Left, e.Right)
	case *Conditional:
		p.operation("IF", e.Condition, e.Then, e.Else)
	case *Alias:
		p.expression(e.Variable)
	case *Element:
		p.operation("INDEX", e.Array, e.Index)
	case *Field:
		p.operation(".", e.Record, e.Member)
	case *Target:
		p.operation("^", e.Pointer)
	}
}

func (p *printer) operation(operator string, operands ...Expression) {
	p.WriteString(" (" + operator)
	for _, e := range operands {
		p.expression(e)
	}
	p.WriteString(")")
}
