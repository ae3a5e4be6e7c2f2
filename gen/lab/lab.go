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
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/gollex/gollex/gen/lab/internal/desk"
	"github.com/gollex/gollex/gen/lab/internal/finite"
	"github.com/gollex/gollex/gen/lab/internal/grammar"
	"github.com/gollex/gollex/gen/lab/internal/notation"
	"github.com/gollex/gollex/gen/lab/internal/regex"
	"github.com/gollex/gollex/spec"
	"github.com/gollex/gollex/spec/model"
	"github.com/gollex/gollex/spec/source"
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
	// Stdin is where the operand "-" comes from: os.Stdin if it is nil.
	Stdin io.Reader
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

// A Language is a grammar, an automaton or a regular expression.
type Language struct {
	Warnings source.Diagnostics // from reading it

	grammar    *grammar.Grammar // set, or else automaton is
	automaton  *model.Automaton
	expression string      // with its slashes, if that is what the automaton stands for
	origin     source.Span // where its text starts
}

// String returns the language in its notation, with a line end after each line.
func (x *Language) String() string {
	switch {
	case x.expression != "":
		return x.expression + "\n"
	case x.grammar != nil:
		return x.grammar.String()
	}
	return notation.Automaton(x.automaton)
}

// Load reads an operand: "/regex/", "-" for standard input, or a file. Of a
// .grammar or a .y file it takes the plain productions, without precedence.
func (l *Lab) Load(operand string) (*Language, error) {
	switch format := spec.FormatOf(operand); {
	case len(operand) > 1 && operand[0] == '/' && strings.HasSuffix(operand, "/"):
		file := source.NewFile("regex", operand)
		return l.readExpression(file.Span(0, len(operand)))
	case operand == "-":
		file, err := source.Read("stdin", cmp.Or[io.Reader](l.Stdin, os.Stdin))
		if err != nil {
			return nil, err
		}
		return l.Read(file)
	case format == spec.Lex || format == spec.Golex:
		return nil, fmt.Errorf("%s is a scanner; the lab takes a grammar, an automaton or a /regex/", operand)
	case format == spec.Grammar || format == spec.Yacc:
		return l.loadSpec(operand)
	}
	file, err := spec.ReadFile(operand)
	if os.IsNotExist(err) && strings.ContainsAny(operand, "*|()") {
		return nil, fmt.Errorf("%w; a regular expression goes between slashes", err)
	} else if err != nil {
		return nil, err
	}
	return l.Read(file)
}

// expressionFile matches a text whose only line, apart from comments, is between slashes.
var expressionFile = regexp.MustCompile(`\A(?:\s*#.*\n)*\s*(/.*/)\s*(?:\n\s*#.*\s*)*\z`)

// Read reads a text in the notation that its name ends in, or else in the one that it looks like.
func (l *Lab) Read(file *source.File) (*Language, error) {
	format := spec.FormatOf(file.Name)
	if place := expressionFile.FindStringSubmatchIndex(file.Text); place != nil && format == "" {
		return l.readExpression(file.Span(place[2], place[3]))
	}
	book, report := spec.ParseTextbook(file, format)
	if book == nil {
		return nil, report
	}
	return l.newLanguage(book, file, report)
}

func (l *Lab) newLanguage(book *model.Textbook, file *source.File, warnings source.Diagnostics) (*Language, error) {
	x := &Language{Warnings: warnings, automaton: book.Automaton, origin: file.Span(0, 0)}
	extra, err := l.extraSymbols()
	if book.Automaton != nil {
		x.automaton.Alphabet = including(x.automaton.Alphabet, extra)
		return x, err
	}
	book.Grammar.Terminals = including(book.Grammar.Terminals, extra)
	x.grammar = grammar.New(book.Grammar)
	if i := slices.IndexFunc(extra, x.grammar.IsNonterminal); i >= 0 {
		return nil, fmt.Errorf("--alphabet has %s, which is a nonterminal of %s", extra[i], file.Name)
	}
	return x, err
}

// extraSymbols returns the symbols of Alphabet. Without spaces, each is one character.
func (l *Lab) extraSymbols() ([]string, error) {
	if fields := strings.Fields(l.Alphabet); len(fields) > 1 {
		return notation.ReadWord(l.Alphabet, fields)
	}
	return notation.ReadWord(l.Alphabet, nil)
}

func including(alphabet, extra []string) []string {
	for _, symbol := range extra {
		if !slices.Contains(alphabet, symbol) {
			alphabet = append(alphabet, symbol)
		}
	}
	return alphabet
}

func (l *Lab) readExpression(at source.Span) (*Language, error) {
	extra, err := l.extraSymbols()
	if err != nil {
		return nil, err
	}
	return attempt(l, func(d *desk.Desk) (*Language, error) {
		a, report := regex.Read(d, at.File.Span(at.Start+1, at.End-1), extra)
		if a == nil {
			return nil, report
		}
		return &Language{automaton: a, expression: at.Text(), origin: at}, nil
	})
}

func (l *Lab) loadSpec(path string) (*Language, error) {
	s, report, err := spec.Load(path)
	if err != nil {
		return nil, err
	} else if report.HasErrors() {
		return nil, report
	}
	return l.newLanguage(&model.Textbook{Grammar: grammar.FromSpec(s)}, s.File, report)
}

func (x *Language) alphabet() []string {
	if x.grammar != nil {
		return x.grammar.Terminals
	}
	return x.automaton.Alphabet
}

// wrongClass returns the error for an operand that something keeps out of a class.
func (x *Language) wrongClass(operation, class string, o *grammar.Obstacle) error {
	var report source.Diagnostics
	report.Errorf(cmp.Or(o.Span, x.origin), "%s needs %s, but %s", operation, class, o.Reason)
	return report
}

// asGrammar returns the operand, or the regular grammar for it.
func (l *Lab) asGrammar(d *desk.Desk, x *Language) *grammar.Grammar {
	if x.grammar != nil {
		return x.grammar
	}
	a := l.acceptor(x)
	if x.expression != "" { // its many ε-moves would make many rules
		a = finite.Renumbered(finite.NoEpsilon(d, a))
	}
	return finite.ToGrammar(d, a)
}

func (l *Lab) asContextFree(d *desk.Desk, x *Language, operation string) (*grammar.Grammar, error) {
	g := l.asGrammar(d, x)
	if o := g.NotContextFree(); o != nil {
		return nil, x.wrongClass(operation, "a context-free grammar", o)
	}
	return g, nil
}

func (l *Lab) asAcceptor(d *desk.Desk, x *Language, operation string) (*model.Automaton, error) {
	if x.grammar == nil {
		return l.acceptor(x), nil
	}
	if o := x.grammar.NotLinear(); o != nil {
		return nil, x.wrongClass(operation, "a regular grammar", o)
	}
	return finite.FromGrammar(d, x.grammar), nil
}

// acceptor returns the automaton of an operand, without any outputs.
func (l *Lab) acceptor(x *Language) *model.Automaton {
	if x.automaton.Kind == model.Acceptor {
		return x.automaton
	}
	l.note("the machine's outputs play no part in this; only its final states do")
	return finite.WithoutOutputs(x.automaton)
}
