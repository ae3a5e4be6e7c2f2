package syntax

import (
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/gollex/gollex/spec/source"
)

// ListTokens returns the token sequence of a valid file, line by line, and the table
// of tokens that its numbers refer to.
func ListTokens(file *source.File) string {
	var sequence, table strings.Builder
	rows := tabwriter.NewWriter(&table, 0, 0, 2, ' ', 0)
	entries, lastLine := map[string]int{}, 0
	scanner := NewScanner(file.Text)
	for token := scanner.Next(); token.Kind != EOF; token = scanner.Next() {
		spelling := strings.ToUpper(token.Text)
		if token.Kind == COMMENT {
			spelling = "NOTE"
		}
		if _, known := entries[spelling]; !known {
			fmt.Fprintf(rows, "  %d\t%s\t%s\n", len(entries), spelling, class(token))
			entries[spelling] = len(entries)
		}
		if line, _ := file.Span(token.Pos, token.Pos).Position(); line != lastLine {
			fmt.Fprintf(&sequence, "\n  line %d:", line)
			lastLine = line
		}
		fmt.Fprintf(&sequence, " %d", entries[spelling])
	}
	rows.Flush()
	return "token sequence" + sequence.String() + "\ntable of tokens\n" + table.String()
}

func class(token Token) string {
	switch {
	case token.Kind == NAME:
		return "identifier"
	case token.Kind == NUMBER:
		return "constant"
	case token.Kind == COMMENT:
		return "comment"
	case strings.ContainsAny(token.Text, ",;()"):
		return "punctuation"
	case strings.ContainsAny(token.Text, "+-*/<=>"):
		return "operator"
	}
	return "keyword"
}
