// Package syntax turns SSPL text into a syntax tree. The scanner, the parser and
// the types of the tree are generated from sspl.lex and sspl.grammar.
package syntax

//go:generate gollex gen sspl.grammar

import (
	"errors"

	"github.com/gollex/gollex/spec/source"
)

const (
	// maxDepth bounds the recursion of every later stage, and keeps expressions far from
	// filling the machine's stack. It allows for more than 1,000 levels of any construct.
	maxDepth = 4000
	// maxSize, in bytes, keeps the variables of any program within the machine's addresses.
	maxSize = 16 << 20
)

// Parse returns the tree of a file, and its lexical and syntax errors. After errors the
// tree is that of a repaired text, in which tokens may be Missing, or else it is nil.
func Parse(file *source.File) (*Program, source.Diagnostics) {
	var diagnostics source.Diagnostics
	if len(file.Text) > maxSize {
		diagnostics.Errorf(file.Span(0, 0), "the program is larger than %d MiB", maxSize>>20)
		return nil, diagnostics
	}
	parser := Parser{MaxDepth: maxDepth}
	program, err := parser.ParseProgram(file.Text)
	var list ErrorList
	errors.As(err, &list)
	for _, e := range list {
		at := file.Span(e.Pos.Offset, e.Pos.Offset)
		if len(e.Expected) == 1 && e.Expected[0] == EOF {
			diagnostics.Errorf(at, "there is text after the final END")
			break
		}
		diagnostics.Errorf(at, "%s", e.Msg)
	}
	return program, diagnostics
}
