// Package host is what a caller gives a machine, and what it gets back: the options
// of a run, and its failures. They are the same for every machine.
package host

import (
	"errors"
	"fmt"
	"io"
)

// Options connect a machine to the world. A nil reader is empty, and a nil writer discards.
//
// If the context of a run ends during a read of Input, a goroutine stays behind until
// that read returns.
type Options struct {
	Input    io.Reader
	Output   io.Writer
	Prompts  io.Writer
	Trace    io.Writer // gets a line before each instruction
	MaxSteps int64     // how many instructions may run; 0 for no limit
	Heap     Heap      // for a machine that has one
}

// Heap describes the heap that a run starts with.
type Heap struct {
	Size    int       // in cells, up to MaxHeapSize; DefaultHeapSize, if 0
	Policy  Policy    // FirstFit, if empty
	Summary io.Writer // gets some lines on use and fragmentation after the run
}

// Sizes of a heap, in cells of 64 bits.
const (
	DefaultHeapSize = 1 << 20
	MaxHeapSize     = 1 << 24 // 128 MiB
)

// A Policy picks one of the holes in a heap that are large enough. Of equals, it takes the lowest.
type Policy string

// The policies.
const (
	FirstFit Policy = "first" // the lowest
	BestFit  Policy = "best"  // the smallest
	WorstFit Policy = "worst" // the largest
)

// A Position is the place in a source text that an instruction came from.
type Position struct{ Line, Column int }

// An Error is the failure of an instruction. The output before it has been written.
type Error struct {
	Pos Position
	Err error
}

func (e *Error) Error() string { return fmt.Sprintf("%d:%d: %v", e.Pos.Line, e.Pos.Column, e.Err) }
func (e *Error) Unwrap() error { return e.Err }

// ErrSteps is the failure of a program that needs more than Options.MaxSteps.
var ErrSteps = errors.New("the step limit is reached")
