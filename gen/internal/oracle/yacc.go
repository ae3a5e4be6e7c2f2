package oracle

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// yaccHead declares a union large enough that a shift copies only some fields,
// and a lexer that sets one field of each token and logs all that it is asked.
const yaccHead = `%{
package p

import (
	"fmt"
	"strings"
)

type lexer struct {
	rest string
	read int
	log  strings.Builder
}

func (l *lexer) Lex(value *yySymType) int {
	if l.read++; l.rest == "" {
		fmt.Fprint(&l.log, "end; ")
		return -l.read % 2
	}
	c := int(l.rest[0])
	l.rest = l.rest[1:]
	fmt.Fprintf(&l.log, "read %c; ", c)
	*[]*int{&value.u, &value.v, &value.w}[c%3] = l.read
	if named := strings.IndexByte("abc", byte(c)); named >= 0 {
		return []int{A, B, C}[named]
	}
	return c
}

func (l *lexer) Error(message string) { fmt.Fprint(&l.log, message, "; ") }

// note logs an action. It is false once there have been too many, since
// conflicts can make a parser go on for ever.
func note(l yyLexer, values ...int) bool {
	fmt.Fprint(&l.(*lexer).log, values, "; ")
	return l.(*lexer).log.Len() < 2000
}

func bump(n *int) { *n += 1000 }

var parser yyParserImpl

func Run(text string) string {
	yyErrorVerbose = true
	l := &lexer{rest: text}
	parser.lval = yySymType{}
	result := parser.Parse(l)
	return fmt.Sprint(&l.log, result, parser.Lookahead(), A, B, C, yyToknames, yyTok1, yyTok2, yyTok3)
}
%}

%union {
	u, v, w, x, y int
}
`

var (
	yaccTokens = []string{"A", "B", "C", "'+'", "'('"}
	yaccFields = []string{"u", "v", "w", "x", "y"}
)

// YaccLetters are what the lexer of a random .y file takes. The last is no token.
const YaccLetters = "abc+(?"

// RandomYacc returns a .y file with precedence, actions within alternatives, empty
// alternatives and error rules, and a function Run that logs a parse. It may have
// a rule that derives nothing, or itself.
func RandomYacc(r *rand.Rand) string {
	var out strings.Builder
	out.WriteString(yaccHead + "%token <u> A B\n%token <u> C " + pick(r, []string{"", "300", "70000"}) + " '+' '('\n")
	for _, i := range r.Perm(len(yaccTokens))[:r.IntN(5)] {
		fmt.Fprintf(&out, "%%%s %s\n", pick(r, []string{"left", "right", "nonassoc"}), yaccTokens[i])
	}
	rules := []string{"r0", "r1", "r2", "r3"}[:2+r.IntN(3)]
	fmt.Fprintf(&out, "%%type <u> %s\n%%%%\n", strings.Join(rules, " "))
	for _, rule := range rules {
		for range 1 + r.IntN(4) {
			fmt.Fprintf(&out, "%s: %s\n", rule, randomYaccAlternative(r, rules))
		}
	}
	return out.String()
}

func randomYaccAlternative(r *rand.Rand, rules []string) string {
	var words []string
	for range r.IntN(5) {
		switch n := r.IntN(16); {
		case n < 8:
			words = append(words, pick(r, yaccTokens))
		case n < 13:
			words = append(words, pick(r, rules))
		case n < 15:
			words = append(words, "error")
		default:
			words = append(words, randomYaccAction(r, len(words), true), pick(r, yaccTokens))
		}
	}
	count := len(words)
	plain := count > 0 && words[0] != "error" && words[0][0] != '{' && r.IntN(4) == 0
	if r.IntN(8) == 0 {
		words = append(words, "%prec", pick(r, yaccTokens))
	}
	if !plain {
		words = append(words, randomYaccAction(r, count, count == 0))
	}
	return strings.Join(words, " ")
}

// randomYaccAction returns an action after some symbols. In an empty production,
// goyacc leaves stale values in $$, so such an action sets all fields first.
func randomYaccAction(r *rand.Rand, symbols int, empty bool) string {
	value := func() string {
		return fmt.Sprintf("$<%s>%d", pick(r, yaccFields), max(r.IntN(symbols+1), min(symbols, r.IntN(10))))
	}
	result := func() string { return fmt.Sprintf("$<%s>$", pick(r, yaccFields)) }
	var statements []string
	if empty {
		statements = append(statements, "$<u>$, $<v>$, $<w>$, $<x>$, $<y>$ = 0, 0, 0, 0, 0")
	}
	statements = append(statements, fmt.Sprintf("if !note(yylex, %d, %s, yyrcvr.Lookahead(), Errflag) { return 2 }", r.IntN(100), value()))
	for range r.IntN(4) {
		choices := []string{
			result() + " = " + value() + " + 1",
			result() + " = " + value(),
			result() + " += 10",
			"note(yylex, " + result() + ")",
			"if " + value() + "%2 == 0 { " + result() + " = 7 }",
			"if " + value() + "%2 == 0 { break }",
			"if " + value() + " == 3 { Errflag = 0 }",
		}
		if symbols > 0 {
			choices = append(choices, fmt.Sprintf("$<%s>%d = 500", pick(r, yaccFields), symbols), fmt.Sprintf("bump(&$<%s>1)", pick(r, yaccFields)))
		}
		statements = append(statements, pick(r, choices))
	}
	return "{ " + strings.Join(statements, "; ") + " }"
}
