// Package show lays automata and tables out for people to read.
package show

import (
	"bufio"
	"strings"

	"golang.org/x/text/width"
)

// A Grid is a table with a heading for each column.
type Grid struct {
	Columns []string   `json:"columns"`
	Rows    [][]string `json:"rows"`
}

// Add adds a row.
func (g *Grid) Add(cells ...string) { g.Rows = append(g.Rows, cells) }

// maxPadded is the width past which a cell no longer widens its column.
const maxPadded = 60

// WriteText writes the grid with its columns aligned.
func (g *Grid) WriteText(w *bufio.Writer) {
	rows := append([][]string{g.Columns}, g.Rows...)
	widths := make([]int, len(g.Columns))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], min(Width(cell), maxPadded))
		}
	}
	var line strings.Builder
	for _, row := range rows {
		line.Reset()
		for i, cell := range row {
			line.WriteString(cell + strings.Repeat(" ", max(widths[i]-Width(cell), 0)+2))
		}
		w.WriteString(strings.TrimRight(line.String(), " ") + "\n")
	}
}

// Width returns the number of columns that a text takes on a terminal.
func Width(text string) (columns int) {
	for _, c := range text {
		if columns++; c >= 0x1100 && (width.LookupRune(c).Kind() == width.EastAsianWide || width.LookupRune(c).Kind() == width.EastAsianFullwidth) {
			columns++
		}
	}
	return columns
}
