package gen

import (
	"errors"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/gollex/gollex/spec/source"
)

// fuzzFormat requires of any text either Go code or located diagnostics. Its seeds
// are the files of that format in the other tests.
func fuzzFormat(f *testing.F, extension string, generate func(path string) ([]byte, error)) {
	archives, _ := filepath.Glob("../testdata/*/*.txtar")
	for _, path := range archives {
		for _, file := range txtar.Parse([]byte(readFile(f, path))).Files {
			if filepath.Ext(file.Name) == extension && len(file.Data) < 1500 {
				f.Add(string(file.Data))
			}
		}
	}
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, text string) {
		writeFiles(t, dir, map[string]string{"s" + extension: text})
		code, err := generate(filepath.Join(dir, "s"+extension))
		if diagnostics, located := errors.AsType[source.Diagnostics](err); located {
			if shown := diagnostics.Render(false); !strings.HasPrefix(shown, dir) {
				t.Errorf("no place in:\n%s", shown)
			}
			return
		}
		if err == nil && extension != ".l" { // which may be just a part of a function
			_, err = parser.ParseFile(token.NewFileSet(), "", code, parser.SkipObjectResolution)
		}
		if err != nil {
			t.Error(err)
		}
	})
}

const fuzzMaxStates = 2000

var standardPackages = importer.Default()

// generateNative picks a style by the size of the spec. Unless the spec has Go of
// its own, which may be wrong, the code must pass Go's type checker.
func generateNative(path string) ([]byte, error) {
	language, err := Compile(path, Options{MaxStates: fuzzMaxStates})
	if err != nil {
		return nil, err
	}
	code, err := language.emit(output{path: path + ".go", pkg: "p"}, bothStyles[len(language.spec.File.Text)%2])
	if err != nil || language.hasGoText() || language.spec.Imports != nil {
		return code, err
	}
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "", code, parser.SkipObjectResolution)
	if err == nil {
		_, err = (&types.Config{Importer: standardPackages, GoVersion: "go1.21"}).Check("p", files, []*ast.File{file}, nil)
	}
	return code, err
}

func FuzzLex(f *testing.F)     { fuzzFormat(f, ".lex", generateNative) }
func FuzzGrammar(f *testing.F) { fuzzFormat(f, ".grammar", generateNative) }

func FuzzYacc(f *testing.F) {
	fuzzFormat(f, ".y", func(path string) ([]byte, error) {
		output := filepath.Join(filepath.Dir(path), "y.go.txt")
		if _, err := Convert(path, ConvertOptions{}); err != nil {
			return nil, err
		}
		if err := Yacc(io.Discard, path, YaccOptions{Output: output, Prefix: "yy", MaxStates: fuzzMaxStates}); err != nil {
			return nil, err
		}
		return os.ReadFile(output)
	})
}

func FuzzGolex(f *testing.F) {
	fuzzFormat(f, ".l", func(path string) ([]byte, error) {
		result, _, err := Lex(path, LexOptions{Output: "-", MaxStates: fuzzMaxStates})
		if err != nil {
			return nil, err
		}
		return result.Source, nil
	})
}
