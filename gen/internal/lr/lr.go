// Package lr builds the table of an LR parser.
//
// The LR(0) automaton says what may be shifted and reduced in each state.
// Look-ahead sets say on which tokens to reduce. Where two actions remain,
// precedence or yacc's defaults pick one, and the table records the conflict.
package lr

import (
	"cmp"
	"errors"
	"slices"

	"github.com/bits-and-blooms/bitset"

	"github.com/gollex/gollex/gen/internal/cfg"
)

// StateID is an index into Table.States. State i is where goal i starts.
type StateID int32

// An Item is a production of which the symbols before Dot have been read.
type Item struct {
	Production cfg.ProductionID
	Dot        int32
}

// A Transition is a move of the automaton on a token or a rule.
type Transition struct {
	On cfg.Symbol
	To StateID
}

// A Reduction is a production that is reduced when one of the tokens is next.
type Reduction struct {
	Production cfg.ProductionID
	On         *bitset.BitSet
}

// A State is a set of items, with what the parser does there. Once conflicts are
// resolved, a token is in at most one of Shifts, Reductions and Forbidden.
type State struct {
	Kernel     []Item
	Shifts     []Transition // by token
	Gotos      []Transition // by rule
	Reductions []Reduction  // by production
	Forbidden  []cfg.Symbol // tokens that %nonassoc makes errors here

	// Overruled holds the shifts that lost to a reduction or to %nonassoc.
	Overruled []Transition
}

// A Table is an LR automaton with one action for each state and token.
type Table struct {
	Grammar   *cfg.Grammar
	States    []*State
	Conflicts []Conflict
}

// ErrTooLarge is the error for an automaton that passed its limit on states.
var ErrTooLarge = errors.New("too many states")

// Build returns the LALR(1) table of a grammar. A grammar can have exponentially
// many states, hence the limit.
func Build(g *cfg.Grammar, limit int) (*Table, error) {
	t, err := newLR0(g, limit)
	if err != nil {
		return nil, err
	}
	t.addLALRLookaheads()
	t.resolve()
	return t, nil
}

// Find returns the index of the transition on a symbol in a sorted list, if any.
func Find(list []Transition, on cfg.Symbol) (int, bool) {
	return slices.BinarySearchFunc(list, on, func(t Transition, on cfg.Symbol) int { return cmp.Compare(t.On, on) })
}

// Next returns the state that a symbol leads to from s, if any.
func (t *Table) Next(s StateID, on cfg.Symbol) (StateID, bool) {
	list := t.States[s].Gotos
	if t.Grammar.IsToken(on) {
		list = t.States[s].Shifts
	}
	if i, ok := Find(list, on); ok {
		return list[i].To, true
	}
	return 0, false
}

// Rest returns the symbols of an item that are still to be read.
func (t *Table) Rest(item Item) []cfg.Symbol {
	return t.Grammar.Productions[item.Production].Right[item.Dot:]
}

// Show returns an item in the syntax of a spec.
func (t *Table) Show(item Item) string { return t.Grammar.Show(item.Production, int(item.Dot)) }
