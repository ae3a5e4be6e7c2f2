// Package host holds what all machines share: checked arithmetic, a console, and
// the loop that drives a machine. Programs therefore compute, print and fail alike
// wherever they run.
package host

import (
	"bufio"
	"cmp"
	"context"
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"

	"github.com/gollex/gollex/runtime/heap"
)

//go:embed arithmetic.go console.go
var source embed.FS

// Source returns the Go files of the arithmetic and the console, for a compiler to
// copy into a native program. They need only the standard library of Go 1.21.
func Source() fs.FS { return source }

// A Position is the place in a source text that an instruction came from.
type Position struct{ Line, Column int }

// An Error is the failure of an instruction.
type Error struct {
	Pos Position
	Err error
}

func (e *Error) Error() string { return fmt.Sprintf("%d:%d: %v", e.Pos.Line, e.Pos.Column, e.Err) }
func (e *Error) Unwrap() error { return e.Err }

var (
	// ErrHalt is how a machine tells Run that its program has ended well.
	ErrHalt = errors.New("halt")
	// ErrSteps is the failure of a program that needs more than Options.MaxSteps.
	ErrSteps = errors.New("the step limit is reached")
)

// Options connect a machine to the world. A nil reader is empty, and a nil writer discards.
type Options struct {
	Input    io.Reader
	Output   io.Writer
	Prompts  io.Writer
	Trace    io.Writer  // gets a line before each instruction
	MaxSteps int64      // how many instructions may run; 0 for no limit
	Heap     *heap.Heap // for a machine that has one; if nil, the default size and first fit
}

// A Machine is a program under way.
type Machine interface {
	// Advance runs from one instruction up to limit, and returns how many ran.
	// After an error, the instruction that failed is still the next.
	Advance(console *Console, limit int64) (steps int64, err error)
	// Position tells where the next instruction came from.
	Position() Position
	// Describe returns the next instruction and the state, for a trace.
	Describe() string
}

// batch is how many instructions run before output is flushed and the context is looked at.
const batch = 1 << 16

// Run drives a machine until it halts or fails, or ctx ends. A failure is an *Error,
// and the output before it has been written. If ctx ends during a read, a goroutine
// stays behind until that read returns.
func Run(ctx context.Context, m Machine, options Options) error {
	output := bufio.NewWriter(cmp.Or(options.Output, io.Discard))
	input := cmp.Or[io.Reader](options.Input, strings.NewReader(""))
	console := NewConsole(input, output, cmp.Or(options.Prompts, io.Discard))
	if ctx.Done() != nil {
		console.words = wordsOf(impatientReader{ctx, input})
	}

	var steps int64
	var err error
	for err == nil {
		limit := int64(batch)
		if options.MaxSteps > 0 {
			limit = min(limit, options.MaxSteps-steps)
		}
		switch {
		case ctx.Err() != nil:
			err = context.Cause(ctx)
		case limit == 0:
			err = fmt.Errorf("%w: %d instructions have run", ErrSteps, steps)
		case options.Trace != nil:
			limit = 1
			_, err = fmt.Fprintf(options.Trace, "line %-3d %s\n", m.Position().Line, m.Describe())
		}
		for err == nil && limit > 0 {
			var ran int64
			ran, err = m.Advance(console, limit)
			steps, limit = steps+ran, limit-ran
		}
		if failed := console.flush(); failed != nil && (err == nil || err == ErrHalt) {
			err = failed
		}
	}
	if err == ErrHalt {
		return nil
	}
	return &Error{Pos: m.Position(), Err: err}
}

// An impatientReader stops waiting for input when its context ends.
type impatientReader struct {
	ctx context.Context
	io.Reader
}

func (r impatientReader) Read(p []byte) (int, error) {
	var n int
	private, done := make([]byte, len(p)), make(chan error, 1)
	go func() {
		var err error
		n, err = r.Reader.Read(private)
		done <- err
	}()
	select {
	case err := <-done:
		return copy(p, private[:n]), err
	case <-r.ctx.Done():
		return 0, context.Cause(r.ctx)
	}
}
