package gen

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
)

const runStart = `package p

import "fmt"

func Run(text string) string { return fmt.Sprint(ParseS(text)) }
`

// hugeGrammar has 200 alternatives of 101 symbols, and so 20,000 states.
func hugeGrammar() string {
	var text strings.Builder
	text.WriteString("s int =\n")
	for i := range 200 {
		fmt.Fprintf(&text, "| \"k%d;\"%s { return %[1]d }\n", i, strings.Repeat(` "x"`, 100))
	}
	return text.String() + ";"
}

// wideGrammar has 70 levels of precedence, 70 types, 300 keywords that may be
// names, and 40 kinds of bracket.
func wideGrammar() string {
	var head, rules, others strings.Builder
	head.WriteString("%start s\n")
	for i := range 70 {
		fmt.Fprintf(&head, "%%left \"<%d>\"\n", i)
		fmt.Fprintf(&rules, "| a:s \"<%d>\" b:s { return \"(\" + a + b + \")\" }\n", i)
		fmt.Fprintf(&rules, "| v:t%d { return fmt.Sprint(len(v)) }\n", i)
		fmt.Fprintf(&others, "t%d [%[1]d]int = \"#%[1]d\" { return [%[1]d]int{} };\n", i)
	}
	for i := range 40 {
		fmt.Fprintf(&rules, "| \"[%d\" s \"%[1]d]\"\n", i)
	}
	others.WriteString("name Token = NAME")
	for i := range 300 {
		fmt.Fprintf(&others, " | \"word%d\"", i)
	}
	return head.String() + "s string = n:name { return n.Text }\n" + rules.String() + ";\n" + others.String() + ";"
}

func TestLargeGrammars(t *testing.T) {
	t.Parallel()
	p := newProject(t)
	huge := p.add(map[string]string{"s.grammar": hugeGrammar(), "run.go": runStart}, Options{})
	p.expect(huge, "k177;"+strings.Repeat("x", 100), "177 <nil>", "huge")
	p.expect(huge, "k177;"+strings.Repeat("x", 99), `0 1:105: expected "x", found end of input`, "huge")
	wide := p.add(map[string]string{"s.lex": `NAME = /[a-z][a-z0-9]*/; S = " " -> skip;`, "s.grammar": wideGrammar(), "run.go": runStart}, Options{Style: StyleTable})
	p.expect(wide, "a <65> word299 <69> [39 #68 <0> b 39] <1> c", "((a(word299(68b)))c)<nil>", "wide")
	p.run()
}

// A spec with few states may still fill memory, by the size of each.
func TestLimitCountsLargeStates(t *testing.T) {
	t.Parallel()
	lines := func(count int, format string) (text string) {
		for i := range count {
			text += fmt.Sprintf(format, i, i+1)
		}
		return text
	}
	for _, c := range []struct{ lex, grammar, want string }{
		{"A = /[ab]*a[ab]{8}/;" + lines(300, "K%d = /[ab]*c%d/;\n"), "", "the scanner needs more than 1500 states"},
		{"", lines(280, "r%d = r%d | \"a\" r%[2]d \"b\";\n") + `r280 = "z";`, `more than 1500 states of usual size; simplify rule r\d+,`},
		{"", lines(2500, "r%d = r%d;\n") + `r2500 = "z";`, "has 2504 tokens and rules; for more than 2478, raise --max-states"},
	} {
		if _, err := compile(t, c.lex, c.grammar, Options{MaxStates: 1500, AllowConflicts: true}); !regexp.MustCompile(c.want).MatchString(fmt.Sprint(err)) {
			t.Errorf("got %v, want %s", err, c.want)
		}
		language, err := compile(t, c.lex, c.grammar, Options{AllowConflicts: true})
		if err != nil || !strings.Contains(c.want, "tokens and rules") && language.Summary().States+language.Summary().ScannerStates > 1500 {
			t.Errorf("under the default limit: %v, with %v", err, language.Summary())
		}
	}
}
