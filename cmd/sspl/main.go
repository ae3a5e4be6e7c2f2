// Sspl compiles and runs SSPL and MLSSP programs. Run "sspl help" for its commands.
package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/gollex/gollex/cmd/internal/cli"
	"github.com/gollex/gollex/spec/source"
)

const (
	exitFailed = 1
	exitUsage  = 2
)

func main() {
	root := &cobra.Command{
		Use:   "sspl",
		Short: "Compile and run SSPL and MLSSP programs",
		Long: `Sspl compiles SSPL, the Simple Structured Programming Language, and runs it.
A FILE that ends in .mlssp is machine language, and any other is SSPL; "-" is standard input.`,
		Example: "  echo 12 18 | sspl run gcd.sspl",
		RunE:    func(*cobra.Command, []string) error { return errors.New("no command given") },
	}
	root.SilenceErrors, root.SilenceUsage = true, true
	root.AddCommand(runCommand(), compileCommand(), buildCommand())
	command, err := root.ExecuteC()
	if failed, ok := errors.AsType[failure](err); ok {
		report(failed.error)
		os.Exit(exitFailed)
	}
	if err != nil {
		fmt.Fprintf(os.Stderr, "sspl: %v\nRun '%s --help' for usage.\n", err, command.CommandPath())
		os.Exit(exitUsage)
	}
}

// A failure is an error of a command's work. Any other error is one of usage.
type failure struct{ error }

func report(err error) {
	if diagnostics, ok := errors.AsType[source.Diagnostics](err); ok {
		cli.Show(diagnostics)
	} else {
		fmt.Fprintln(os.Stderr, "sspl:", err)
	}
}
