package gen

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/gollex/gollex/gen/internal/interp"
	"github.com/gollex/gollex/spec/model"
	"github.com/gollex/gollex/spec/source"
)

// HasScannerActions reports whether the scanner has Go code, which WriteTokens
// and WriteTree cannot run.
func (l *Language) HasScannerActions() bool {
	return l.spec.Lexer != nil && slices.ContainsFunc(l.spec.Lexer.Rules, func(r *model.LexerRule) bool { return r.Action != nil })
}

// WriteTokens scans a text, and writes a line for each token: its line and
// column, its kind and its quoted text, with tabs between. Faults in the text
// come back as a source.Diagnostics.
func (l *Language) WriteTokens(w io.Writer, input *source.File) error {
	if l.scanner == nil {
		return fmt.Errorf("%s has no scanner: there is no .lex file beside it", l.spec.File.Name)
	}
	out := bufio.NewWriter(w)
	tokens, faults := interp.Scan(l.spec, l.scanner, input)
	for _, t := range tokens {
		line, column := t.Span.Position()
		fmt.Fprintf(out, "%d:%d\t%s\t%q\n", line, column, t.Symbol, t.Text)
	}
	return firstError(out.Flush(), faults)
}

// A Format is a way to print a result.
type Format string

// The formats. The zero Format is FormatText.
const (
	FormatText Format = "text"
	FormatJSON Format = "json"
	FormatDot  Format = "dot" // for Graphviz
)

// TreeOptions adjust WriteTree.
type TreeOptions struct {
	Start  string // the start rule: by default the first
	Format Format
}

// WriteTree parses a text, and writes its tree. If the language has no scanner,
// the text is token names with white space between. Faults in the text come back
// as a source.Diagnostics; if %recover repaired them, the tree is written too.
func (l *Language) WriteTree(w io.Writer, input *source.File, options TreeOptions) error {
	if l.table == nil {
		return errors.New(l.spec.File.Name + " has no grammar to parse by")
	}
	start, starts := 0, l.spec.Grammar.Starts
	if options.Start != "" {
		if start = slices.IndexFunc(starts, func(r *model.Rule) bool { return r.Name == options.Start }); start < 0 {
			return fmt.Errorf("%s is no start rule; those are %v", options.Start, starts)
		}
	}
	tree, faults := interp.NewParser(l.scanner, l.table).Parse(start, input)
	if tree == nil {
		return faults
	}
	out := bufio.NewWriter(w)
	switch options.Format {
	case FormatJSON:
		tree.WriteJSON(out)
	case FormatDot:
		tree.WriteDot(out)
	default:
		tree.WriteText(out)
	}
	return firstError(out.Flush(), faults)
}

func firstError(err error, faults source.Diagnostics) error {
	if err == nil && len(faults) > 0 {
		return faults
	}
	return err
}
