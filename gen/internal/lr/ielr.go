package lr

import (
	"fmt"
	"slices"

	"github.com/bits-and-blooms/bitset"

	"github.com/gollex/gollex/gen/internal/cfg"
	"github.com/gollex/gollex/spec/model"
)

// IELR(1) is from Denny and Malloy, "The IELR(1) algorithm for generating minimal
// LR(1) parser tables for non-LR(1) grammars with conflict resolution" (2010).
//
// A contest is a token on which an LALR state has several actions, whether or not
// precedence settles it. Going back from there, each state gets an annotation:
// which of its kernel items bring each reduction into the contest. Two copies of a
// state may merge unless some annotation gives them different winners.
//
// The paper's goto follows and follow kernel items are here a flow, which
// canonical LR(1) shares.

// A contest is between reductions, and perhaps a shift, on one token.
type contest struct {
	token      cfg.Symbol
	shift      bool
	reductions []cfg.ProductionID
}

// An annotation tells how a state's look-ahead decides a later contest.
type annotation struct {
	*contest
	// For each reduction, the kernel items that bring it in if they have the token
	// as look-ahead; or nil if it takes part whatever they have.
	bringers []*bitset.BitSet
}

// A winner is the index of a reduction in a contest, or one of these.
type winner int

const (
	noEntrant winner = -1 - iota
	theShift
	anError
)

// ielr is the splitRule of IELR(1).
type ielr struct {
	flows
	kernelTokens [][]*bitset.BitSet // by state and kernel item: its LALR look-ahead
	annotations  [][]annotation     // by state
	tracked      [][]*bitset.BitSet // by state and kernel item: the tokens that annotations ask about
	seen         map[string]bool
	work         []annotatedState
}

type annotatedState struct {
	state StateID
	annotation
}

func (t *Table) newIELR() *ielr {
	e := &ielr{
		flows:       flows{t, map[StateID]*flow{}},
		annotations: make([][]annotation, len(t.States)),
		tracked:     make([][]*bitset.BitSet, len(t.States)),
		seen:        map[string]bool{},
	}
	e.kernelTokens = t.addLALRLookaheads().kernelLookaheads()
	for id := range StateID(len(t.States)) {
		e.annotateContests(id)
	}
	for predecessors := t.Predecessors(); len(e.work) > 0; e.work = e.work[1:] {
		for _, from := range predecessors[e.work[0].state] {
			e.annotateBefore(from, e.work[0])
		}
	}
	return e
}

// kernelLookaheads returns the look-ahead of each kernel item of each state.
func (f *follows) kernelLookaheads() [][]*bitset.BitSet {
	g := f.Grammar
	sets := make([][]*bitset.BitSet, len(f.States))
	for id, s := range f.States {
		sets[id] = g.NewTokenSets(len(s.Kernel))
		if k := slices.IndexFunc(s.Kernel, func(item Item) bool { return g.IsGoal(item.Production) }); k >= 0 {
			sets[id][k].Set(uint(cfg.EOF))
		}
	}
	f.eachGoto(func(id gotoID, from StateID, move Transition) {
		for _, p := range g.Of[move.On] {
			at := from
			for i, symbol := range g.Productions[p].Right {
				at, _ = f.Next(at, symbol)
				sets[at][slices.Index(f.States[at].Kernel, Item{Production: p, Dot: int32(i + 1)})].InPlaceUnion(f.sets[id])
			}
		}
	})
	return sets
}

func (e *ielr) annotateContests(id StateID) {
	s := e.States[id]
	claimed, contested := e.decided(&State{Shifts: s.Shifts}), bitset.New(0)
	for _, r := range s.Reductions {
		contested.InPlaceUnion(r.On.Intersection(claimed))
		claimed.InPlaceUnion(r.On)
	}
	for token := range contested.EachSet() {
		a := annotation{contest: &contest{token: cfg.Symbol(token)}}
		_, a.shift = Find(s.Shifts, a.token)
		for _, r := range s.Reductions {
			if r.On.Test(token) {
				complete := Item{Production: r.Production, Dot: int32(len(e.Grammar.Productions[r.Production].Right))}
				a.reductions, a.bringers = append(a.reductions, r.Production), append(a.bringers, e.bringers(id, a.token, complete))
			}
		}
		e.annotate(id, a)
	}
}

// annotateBefore carries an annotation back to a predecessor of its state.
func (e *ielr) annotateBefore(from StateID, later annotatedState) {
	a := annotation{later.contest, make([]*bitset.BitSet, len(later.bringers))}
	for i, kernels := range later.bringers {
		if kernels == nil {
			continue
		}
		var items []Item
		for k := range kernels.EachSet() {
			item := e.States[later.state].Kernel[k]
			items = append(items, Item{Production: item.Production, Dot: item.Dot - 1})
		}
		a.bringers[i] = e.bringers(from, a.token, items...)
	}
	e.annotate(from, a)
}

// bringers returns the kernel items of a state that can give one of some items
// a token as look-ahead, or nil if one of those has it anyway.
func (e *ielr) bringers(id StateID, token cfg.Symbol, items ...Item) *bitset.BitSet {
	found := bitset.New(0)
	for _, item := range items {
		tokens, kernels := e.sources(id, item)
		if tokens != nil && tokens.Test(uint(token)) {
			return nil
		}
		for k := range kernels.EachSet() {
			if e.kernelTokens[id][k].Test(uint(token)) {
				found.Set(k)
			}
		}
	}
	return found
}

// annotate adds an annotation, unless it is known or no split could matter to it.
func (e *ielr) annotate(id StateID, a annotation) {
	if e.isStable(a) {
		return
	}
	key := fmt.Sprint(id, *a.contest, a.bringers)
	if e.seen[key] {
		return
	}
	e.seen[key] = true
	e.annotations[id], e.work = append(e.annotations[id], a), append(e.work, annotatedState{id, a})
	if e.tracked[id] == nil {
		e.tracked[id] = e.Grammar.NewTokenSets(len(e.States[id].Kernel))
	}
	for _, kernels := range a.bringers {
		if kernels != nil {
			for k := range kernels.EachSet() {
				e.tracked[id][k].Set(uint(a.token))
			}
		}
	}
}

// isStable reports whether a contest has the same winner whatever the look-ahead.
func (e *ielr) isStable(a annotation) bool {
	usual := e.winner(a, func(int) bool { return false })
	for i, kernels := range a.bringers {
		if kernels != nil && kernels.Any() && e.winner(a, func(j int) bool { return j == i }) != usual {
			return false
		}
	}
	return true
}

// winner resolves a contest as resolveState would. Of the reductions that may stay
// out, those take part for which brought is true.
func (e *ielr) winner(a annotation, brought func(int) bool) winner {
	holder := noEntrant
	if a.shift {
		holder = theShift
	}
	for i, p := range a.reductions {
		if a.bringers[i] != nil && !brought(i) {
			continue
		}
		verdict := model.Undecided
		if holder == theShift && !e.Grammar.IsGoal(p) {
			verdict = e.Grammar.Productions[p].Model.Precedence.Against(e.Grammar.Spec.Tokens[a.token].Precedence)
		}
		if verdict == model.NeitherWins {
			return anError
		}
		if holder == noEntrant || verdict == model.ReduceWins {
			return winner(i)
		}
	}
	return holder
}

func (e *ielr) track(core StateID, lookahead []*bitset.BitSet) bool {
	for k, tokens := range lookahead {
		tokens.InPlaceIntersection(e.tracked[core][k])
	}
	return e.tracked[core] != nil
}

func (*ielr) key([]*bitset.BitSet) string { return "" }

func (e *ielr) compatible(core StateID, one, other []*bitset.BitSet) bool {
	return !slices.ContainsFunc(e.annotations[core], func(a annotation) bool {
		x, y := e.winnerWith(a, one), e.winnerWith(a, other)
		return x != y && x != noEntrant && y != noEntrant
	})
}

func (e *ielr) winnerWith(a annotation, lookahead []*bitset.BitSet) winner {
	return e.winner(a, func(i int) bool {
		for k := range a.bringers[i].EachSet() {
			if lookahead[k].Test(uint(a.token)) {
				return true
			}
		}
		return false
	})
}
