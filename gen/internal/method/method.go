// Package method builds the tables of a grammar by any method, behind one signature.
package method

import (
	"cmp"
	"errors"

	"github.com/gollex/gollex/gen/internal/cfg"
	"github.com/gollex/gollex/gen/internal/explain"
	"github.com/gollex/gollex/gen/internal/ll"
	"github.com/gollex/gollex/gen/internal/lr"
	"github.com/gollex/gollex/gen/internal/plan"
	"github.com/gollex/gollex/gen/internal/precedence"
	"github.com/gollex/gollex/spec/model"
	"github.com/gollex/gollex/spec/source"
)

// Tables holds what a method makes of a grammar: LR alone, LL alone, or Relations
// with an LR table for errors.
type Tables struct {
	Grammar   *cfg.Grammar
	Method    model.Method
	LR        *lr.Table
	LL        *ll.Table
	Relations *precedence.Table

	limit int
}

// Build returns the tables of a grammar, or nil with the reasons why it has none.
// Conflicts are no such reason: see Check.
func Build(g *cfg.Grammar, m model.Method, limit int) (*Tables, source.Diagnostics) {
	t := &Tables{Grammar: g, Method: m, limit: limit}
	var refusals source.Diagnostics
	var err error
	if p := g.ErrorRule(); p != nil && (m == model.LL1 || m == model.Descent || m == model.OperatorPrecedence) {
		refusals.Errorf(p.Span, "method %s has no error rules; %%recover works with every method", m)
		return nil, refusals
	}
	switch m {
	case model.LL1, model.Descent:
		t.LL, err = ll.Build(g, limit)
	case model.OperatorPrecedence:
		if t.Relations, refusals = precedence.Build(g); refusals != nil {
			return nil, refusals
		}
		t.LR, err = lr.Build(g, model.IELR, limit)
	default:
		t.LR, err = lr.Build(g, m, limit)
	}
	if err != nil {
		return nil, t.refusal(err)
	}
	return t, nil
}

// refusal explains the error of a construction that passed the limit.
func (t *Tables) refusal(err error) (report source.Diagnostics) {
	at, what := t.Grammar.Spec.File.Span(0, 0), "the grammar"
	if large, blames := errors.AsType[lr.TooLarge](err); blames {
		rule := t.Grammar.Rule(large.Rule)
		at, what = cmp.Or(rule.Span, at), "rule "+rule.Name+", which is in the most of them"
	}
	report.Errorf(at, "by method %s, the parser needs more than %d states of usual size; simplify %s, or raise --max-states", t.Method, t.limit, what)
	return report
}

// Conflicts returns the number of conflicts that precedence does not settle.
func (t *Tables) Conflicts() int {
	if t.LL != nil {
		return t.LL.Count()
	}
	return len(t.LR.Conflicts)
}

// Reports explains the conflicts of an LR table.
func (t *Tables) Reports() []*explain.Report {
	if t.LR == nil {
		return nil
	}
	return explain.Reports(t.LR, t.Method, t.byOther)
}

// Forks explains the conflicts of an LL table.
func (t *Tables) Forks() []explain.Fork { return explain.Forks(t.LL, t.byOther) }

func (t *Tables) byOther(m model.Method) *lr.Table {
	table, _ := lr.Build(t.Grammar, m, t.limit) // if it is too large, it is no help
	return table
}

// Explain returns an error for each cause of conflict.
func (t *Tables) Explain() (report source.Diagnostics) {
	if t.LL != nil {
		return explain.Predictive(t.Forks())
	}
	for _, r := range t.Reports() {
		report = append(report, r.Diagnostic(t.Grammar))
	}
	return report
}

// Check returns what is amiss with tables whose conflicts the user accepts.
func (t *Tables) Check() source.Diagnostics {
	report := explain.IdlePrecedence(t.Grammar)
	if t.LL != nil {
		return append(report, explain.NeverReduced(t.Grammar, t.LL.Reduced())...)
	}
	report = append(report, explain.NeverReduced(t.Grammar, t.LR.Reduced())...)
	return append(report, explain.EndlessReductions(t.LR)...)
}

// Plan plans the parser.
func (t *Tables) Plan(goal plan.Goal) plan.Method {
	switch {
	case t.LL != nil:
		return plan.NewPredictive(t.LL, goal)
	case t.Relations != nil:
		return plan.NewOperators(t.Relations, t.LR, goal)
	}
	return plan.NewParser(t.LR, goal)
}
