package gen

import (
	"cmp"
	"fmt"
	"go/token"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/gollex/gollex/gen/internal/cfg"
	"github.com/gollex/gollex/gen/internal/convert"
	"github.com/gollex/gollex/gen/internal/golex"
	"github.com/gollex/gollex/gen/internal/lex"
	"github.com/gollex/gollex/gen/internal/method"
	"github.com/gollex/gollex/gen/internal/show"
	"github.com/gollex/gollex/gen/internal/yacc"
	"github.com/gollex/gollex/spec"
	"github.com/gollex/gollex/spec/model"
	"github.com/gollex/gollex/spec/source"
)

// YaccOptions are goyacc's flags.
type YaccOptions struct {
	Output    string // "y.go" if it is ""
	Prefix    string // "yy" if it is ""
	Verbose   string // the file for the states; none if it is ""
	NoLines   bool   // leave out //line directives
	MaxStates int    // DefaultMaxStates if it is 0
}

// Yacc does what goyacc does with the .y file at path, and writes what that prints
// to w. If the file is at fault, the error is a source.Diagnostics.
func Yacc(w io.Writer, path string, options YaccOptions) error {
	settings := yacc.Settings{Path: cmp.Or(options.Output, "y.go"), Prefix: cmp.Or(options.Prefix, "yy"), NoLines: options.NoLines}
	if !token.IsIdentifier(settings.Prefix + "Parse") {
		return fmt.Errorf("%q cannot start a Go name", settings.Prefix)
	}
	if sameFile(path, settings.Path) || sameFile(path, options.Verbose) {
		return fmt.Errorf("%s is the input, and cannot be an output too", path)
	}
	tables, err := loadYacc(path, options.MaxStates)
	if err != nil {
		return err
	}
	grammar := tables.Grammar.Spec.Grammar
	if grammar.ExpectSpan.File != nil && tables.Conflicts() > grammar.Expect {
		return sorted(tables.Explain())
	}
	settings.Package = cmp.Or(generatingPackage(settings.Path), packageBeside(settings.Path), "main")
	settings.HasUnion = tables.Grammar.Spec.Yacc.Union == nil && declaredBeside(settings.Path, settings.Prefix+"SymType")
	text := make(chan []byte, 1) // it takes as long as the parser, and so is made beside it
	go func() {
		if options.Verbose != "" {
			text <- yacc.Verbose(tables.LR)
		}
		close(text)
	}()
	code, faults := yacc.Source(tables.LR, settings)
	if faults != nil {
		return sorted(faults)
	}
	if err := writeIfChanged(settings.Path, code); err != nil {
		return err
	}
	if states, wanted := <-text; wanted {
		if err := writeIfChanged(options.Verbose, states); err != nil {
			return err
		}
	}
	if grammar.ExpectSpan.File != nil && tables.Conflicts() == grammar.Expect && grammar.Expect > 0 {
		return nil
	}
	summary := yacc.Summary(tables.LR)
	if tables.Conflicts() > 0 {
		summary += fmt.Sprintf("For an example of each, run: gollex check %s\n", path)
	}
	_, err = io.WriteString(w, summary)
	return err
}

func sorted(faults source.Diagnostics) error {
	faults.Sort()
	return faults
}

// loadYacc returns the LALR tables of a .y file, whatever its name.
func loadYacc(path string, maxStates int) (*method.Tables, error) {
	file, err := readSpec(path, nil)
	if err != nil {
		return nil, err
	}
	s, faults := spec.Parse(file, spec.Yacc)
	g := cfg.New(s)
	if faults = append(faults, g.CheckProductive()...); faults.HasErrors() {
		return nil, sorted(append(faults, s.Yacc.Faults...))
	}
	tables, faults := method.Build(g, model.LALR, cmp.Or(maxStates, DefaultMaxStates))
	if tables == nil {
		return nil, faults
	}
	return tables, nil
}

// declaredBeside reports whether another Go file in the folder of path declares a type.
func declaredBeside(path, name string) bool {
	declaration := regexp.MustCompile(`(?m)^\s*(type\s+)?` + regexp.QuoteMeta(name) + `\s+(=|struct)`)
	entries, _ := os.ReadDir(filepath.Dir(path)) // a folder that cannot be read declares nothing
	return slices.ContainsFunc(entries, func(entry os.DirEntry) bool {
		if filepath.Ext(entry.Name()) != ".go" || entry.Name() == filepath.Base(path) {
			return false
		}
		text, err := os.ReadFile(filepath.Join(filepath.Dir(path), entry.Name()))
		return err == nil && declaration.Match(text)
	})
}

// Convert returns the .grammar for the .y file at path. The diagnostics of the
// result tell what could not be carried over. Unless output is "" or "-", the
// grammar is also written to that file, which must not exist.
func Convert(path, output string) (*Result, error) {
	tables, err := loadYacc(path, 0)
	if err != nil {
		return &Result{}, err
	}
	result := &Result{Path: output}
	result.Source, result.Diagnostics = convert.Grammar(tables.LR)
	if result.Diagnostics.Sort(); result.Diagnostics.HasErrors() {
		return result, result.Diagnostics
	}
	if output == "" || output == "-" {
		return result, nil
	}
	if _, err := os.Lstat(output); err == nil {
		return result, fmt.Errorf("%s exists; nothing was written", output)
	}
	return result, replaceFile(output, result.Source)
}

// LexOptions are golex's flags.
type LexOptions struct {
	Output     string // "lex.yy.go" if it is ""; with "-", the caller takes Result.Source
	NoMinimize bool
	ShowDFA    bool // put the automaton in Result.Source, as text, and write nothing
	MaxStates  int  // DefaultMaxStates if it is 0
}

// Lex does what golex does with the .l file at path, and returns a line of
// statistics. If the file is at fault, the error is a source.Diagnostics.
func Lex(path string, options LexOptions) (result *Result, statistics string, err error) {
	result = &Result{Path: cmp.Or(options.Output, "lex.yy.go")}
	if sameFile(path, result.Path) {
		return result, "", fmt.Errorf("%s is the input, and cannot be the output too", path)
	}
	file, err := readSpec(path, nil)
	if err != nil {
		return result, "", err
	}
	s, faults := spec.Parse(file, spec.Golex)
	if faults.HasErrors() {
		return result, "", faults
	}
	machine, faults := lex.BuildPlain(s, cmp.Or(options.MaxStates, DefaultMaxStates), !options.NoMinimize)
	if result.Diagnostics = faults; machine == nil {
		return result, "", faults
	}
	statistics = fmt.Sprintf("%d rules, %d start conditions, %d states", len(s.Lexer.Rules), len(s.Golex.Conditions), machine.DFA.Len()-1)
	if options.ShowDFA {
		result.Source = show.PlainDFA(s, machine).Text()
		return result, statistics, nil
	}
	if result.Source, err = golex.Source(s, machine); err != nil {
		return result, "", golex.Blame(s, err)
	}
	if result.Path != "-" {
		err = writeIfChanged(result.Path, result.Source)
	}
	return result, statistics, err
}
