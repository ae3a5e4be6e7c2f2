package finite

import (
	"fmt"
	"slices"

	"github.com/gollex/gollex/gen/lab/internal/desk"
	"github.com/gollex/gollex/gen/lab/internal/grammar"
	"github.com/gollex/gollex/gen/lab/internal/notation"
	"github.com/gollex/gollex/spec/model"
)

// Nondeterminism returns the first choice that an automaton leaves open, or nil.
func Nondeterminism(a *Automaton) *grammar.Obstacle {
	switch starts := statesWhere(a, isStart); {
	case len(starts) == 0:
		return &grammar.Obstacle{Reason: "it has no start state"}
	case len(starts) > 1:
		return &grammar.Obstacle{Reason: "it has several start states", Span: a.States[starts[1]].Span}
	}
	taken := map[model.Move]model.Move{}
	for _, m := range a.Moves {
		key := model.Move{From: m.From, On: m.On}
		if m.On == "" {
			return &grammar.Obstacle{Reason: notation.Move(a, m) + " reads nothing", Span: m.Span}
		} else if rival, found := taken[key]; found {
			return &grammar.Obstacle{Reason: notation.Move(a, rival) + " and " + notation.Move(a, m) + " read the same symbol", Span: m.Span}
		}
		taken[key] = m
	}
	return nil
}

// Scan reads a word. It returns the states that each prefix leads to, from the
// empty prefix up to the last that leads to any.
func Scan(d *desk.Desk, a *Automaton, word []string) (sets [][]int) {
	moves, table := movesFrom(a), d.Table("state", "input")
	for set := closure(d, moves, statesWhere(a, isStart)); len(set) > 0; word = word[1:] {
		sets = append(sets, set)
		table.Add(func() []string {
			if len(set) == 1 {
				return []string{notation.Symbol(a.States[set[0]].Name), notation.Brief(word)}
			}
			return []string{setName(a, set), notation.Brief(word)}
		})
		if len(word) == 0 {
			break
		}
		var targets []int
		for _, s := range set {
			for _, m := range moves[s] {
				if m.On == word[0] {
					targets = append(targets, m.To)
				}
			}
		}
		set = closure(d, moves, targets)
	}
	table.Show()
	return sets
}

// Accepts reports whether an automaton accepts a word.
func Accepts(d *desk.Desk, a *Automaton, word []string) bool {
	sets := Scan(d, a, word)
	return len(sets) > len(word) && anyFinal(a, sets[len(word)])
}

// A Loop is a part of a word, word[Start:End], that leads from State back to it.
type Loop struct {
	Start, End int
	State      string
}

// LastLoop follows a path by which an automaton without ε-moves accepts a word
// from its end, up to the first state that repeats. It returns nil if none does.
func LastLoop(d *desk.Desk, a *Automaton, word []string) *Loop {
	d.Stage("Follow the word from its end, until a state repeats")
	sets, into := Scan(d, a, word), movesFrom(mirror(a))
	ends := sets[len(word)]
	state := ends[slices.IndexFunc(ends, func(s int) bool { return a.States[s].Final })]
	seenAt := map[int]int{state: len(word)}
	for at := len(word) - 1; at >= 0; at-- {
		state = into[state][slices.IndexFunc(into[state], func(back model.Move) bool {
			_, possible := slices.BinarySearch(sets[at], back.To)
			return possible && back.On == word[at]
		})].To
		if end, seen := seenAt[state]; seen {
			return &Loop{at, end, a.States[state].Name}
		}
		seenAt[state] = at
	}
	return nil
}

// Run returns what a deterministic machine writes for a word, and an error if it
// gets stuck. A Moore machine starts with the output of its start state.
func Run(d *desk.Desk, a *Automaton, word []string) (outputs []string, err error) {
	d.Stage("Run the machine")
	moves, table := movesFrom(a), d.Table("state", "input", "output")
	defer table.Show()
	write := func(state int, rest []string, output string) {
		table.Add(func() []string {
			return []string{notation.Symbol(a.States[state].Name), notation.Brief(rest), notation.Symbol(output)}
		})
		if output != "" {
			outputs = append(outputs, output)
		}
	}
	state := statesWhere(a, isStart)[0]
	write(state, word, a.States[state].Output)
	for at, symbol := range word {
		i := slices.IndexFunc(moves[state], func(m model.Move) bool { return m.On == symbol })
		if i < 0 {
			return outputs, fmt.Errorf("state %s has no move on %s, symbol %d of the word", notation.Symbol(a.States[state].Name), notation.Symbol(symbol), at+1)
		}
		m := moves[state][i]
		state = m.To
		write(state, word[at+1:], m.Output+a.States[state].Output) // a machine has one or the other
	}
	return outputs, nil
}

// ToMealy moves the output of each state of a Moore machine onto the moves into it.
func ToMealy(d *desk.Desk, a *Automaton) *Automaton {
	d.Stage("Give each move the output of the state that it enters")
	b := NewBuilder(d, a.Alphabet)
	b.Kind = model.Mealy
	for _, s := range a.States {
		b.AddState(model.State{Name: s.Name, Start: s.Start, Final: s.Final})
	}
	for _, m := range a.Moves {
		b.add(model.Move{From: m.From, On: m.On, To: m.To, Output: a.States[m.To].Output})
	}
	return b.Automaton
}

// ToMoore splits each state of a Mealy machine by the outputs of the moves into
// it. The start state has no output, so both machines write the same.
func ToMoore(d *desk.Desk, a *Automaton) *Automaton {
	d.Stage("Make a state of each state and output with which a move enters it")
	type entry struct {
		state  int
		output string
	}
	b, index, moves := NewBuilder(d, a.Alphabet), map[entry]int{}, movesFrom(a)
	b.Kind = model.Moore
	var entries []entry
	enter := func(e entry) int {
		if _, known := index[e]; !known {
			s := a.States[e.state]
			if e.output != "" {
				s.Name = "(" + s.Name + "," + e.output + ")"
			}
			index[e] = b.AddState(model.State{Name: s.Name, Start: s.Start && e.output == "", Final: s.Final, Output: e.output})
			entries = append(entries, e)
		}
		return index[e]
	}
	for _, start := range statesWhere(a, isStart) {
		enter(entry{state: start})
	}
	for from := 0; from < len(entries); from++ {
		for _, m := range moves[entries[from].state] {
			b.AddMove(from, m.On, enter(entry{m.To, m.Output}))
		}
	}
	return b.Automaton
}

// WithoutOutputs returns the acceptor that a machine is built on.
func WithoutOutputs(a *Automaton) *Automaton { return mirror(mirror(a)) }
