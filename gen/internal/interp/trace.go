package interp

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/gollex/gollex/gen/internal/cfg"
	"github.com/gollex/gollex/gen/internal/lr"
	"github.com/gollex/gollex/gen/internal/precedence"
	"github.com/gollex/gollex/gen/internal/show"
)

// maxTraced is how many symbols of the stack and of the input a line of a trace
// shows, which keeps a trace linear in the length of the input.
const maxTraced = 24

// A tracer lays out the stack, the input and the move of each step of a parse.
type tracer struct {
	*Parser
	grid   *show.Grid
	tokens []cfg.Symbol
}

// Trace returns the steps of a run, up to its first error.
func (p *Parser) Trace(run *Run) *show.Grid {
	t := &tracer{Parser: p, grid: &show.Grid{Columns: []string{"stack", "input", "move"}}}
	_, t.tokens = p.scanAll(run.input)
	switch {
	case p.LL != nil:
		t.predictive(run)
	case p.Relations != nil:
		t.bottomUp(run, t.relationStack)
	default:
		t.bottomUp(run, t.stateStack(run.start))
	}
	return t.grid
}

func (t *tracer) add(stack []string, read int, move string) {
	var input []string
	for _, token := range t.tokens[read:min(read+maxTraced, len(t.tokens))] {
		input = append(input, t.Grammar.Word(token))
	}
	if read+maxTraced < len(t.tokens) {
		input = append(input, "…")
	}
	t.grid.Add(cmp.Or(strings.Join(stack, " "), "ε"), strings.Join(input, " "), move)
}

func (t *tracer) predictive(run *Run) {
	w := &walker{Table: t.LL, tokens: t.tokens, backtrack: run.limit > 0}
	w.observe = func(stack *goal, read int, move string) {
		var symbols []string
		for ; stack != nil && len(symbols) < maxTraced; stack = stack.below {
			symbols = append(symbols, t.LL.Symbols(stack.steps)...)
		}
		if stack != nil {
			symbols = append(symbols, "…")
		}
		t.add(symbols, read, move)
	}
	limit := min(100*(len(run.Moves)+100), math.MaxInt32)
	if len(run.Faults) > 0 { // a conflict may have made it predict without end, up to its depth limit
		limit = min(limit, 100*(len(t.tokens)*len(t.LL.Nodes)+100))
	}
	if _, finished := w.walk(run.start, cmp.Or(run.limit, limit)); !finished {
		w.note("error")
	}
}

// A stackView returns the text for the symbols of a stack from some place on.
type stackView func(stack []cfg.Symbol, from int, next cfg.Symbol) []string

// bottomUp follows the moves of a run for as long as they are those of the input.
func (t *tracer) bottomUp(run *Run, view stackView) {
	g := t.Grammar
	var stack []cfg.Symbol
	read := 0
	line := func(move string) {
		from := max(len(stack)-maxTraced, 0)
		words := view(stack, from, t.tokens[read])
		if from > 0 {
			words[0] = "…"
		}
		t.add(words, read, move)
	}
	for _, move := range run.Moves {
		if move.Token != nil {
			if g.SymbolOf(move.Token.Symbol) != t.tokens[read] || len(run.Faults) > 0 && move.Token.Span.Start >= run.Faults[0].Span.Start {
				break
			}
			line("shift")
			stack, read = append(stack, t.tokens[read]), read+1
			continue
		}
		p := g.Productions[move.Production]
		if t.Relations == nil || slices.ContainsFunc(p.Right, g.IsToken) {
			var right []string
			for _, symbol := range p.Right {
				right = append(right, g.Word(symbol))
			}
			line(fmt.Sprintf("reduce %s → %s", g.Name(p.Left), cmp.Or(strings.Join(right, " "), "ε")))
		}
		stack = append(stack[:len(stack)-len(p.Right)], p.Left)
	}
	if len(run.Faults) > 0 {
		line("error")
	} else {
		line("accept")
	}
}

// stateStack shows each symbol with the state after it.
func (t *tracer) stateStack(start int) stackView {
	states := []lr.StateID{lr.StateID(start)}
	return func(stack []cfg.Symbol, from int, _ cfg.Symbol) []string {
		if n := len(stack); n > 0 { // only the top is new since the last line
			next, _ := t.LR.Next(states[n-1], stack[n-1])
			states = append(states[:n], next)
		}
		words := []string{strconv.Itoa(start)}
		for i := from; i < len(stack); i++ {
			words = append(words, t.Grammar.Word(stack[i]), fmt.Sprint(states[i+1]))
		}
		return words
	}
}

// relationStack shows the relation after each token, as far as it opens or closes a handle.
func (t *tracer) relationStack(stack []cfg.Symbol, from int, next cfg.Symbol) []string {
	g := t.Grammar
	words, top, afterTop := []string{g.Word(cfg.EOF)}, cfg.EOF, 1
	relate := func(token cfg.Symbol) {
		switch relation := t.Relations.Relations[top][token]; relation {
		case precedence.Yields:
			words = slices.Insert(words, afterTop, relation.String())
		case precedence.Equals, precedence.Takes:
			words = append(words, relation.String())
		}
	}
	for _, symbol := range stack[from:] {
		if g.IsToken(symbol) {
			relate(symbol)
			top, afterTop = symbol, len(words)+1
		}
		words = append(words, g.Word(symbol))
	}
	relate(next)
	return words
}
