package native

import (
	"maps"
	"slices"

	"github.com/gollex/gollex/spec/internal/native/syntax"
	"github.com/gollex/gollex/spec/internal/suggest"
	"github.com/gollex/gollex/spec/model"
	"github.com/gollex/gollex/spec/source"
)

var associativities = map[string]model.Assoc{
	"%left": model.Left, "%right": model.Right, "%nonassoc": model.NonAssoc, "%precedence": model.Unsettled,
}

// precedences holds the precedence lines of a grammar.
type precedences struct {
	levels []level
	marks  map[string]model.Precedence // words that are no tokens, but that %prec names
}

// A level is one precedence line.
type level struct {
	assoc model.Assoc
	words []syntax.Token
}

// rankTokens gives each word on a precedence line its level.
func (r *grammarReader) rankTokens() {
	r.marks = map[string]model.Precedence{}
	wanted := map[string]bool{}
	for _, decl := range r.inOrder {
		for _, alternative := range decl.Alternatives {
			wanted[alternative.Prec.Text] = true
		}
	}
	first := map[string]source.Span{}
	for i, level := range r.levels {
		for _, word := range level.words {
			name, precedence := word.Text, model.Precedence{Level: i + 1, Assoc: level.assoc, Span: r.at(word)}
			if r.existingToken(word) != nil || wanted[name] {
				r.grammar.Precedences = append(r.grammar.Precedences, precedence)
			}
			switch t := r.existingToken(word); {
			case t != nil:
				name, t.Precedence = t.String(), precedence
			case r.declarations[name] != nil:
				r.Errorf(r.at(word), "%s is a rule; only tokens and names for %%prec have a precedence", name)
			case wanted[name]:
				r.marks[name] = precedence
			default:
				r.Warnf(r.at(word), "%s occurs in no rule, so its precedence has no effect%s", name, suggest.Nearest(name, maps.Keys(r.named)))
			}
			if earlier, repeated := first[name]; repeated {
				r.duplicate("the precedence of "+word.Text, r.at(word), earlier)
			}
			first[name] = r.at(word)
		}
	}
}

// existingToken returns the token that a word stands for, or nil.
func (r *grammarReader) existingToken(word syntax.Token) *model.Token {
	if word.Kind == syntax.STRING {
		return r.findLiteral(r.unquote(word), r.at(word))
	}
	return r.named[word.Text]
}

// precedenceOf returns the precedence that %prec gives, or else that of the last token.
func (r *grammarReader) precedenceOf(prec syntax.Token, symbols []model.Symbol) model.Precedence {
	if prec.Text == "" {
		for _, symbol := range slices.Backward(symbols) {
			if t, ok := symbol.(*model.Token); ok {
				return t.Precedence
			}
		}
		return model.Precedence{}
	}
	precedence := r.marks[prec.Text]
	if t := r.existingToken(prec); t != nil {
		precedence = t.Precedence
	}
	if precedence.Level == 0 {
		r.Errorf(r.at(prec), "%s has no precedence; put it on a %%left, %%right, %%nonassoc or %%precedence line", prec.Text)
	}
	return precedence
}
