package regex

import (
	"slices"

	"github.com/gollex/gollex/gen/lab/internal/desk"
)

// An expr is a simplified expression. Two are the same if their texts are.
type expr struct {
	op       op
	subs     []*expr
	symbol   string
	text     string
	nullable bool
}

type op int

const (
	opNothing op = iota // ∅
	opSymbol
	opSequence // with no operands, ε
	opChoice
	opOptional
	opStar
	opPlus
)

var (
	nothing = &expr{op: opNothing, text: "∅"}
	empty   = &expr{op: opSequence, text: "ε", nullable: true}
)

func same(x, y *expr) bool { return x.text == y.text }

// base returns what x repeats, or else x.
func (x *expr) base() *expr {
	if x.op >= opOptional {
		return x.subs[0]
	}
	return x
}

func (x *expr) isUnbounded() bool { return x.op == opStar || x.op == opPlus }

// parts returns the operands of x if it has the operator, and otherwise x alone.
func (x *expr) parts(of op) []*expr {
	if x.op == of {
		return x.subs
	}
	return []*expr{x}
}

// An algebra builds expressions, and shortens them by the laws of regular sets.
type algebra struct{ *desk.Desk }

func (a algebra) node(o op, subs ...*expr) *expr {
	x := &expr{op: o, subs: subs}
	switch o {
	case opSequence, opPlus:
		x.nullable = !slices.ContainsFunc(subs, func(sub *expr) bool { return !sub.nullable })
	case opChoice:
		x.nullable = slices.ContainsFunc(subs, func(sub *expr) bool { return sub.nullable })
	default:
		x.nullable = true
	}
	x.text = render(x)
	a.Spend(desk.EntryCost + len(subs) + len(x.text)/4)
	a.CheckSize(len(x.text), "characters")
	return x
}

func (a algebra) star(x *expr) *expr {
	if x == nothing || x == empty {
		return empty
	}
	// Under a star, x* is as good as x, and x? y? as x|y.
	if x = x.base(); x.op == opChoice || x.op == opSequence && x.nullable {
		var choices []*expr
		for _, sub := range x.subs {
			choices = append(choices, sub.base())
		}
		x = a.choice(choices...).base()
	}
	return a.node(opStar, x)
}

func (a algebra) optional(x *expr) *expr {
	switch {
	case x == nothing:
		return empty
	case x.nullable:
		return x
	case x.op == opPlus:
		return a.star(x)
	}
	return a.node(opOptional, x)
}

func (a algebra) sequence(operands ...*expr) *expr {
	if slices.Contains(operands, nothing) {
		return nothing
	}
	var parts []*expr
	for _, operand := range operands {
		for _, part := range operand.parts(opSequence) {
			parts = a.follow(parts, part)
		}
	}
	switch len(parts) {
	case 0:
		return empty
	case 1:
		return parts[0]
	}
	return a.node(opSequence, parts...)
}

// follow appends x to a sequence, and merges it with the end if a law allows.
func (a algebra) follow(parts []*expr, x *expr) []*expr {
	a.Spend(4)
	if len(parts) == 0 {
		return append(parts, x)
	}
	before, last := parts[:len(parts)-1], parts[len(parts)-1]
	switch {
	case last.isUnbounded() && x.nullable && a.withinStar(x, last.base()) && (last.op == opStar || same(x.base(), last.base())): // x* x? = x*
		return parts
	case x.isUnbounded() && last.nullable && a.withinStar(last, x.base()) && (x.op == opStar || same(x.base(), last.base())): // x? x* = x*
		return a.follow(before, x)
	}
	if body := x.base().parts(opSequence); x.op == opStar && endsWith(parts, body) { // x x* = x+
		return a.follow(parts[:len(parts)-len(body)], a.node(opPlus, x.base()))
	}
	parts = append(parts, x)
	for i := len(parts) - 2; i >= max(0, len(parts)-farthestStar); i-- {
		if parts[i].op == opStar && slices.EqualFunc(parts[i].base().parts(opSequence), parts[i+1:], same) { // x* x = x+
			return a.follow(parts[:i], a.node(opPlus, parts[i].base()))
		}
	}
	return parts
}

// farthestStar is how far back follow looks for a star whose body has just been repeated.
const farthestStar = 12

func endsWith(parts, end []*expr) bool {
	return len(end) <= len(parts) && slices.EqualFunc(parts[len(parts)-len(end):], end, same)
}

func (a algebra) choice(operands ...*expr) *expr {
	var choices []*expr
	orEmpty := false
	for _, operand := range operands {
		if operand == empty || operand.op == opOptional {
			orEmpty, operand = true, operand.base()
		}
		if operand != empty && operand != nothing {
			for _, x := range operand.parts(opChoice) {
				choices = a.offer(choices, x)
			}
		}
	}
	result := nothing
	if len(choices) == 1 {
		result = choices[0]
	} else if len(choices) > 1 {
		result = a.node(opChoice, choices...)
	}
	if orEmpty {
		return a.optional(result)
	}
	return result
}

// offer adds x to some choices, unless one covers it or can be factored with it.
func (a algebra) offer(choices []*expr, x *expr) []*expr {
	if slices.ContainsFunc(choices, func(y *expr) bool { return a.within(x, y) }) {
		return choices
	}
	choices = slices.DeleteFunc(choices, func(y *expr) bool { return a.within(y, x) })
	for i, y := range choices {
		if factored := a.factor(y, x); factored != nil {
			return a.offer(slices.Delete(choices, i, i+1), factored)
		}
	}
	return append(choices, x)
}

// factor returns p(x|y)s for pxs and pys, or nil if p and s are both empty.
func (a algebra) factor(first, second *expr) *expr {
	x, y := first.parts(opSequence), second.parts(opSequence)
	prefix, suffix := 0, 0
	for prefix < min(len(x), len(y)) && same(x[prefix], y[prefix]) {
		prefix++
	}
	for prefix+suffix < min(len(x), len(y)) && same(x[len(x)-1-suffix], y[len(y)-1-suffix]) {
		suffix++
	}
	if prefix+suffix == 0 {
		return nil
	}
	middle := a.choice(a.sequence(x[prefix:len(x)-suffix]...), a.sequence(y[prefix:len(y)-suffix]...))
	return a.sequence(slices.Concat(x[:prefix], []*expr{middle}, x[len(x)-suffix:])...)
}

// within reports whether their forms show that each word of x is a word of y.
func (a algebra) within(x, y *expr) bool {
	switch a.Spend(1); {
	case same(x, y):
		return true
	case y.op == opStar || y.op == opPlus && !x.nullable:
		return a.withinStar(x, y.base())
	case y.op == opChoice || y.op == opOptional:
		return slices.ContainsFunc(y.subs, func(sub *expr) bool { return a.within(x, sub) })
	}
	return false
}

// withinStar is within, for x and body*.
func (a algebra) withinStar(x, body *expr) bool {
	return a.within(x, body) || x.op != opSymbol && !slices.ContainsFunc(x.subs, func(sub *expr) bool { return !a.withinStar(sub, body) })
}
