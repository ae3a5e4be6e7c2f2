package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var (
	codeBlock  = regexp.MustCompile("(?ms)^```(\\w*)(?: file=(\\S+))?\n(.*?)^```$")
	promptLine = regexp.MustCompile(`(?m)^\$ `)
)

// TestDocs follows each page in a folder of its own. A block with file=NAME is
// saved. In a console block, each command must print what follows it. A spec that
// no command names must pass a check.
func TestDocs(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the examples need a shell")
	}
	pages, err := filepath.Glob("../../docs/*.md")
	if err != nil || len(pages) == 0 {
		t.Fatal("no pages: ", err)
	}
	tools := t.TempDir()
	if out, err := exec.Command("go", "build", "-o", tools, "../sspl").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	for _, page := range pages {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(page)
			if err != nil {
				t.Fatal(err)
			}
			follow(t, string(text), tools)
		})
	}
}

func follow(t *testing.T, page, tools string) {
	dir := t.TempDir()
	shell := func(command string) (string, error) {
		sh := exec.Command("sh", "-c", command)
		sh.Dir, sh.Env = dir, append(os.Environ(), "PATH="+tools+string(os.PathListSeparator)+os.Getenv("PATH"))
		out, err := sh.CombinedOutput()
		return string(out), err
	}
	for _, block := range codeBlock.FindAllStringSubmatch(page, -1) {
		language, file, body := block[1], block[2], block[3]
		if file != "" {
			if err := os.WriteFile(filepath.Join(dir, file), []byte(body), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		if ext := filepath.Ext(file); (ext == ".lex" || ext == ".grammar") && !strings.Contains(page, " "+file) {
			if out, err := shell("gollex check " + file); err != nil || strings.Contains(out, "warning") {
				t.Errorf("%s: %v\n%s", file, err, out)
			}
		}
		if language != "console" {
			continue
		}
		for _, step := range promptLine.Split(body, -1)[1:] {
			command, want, _ := strings.Cut(step, "\n")
			if got, _ := shell(command); got != want {
				t.Errorf("$ %s\ngot:\n%swant:\n%s", command, got, want)
			}
		}
	}
}
