package gen

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"slices"
	"sync"

	"github.com/gollex/gollex/gen/internal/cfg"
	"github.com/gollex/gollex/gen/internal/emit"
	"github.com/gollex/gollex/gen/internal/interp"
	"github.com/gollex/gollex/gen/internal/lex"
	"github.com/gollex/gollex/gen/internal/method"
	"github.com/gollex/gollex/spec"
	"github.com/gollex/gollex/spec/model"
	"github.com/gollex/gollex/spec/source"
)

// A Language is a spec with its automata.
type Language struct {
	Diagnostics source.Diagnostics // sorted

	spec     *model.Spec
	names    *emit.Names
	scanner  *lex.Scanner // nil if the user supplies one
	grammar  *cfg.Grammar // nil for a scanner alone
	tables   *method.Tables
	parser   func() *interp.Parser // made when first needed
	progress func(stage string)    // may be nil
	limit    int                   // on the states of an automaton
}

// Compile reads a spec and builds its automata. If the spec is at fault, the
// error is its Diagnostics, and the Language serves only for those and Summary.
// After any other error the Language is nil.
func Compile(path string, options Options) (*Language, error) {
	if options.Method != "" && !slices.Contains(model.Methods(), options.Method) {
		return nil, fmt.Errorf("unknown method %q", options.Method)
	}
	l := &Language{progress: options.Progress}
	l.parser = sync.OnceValue(func() *interp.Parser { return interp.NewParser(l.scanner, l.tables) })
	if err := l.load(path, options.Stdin); err != nil {
		return nil, err
	}
	limit := cmp.Or(options.MaxStates, DefaultMaxStates)
	l.limit = limit
	if l.spec.Yacc == nil && l.spec.Golex == nil && !l.spec.Textbook {
		l.names = emit.NewNames(l.spec)
		l.report(l.names.Diagnostics)
	}
	if l.spec.Lexer != nil {
		l.buildScanner(limit)
	}
	if l.spec.Grammar != nil {
		l.buildParser(options, limit)
	}
	if l.Diagnostics.Sort(); l.Diagnostics.HasErrors() {
		return l, l.Diagnostics
	}
	return l, nil
}

func (l *Language) load(path string, stdin io.Reader) (err error) {
	if path != "-" {
		defer l.enter("reading " + path)()
		l.spec, l.Diagnostics, err = spec.Load(path)
		return err
	}
	file, err := readSpec(path, stdin)
	if err == nil {
		l.spec, l.Diagnostics = spec.Parse(file, "")
	}
	return err
}

// readSpec returns the text of a file, or for "-" that of stdin or else os.Stdin.
func readSpec(path string, stdin io.Reader) (*source.File, error) {
	if path != "-" {
		return spec.ReadFile(path)
	}
	if stdin == nil {
		stdin = os.Stdin
	}
	return source.Read("stdin", stdin)
}

func (l *Language) report(found source.Diagnostics) { l.Diagnostics = append(l.Diagnostics, found...) }

// enter reports the start of a stage of the work, and returns what reports its end.
func (l *Language) enter(stage string) (leave func()) {
	if l.progress == nil {
		return func() {}
	}
	l.progress(stage)
	return func() { l.progress("") }
}

func (l *Language) buildScanner(limit int) {
	defer l.enter("building the scanner")()
	scanner, found := lex.Build(l.spec, limit)
	l.scanner = scanner
	l.report(found)
}

func (l *Language) buildParser(options Options, limit int) {
	defer l.enter("building the parser")()
	grammar := l.spec.Grammar
	l.grammar = cfg.New(l.spec)
	faults := l.grammar.Check()
	if l.report(faults); faults.HasErrors() || grammar.Incomplete {
		return
	}
	l.tables, faults = method.Build(l.grammar, cmp.Or(options.Method, grammar.Method, model.LALR), limit)
	if l.report(faults); l.tables == nil || options.AllowConflicts {
		return
	}
	conflicts := l.tables.Conflicts()
	if conflicts > grammar.Expect {
		l.enter("explaining conflicts")
		l.report(l.tables.Explain())
		if l.spec.Textbook && len(l.Diagnostics) > 0 {
			l.Diagnostics.Notef("directives such as %%left need a .grammar file; here, rewrite the rules")
		}
	} else {
		l.report(l.tables.Check())
	}
	if grammar.ExpectSpan.File != nil && conflicts != grammar.Expect {
		l.Diagnostics.Warnf(grammar.ExpectSpan, "the grammar has %d conflict(s), not %d", conflicts, grammar.Expect)
	}
}

// A Summary holds the sizes of a language. What errors kept from being built is 0.
type Summary struct {
	Tokens        int `json:"tokens"`        // without EOF, Illegal and error
	ScannerStates int `json:"scannerStates"` // of the minimal DFA, once keywords have left it
	Rules         int `json:"rules"`         // productions, with one added for each start rule
	States        int `json:"states"`        // of an LR parser, or the rows of an LL table
	Conflicts     int `json:"conflicts"`     // that precedence does not settle
	ShiftReduce   int `json:"shiftReduce"`   // those of each kind, for an LR parser
	ReduceReduce  int `json:"reduceReduce"`

	Method model.Method `json:"method,omitempty"`
}

// Summary returns the sizes of the language.
func (l *Language) Summary() Summary {
	s := Summary{Tokens: len(l.spec.Tokens[model.Illegal+1:])}
	if l.spec.Grammar != nil && l.spec.Grammar.Error != nil {
		s.Tokens--
	}
	if l.scanner != nil {
		s.ScannerStates = l.scanner.DFA.Len() - 1
	}
	if l.grammar != nil {
		s.Rules = len(l.grammar.Productions)
	}
	if l.tables == nil {
		return s
	}
	s.Method, s.Conflicts = l.tables.Method, l.tables.Conflicts()
	if l.tables.LL != nil {
		s.States = len(l.tables.LL.Nodes) - l.grammar.Goals
	} else {
		s.States = len(l.tables.LR.States)
		s.ShiftReduce, s.ReduceReduce = l.tables.LR.Count()
	}
	return s
}

// String returns the sizes in words. It mentions conflicts only if there are some.
func (s Summary) String() string {
	text := fmt.Sprintf("%d tokens", s.Tokens)
	if s.ScannerStates > 0 {
		text += fmt.Sprintf(", %d scanner states", s.ScannerStates)
	}
	if s.Rules > 0 {
		text += fmt.Sprintf(", %d rules, %d states", s.Rules, s.States)
	}
	if s.ShiftReduce+s.ReduceReduce > 0 {
		text += fmt.Sprintf(", %d shift/reduce and %d reduce/reduce conflicts", s.ShiftReduce, s.ReduceReduce)
	} else if s.Conflicts > 0 {
		text += fmt.Sprintf(", %d conflicts", s.Conflicts)
	}
	return text
}
