package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gollex/gollex/gen/internal/cfg"
	"github.com/gollex/gollex/gen/internal/lr"
	"github.com/gollex/gollex/spec/model"
)

// stronger lists, for a method, those that accept more grammars, weakest first.
var stronger = map[model.Method][]model.Method{model.SLR: {model.LALR, model.IELR}, model.LALR: {model.IELR}}

// findCures returns, for each report, a method under which its conflicts vanish, if any.
func findCures(method model.Method, build Builder, reports []*Report) map[*Report]model.Method {
	cures := map[*Report]model.Method{}
	for _, other := range stronger[method] {
		// Merging states can make two reductions meet, but never a reduction and a shift.
		worthTrying := func(r *Report) bool { return cures[r] == "" && (method == model.SLR || !r.Conflicts[0].Shift) }
		if !slices.ContainsFunc(reports, worthTrying) {
			break
		}
		t := build(other)
		if t == nil {
			break
		}
		left := map[lr.Conflict]bool{}
		for _, c := range t.Conflicts {
			c.State = 0
			left[c] = true
		}
		for _, r := range reports {
			if worthTrying(r) && !slices.ContainsFunc(r.Conflicts, func(c lr.Conflict) bool { c.State = 0; return left[c] }) {
				cures[r] = other
			}
		}
	}
	return cures
}

func (c *contexts) advise(r *Report, cure model.Method) (advice []string) {
	conflict := r.Conflicts[0]
	var others []string
	for _, other := range r.Conflicts {
		if at := c.spanOf(other.Loser); at != r.Choices[0].Span && !slices.Contains(others, at.String()) && len(others) < maxListed {
			others = append(others, at.String())
		}
	}
	if others != nil {
		advice = append(advice, "the same holds at "+strings.Join(others, ", "))
	}
	switch {
	case cure != "":
		return append(advice, fmt.Sprintf("the fault is the method's, not the grammar's: with %%method %s, the conflict vanishes", cure))
	case r.Ambiguous && slices.Equal(r.Choices[0].Drawing, r.Choices[1].Drawing):
		return append(advice, "the optional and repeated parts of this alternative can share that text in two ways; make them differ")
	case r.Ambiguous && !conflict.Shift:
		return append(advice, "precedence cannot choose between two reductions; remove one, or make them differ")
	case r.Ambiguous:
		return append(advice, c.advisePrecedence(r)...)
	}
	advice = append(advice, "no sentence with both derivations was found, so one token of look-ahead may be too few",
		"to put the choice off, write the rule that is reduced out where it is used, or merge the two")
	if conflict.Shift {
		advice = append(advice, "to keep only the sentences that shift:")
		advice = append(advice, c.advisePrecedence(r)[1:]...)
	}
	return advice
}

// advisePrecedence returns a heading, and the lines that would settle a report's conflicts.
func (c *contexts) advisePrecedence(r *Report) []string {
	var reducing, shifting []string
	add := func(list *[]string, name string) {
		if !slices.Contains(*list, name) {
			*list = append(*list, name)
		}
	}
	var marked bool
	for _, conflict := range r.Conflicts {
		add(&shifting, c.Name(conflict.Token))
		switch p := c.Productions[conflict.Loser]; {
		case p.Model.Precedence.Level > 0:
			add(&reducing, p.Model.Precedence.Span.Text())
		case c.lastToken(p) != "":
			add(&reducing, c.lastToken(p))
		default:
			add(&reducing, "SHORT")
			marked = true
		}
	}
	var lines []string
	if c.isOperatorPair(c.items(r.Conflicts[0])) || slices.ContainsFunc(reducing, func(name string) bool { return slices.Contains(shifting, name) }) {
		for _, name := range shifting {
			add(&reducing, name)
		}
		lines = []string{"to group from the left, add this line; use %right for the right, and later lines for tighter operators:", "    %left " + strings.Join(reducing, " ")}
	} else {
		lines = []string{"to shift, add these lines; to reduce, swap them:", "    %precedence " + strings.Join(reducing, " "), "    %precedence " + strings.Join(shifting, " ")}
	}
	if marked {
		lines = append(lines, "and end the alternative that is reduced with: %prec SHORT")
	}
	if slices.ContainsFunc(c.Spec.Grammar.Precedences, func(p model.Precedence) bool {
		return slices.Contains(reducing, p.Span.Text()) || slices.Contains(shifting, p.Span.Text())
	}) {
		lines = append(lines, "some of these have a precedence already; keep each on one line only")
	}
	return lines
}

// lastToken returns the name of the token that gives a production its precedence, or "".
func (c *contexts) lastToken(p cfg.Production) string {
	for _, symbol := range slices.Backward(p.Right) {
		if c.IsToken(symbol) {
			return c.Name(symbol)
		}
	}
	return ""
}
