package yacc

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	. "github.com/dave/jennifer/jen"

	"github.com/gollex/gollex/gen/internal/cfg"
	"github.com/gollex/gollex/gen/internal/lr"
	"github.com/gollex/gollex/gen/internal/plan"
	"github.com/gollex/gollex/spec/model"
)

const (
	private     = 0xE000 // the number of the error token, after which the named ones come
	unknownCode = 3
)

// numbers returns the elements of an array, as groups of some size. The text is
// as gofmt has it, and goes in after formatting, which would take most of the time.
func (g *generator) numbers(values []int, group int) Code {
	text := make([]byte, 0, 6*len(values))
	for i := 0; i < len(values); i += group {
		if i/group%(16/group) == 0 {
			text = append(text, '\t')
		}
		text = append(text, "{"[:min(group-1, 1)]...)
		for _, value := range values[i : i+group] {
			text = append(strconv.AppendInt(text, int64(value), 10), ", "...)
		}
		text = append(append(text[:len(text)-2], "}"[:min(group-1, 1)]...), ", "...)
		if (i/group+1)%(16/group) == 0 || i+group == len(values) {
			text[len(text)-1] = '\n'
		}
	}
	return Op("{").Line().Id(g.placeholder(string(text))).Op(",").Line().Op("}")
}

// array declares an array of the smallest type, chosen as goyacc chooses it.
func (g *generator) array(name string, values []int) Code {
	element := Int32()
	switch most := slices.Max(values); {
	case most <= math.MaxInt8:
		element = Int8()
	case most <= math.MaxUint8:
		element = Uint8()
	case most <= math.MaxInt16:
		element = Int16()
	case most <= math.MaxUint16:
		element = Uint16()
	}
	return Var().Add(g.id(name)).Op("=").Index(Op("...")).Add(element, g.numbers(values, 1))
}

// records declares an array of structs with some fields.
func (g *generator) records(name string, values []int, element Code, fields ...string) Code {
	var names []Code
	for _, field := range fields {
		names = append(names, Id(field))
	}
	return Var().Add(g.id(name)).Op("=").Index(Op("...")).Op("struct{").List(names...).Add(element).Op("}").Add(g.numbers(values, len(fields)))
}

// tokenTables returns what turns the numbers of the lexer into those of the parser.
func (g *generator) tokenTables() []Code {
	var low, high, named, rare []int
	place := func(table *[]int, index, value, filler int) {
		*table = append(*table, slices.Repeat([]int{filler}, max(index+1-len(*table), 0))...)
		(*table)[index] = value
	}
	names := make([]Code, len(g.Spec.Tokens))
	for _, t := range g.Spec.Tokens {
		number, own := g.yacc.Numbers[t.ID], code(t.ID)
		switch names[own-1] = Lit(g.yacc.Spellings[t.ID]); {
		case number < 256:
			place(&low, number, own, unknownCode)
		case private <= number && number < private+256:
			place(&high, number-private, own, 0)
		default:
			rare = append(rare, number, own)
		}
		if private <= number && number < private+2*len(g.Spec.Tokens) {
			place(&named, number-private, own, unknownCode)
		}
	}
	return []Code{
		Var().Add(g.id("Toknames")).Op("=").Index(Op("...")).String().Custom(Options{Open: "{", Close: "}", Separator: ",", Multi: true}, names...),
		Var().Add(g.id("Statenames")).Op("=").Index(Op("...")).String().Values(),
		g.array("Tok1", low), g.array("Tok2", high), g.array("Tok3", append(rare, 0)), g.array("NamedTokens", named),
	}
}

// parseTables returns the states, the rules, and two packed tables. Columns count
// from 1, so that an empty cell is in none.
func (g *generator) parseTables() []Code {
	accept := -len(g.Productions)
	actions, gotos := make([][]plan.Cell, len(g.plan.States)+1), make([][]plan.Cell, len(g.plan.States))
	for id, s := range g.plan.States {
		actions[id] = g.actionRow(s, accept)
	}
	usual, others := g.plan.Gotos()
	for rule, origins := range others {
		for _, origin := range origins {
			gotos[origin.From] = append(gotos[origin.From], plan.Cell{Column: rule - g.Tokens + 1, Value: int(origin.To)})
		}
	}
	actionBases, actionCells := packCells(actions, g.Tokens+1)
	gotoBases, gotoCells := packCells(gotos, g.Symbols()-g.Tokens+1)
	var states, rules []int
	for id, s := range g.plan.States {
		asksTwice := min(len(s.Shifts), len(s.Explicit)+len(s.Forbidden), 1)
		states = append(states, actionBases[id], -int(s.Default), gotoBases[id], asksTwice)
	}
	for _, p := range g.Productions {
		rules = append(rules, len(p.Right), int(p.Left)-g.Tokens+1, int(usual[p.Left]))
	}
	element := func(tables ...[]int) Code {
		if slices.Max(append(slices.Concat(tables...), -accept)) > math.MaxInt16 {
			return Int32()
		}
		return Int16()
	}
	return []Code{
		Const().Add(g.id("Accept")).Op("=").Lit(accept),
		Comment("The base of the states that have only one thing to do, and so read no token.").Line().
			Const().Add(g.id("NoActions")).Op("=").Lit(actionBases[len(g.plan.States)]),
		g.records("States", states, element(states), "actions", "otherwise", "gotos", "asksTwice"),
		g.records("Actions", actionCells, element(actionCells), "column", "value"),
		g.records("Gotos", gotoCells, element(gotoCells, rules), "column", "value"),
		g.records("Rules", rules, element(gotoCells, rules), "length", "left", "usual"),
	}
}

func (g *generator) actionRow(s plan.State, accept int) (row []plan.Cell) {
	set := func(token cfg.Symbol, action int) {
		row = append(row, plan.Cell{Column: code(model.TokenID(token)), Value: action})
	}
	for _, shift := range s.Shifts {
		set(shift.On, int(shift.To))
	}
	for _, r := range s.Explicit {
		for token := range r.On.EachSet() {
			set(cfg.Symbol(token), cmp.Or(-int(r.Production), accept))
		}
	}
	for _, token := range s.Forbidden {
		set(token, 0)
	}
	slices.SortFunc(row, func(a, b plan.Cell) int { return a.Column - b.Column })
	return row
}

// packCells returns the base of each row, and the column and value of each cell in turn.
func packCells(rows [][]plan.Cell, columns int) (bases, cells []int) {
	bases, checks, entries := plan.Pack(rows, columns)
	for i, check := range checks {
		cells = append(cells, max(check-1, 0), entries[i])
	}
	return bases, cells
}

// messages returns the table for %error: where each example gets stuck.
func (g *generator) messages() Code {
	var entries []Code
	for _, message := range g.yacc.Messages {
		if state, token, ok := g.stuckAt(message.Symbols); ok {
			entries = append(entries, Values(Lit(int(state)), Lit(code(model.TokenID(token))), Id(message.Quoted)))
		} else {
			g.report.Errorf(message.Span, "the symbols of this %%error lead to no error at a token")
		}
	}
	return Var().Add(g.id("ErrorMessages")).Op("=").Index(Op("...")).Struct(Id("state").Int(), Id("token").Int(), Id("msg").String()).
		Custom(Options{Open: "{", Close: "}", Separator: ",", Multi: true}, entries...)
}

// stuckAt runs the parser on some symbols, and returns where it finds an error.
func (g *generator) stuckAt(symbols []model.Symbol) (state lr.StateID, token cfg.Symbol, ok bool) {
	stack := []lr.StateID{0}
	for steps := 0; len(symbols) > 0 && steps < len(g.plan.States)*(len(symbols)+len(stack)); steps++ {
		state, token = stack[len(stack)-1], g.SymbolOf(symbols[0])
		s := &g.plan.States[state]
		if next, moves := g.plan.Table.Next(state, token); moves {
			stack, symbols, steps = append(stack, next), symbols[1:], 0
			continue
		}
		// The plan has dropped the states that only pass a value on.
		p := g.plan.Table.States[state].Kernel[0].Production
		if s.Reachable {
			p = s.ReductionOn(token)
		}
		if g.IsGoal(p) {
			return state, token, g.IsToken(token)
		}
		stack = stack[:len(stack)-len(g.Productions[p].Right)]
		next, _ := g.plan.Table.Next(stack[len(stack)-1], g.Productions[p].Left)
		stack = append(stack, next)
	}
	return 0, 0, false
}
