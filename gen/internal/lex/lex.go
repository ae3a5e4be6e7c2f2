// Package lex builds the automaton of a scanner.
//
// Each rule becomes a DFA of its own, which shows whether it matches nothing or
// the empty text. Those run side by side in one DFA, which shows which rules
// can never win. Keywords then leave that DFA for a list, and what remains is
// minimised.
package lex

import (
	"fmt"
	"slices"

	"github.com/gollex/gollex/gen/internal/automaton"
	"github.com/gollex/gollex/spec/model"
	"github.com/gollex/gollex/spec/source"
)

// An Outcome is what a match leads to. It labels the states of the DFA.
//
//	0                 nothing is accepted
//	1 ... Kinds-1     the token of that kind, and no more
//	Kinds             the text is skipped, and no more
//	Kinds+1 ...       Effects[0] ...
type Outcome = automaton.Label

// A Scanner is the automaton of a lexer.
type Scanner struct {
	Lexer    *model.Lexer
	Kinds    int
	Alphabet *Alphabet
	DFA      *automaton.DFA
	Effects  []Effect
	Keywords []Keyword

	// A context is a class of previous tokens that no %after tells apart. The
	// DFA has a start state for each mode in each context, by mode first.
	Contexts  int
	ContextOf []automaton.Symbol // by kind
	AtEnd     []Outcome          // by start: what a %eof rule makes of the end of input
}

// An Effect is a rule that does more than yield or skip its text.
type Effect struct {
	Rule *model.LexerRule
	// With trailing context, Head starts an automaton for the rule's own text
	// and Tail one that reads the context backward. Otherwise both are Dead.
	Head, Tail automaton.State
}

// Skip returns the outcome of text that is skipped.
func (s *Scanner) Skip() Outcome { return Outcome(s.Kinds) }

// A compiledRule is a rule with its automata.
type compiledRule struct {
	*model.LexerRule
	outcome           Outcome
	whole, head, tail *automaton.DFA // whole is nil for %eof; head and tail without %before
}

type builder struct {
	*Scanner
	*compiler
	rules   []*compiledRule
	samples []model.TokenID // by context: a token in it
	source.Diagnostics
}

func newBuilder(spec *model.Spec, limit int) *builder {
	b := &builder{Scanner: &Scanner{Lexer: spec.Lexer, Kinds: len(spec.Tokens)}, compiler: newCompiler(spec.Lexer.Rules, limit)}
	b.findContexts()
	return b
}

// Build returns the scanner of a spec, or nil if it would pass limit states.
// Rules in error are left out of it.
func Build(spec *model.Spec, limit int) (*Scanner, source.Diagnostics) {
	b := newBuilder(spec, limit)
	for _, rule := range spec.Lexer.Rules {
		if spec.Golex != nil { // there, a rule may match the empty text; here, it then does not apply
			nonEmpty := *rule
			nonEmpty.Pattern = &model.Pattern{Op: model.Difference, Subs: []*model.Pattern{rule.Pattern, {Op: model.Sequence}}}
			rule = &nonEmpty
		}
		b.addRule(rule)
	}
	if err := b.build(); err != nil {
		b.tooLarge(spec.File.Span(0, 0), "the scanner")
		return nil, b.Diagnostics
	}
	return b.Scanner, b.Diagnostics
}

func (b *builder) build() error {
	full, err := b.checkWinners()
	if err != nil {
		return err
	}
	rules, err := b.extractKeywords(full)
	if err != nil {
		return err
	}
	d, err := b.combine(rules, func(matching []*compiledRule) automaton.Label { return matching[0].outcome })
	if err != nil {
		return err
	}
	b.Alphabet, b.DFA = b.alphabet.coarsen(d.Minimize())
	extra := b.DFA.Starts[len(b.AtEnd):]
	b.DFA.Starts = b.DFA.Starts[:len(b.AtEnd)]
	for i := range b.Effects {
		if effect := &b.Effects[i]; effect.Rule.Before != nil {
			effect.Head, effect.Tail, extra = extra[0], extra[1], extra[2:]
		}
	}
	return nil
}

func (b *builder) tooLarge(at source.Span, what string) {
	b.Errorf(at, "%s needs more than %d states of usual size; simplify it, or raise --max-states", what, b.limit)
}

func (b *builder) findContexts() {
	keys := make([][]byte, b.Kinds)
	for i, rule := range b.Lexer.Rules {
		for kind := range keys {
			if rule.After != nil && rule.After.Allows(model.TokenID(kind)) {
				keys[kind] = fmt.Append(keys[kind], i, " ")
			}
		}
	}
	b.ContextOf, b.Contexts = number(keys)
	for context := range automaton.Symbol(b.Contexts) {
		b.samples = append(b.samples, model.TokenID(slices.Index(b.ContextOf, context)))
	}
	b.AtEnd = make([]Outcome, len(b.Lexer.Modes)*b.Contexts)
}

// applies reports whether a rule takes part when scanning from a start.
func (b *builder) applies(rule *compiledRule, start int) bool {
	return slices.Contains(rule.Modes, model.ModeID(start/b.Contexts)) && rule.After.Allows(b.samples[start%b.Contexts])
}

func (b *builder) addRule(rule *model.LexerRule) {
	compiled := &compiledRule{LexerRule: rule, outcome: Outcome(rule.Token.ID)}
	if rule.Pattern != nil && !b.compileRule(compiled) {
		return
	}
	switch {
	case rule.Before != nil || rule.Commands != nil || rule.Action != nil || rule.Error != "":
		b.Effects = append(b.Effects, Effect{Rule: rule})
		compiled.outcome = b.Skip() + Outcome(len(b.Effects))
	case rule.Skip:
		compiled.outcome = b.Skip()
	}
	b.rules = append(b.rules, compiled)
}

// compileRule makes the automata of a rule, and reports whether it is fit for use.
func (b *builder) compileRule(rule *compiledRule) bool {
	whole := rule.Pattern
	own, err := b.compile(whole, forward)
	rule.whole = own
	if rule.Before != nil && err == nil {
		whole = &model.Pattern{Op: model.Sequence, Subs: []*model.Pattern{whole, rule.Before}, Lazy: whole.Lazy || rule.Before.Lazy}
		rule.head = own
		if rule.whole, err = b.compile(whole, forward); err == nil {
			rule.tail, err = b.compile(rule.Before, backward)
		}
	}
	switch {
	case rule.Derived:
		if err != nil || own.Labels[own.Starts[0]] != automaton.Reject {
			return false
		}
		if rule.Skip && b.takesLineEnd(own) {
			b.Errorf(rule.Span, "%s can skip the end of a line, which %%indent needs; stop it before the newline", rule.Name)
		}
	case err != nil:
		b.tooLarge(rule.Span, rule.Name)
		return false
	case own.Labels[own.Starts[0]] != automaton.Reject:
		b.Errorf(rule.Span, "%s can match the empty string; a token needs at least one character", rule.Name)
		return false
	case rule.whole.Starts[0] == automaton.Dead:
		b.Errorf(rule.Span, "%s matches nothing", rule.Name)
		return false
	}
	if whole.Lazy {
		rule.whole.StopAtFirstMatch()
	}
	return true
}

// takesLineEnd reports whether a DFA accepts text that ends in a newline, other
// than text that starts with a backslash and so plainly joins two lines.
func (b *builder) takesLineEnd(d *automaton.DFA) bool {
	newline, backslash := b.alphabet.ClassOf('\n'), b.alphabet.ClassOf('\\')
	seen := map[automaton.State]bool{automaton.Dead: true}
	work := slices.Clone(d.Row(d.Starts[0]))
	for work[backslash] = automaton.Dead; len(work) > 0; work = work[1:] {
		if s := work[0]; !seen[s] {
			if d.Labels[d.Row(s)[newline]] != automaton.Reject {
				return true
			}
			seen[s], work = true, append(work, d.Row(s)...)
		}
	}
	return false
}

// combine returns the DFA that runs the rules side by side. Label gets the rules
// that match in a state, winner first. After the start states for the modes come
// those of a head and a tail for each rule with trailing context.
func (b *builder) combine(rules []*compiledRule, label func([]*compiledRule) automaton.Label) (*automaton.DFA, error) {
	nfa := &automaton.NFA{Symbols: b.alphabet.Size}
	starts := make([][]automaton.State, len(b.AtEnd))
	const partOfRule = 1 // the label of a head or a tail; rules[i] has i+2
	embed := func(d *automaton.DFA, label int) automaton.State {
		return nfa.Embed(d, func(s automaton.State) { nfa.States[s].Label = automaton.Label(label) })
	}
	for i, rule := range rules {
		if rule.whole == nil {
			continue
		}
		first := embed(rule.whole, i+2)
		for start := range b.AtEnd {
			if b.applies(rule, start) {
				starts[start] = append(starts[start], first)
			}
		}
		if rule.head != nil {
			starts = append(starts, []automaton.State{embed(rule.head, partOfRule)}, []automaton.State{embed(rule.tail, partOfRule)})
		}
	}
	return nfa.Determinize(starts, func(labels []automaton.Label) automaton.Label {
		if labels[0] == partOfRule {
			return Outcome(model.Illegal)
		}
		matching := make([]*compiledRule, len(labels))
		for i, l := range labels {
			matching[i] = rules[l-2]
		}
		return label(matching)
	}, b.limit)
}

// checkWinners settles the %eof rules, and warns of each rule that never wins.
// It returns the DFA of all rules.
func (b *builder) checkWinners() (*automaton.DFA, error) {
	wins, losesTo := map[*compiledRule]bool{}, map[*compiledRule]*compiledRule{}
	contest := func(matching []*compiledRule) automaton.Label {
		wins[matching[0]] = true
		for _, loser := range matching[1:] {
			if losesTo[loser] == nil {
				losesTo[loser] = matching[0]
			}
		}
		return matching[0].outcome
	}
	full, err := b.combine(b.rules, contest)
	if err != nil {
		return nil, err
	}
	for start := range b.AtEnd {
		matching := slices.DeleteFunc(slices.Clone(b.rules), func(rule *compiledRule) bool { return rule.whole != nil || !b.applies(rule, start) })
		if len(matching) > 0 {
			b.AtEnd[start] = contest(matching)
		}
	}
	for _, rule := range b.rules {
		if rival := losesTo[rule]; rival != nil && !wins[rule] && !rule.Derived {
			b.Warnf(rule.Span, "%s can never win: all that it matches goes to other rules, such as %s", rule.Name, rival.Name)
		}
	}
	return full, nil
}
