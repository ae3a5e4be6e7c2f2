// Package native reads .lex and .grammar files.
//
// Package syntax, which gollex generates, turns their text into trees. This
// package resolves the names in those trees, writes the grammar's shorthand
// out as plain productions, and works out the type of every value. It goes on
// after an error, so that one run reports them all.
package native

import (
	"cmp"
	"regexp"
	"slices"

	"github.com/gollex/gollex/spec/internal/native/syntax"
	"github.com/gollex/gollex/spec/model"
	"github.com/gollex/gollex/spec/source"
)

// Read returns the spec made of a scanner and a grammar. Either may be nil.
func Read(lexFile, grammarFile *source.File) (*model.Spec, source.Diagnostics) {
	r := newReader(cmp.Or(grammarFile, lexFile))
	var lexer *lexerReader
	if lexFile != nil {
		lexer = readLexer(r.in(lexFile))
	}
	if grammarFile != nil {
		readGrammar(r.in(grammarFile), lexer)
	}
	r.finishLexer()
	return r.spec, r.report()
}

// IsLex reports whether a file is meant as a scanner: it has the syntax of one,
// and as a grammar it has errors.
func IsLex(file *source.File) bool {
	if _, err := (&syntax.Parser{MaxErrors: 1}).ParseLexFile(file.Text); err != nil {
		return false
	}
	_, asGrammar := Read(nil, file)
	_, asLex := Read(file, nil)
	return asGrammar.HasErrors() && !asLex.HasErrors()
}

// A reader holds what the two files of a spec share.
type reader struct {
	source.Diagnostics
	tokenTable
	spec  *model.Spec
	later []func() // see catchUp

	syntaxErrors source.Diagnostics
	repaired     []source.Span // items with a syntax error, whose trees are guesses
	unreadable   bool          // a file yielded no tree at all
}

func newReader(file *source.File) *reader {
	r := &reader{spec: &model.Spec{File: file}, tokenTable: newTokenTable()}
	r.addToken(&model.Token{Name: "EOF", Description: "end of input"})
	r.addToken(&model.Token{Name: "Illegal", Description: "illegal text"})
	return r
}

// report returns the diagnostics, less those that a syntax error may have caused.
func (r *reader) report() source.Diagnostics {
	all := slices.DeleteFunc(slices.Clone(r.Diagnostics), func(d source.Diagnostic) bool {
		return r.unreadable || r.isRepaired(d.Span) || d.Severity == source.Warning && len(r.syntaxErrors) > 0
	})
	all = append(all, r.syntaxErrors...)
	all.Sort()
	return all
}

func (r *reader) isRepaired(at source.Span) bool {
	return slices.ContainsFunc(r.repaired, func(item source.Span) bool { return item.Contains(at) })
}

// mayBeLost reports whether a repair may have swallowed the definition of a name.
func (r *reader) mayBeLost(name string) bool {
	startsLine := regexp.MustCompile(`(?m)^[ \t]*` + regexp.QuoteMeta(name) + `[^\pL\pN_]`)
	return slices.ContainsFunc(r.repaired, func(item source.Span) bool { return startsLine.MatchString(item.Text()) })
}

// A fileReader is a reader at work on one file.
type fileReader struct {
	*reader
	file *source.File
}

func (r *reader) in(file *source.File) fileReader {
	r.spec.Files = append(r.spec.Files, file)
	return fileReader{r, file}
}

// at returns the place of a token.
func (r fileReader) at(t syntax.Token) source.Span { return r.file.Span(t.Pos, t.Pos+len(t.Text)) }

// over returns the place of a node.
func (r fileReader) over(n syntax.Node) source.Span {
	return r.file.Span(n.NodeSpan().Start, n.NodeSpan().End)
}

// duplicate reports a second definition.
func (r *reader) duplicate(what string, at, first source.Span) {
	r.Errorf(at, "%s is defined twice", what)
	r.Notef("the first definition is at %s", first)
}
