package yacc

import (
	"maps"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/gollex/gollex/spec/internal/suggest"
	"github.com/gollex/gollex/spec/internal/yacc/syntax"
	"github.com/gollex/gollex/spec/model"
)

func (r *reader) addToken(t *model.Token, spelling string, number int) *model.Token {
	t.ID = model.TokenID(len(r.spec.Tokens))
	r.spec.Tokens = append(r.spec.Tokens, t)
	r.yacc.Spellings, r.yacc.Numbers = append(r.yacc.Spellings, spelling), append(r.yacc.Numbers, number)
	return t
}

// unquote returns the text of a literal in either kind of quotes, or "" after an error.
func (r *reader) unquote(word syntax.Token) string {
	quote, rest := word.Text[0], word.Text[1:len(word.Text)-1]
	var text strings.Builder
	for rest != "" {
		if len(rest) > 1 && rest[0] == '\\' && strings.Contains(`'"`, rest[1:2]) {
			text.WriteByte(rest[1])
			rest = rest[2:]
			continue
		}
		if c, size := utf8.DecodeRuneInString(rest); c == utf8.RuneError && size == 1 {
			end := word.Pos + len(word.Text) - 1
			r.Errorf(r.file.Span(end-len(rest), end), "the literal is not UTF-8")
			return ""
		}
		c, _, tail, err := strconv.UnquoteChar(rest, quote)
		if err != nil {
			r.Errorf(r.at(word), "invalid escape in %s", word.Text)
			return ""
		}
		text.WriteRune(c)
		rest = tail
	}
	if text.Len() == 0 || text.String() == "\x00" {
		r.Errorf(r.at(word), "%s cannot be a token, since 0 is the end of input", word.Text)
		return ""
	}
	return text.String()
}

// keyOf returns the key of a word in r.tokens. Only Bison tells '+' from "+".
func (r *reader) keyOf(word syntax.Token) string {
	switch {
	case word.Kind != syntax.LITERAL:
		return word.Text
	case r.isBison:
		return word.Text[:1] + r.unquote(word)
	}
	return "'" + r.unquote(word)
}

// token returns the token for a name or a literal, which it adds if it is new.
func (r *reader) token(word syntax.Token) *model.Token {
	key := r.keyOf(word)
	if r.tokens[key] != nil {
		return r.tokens[key]
	}
	t, number := &model.Token{Name: word.Text, Span: r.at(word)}, r.next
	if word.Kind == syntax.LITERAL {
		t.Name, t.Literal = "", key[1:]
	}
	if c, size := utf8.DecodeRuneInString(t.Literal); size > 0 && size == len(t.Literal) {
		number = int(c)
	} else if r.next++; t.Literal != "" {
		r.yacc.Faults.Errorf(t.Span, "%s is longer than one character; declare it with %%token NAME %[1]s", word.Text)
	}
	r.tokens[key] = r.addToken(t, word.Text, number)
	return t
}

// symbol returns the token or rule for a word, or nil after an error.
func (r *reader) symbol(word syntax.Token) model.Symbol {
	switch {
	case word.Kind == syntax.LITERAL || r.tokens[word.Text] != nil:
		return r.token(word)
	case r.rules[word.Text] != nil:
		return r.rules[word.Text]
	}
	r.Errorf(r.at(word), "undefined symbol %s%s", word.Text, suggest.Nearest(word.Text, maps.Keys(r.rules), maps.Keys(r.tokens)))
	return nil
}

func (r *reader) setTag(symbol model.Symbol, tag string, word syntax.Token) {
	if old := r.yacc.Tags[symbol]; tag != "" && old != "" && old != tag {
		r.Errorf(r.at(word), "%s has the type <%s> already", word.Text, old)
	} else if tag != "" {
		r.yacc.Tags[symbol] = tag
	}
}

func (r *reader) checkNumbers() {
	holders := map[int]model.TokenID{}
	for _, t := range r.spec.Tokens {
		number := r.yacc.Numbers[t.ID]
		if other, taken := holders[number]; taken {
			r.yacc.Faults.Errorf(t.Span, "%s has the number %d, and so has %s", r.yacc.Spellings[t.ID], number, r.yacc.Spellings[other])
		}
		holders[number] = t.ID
	}
}
