// Package check is semantic analysis. It finds what each name and number of a syntax
// tree stands for, checks types, lays out storage, and builds the tree that the later
// stages use.
//
// What has an error gets a nil type, which fits everywhere, so that one mistake is
// reported once.
package check

import (
	"github.com/gollex/gollex/runtime/host"
	"github.com/gollex/gollex/spec/source"
	"github.com/gollex/gollex/sspl/internal/syntax"
	"github.com/gollex/gollex/sspl/internal/tree"
)

const (
	// maxCells bounds a type, and the variables of a scope. It leaves some of the
	// machine's addresses for temporaries.
	maxCells = 4_000_000
	// maxSelectors bounds the selectors of a place and the arrows of a type, over which
	// later stages recurse.
	maxSelectors = 100
)

// Program checks a syntax tree. A token that the parser had to assume gets no second
// error. The result is of use only if neither stage found any.
func Program(file *source.File, p *syntax.Program) (*tree.Program, source.Diagnostics) {
	c := checker{file: file, program: &tree.Program{Identifiers: map[int]string{}}, fields: map[*tree.Type]names{}}
	c.scope = &scope{names: names{}, routine: tree.Routine{Procedure: &tree.Procedure{}}}
	c.declarations(p.Declarations)
	c.program.Variables, c.program.Body = c.scope.routine.Variables, c.block(p.Body)
	return c.program, c.diagnostics
}

type checker struct {
	file        *source.File
	program     *tree.Program
	scope       *scope
	fields      map[*tree.Type]names // by record
	diagnostics source.Diagnostics
}

// extension notes the use of a construct beyond plain SSPL.
func (c *checker) extension(construct string, offset int) {
	pos, first := c.at(offset), c.program.Extension
	if first == nil || pos.Line < first.Pos.Line || pos.Line == first.Pos.Line && pos.Column < first.Pos.Column {
		c.program.Extension = &tree.Extension{Construct: construct, Pos: pos}
	}
}

func (c *checker) at(offset int) host.Position {
	line, column := c.file.Span(offset, offset).Position()
	return host.Position{Line: line, Column: column}
}

func (c *checker) errorf(at syntax.Span, format string, args ...any) {
	if at.End > at.Start {
		c.diagnostics.Errorf(c.file.Span(at.Start, at.End), format, args...)
	}
}
