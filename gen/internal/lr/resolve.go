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
	held := t.decided(&State{Shifts: s.Shifts})
	for i, r := range s.Reductions {
		contested := r.On.Intersection(held)
		held.InPlaceUnion(r.On)
		for token := range contested.EachSet() {
			t.challenge(id, i, cfg.Symbol(token))
		}
	}
}

// challenge settles whether the i-th reduction of a state gets a token.
func (t *Table) challenge(id StateID, i int, token cfg.Symbol) {
	s := t.States[id]
	r := s.Reductions[i]
	shift, shifts := Find(s.Shifts, token)
	if !shifts {
		r.On.Clear(uint(token))
		if j := slices.IndexFunc(s.Reductions[:i], func(r Reduction) bool { return r.On.Test(uint(token)) }); j >= 0 {
			t.Conflicts = append(t.Conflicts, Conflict{State: id, Token: token, Loser: r.Production, Rival: s.Reductions[j].Production})
		}
		return
	}
	verdict := t.Grammar.Judge(r.Production, token)
	if verdict == model.Undecided {
		t.Conflicts = append(t.Conflicts, Conflict{State: id, Token: token, Loser: r.Production, Shift: true})
	}
	if verdict != model.ReduceWins {
		r.On.Clear(uint(token))
	}
	if verdict == model.ReduceWins || verdict == model.NeitherWins {
		s.Overruled = append(s.Overruled, s.Shifts[shift])
		s.Shifts = slices.Delete(s.Shifts, shift, shift+1)
	}
	if verdict == model.NeitherWins {
		s.Forbidden = append(s.Forbidden, token)
	}
}
