package native

import (
	"slices"

	"github.com/gollex/gollex/spec/internal/native/syntax"
	"github.com/gollex/gollex/spec/model"
)

// checkUse warns of rules that no start rule leads to, and of tokens that no
// rule names.
func (r *grammarReader) checkUse() {
	if len(r.grammar.Starts) == 0 {
		return
	}
	reached := map[*syntax.Rule]bool{}
	for rule := range reachable(r.grammar.Starts) {
		if int(rule.ID) < len(r.bodies) {
			reached[r.bodies[rule.ID].decl] = true
		}
	}
	for _, decl := range r.inOrder {
		if !reached[decl] {
			r.Warnf(r.at(decl.Name), "rule %s is never used", decl.Name.Text)
		}
	}
	used := map[model.Symbol]bool{}
	for _, p := range r.grammar.Productions {
		for _, symbol := range p.Symbols {
			used[symbol] = true
		}
	}
	for _, t := range r.spec.Tokens[model.Illegal+1:] {
		if !used[t] && !r.isHidden(t) {
			r.Warnf(t.Span, "token %s is never used", t)
		}
	}
}

func reachable(starts []*model.Rule) map[*model.Rule]bool {
	reached := map[*model.Rule]bool{}
	for work := slices.Clone(starts); len(work) > 0; work = work[1:] {
		if reached[work[0]] {
			continue
		}
		reached[work[0]] = true
		for _, p := range work[0].Productions {
			for _, symbol := range p.Symbols {
				if rule, ok := symbol.(*model.Rule); ok {
					work = append(work, rule)
				}
			}
		}
	}
	return reached
}

// isHidden reports whether the parser may never see a token, because its rule
// skips it or has an action that could.
func (r *grammarReader) isHidden(t *model.Token) bool {
	if r.lexer == nil {
		return false
	}
	def := r.lexer.definitions[t.Name]
	return def != nil && (def.tree.Action != nil || def.skips())
}

// isSkipped reports whether the parser can never see a token.
func (r *grammarReader) isSkipped(t *model.Token) bool {
	if !r.isHidden(t) || r.lexer.hasActions() {
		return false
	}
	return !slices.ContainsFunc(r.lexer.lexer.Rules, func(rule *model.LexerRule) bool { return rule.Token == t && !rule.Skip })
}

func (d *definition) skips() bool {
	return slices.ContainsFunc(d.tree.Commands, func(c *syntax.Command) bool { return c.Verb.Text == "skip" })
}
