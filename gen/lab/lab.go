// Package lab does the constructions of a course on formal languages: it
// classifies, converts, combines and runs grammars, finite automata and regular
// expressions, with the algorithms that the generator itself uses.
//
// Each result prints in a notation that Load reads back. Each construction that
// can blow up stops at a limit, with an error that names it. An operand of the
// wrong class gives a source.Diagnostics that points at the rule to blame.
package lab

import (
	"cmp"
	"fmt"
	"io"

	"github.com/gollex/gollex/gen/lab/internal/desk"
)

// The default limits. Each is far above what a person could read, and stops a
// construction that blows up within seconds.
const (
	DefaultMaxStates = 50_000
	DefaultMaxSize   = 500_000
	DefaultMaxSteps  = 100_000_000
)

// A Lab holds the settings of the work. The zero value has the defaults of the command.
type Lab struct {
	// MaxStates bounds each automaton.
	MaxStates int
	// MaxSize bounds the symbols, moves or characters of each result.
	MaxSize int
	// MaxSteps bounds the work of each construction or search.
	MaxSteps int
	// Alphabet is a word whose symbols join the alphabet of each operand that is loaded.
	Alphabet string
	// Steps, if set, gets the stages of each construction, as comment lines.
	Steps io.Writer
	// Note, if set, gets remarks that are no part of a result.
	Note func(text string)
}

// attempt does some work within the limits.
func attempt[T any](l *Lab, work func(d *desk.Desk) (T, error)) (result T, err error) {
	d := desk.New(desk.Limits{
		States: cmp.Or(l.MaxStates, DefaultMaxStates),
		Size:   cmp.Or(l.MaxSize, DefaultMaxSize),
		Steps:  cmp.Or(l.MaxSteps, DefaultMaxSteps),
	}, l.Steps)
	if refusal := desk.Try(func() { result, err = work(d) }); refusal != nil {
		return result, refusal
	}
	return result, err
}

func (l *Lab) note(format string, args ...any) {
	if l.Note != nil {
		l.Note(fmt.Sprintf(format, args...))
	}
}
