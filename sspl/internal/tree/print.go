package tree

import (
	"fmt"
	"strings"
	"text/tabwriter"
)

// Symbols returns a table of what is known of each variable.
func (p *Program) Symbols() string {
	var text strings.Builder
	rows := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	fmt.Fprintln(rows, "name\ttype\taddress\tdeclared")
	for _, v := range p.Variables {
		declared := fmt.Sprintf("%d:%d", v.Pos.Line, v.Pos.Column)
		if v.Temporary {
			declared = "by the compiler"
		}
		fmt.Fprintf(rows, "%s\tinteger\t%d\t%s\n", v.Name, v.Address, declared)
	}
	rows.Flush()
	return text.String()
}

// String returns the tree with a statement on each line, indented under its parent.
// An expression is (operator left right).
func (p *Program) String() string {
	var out printer
	out.WriteString("INTEGER")
	for _, v := range p.Variables {
		out.WriteString(" " + v.Name)
	}
	out.WriteString("\n")
	out.statement(p.Body, "")
	return out.String()
}

type printer struct{ strings.Builder }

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
		p.WriteString(" (" + e.Operator.String())
		p.expression(e.Left)
		p.expression(e.Right)
		p.WriteString(")")
	}
}
