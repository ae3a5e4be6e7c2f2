package native

import (
	"go/token"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/gollex/gollex/spec/internal/native/syntax"
	"github.com/gollex/gollex/spec/internal/suggest"
	"github.com/gollex/gollex/spec/model"
	"github.com/gollex/gollex/spec/source"
)

// A tokenTable finds tokens by name and by spelling.
type tokenTable struct {
	named    map[string]*model.Token
	spelled  map[string][]*model.Token // by the lower case of the spelling
	inMain   map[*model.Token]bool     // named tokens that mode main scans
	unnamed  []*model.Token            // literals that need a lexer rule
	declared bool                      // %token occurs
}

func newTokenTable() tokenTable {
	return tokenTable{
		named:   map[string]*model.Token{},
		spelled: map[string][]*model.Token{},
		inMain:  map[*model.Token]bool{},
	}
}

func (r *reader) addToken(t *model.Token) *model.Token {
	t.ID = model.TokenID(len(r.spec.Tokens))
	r.spec.Tokens = append(r.spec.Tokens, t)
	if t.Literal != "" {
		key := strings.ToLower(t.Literal)
		r.spelled[key] = append(r.spelled[key], t)
	}
	return t
}

// declareToken adds a token with a name.
func (r fileReader) declareToken(name syntax.Token, spelling literal) *model.Token {
	at := r.at(name)
	if first := r.named[name.Text]; first != nil {
		r.duplicate(name.Text, at, first.Span)
		return first
	}
	if !token.IsExported(name.Text) {
		r.Errorf(at, "the name of a token starts with an upper-case letter")
	}
	t := r.addToken(&model.Token{Name: name.Text, Literal: spelling.text, Caseless: spelling.caseless, Span: at})
	r.named[name.Text] = t
	return t
}

// A literal is the value of a quoted word.
type literal struct {
	text     string
	caseless bool
}

// unquote returns the value of a STRING. Its text is "" after an error.
func (r fileReader) unquote(word syntax.Token) literal {
	quoted, caseless := strings.CutSuffix(word.Text, "i")
	text, err := strconv.Unquote(quoted)
	switch {
	case strings.HasPrefix(quoted, "'"):
		r.Errorf(r.at(word), `a literal takes double quotes: "%s"`, quoted[1:len(quoted)-1])
		return literal{text: quoted[1 : len(quoted)-1]}
	case err != nil:
		r.Errorf(r.at(word), "invalid escape in %s: a literal is a Go string", quoted)
	case text == "":
		r.Errorf(r.at(word), "a literal cannot be empty")
	case !utf8.ValidString(text):
		r.Errorf(r.at(word), "%s is not UTF-8: patterns match code points, not bytes", quoted)
		return literal{}
	}
	return literal{text, caseless}
}

// findLiteral returns the token with a spelling, or nil. Of several, it is the
// one that mode main scans.
func (r *reader) findLiteral(l literal, at source.Span) *model.Token {
	candidates := r.spelled[strings.ToLower(l.text)]
	found := filter(candidates, func(t *model.Token) bool { return t.Caseless == l.caseless && (l.caseless || t.Literal == l.text) })
	if len(found) == 0 {
		found = filter(candidates, func(t *model.Token) bool { return t.Caseless })
	}
	if len(found) == 0 {
		return nil
	}
	if i := slices.IndexFunc(found, func(t *model.Token) bool { return r.inMain[t] }); i >= 0 {
		return found[i]
	}
	if len(found) > 1 {
		r.Errorf(at, "%q could be %s or %s: use the name", l.text, found[0], found[1])
	}
	return found[0]
}

// token returns the token that a NAME or STRING stands for, or nil after an
// error. A literal that is new becomes a token.
func (r fileReader) token(word syntax.Token) *model.Token {
	at := r.at(word)
	if word.Kind != syntax.STRING {
		if r.named[word.Text] == nil {
			r.Errorf(at, "undefined token %s%s", word.Text, suggest.Nearest(word.Text, maps.Keys(r.named)))
		}
		return r.named[word.Text]
	}
	l := r.unquote(word)
	if l.text == "" {
		return nil
	}
	t := r.findLiteral(l, at)
	if t == nil {
		t = r.addToken(&model.Token{Literal: l.text, Caseless: l.caseless, Span: at})
		r.unnamed = append(r.unnamed, t)
	}
	return t
}

// tokens is token for many words. It leaves out those in error.
func (r fileReader) tokens(words []syntax.Token) []*model.Token {
	var list []*model.Token
	for _, word := range words {
		if t := r.token(word); t != nil {
			list = append(list, t)
		}
	}
	return list
}

// finishLexer gives the unnamed literals their rules, and puts literals before
// patterns. A grammar of literals alone gets its scanner here.
func (r *reader) finishLexer() {
	if r.spec.Lexer == nil {
		if r.declared {
			return
		}
		r.spec.Lexer = &model.Lexer{Modes: []string{"main"}}
	}
	lexer := r.spec.Lexer
	for _, t := range r.unnamed {
		lexer.Rules = append(lexer.Rules, &model.LexerRule{
			Name: t.String(), Span: t.Span, Modes: []model.ModeID{model.MainMode}, Token: t,
			Pattern: literalPattern(literal{t.Literal, t.Caseless}), Literal: t.Literal, Caseless: t.Caseless,
		})
	}
	lexer.Rules = append(
		filter(lexer.Rules, func(rule *model.LexerRule) bool { return rule.Literal != "" }),
		filter(lexer.Rules, func(rule *model.LexerRule) bool { return rule.Literal == "" })...)
}

// filter returns the elements of list for which keep is true.
func filter[T any](list []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(list), func(element T) bool { return !keep(element) })
}
