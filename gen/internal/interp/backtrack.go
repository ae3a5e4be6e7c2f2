package interp

import (
	"slices"
	"strings"

	"github.com/gollex/gollex/gen/internal/cfg"
	"github.com/gollex/gollex/gen/internal/ll"
	"github.com/gollex/gollex/gen/internal/plan"
	"github.com/gollex/gollex/gen/internal/show"
	"github.com/gollex/gollex/gen/internal/support"
	"github.com/gollex/gollex/spec/source"
)

// A walker parses by an LL table as the textbook does, with a stack of what is
// still to be read. Where a cell has several entries, it can try each in turn.
type walker struct {
	*ll.Table
	tokens    []cfg.Symbol // with EOF last
	backtrack bool
	observe   func(stack *goal, read int, move string) // may be nil

	place
	choices  []choice
	moves    []ll.Step // the matches and reductions so far
	furthest int
	expected []cfg.Symbol // at furthest
}

// A goal is the steps that are left of a branch, above those of the branches around it.
type goal struct {
	steps []ll.Step
	floor int
	below *goal
}

type place struct {
	stack *goal
	read  int
}

// A choice is an entry that has not been tried yet.
type choice struct {
	place
	moves int
}

// walk reports whether the tokens are a sentence. It gives up after limit steps.
func (w *walker) walk(start, limit int) (accepted, finished bool) {
	w.stack = &goal{steps: w.Nodes[start].Branches[0].Steps}
	for range limit {
		step := w.stack.steps[0]
		if step.Op == ll.Accept && w.tokens[w.read] == cfg.EOF {
			w.note("accept")
			return true, true
		}
		if w.take(step) {
			continue
		}
		if len(w.choices) == 0 {
			w.note("error")
			return false, true
		}
		w.note("go back")
		last := w.choices[len(w.choices)-1]
		w.place, w.moves, w.choices = last.place, w.moves[:last.moves], w.choices[:len(w.choices)-1]
	}
	return false, false
}

func (w *walker) note(move string) {
	if w.observe != nil {
		w.observe(w.stack, w.read, move)
	}
}

// take takes a step, and reports whether it could.
func (w *walker) take(step ll.Step) bool {
	rest := &goal{w.stack.steps[1:], w.stack.floor, w.stack.below}
	switch step.Op {
	case ll.Match, ll.Accept:
		if w.tokens[w.read] != step.Token {
			return w.miss(step.Token)
		}
		w.note("match " + w.Grammar.Word(step.Token))
		w.stack, w.read, w.moves = rest, w.read+1, append(w.moves, step)
	case ll.Reduce:
		w.stack, w.moves = rest, append(w.moves, step)
	case ll.Return:
		w.stack = rest.below
	case ll.Call:
		return w.replace(step.Node, step.Floor, rest)
	case ll.Jump:
		return w.replace(step.Node, rest.floor, rest.below)
	}
	return true
}

// replace puts a branch of a node on the stack, and the others of its cell aside.
func (w *walker) replace(id ll.NodeID, floor int, below *goal) bool {
	node, token := w.Nodes[id], w.tokens[w.read]
	entries := w.Entries(id, token)
	if node.Guarded.Test(uint(token)) {
		if binding := plan.Binding(w.Grammar.Spec.Tokens[token].Precedence); binding <= plan.Floor(floor) {
			entries = slices.DeleteFunc(slices.Clone(node.Branches), func(b *ll.Branch) bool { return b.Steps[0].Op != ll.Return || binding == plan.Floor(floor) })
		}
	}
	if len(entries) == 0 {
		for other := range cfg.Symbol(w.Grammar.Tokens) {
			if other != token && w.Entries(id, other) != nil {
				w.miss(other)
			}
		}
		return false
	}
	for i := len(entries) - 1; i > 0 && w.backtrack; i-- {
		w.choices = append(w.choices, choice{place{&goal{entries[i].Steps, floor, below}, w.read}, len(w.moves)})
	}
	if w.observe != nil {
		w.note(node.Name + " → " + show.Side(w.Table, entries[0]))
	}
	w.stack = &goal{entries[0].Steps, floor, below}
	return true
}

// miss notes that a token would have fitted.
func (w *walker) miss(token cfg.Symbol) bool {
	if w.read > w.furthest {
		w.furthest, w.expected = w.read, nil
	}
	if w.read == w.furthest && !slices.Contains(w.expected, token) {
		w.expected = append(w.expected, token)
	}
	return false
}

// scanAll returns the tokens of a text, with EOF last, and their kinds.
func (p *Parser) scanAll(input *source.File) (tokens []support.Token, kinds []cfg.Symbol) {
	for s := p.tokens(input); len(kinds) == 0 || kinds[len(kinds)-1] != cfg.EOF; {
		t := s.Next()
		tokens, kinds = append(tokens, t), append(kinds, cfg.Symbol(t.Kind))
	}
	return tokens, kinds
}

// Backtrack is Parse for an LL table with conflicts: it tries every entry of a
// cell, in at most limit steps.
func (p *Parser) Backtrack(start int, input *source.File, limit int) *Run {
	tokens, kinds := p.scanAll(input)
	w := &walker{Table: p.LL, tokens: kinds, backtrack: true}
	b := &treeBuilder{grammar: p.Grammar, Run: &Run{start: start, input: input, limit: limit}}
	accepted, finished := w.walk(start, limit)
	found := tokens[max(w.furthest, w.read)]
	at := input.Span(found.Pos, found.Pos)
	switch {
	case !finished:
		b.Faults.Errorf(at, "backtracking gave up after %d steps; raise --max-steps, or mend the grammar's conflicts", limit)
	case !accepted:
		var names []string
		for _, token := range w.expected {
			names = append(names, p.Packed.KindLabel[token])
		}
		b.Faults.Errorf(at, "expected %s, found %s", strings.Join(names, " or "), p.Packed.KindLabel[found.Kind])
	default:
		for _, step := range w.moves {
			if step.Op == ll.Reduce {
				b.Reduce(int(step.Production))
			} else {
				b.Shift(tokens[0])
				tokens = tokens[1:]
			}
		}
		b.Tree = b.stack[0]
	}
	return b.Run
}
