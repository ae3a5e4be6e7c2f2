package gen

import (
	"errors"

	"github.com/gollex/gollex/gen/internal/sample"
	"github.com/gollex/gollex/spec/source"
)

// SampleOptions adjust Sample.
type SampleOptions struct {
	Start string // the start rule: by default the first
	Seed  uint64
	// Count is the number of sentences. If it is 0, there are as many as it takes
	// to cover every alternative, and at least ten.
	Count int
}

// Sample returns random sentences, as text that the scanner reads back, or as
// token names if there is none. The first ones cover the alternatives of the
// grammar. The warnings are for those that none covers.
func (l *Language) Sample(options SampleOptions) (sentences []string, warnings source.Diagnostics, err error) {
	start, err := l.startOf(options.Start)
	if err != nil {
		return nil, nil, err
	}
	s := sample.New(l.parser(), l.scanner, start, options.Seed)
	exhausted := false
	for len(sentences) < options.Count || options.Count == 0 && (!exhausted || len(sentences) < 10) {
		text, ok := s.Covering()
		if exhausted = !ok; exhausted && options.Count == 0 && len(sentences) >= 10 {
			break
		}
		if !ok {
			if text, ok = s.Random(); !ok {
				return sentences, nil, errors.New("found no sentence that the scanner and the parser read back")
			}
		}
		sentences = append(sentences, text)
	}
	if uncovered := s.Uncovered(); exhausted {
		for _, p := range uncovered {
			warnings.Warnf(p.Span, "found no sentence with this alternative of %s", p.Rule)
		}
	} else if uncovered != nil {
		warnings.Warnf(uncovered[0].Span, "%d sentences leave out %d alternative(s), such as this one", len(sentences), len(uncovered))
	}
	warnings.Sort()
	return sentences, warnings, nil
}
