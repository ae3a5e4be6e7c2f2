package regex

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/gollex/gollex/gen/lab/internal/desk"
	"github.com/gollex/gollex/gen/lab/internal/finite"
	"github.com/gollex/gollex/gen/lab/internal/notation"
	"github.com/gollex/gollex/spec/model"
)

// Write returns an expression, without slashes, for the language of an acceptor.
//
// Its length depends much on the automaton and on the order of its states. So
// this tries a few of each, and keeps the shortest result.
func Write(d *desk.Desk, a *model.Automaton) string {
	plans := plansFor(d, a)
	best, shortest := plans[0], ""
	for _, p := range plans {
		aside := d.Aside()
		aside.Steps /= len(plans)
		if shortest != "" { // give up soon on what will be no shorter
			aside.Size = min(aside.Size, 4*len(shortest)+100)
		}
		var text string
		if desk.Try(func() { text = p.solve(aside) }) == nil && (shortest == "" || len(text) < len(shortest)) {
			best, shortest = p, text
		}
	}
	if shortest != "" && !d.Showing() {
		return shortest
	}
	return best.solve(d) // with all the steps, and with the board
}

// A plan is an automaton without ε-moves, and a numbering of its states.
type plan struct {
	*model.Automaton
	order []int
}

// plansFor offers the automaton as given, the minimal DFA, and the mirror image of
// the minimal DFA of the reversal, which suits words that are known by their ends.
func plansFor(d *desk.Desk, a *model.Automaton) []plan {
	given := finite.Trim(finite.NoEpsilon(d.Aside(), a))
	plans := []plan{{given, ranked(given, finalsFirst)}, {given, ranked(given, fewestPaths)}}
	backward := func(d *desk.Desk, a *model.Automaton) *model.Automaton {
		return finite.Reverse(d, finite.Minimal(d, finite.Reverse(d, a)))
	}
	for _, shrink := range []func(*desk.Desk, *model.Automaton) *model.Automaton{finite.Minimal, backward} {
		aside := d.Aside()
		aside.States = min(aside.States, 8*len(given.States)+8) // a DFA much larger than that is no help
		var small *model.Automaton
		if desk.Try(func() { small = finite.Trim(shrink(aside, given)) }) == nil && len(small.States) <= len(given.States) {
			plans = append(plans, plan{small, ranked(small, fewestPaths)}, plan{small, ranked(small, lastFirst)})
		}
	}
	return plans
}

// ranked returns the states of an automaton by rising rank.
func ranked(a *model.Automaton, rank func(*model.Automaton) []int) []int {
	ranks, order := rank(a), make([]int, len(a.States))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(ranks[i], ranks[j]) })
	return order
}

// finalsFirst is the textbook's order: the start set of the grammar comes first.
func finalsFirst(a *model.Automaton) []int {
	ranks := make([]int, len(a.States))
	for i, s := range a.States {
		if !s.Final {
			ranks[i] = 1
		}
	}
	return ranks
}

func lastFirst(a *model.Automaton) []int {
	ranks := make([]int, len(a.States))
	for i := range ranks {
		ranks[i] = -i
	}
	return ranks
}

// fewestPaths ranks a state by the pairs of a way in and a way out.
func fewestPaths(a *model.Automaton) []int {
	in, out := make([]int, len(a.States)), make([]int, len(a.States))
	seen := map[[2]int]bool{}
	for _, m := range a.Moves {
		if pair := [2]int{m.From, m.To}; m.From != m.To && !seen[pair] {
			seen[pair] = true
			in[m.To]++
			out[m.From]++
		}
	}
	for i, s := range a.States {
		if s.Start {
			in[i]++
		}
		if s.Final {
			out[i]++
		}
		in[i] *= out[i]
	}
	return in
}

// paths holds L(i,j,k) for one k: the words that lead from the i-th state to the
// j-th through none but the first k.
type paths struct {
	algebra
	states []model.State // in the order of the plan
	words  [][]*expr
	whole  bool // keep up even the entries that the result does not need
}

// mostShownWhole is the most states for which the board gets every entry.
const mostShownWhole = 4

func (p plan) solve(d *desk.Desk) string {
	l := p.direct(d)
	d.Stage("L(i,j,k) has the words that lead from state i to state j, through no state above k")
	d.Note("L(i,j,k) = L(i,j,k-1) | L(i,k,k-1) L(k,k,k-1)* L(k,j,k-1)")
	for i, s := range l.states {
		d.Note("state %d is %s", i+1, notation.Symbol(s.Name))
	}
	table := d.Table("k", "i", "j", "L(i,j,k)")
	for k := range l.states {
		l.show(table, k)
		l.allow(k)
	}
	l.show(table, len(l.states))
	table.Show()
	d.Stage("Join L(i,j,%d) for each start state i and final state j", len(l.states))
	var results []*expr
	for i, from := range l.states {
		for j, to := range l.states {
			if from.Start && to.Final {
				results = append(results, l.words[i][j])
			}
		}
	}
	return l.choice(results...).text
}

// direct returns L(i,j,0).
func (p plan) direct(d *desk.Desk) *paths {
	n := len(p.order)
	d.Spend(4 * n * n)
	l := &paths{algebra: algebra{d}, whole: d.Showing() && n <= mostShownWhole}
	place := make([]int, n)
	for i, s := range p.order {
		place[s], l.states = i, append(l.states, p.States[s])
		l.words = append(l.words, slices.Repeat([]*expr{nothing}, n))
		l.words[i][i] = empty
	}
	for _, m := range p.Moves {
		cell := &l.words[place[m.From]][place[m.To]]
		*cell = l.choice(*cell, symbol(m.On))
	}
	return l
}

// needs reports whether the result depends on an entry, once k states are allowed.
func (l *paths) needs(i, j, k int) bool {
	return l.whole || (i >= k || l.states[i].Start) && (j >= k || l.states[j].Final)
}

// allow lets the paths go through the state with index k as well.
func (l *paths) allow(k int) {
	loop, onward := l.star(l.words[k][k]), slices.Clone(l.words[k])
	for i, row := range l.words {
		toward := row[k]
		if toward == nothing {
			continue
		}
		for j := range row {
			switch l.Spend(1); {
			case onward[j] == nothing || !l.needs(i, j, k+1):
			case i == k && j == k:
				row[j] = loop
			case i == k:
				row[j] = l.sequence(loop, onward[j])
			case j == k:
				row[j] = l.sequence(toward, loop)
			default:
				row[j] = l.choice(row[j], l.sequence(toward, loop, onward[j]))
			}
		}
	}
}

func (l *paths) show(table *desk.Table, k int) {
	if !l.Showing() {
		return
	}
	l.Spend(len(l.words) * len(l.words))
	for i, row := range l.words {
		for j, x := range row {
			if l.whole || x != nothing && x != empty && l.needs(i, j, k) {
				table.Add(func() []string { return []string{strconv.Itoa(k), strconv.Itoa(i + 1), strconv.Itoa(j + 1), x.text} })
			}
		}
	}
}
