// Package spec reads the files that describe a language, and yields the
// description in package model.
package spec

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/gollex/gollex/spec/internal/native"
	"github.com/gollex/gollex/spec/model"
	"github.com/gollex/gollex/spec/source"
)

// Load reads NAME.lex, or NAME.grammar with the NAME.lex beside it, if any.
//
// The error is for a file that cannot be read. Faults within a file are
// diagnostics, and the model then holds as much as could be understood.
func Load(path string) (*model.Spec, source.Diagnostics, error) {
	ext := filepath.Ext(path)
	if ext != ".lex" && ext != ".grammar" {
		return nil, nil, fmt.Errorf("%s: the name of a spec ends in .lex or .grammar", path)
	}
	file, err := read(path)
	if err != nil {
		return nil, nil, err
	}
	if ext == ".lex" {
		s, diagnostics := native.Read(file, nil)
		return s, diagnostics, nil
	}
	lex, err := read(strings.TrimSuffix(path, ext) + ".lex")
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, nil, err
	}
	s, diagnostics := native.Read(lex, file)
	return s, diagnostics, nil
}

// Parse is Load for a spec that is not in a named file, such as standard
// input. It reads a scanner if the text is one, and a grammar otherwise.
func Parse(file *source.File) (*model.Spec, source.Diagnostics) {
	if native.IsLex(file) {
		return native.Read(file, nil)
	}
	return native.Read(nil, file)
}

func read(path string) (*source.File, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return source.Decode(path, data), nil
}
