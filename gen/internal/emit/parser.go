package emit

import (
	"fmt"
	"slices"
	"strings"

	. "github.com/dave/jennifer/jen"

	"github.com/gollex/gollex/gen/internal/cfg"
	"github.com/gollex/gollex/gen/internal/lr"
	"github.com/gollex/gollex/gen/internal/plan"
)

// The order of the blocks in a parser.
const (
	stateBlocks = iota
	reduceBlocks
	gotoBlocks
	parseExitBlocks
)

// maxItemsShown bounds the comment above a state.
const maxItemsShown = 8

// A parserWriter writes the function that runs an LR automaton as direct code.
// It makes the very moves that package support makes by the tables.
type parserWriter struct {
	*values
	flow
	Parser     *plan.Parser
	leaders    []lr.StateID
	usualGoto  []lr.StateID
	otherGotos [][]plan.Origin
	usesState  bool
	outlined   map[string]bool // the names of the builders
	builders   []Code          // methods that make the values of a large parser
}

func (e *emitter) directParser(v *values, p *plan.Parser) {
	w := &parserWriter{values: v, Parser: p, leaders: p.RowLeaders(), outlined: map[string]bool{}}
	w.usualGoto, w.otherGotos = p.Gotos()
	var entries []Code
	for id, s := range p.States {
		if resumes := e.Tables.Resumes && s.Reachable && !s.Final; id > 0 && (id < p.Grammar.Goals || resumes) {
			entries = append(entries, Case(Lit(id)).Block(w.toState(lr.StateID(id))))
		}
	}
	first := w.toState(0)
	blocks := w.code()
	body := []Code{
		Id("l").Op(":=").Add(member("m.in")),
		List(Id("kind"), Id("pos")).Op(":=").List(member("l.kind"), member("l.pos")),
	}
	if w.usesState {
		body = append(body, Var().Id("state").Int())
	}
	if entries != nil {
		body = append(body, Switch(member("m.state")).Block(entries...))
	}
	e.private = append(e.private, doc("run makes moves until the input is accepted, or until it cannot.").
		Add(method("m", "machine", "run")).Params().Params(Id("accepted").Bool()).Block(slices.Concat(body, []Code{first}, blocks)...))
	e.private = append(e.private, w.builders...)
}

// items returns the kernel of a state, one item a line.
func (w *parserWriter) items(id lr.StateID) string {
	var lines []string
	for i, item := range w.Parser.Table.States[id].Kernel {
		if i == maxItemsShown {
			lines = append(lines, "...")
			break
		}
		lines = append(lines, w.Parser.Table.Show(item))
	}
	return strings.Join(lines, "\n")
}

// stateTarget orders the blocks of one state: push, shift, state, choose.
func (w *parserWriter) stateTarget(name string, id lr.StateID, step int) target {
	to := numbered(name, stateBlocks, int(id))
	to.index = 4*int(id) + step
	return to
}

func (w *parserWriter) toState(id lr.StateID) *Statement {
	to := w.stateTarget("state", id, 2)
	to.comment = w.items(id)
	return w.jump(to, func() (code []Code) {
		s := &w.Parser.States[id]
		if s.Pushed && len(s.Shifts) > 0 || w.Tables.Resumes && !s.Final {
			code, w.usesState = append(code, Id("state").Op("=").Lit(int(id))), true
		}
		if leader := w.leaders[id]; leader != id || slices.Contains(w.leaders[id+1:], id) {
			return append(code, w.jump(w.stateTarget("choose", leader, 3), func() []Code { return w.choose(leader) }))
		}
		return append(code, w.choose(id)...)
	})
}

// choose picks a state's action by the next token.
func (w *parserWriter) choose(id lr.StateID) []Code {
	s := &w.Parser.States[id]
	var cases []Code
	add := func(tokens []cfg.Symbol, code ...Code) {
		cases = append(cases, Case(w.kindList(tokens)...).Block(code...))
	}
	tokensTo := map[lr.StateID][]cfg.Symbol{}
	for _, shift := range s.Shifts {
		tokensTo[shift.To] = append(tokensTo[shift.To], shift.On)
	}
	for _, shift := range s.Shifts {
		if tokens := tokensTo[shift.To]; tokens[0] == shift.On {
			add(tokens, w.toShift(shift.To, s.Pushed))
		}
	}
	for _, r := range s.Explicit {
		var tokens []cfg.Symbol
		for token := range r.On.EachSet() {
			tokens = append(tokens, cfg.Symbol(token))
		}
		add(tokens, w.reduceIn(id, r.Production)...)
	}
	if len(s.Forbidden) > 0 && s.Default != 0 {
		add(s.Forbidden, w.toError())
	}
	var code []Code
	if cases != nil {
		code = append(code, Switch(Id("kind")).Block(cases...))
	}
	if s.Default == 0 {
		return append(code, w.toError())
	}
	return append(code, w.reduceIn(id, s.Default)...)
}

func (w *parserWriter) toError() *Statement {
	return w.jump(target{name: "stuck", group: parseExitBlocks}, func() []Code {
		code := []Code{List(member("l.kind"), member("l.pos")).Op("=").List(Id("kind"), Id("pos"))}
		if w.Tables.Resumes {
			code = append(code, member("m.state").Op("=").Id("state"))
		}
		return append(code, Return(False()))
	})
}

// toShift jumps to the shift into a state, with or without a push of the current one.
func (w *parserWriter) toShift(to lr.StateID, push bool) *Statement {
	if !push {
		label := w.stateTarget("shift", to, 1)
		if w.Parser.States[to].Final {
			label.comment = w.items(to)
		}
		return w.jump(label, func() []Code { return w.shift(to) })
	}
	return w.jump(w.stateTarget("push", to, 0), func() []Code {
		frame := Id("frame").Values(Id("state"))
		if w.Tables.Spans {
			frame = Id("frame").Values(Id("state"), member("l.base").Op("+").Add(member("l.start")))
		}
		return []Code{
			If(member("m.depth").Op("==").Len(member("m.stack")).Op("&&").Op("!").Add(member("m.grow")).Call()).Block(Return(False())),
			member("m.stack").Index(member("m.depth")).Op("=").Add(frame),
			member("m.depth").Op("++"),
			w.toShift(to, false),
		}
	})
}

func (w *parserWriter) shift(to lr.StateID) []Code {
	s := &w.Parser.States[to]
	code := []Code{List(member("m.shiftState"), member("m.shiftDepth")).Op("=").List(Lit(int(to)), member("m.depth"))}
	if w.Tables.EmptyRules {
		code = append(code, member("m.overlaid").Op("=").Add(member("m.overlaid")).Index(Empty(), Lit(0)))
	}
	if w.Tables.Spans {
		noteEnd := member("m.end").Op("=").Add(member("l.base")).Op("+").Id("pos")
		if hasText := Id("pos").Op("!=").Add(member("l.start")); w.Tables.Layout {
			noteEnd = If(hasText.Op("&&").Id("kind").Op("!=").Id("newlineKind")).Block(noteEnd)
		} else if w.Tables.EmptyTokens {
			noteEnd = If(hasText).Block(noteEnd)
		}
		code = append(code, noteEnd)
	}
	var token Code
	if s.KeepsToken {
		token = w.currentToken()
	}
	if s.Final { // it reduces before the next token is read, with this one still at hand
		return slices.Concat(code, w.reduce(s.Default, token), []Code{w.scan(), w.afterRule(s.Default)})
	}
	if token != nil && w.isSmall() {
		code = append(code, push(w.tokenStack(), token))
	} else if token != nil {
		code = append(code, w.outline("keepToken", true, push(w.tokenStack(), token)))
	}
	return append(code, w.scan(), w.toState(to))
}

func (w *parserWriter) currentToken() *Statement {
	if w.Tables.Actions {
		return member("l.tokenAt").Call(Id("kind"), Id("pos"))
	}
	return Id("Token").Values(Id("kind"), member("l.src").Index(member("l.start"), Id("pos")), member("l.base").Op("+").Add(member("l.start")))
}

// isSmall reports whether shifts test for a one-byte token, and reductions make
// their values, in place. In a large function Go inlines next to nothing, and its
// time to compile grows with the product of blocks and variables.
func (w *parserWriter) isSmall() bool { return len(w.Parser.States) <= 200 }

// scan reads the next token.
func (w *parserWriter) scan() *Statement {
	function := "l.match"
	if w.Tables.Layout {
		function = "l.layOut"
	}
	call := List(Id("kind"), Id("pos")).Op("=").Add(member(function)).Call(Id("kind"), Id("pos"))
	if !w.Tables.OneByte || !w.isSmall() {
		return call
	}
	first := Id("firstByteData").Index(member("l.src").Index(Id("pos")))
	if w.Tables.Modes {
		first = Id("firstByteData").Index(Lit(256).Op("*").Add(member("l.mode")).Op("+").Int().Call(member("l.src").Index(Id("pos"))))
	}
	return If(Uint().Call(Id("pos")).Op("<").Uint().Call(Len(member("l.src"))).Op("&&").Add(first).Op(">").Lit(1)).Block(
		List(Id("kind"), member("l.start"), Id("pos")).Op("=").List(Id("Kind").Call(first), Id("pos"), Id("pos").Op("+").Lit(1)),
	).Else().Block(call)
}

// reduceIn reduces by a production in a state.
func (w *parserWriter) reduceIn(id lr.StateID, p cfg.ProductionID) []Code {
	g, s := w.Parser.Grammar, &w.Parser.States[id]
	switch {
	case g.IsGoal(p):
		return []Code{Return(True())}
	case len(g.Productions[p].Right) == 0: // the goto is from this very state
		var code []Code
		if s.Pushed {
			code = append(code, If(Op("!").Add(member("m.pushUnshifted")).Call(Lit(int(id)))).Block(Return(False())))
		}
		move, _ := lr.Find(s.Gotos, g.Productions[p].Left)
		return slices.Concat(code, w.reduce(p, nil), []Code{w.toState(s.Gotos[move].To)})
	case w.Parser.Pops[p] == 0 && !w.Parser.Builds(p):
		return []Code{w.afterRule(p)}
	}
	to := numbered("reduce", reduceBlocks, int(p))
	to.comment = g.Show(p, cfg.NoDot)
	return []Code{w.jump(to, func() []Code { return append(w.reduce(p, nil), w.afterRule(p)) })}
}

// reduce takes a production off the stacks, and puts its value on one.
func (w *parserWriter) reduce(p cfg.ProductionID, lastToken Code) (code []Code) {
	if pops := w.Parser.Pops[p]; pops > 0 {
		code = append(code, member("m.depth").Op("-=").Lit(pops))
	}
	build := w.build(p, lastToken)
	switch {
	case build == nil:
		return code
	case w.isSmall():
		return append(code, Block(build...))
	}
	if lastToken != nil {
		return append(code, w.outline(fmt.Sprint("buildOnShift", p), true, build...))
	}
	return append(code, w.outline(fmt.Sprint("build", p), false, build...))
}

// outline returns the call of a method with some code, which may use the token at hand.
func (w *parserWriter) outline(name string, usesToken bool, body ...Code) Code {
	var params, args []Code
	if usesToken {
		params, args = []Code{Id("l").Op("*").Id("lexer"), Id("kind").Id("Kind"), Id("pos").Int()}, []Code{Id("l"), Id("kind"), Id("pos")}
	}
	if !w.outlined[name] {
		w.outlined[name], w.builders = true, append(w.builders, method("m", "machine", name).Params(params...).Block(body...))
	}
	return member("m." + name).Call(args...)
}

// afterRule jumps to the state after the rule of a production.
func (w *parserWriter) afterRule(p cfg.ProductionID) *Statement {
	rule := w.Parser.Grammar.Productions[p].Left
	if len(w.otherGotos[rule]) == 0 {
		return w.toState(w.usualGoto[rule])
	}
	to := numbered("after", gotoBlocks, int(rule))
	to.comment = fmt.Sprintf("After %s.", w.Parser.Grammar.Name(rule))
	return w.jump(to, func() []Code {
		origins := map[lr.StateID][]Code{}
		var targets []lr.StateID
		for _, origin := range w.otherGotos[rule] {
			if origins[origin.To] == nil {
				targets = append(targets, origin.To)
			}
			origins[origin.To] = append(origins[origin.To], Lit(int(origin.From)))
		}
		var cases []Code
		for _, state := range targets {
			cases = append(cases, Case(origins[state]...).Block(w.toState(state)))
		}
		top := member("m.stack").Index(member("m.depth").Op("-").Lit(1)).Dot("state")
		return []Code{Switch(top).Block(cases...), w.toState(w.usualGoto[rule])}
	})
}
