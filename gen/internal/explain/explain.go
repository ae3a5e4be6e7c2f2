// Package explain turns the conflicts of a parser into diagnostics.
package explain

import (
	"slices"
	"strings"

	"github.com/gollex/gollex/gen/internal/lr"
	"github.com/gollex/gollex/spec/source"
)

// Conflicts reports the conflicts of a table, unless %expect allows for them all.
func Conflicts(t *lr.Table) (report source.Diagnostics) {
	g := t.Grammar
	grammar := g.Spec.Grammar
	if len(t.Conflicts) <= grammar.Expect {
		if len(t.Conflicts) < grammar.Expect {
			report.Warnf(grammar.ExpectSpan, "the grammar has %d conflict(s), not %d", len(t.Conflicts), grammar.Expect)
		}
		return report
	}
	for _, c := range t.Conflicts {
		loser := g.Productions[c.Loser]
		kind := "reduce/reduce"
		if c.Shift {
			kind = "shift/reduce"
		}
		report.Errorf(loser.Model.Span, "%s conflict on %s", kind, g.Name(c.Token))
		report.Notef("reduce: %s", g.Show(c.Loser, len(loser.Right)))
		if !c.Shift {
			report.Notef("reduce: %s", g.Show(c.Rival, len(g.Productions[c.Rival].Right)))
			continue
		}
		for _, item := range t.Closure(t.States[c.State], nil) {
			if slices.Index(t.Rest(item), c.Token) == 0 {
				report.Notef("shift:  %s", strings.TrimSpace(t.Show(item)))
			}
		}
	}
	return report
}
