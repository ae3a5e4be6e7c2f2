package interp

import (
	"strings"
	"unicode"

	"github.com/gollex/gollex/gen/internal/support"
	"github.com/gollex/gollex/spec/model"
)

// A nameScanner stands in for a scanner that the user would supply. Each word of
// its text is the name of a token or its spelling, with or without quotes.
type nameScanner struct {
	kinds map[string]model.TokenID
	text  string
	pos   int
}

func newNameScanner(spec *model.Spec, text string) *nameScanner {
	s := &nameScanner{kinds: map[string]model.TokenID{}, text: text}
	s.pos = len(text) - len(strings.TrimPrefix(text, "\uFEFF"))
	for _, t := range spec.Tokens[model.Illegal+1:] {
		s.kinds[t.Literal], s.kinds[`"`+t.Literal+`"`], s.kinds["'"+t.Literal+"'"] = t.ID, t.ID, t.ID
	}
	delete(s.kinds, `""`)
	delete(s.kinds, `''`)
	for _, t := range spec.Tokens[model.Illegal+1:] {
		s.kinds[t.Name] = t.ID
	}
	return s
}

func (s *nameScanner) Next() support.Token {
	word := strings.TrimLeftFunc(s.text[s.pos:], unicode.IsSpace)
	start := len(s.text) - len(word)
	if end := strings.IndexFunc(word, unicode.IsSpace); end >= 0 {
		word = word[:end]
	}
	s.pos = start + len(word)
	kind, known := s.kinds[word]
	if word == "" {
		kind = model.EOF
	} else if !known {
		kind = model.Illegal
	}
	return support.Token{Kind: support.Kind(kind), Text: word, Pos: start}
}
