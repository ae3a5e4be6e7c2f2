// Vm times the MLSSP machine against Python on the same prime-counting loop.
// From the folder above:
//
//	go run ./vm [-limit N] [-rounds N] [-python PATH]
//
// Each side is timed without starting up or compiling, and its best round counts.
package main

import (
	"context"
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"os/exec"
	"runtime"
	"strconv"
	"strings"
	"time"

	"github.com/gollex/gollex/runtime/host"
	"github.com/gollex/gollex/sspl"
)

//go:embed primes.py
var script string

var (
	limit  = flag.Int("limit", 300_000, "count the primes up to this")
	rounds = flag.Int("rounds", 5, "how often to run each side")
	python = flag.String("python", "/usr/bin/python3", "the Python to compare with")
)

func main() {
	flag.Parse()
	if err := compare(); err != nil {
		fmt.Fprintln(os.Stderr, "vm:", err)
		os.Exit(1)
	}
}

// A result is what one round found, and what it cost.
type result struct {
	primes      int
	seconds     float64
	allocations uint64
}

func compare() error {
	const path = "../sspl/primes.sspl"
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	program, err := sspl.Compile(path, text, sspl.Options{})
	if err != nil {
		return err
	}
	var ours result
	ourBest, theirBest := math.Inf(1), math.Inf(1)
	for range max(*rounds, 1) {
		theirs, pythonErr := runPython()
		ours, err = runMachine(program)
		if err = errors.Join(err, pythonErr); err != nil {
			return err
		}
		if ours.primes != theirs.primes {
			return fmt.Errorf("the machine counts %d primes, and Python %d", ours.primes, theirs.primes)
		}
		ourBest, theirBest = min(ourBest, ours.seconds), min(theirBest, theirs.seconds)
	}
	fmt.Printf("%d primes up to %d\n", ours.primes, *limit)
	fmt.Printf("MLSSP   %.4f s, %d allocations in all\n", ourBest, ours.allocations)
	fmt.Printf("Python  %.4f s, %.1fx as long\n", theirBest, theirBest/ourBest)
	return nil
}

func runMachine(program *sspl.Program) (r result, err error) {
	var output strings.Builder
	var before, after runtime.MemStats
	options := host.Options{Input: strings.NewReader(strconv.Itoa(*limit)), Output: &output}
	runtime.ReadMemStats(&before)
	start := time.Now()
	if err := program.Run(context.Background(), sspl.MLSSP, options); err != nil {
		return r, err
	}
	r.seconds = time.Since(start).Seconds()
	runtime.ReadMemStats(&after)
	r.allocations = after.Mallocs - before.Mallocs
	_, err = fmt.Sscanf(output.String(), "COUNT = %d", &r.primes)
	return r, err
}

func runPython() (r result, err error) {
	command := exec.Command(*python, "-c", script, strconv.Itoa(*limit))
	command.Stderr = os.Stderr
	output, err := command.Output()
	if err == nil {
		_, err = fmt.Sscan(string(output), &r.primes, &r.seconds)
	}
	return r, err
}
