package grammar

import (
	"cmp"

	"github.com/gollex/gollex/gen/lab/internal/notation"
	"github.com/gollex/gollex/spec/model"
)

// FromSpec returns the productions of a spec. A token with one spelling goes by that.
func FromSpec(s *model.Spec) *model.PhraseGrammar {
	g, taken, names := &model.PhraseGrammar{}, notation.Names{}, map[model.Symbol]string{}
	for _, t := range s.Tokens {
		names[t] = taken.Fresh(cmp.Or(t.Literal, t.Name))
	}
	for _, rule := range s.Grammar.Rules {
		names[rule] = taken.Fresh(rule.Name)
		g.Nonterminals = append(g.Nonterminals, names[rule])
	}
	for _, rule := range s.Grammar.Starts {
		g.Starts = append(g.Starts, model.Phrase{Symbols: []string{names[rule]}, Span: rule.Span})
	}
	used, known := map[model.Symbol]bool{}, map[string]bool{}
	for _, p := range s.Grammar.Productions {
		r := model.PhraseRule{Left: []string{names[p.Rule]}, Span: p.Span}
		for _, symbol := range p.Symbols {
			r.Right, used[symbol] = append(r.Right, names[symbol]), true
		}
		if text := notation.Rule(r); !known[text] {
			known[text], g.Rules = true, append(g.Rules, r)
		}
	}
	for _, t := range s.Tokens {
		if used[t] {
			g.Terminals = append(g.Terminals, names[t])
		}
	}
	return g
}
