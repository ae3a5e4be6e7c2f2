// Package recognise finds out which words a grammar derives, and how.
package recognise

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/bits-and-blooms/bitset"

	"github.com/gollex/gollex/gen/lab/internal/desk"
	"github.com/gollex/gollex/gen/lab/internal/finite"
	"github.com/gollex/gollex/gen/lab/internal/grammar"
	"github.com/gollex/gollex/gen/lab/internal/notation"
)

// Accepts reports whether a grammar derives a word of its terminals, by the best
// method that fits. The error is an *Unfinished.
func Accepts(d *desk.Desk, g *grammar.Grammar, word []string) (bool, error) {
	switch {
	case g.NotBackwardDeterministic() == nil:
		d.Stage("The grammar is backward deterministic: reduce the word from the left")
		return finite.Accepts(d, finite.FromGrammar(d.Aside(), g), word), nil
	case g.NotForwardDeterministic() == nil:
		return byStack(d, g, word), nil
	case g.NotLinear() == nil:
		d.Stage("The grammar is regular: scan the word, with the set construction done on the way")
		return finite.Accepts(d, finite.FromGrammar(d.Aside(), g), word), nil
	case g.NotContextFree() == nil:
		return byCYK(d, g, word), nil
	}
	derivation, err := Search(d, g, word)
	return derivation != nil, err
}

// byStack runs a forward-deterministic grammar.
func byStack(d *desk.Desk, g *grammar.Grammar, word []string) bool {
	d.Stage("The grammar is forward deterministic: the next symbol picks the rule")
	rights, table := g.Rights(), d.Table("stack", "input")
	defer table.Show()
	stack := slices.Clone(g.Starts[0].Symbols) // with its top at the end
	show := func() []string {
		top := slices.Clone(stack[max(0, len(stack)-notation.Briefly-1):])
		slices.Reverse(top)
		return []string{notation.Brief(top), notation.Brief(word)}
	}
	for table.Add(show); len(stack) > 0 && len(word) > 0; table.Add(show) {
		choices := rights[stack[len(stack)-1]]
		i := slices.IndexFunc(choices, func(right []string) bool { return right[0] == word[0] })
		if i < 0 {
			return false
		}
		d.Spend(i + len(choices[i]))
		stack = append(stack[:len(stack)-1], choices[i]...)
		slices.Reverse(stack[len(stack)-len(choices[i]):])
		for table.Add(show); len(stack) > 0 && len(word) > 0 && stack[len(stack)-1] == word[0]; {
			stack, word = stack[:len(stack)-1], word[1:]
		}
	}
	return len(stack) == 0 && len(word) == 0
}

// A normal is a grammar in Chomsky normal form, with its nonterminals numbered.
type normal struct {
	*grammar.Grammar
	pairs    [][][2]int // by nonterminal: the right sides B C
	letters  [][]string // by nonterminal: the right sides a
	starts   []int
	hasEmpty bool
}

func normalise(d *desk.Desk, g *grammar.Grammar) *normal {
	g = grammar.ForRecognition(d.Aside(), g)
	n := &normal{Grammar: g, pairs: make([][][2]int, len(g.Nonterminals)), letters: make([][]string, len(g.Nonterminals))}
	index := map[string]int{}
	for i, name := range g.Nonterminals {
		index[name] = i
	}
	for _, r := range g.Rules {
		if left := index[r.Left[0]]; len(r.Right) == 1 {
			n.letters[left] = append(n.letters[left], r.Right[0])
		} else {
			n.pairs[left] = append(n.pairs[left], [2]int{index[r.Right[0]], index[r.Right[1]]})
		}
	}
	for _, start := range g.Starts {
		if len(start.Symbols) == 0 {
			n.hasEmpty = true
		} else {
			n.starts = append(n.starts, index[start.Symbols[0]])
		}
	}
	return n
}

// A triangle records which nonterminals derive which parts of a word. It has each
// fact twice, so that one intersection tries all the ways to split a part.
type triangle struct {
	ends, starts [][]bitset.BitSet // by nonterminal, then by the place at the other end
}

// byCYK is the algorithm of Cocke, Younger and Kasami.
func byCYK(d *desk.Desk, g *grammar.Grammar, word []string) bool {
	n := normalise(d, g)
	d.Stage("The grammar is context-free: use CYK on its normal form")
	d.Note("%s", n.Grammar)
	if len(word) == 0 {
		return n.hasEmpty
	}
	const placesPerStep = 512
	d.Spend(len(n.Rules) * len(word) * (len(word) + desk.EntryCost) / 2 * (1 + len(word)/placesPerStep))
	var t triangle
	for range n.Nonterminals {
		t.ends, t.starts = append(t.ends, make([]bitset.BitSet, len(word)+1)), append(t.starts, make([]bitset.BitSet, len(word)+1))
	}
	for length := 1; length <= len(word); length++ {
		for i, j := 0, length; j <= len(word); i, j = i+1, j+1 {
			for a := range n.Nonterminals {
				if length == 1 && slices.Contains(n.letters[a], word[i]) || t.splits(n.pairs[a], i, j) {
					t.ends[a][i].Set(uint(j))
					t.starts[a][j].Set(uint(i))
				}
			}
		}
	}
	t.show(d, n, word)
	return slices.ContainsFunc(n.starts, func(a int) bool { return t.ends[a][0].Test(uint(len(word))) })
}

// splits reports whether some B C derives the part from i to j.
func (t *triangle) splits(pairs [][2]int, i, j int) bool {
	return slices.ContainsFunc(pairs, func(p [2]int) bool { return t.ends[p[0]][i].IntersectionCardinality(&t.starts[p[1]][j]) > 0 })
}

func (t *triangle) show(d *desk.Desk, n *normal, word []string) {
	d.Stage("What derives the part of each length that starts at each symbol")
	columns := []string{"length"}
	for _, symbol := range word {
		columns = append(columns, notation.Symbol(symbol))
	}
	table := d.Table(columns...)
	for length := 1; length <= len(word); length++ {
		table.Add(func() []string {
			row := []string{strconv.Itoa(length)}
			for i := 0; i+length <= len(word); i++ {
				var names []string
				for a, name := range n.Nonterminals {
					if t.ends[a][i].Test(uint(i + length)) {
						names = append(names, name)
					}
				}
				row = append(row, notation.Set(names))
			}
			return row
		})
	}
	table.Show()
}

// Unfinished is the error of a search in a grammar of type 0 that ran out of steps.
type Unfinished struct {
	Strings int // that it derived
	Longest int // of those that it rewrote
}

func (u *Unfinished) Error() string {
	return fmt.Sprintf("the grammar is of type 0, and the search stopped after %d strings of up to %d symbols; raise --max-steps to go on", u.Strings, u.Longest)
}
