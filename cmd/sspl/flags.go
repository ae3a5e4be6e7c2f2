package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

func oneFile(_ *cobra.Command, args []string) error {
	if len(args) == 0 {
		return errors.New("missing FILE")
	}
	if len(args) > 1 {
		return fmt.Errorf("unexpected argument %q", args[1])
	}
	return nil
}

// A choice is a flag that takes one of some words.
type choice[T ~string] struct {
	value *T
	names []string
}

func (c choice[T]) String() string { return string(*c.value) }
func (c choice[T]) Type() string   { return strings.Join(c.names, "|") }

func (c choice[T]) Set(name string) error {
	if slices.Contains(c.names, name) {
		*c.value = T(name)
		return nil
	}
	return fmt.Errorf("it is one of %s", strings.Join(c.names, ", "))
}

func choiceFlag[T ~string](command *cobra.Command, value *T, name, usage string, choices ...T) {
	var names []string
	for _, c := range choices {
		names = append(names, string(c))
	}
	command.Flags().Var(choice[T]{value, names}, name, usage)
	cobra.CheckErr(command.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(names, cobra.ShellCompDirectiveNoFileComp)))
}

// outputFlag adds -o, which must name a file other than the source.
func outputFlag(command *cobra.Command, path *string) {
	command.Flags().StringVarP(path, "output", "o", *path, "the `FILE` to write")
	command.PreRunE = func(_ *cobra.Command, args []string) error {
		if *path == "" {
			return errors.New("missing -o and the file to write")
		}
		input, _ := os.Stat(args[0])
		output, _ := os.Stat(*path)
		if os.SameFile(input, output) {
			return fmt.Errorf("-o %s would overwrite the source", *path)
		}
		return nil
	}
}
