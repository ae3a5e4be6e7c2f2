package yacc

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/gollex/gollex/spec/internal/suggest"
	"github.com/gollex/gollex/spec/internal/yacc/syntax"
	"github.com/gollex/gollex/spec/model"
)

// A directive is a declaration that starts with a percent sign.
type directive struct {
	name   syntax.Token
	words  []syntax.Token // without commas
	blocks []*syntax.Code
}

var associativities = map[string]model.Assoc{
	"%left": model.Left, "%right": model.Right, "%nonassoc": model.NonAssoc, "%binary": model.NonAssoc, "%precedence": model.Unsettled,
}

// foreign holds the directives of Bison and of goyacc's forks that change only
// the generated code. A grammar with them can be studied, but not generated.
var foreign = strings.Fields(`%struct %define %debug %defines %destructor %error-verbose %file-prefix %glr-parser
	%header %initial-action %language %lex-param %locations %name-prefix %no-lines %output %param %parse-param
	%printer %pure-parser %pure_parser %require %skeleton %token-table %verbose %yacc %no-default-prec`)

func (r *reader) declare(declarations []syntax.Declaration) {
	var directives []directive
	for _, declaration := range declarations {
		d := directive{}
		switch declaration := declaration.(type) {
		case *syntax.Prologue:
			d.name = declaration.Text
		case *syntax.Directive:
			d.name = declaration.Name
			for _, arg := range declaration.Args {
				if word, ok := arg.(*syntax.Word); !ok {
					d.blocks = append(d.blocks, arg.(*syntax.Code))
				} else if word.Word.Text != "," {
					d.words = append(d.words, word.Word)
				}
			}
		}
		directives = append(directives, d)
		r.isBison = r.isBison || slices.Contains(foreign, d.name.Text) || d.name.Text == "%token" && slices.ContainsFunc(d.words, r.isLongLiteral)
	}
	handlers := map[string]func(directive){
		"%token": r.declareTokens, "%term": r.declareTokens, "%type": r.declareTypes, "%nterm": r.declareTypes,
		"%start": r.declareStart, "%union": r.declareUnion, "%code": r.declareCode, "%error": r.declareMessage,
		"%expect": r.declareExpect, "%expect-rr": r.declareExpect,
	}
	for name := range associativities {
		handlers[name] = r.declareTokens
	}
	for _, d := range directives {
		switch name := d.name.Text; {
		case d.name.Kind == syntax.PROLOGUE:
			r.yacc.Prologue = append(r.yacc.Prologue, model.Code{Span: r.file.Span(d.name.Pos+2, d.name.Pos+len(name)-2)})
		case handlers[name] != nil:
			handlers[name](d)
		case slices.Contains(foreign, name):
			r.unsupported(d.name)
		default:
			r.Errorf(r.at(d.name), "unknown directive %s%s", name, suggest.Nearest(name, maps.Keys(handlers)))
		}
	}
}

func (r *reader) isLongLiteral(word syntax.Token) bool {
	return word.Kind == syntax.LITERAL && utf8.RuneCountInString(r.unquote(word)) > 1
}

func (r *reader) malformed(d directive, example string) {
	r.Errorf(r.at(d.name), "%s is written like this: %[1]s %s", d.name.Text, example)
}

func isSymbol(word syntax.Token) bool { return word.Kind == syntax.NAME || word.Kind == syntax.LITERAL }

func tagOf(word syntax.Token) string { return strings.TrimSpace(word.Text[1 : len(word.Text)-1]) }

// declareTokens handles %token and the precedence lines. After a name may come its
// number, and under %token its alias.
func (r *reader) declareTokens(d directive) {
	assoc, ranks := associativities[d.name.Text]
	if ranks {
		r.levels++
	}
	var tag string
	var last *model.Token
	for i, word := range d.words {
		switch {
		case word.Kind == syntax.TAG:
			tag, last = tagOf(word), nil
		case word.Kind == syntax.NAME && i+1 < len(d.words) && d.words[i+1].Text == "0" && r.tokens[word.Text] == nil:
			last, r.yacc.EndNames = r.spec.Tokens[model.EOF], append(r.yacc.EndNames, word.Text)
			r.tokens[word.Text] = last
			r.next++
		case word.Kind == syntax.NUMBER && last != nil:
			r.setNumber(last, word)
		case word.Text[0] == '"' && r.isBison && !ranks && last != nil && last.Name != "":
			if r.tokens[r.keyOf(word)] = last; last.ID != model.EOF {
				last.Description, r.yacc.Spellings[last.ID] = r.unquote(word), r.unquote(word)
			}
			last = nil
		case isSymbol(word):
			last = r.token(word)
			r.setTag(last, tag, word)
			if ranks {
				r.setPrecedence(last, model.Precedence{Level: r.levels, Assoc: assoc, Span: r.at(word)})
			}
		default:
			r.Errorf(r.at(word), "expected a token in %s, found %s", d.name.Text, word.Text)
		}
	}
	if d.blocks != nil {
		r.malformed(d, "<tag> NAME 'c' ...")
	}
}

func (r *reader) setNumber(t *model.Token, word syntax.Token) {
	base := 10
	if strings.ContainsAny(word.Text, "xX") {
		base = 0
	}
	number, err := strconv.ParseInt(word.Text, base, 32)
	if err != nil {
		r.Errorf(r.at(word), "%s is too large for the number of a token", word.Text)
	}
	r.yacc.Numbers[t.ID] = int(number)
}

func (r *reader) setPrecedence(t *model.Token, precedence model.Precedence) {
	if t.Precedence.Level > 0 {
		r.Errorf(precedence.Span, "%s has a precedence already, from %s", precedence.Span.Text(), t.Precedence.Span)
	}
	t.Precedence, r.grammar.Precedences = precedence, append(r.grammar.Precedences, precedence)
}

// declareTypes handles %type. Whether a name is a token or a rule is known only later.
func (r *reader) declareTypes(d directive) {
	var tag string
	for _, word := range d.words {
		switch {
		case word.Kind == syntax.TAG:
			tag = tagOf(word)
		case word.Kind == syntax.LITERAL:
			r.setTag(r.token(word), tag, word)
		case word.Kind == syntax.NAME:
			tag := tag
			r.later = append(r.later, func() {
				if symbol := r.symbol(word); symbol != nil {
					r.setTag(symbol, tag, word)
				}
			})
		default:
			r.Errorf(r.at(word), "expected a symbol in %s, found %s", d.name.Text, word.Text)
		}
	}
}

func (r *reader) declareStart(d directive) {
	if len(d.words) != 1 || d.words[0].Kind != syntax.NAME || d.blocks != nil {
		r.malformed(d, "rule")
		return
	}
	r.later = append(r.later, func() {
		if rule := r.rules[d.words[0].Text]; rule != nil {
			r.grammar.Starts[0] = rule
		} else {
			r.Errorf(r.at(d.words[0]), "undefined rule %s%s", d.words[0].Text, suggest.Nearest(d.words[0].Text, maps.Keys(r.rules)))
		}
	})
}

func (r *reader) declareUnion(d directive) {
	switch {
	case len(d.blocks) != 1:
		r.malformed(d, "{ fields }")
	case r.yacc.Union != nil:
		r.yacc.Faults.Errorf(r.at(d.name), "there is a %%union already, at %s", r.yacc.Union.Span)
	default:
		r.yacc.Union = new(r.inside(d.blocks[0]))
	}
}

// declareCode handles %code. Bison's qualifiers place code in a C file; Go needs none.
func (r *reader) declareCode(d directive) {
	if len(d.blocks) != 1 {
		r.malformed(d, "{ code }")
		return
	}
	r.yacc.Prologue = append(r.yacc.Prologue, r.inside(d.blocks[0]))
}

func (r *reader) declareExpect(d directive) {
	if len(d.words) == 1 {
		if n, err := strconv.Atoi(d.words[0].Text); err == nil {
			r.grammar.Expect, r.grammar.ExpectSpan = r.grammar.Expect+n, r.at(d.name)
			return
		}
	}
	r.malformed(d, "1")
}

func (r *reader) declareMessage(d directive) {
	n := len(d.words)
	if n < 3 || d.words[n-2].Text != ":" || d.words[n-1].Text[0] != '"' || slices.ContainsFunc(d.words[:n-2], func(w syntax.Token) bool { return !isSymbol(w) }) {
		r.malformed(d, `symbol ... TOKEN : "message"`)
		return
	}
	r.later = append(r.later, func() {
		message := model.YaccMessage{Quoted: strconv.Quote(r.unquote(d.words[n-1])), Span: r.at(d.name)}
		for _, word := range d.words[:n-2] {
			message.Symbols = append(message.Symbols, r.symbol(word))
		}
		r.yacc.Messages = append(r.yacc.Messages, message)
	})
}
