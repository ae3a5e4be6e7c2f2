// Package source holds the text of spec files, places in that text, and the
// diagnostics that point at those places.
package source

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/encoding/unicode"
)

// A File is a named text.
type File struct {
	Name string
	Text string

	lines []int // offset of the start of each line
}

// NewFile returns a file that holds text exactly as given.
func NewFile(name, text string) *File {
	lines := []int{0}
	for i := range len(text) {
		if text[i] == '\n' {
			lines = append(lines, i+1)
		}
	}
	return &File{Name: name, Text: text, lines: lines}
}

// Decode returns the file that an editor saved as data. It drops a byte-order
// mark, converts UTF-16 that has one, and ends every line with "\n".
func Decode(name string, data []byte) *File {
	if bytes.HasPrefix(data, []byte("\xff\xfe")) || bytes.HasPrefix(data, []byte("\xfe\xff")) {
		if text, err := unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM).NewDecoder().Bytes(data); err == nil {
			data = text
		}
	}
	text := strings.TrimPrefix(string(data), "\uFEFF")
	return NewFile(name, strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text))
}

// Span returns the bytes of f from start up to end.
func (f *File) Span(start, end int) Span { return Span{File: f, Start: start, End: end} }

// At returns the empty span at a line and column, or the nearest that f has.
func (f *File) At(line, column int) Span {
	offset := min(f.lines[min(max(line, 1), len(f.lines))-1]+max(column, 1)-1, len(f.Text))
	return f.Span(offset, offset)
}

// A Span is a range of bytes in a file. The zero Span is nowhere.
type Span struct {
	File       *File
	Start, End int
}

// Text returns the text that s covers.
func (s Span) Text() string { return s.File.Text[s.Start:s.End] }

// Position returns where s starts. Both count from 1, the column in bytes.
func (s Span) Position() (line, column int) {
	line, _ = slices.BinarySearch(s.File.lines, s.Start+1)
	return line, s.Start - s.File.lines[line-1] + 1
}

// Contains reports whether inner starts within s or at its end.
func (s Span) Contains(inner Span) bool {
	return s.File == inner.File && s.Start <= inner.Start && inner.Start <= s.End
}

// String returns "file:line:column".
func (s Span) String() string {
	if s.File == nil {
		return "-"
	}
	line, column := s.Position()
	return fmt.Sprintf("%s:%d:%d", s.File.Name, line, column)
}
