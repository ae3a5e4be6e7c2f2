package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gollex/gollex/cmd/internal/cli"
	"github.com/gollex/gollex/gen"
	"github.com/gollex/gollex/spec/model"
)

const maxStatesUsage = "refuse an automaton with more states than this"

// compileFlags adds the flags of every command that builds automata.
func compileFlags(command *cobra.Command, options *gen.Options) {
	cli.ChoiceFlag(command, &options.Method, "method", "how to parse (default: the spec's %method, or lalr)", model.Methods()...)
	options.Progress = terminalProgress()
	command.Flags().IntVar(&options.MaxStates, "max-states", gen.DefaultMaxStates, maxStatesUsage)
}

// operands requires the arguments that a command's usage line names.
func operands(names ...string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return errors.New("missing " + strings.Join(names[len(args):], " and "))
		case len(args) > len(names):
			return fmt.Errorf("unexpected argument %q", args[len(names)])
		case len(args) == 2 && args[0] == "-" && args[1] == "-":
			return errors.New("only one operand can be standard input")
		}
		return nil
	}
}

// operandName returns what messages call a file.
func operandName(path string) string {
	if path == "-" {
		return "stdin"
	}
	return path
}
