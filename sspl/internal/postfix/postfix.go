// Package postfix flattens a tree: operands come before their operator, and blocks and
// conditionals become labels and jumps. The code of all three machines is made from it.
package postfix

import (
	"fmt"
	"strings"

	"github.com/gollex/gollex/runtime/host"
	"github.com/gollex/gollex/sspl/internal/code"
	"github.com/gollex/gollex/sspl/internal/tree"
)

// A Program keeps its values on a stack, which is empty between statements.
type Program code.Program

// Translate returns the postfix form of a tree.
func Translate(p *tree.Program) Program {
	var t translator
	t.block(p.Body)
	t.add(code.Instruction{Op: code.Halt, Pos: p.Body.End})
	return Program{Variables: p.Variables, Code: tidyLabels(t.code)}
}

type translator struct {
	code   []code.Instruction
	labels code.Label // the last one made
}

// bounds are the labels of the innermost block.
type bounds struct{ start, end code.Label }

func (t *translator) block(b *tree.Block) {
	block := bounds{t.newLabel(), t.newLabel()}
	t.mark(block.start)
	t.statements(b.Body, block)
	t.mark(block.end)
}

func (t *translator) statements(body []tree.Statement, block bounds) {
	for _, s := range body {
		switch s := s.(type) {
		case *tree.Block:
			t.block(s)
		case *tree.If:
			t.conditional(s, block)
		case *tree.Assign:
			t.expression(s.Value, s.Pos)
			t.add(code.Instruction{Op: code.Store, Operand: s.Target, Pos: s.Pos})
		case *tree.Read:
			t.add(code.Instruction{Op: code.Read, Operand: s.Target, Pos: s.Pos})
		case *tree.Write:
			t.add(code.Instruction{Op: code.Write, Operand: s.Source, Pos: s.Pos})
		case *tree.Exit:
			t.add(code.Instruction{Op: code.Jump, Label: block.end, Pos: s.Pos})
		case *tree.Repeat:
			t.add(code.Instruction{Op: code.Jump, Label: block.start, Pos: s.Pos})
		}
	}
}

func (t *translator) conditional(s *tree.If, block bounds) {
	otherwise, end := t.newLabel(), t.newLabel()
	t.expression(s.Condition, s.Pos)
	t.add(code.Instruction{Op: code.JumpIfFalse, Label: otherwise, Pos: s.Pos})
	t.statements(s.Then, block)
	if s.Else != nil {
		t.add(code.Instruction{Op: code.Jump, Label: end, Pos: s.Pos})
	}
	t.mark(otherwise)
	t.statements(s.Else, block)
	t.mark(end)
}

func (t *translator) expression(e tree.Expression, pos host.Position) {
	switch e := e.(type) {
	case tree.Operand:
		t.add(code.Instruction{Op: code.Load, Operand: e, Pos: pos})
	case *tree.Binary:
		t.expression(e.Left, e.Pos)
		t.expression(e.Right, e.Pos)
		t.add(code.Instruction{Op: code.Compute, Operator: e.Operator, Pos: e.Pos})
	}
}

func (t *translator) add(in code.Instruction) { t.code = append(t.code, in) }
func (t *translator) mark(label code.Label)   { t.add(code.Instruction{Op: code.Mark, Label: label}) }

func (t *translator) newLabel() code.Label {
	t.labels++
	return t.labels
}

var words = map[code.Op]string{
	code.Store: ":=", code.Read: "READ", code.Write: "WRITE",
	code.Jump: "J", code.JumpIfFalse: "JF", code.JumpIfTrue: "JT",
}

// String returns a line for each statement.
func (p Program) String() string {
	var text, pending strings.Builder // pending holds the expression of the statement to come
	for _, in := range p.Code {
		switch {
		case in.Op == code.Load:
			fmt.Fprintf(&pending, "%v ", in.Operand)
			continue
		case in.Op == code.Compute:
			fmt.Fprintf(&pending, "%v ", in.Operator)
			continue
		case in.Op == code.Mark:
			fmt.Fprintf(&text, "%v:\n", in.Label)
		case in.Op == code.Halt:
			text.WriteString("    HALT\n")
		case in.Op.Jumps():
			fmt.Fprintf(&text, "    %s%v %s\n", &pending, in.Label, words[in.Op])
		default:
			fmt.Fprintf(&text, "    %s%v %s\n", &pending, in.Operand, words[in.Op])
		}
		pending.Reset()
	}
	return text.String()
}
