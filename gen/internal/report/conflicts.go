package report

import (
	"slices"
	"sync"

	"github.com/gollex/gollex/gen/internal/explain"
	"github.com/gollex/gollex/gen/internal/ll"
	"github.com/gollex/gollex/gen/internal/lr"
	"github.com/gollex/gollex/gen/internal/method"
	"github.com/gollex/gollex/gen/internal/show"
	"github.com/gollex/gollex/spec/model"
)

// A conflict stands for all that have one cause.
type conflict struct {
	Title     string       `json:"title"`
	Ambiguous bool         `json:"ambiguous,omitempty"` // both options have one sentence
	Options   [2]option    `json:"options"`             // the one that the parser takes is first
	States    []lr.StateID `json:"states,omitempty"`
	Advice    []string     `json:"advice,omitempty"`
}

// An option is one thing that the parser could do.
type option struct {
	Action      string `json:"action"`
	Alternative string `json:"alternative"`
	At          string `json:"at,omitempty"`
	Example     string `json:"example,omitempty"`
	Tree        forest `json:"tree,omitempty"` // nil if no sentence goes this way
}

func lrConflicts(t *method.Tables) (list []conflict) {
	for _, r := range t.Reports() {
		c := conflict{Title: r.Diagnostic(t.Grammar).Message, Ambiguous: r.Ambiguous, Advice: r.Advice}
		c.Options = [2]option{lrOption(r.Choices[1]), lrOption(r.Choices[0])}
		if t.Relations == nil { // otherwise the page has no states
			for _, one := range r.Conflicts {
				c.States = append(c.States, one.State)
			}
		}
		slices.Sort(c.States)
		c.States = slices.Compact(c.States)
		list = append(list, c)
	}
	return list
}

func lrOption(c explain.Choice) option {
	o := option{Action: c.Action, Alternative: c.Alternative, At: place(c.Span), Example: c.Example}
	if c.Sketch != nil {
		o.Tree.addSketch(c.Sketch)
	}
	return o
}

// predictiveConflicts has each conflict explained alone, to pair it with its branches.
func predictiveConflicts(t *ll.Table, limit int) (list []conflict) {
	lalr := sync.OnceValue(func() *lr.Table {
		table, _ := lr.Build(t.Grammar, model.LALR, limit) // if it is too large, it is no help
		return table
	})
	for i, c := range t.Conflicts {
		alone := &ll.Table{Grammar: t.Grammar, Nodes: t.Nodes, Conflicts: t.Conflicts[i : i+1]}
		d := explain.Predictive(alone, func(model.Method) *lr.Table { return lalr() })[0]
		options := [2]option{predictiveOption(t, c.Node, c.Winner), predictiveOption(t, c.Node, c.Loser)}
		list = append(list, conflict{Title: d.Message, Options: options, Advice: d.Notes[len(d.Notes)-1:]})
	}
	return list
}

func predictiveOption(t *ll.Table, id ll.NodeID, b *ll.Branch) option {
	tree := &explain.Sketch{Text: t.Nodes[id].Name, IsRule: true}
	for i, step := range b.Steps {
		for _, name := range t.Symbols(b.Steps[i : i+1]) {
			tree.Children = append(tree.Children, &explain.Sketch{Text: name, IsRule: step.Op != ll.Match})
		}
	}
	if tree.Children == nil {
		tree.Children = []*explain.Sketch{{}}
	}
	o := option{Action: "predict", Alternative: tree.Text + " → " + show.Side(t, b), At: place(t.Grammar.Rule(t.Nodes[id].Rule).Span)}
	if b.Steps[0].Op != ll.Return {
		o.At = place(t.Grammar.Productions[b.Item.Production].Model.Span)
	}
	o.Tree.addSketch(tree)
	return o
}
