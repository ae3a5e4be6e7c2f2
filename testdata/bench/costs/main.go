// Costs tells what users pay besides the time to parse: the time to generate, the
// size of the output, and the time and memory to compile it. It then tells how
// parsing grows with the input. From the folder above, after "go run .":
//
//	go run ./costs [FILE.y ...]
//
// A .y file is converted first, and must have no actions.
package main

import (
	"bytes"
	"cmp"
	stdjson "encoding/json"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/gollex/gollex/testdata/bench/build/json"
	"github.com/gollex/gollex/testdata/bench/sqlsized"
)

func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func main() {
	root := must(os.MkdirTemp("", "costs"))
	defer os.RemoveAll(root)
	gollex := filepath.Join(root, "gollex")
	run("../..", "go", "build", "-o", gollex, "./cmd/gollex")
	fmt.Println("| spec | states | generate | output | `go build` |\n|---|--:|--:|--:|--:|")
	for _, starter := range []string{"json", "go"} {
		dir := filepath.Join(root, starter)
		run(root, gollex, "init", starter, dir)
		measure(gollex, starter+" starter", must(filepath.Glob(dir + "/*.grammar"))[0])
	}
	flat, lex := string(must(os.ReadFile("specs/flat.grammar"))), must(os.ReadFile("specs/expr.lex"))
	for _, statements := range []int{300, 3000} {
		measure(gollex, fmt.Sprint(statements, " SQL-like statements"), newModule(root, []byte(sqlsized.New(statements).Extend(flat)), lex))
	}
	for _, path := range os.Args[1:] {
		measure(gollex, filepath.Base(path), newModule(root, must(exec.Command(gollex, "convert", path).Output()), nil))
	}
	growth()
}

// newModule returns the path of a grammar in a module of its own.
func newModule(root string, grammar, lex []byte) string {
	dir := must(os.MkdirTemp(root, "module"))
	run(dir, "go", "mod", "init", "example")
	if check(os.WriteFile(dir+"/s.grammar", grammar, 0o666)); lex != nil {
		check(os.WriteFile(dir+"/s.lex", lex, 0o666))
	}
	return dir + "/s.grammar"
}

func measure(gollex, name, grammar string) {
	dir, output := filepath.Dir(grammar), strings.TrimSuffix(grammar, "grammar")+"gen.go"
	var runs []cost
	for range 9 {
		runs = append(runs, run(dir, gollex, "gen", grammar))
	}
	slices.SortFunc(runs, func(a, b cost) int { return cmp.Compare(a.time, b.time) })
	code := must(os.ReadFile(output))
	// The comment keeps Go from finding the package in its cache.
	check(os.WriteFile(output, fmt.Appendln(code, "//", time.Now()), 0o666))
	var summary struct{ States int }
	check(stdjson.Unmarshal(must(exec.Command(gollex, "check", "--json", grammar).Output()), &summary))
	fmt.Printf("| %s | %d | %s | %d lines, %d kB | %s |\n", name, summary.States, runs[len(runs)/2], bytes.Count(code, []byte("\n")), len(code)/1000, run(dir, "go", "build"))
}

// A cost is the time of a command, and the most memory that one of its processes held.
type cost struct {
	time      time.Duration
	kilobytes int64
}

func (c cost) String() string {
	return fmt.Sprintf("%.3f s, %d MB", c.time.Seconds(), c.kilobytes/1024)
}

func run(dir, name string, args ...string) cost {
	command := exec.Command(name, args...)
	command.Dir = dir
	start := time.Now()
	if out, err := command.CombinedOutput(); err != nil {
		log.Fatalf("%s: %v\n%s", command, err, out)
	}
	return cost{time.Since(start), command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss}
}

func growth() {
	fmt.Println("\n| JSON to Go values | time | allocated |\n|---|--:|--:|")
	for _, count := range []int{100_000, 1_000_000} {
		text := "[" + strings.Repeat(`{"name": "some text", "at": [1.5, 2]},`, count) + "0]"
		var before, after runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&before)
		start := time.Now()
		must(json.ParseValue(text))
		took := time.Since(start)
		runtime.ReadMemStats(&after)
		fmt.Printf("| %.1f MB | %.2f s | %d MB |\n", float64(len(text))/1e6, took.Seconds(), (after.TotalAlloc-before.TotalAlloc)/1e6)
	}
}
