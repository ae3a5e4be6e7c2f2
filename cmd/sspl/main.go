// Sspl compiles and runs SSPL and MLSSP programs. Run "sspl help" for its commands.
package main

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/gollex/gollex/cmd/internal/cli"
)

func main() {
	root := &cobra.Command{
		Use:   "sspl",
		Short: "Compile and run SSPL and MLSSP programs",
		Long: `Sspl compiles SSPL, the Simple Structured Programming Language, and runs it.
A FILE that ends in .mlssp is machine language, and any other is SSPL; "-" is standard input.`,
		Example: "  echo 12 18 | sspl run gcd.sspl",
	}
	root.AddCommand(runCommand(), compileCommand(), buildCommand())
	os.Exit(cli.Run(root))
}
