package plan

import (
	"slices"

	"github.com/gollex/gollex/gen/internal/cfg"
	"github.com/gollex/gollex/gen/internal/lr"
)

// A Parser is an LR table with the work that no one could observe taken out.
type Parser struct {
	*Values
	Table  *lr.Table
	States []State // by lr.StateID
	Pops   []int   // by production: the frames that its symbols left on the stack

	oneTarget []bool       // by symbol: all gotos on it lead to one state
	lastGoto  []lr.StateID // by symbol: the target of some goto on it
}

// A State is what the parser does in a state of the table.
type State struct {
	Reachable bool
	Shifts    []lr.Transition
	Gotos     []lr.Transition
	Explicit  []lr.Reduction   // the reductions other than Default, acceptance included
	Forbidden []cfg.Symbol     // tokens to which Default does not apply
	Default   cfg.ProductionID // reduced on any other token; 0, a goal, for none

	Final      bool // it reduces by Default whatever comes next
	Pushed     bool // it goes on the stack when the parser leaves it
	KeepsToken bool // the token that leads to it goes on the stack of tokens
}

// NewParser plans a parser.
func NewParser(t *lr.Table, goal Goal) *Parser {
	p := &Parser{Table: t, States: make([]State, len(t.States))}
	kernels := make([][]lr.Item, len(t.States))
	for id, s := range t.States {
		kernels[id] = s.Kernel
	}
	p.Values = newValues(t.Grammar, goal, kernels)
	for id, s := range t.States {
		p.States[id] = p.newState(s)
	}
	p.findPushedStates(kernels)
	if goal != Tree {
		p.skipUnitProductions()
	}
	p.markReachable()
	return p
}

// newState picks the default reduction: the one on the most tokens. With
// %recover only final states have one, so that a repair starts as close as it
// can to where the parser stood before the token in error.
func (p *Parser) newState(s *lr.State) State {
	state := State{Shifts: s.Shifts, Gotos: s.Gotos}
	state.Final = len(s.Kernel) == 1 && len(p.Table.Rest(s.Kernel[0])) == 0 && !p.Grammar.IsGoal(s.Kernel[0].Production)
	// A shift that skips unit productions enters a state after a rule.
	state.KeepsToken = s.Kernel[0].Dot > 0 && p.holdsToken(s.Kernel[0])
	most := uint(0)
	for _, r := range s.Reductions {
		if state.Final || r.On.Count() > most && !p.Grammar.IsGoal(r.Production) && !p.Grammar.Spec.Grammar.Recover {
			state.Default, most = r.Production, r.On.Count()
		}
	}
	for _, r := range s.Reductions {
		if (state.Default == 0 || r.Production != state.Default) && r.On.Any() {
			state.Explicit = append(state.Explicit, r)
		}
	}
	if state.Default != 0 {
		state.Forbidden = s.Forbidden
	}
	return state
}

// findPushedStates marks the states that the stack must hold: those that a goto
// must tell apart, and those where a production starts that needs its span.
//
// Every cycle of the automaton passes through such a state, so the depth of the
// stack bounds that of the input.
func (p *Parser) findPushedStates(kernels [][]lr.Item) {
	g := p.Grammar
	p.oneTarget, p.lastGoto = slices.Repeat([]bool{true}, g.Symbols()), make([]lr.StateID, g.Symbols())
	for _, s := range p.States {
		for _, move := range s.Gotos {
			if last := p.lastGoto[move.On]; last != 0 && last != move.To {
				p.oneTarget[move.On] = false
			}
			p.lastGoto[move.On] = move.To
		}
	}
	spanned := make([]bool, g.Symbols())
	for id, production := range g.Productions {
		if p.NeedsSpan(cfg.ProductionID(id)) {
			spanned[production.Left] = true
		}
	}
	pushed := make([]bool, len(p.States))
	for id, s := range p.States {
		pushed[id] = slices.ContainsFunc(s.Gotos, func(move lr.Transition) bool { return !p.oneTarget[move.On] || spanned[move.On] })
	}
	pushedAt := agree(g, kernels, pushed, func(item lr.Item) bool { return len(p.Table.Rest(item)) > 0 })
	for id := range p.States {
		p.States[id].Pushed = pushed[id]
	}
	p.Pops = make([]int, len(g.Productions))
	for id, places := range pushedAt {
		for _, isPushed := range places {
			p.Pops[id] += bit(isPushed)
		}
	}
}

// skipUnitProductions leads each move straight past the final states whose
// production has one symbol and does nothing.
func (p *Parser) skipUnitProductions() {
	for id := range p.States {
		s := &p.States[id]
		s.Gotos = p.skipUnits(lr.StateID(id), s.Gotos)
		s.Shifts = p.skipUnits(lr.StateID(id), s.Shifts)
	}
}

func (p *Parser) skipUnits(from lr.StateID, moves []lr.Transition) []lr.Transition {
	result, copied := moves, false
	for i, move := range moves {
		to := move.To
		for s := p.States[to]; s.Final && len(p.Grammar.Productions[s.Default].Right) == 1 && !p.Builds(s.Default); s = p.States[to] {
			left := p.Grammar.Productions[s.Default].Left
			// Shifts that came to differ from state to state would spoil the
			// sharing of rows, on which grammars with many keywords depend.
			if p.Grammar.IsToken(move.On) && !p.oneTarget[left] {
				break
			}
			to, _ = p.Table.Next(from, left)
		}
		if to != move.To && !copied {
			result, copied = slices.Clone(moves), true
		}
		if to != move.To {
			result[i].To = to
		}
	}
	return result
}

// Reductions returns the productions that a state reduces, goals included.
func (s *State) Reductions() []cfg.ProductionID {
	var list []cfg.ProductionID
	for _, r := range s.Explicit {
		list = append(list, r.Production)
	}
	if s.Default != 0 {
		list = append(list, s.Default)
	}
	return list
}

// markReachable finds the states that are left after conflicts were resolved and
// unit productions skipped. A goto counts only once its rule can be reduced.
func (p *Parser) markReachable() {
	reduced := make([]bool, p.Grammar.Symbols())
	waiting := make([][]lr.StateID, p.Grammar.Symbols()) // targets of gotos on a rule not yet reduced
	var work []lr.StateID
	for goal := range p.Grammar.Goals {
		work = append(work, lr.StateID(goal))
	}
	for len(work) > 0 {
		s := &p.States[work[len(work)-1]]
		if work = work[:len(work)-1]; s.Reachable {
			continue
		}
		s.Reachable = true
		for _, move := range s.Shifts {
			work = append(work, move.To)
		}
		for _, move := range s.Gotos {
			if reduced[move.On] {
				work = append(work, move.To)
			} else {
				waiting[move.On] = append(waiting[move.On], move.To)
			}
		}
		for _, id := range s.Reductions() {
			left := p.Grammar.Productions[id].Left
			reduced[left], work, waiting[left] = true, append(work, waiting[left]...), nil
		}
	}
	for id := range p.States {
		if s := &p.States[id]; s.Reachable {
			s.Gotos = slices.DeleteFunc(slices.Clone(s.Gotos), func(move lr.Transition) bool { return !reduced[move.On] })
		} else {
			*s = State{}
		}
	}
}

// An Origin is a state with a goto on some rule.
type Origin struct{ From, To lr.StateID }

// Gotos returns, for each symbol, the target of most gotos on it, and the other gotos.
func (p *Parser) Gotos() (usual []lr.StateID, others [][]Origin) {
	usual, others = make([]lr.StateID, p.Grammar.Symbols()), make([][]Origin, p.Grammar.Symbols())
	for id, s := range p.States {
		for _, move := range s.Gotos {
			others[move.On] = append(others[move.On], Origin{lr.StateID(id), move.To})
		}
	}
	for symbol, origins := range others {
		targets := make([]lr.StateID, len(origins))
		for i, origin := range origins {
			targets[i] = origin.To
		}
		usual[symbol] = mostFrequent(targets)
		others[symbol] = slices.DeleteFunc(origins, func(o Origin) bool { return o.To == usual[symbol] })
	}
	return usual, others
}

// Direct code takes Go some seconds to build at these sizes, and the time grows
// much faster than they do.
const (
	maxDirectStates  = 1100
	maxDirectActions = 10_000
)

// SuitsDirectCode reports whether Go builds the parser quickly as direct code.
func (p *Parser) SuitsDirectCode() bool {
	states, actions := 0, 0
	for id, leader := range p.RowLeaders() {
		s := p.States[id]
		states += bit(s.Reachable)
		if leader == lr.StateID(id) {
			actions += len(s.Shifts) + len(s.Explicit)
		}
	}
	return states <= maxDirectStates && actions <= maxDirectActions
}
