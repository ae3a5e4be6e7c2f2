package plan

import (
	"slices"

	"github.com/gollex/gollex/gen/internal/cfg"
	"github.com/gollex/gollex/gen/internal/lr"
	"github.com/gollex/gollex/spec/model"
)

// Values live on one stack for each type, and only if something reads them.
// A list is the exception: until a production takes it, its elements wait with
// those of other unfinished lists, and its value is the index of its first one.

// A Slot is where the value of a symbol is kept. The zero Slot is nowhere.
type Slot struct {
	Type   *model.Type
	IsList bool // it is an unfinished list of Type.Elem
}

// findKeptValues finds the rules and tokens whose values something reads.
func (p *Parser) findKeptValues() {
	g := p.Grammar
	p.keptRule = make([]bool, g.Symbols())
	var keep func(s cfg.Symbol)
	keepOperands := func(id cfg.ProductionID) {
		for _, place := range p.Operands(id) {
			if place != model.Absent {
				keep(g.Productions[id].Right[place])
			}
		}
	}
	keep = func(s cfg.Symbol) {
		if rule := g.Rule(s); rule != nil && rule.Type != nil && !p.keptRule[s] {
			p.keptRule[s] = true
			for _, id := range g.Of[s] {
				keepOperands(id)
			}
		}
	}
	for id, production := range g.Productions {
		if production.Model == nil {
			keep(production.Right[0])
		}
		keepOperands(cfg.ProductionID(id))
	}
	p.findKeptTokens()
}

func (p *Parser) findKeptTokens() {
	g := p.Grammar
	afterToken := func(item lr.Item) bool {
		return item.Dot > 0 && g.IsToken(g.Productions[item.Production].Right[item.Dot-1])
	}
	keeps := make([]bool, len(p.States))
	for id, s := range p.Table.States {
		keeps[id] = slices.ContainsFunc(s.Kernel, func(item lr.Item) bool {
			return afterToken(item) && (p.goal == Tree || slices.Contains(p.Operands(item.Production), int(item.Dot-1)))
		})
	}
	p.keptToken = p.agree(keeps, afterToken)
	for id, s := range p.Table.States {
		// A shift that skips unit productions enters a state after a rule.
		if item := s.Kernel[0]; item.Dot > 0 {
			p.States[id].KeepsToken = p.SlotAt(item.Production, int(item.Dot-1)) == Slot{Type: g.Spec.Grammar.TokenType}
		}
	}
}

// Operands returns the places of the values that a production reads. Some may
// be model.Absent.
func (p *Parser) Operands(id cfg.ProductionID) []int {
	production := p.Grammar.Productions[id]
	if m := production.Model; m != nil && (m.Op == model.Call || p.keptRule[production.Left]) {
		return m.Args
	}
	return nil
}

// SlotOf returns where the value of a rule is kept.
func (p *Parser) SlotOf(s cfg.Symbol) Slot {
	if !p.keptRule[s] {
		return Slot{}
	}
	rule := p.Grammar.Rule(s)
	return Slot{rule.Type, rule.Origin == model.List}
}

// SlotAt returns where the value of a symbol of a production is kept.
func (p *Parser) SlotAt(id cfg.ProductionID, place int) Slot {
	if p.keptToken[id][place] {
		return Slot{Type: p.Grammar.Spec.Grammar.TokenType}
	}
	return p.SlotOf(p.Grammar.Productions[id].Right[place])
}

// Builds reports whether reducing by a production does anything to values. It
// does not if no value is involved, or if the only one passes through.
func (p *Parser) Builds(id cfg.ProductionID) bool {
	production := p.Grammar.Productions[id]
	m := production.Model
	if m == nil {
		return false
	}
	if p.goal == Tree || m.Op == model.Call {
		return true
	}
	result := p.SlotOf(production.Left)
	if result != (Slot{}) && (m.Op != model.Pass || p.SlotAt(id, m.Args[0]) != result) {
		return true
	}
	kept := 0
	for place := range production.Right {
		kept += bit(p.SlotAt(id, place) != Slot{})
	}
	return kept != bit(result != Slot{})
}
