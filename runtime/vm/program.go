// Package vm is the MLSSP machine: a program, a stack of 64-bit integers, and
// variables that each have a name and a value.
//
// A program is checked before it runs, and none can make the machine panic. Running
// an instruction allocates nothing, once the stack has grown to the depth in use.
package vm

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/gollex/gollex/runtime/host"
)

// The limits, which keep a program's data within some tens of megabytes.
const (
	MaxVariables = 1 << 22
	MaxStack     = 1 << 20
)

// The failures of the machine. Package host has those of arithmetic and input.
var (
	ErrStackFull  = errors.New("the stack is full")
	ErrStackEmpty = errors.New("the stack is empty")
	ErrAddress    = errors.New("bad address")
)

// A Program is a list of instructions. Their addresses count from 0, where it starts.
type Program []Instruction

// String returns the program as MLSSP text, one instruction a line.
func (p Program) String() string {
	var text strings.Builder
	for _, in := range p {
		text.WriteString(in.String() + "\n")
	}
	return text.String()
}

// Check returns the faults that show without running: unknown operations, and
// addresses outside the program or the variables.
func (p Program) Check() []*host.Error {
	if len(p) == 0 {
		return []*host.Error{{Pos: host.Position{Line: 1, Column: 1}, Err: errors.New("the program has no instructions")}}
	}
	var faults []*host.Error
	for _, in := range p {
		var err error
		switch {
		case !in.Op.valid():
			err = fmt.Errorf("unknown operation %v", in.Op)
		case in.Op.Form() == WithTarget:
			err = within(int64(in.Address), len(p), "instructions")
		case in.hasVariable():
			err = within(int64(in.Address), MaxVariables, "variables")
		}
		if err != nil {
			faults = append(faults, &host.Error{Pos: in.Pos, Err: err})
		}
	}
	return faults
}

func (in Instruction) hasVariable() bool {
	return in.Op.Form() == WithVariable || in.Op.Form() == WithName
}

func within(address int64, count int, what string) error {
	if address < 0 || address >= int64(count) {
		return fmt.Errorf("%w %d: the %s are at 0 to %d", ErrAddress, address, what, count-1)
	}
	return nil
}

// Run checks the program and runs it, as host.Run describes. Variables start at 0.
func (p Program) Run(ctx context.Context, options host.Options) error {
	if faults := p.Check(); faults != nil {
		return faults[0]
	}
	return host.Run(ctx, newMachine(p), options)
}
