package gen

import (
	"fmt"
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
