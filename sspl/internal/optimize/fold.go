// Package optimize improves a tree: it folds constants, and moves invariant code out
// of loops. The result reads, writes and fails exactly as the original does.
package optimize

import (
	"github.com/gollex/gollex/runtime/vm"
	"github.com/gollex/gollex/sspl/internal/tree"
)

// Program returns an improved copy of p.
func Program(p *tree.Program) *tree.Program {
	memory := tree.NewMemory(p.Variables)
	body, _ := hoistBlock(foldBlock(p.Body), memory)
	return &tree.Program{Variables: memory.Variables, Body: body}
}

func foldBlock(b *tree.Block) *tree.Block {
	return &tree.Block{Body: appendFolded(nil, b.Body), End: b.End}
}

func appendFolded(folded, body []tree.Statement) []tree.Statement {
	for _, s := range body {
		switch s := s.(type) {
		case *tree.Block:
			folded = append(folded, foldBlock(s))
		case *tree.Assign:
			folded = append(folded, &tree.Assign{Target: s.Target, Value: fold(s.Value), Pos: s.Pos})
		case *tree.If:
			switch condition := fold(s.Condition); condition {
			case tree.Number(1):
				folded = appendFolded(folded, s.Then)
			case tree.Number(0):
				folded = appendFolded(folded, s.Else)
			default:
				folded = append(folded, &tree.If{Condition: condition, Then: appendFolded(nil, s.Then), Else: appendFolded(nil, s.Else), Pos: s.Pos})
			}
		default:
			folded = append(folded, s)
		}
	}
	return folded
}

// identities holds the right operand with which each operator changes nothing.
var identities = map[vm.Op]tree.Expression{
	vm.Add: tree.Number(0), vm.Subtract: tree.Number(0), vm.Multiply: tree.Number(1), vm.Divide: tree.Number(1),
}

// fold does the arithmetic that needs no variable. What would fail is left to fail at
// run time; for the same reason (x * 0) stays, since x might.
func fold(e tree.Expression) tree.Expression {
	b, ok := e.(*tree.Binary)
	if !ok {
		return e
	}
	left, right := fold(b.Left), fold(b.Right)
	x, leftKnown := left.(tree.Number)
	y, rightKnown := right.(tree.Number)
	switch {
	case leftKnown && rightKnown:
		if value, err := b.Operator.Apply(int64(x), int64(y)); err == nil {
			return tree.Number(value)
		}
	case right == identities[b.Operator]:
		return left
	case left == identities[b.Operator] && (b.Operator == vm.Add || b.Operator == vm.Multiply):
		return right
	}
	return &tree.Binary{Operator: b.Operator, Left: left, Right: right, Pos: b.Pos}
}
