// Package templates holds the starter projects of "gollex init". Each is a
// package under internal/ that is built and tested where it stands.
package templates

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"

	"golang.org/x/mod/module"
)

//go:embed internal
var files embed.FS

// A Starter is a small working project.
type Starter struct {
	Name  string
	About string

	folder string // under internal/; also its package, unless it is a command
	isMain bool
}

// Starters returns all starters.
func Starters() []Starter {
	return []Starter{
		{"calc", "a calculator with variables, which reads lines", "calc", true},
		{"json", "a JSON parser that builds Go values", "json", false},
		{"config", "an indented language with string interpolation and a soft keyword", "config", false},
		{"go", "a parser for Go that builds a syntax tree", "golang", false},
	}
}

// A file is one to create.
type file struct {
	path string
	data []byte
}

// Write creates the starter in a folder, and returns the paths of its files. It
// adds a go.mod unless the folder is in a module, and joins the folder's package
// if there is one. If one of the files exists, or the package already declares one
// of the starter's names, it writes none.
func (s Starter) Write(dir string) (paths []string, err error) {
	list, err := s.files(dir)
	if err != nil {
		return nil, err
	}
	for _, f := range list {
		if _, err := os.Lstat(f.path); err == nil {
			return nil, fmt.Errorf("%s exists; nothing was written", f.path)
		}
	}
	if err := s.checkNames(dir, list); err != nil {
		return nil, err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	for _, f := range list {
		if err := f.create(); err != nil {
			return paths, err
		}
		paths = append(paths, f.path)
	}
	return paths, nil
}

var packageClause = regexp.MustCompile(`(?m)^(package|// Package) \w+`)

func (s Starter) files(dir string) (list []file, err error) {
	// With an error, such as a folder without Go files, the name is the best there is.
	existing, _ := build.ImportDir(dir, 0)
	if s.isMain && existing.Name != "" && existing.Name != "main" {
		return nil, fmt.Errorf("%s is a command, but %s holds package %s; name another folder", s.Name, dir, existing.Name)
	}
	entries, err := files.ReadDir(path.Join("internal", s.folder))
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		data, err := files.ReadFile(path.Join("internal", s.folder, entry.Name()))
		if err != nil {
			return nil, err
		}
		if at := packageClause.FindAllSubmatchIndex(data, 2); existing.Name != "" && path.Ext(entry.Name()) == ".go" {
			for _, clause := range slices.Backward(at) {
				if bytes.HasSuffix(data[:clause[1]], []byte(" "+s.folder)) {
					data = slices.Concat(data[:clause[3]], []byte(" "+existing.Name), data[clause[1]:])
				}
			}
		}
		list = append(list, file{filepath.Join(dir, entry.Name()), data})
	}
	absolute, err := filepath.Abs(dir)
	if err == nil && !inModule(absolute) {
		list = append(list, file{filepath.Join(dir, "go.mod"), s.goMod(filepath.Base(absolute))})
	}
	return list, err
}

// checkNames fails if the package in a folder would not build with the new files.
func (s Starter) checkNames(dir string, list []file) error {
	var ours []string
	for _, f := range list {
		if filepath.Ext(f.path) == ".go" {
			ours = append(ours, declared(f.path, f.data)...)
		}
	}
	existing, _ := build.ImportDir(dir, 0)
	for _, base := range slices.Concat(existing.GoFiles, existing.CgoFiles, existing.TestGoFiles) {
		theirs := filepath.Join(dir, base)
		data, err := os.ReadFile(theirs)
		if err != nil {
			return err
		}
		for _, name := range declared(theirs, data) {
			if name != "_" && name != "init" && slices.Contains(ours, name) {
				return fmt.Errorf("%s declares %s, and so does the %s starter; name another folder", theirs, name, s.Name)
			}
		}
	}
	return nil
}

// declared returns the package-level names of a Go file, as far as it parses.
func declared(path string, data []byte) (names []string) {
	syntax, _ := parser.ParseFile(token.NewFileSet(), path, data, parser.SkipObjectResolution)
	ast.Inspect(syntax, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.File, *ast.GenDecl:
			return true
		case *ast.FuncDecl:
			if n.Recv == nil {
				names = append(names, n.Name.Name)
			}
		case *ast.TypeSpec:
			names = append(names, n.Name.Name)
		case *ast.ValueSpec:
			for _, name := range n.Names {
				names = append(names, name.Name)
			}
		}
		return false
	})
	return names
}

func inModule(dir string) bool {
	if _, err := os.Stat(filepath.Join(dir, "go.mod")); !errors.Is(err, fs.ErrNotExist) {
		return err == nil
	}
	return filepath.Dir(dir) != dir && inModule(filepath.Dir(dir))
}

func (s Starter) goMod(folder string) []byte {
	name := "example.com/" + folder
	if module.CheckPath(name) != nil {
		name = "example.com/" + s.folder
	}
	return fmt.Appendf(nil, "module %s\n\ngo 1.21\n", name)
}

func (f file) create() error {
	out, err := os.OpenFile(f.path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = out.Write(f.data)
	return errors.Join(err, out.Close())
}
