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

// calculate prints the value of each line, and reports whether all had one. A line
// that is merely unfinished goes on in the next.
func calculate(in io.Reader, out, errOut io.Writer) (ok bool) {
	var parser Parser
	lines := bufio.NewScanner(in)
	lines.Buffer(nil, math.MaxInt)
	text, done := "", 0 // the lines that have no value yet, and the number before them
	var list ErrorList
	ok = true
	fail := func() {
		for _, e := range list {
			fmt.Fprintf(errOut, "in the input from line %d: %v\n", done+1, e)
			ok = false
		}
	}
	for number := 1; lines.Scan(); number++ {
		if text += lines.Text(); strings.TrimSpace(text) != "" {
			if list = evaluate(&parser, text, out); list.Unfinished() {
				text += "\n"
				continue
			}
			fail()
		}
		text, done, list = "", number, nil
	}
	fail()
	if err := lines.Err(); err != nil {
		fmt.Fprintln(errOut, err)
		return false
	}
	return ok
}

// evaluate prints the value of a text, or returns its errors and assigns nothing.
func evaluate(parser *Parser, text string, out io.Writer) (list ErrorList) {
	before := maps.Clone(parser.Variables)
	value, err := parser.ParseLine(text)
	if errors.As(err, &list) {
		parser.Variables = before
		return list
	}
	fmt.Fprintln(out, value)
	return nil
}
