// Package spec reads the files that describe a language, and yields the
// description in package model.
package spec

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/gollex/gollex/spec/internal/golex"
	"github.com/gollex/gollex/spec/internal/native"
	"github.com/gollex/gollex/spec/internal/textbook"
	"github.com/gollex/gollex/spec/internal/yacc"
	"github.com/gollex/gollex/spec/model"
	"github.com/gollex/gollex/spec/source"
)

// A Format is a language of specs. It is the extension of its files.
type Format string

// The formats.
const (
	Lex     Format = ".lex"
	Grammar Format = ".grammar"
	Yacc    Format = ".y"
	Golex   Format = ".l"
	Rules   Format = ".rules"
	FA      Format = ".fa"
)

// FormatOf returns the format for the name of a file, or "".
func FormatOf(path string) Format {
	switch ext := Format(strings.ToLower(filepath.Ext(path))); ext {
	case Lex, Grammar, Yacc, Golex, Rules, FA:
		return ext
	case ".yy", ".ypp":
		return Yacc
	}
	return ""
}

// Load reads a spec in the format of its name. With NAME.grammar, it reads the
// NAME.lex beside it, if any.
//
// The error is for a file that cannot be read. Faults within a file are
// diagnostics, and the model then holds as much as could be understood.
func Load(path string) (*model.Spec, source.Diagnostics, error) {
	format := FormatOf(path)
	if format == "" {
		return nil, nil, fmt.Errorf("%s: the name of a spec ends in .lex, .grammar, .y, .l, .rules or .fa", path)
	}
	file, err := ReadFile(path)
	if err != nil {
		return nil, nil, err
	}
	if format != Grammar {
		s, diagnostics := Parse(file, format)
		return s, diagnostics, nil
	}
	lex, err := ReadFile(strings.TrimSuffix(path, filepath.Ext(path)) + string(Lex))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, nil, err
	}
	s, diagnostics := native.Read(lex, file)
	return s, diagnostics, nil
}

// Parse reads a spec that is all in one file. With the format "", as for
// standard input, it goes by the text.
func Parse(file *source.File, format Format) (*model.Spec, source.Diagnostics) {
	if format == "" {
		format = guess(file)
	}
	switch format {
	case Lex:
		return native.Read(file, nil)
	case Yacc:
		return yacc.Read(file)
	case Golex:
		return golex.Read(file)
	case Rules, FA:
		return textbook.ReadSpec(file, notationOf(file, format))
	}
	return native.Read(nil, file)
}

// ParseTextbook reads a grammar of any type or an automaton, as it is written.
// With any format but Rules and FA, it goes by the text. After an error, the
// result is nil.
func ParseTextbook(file *source.File, format Format) (*model.Textbook, source.Diagnostics) {
	return textbook.Read(file, notationOf(file, format))
}

func notationOf(file *source.File, format Format) textbook.Notation {
	switch format {
	case Rules:
		return textbook.Rules
	case FA:
		return textbook.Automaton
	}
	return textbook.Guess(file)
}

var (
	sectionMark = regexp.MustCompile(`(?m)^%%`)
	golexHook   = regexp.MustCompile(`(?m)^%yy[cn]`)
)

func guess(file *source.File) Format {
	switch {
	case golexHook.MatchString(file.Text):
		return Golex
	case sectionMark.MatchString(file.Text):
		return Yacc
	case textbook.Recognises(file) && textbook.Guess(file) == textbook.Automaton:
		return FA
	case textbook.Recognises(file):
		return Rules
	case native.IsLex(file):
		return Lex
	}
	return Grammar
}

// ReadFile returns the text of a spec, as source.Read does.
func ReadFile(path string) (*source.File, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return source.Read(path, file)
}
