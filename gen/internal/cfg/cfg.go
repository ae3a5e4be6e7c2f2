// Package cfg numbers the symbols of a grammar for the algorithms that work on
// it, and derives the facts that they share: which symbols can be empty, which
// tokens can start them, and which rules are unfit for any parser.
package cfg

import (
	"slices"
	"strings"
	"unicode"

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
	Lead     []*bitset.BitSet // the same, less the soft keywords that would do so as names

	// Decisive holds each precedence that has settled a choice so far.
	Decisive map[model.Precedence]bool

	names map[string]bool // of the rules, and of the tokens that have no literal
}

// A Production is Left → Right.
type Production struct {
	Left  Symbol
	Right []Symbol
	Model *model.Production // nil for a goal
}

// An Item is a production of which the symbols before Dot have been read.
type Item struct {
	Production ProductionID
	Dot        int32
}

// Rest returns the symbols of an item that are still to be read.
func (g *Grammar) Rest(item Item) []Symbol { return g.Productions[item.Production].Right[item.Dot:] }

// New numbers the grammar of a spec.
func New(spec *model.Spec) *Grammar {
	source := spec.Grammar
	g := &Grammar{Spec: spec, Tokens: len(spec.Tokens), Goals: len(source.Starts), Decisive: map[model.Precedence]bool{}}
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
	g.names = namesIn(spec)
	g.Nullable = g.derivers(false)
	g.First = g.firstSets(true)
	if g.Lead = g.First; len(g.SoftKeywords()) > 0 {
		g.Lead = g.firstSets(false)
	}
	return g
}

func namesIn(spec *model.Spec) map[string]bool {
	names := map[string]bool{}
	for _, rule := range spec.Grammar.Rules {
		names[rule.Name] = true
	}
	for _, t := range spec.Tokens[model.Illegal+1:] {
		names[t.Name] = names[t.Name] || t.Literal == ""
	}
	return names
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
	name := g.Name(g.Productions[g.Of[s][0]].Right[0]) + "'"
	for slices.ContainsFunc(g.Spec.Grammar.Rules, func(r *model.Rule) bool { return r.Name == name }) {
		name += "'"
	}
	return name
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

// Judge returns what precedence says of reducing by p when a token could be shifted.
func (g *Grammar) Judge(p ProductionID, token Symbol) model.Verdict {
	if g.IsGoal(p) {
		return model.Undecided
	}
	reduce, shift := g.Productions[p].Model.Precedence, g.Spec.Tokens[token].Precedence
	verdict := reduce.Against(shift)
	if verdict != model.Undecided {
		g.Decisive[reduce], g.Decisive[shift] = true, true
	}
	return verdict
}

// ErrorRule returns the first production that names the error token, or nil.
func (g *Grammar) ErrorRule() *model.Production {
	grammar := g.Spec.Grammar
	for _, p := range grammar.Productions {
		if grammar.Error != nil && slices.Contains(p.Symbols, model.Symbol(grammar.Error)) {
			return p
		}
	}
	return nil
}

// Renames reports whether p takes a soft keyword for a name.
func (g *Grammar) Renames(p ProductionID) bool {
	return !g.IsGoal(p) && g.Productions[p].Model.Op == model.Rename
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

// Word returns a symbol as it stands in an example: a literal without its quotes,
// unless it could then be missed or mistaken, and the end of input as $.
func (g *Grammar) Word(s Symbol) string {
	if s == EOF {
		return "$"
	}
	if !g.IsToken(s) {
		return g.Name(s)
	}
	literal := g.Spec.Tokens[s].Literal
	isUnclear := func(c rune) bool { return c == ' ' || c == '•' || !unicode.IsPrint(c) }
	if slices.Contains([]string{"", "$", "ε", "|"}, literal) || g.names[literal] || strings.ContainsFunc(literal, isUnclear) {
		return g.Name(s)
	}
	return literal
}
