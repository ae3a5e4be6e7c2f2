// Package cfg numbers the symbols of a grammar for the algorithms that work on
// it, and derives the facts that they share: which symbols can be empty, which
// tokens can start them, and which rules are unfit for any parser.
package cfg

import (
	"strings"

	"github.com/bits-and-blooms/bitset"

	"github.com/gollex/gollex/spec/model"
)

// A Symbol is a token or a rule. Tokens come first, each with its model.TokenID.
type Symbol int32

// EOF is the token at the end of input.
const EOF = Symbol(model.EOF)

// ProductionID is an index into Grammar.Productions.
type ProductionID int32

// A Grammar is a model.Grammar with a goal added for each start rule: a new rule
// whose one production is that start rule. The goals' productions come first.
type Grammar struct {
	Spec        *model.Spec
	Tokens      int // the number of tokens, and so the first rule
	Goals       int
	Productions []Production
	Of          [][]ProductionID // by symbol: its productions

	Nullable []bool           // by symbol
	First    []*bitset.BitSet // by symbol: the tokens that can start it
}

// A Production is Left → Right.
type Production struct {
	Left  Symbol
	Right []Symbol
	Model *model.Production // nil for a goal
}

// New numbers the grammar of a spec.
func New(spec *model.Spec) *Grammar {
	source := spec.Grammar
	g := &Grammar{Spec: spec, Tokens: len(spec.Tokens), Goals: len(source.Starts)}
	g.Of = make([][]ProductionID, g.Tokens+len(source.Rules)+g.Goals)
	for i, start := range source.Starts {
		g.add(Production{Left: Symbol(g.Tokens + len(source.Rules) + i), Right: []Symbol{g.SymbolOf(start)}})
	}
	for _, p := range source.Productions {
		right := make([]Symbol, len(p.Symbols))
		for i, symbol := range p.Symbols {
			right[i] = g.SymbolOf(symbol)
		}
		g.add(Production{g.SymbolOf(p.Rule), right, p})
	}
	g.Nullable = g.derivers(false)
	g.First = g.firstSets()
	return g
}

func (g *Grammar) add(p Production) {
	g.Of[p.Left] = append(g.Of[p.Left], ProductionID(len(g.Productions)))
	g.Productions = append(g.Productions, p)
}

// Symbols returns the number of symbols.
func (g *Grammar) Symbols() int { return len(g.Of) }

// IsToken reports whether s is a token.
func (g *Grammar) IsToken(s Symbol) bool { return int(s) < g.Tokens }

// IsGoal reports whether reducing by p accepts the input.
func (g *Grammar) IsGoal(p ProductionID) bool { return int(p) < g.Goals }

// SymbolOf returns the number of a symbol of the model.
func (g *Grammar) SymbolOf(s model.Symbol) Symbol {
	if t, ok := s.(*model.Token); ok {
		return Symbol(t.ID)
	}
	return Symbol(g.Tokens + int(s.(*model.Rule).ID))
}

// Rule returns the rule that s stands for, or nil for a token or a goal.
func (g *Grammar) Rule(s Symbol) *model.Rule {
	if rules, i := g.Spec.Grammar.Rules, int(s)-g.Tokens; 0 <= i && i < len(rules) {
		return rules[i]
	}
	return nil
}

// Name returns a symbol as the user wrote it.
func (g *Grammar) Name(s Symbol) string {
	switch {
	case g.IsToken(s):
		return g.Spec.Tokens[s].String()
	case g.Rule(s) != nil:
		return g.Rule(s).Name
	}
	return g.Name(g.Productions[g.Of[s][0]].Right[0]) + "'"
}

// NoDot is the place of the dot in a production that is shown without one.
const NoDot = -1

// Show returns a production in the syntax of a spec, with a dot before Right[dot].
func (g *Grammar) Show(id ProductionID, dot int) string {
	p := g.Productions[id]
	words := []string{g.Name(p.Left), "="}
	for i, symbol := range p.Right {
		if i == dot {
			words = append(words, "•")
		}
		words = append(words, g.Name(symbol))
	}
	if dot == len(p.Right) {
		words = append(words, "•")
	} else if len(p.Right) == 0 {
		words = append(words, "%empty")
	}
	return strings.Join(words, " ")
}

// SoftKeywords returns, for each soft keyword, the token that it may stand for.
func (g *Grammar) SoftKeywords() map[Symbol]Symbol {
	names := map[Symbol]Symbol{}
	for _, p := range g.Productions {
		if p.Model != nil && p.Model.Op == model.Rename {
			names[p.Right[0]] = g.Productions[g.Of[p.Left][0]].Right[0]
		}
	}
	return names
}
