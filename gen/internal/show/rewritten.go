package show

import (
	"bufio"
	"fmt"
	"slices"
	"strings"

	"github.com/gollex/gollex/gen/internal/cfg"
	"github.com/gollex/gollex/gen/internal/ll"
	"github.com/gollex/gollex/spec/model"
)

// Rewritten is a grammar as an LL parser has it: without left recursion and
// common prefixes.
type Rewritten struct {
	Rules []RewrittenRule `json:"rules"`
}

// A RewrittenRule is a row of an LL table.
type RewrittenRule struct {
	Name         string        `json:"name"`
	Alternatives []Alternative `json:"alternatives"`
	Notes        []string      `json:"notes,omitempty"` // on conflicts and precedence

	calls []int // the rules that it names
}

// An Alternative is a right side, with the tokens that predict it.
type Alternative struct {
	Symbols   []string `json:"symbols"`
	Lookahead []string `json:"lookahead"`
}

// rows returns the nodes but those of the goals, in the order of the rules that they came from.
func rows(t *ll.Table) (ids []ll.NodeID) {
	for id := t.Grammar.Goals; id < len(t.Nodes); id++ {
		ids = append(ids, ll.NodeID(id))
	}
	slices.SortStableFunc(ids, func(a, b ll.NodeID) int { return int(t.Nodes[a].Rule - t.Nodes[b].Rule) })
	return ids
}

// places returns the index of each node among some.
func places(ids []ll.NodeID) map[ll.NodeID]int {
	index := map[ll.NodeID]int{}
	for i, id := range ids {
		index[id] = i
	}
	return index
}

func entersNode(step ll.Step) bool { return step.Op == ll.Call || step.Op == ll.Jump }

// Rewrite returns the grammar of an LL table.
func Rewrite(t *ll.Table) *Rewritten {
	r, ids := &Rewritten{}, rows(t)
	index := places(ids)
	for _, id := range ids {
		node := t.Nodes[id]
		rule := RewrittenRule{Name: node.Name}
		for _, b := range node.Branches {
			rule.Alternatives = append(rule.Alternatives, Alternative{append([]string{}, t.Symbols(b.Steps)...), wordsOf(t.Grammar, b.On)})
			for _, step := range b.Steps {
				if entersNode(step) && !slices.Contains(rule.calls, index[step.Node]) {
					rule.calls = append(rule.calls, index[step.Node])
				}
			}
		}
		if node.Guarded.Any() {
			rule.Notes = []string{"precedence: goes on with " + strings.Join(wordsOf(t.Grammar, node.Guarded), " ") + " only if it binds tighter than the operator before"}
		}
		r.Rules = append(r.Rules, rule)
	}
	for _, c := range t.Conflicts {
		rule := &r.Rules[index[c.Node]]
		rule.Notes = append(rule.Notes, fmt.Sprintf("conflict on %s: %s wins over %s", strings.Join(wordsOf(t.Grammar, c.Tokens), " "), Side(t, c.Winner), Side(t, c.Loser)))
	}
	return r
}

func (r RewrittenRule) pairs() (pairs []pair) {
	for _, a := range r.Alternatives {
		pairs = append(pairs, pair{arrow(r.Name, a.Symbols), bracketed(a.Lookahead)})
	}
	return pairs
}

// WriteText writes a line for each alternative.
func (r *Rewritten) WriteText(w *bufio.Writer) {
	for i, rule := range r.Rules {
		if i > 0 {
			w.WriteByte('\n')
		}
		writePairs(w, "", rule.pairs())
		for _, note := range rule.Notes {
			w.WriteString("  " + note + "\n")
		}
	}
}

// WriteDot writes a box for each rule, with an arrow to each that it names.
func (r *Rewritten) WriteDot(w *bufio.Writer) {
	w.WriteString(boxesHeader)
	for id, rule := range r.Rules {
		writeDotBox(w, id, rule.Name, rule.pairs(), rule.Notes)
		for _, callee := range rule.calls {
			fmt.Fprintf(w, "\t%d -> %d;\n", id, callee)
		}
	}
	w.WriteString("}\n")
}

// RewrittenGrammar returns the nodes of a table as the rules of a grammar, with the
// production that each branch is.
func RewrittenGrammar(t *ll.Table) (*cfg.Grammar, map[*ll.Branch]cfg.ProductionID) {
	spec, grammar, ids := *t.Grammar.Spec, &model.Grammar{}, rows(t)
	index, productions := places(ids), map[*ll.Branch]cfg.ProductionID{}
	for i, id := range ids {
		node := t.Nodes[id]
		grammar.Rules = append(grammar.Rules, &model.Rule{ID: model.RuleID(i), Name: node.Name, Origin: t.Grammar.Rule(node.Rule).Origin})
	}
	for _, goal := range t.Nodes[:t.Grammar.Goals] {
		grammar.Starts = append(grammar.Starts, grammar.Rules[index[goal.Branches[0].Steps[0].Node]])
	}
	for i, id := range ids {
		for _, b := range t.Nodes[id].Branches {
			p := &model.Production{Rule: grammar.Rules[i]}
			for _, step := range b.Steps {
				switch {
				case step.Op == ll.Match:
					p.Symbols = append(p.Symbols, spec.Tokens[step.Token])
				case entersNode(step):
					p.Symbols = append(p.Symbols, grammar.Rules[index[step.Node]])
				}
			}
			productions[b] = cfg.ProductionID(len(grammar.Starts) + len(grammar.Productions))
			grammar.Productions = append(grammar.Productions, p)
		}
	}
	spec.Grammar = grammar
	return cfg.New(&spec), productions
}
