package tree

import "github.com/gollex/gollex/runtime/host"

// MaxLevel bounds the nesting of procedures, since each use of an outer variable may
// take an instruction for each level.
const MaxLevel = 100

// A Procedure is what a call refers to. Its activation record is
//
//	| link | parameters | return address | locals | open arrays
//	0      1            Passed                    Size
type Procedure struct {
	Name         string
	Level        int // 1 if the program declares it, 2 if such a procedure does, and so on
	Parameters   []Parameter
	Variables    []*Variable // all of the record, in order of address
	Passed, Size int
	PassesNames  bool // it has a call with an argument by name
	Pos          host.Position
}

// A Routine is a procedure with its code.
type Routine struct {
	*Procedure
	Prologue []Statement // makes room for open arrays, and copies parameters in
	Body     *Block
	Epilogue []Statement // copies parameters out
}

// A Mode is a way to pass a parameter.
type Mode string

// The modes.
const (
	ByValue     Mode = "VALUE"
	ByReference Mode = "REF"
	ByCopy      Mode = "COPY"
	ByName      Mode = "NAME"
)

// A Parameter is the cells that a call fills, as their Access says. The length of an
// open array follows them. If the body works on a copy, that is another variable.
type Parameter struct {
	*Variable
	Mode Mode
}

// An Access says what the cells of a variable hold.
type Access uint8

// The kinds of access.
const (
	Direct    Access = iota // the value
	Reference               // its address
	Closure                 // the cells below
)

// The cells of a closure. A thunk is code that works an argument out, each time it is used.
const (
	Environment  = iota // the record of the caller
	ValueThunk          // yields the value
	AddressThunk        // yields the address
	closureSize
)

// Cells returns how many cells v itself takes.
func (v *Variable) Cells() int {
	switch v.Access {
	case Reference:
		return 1
	case Closure:
		return closureSize
	}
	return v.Type.Size
}

// An Argument is what a call gives for a parameter.
type Argument struct {
	Value      Expression
	Assignable bool // a Place in the source; folding (X+0) must not make it so
	Pos        host.Position
}
