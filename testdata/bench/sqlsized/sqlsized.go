// Package sqlsized makes up a grammar with the size and shape of SQL's: hundreds of
// statements and keywords, optional clauses, and the expressions of specs/flat.*.
package sqlsized

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A Language has the rules that go beyond expressions, in three notations.
type Language struct {
	Grammar  string // for gollex; the first rule is stmt
	Yacc     string
	Tokens   string // the declarations for goyacc
	Keywords string // the rules for re2go

	random *rand.Rand
	taken  map[string]bool
}

// New returns a language with some number of statements, and a third as many clauses.
func New(statements int) *Language {
	l := &Language{random: rand.New(rand.NewPCG(3, 4)), taken: map[string]bool{}}
	var verbs, nouns []string
	for range statements / 10 {
		verbs = append(verbs, l.keyword())
	}
	for range statements {
		nouns = append(nouns, l.keyword())
	}
	clauses := statements / 3
	var alternatives [][]string
	for _, noun := range nouns {
		first := l.random.IntN(clauses)
		second := (first + 1 + l.random.IntN(clauses-1)) % clauses
		alternatives = append(alternatives, []string{l.pick(verbs), noun, "NAME", fmt.Sprint("clause", first), l.pick(nouns), "expr", fmt.Sprint("clause", second)})
	}
	l.rule("stmt", alternatives...)
	for i := range clauses {
		keyword := l.keyword()
		l.rule(fmt.Sprint("clause", i), nil, []string{keyword, "expr"}, []string{keyword, l.pick(nouns), `"("`, "exprs", `")"`})
	}
	l.rule("exprs", []string{"expr"}, []string{"exprs", `","`, "expr"})
	return l
}

func (l *Language) pick(words []string) string { return words[l.random.IntN(len(words))] }

// keyword returns a new one, in quotes.
func (l *Language) keyword() string {
	word := ""
	for len(word) < 4 || l.taken[word] || l.random.IntN(2) == 0 && len(word) < 10 {
		word += string("bcdfglmnprst"[l.random.IntN(12)]) + string("aeiou"[l.random.IntN(5)])
	}
	l.taken[word] = true
	l.Tokens += fmt.Sprintf("%%token K%s\n", word)
	l.Keywords += fmt.Sprintf("%q { return K%[1]s, start, pos }\n", word)
	return `"` + word + `"`
}

// rule adds a rule whose value is the sum of those of its rules, and of a number for the alternative.
func (l *Language) rule(name string, alternatives ...[]string) {
	var ours, theirs []string
	for i, symbols := range alternatives {
		our, their, ourSum, theirSum := "", "", fmt.Sprint(i), fmt.Sprint(i)
		for place, symbol := range symbols {
			switch word := strings.Trim(symbol, `"`); {
			case len(word) == 1:
				our, their = our+symbol+" ", their+"'"+word+"' "
			case word != symbol:
				our, their = our+symbol+" ", their+"K"+word+" "
			case symbol == "NAME":
				our, their = our+"NAME ", their+"NAME "
			default:
				our, their = our+fmt.Sprintf("v%d:%s ", place, symbol), their+symbol+" "
				ourSum, theirSum = ourSum+fmt.Sprint(" + v", place), theirSum+fmt.Sprint(" + $", place+1)
			}
		}
		if symbols == nil {
			our = "%empty "
		}
		ours, theirs = append(ours, our+"{ return "+ourSum+" }"), append(theirs, their+"{ $$ = "+theirSum+" }")
	}
	l.Grammar += name + " int =\n    | " + strings.Join(ours, "\n    | ") + "\n    ;\n"
	l.Yacc += name + ": " + strings.Join(theirs, "\n| ") + "\n"
	l.Tokens += "%type <n> " + name + "\n"
}

// Extend returns flat.grammar with statements in place of its expressions.
func (l *Language) Extend(flat string) string {
	return strings.Replace(flat, `expr ";" | a:value b:expr ";"`, `stmt ";" | a:value b:stmt ";"`, 1) + l.Grammar
}
