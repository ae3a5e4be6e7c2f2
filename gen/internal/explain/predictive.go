package explain

import (
	"fmt"
	"slices"

	"github.com/gollex/gollex/gen/internal/cfg"
	"github.com/gollex/gollex/gen/internal/ll"
	"github.com/gollex/gollex/spec/model"
	"github.com/gollex/gollex/spec/source"
)

// Predictive reports the conflicts of an LL table.
func Predictive(t *ll.Table, build Builder) (report source.Diagnostics) {
	if len(t.Conflicts) == 0 {
		return nil
	}
	g := t.Grammar
	advice := "to mend it, write the rules that they start with out in place, so that their common start can be factored"
	if table := build(model.LALR); table != nil && len(table.Conflicts) == 0 {
		advice += "; or use %method lalr, which has no conflict here"
	}
	type cause struct{ winner, loser source.Span }
	seen := map[cause]bool{}
	for _, c := range t.Conflicts {
		var tokens []cfg.Symbol
		for token := range c.Tokens.EachSet() {
			tokens = append(tokens, cfg.Symbol(token))
		}
		rule := t.Nodes[c.Node].Rule
		winner, winnerAt := describeBranch(g, rule, c.Winner)
		loser, loserAt := describeBranch(g, rule, c.Loser)
		if seen[cause{winnerAt, loserAt}] {
			continue
		}
		seen[cause{winnerAt, loserAt}] = true
		report.Errorf(winnerAt, "rule %s is not LL(1): two alternatives can go on with %s", g.Name(rule), listTokens(g, tokens))
		report.Notef("%s  (%s)", winner, winnerAt)
		report.Notef("%s  (%s)", loser, loserAt)
		if op := c.Loser.Steps[0].Op; op == ll.Reduce || op == ll.Return {
			report.Notef("the second ends here, and the same token can follow it; to go on with the first, give precedence to both or allow for it with %%expect")
		} else {
			report.Notef("%s", advice)
		}
	}
	return report
}

func describeBranch(g *cfg.Grammar, rule cfg.Symbol, b *ll.Branch) (string, source.Span) {
	if b.Steps[0].Op == ll.Return {
		return fmt.Sprintf("the end of %s", g.Name(rule)), g.Rule(rule).Span
	}
	p := g.Productions[b.Item.Production]
	if p.Model.Rule.Origin == model.Written {
		return g.Show(b.Item.Production, int(b.Item.Dot)), p.Model.Span
	}
	words := slices.Insert(slices.Clone(p.Right), int(b.Item.Dot), Dot)
	if p.Right != nil && words[0] == p.Left {
		words = words[1:]
	}
	return fmt.Sprintf("within %s: %s", g.Name(p.Left), (&drawer{Grammar: g}).words(words, g.Name)), p.Model.Span
}
