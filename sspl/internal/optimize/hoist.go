package optimize

import (
	"slices"

	"github.com/gollex/gollex/runtime/vm"
	"github.com/gollex/gollex/sspl/internal/tree"
)

// Any arithmetic can fail, so none may simply move in front of its loop: it would fail
// too early, or in a run that never reached it. Instead the first round is peeled off
// and runs as written. What it computed on its way to the REPEAT is then known to be safe:
//
//	BEGIN                          BEGIN
//	    WRITE I;                       WRITE I;
//	    I := (I + (A*B));              I := (I + (A*B));
//	    REPEAT;                        T1 := (A*B);
//	END;                               BEGIN WRITE I; I := (I + T1); REPEAT; END;
//	                                   EXIT;
//	                               END;
//
// A loop with a call is left alone, so even a recursive procedure can keep its
// temporaries at level 0.

// maxHeight is how many levels of loops are peeled, from the innermost. Each may double the code.
const maxHeight = 3

// maxMemory is where temporaries end, so that a display still fits in the machine's variables.
const maxMemory = vm.MaxVariables - tree.MaxLevel

// hoistBlock returns b with its loops improved, and how deeply they nest.
func hoistBlock(b *tree.Block, memory *tree.Memory) (*tree.Block, int) {
	body, height := hoistAll(b.Body, memory)
	if lastRepeat(body) >= 0 {
		if height++; height <= maxHeight {
			l := loop{memory: memory, stores: map[tree.Place]int{}, later: &tree.Block{End: b.End}}
			l.countStores(body)
			if !l.opaque {
				if first, later := l.peel(body); l.improved {
					body, l.later.Body = first, later
				}
			}
		}
	}
	return &tree.Block{Body: body, End: b.End}, height
}

func hoistAll(body []tree.Statement, memory *tree.Memory) (hoisted []tree.Statement, height int) {
	hoisted = slices.Clone(body)
	for i, s := range body {
		var first, second int
		switch s := s.(type) {
		case *tree.Block:
			hoisted[i], first = hoistBlock(s, memory)
		case *tree.If:
			changed := *s
			changed.Then, first = hoistAll(s.Then, memory)
			changed.Else, second = hoistAll(s.Else, memory)
			hoisted[i] = &changed
		}
		height = max(height, first, second)
	}
	return hoisted, height
}

// lastRepeat returns the index of the last statement that can repeat the block around body, or -1.
func lastRepeat(body []tree.Statement) int {
	for i, s := range slices.Backward(body) {
		switch s := s.(type) {
		case *tree.Repeat:
			return i
		case *tree.If:
			if lastRepeat(s.Else) >= 0 || lastRepeat(s.Then) >= 0 {
				return i
			}
		}
	}
	return -1
}

// A loop is a block that is being peeled.
type loop struct {
	memory   *tree.Memory
	stores   map[tree.Place]int // how many statements of the later rounds change each variable
	setup    []tree.Statement   // fills the temporaries
	later    *tree.Block        // the rounds after the first
	improved bool
	opaque   bool // it has a call, or a store through a parameter: either may change any variable
}

func (l *loop) countStores(body []tree.Statement) {
	for _, s := range body {
		switch s := s.(type) {
		case *tree.Assign:
			l.countStore(s.Target)
		case *tree.Read:
			l.countStore(s.Target)
		case *tree.New:
			l.countStore(s.Pointer)
		case *tree.Call:
			l.opaque = true
		case *tree.Block:
			l.countStores(s.Body)
		case *tree.If:
			l.countStores(s.Then)
			l.countStores(s.Else)
		}
	}
}

func (l *loop) countStore(target tree.Place) {
	_, alias := target.(*tree.Alias)
	l.opaque = l.opaque || alias
	l.stores[target]++
}

// tracked reports whether stores counts every change of p. No pointer leads to a variable.
func tracked(p tree.Place) bool {
	v, ok := p.(*tree.Variable)
	return ok && v.Type.Scalar()
}

// peel follows the way to the last REPEAT, and returns body for the first round and for the later ones.
func (l *loop) peel(body []tree.Statement) (first, later []tree.Statement) {
	last := lastRepeat(body)
	first = slices.Clone(body[:last])
	for _, s := range first {
		later = append(later, l.lighten(s)...)
	}
	switch s := body[last].(type) {
	case *tree.Repeat:
		return slices.Concat(first, l.setup, []tree.Statement{l.later, &tree.Exit{Pos: s.Pos}}), append(later, s)
	case *tree.If:
		once, again := *s, *s
		again.Condition, _ = l.extract(s.Condition, true)
		if lastRepeat(s.Else) >= 0 {
			once.Else, again.Else = l.peel(s.Else)
		} else {
			once.Then, again.Then = l.peel(s.Then)
		}
		first, later = append(first, &once), append(later, &again)
	}
	return append(first, body[last+1:]...), append(later, body[last+1:]...)
}

// lighten returns what is left to do of a statement that has run before.
func (l *loop) lighten(s tree.Statement) []tree.Statement {
	switch s := s.(type) {
	case *tree.Assign:
		only := tracked(s.Target) && l.stores[s.Target] == 1
		value, invariant := l.extract(s.Value, !only)
		if only && invariant { // the variable keeps its value, and from here on is invariant itself
			l.stores[s.Target], l.improved = 0, true
			return nil
		}
		return []tree.Statement{&tree.Assign{Target: s.Target, Value: value, Pos: s.Pos}}
	case *tree.If:
		changed := *s
		changed.Condition, _ = l.extract(s.Condition, true)
		return []tree.Statement{&changed}
	}
	return []tree.Statement{s}
}

// extract puts temporaries in place of the largest invariant parts of e, and reports
// whether all of e is invariant. In that case it replaces e only if whole is set.
func (l *loop) extract(e tree.Expression, whole bool) (_ tree.Expression, invariant bool) {
	switch e := e.(type) {
	case tree.Number:
		return e, true
	case *tree.Variable:
		return e, tracked(e) && l.stores[e] == 0
	case *tree.Binary:
		left, leftInvariant := l.extract(e.Left, false)
		right, rightInvariant := l.extract(e.Right, false)
		switch {
		case leftInvariant && rightInvariant && whole:
			return l.save(e), true
		case leftInvariant && rightInvariant:
			return e, true
		case leftInvariant:
			left = l.save(left)
		case rightInvariant:
			right = l.save(right)
		}
		return &tree.Binary{Operator: e.Operator, Left: left, Right: right, Pos: e.Pos}, false
	}
	return e, false
}

// save returns an operand that holds the value of an invariant expression, if there is room for one.
func (l *loop) save(e tree.Expression) tree.Expression {
	b, ok := e.(*tree.Binary)
	if !ok || l.memory.Size() >= maxMemory {
		return e
	}
	temporary := l.memory.NewTemporary()
	l.setup, l.improved = append(l.setup, &tree.Assign{Target: temporary, Value: b, Pos: b.Pos}), true
	return temporary
}
