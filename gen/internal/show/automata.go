package show

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/gollex/gollex/gen/internal/automaton"
	"github.com/gollex/gollex/gen/internal/lex"
	"github.com/gollex/gollex/spec/model"
)

// A Graph is an automaton with a text for each move.
type Graph struct {
	States []GraphState `json:"states"`
}

// A GraphState is a state of a Graph.
type GraphState struct {
	Name    string      `json:"name"`
	Starts  []string    `json:"starts,omitempty"`  // what starts there
	Accepts string      `json:"accepts,omitempty"` // what ends there
	Items   []string    `json:"items,omitempty"`
	Moves   []GraphMove `json:"moves"`
}

// A GraphMove leads to the state at an index.
type GraphMove struct {
	On string `json:"on"`
	To int    `json:"to"`
}

// Text returns each state with its items and moves.
func (g *Graph) Text() []byte {
	var out []byte
	for _, s := range g.States {
		out = fmt.Appendf(out, "state %s", s.Name)
		if s.Starts != nil {
			out = fmt.Appendf(out, ", starts %s", strings.Join(s.Starts, ", "))
		}
		if s.Accepts != "" {
			out = fmt.Appendf(out, ", accepts %s", s.Accepts)
		}
		out = append(out, '\n')
		for _, item := range s.Items {
			out = fmt.Appendf(out, "  %s\n", item)
		}
		widest := 0
		for _, move := range s.Moves {
			widest = max(widest, min(Width(move.On), maxPadded))
		}
		for _, move := range s.Moves {
			out = fmt.Appendf(out, "    %s%s  -> %s\n", move.On, strings.Repeat(" ", max(widest-Width(move.On), 0)), g.States[move.To].Name)
		}
	}
	return out
}

// PlainDFA returns the automaton of a .l file.
func PlainDFA(spec *model.Spec, p *lex.Plain) *Graph {
	return dfaGraph(p.DFA, p.Alphabet, spec.Lexer.Modes, func(label automaton.Label) string { return spec.Lexer.Rules[label-1].Name })
}

// dfaGraph returns a DFA without its dead state, numbered from 0.
func dfaGraph(d *automaton.DFA, alphabet *lex.Alphabet, starts []string, name func(automaton.Label) string) *Graph {
	g := &Graph{}
	for s := automaton.Dead + 1; int(s) < d.Len(); s++ {
		state := GraphState{Name: fmt.Sprint(s - 1), Moves: []GraphMove{}}
		if d.Labels[s] != automaton.Reject {
			state.Accepts = name(d.Labels[s])
		}
		for i, start := range starts {
			if d.Starts[i] == s {
				state.Starts = append(state.Starts, start)
			}
		}
		for _, edge := range d.Edges(s) {
			state.Moves = append(state.Moves, GraphMove{classText(alphabet, edge.On), int(edge.To - 1)})
		}
		g.States = append(g.States, state)
	}
	return g
}

// maxRanges is how many ranges of a class are shown.
const maxRanges = 12

// classText returns some classes of an alphabet as one character, or as a class
// of a regexp: negated, if it holds the last code point.
func classText(alphabet *lex.Alphabet, classes []automaton.Symbol) string {
	negated := slices.Contains(classes, alphabet.ClassOf(unicode.MaxRune))
	var ranges []model.Range
	for i, lo := range alphabet.Starts {
		hi := append(alphabet.Starts[i+1:len(alphabet.Starts):len(alphabet.Starts)], unicode.MaxRune+1)[0] - 1
		if last := len(ranges) - 1; slices.Contains(classes, alphabet.Classes[i]) == negated || unicode.Is(unicode.Cs, lo) {
			continue
		} else if last >= 0 && ranges[last].Hi == lo-1 {
			ranges[last].Hi = hi
		} else {
			ranges = append(ranges, model.Range{Lo: lo, Hi: hi})
		}
	}
	if !negated && len(ranges) == 1 && ranges[0].Lo == ranges[0].Hi {
		return strconv.Quote(string(ranges[0].Lo))
	}
	text := map[bool]string{false: "[", true: "[^"}[negated]
	for _, r := range ranges[:min(len(ranges), maxRanges)] {
		if text += classChar(r.Lo); r.Hi > r.Lo {
			text += "-"[:min(r.Hi-r.Lo-1, 1)] + classChar(r.Hi)
		}
	}
	if len(ranges) > maxRanges {
		text += "…"
	}
	return text + "]"
}

func classChar(c rune) string {
	if strings.ContainsRune(`]^-`, c) {
		return `\` + string(c)
	}
	return strings.TrimSuffix(strings.NewReplacer(`\'`, "'").Replace(strconv.QuoteRune(c)[1:]), "'")
}
