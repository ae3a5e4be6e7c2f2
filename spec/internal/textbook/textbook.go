// Package textbook reads the notations of the blackboard: grammars of any type in
// .rules files, and finite automata in .fa files.
//
// Any run of characters is a symbol, so many slips would read as something else.
// Where a text probably does not mean what it says, the reader asks for spaces or
// quotes. A quoted symbol is always taken as it stands.
package textbook

import (
	"regexp"
	"slices"

	"github.com/gollex/gollex/spec/model"
	"github.com/gollex/gollex/spec/source"
)

// A Notation is one of the two languages.
type Notation int

// The notations.
const (
	Rules Notation = iota
	Automaton
)

// Read returns what a file holds, or nil if it has errors.
func Read(file *source.File, notation Notation) (*model.Textbook, source.Diagnostics) {
	r := &reader{file: file}
	book := &model.Textbook{}
	switch lines := r.lines(); {
	case r.HasErrors():
	case len(lines) == 0:
		r.Errorf(file.Span(0, 0), "there is nothing to read: no line has \"->\"")
	case notation == Automaton:
		book.Automaton = r.automaton(lines)
	default:
		book.Grammar = r.grammar(lines)
	}
	if r.Sort(); r.HasErrors() {
		return nil, r.Diagnostics
	}
	return book, r.Diagnostics
}

// ReadSpec returns a context-free grammar, or the regular grammar of an
// automaton, as a spec without a scanner.
func ReadSpec(file *source.File, notation Notation) (*model.Spec, source.Diagnostics) {
	book, report := Read(file, notation)
	g := &model.PhraseGrammar{}
	if book != nil {
		if g = book.Grammar; g == nil {
			g = book.Automaton.Reached().Grammar()
		}
		report = append(report, unfitForParsers(g, file)...)
	}
	if report.HasErrors() {
		g = &model.PhraseGrammar{}
	}
	spec := g.Spec(file)
	spec.Textbook, spec.Grammar.Incomplete = true, report.HasErrors()
	if book != nil {
		spec.Automaton = book.Automaton
	}
	report.Sort()
	return spec, report
}

// unfitForParsers reports what the lab can take, but a parser cannot.
func unfitForParsers(g *model.PhraseGrammar, file *source.File) (report source.Diagnostics) {
	isNonterminal, hasRules := map[string]bool{}, map[string]bool{}
	for _, name := range g.Nonterminals {
		isNonterminal[name] = true
	}
	for _, rule := range g.Rules {
		if len(rule.Left) != 1 || !isNonterminal[rule.Left[0]] {
			report.Errorf(rule.Span, "the grammar is not context-free: the left side of this rule is not one nonterminal")
			report.Notef("only gollex lab takes such a grammar")
			return report
		}
		hasRules[rule.Left[0]] = true
	}
	for _, phrase := range phrasesOf(g) {
		for _, name := range phrase.Symbols {
			if isNonterminal[name] && !hasRules[name] {
				report.Errorf(phrase.Span, "nonterminal %s has no rules; gollex lab to no-useless removes it", name)
			}
		}
	}
	if len(g.Starts) == 0 {
		report.Errorf(file.Span(0, 0), "the language is empty, so there is nothing to parse")
	}
	return report
}

// phrasesOf returns the starts and the right sides.
func phrasesOf(g *model.PhraseGrammar) []model.Phrase {
	phrases := slices.Clone(g.Starts)
	for _, rule := range g.Rules {
		phrases = append(phrases, model.Phrase{Symbols: rule.Right, Span: rule.Span})
	}
	return phrases
}

var opening = regexp.MustCompile(`\A\s*(#|(?i:nonterminals|terminals|start|final|states|alphabet|output):|[^=%/\s][^=\n]*(->|→|⟶))`)

// Recognises reports whether a text opens as only these notations do.
func Recognises(file *source.File) bool { return opening.MatchString(file.Text) }

// Guess returns the notation that a text is more likely to be in.
func Guess(file *source.File) Notation {
	moves, others := 0, 0
	for _, l := range (&reader{file: file}).lines() {
		switch {
		case l.header == "nonterminals" || l.header == "terminals":
			return Rules
		case l.header != "" && l.header != "start":
			return Automaton
		case l.header == "" && len(l.left[0].words) == 2:
			moves++
		case l.header == "":
			others++
		}
	}
	if moves > 0 && others == 0 {
		return Automaton
	}
	return Rules
}
