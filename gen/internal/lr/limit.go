package lr

import (
	"slices"

	"github.com/gollex/gollex/gen/internal/cfg"
)

// entriesPerState is how many items or moves of a state count as one more state,
// so that the limit bounds memory too. Most states have fewer.
const entriesPerState = 128

// A TooLarge is the error for an automaton that passed its limit on states.
type TooLarge struct {
	Rule cfg.Symbol // the one with the most kernel items so far
}

func (TooLarge) Error() string { return "too many states" }

// tooLarge blames a rule, given how many copies each state has.
func (t *Table) tooLarge(copies func(StateID) int) error {
	items := make([]int, t.Grammar.Symbols())
	for id, s := range t.States {
		for _, item := range s.Kernel {
			items[t.Grammar.Productions[item.Production].Left] += copies(StateID(id))
		}
	}
	rules := items[t.Grammar.Tokens : t.Grammar.Symbols()-t.Grammar.Goals]
	return TooLarge{cfg.Symbol(t.Grammar.Tokens + slices.Index(rules, slices.Max(rules)))}
}

// excess returns what a state counts for beyond one. A goto has a set of tokens.
func (t *Table) excess(s *State, items int) int {
	const wordsPerSet = 6 // before its bits
	return (items + len(s.Gotos)*(wordsPerSet+t.Grammar.Tokens/64)) / entriesPerState
}
