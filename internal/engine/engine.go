// Package engine holds what all machines share: checked arithmetic, a console, and
// the loop that drives a machine. Programs therefore compute, print and fail alike
// wherever they run.
package engine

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

	"github.com/gollex/gollex/runtime/host"
)

//go:embed arithmetic.go console.go input.go
var source embed.FS

// Source returns the Go files of the arithmetic and the console, for a compiler to
// copy into a native program. They need only the standard library of Go 1.21.
func Source() fs.FS { return source }

// ErrHalt is how a machine tells Run that its program has ended well.
var ErrHalt = errors.New("halt")

// A Machine is a program under way.
type Machine interface {
	// Advance runs from one instruction up to limit, and returns how many ran.
	// After an error, the instruction that failed is still the next.
	Advance(console *Console, limit int64) (steps int64, err error)
	// Position tells where the next instruction came from.
	Position() host.Position
	// Describe returns the next instruction and the state, for a trace.
	Describe() string
}

// batch is how many instructions run before output is flushed and the context is looked at.
const batch = 1 << 16

// Run drives a machine until it halts or fails, or ctx ends. A failure is a *host.Error.
func Run(ctx context.Context, m Machine, options host.Options) error {
	input := cmp.Or[io.Reader](options.Input, strings.NewReader(""))
	if ctx.Done() != nil {
		input = impatientReader{ctx, input}
	}
	output := bufio.NewWriter(cmp.Or(options.Output, io.Discard))
	console := NewConsole(input, output, cmp.Or(options.Prompts, io.Discard))
	console.typed = isTerminal(options.Input)
	if err := drive(ctx, m, console, options); err != ErrHalt {
		return &host.Error{Pos: m.Position(), Err: err}
	}
	return nil
}

// drive runs batches of instructions, and returns why it stopped.
func drive(ctx context.Context, m Machine, console *Console, options host.Options) (err error) {
	for steps := int64(0); err == nil; {
		limit := int64(batch)
		if options.MaxSteps > 0 {
			limit = min(limit, options.MaxSteps-steps)
		}
		switch {
		case ctx.Err() != nil:
			err = context.Cause(ctx)
		case limit == 0:
			err = fmt.Errorf("%w: %d instructions have run", host.ErrSteps, steps)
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
	return err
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
