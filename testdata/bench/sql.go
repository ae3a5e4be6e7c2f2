package main

import (
	"errors"
	"os"
	"strings"

	"github.com/gollex/gollex/gen"
	"github.com/gollex/gollex/testdata/bench/sqlsized"
)

// prepareSQL generates both parsers of the SQL-sized grammar, and their input.
func prepareSQL() error {
	language := sqlsized.New(300)
	edits := map[string]func(string) string{
		"flat.grammar": language.Extend,
		"flat.y": func(text string) string {
			return strings.NewReplacer("\n%%", language.Tokens+"%%", "expr ';'", "stmt ';'").Replace(text) + language.Yacc
		},
		"expr.re": strings.NewReplacer(`"||"`, language.Keywords+`"||"`, "();-]", "();,-]").Replace,
	}
	for name, edit := range edits {
		text, err := os.ReadFile("specs/" + name)
		if err = errors.Join(err, write("build/specs/"+name, edit(string(text)))); err != nil {
			return err
		}
	}
	err := errors.Join(ours("sql", gen.Options{}, "specs/expr.lex", "build/specs/flat.grammar")(),
		theirs("sqlyacc", "../build/specs/flat.y", "../build/specs/expr.re", "lexer.go.txt")())
	if err != nil {
		return err
	}
	compiled, err := gen.Compile("build/sql/sql.grammar", gen.Options{})
	if err != nil {
		return err
	}
	sentences, _, err := compiled.Sample(gen.SampleOptions{Seed: 1, Count: 3000})
	return errors.Join(err, write("build/sql/sample.txt", strings.Join(sentences, "\n")))
}
