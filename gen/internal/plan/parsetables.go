package plan

import (
	"cmp"
	"slices"

	"github.com/gollex/gollex/gen/internal/cfg"
	"github.com/gollex/gollex/gen/internal/support"
)

func (p *Parser) addTables(t *support.Tables) {
	g := p.Grammar
	t.HasParser, t.ParserState = true, len(g.Spec.Grammar.State) > 0
	t.Spans, t.Recover, t.StateCount = p.Spans, g.Spec.Grammar.Recover, len(p.States)
	t.EmptyTokens = t.Layout || t.AtEnd || t.Recover
	rows := make([][]cell, len(p.States))
	for id, s := range p.States {
		rows[id] = p.actionRow(s)
		t.DefaultAction = append(t.DefaultAction, bit(s.Default != 0)*p.reduceAction(s.Default))
		t.StatePushed = append(t.StatePushed, bit(s.Pushed))
		t.StateKeepsToken = append(t.StateKeepsToken, bit(s.KeepsToken))
		t.StateReduces = append(t.StateReduces, bit(s.Final)*int(s.Default))
		t.KeepsTokens = t.KeepsTokens || s.KeepsToken
	}
	t.ActionBase, t.ActionCheck, t.ActionEntry = pack(rows, g.Tokens)
	for id, production := range g.Productions {
		builds := p.Builds(cfg.ProductionID(id))
		t.ProductionRule = append(t.ProductionRule, int(production.Left)-g.Tokens)
		t.ProductionEmpty = append(t.ProductionEmpty, bit(len(production.Right) == 0))
		t.ProductionBuilds = append(t.ProductionBuilds, bit(builds))
		t.EmptyRules = t.EmptyRules || len(production.Right) == 0
		t.BuildsValue = t.BuildsValue || builds || t.KeepsTokens
	}
	t.ProductionPops = p.Pops
	p.addGotos(t)
	p.addPhrases(t)
}

// reduceAction encodes a reduction. All goals are one: acceptance.
func (p *Parser) reduceAction(id cfg.ProductionID) int {
	if p.Grammar.IsGoal(id) {
		id = 0
	}
	return len(p.States) + int(id)
}

func (p *Parser) actionRow(s State) []cell {
	row := make([]cell, 0, len(s.Shifts))
	for _, move := range s.Shifts {
		row = append(row, cell{int(move.On), int(move.To)})
	}
	for _, r := range s.Explicit {
		for token := range r.On.EachSet() {
			row = append(row, cell{int(token), p.reduceAction(r.Production)})
		}
	}
	for _, token := range s.Forbidden {
		row = append(row, cell{int(token), 0})
	}
	if len(row) > len(s.Shifts) {
		slices.SortFunc(row, func(a, b cell) int { return cmp.Compare(a.column, b.column) })
	}
	return row
}

func (p *Parser) addGotos(t *support.Tables) {
	tokens := p.Grammar.Tokens
	usual, others := p.Gotos()
	rows := make([][]cell, len(p.States))
	for rule, origins := range others[tokens:] {
		for _, origin := range origins {
			rows[origin.From] = append(rows[origin.From], cell{rule, int(origin.To)})
		}
	}
	t.DefaultGoto = ints(usual[tokens:])
	t.GotoBase, t.GotoCheck, t.GotoEntry = pack(rows, len(t.DefaultGoto))
}
