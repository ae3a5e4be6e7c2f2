package lr

import (
	"slices"

	"github.com/bits-and-blooms/bitset"

	"github.com/gollex/gollex/gen/internal/cfg"
)

// Canonical LR(1) and IELR(1) both make copies of the LR(0) states, told apart by
// the look-ahead of their kernel items. They differ only in which tokens they
// track, and in when one copy may serve for two.

// A splitRule decides which copies a state needs.
type splitRule interface {
	// track removes from a kernel's look-ahead the tokens that do not matter. With
	// nil it asks whether any could.
	track(core StateID, lookahead []*bitset.BitSet) bool
	// key is equal for all look-aheads that may share a copy.
	key(lookahead []*bitset.BitSet) string
	// compatible reports whether two look-aheads with one key may share a copy.
	compatible(core StateID, a, b []*bitset.BitSet) bool
}

// A flow tells where the look-ahead of the items that a closure adds comes from.
type flow struct {
	tokens  []*bitset.BitSet // by goto of the state: what follows its rule within the state's items
	kernels []*bitset.BitSet // by goto: the kernel items whose look-ahead follows it too
}

// flows computes the flow of each state when it is first needed.
type flows struct {
	*Table
	known map[StateID]*flow
}

func (f flows) of(id StateID) *flow {
	if f.known[id] != nil {
		return f.known[id]
	}
	s, g := f.States[id], f.Grammar
	result := &flow{tokens: g.NewTokenSets(len(s.Gotos))}
	for range s.Gotos {
		result.kernels = append(result.kernels, bitset.New(uint(len(s.Kernel))))
	}
	ends := make([][]gotoID, len(s.Gotos))
	for i, item := range f.Closure(s, nil) {
		rest := f.Rest(item)
		if len(rest) == 0 || g.IsToken(rest[0]) {
			continue
		}
		inner, _ := Find(s.Gotos, rest[0])
		switch nullable := g.AddLead(result.tokens[inner], rest[1:]); {
		case nullable && i < len(s.Kernel):
			result.kernels[inner].Set(uint(i))
		case nullable:
			outer, _ := Find(s.Gotos, g.Productions[item.Production].Left)
			ends[inner] = append(ends[inner], gotoID(outer))
		}
	}
	cfg.Propagate(result.tokens, ends)
	cfg.Propagate(result.kernels, ends)
	f.known[id] = result
	return result
}

// sources returns what makes up the look-ahead of an item of a state: some tokens
// (or nil), and the look-ahead of some kernel items.
func (f flows) sources(id StateID, item Item) (tokens, kernels *bitset.BitSet) {
	if k := slices.Index(f.States[id].Kernel, item); k >= 0 {
		return nil, bitset.New(0).Set(uint(k))
	}
	i, _ := Find(f.States[id].Gotos, f.Grammar.Productions[item.Production].Left)
	return f.of(id).tokens[i], f.of(id).kernels[i]
}

// An isocore is a copy of an LR(0) state, its core.
type isocore struct {
	core      StateID
	lookahead []*bitset.BitSet // by kernel item; nil if nothing is tracked
	next      []*isocore       // for each of the core's moves, in the order of its items
	queued    bool
}

type splitter struct {
	flows
	rule   splitRule
	moves  [][]Transition // by core, in the order of its items
	copies map[copyKey][]*isocore
	work   []*isocore
	counts []int // by core: its copies
	size   int   // what all copies count for toward the limit
}

type copyKey struct {
	core StateID
	key  string
}

// split replaces the states of an LR(0) automaton with their copies.
func (t *Table) split(rule splitRule, limit int) error {
	s := &splitter{flows: flows{t, map[StateID]*flow{}}, rule: rule, copies: map[copyKey][]*isocore{}, counts: make([]int, len(t.States))}
	for _, state := range t.States {
		s.moves = append(s.moves, t.movesInOrder(state))
	}
	var starts []*isocore
	for goal := range StateID(t.Grammar.Goals) {
		end := t.Grammar.NewTokenSets(1)
		end[0].Set(uint(cfg.EOF))
		starts = append(starts, s.join(goal, end, nil))
	}
	for ; len(s.work) > 0; s.work = s.work[1:] {
		if s.size > limit {
			return t.tooLarge(func(core StateID) int { return s.counts[core] })
		}
		from := s.work[0]
		from.queued = false
		for i, move := range s.moves[from.core] {
			from.next[i] = s.join(move.To, s.lookaheadAfter(from, move.To), from.next[i])
		}
	}
	t.States = s.states(starts)
	return nil
}

func (t *Table) movesInOrder(s *State) (moves []Transition) {
	all, seen := slices.Concat(s.Shifts, s.Gotos), bitset.New(uint(t.Grammar.Symbols()))
	for _, item := range t.Closure(s, nil) {
		if rest := t.Rest(item); len(rest) > 0 && !seen.Test(uint(rest[0])) {
			i, _ := Find(all, rest[0])
			moves = append(moves, all[i])
			seen.Set(uint(rest[0]))
		}
	}
	return moves
}

// lookaheadAfter returns the tracked look-ahead that a move brings to a kernel.
func (s *splitter) lookaheadAfter(from *isocore, to StateID) []*bitset.BitSet {
	if !s.rule.track(to, nil) {
		return nil
	}
	lookahead := s.Grammar.NewTokenSets(len(s.States[to].Kernel))
	for i, item := range s.States[to].Kernel {
		tokens, kernels := s.sources(from.core, Item{Production: item.Production, Dot: item.Dot - 1})
		if tokens != nil {
			lookahead[i].InPlaceUnion(tokens)
		}
		for k := range kernels.EachSet() {
			if from.lookahead != nil {
				lookahead[i].InPlaceUnion(from.lookahead[k])
			}
		}
	}
	s.rule.track(to, lookahead)
	return lookahead
}

// join returns a copy of a state that takes in a look-ahead. It tries the copy
// that served so far, if any, first.
func (s *splitter) join(core StateID, lookahead []*bitset.BitSet, current *isocore) *isocore {
	key := copyKey{core, s.rule.key(lookahead)}
	fits := func(c *isocore) bool { return s.rule.compatible(core, c.lookahead, lookahead) }
	grew := false
	if current == nil || !fits(current) {
		i := slices.IndexFunc(s.copies[key], fits)
		if i < 0 {
			i, grew = len(s.copies[key]), true
			s.copies[key] = append(s.copies[key], &isocore{core: core, lookahead: lookahead, next: make([]*isocore, len(s.moves[core]))})
			s.counts[core]++
			s.size += 1 + s.excess(s.States[core], len(s.moves[core]))
		}
		current = s.copies[key][i]
	}
	for k, tokens := range lookahead {
		grew = grew || !current.lookahead[k].IsSuperSet(tokens)
		current.lookahead[k].InPlaceUnion(tokens)
	}
	if grew && !current.queued {
		current.queued, s.work = true, append(s.work, current)
	}
	return current
}

// states numbers the copies that can be reached, breadth first.
func (s *splitter) states(queue []*isocore) (states []*State) {
	ids := map[*isocore]StateID{}
	for id, start := range queue {
		ids[start] = StateID(id)
	}
	for i := 0; i < len(queue); i++ {
		var moves []Transition
		for j, next := range queue[i].next {
			if _, numbered := ids[next]; !numbered {
				ids[next], queue = StateID(len(queue)), append(queue, next)
			}
			moves = append(moves, Transition{s.moves[queue[i].core][j].On, ids[next]})
		}
		core := s.States[queue[i].core]
		state := &State{Kernel: core.Kernel}
		s.setMoves(state, moves)
		for _, r := range core.Reductions {
			state.Reductions = append(state.Reductions, Reduction{r.Production, bitset.New(uint(s.Grammar.Tokens))})
		}
		states = append(states, state)
	}
	return states
}
