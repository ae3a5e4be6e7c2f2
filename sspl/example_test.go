package sspl_test

import (
	"context"
	"fmt"
	"os"
	"strings"

	"github.com/gollex/gollex/runtime/host"
	"github.com/gollex/gollex/sspl"
)

func Example() {
	text := []byte("INTEGER N; BEGIN READ N; N := (84 / N); WRITE N; END;")
	program, err := sspl.Compile("share.sspl", text, sspl.Options{Optimize: true})
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, input := range []string{"2", "0"} {
		options := host.Options{Input: strings.NewReader(input), Output: os.Stdout}
		if err := program.Run(context.Background(), sspl.MLSSP, options); err != nil {
			fmt.Println(err)
		}
	}
	// Output:
	// N = 42
	// share.sspl:1:35: division by zero
}
