package gen

import (
	"io"
	"path/filepath"
	"slices"
	"testing"
)

func TestProgressNamesStagesAndEnds(t *testing.T) {
	dir := t.TempDir()
	writeFiles(t, dir, map[string]string{
		"s.grammar": `s = "a" ;`,
		"s.y":       "%%\ns: 'a'\n",
		"s.l":       "%yyc c\n%yyn c = next()\n%%\na return\n%%\n",
	})
	in := func(name string) string { return filepath.Join(dir, name) }
	var stages []string
	note := func(stage string) { stages = append(stages, stage) }
	for want, work := range map[string]func() error{
		"writing Go code": func() error { return Yacc(io.Discard, in("s.y"), YaccOptions{Output: in("y.go"), Progress: note}) },
		"building the parser": func() error {
			_, err := Convert(in("s.y"), ConvertOptions{Progress: note})
			return err
		},
		"building the scanner": func() error {
			_, _, err := Lex(in("s.l"), LexOptions{Output: "-", Progress: note})
			return err
		},
		"reading " + in("s.grammar"): func() error {
			_, err := Generate(in("s.grammar"), Options{Output: "-", Progress: note})
			return err
		},
	} {
		stages = nil
		if err := work(); err != nil || !slices.Contains(stages, want) || stages[len(stages)-1] != "" {
			t.Errorf("got %q, %v; want %q among them, and an end", stages, err, want)
		}
	}
}
