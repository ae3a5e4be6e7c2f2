// Package mlssp makes programs for the MLSSP machine, from postfix code or from text.
// The reader of that text is generated from mlssp.lex and mlssp.grammar.
package mlssp

//go:generate gollex gen mlssp.grammar

import (
	"github.com/gollex/gollex/runtime/vm"
	"github.com/gollex/gollex/sspl/internal/code"
	"github.com/gollex/gollex/sspl/internal/postfix"
	"github.com/gollex/gollex/sspl/internal/tree"
)

var operations = map[code.Op]vm.Op{
	code.Load: vm.Push, code.Store: vm.Pop, code.Read: vm.Read, code.Write: vm.Write, code.Halt: vm.Halt,
	code.Jump: vm.Jump, code.JumpIfFalse: vm.JumpIfFalse, code.JumpIfTrue: vm.JumpIfTrue,
	code.Call: vm.Call, code.LoadLabel: vm.PushAddress, code.Return: vm.Return,
}

// Translate names the variables, and then puts addresses in place of the variables
// and labels of postfix code.
func Translate(p postfix.Program) vm.Program {
	program := make(vm.Program, 0, len(p.Variables)+len(p.Code))
	for _, v := range p.Variables {
		if !v.Temporary {
			program = append(program, vm.Instruction{Op: vm.SetName, Address: v.Address, Name: v.Name, Pos: v.Pos})
		}
		if v.Cells() > 1 { // the machine has variables only up to the highest that is named
			program = append(program, vm.Instruction{Op: vm.SetName, Address: v.Address + v.Cells() - 1, Name: "end of " + v.Name, Pos: v.Pos})
		}
	}
	addresses, next := map[code.Label]int{}, len(program)
	for _, in := range p.Code {
		if in.Op == code.Mark {
			addresses[in.Label] = next
		} else {
			next++
		}
	}
	for _, in := range p.Code {
		if in.Op != code.Mark {
			program = append(program, translate(in, addresses))
		}
	}
	return program
}

func translate(in code.Instruction, addresses map[code.Label]int) vm.Instruction {
	switch operand := in.Operand.(type) {
	case tree.Number:
		return vm.Instruction{Op: vm.PushConstant, Constant: int64(operand), Pos: in.Pos}
	case *tree.Variable:
		return vm.Instruction{Op: operations[in.Op], Address: operand.Address, Pos: in.Pos}
	}
	if in.Op == code.Compute || in.Op == code.Machine {
		return in.ForMachine()
	}
	return vm.Instruction{Op: operations[in.Op], Address: addresses[in.Label], Pos: in.Pos}
}
