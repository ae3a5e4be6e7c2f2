package yacc

import (
	"fmt"
	"slices"

	"github.com/gollex/gollex/spec/internal/yacc/syntax"
	"github.com/gollex/gollex/spec/model"
	"github.com/gollex/gollex/spec/source"
)

func (r *reader) readRules(trees []*syntax.Rule) {
	for _, tree := range trees {
		if name := tree.Name.Text; r.rules[name] == nil {
			r.rules[name] = r.newRule(name, r.at(tree.Name))
		}
		if r.tokens[tree.Name.Text] != nil {
			r.Errorf(r.at(tree.Name), "%s is a token, and so cannot have a rule", tree.Name.Text)
		}
	}
	r.grammar.Starts = []*model.Rule{r.rules[trees[0].Name.Text]}
	for _, tree := range trees {
		if !tree.Reference.Missing() {
			r.unsupported(tree.Reference)
		}
		for _, alternative := range append([]*syntax.Alternative{tree.First}, tree.More...) {
			r.readAlternative(r.rules[tree.Name.Text], alternative)
		}
	}
}

func (r *reader) newRule(name string, at source.Span) *model.Rule {
	rule := &model.Rule{ID: model.RuleID(len(r.grammar.Rules)), Name: name, Span: at}
	r.grammar.Rules = append(r.grammar.Rules, rule)
	return rule
}

func (r *reader) add(p *model.Production, action *model.YaccAction) {
	p.Rule.Productions = append(p.Rule.Productions, p)
	r.grammar.Productions = append(r.grammar.Productions, p)
	if action != nil {
		r.yacc.Actions[p] = action
	}
}

// readAlternative adds a production. An action that is not at its end becomes an
// empty rule, whose production comes first.
func (r *reader) readAlternative(rule *model.Rule, tree *syntax.Alternative) {
	p := &model.Production{Rule: rule, Span: r.file.Span(tree.Span.Start, tree.Span.End)}
	var action *model.YaccAction
	closeAction := func() {
		if action != nil {
			inner := r.newRule(fmt.Sprint("$$", len(r.grammar.Productions)+1), action.Span)
			r.add(&model.Production{Rule: inner, Span: action.Span}, action)
			p.Symbols, action = append(p.Symbols, inner), nil
		}
	}
	takesOperand := false
	for _, part := range tree.Parts {
		switch part := part.(type) {
		case *syntax.Code:
			closeAction()
			action = &model.YaccAction{Code: r.inside(part), Rule: rule, Symbols: slices.Clone(p.Symbols)}
		case *syntax.Prec:
			if t, ok := r.symbol(part.Symbol).(*model.Token); ok {
				p.Precedence = t.Precedence
			} else if r.rules[part.Symbol.Text] != nil {
				r.Errorf(r.at(part.Symbol), "%%prec takes a token, but %s is a rule", part.Symbol.Text)
			}
		case *syntax.Word:
			if !isSymbol(part.Word) {
				takesOperand = r.readMarker(part.Word, takesOperand)
				continue
			}
			closeAction()
			r.addSymbol(p, part.Word)
		}
	}
	r.add(p, action)
}

func (r *reader) addSymbol(p *model.Production, word syntax.Token) {
	symbol := r.symbol(word)
	if symbol == nil {
		symbol = r.spec.Tokens[model.Illegal]
	}
	if t, ok := symbol.(*model.Token); ok {
		if p.Precedence = t.Precedence; t.ID == model.EOF {
			r.Errorf(r.at(word), "%s is the end of input, which a rule cannot name", word.Text)
		}
	}
	p.Symbols = append(p.Symbols, symbol)
}

// readMarker handles a word of an alternative that is no symbol, and reports
// whether the next belongs to it.
func (r *reader) readMarker(word syntax.Token, isOperand bool) (takesOperand bool) {
	switch {
	case isOperand, word.Text == "%empty", word.Text == "=":
	case word.Kind == syntax.REFERENCE, word.Kind == syntax.TAG:
		r.unsupported(word)
	case slices.Contains([]string{"%dprec", "%merge", "%expect", "%expect-rr"}, word.Text):
		r.unsupported(word)
		return true
	default:
		r.Errorf(r.at(word), "expected a symbol or an action, found %s", word.Text)
	}
	return false
}
