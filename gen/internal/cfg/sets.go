package cfg

import (
	"math"

	"github.com/bits-and-blooms/bitset"
)

// derivers tells, for each symbol, whether it derives a sentence: any sentence
// if withTokens is set, and otherwise the empty one.
func (g *Grammar) derivers(withTokens bool) []bool {
	derives := make([]bool, g.Symbols())
	lacking := make([]int, len(g.Productions)) // how many of its symbols are not known to
	uses := make([][]int, g.Symbols())
	var work []Symbol
	found := func(s Symbol) {
		if !derives[s] {
			derives[s] = true
			work = append(work, s)
		}
	}
	for s := Symbol(0); withTokens && g.IsToken(s); s++ {
		found(s)
	}
	for i, p := range g.Productions {
		for _, s := range p.Right {
			uses[s] = append(uses[s], i)
		}
		if lacking[i] = len(p.Right); lacking[i] == 0 {
			found(p.Left)
		}
	}
	for ; len(work) > 0; work = work[1:] {
		for _, i := range uses[work[0]] {
			if lacking[i]--; lacking[i] == 0 {
				found(g.Productions[i].Left)
			}
		}
	}
	return derives
}

// NewTokenSets returns n empty sets of tokens.
func (g *Grammar) NewTokenSets(n int) []*bitset.BitSet {
	sets := make([]*bitset.BitSet, n)
	for i := range sets {
		sets[i] = bitset.New(uint(g.Tokens))
	}
	return sets
}

func (g *Grammar) firstSets(withRenamed bool) []*bitset.BitSet {
	first := g.NewTokenSets(g.Symbols())
	for token := range g.Tokens {
		first[token].Set(uint(token))
	}
	startsWith := make([][]Symbol, g.Symbols())
	for id, p := range g.Productions {
		if !withRenamed && g.Renames(ProductionID(id)) {
			continue
		}
		for _, s := range p.Right {
			startsWith[p.Left] = append(startsWith[p.Left], s)
			if !g.Nullable[s] {
				break
			}
		}
	}
	Propagate(first, startsWith)
	return first
}

// AddLead adds to a set the tokens that lead a sequence of symbols, and reports
// whether the sequence can be empty.
func (g *Grammar) AddLead(set *bitset.BitSet, sequence []Symbol) (nullable bool) {
	for _, s := range sequence {
		if set.InPlaceUnion(g.Lead[s]); !g.Nullable[s] {
			return false
		}
	}
	return true
}

// Follow returns, for each symbol, the tokens that can come right after it.
func (g *Grammar) Follow() []*bitset.BitSet {
	follow := g.NewTokenSets(g.Symbols())
	ends := make([][]Symbol, g.Symbols()) // the rules that a symbol can end
	reached := g.Reachable()
	for id, p := range g.Productions {
		if g.IsGoal(ProductionID(id)) {
			follow[p.Left].Set(uint(EOF))
		}
		for i, s := range p.Right {
			if reached[p.Left] && g.AddLead(follow[s], p.Right[i+1:]) {
				ends[s] = append(ends[s], p.Left)
			}
		}
	}
	Propagate(follow, ends)
	return follow
}

// Reachable tells, for each symbol, whether a goal leads to it.
func (g *Grammar) Reachable() []bool {
	reached := make([]bool, g.Symbols())
	var work []Symbol
	for _, goal := range g.Productions[:g.Goals] {
		work = append(work, goal.Left)
	}
	for ; len(work) > 0; work = work[1:] {
		if !reached[work[0]] {
			reached[work[0]] = true
			for _, p := range g.Of[work[0]] {
				work = append(work, g.Productions[p].Right...)
			}
		}
	}
	return reached
}

// Closure returns, for each symbol, itself and all that a relation leads to from it.
func (g *Grammar) Closure(relation [][]Symbol) []*bitset.BitSet {
	sets := make([]*bitset.BitSet, g.Symbols())
	for s := range sets {
		sets[s] = bitset.New(0).Set(uint(s))
	}
	Propagate(sets, relation)
	return sets
}

// Propagate adds to each set all the sets that the relation leads to from it,
// in one pass. It is DeRemer and Pennello's "digraph": a depth-first search in
// which the members of a cycle end up with equal sets.
func Propagate[Node ~int32](sets []*bitset.BitSet, relation [][]Node) {
	const unseen, finished = 0, math.MaxInt
	low := make([]int, len(sets)) // the least depth on the stack that a node reaches
	var stack []Node
	var visit func(x Node)
	visit = func(x Node) {
		stack = append(stack, x)
		depth := len(stack)
		low[x] = depth
		for _, y := range relation[x] {
			if low[y] == unseen {
				visit(y)
			}
			low[x] = min(low[x], low[y])
			sets[x].InPlaceUnion(sets[y])
		}
		if low[x] == depth {
			for _, member := range stack[depth-1:] {
				low[member] = finished
				sets[member].InPlaceUnion(sets[x])
			}
			stack = stack[:depth-1]
		}
	}
	for x := range sets {
		if low[x] == unseen {
			visit(Node(x))
		}
	}
}
