package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gollex/gollex/gen"
	"github.com/gollex/gollex/spec/model"
)

// A choice is a flag with a fixed set of values.
type choice[T ~string] struct {
	value   *T
	options []string
}

func (c choice[T]) String() string { return string(*c.value) }
func (c choice[T]) Type() string   { return strings.Join(c.options, "|") }

func (c choice[T]) Set(text string) error {
	if !slices.Contains(c.options, text) {
		return errors.New("it is one of " + strings.Join(c.options, ", "))
	}
	*c.value = T(text)
	return nil
}

func choiceFlag[T ~string](command *cobra.Command, value *T, name, usage string, options ...T) {
	c := choice[T]{value: value}
	for _, option := range options {
		c.options = append(c.options, string(option))
	}
	command.Flags().Var(c, name, usage)
	cobra.CheckErr(command.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(c.options, cobra.ShellCompDirectiveNoFileComp)))
}

// compileFlags adds the flags of every command that builds automata.
func compileFlags(command *cobra.Command, options *gen.Options) {
	choiceFlag(command, &options.Method, "method", "how to parse (default: the spec's %method, or lalr)", model.Methods()...)
	command.Flags().IntVar(&options.MaxStates, "max-states", gen.DefaultMaxStates, "refuse an automaton with more states than this")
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
