package native

import (
	"errors"
	"slices"
	"unicode/utf8"

	"github.com/gollex/gollex/spec/internal/native/syntax"
	"github.com/gollex/gollex/spec/source"
)

// parse returns the tree of r's file, or nil if it is past repair.
func parse[Tree any](r fileReader, parser func(string) (*Tree, error)) *Tree {
	if !r.checkEncoding() {
		r.unreadable = true
		return nil
	}
	tree, err := parser(r.file.Text)
	var list syntax.ErrorList
	errors.As(err, &list)
	for _, e := range list {
		at := r.file.Span(e.Pos.Offset, e.Pos.Offset)
		r.syntaxErrors.Errorf(at, "%s", reword(e))
		if advice := habit(e, r.file.Text); advice != "" {
			r.syntaxErrors.Notef("%s", advice)
		}
	}
	r.unreadable = r.unreadable || tree == nil
	r.blameOpenBrace(list)
	return tree
}

// checkEncoding reports the first byte that is not UTF-8, if there is one.
func (r fileReader) checkEncoding() bool {
	for i, c := range r.file.Text {
		if _, size := utf8.DecodeRuneInString(r.file.Text[i:]); c == utf8.RuneError && size == 1 {
			r.syntaxErrors.Errorf(r.file.Span(i, i+1), "the file is not UTF-8")
			return false
		}
	}
	return true
}

// blameOpenBrace moves an error at the end of the file to the brace of Go code
// that swallowed the rest of the file.
func (r fileReader) blameOpenBrace(list syntax.ErrorList) {
	if len(list) == 0 || !slices.Contains(list[len(list)-1].Expected, syntax.CLOSE) {
		return
	}
	var open []syntax.Token
	for s := syntax.NewScanner(r.file.Text); ; {
		switch t := s.Next(); t.Kind {
		case syntax.OPEN:
			open = append(open, t)
		case syntax.CLOSE:
			open = open[:len(open)-1]
		case syntax.EOF:
			if len(open) > 0 {
				r.syntaxErrors = r.syntaxErrors[:len(r.syntaxErrors)-1]
				r.syntaxErrors.Errorf(r.at(open[0]), `this "{" is never closed`)
				r.unreadable = true
			}
			return
		}
	}
}

// noteRepairs remembers a rule or directive that holds a syntax error.
func (r fileReader) noteRepairs(item syntax.Node) {
	span := r.over(item)
	if slices.ContainsFunc(r.syntaxErrors, func(d source.Diagnostic) bool { return span.Contains(d.Span) }) {
		r.repaired = append(r.repaired, span)
	}
}

// checkEnd reports a rule that the next one ended. Its last part ends at offset.
func (r fileReader) checkEnd(end syntax.Token, offset int) {
	if end.Kind == syntax.BREAK {
		r.Errorf(r.file.Span(offset, offset), `missing ";" at the end of the rule`)
	}
}
