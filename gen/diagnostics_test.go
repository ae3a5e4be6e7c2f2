package gen

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"unicode/utf16"

	"golang.org/x/tools/txtar"
)

// marker is a comment that expects a diagnostic on the line before it, at the
// column of its caret, with a message that the regexp finds:
//
//	a = b ;
//	//  ^ undefined symbol b
//
// One that starts "//<" is for a diagnostic in the first column.
var marker = regexp.MustCompile(`^//(<| *\^) (.*)`)

// TestDiagnostics checks each spec in testdata/diagnostics. It must give the
// diagnostics that are marked in it, and no others.
func TestDiagnostics(t *testing.T) {
	t.Parallel()
	paths, err := filepath.Glob("../testdata/diagnostics/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatal("no archives: ", err)
	}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files := map[string]string{}
		for _, file := range archive.Files {
			files[file.Name] = string(file.Data)
		}
		for name := range files {
			if stem := strings.TrimSuffix(name, filepath.Ext(name)); name == stem+".grammar" || files[stem+".grammar"] == "" {
				t.Run(stem, func(t *testing.T) { checkMarked(t, files[stem+".lex"], files[stem+".grammar"]) })
			}
		}
	}
}

func checkMarked(t *testing.T, lex, grammar string) {
	want := map[string][]*regexp.Regexp{} // by place
	for name, text := range map[string]string{"s.lex": lex, "s.grammar": grammar} {
		marked := 0
		for i, line := range strings.Split(text, "\n") {
			if match := marker.FindStringSubmatch(line); match == nil {
				marked = i + 1
			} else {
				place := fmt.Sprintf("%s:%d:%d", name, marked, strings.Index(line, "^")+1)
				if match[1] == "<" {
					place = fmt.Sprintf("%s:%d:1", name, marked)
				}
				want[place] = append(want[place], regexp.MustCompile(match[2]))
			}
		}
	}
	language, _ := compile(t, lex, grammar, Options{MaxStates: 5000})
	for _, d := range language.Diagnostics {
		place, message, _ := strings.Cut(d.String(), ": ")
		if place = filepath.Base(place); len(want[place]) > 0 && want[place][0].MatchString(message) {
			want[place] = want[place][1:]
		} else {
			t.Errorf("unexpected: %s: %s", place, message)
		}
	}
	for place, left := range want {
		for _, message := range left {
			t.Errorf("missing: %s: %s", place, message)
		}
	}
}

// A spec means the same however an editor saved it.
func TestEncodings(t *testing.T) {
	t.Parallel()
	const clean = "%left \"+\"\né string =\n\t| a:é \"+\" b:é {\n\t\treturn a + `\n` + b\n\t}\n\t| \"π\" { return \"\" } ;\n"
	generate := func(text string) (string, error) {
		dir := filepath.Join(t.TempDir(), "a folder")
		writeFiles(t, dir, map[string]string{"s.grammar": text})
		result, err := Generate(filepath.Join(dir, "s.grammar"), Options{})
		return string(result.Source), err
	}
	want, err := generate(clean)
	if err != nil {
		t.Fatal(err)
	}
	var little, big []byte
	for _, unit := range utf16.Encode([]rune("\uFEFF" + clean)) {
		little, big = append(little, byte(unit), byte(unit>>8)), append(big, byte(unit>>8), byte(unit))
	}
	for _, text := range []string{
		clean, "\uFEFF" + clean, strings.ReplaceAll(clean, "\n", "\r\n"), strings.TrimSpace(clean), string(little), string(big),
	} {
		if got, err := generate(text); got != want {
			t.Errorf("%q gives other code: %v", text, err)
		}
	}
	if _, err := generate("s = \"caf\xe9\" ;"); err == nil || !strings.Contains(err.Error(), ":1:9: byte 0xe9 is not UTF-8") {
		t.Errorf("a legacy code page gives %v", err)
	}
}
