package golex

import (
	"errors"
	"go/parser"
	"go/scanner"
	"go/token"
	"strings"

	"github.com/gollex/gollex/spec/model"
	"github.com/gollex/gollex/spec/source"
)

// Blame turns the error of Source, which is for Go that does not parse, into one
// at the part of the .l file that is at fault.
func Blame(spec *model.Spec, err error) (report source.Diagnostics) {
	g := spec.Golex
	check := func(at source.Span, text string) {
		if _, err := parser.ParseFile(token.NewFileSet(), "", text, parser.SkipObjectResolution); err != nil {
			report.Errorf(at, "in Go code: %s", firstMessage(err))
		}
	}
	for i, rule := range g.Rules {
		if strings.TrimSpace(rule.Action) != "|" {
			check(spec.Lexer.Rules[i].Span, "package p; func _() {\n"+rule.Action+"\n}")
		}
	}
	for _, text := range []string{g.Enter, g.Current, g.Next, g.Top, g.AtLineStart, g.Mark} {
		at := max(strings.Index(spec.File.Text, strings.TrimSpace(text)), 0)
		check(spec.File.Span(at, at), "package p; func _() {\n"+text+"\n}")
	}
	if report == nil {
		report.Errorf(spec.File.Span(0, 0), "in Go code: %s", firstMessage(err))
		report.Notef("the code before the rules must open a function, and the code after them close it")
	}
	report.Sort()
	return report
}

func firstMessage(err error) string {
	if list := (scanner.ErrorList{}); errors.As(err, &list) {
		return list[0].Msg
	}
	return err.Error()
}
