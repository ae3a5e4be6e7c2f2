package lr

import (
	"slices"

	"github.com/bits-and-blooms/bitset"

	"github.com/gollex/gollex/gen/internal/cfg"
	"github.com/gollex/gollex/spec/model"
)

// A Conflict is a reduction that lost its token by default, not by precedence.
type Conflict struct {
	State StateID
	Token cfg.Symbol
	Loser cfg.ProductionID
	Shift bool             // a shift won
	Rival cfg.ProductionID // otherwise, the reduction that won
}

// Count returns the number of conflicts of each kind.
func (t *Table) Count() (shiftReduce, reduceReduce int) {
	for _, c := range t.Conflicts {
		if c.Shift {
			shiftReduce++
		}
	}
	return shiftReduce, len(t.Conflicts) - shiftReduce
}

func (t *Table) resolve() {
	names := t.Grammar.SoftKeywords()
	for id := range StateID(len(t.States)) {
		if len(names) > 0 {
			t.resolveSoftly(id, names)
		} else {
			t.resolveState(id)
		}
	}
}

// decided returns the tokens for which a state has an action.
func (t *Table) decided(s *State) *bitset.BitSet {
	tokens := bitset.New(uint(t.Grammar.Tokens))
	for _, shift := range s.Shifts {
		tokens.Set(uint(shift.On))
	}
	for _, r := range s.Reductions {
		tokens.InPlaceUnion(r.On)
	}
	for _, token := range s.Forbidden {
		tokens.Set(uint(token))
	}
	return tokens
}

// resolveState leaves a state one action for each token. As in yacc, each
// reduction in turn challenges the action that holds the token so far.
func (t *Table) resolveState(id StateID) {
	s := t.States[id]
	if len(s.Reductions) == 0 {
		return
	}
	order := s.Reductions
	if t.likeGoyacc && len(order) > 1 {
		order = t.inItemOrder(s)
	}
	held := t.decided(&State{Shifts: s.Shifts})
	for i, r := range order {
		contested := r.On.Intersection(held)
		held.InPlaceUnion(r.On)
		for token := range contested.EachSet() {
			t.challenge(id, order[:i], r, cfg.Symbol(token))
		}
	}
}

// inItemOrder returns the reductions of a state in goyacc's order: those of the
// kernel by production, and then the empty ones as the closure comes to them.
func (t *Table) inItemOrder(s *State) (order []Reduction) {
	for _, item := range t.Closure(&State{Kernel: slices.SortedFunc(slices.Values(s.Kernel), compareItems)}, nil) {
		if len(t.Rest(item)) == 0 {
			order = append(order, s.Reductions[slices.IndexFunc(s.Reductions, func(r Reduction) bool { return r.Production == item.Production })])
		}
	}
	return order
}

// challenge settles whether a reduction gets a token, after some have had their turn.
func (t *Table) challenge(id StateID, earlier []Reduction, r Reduction, token cfg.Symbol) {
	s := t.States[id]
	if i := slices.IndexFunc(earlier, func(holder Reduction) bool { return holder.On.Test(uint(token)) }); i >= 0 {
		winner := earlier[i]
		if r.Production < winner.Production {
			winner, r = r, winner
		}
		r.On.Clear(uint(token))
		t.Conflicts = append(t.Conflicts, Conflict{State: id, Token: token, Loser: r.Production, Rival: winner.Production})
		return
	}
	shift, shifts := Find(s.Shifts, token)
	if !shifts && !t.likeGoyacc { // %nonassoc has made it an error; to goyacc, that is still a shift
		r.On.Clear(uint(token))
		return
	}
	verdict := t.Grammar.Judge(r.Production, token)
	r.On.SetTo(uint(token), verdict == model.ReduceWins)
	switch verdict {
	case model.Undecided:
		t.Conflicts = append(t.Conflicts, Conflict{State: id, Token: token, Loser: r.Production, Shift: true})
	case model.ReduceWins, model.NeitherWins:
		if shifts {
			s.Overruled = append(s.Overruled, s.Shifts[shift])
			s.Shifts = slices.Delete(s.Shifts, shift, shift+1)
		}
		if s.Forbidden = slices.DeleteFunc(s.Forbidden, func(other cfg.Symbol) bool { return other == token }); verdict == model.NeitherWins {
			s.Forbidden = append(s.Forbidden, token)
		}
	}
}
