// Calc reads lines such as "r = 2" and "3.14 * r^2", and prints their values.
package main

//go:generate gollex gen calc.grammar

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"os"
	"strings"
)

func main() {
	if !calculate(os.Stdin, os.Stdout, os.Stderr) {
		os.Exit(1)
	}
}

// calculate prints the value of each line, and reports whether all had one.
func calculate(in io.Reader, out, errOut io.Writer) (ok bool) {
	var parser Parser
	lines := bufio.NewScanner(in)
	lines.Buffer(nil, math.MaxInt)
	ok = true
	for number := 1; lines.Scan(); number++ {
		if strings.TrimSpace(lines.Text()) == "" {
			continue
		}
		before := maps.Clone(parser.Variables)
		value, err := parser.ParseLine(lines.Text())
		var list ErrorList
		if !errors.As(err, &list) {
			fmt.Fprintln(out, value)
			continue
		}
		parser.Variables, ok = before, false // a line in error assigns nothing
		for _, e := range list {
			e.Pos.Line += number - 1
			fmt.Fprintln(errOut, e)
		}
	}
	if err := lines.Err(); err != nil {
		fmt.Fprintln(errOut, err)
		return false
	}
	return ok
}
