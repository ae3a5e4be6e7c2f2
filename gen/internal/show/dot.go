package show

import (
	"strconv"
	"strings"
	"unicode"
)

// Graphviz reads both entities and backslash escapes, in strings as in tables.
var dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, "&quot;", "&", "&amp;", "<", "&lt;", ">", "&gt;", "]", "&#93;")

// dotCell returns what Graphviz takes for a text within a table.
func dotCell(text string) string { return dotEscaper.Replace(printable(text)) }

var dotStringEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

// maxDotPiece keeps a quoted string within the 16 KB that Graphviz can scan.
const maxDotPiece = 2000

// dotString returns what Graphviz takes for some lines, each followed by an escape
// such as \l, which aligns it on the left.
func dotString(lineEnd string, lines ...string) string {
	var out strings.Builder
	piece := 0
	for _, line := range lines {
		for _, c := range printable(line) {
			if piece++; piece%maxDotPiece == 0 {
				out.WriteString(`" + "`)
			}
			out.WriteString(dotStringEscaper.Replace(string(c)))
		}
		out.WriteString(lineEnd)
	}
	return `"` + out.String() + `"`
}

// printable replaces control characters and faulty UTF-8, which no drawing can hold.
func printable(text string) string {
	var out strings.Builder
	for _, c := range text {
		if unicode.IsGraphic(c) {
			out.WriteRune(c)
		} else {
			out.WriteString(strings.Trim(strconv.QuoteRune(c), "'"))
		}
	}
	return out.String()
}
