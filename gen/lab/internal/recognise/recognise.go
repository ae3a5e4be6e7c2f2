// Package recognise finds out which words a grammar derives, and how.
package recognise

import (
	"slices"

	"github.com/gollex/gollex/gen/lab/internal/desk"
	"github.com/gollex/gollex/gen/lab/internal/finite"
	"github.com/gollex/gollex/gen/lab/internal/grammar"
	"github.com/gollex/gollex/gen/lab/internal/notation"
)

// Accepts reports whether a grammar derives a word of its terminals, by the best
// method that fits. The error is that of Search.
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
