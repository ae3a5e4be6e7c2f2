// Package interp scans and parses text without generating code. It runs the
// tables with the very code that generated files hold, and builds a tree in
// place of the actions.
package interp

import (
	"errors"
	"slices"

	"github.com/gollex/gollex/gen/internal/lex"
	"github.com/gollex/gollex/gen/internal/lr"
	"github.com/gollex/gollex/gen/internal/plan"
	"github.com/gollex/gollex/gen/internal/support"
	"github.com/gollex/gollex/spec/model"
	"github.com/gollex/gollex/spec/source"
)

// Scan returns the tokens of a text, without EOF.
func Scan(spec *model.Spec, scanner *lex.Scanner, input *source.File) (tokens []*Tree, faults source.Diagnostics) {
	s := plan.Tables(spec, scanner, nil).Scan(input.Text)
	for t := s.Next(); t.Kind != support.EOF; t = s.Next() {
		tokens = append(tokens, leaf(spec, input, t))
	}
	return tokens, diagnose(input, s.Err())
}

func leaf(spec *model.Spec, input *source.File, t support.Token) *Tree {
	return &Tree{Symbol: spec.Tokens[t.Kind], Text: t.Text, Span: input.Span(t.Pos, t.Pos+len(t.Text))}
}

func diagnose(input *source.File, err error) (faults source.Diagnostics) {
	var list support.ErrorList
	errors.As(err, &list)
	for _, e := range list {
		faults.Errorf(input.Span(e.Pos.Offset, e.Pos.Offset), "%s", e.Msg)
	}
	return faults
}

// A Parser parses by an LR table.
type Parser struct {
	table  *lr.Table
	Tables *support.Tables
}

// NewParser returns a parser. With a nil scanner, its input is token names.
func NewParser(scanner *lex.Scanner, table *lr.Table) *Parser {
	return &Parser{table, plan.Tables(table.Grammar.Spec, scanner, plan.NewParser(table, plan.Tree))}
}

// Parse returns the tree of a text, or nil if it has errors that were not repaired.
func (p *Parser) Parse(start int, input *source.File) (*Tree, source.Diagnostics) {
	var tokens interface{ Next() support.Token } = newNameScanner(p.table.Grammar.Spec, input.Text)
	if p.Tables.HasScanner {
		tokens = p.Tables.Scan(input.Text)
	}
	b := &treeBuilder{table: p.table, input: input}
	b.parser = p.Tables.NewParser(b)
	accepted, err := b.parser.Parse(start, tokens)
	if !accepted {
		return nil, diagnose(input, err)
	}
	return b.stack[0], diagnose(input, err)
}

// A treeBuilder makes a tree of a parser's moves.
type treeBuilder struct {
	table  *lr.Table
	input  *source.File
	parser *support.Parser
	stack  []*Tree
}

func (b *treeBuilder) Shift(t support.Token) {
	b.stack = append(b.stack, leaf(b.table.Grammar.Spec, b.input, t))
}

func (b *treeBuilder) Reduce(production int) {
	p, span := b.table.Grammar.Productions[production].Model, b.parser.Span()
	first := len(b.stack) - len(p.Symbols)
	tree := newBranch(p, slices.Clone(b.stack[first:]))
	tree.Span = b.input.Span(span.Start, span.End)
	b.stack = append(b.stack[:first], tree)
}
