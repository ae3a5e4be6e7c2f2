package lr

import (
	"slices"

	"github.com/bits-and-blooms/bitset"

	"github.com/gollex/gollex/gen/internal/cfg"
	"github.com/gollex/gollex/spec/model"
)

// Lookaheads holds the look-ahead of every item, as it was before conflicts were
// resolved. A parser needs only that of the complete items; the rest is for people.
type Lookaheads struct {
	table   *Table
	follow  []*bitset.BitSet   // for SLR, by symbol
	gotos   *follows           // otherwise
	kernels [][]*bitset.BitSet // by state, then by kernel item
}

// Lookaheads returns the look-aheads of a table that was made by a method.
func (t *Table) Lookaheads(method model.Method) *Lookaheads {
	if method == model.SLR {
		return &Lookaheads{table: t, follow: t.Grammar.Follow()}
	}
	g, whole := t.Grammar, t.unresolved()
	l := &Lookaheads{table: whole, gotos: whole.addLALRLookaheads()}
	for _, s := range t.States {
		l.kernels = append(l.kernels, g.NewTokenSets(len(s.Kernel)))
	}
	end := bitset.New(uint(g.Tokens)).Set(uint(cfg.EOF))
	for goal := range g.Goals {
		l.kernels[goal][0].InPlaceUnion(end)
		l.carry(StateID(goal), cfg.ProductionID(goal), end)
	}
	l.gotos.eachGoto(func(id gotoID, from StateID, move Transition) {
		for _, p := range g.Of[move.On] {
			l.carry(from, p, l.gotos.sets[id])
		}
	})
	return l
}

// unresolved returns the automaton with all its shifts, and with empty look-ahead sets.
func (t *Table) unresolved() *Table {
	whole := &Table{Grammar: t.Grammar}
	for _, s := range t.States {
		state := &State{Kernel: s.Kernel}
		whole.setMoves(state, slices.Concat(s.Shifts, s.Overruled, s.Gotos))
		for _, r := range s.Reductions {
			state.Reductions = append(state.Reductions, Reduction{r.Production, bitset.New(uint(t.Grammar.Tokens))})
		}
		whole.States = append(whole.States, state)
	}
	return whole
}

// carry adds tokens to the items that a production passes through from a state.
func (l *Lookaheads) carry(at StateID, p cfg.ProductionID, tokens *bitset.BitSet) {
	for i, symbol := range l.table.Grammar.Productions[p].Right {
		at, _ = l.table.Next(at, symbol)
		l.Of(at, Item{Production: p, Dot: int32(i + 1)}).InPlaceUnion(tokens)
	}
}

// Of returns the look-ahead of an item of a state. With SLR, whose items are those
// of LR(0), it is nil unless the item is complete.
func (l *Lookaheads) Of(id StateID, item Item) *bitset.BitSet {
	g := l.table.Grammar
	left := g.Productions[item.Production].Left
	switch {
	case l.follow != nil && len(g.Rest(item)) > 0:
		return nil
	case l.follow != nil:
		return l.follow[left]
	case item.Dot == 0 && !g.IsGoal(item.Production):
		return l.gotos.sets[l.gotos.id(id, left)]
	}
	return l.kernels[id][slices.Index(l.table.States[id].Kernel, item)]
}
