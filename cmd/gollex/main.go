// Gollex generates scanners and parsers in Go. Run "gollex help" for its commands.
package main

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/gollex/gollex/cmd/internal/cli"
	"github.com/gollex/gollex/spec/source"
)

// The exit codes.
const (
	exitDone = iota
	exitFailed
	exitUsage
)

func main() {
	postponeFirstCollection()
	os.Exit(run())
}

// postponeFirstCollection lets the heap grow to 16 MB, not 4, before Go first
// collects it. A small spec is done by then, a fifth sooner.
func postponeFirstCollection() {
	if os.Getenv("GOGC") == "" {
		usual := debug.SetGCPercent(400)
		runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
	}
}

func run() int {
	root := newRoot()
	root.SetArgs(append(impersonated(os.Args[0]), os.Args[1:]...))
	command, err := root.ExecuteC()
	var failed failure
	var diagnostics source.Diagnostics
	switch {
	case err == nil:
		return exitDone
	case !errors.As(err, &failed):
		fmt.Fprintf(os.Stderr, "gollex: %v\nRun '%s --help' for usage.\n", err, command.CommandPath())
		return exitUsage
	case errors.As(failed.error, &diagnostics):
		cli.Show(diagnostics)
	default:
		fmt.Fprintln(os.Stderr, "gollex:", err)
	}
	return exitFailed
}

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "gollex",
		Short: "Generate fast scanners and parsers in Go",
		Long: `Gollex turns a scanner (NAME.lex) and a grammar (NAME.grammar) into one Go file
that needs only the standard library. A SPEC is either file; "-" is standard input.`,
		Example:       "  gollex init json myparser\n  cd myparser && go generate && go test",
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE:          func(*cobra.Command, []string) error { return errors.New("no command given") },
	}
	root.AddCommand(initCommand(), genCommand(), checkCommand(), tokensCommand(), parseCommand(), showCommand(), reportCommand(),
		sampleCommand(), yaccCommand(), lexCommand(), convertCommand(), labCommand(), versionCommand())
	root.InitDefaultHelpCmd()
	help, _, _ := root.Find([]string{"help"})
	help.Args = func(_ *cobra.Command, topic []string) error {
		_, _, err := root.Find(topic)
		return err
	}
	return root
}

// A failure is an error of a command's work. Any other error is one of usage.
type failure struct{ error }

// work makes a command of a function that takes the arguments.
func work(do func(args []string) error) func(*cobra.Command, []string) error {
	return func(_ *cobra.Command, args []string) error {
		if err := do(args); err != nil {
			return failure{err}
		}
		return nil
	}
}
