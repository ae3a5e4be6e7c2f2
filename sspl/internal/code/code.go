// Package code holds what postfix, three-address and single-register code have in
// common: a list of instructions with labels and jumps, and the means to run one.
package code

import (
	"strconv"
	"strings"

	"github.com/gollex/gollex/runtime/host"
	"github.com/gollex/gollex/runtime/vm"
	"github.com/gollex/gollex/sspl/internal/tree"
)

// An Op is a kind of instruction. Where "the value" is kept depends on the code:
// on top of a stack, in the operands Left and Right, or in the register.
type Op uint8

// The kinds of instruction.
const (
	Load        Op = iota // Operand becomes the value
	Store                 // the value goes to Operand
	Compute               // applies Operator
	Read                  // into Operand
	Write                 // Operand
	Mark                  // does nothing: Label is here
	Jump                  // to Label
	JumpIfFalse           // to Label, if the value is 0
	JumpIfTrue            // to Label, unless it is
	Halt

	// Only postfix code has the rest, and only for a program beyond plain SSPL.

	Call      // the code at Label
	LoadLabel // the address of Label becomes the value
	Return
	Machine // Operator is an instruction of the MLSSP machine, with Count and Name
)

// Jumps reports whether an instruction can go to its Label.
func (op Op) Jumps() bool { return op == Jump || op == JumpIfFalse || op == JumpIfTrue }

// Leads reports whether an instruction makes the code at its Label reachable.
func (op Op) Leads() bool { return op.Jumps() || op == Call || op == LoadLabel }

// Ends reports whether an instruction never goes on to the next.
func (op Op) Ends() bool { return op == Jump || op == Return || op == Halt }

// A Label names a place in the code. Labels count from 1.
type Label int

func (l Label) String() string { return "L" + strconv.Itoa(int(l)) }

// An Instruction has the fields that its Op names.
type Instruction struct {
	Op          Op
	Operator    vm.Op
	Operand     tree.Operand
	Left, Right tree.Operand // only in three-address code
	Label       Label
	Count       int
	Name        string
	Pos         host.Position
}

// Variable returns the operand of a Store, Read or Write.
func (in Instruction) Variable() *tree.Variable { return in.Operand.(*tree.Variable) }

// ForMachine returns what a Compute or a Machine instruction stands for.
func (in Instruction) ForMachine() vm.Instruction {
	return vm.Instruction{Op: in.Operator, Constant: int64(in.Count), Name: in.Name, Pos: in.Pos}
}

// A Program is code up to a Halt, then that of any procedures, and the variables that it uses.
type Program struct {
	Variables []*tree.Variable
	Code      []Instruction
}

// Targets returns, by label, where it leads: to the first instruction after it that is no Mark.
func Targets(code []Instruction) []int {
	var last Label
	for i := range code {
		last = max(last, code[i].Label)
	}
	targets, next := make([]int, last+1), len(code)
	for i := len(code) - 1; i >= 0; i-- {
		if code[i].Op == Mark {
			targets[code[i].Label] = next
		} else {
			next = i
		}
	}
	return targets
}

// List returns a line for each instruction, as spell writes it, with the labels outdented.
func List(code []Instruction, spell func(Instruction) string) string {
	var text strings.Builder
	for _, in := range code {
		if in.Op == Mark {
			text.WriteString(in.Label.String() + ":\n")
		} else {
			text.WriteString("    " + spell(in) + "\n")
		}
	}
	return text.String()
}
