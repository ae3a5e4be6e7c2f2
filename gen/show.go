package gen

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/gollex/gollex/gen/internal/show"
)

// A View is a part of a language that Show can print.
type View string

// The views.
const (
	ViewTable View = "table" // of the parser, by its method
)

// Views returns all views.
func Views() []View { return []View{ViewTable} }

// Show writes a view of the language.
func (l *Language) Show(w io.Writer, view View, format Format) error {
	if view != ViewTable {
		return fmt.Errorf("unknown view %q", view)
	}
	if l.tables == nil {
		return errors.New(l.spec.File.Name + " has no grammar")
	}
	out := bufio.NewWriter(w)
	return errors.Join(writeGrid(out, show.Table(l.tables), format), out.Flush())
}

func writeGrid(w *bufio.Writer, grid *show.Grid, format Format) error {
	switch format {
	case FormatJSON:
		out := json.NewEncoder(w)
		out.SetEscapeHTML(false)
		return out.Encode(grid)
	case FormatDot:
		return errors.New("a table has no drawing; use the format text or json")
	}
	grid.WriteText(w)
	return nil
}
