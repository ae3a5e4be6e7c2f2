// Package terminal tells how text looks on a terminal.
package terminal

import (
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// Width returns the number of columns that a text without tabs takes.
func Width(text string) (columns int) {
	for _, c := range text {
		if c < utf8.RuneSelf {
			columns++
		} else if kind := width.LookupRune(c).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			columns += 2
		} else if !unicode.Is(unicode.Mn, c) {
			columns++
		}
	}
	return columns
}
