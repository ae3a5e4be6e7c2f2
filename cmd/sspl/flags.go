package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gollex/gollex/sspl"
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

// A formValue is a flag that takes one of some forms.
type formValue struct {
	form  *sspl.Form
	names []string
}

func (v formValue) String() string { return string(*v.form) }
func (v formValue) Type() string   { return strings.Join(v.names, "|") }

func (v formValue) Set(name string) error {
	if slices.Contains(v.names, name) {
		*v.form = sspl.Form(name)
		return nil
	}
	return fmt.Errorf("it is one of %s", strings.Join(v.names, ", "))
}

func formFlag(command *cobra.Command, form *sspl.Form, name, usage string, forms ...sspl.Form) {
	var names []string
	for _, f := range forms {
		names = append(names, string(f))
	}
	command.Flags().Var(formValue{form, names}, name, usage)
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
