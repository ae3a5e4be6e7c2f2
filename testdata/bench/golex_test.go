package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gollex/gollex/gen"
)

// head opens a scanner that logs each hook that it calls.
const head = `%{
package p

import "fmt"

func Run(text string) (log string) {
	text += "\x00"
	pos, start, mark, state := 0, 0, -1, 0
	next := func() { pos = min(pos+1, len(text)-1); log += "n" }
	_, _ = mark, state
%}

%yyc text[pos]
%yyn next()
%yyt state
%yyb pos == 0 || text[pos-1] == '\n'
`

func pick(r *rand.Rand, choices ...string) string { return choices[r.IntN(len(choices))] }

func randomPattern(r *rand.Rand, depth int) string {
	if depth == 0 {
		return pick(r, "a", "b", "C", `"ab"`, `"a b"`, "[a-c]", "[^a]", `[^\n]`, ".", `\n`, `\x80`, `\142`, "{D}", "é", `[\x80-\xff]`)
	}
	a, b := randomPattern(r, r.IntN(depth)), randomPattern(r, r.IntN(depth))
	return pick(r, a+b, a+b, "("+a+"|"+b+")", "("+a+")+", a+"("+b+")*", a+"("+b+")?")
}

func randomScanner(r *rand.Rand) string {
	marks := r.IntN(2) == 0
	text := head + pick(r, "", "%option case-insensitive\n") + "%s soft\n%x hard\nD [0-9]|x\n"
	if marks {
		text += "%yym mark = pos; log += \"m\"\n"
	}
	text += "%%\n\tif start, mark = pos, -1; len(log) > 300 {\n\t\treturn log\n\t}\n<*>\\0\treturn log\n"
	for i := range 2 + r.IntN(5) {
		conditions := []string{"<soft>", "<hard>", pick(r, "", "", "", "<*>", "<INITIAL,hard>")}[min(i, 2)]
		action := fmt.Sprintf("log += fmt.Sprintf(\"%d%%q \", text[start:pos]); state = %d", i, r.IntN(3))
		pattern := randomPattern(r, 2)
		if !strings.Contains(pattern, "[^a]") && !strings.Contains(pattern, `\n`) { // else golex's scanner can loop
			pattern += pick(r, "", "", "$")
		}
		text += conditions + pick(r, "", "", "", "^") + pattern + pick(r, "\t", "\n\t", "\t|\n<*>z"+fmt.Sprint(i)+"\t") + action + "\n"
	}
	if strings.Contains(text, "case-insensitive") { // with which golex misreads quoted strings
		text = strings.NewReplacer(`"ab"`, "(ab)", `"a b"`, "(a[ ]b)").Replace(text)
	}
	if text += "%%\n"; marks {
		text += "\tif mark >= 0 {\n\t\tpos = mark\n\t\tgoto yyAction\n\t}\n"
	}
	return text + "\tlog += \"?\"\n\tnext()\n\tstate = 0\n\tgoto yystate0\n}\n"
}

// TestLexDoesWhatGolexDoes generates random scanners with both, and compares the
// calls of their hooks and actions.
func TestLexDoesWhatGolexDoes(t *testing.T) {
	dir, r := t.TempDir(), rand.New(rand.NewPCG(1, 0))
	write := func(name, text string) string {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		return path
	}
	var imports, calls strings.Builder
	for i := 0; i < 30; {
		spec := write(fmt.Sprintf("s%d.l", i), randomScanner(r))
		// golex refuses a rule that can never win.
		if exec.Command("go", "tool", "golex", "-o", write(fmt.Sprintf("theirs%d/s.go", i), ""), spec).Run() != nil {
			continue
		}
		if _, _, err := gen.Lex(spec, gen.LexOptions{Output: write(fmt.Sprintf("ours%d/s.go", i), "")}); err != nil {
			t.Fatal(err)
		}
		fmt.Fprintf(&imports, "import ours%d \"m/ours%[1]d\"\nimport theirs%[1]d \"m/theirs%[1]d\"\n", i)
		for range 100 {
			var input string
			for range r.IntN(10) {
				input += pick(r, "a", "a", "b", "ab", "A", "c", "C", " ", "\n", "\x80", "é", "7", "x", "z2")
			}
			fmt.Fprintf(&calls, "compare(%d, %q, ours%[1]d.Run, theirs%[1]d.Run)\n", i, input)
		}
		i++
	}
	write("go.mod", "module m\n\ngo 1.21\n")
	write("main.go", "package main\n"+imports.String()+"import \"log\"\nimport \"runtime/debug\"\nimport \"time\"\nfunc main() {\n"+calls.String()+`}
func compare(i int, input string, ours, theirs func(string) string) {
	debug.SetTraceback("all")
	defer time.AfterFunc(3*time.Second, func() { log.Panicf("%d hangs on %q", i, input) }).Stop()
	if got, want := ours(input), theirs(input); got != want {
		log.Fatalf("%d\ninput:  %q\ngollex: %s\ngolex:  %s", i, input, got, want)
	}
}`)
	run := exec.Command("go", "run", "-trimpath", ".")
	run.Dir = dir
	if out, err := run.CombinedOutput(); err != nil {
		var i int
		fmt.Sscanf(string(out), "%s %s %d", new(string), new(string), &i) // 0 will do if the build failed
		spec, _ := os.ReadFile(filepath.Join(dir, fmt.Sprintf("s%d.l", i)))
		t.Fatalf("%v\n%s\n%s", err, out, spec)
	}
}
