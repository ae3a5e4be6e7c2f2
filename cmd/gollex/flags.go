package main

import (
	"fmt"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/gollex/gollex/cmd/internal/cli"
	"github.com/gollex/gollex/gen"
	"github.com/gollex/gollex/spec/model"
)

const maxStatesUsage = "refuse an automaton with more states than this"

// stateLimit returns the flag for a limit on states, which it sets to the default.
func stateLimit(limit *int) count {
	*limit = gen.DefaultMaxStates
	return count{limit, 1}
}

// compileFlags adds the flags of every command that builds automata.
func compileFlags(command *cobra.Command, options *gen.Options) {
	cli.ChoiceFlag(command, &options.Method, "method", "how to parse (default: the spec's %method, or lalr)", model.Methods()...)
	options.Progress = terminalProgress()
	command.Flags().Var(stateLimit(&options.MaxStates), "max-states", maxStatesUsage)
}

// operandName returns what messages call a file.
func operandName(path string) string {
	if path == "-" {
		return "stdin"
	}
	return path
}

// A count is a flag for a number with a lower bound.
type count struct {
	value *int
	least int
}

func (c count) String() string {
	if c.value == nil { // package flag asks the zero value too
		return "0"
	}
	return strconv.Itoa(*c.value)
}

func (c count) Type() string { return "N" }

func (c count) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < c.least {
		return fmt.Errorf("it is a whole number, from %d up", c.least)
	}
	*c.value = n
	return nil
}
