// Package yacc writes a parser that stands in for goyacc's: it has the same names,
// and calls the lexer, runs actions and recovers from errors in the same order.
// It is faster because it works on values in place, and copies only those fields
// of the union that an action could observe.
package yacc

import (
	"cmp"
	"go/token"

	"github.com/bits-and-blooms/bitset"

	"github.com/gollex/gollex/gen/internal/cfg"
	"github.com/gollex/gollex/gen/internal/dollar"
	"github.com/gollex/gollex/gen/internal/lr"
	"github.com/gollex/gollex/gen/internal/plan"
	"github.com/gollex/gollex/spec/model"
	"github.com/gollex/gollex/spec/source"
)

// Settings are what the command line says.
type Settings struct {
	Path     string // of the output
	Prefix   string
	NoLines  bool
	Package  string // for a file without a package clause
	HasUnion bool   // another file of the package declares the type of values
}

type generator struct {
	Settings
	*cfg.Grammar
	yacc   *model.Yacc
	union  *dollar.Union
	plan   *plan.Parser
	report source.Diagnostics

	actions  []*action // by production
	fields   []string
	observed []*bitset.BitSet // by symbol: the fields that matter in its value; nil if all may

	insertions []insertion
}

// Source returns the parser for the table of a .y file, or the errors in that file.
func Source(t *lr.Table, settings Settings) ([]byte, source.Diagnostics) {
	g := &generator{Settings: settings, Grammar: t.Grammar, yacc: t.Grammar.Spec.Yacc}
	if g.report = append(g.report, g.yacc.Faults...); g.report != nil {
		return nil, g.report
	}
	g.union = dollar.NewUnion(g.yacc, &g.report)
	g.actions = make([]*action, len(g.Productions))
	for id, p := range g.Productions[g.Goals:] {
		if written := g.yacc.Actions[p.Model]; written != nil {
			g.actions[g.Goals+id] = g.newAction(written)
		} else {
			g.checkDefaultAction(p.Model)
		}
	}
	for _, t := range g.Spec.Tokens[g.Spec.Grammar.Error.ID+1:] {
		if t.Name != "" && !token.IsIdentifier(t.Name) {
			g.report.Errorf(t.Span, "%s cannot be the name of a Go constant", t.Name)
		}
	}
	if g.report != nil {
		return nil, g.report
	}
	g.findObserved()
	g.plan = plan.NewYaccParser(t, g.changesValue)
	return g.file()
}

// checkDefaultAction refuses a production without an action whose value would be
// that of another field. An empty one yields zero.
func (g *generator) checkDefaultAction(p *model.Production) {
	want := g.yacc.Tags[p.Rule]
	if want == "" || len(p.Symbols) == 0 {
		return
	}
	if got := g.yacc.Tags[p.Symbols[0]]; got == "" || g.union.Field(got) != g.union.Field(want) {
		g.report.Errorf(p.Span, "without an action, %s gets the value of %s, but their types are <%s> and %s", p.Rule, p.Symbols[0], want, cmp.Or(tagged(got), "none"))
	}
}

func tagged(tag string) string {
	if tag == "" {
		return ""
	}
	return "<" + tag + ">"
}
