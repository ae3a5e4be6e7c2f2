// Package tree is a program after semantic analysis: names have become variables,
// and digits numbers. All later stages start from it.
//
// A finished node never changes, so trees may share their parts.
package tree

import (
	"strconv"

	"github.com/gollex/gollex/runtime/host"
	"github.com/gollex/gollex/runtime/vm"
)

// A Program is its variables, in order of address, and its outer block.
type Program struct {
	Variables []*Variable
	Body      *Block
}

// A Statement is one of the types below.
type Statement interface{ statement() }

type (
	// Block is the only loop: Repeat goes to its start, and Exit to its end.
	Block struct {
		Body []Statement
		End  host.Position
	}
	// If has an Else in the source exactly if that is not nil.
	If struct {
		Condition  Expression
		Then, Else []Statement
		Pos        host.Position
	}
	// Assign stores a value.
	Assign struct {
		Target *Variable
		Value  Expression
		Pos    host.Position
	}
	// Read reads one variable.
	Read struct {
		Target *Variable
		Pos    host.Position
	}
	// Write writes one variable.
	Write struct {
		Source *Variable
		Pos    host.Position
	}
	// Exit leaves the innermost block.
	Exit struct{ Pos host.Position }
	// Repeat starts the innermost block again.
	Repeat struct{ Pos host.Position }
)

func (*Block) statement()  {}
func (*If) statement()     {}
func (*Assign) statement() {}
func (*Read) statement()   {}
func (*Write) statement()  {}
func (*Exit) statement()   {}
func (*Repeat) statement() {}

// An Expression is a *Binary or an Operand.
type Expression interface{ expression() }

// An Operand is a *Variable or a Number.
type Operand interface {
	Expression
	String() string
}

type (
	// Variable is one definition of a name. All uses point to it.
	Variable struct {
		Name      string
		Address   int
		Pos       host.Position
		Temporary bool // made by the compiler, and so without a Pos
	}
	// Number is a constant.
	Number int64
	// Binary is arithmetic or a comparison.
	Binary struct {
		Operator    vm.Op
		Left, Right Expression
		Pos         host.Position
	}
)

func (*Variable) expression() {}
func (Number) expression()    {}
func (*Binary) expression()   {}

func (v *Variable) String() string { return v.Name }
func (n Number) String() string    { return strconv.FormatInt(int64(n), 10) }
