package model

import (
	"slices"
	"strings"
	"unicode"

	"github.com/gollex/gollex/spec/source"
)

// A Textbook is what a .rules or a .fa file holds. One of its fields is set.
type Textbook struct {
	Grammar   *PhraseGrammar
	Automaton *Automaton
}

// A PhraseGrammar is a grammar of any of Chomsky's types. Its symbols are their
// names, and each is either a nonterminal or a terminal.
type PhraseGrammar struct {
	Nonterminals []string
	Terminals    []string
	Starts       []Phrase // a derivation starts from any one of these
	Rules        []PhraseRule
}

// A Phrase is a string of symbols.
type Phrase struct {
	Symbols []string
	Span    source.Span
}

// A PhraseRule lets Right replace Left.
type PhraseRule struct {
	Left, Right []string
	Span        source.Span // of its alternative
}

// Spec returns a context-free grammar as a spec without a scanner. Tokens, rules
// and productions keep their order. Unless the start set is one nonterminal, a
// start rule follows them. Each left side must be one nonterminal.
func (g *PhraseGrammar) Spec(file *source.File) *Spec {
	grammar := &Grammar{TokenType: &Type{Go: "Token"}}
	spec := &Spec{File: file, Grammar: grammar, Tokens: []*Token{
		{ID: EOF, Name: "EOF", Description: "end of input"},
		{ID: Illegal, Name: "Illegal", Description: "illegal text"},
	}}
	symbols := map[string]Symbol{}
	for _, name := range g.Terminals {
		symbols[name] = spec.addTerminal(name)
	}
	for _, name := range g.Nonterminals {
		symbols[name] = grammar.addRule(name)
	}
	for _, r := range g.Rules {
		grammar.addProduction(symbols[r.Left[0]].(*Rule), Phrase{r.Right, r.Span}, symbols)
	}
	grammar.Starts = []*Rule{grammar.startRule(g.Starts, symbols)}
	return spec
}

func (s *Spec) addTerminal(text string) *Token {
	t := &Token{ID: TokenID(len(s.Tokens)), Literal: text}
	if !strings.ContainsFunc(text, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) && c != '_' }) {
		t.Name = text // so that it is shown without quotes
	}
	s.Tokens = append(s.Tokens, t)
	return t
}

func (g *Grammar) addRule(name string) *Rule {
	rule := &Rule{ID: RuleID(len(g.Rules)), Name: name}
	g.Rules = append(g.Rules, rule)
	return rule
}

func (g *Grammar) addProduction(rule *Rule, right Phrase, symbols map[string]Symbol) {
	p := &Production{Rule: rule, Span: right.Span}
	for _, name := range right.Symbols {
		p.Symbols = append(p.Symbols, symbols[name])
		if t, isToken := symbols[name].(*Token); isToken && t.Span.File == nil {
			t.Span = right.Span
		}
	}
	if rule.Productions == nil {
		rule.Span = right.Span
	}
	rule.Productions, g.Productions = append(rule.Productions, p), append(g.Productions, p)
}

// startRule returns a rule that derives the start set, which it adds if need be.
func (g *Grammar) startRule(starts []Phrase, symbols map[string]Symbol) *Rule {
	if len(starts) == 1 && len(starts[0].Symbols) == 1 {
		if rule, isRule := symbols[starts[0].Symbols[0]].(*Rule); isRule {
			return rule
		}
	}
	name := "Start"
	for symbols[name] != nil {
		name += "'"
	}
	rule := g.addRule(name)
	for _, start := range starts {
		g.addProduction(rule, start, symbols)
	}
	return rule
}

// An Automaton is a finite automaton, which may be nondeterministic and may have
// outputs. A state is an index into States.
type Automaton struct {
	Kind     AutomatonKind
	States   []State
	Alphabet []string
	Moves    []Move
}

// AutomatonKind tells where an automaton has its outputs.
type AutomatonKind int

// The kinds of automaton.
const (
	Acceptor AutomatonKind = iota // nowhere
	Moore                         // on its states
	Mealy                         // on its moves
)

// A State is a state of an Automaton.
type State struct {
	Name         string
	Start, Final bool
	Output       string      // of a Moore machine; "" for none
	Span         source.Span // where it is first named
}

// A Move leads from one state of an Automaton to another.
type Move struct {
	From, To int
	On       string // "" if it reads nothing
	Output   string // of a Mealy machine; "" for none
	Span     source.Span
}

// Grammar returns the left-linear grammar in which each state derives the words
// that lead to it, so that the final states are the start set. A move that reads
// nothing becomes a unit rule. A state named like a symbol gets a prime.
func (a *Automaton) Grammar() *PhraseGrammar {
	g := &PhraseGrammar{Nonterminals: a.distinctNames(), Terminals: slices.Clone(a.Alphabet)}
	rules := make([][]PhraseRule, len(a.States))
	for _, m := range a.Moves {
		right := []string{g.Nonterminals[m.From]}
		if m.On != "" {
			right = append(right, m.On)
		}
		rules[m.To] = append(rules[m.To], PhraseRule{[]string{g.Nonterminals[m.To]}, right, m.Span})
	}
	for i, s := range a.States {
		alone := []string{g.Nonterminals[i]}
		if g.Rules = append(g.Rules, rules[i]...); s.Start {
			g.Rules = append(g.Rules, PhraseRule{Left: alone, Span: s.Span})
		}
		if s.Final {
			g.Starts = append(g.Starts, Phrase{alone, s.Span})
		}
	}
	return g
}

// distinctNames returns names for the states that no symbol has.
func (a *Automaton) distinctNames() (names []string) {
	taken := map[string]bool{}
	for _, symbol := range a.Alphabet {
		taken[symbol] = true
	}
	for _, s := range a.States {
		name := s.Name
		for taken[name] {
			name += "'"
		}
		taken[name], names = true, append(names, name)
	}
	return names
}

// Reached returns the automaton without the states that no word leads to.
func (a *Automaton) Reached() *Automaton {
	targets := make([][]int, len(a.States))
	for _, m := range a.Moves {
		targets[m.From] = append(targets[m.From], m.To)
	}
	var work []int
	for i, s := range a.States {
		if s.Start {
			work = append(work, i)
		}
	}
	reached := make([]bool, len(a.States))
	for ; len(work) > 0; work = work[1:] {
		if !reached[work[0]] {
			reached[work[0]], work = true, append(work, targets[work[0]]...)
		}
	}
	return a.only(reached)
}

// only returns the automaton with some of its states, and the moves out of those.
func (a *Automaton) only(kept []bool) *Automaton {
	part := &Automaton{Kind: a.Kind, Alphabet: a.Alphabet}
	index := make([]int, len(a.States))
	for i, s := range a.States {
		if kept[i] {
			index[i], part.States = len(part.States), append(part.States, s)
		}
	}
	for _, m := range a.Moves {
		if kept[m.From] {
			m.From, m.To = index[m.From], index[m.To]
			part.Moves = append(part.Moves, m)
		}
	}
	return part
}
