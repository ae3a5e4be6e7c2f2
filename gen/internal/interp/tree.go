package interp

import (
	"bufio"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"github.com/gollex/gollex/spec/model"
	"github.com/gollex/gollex/spec/source"
)

// A Tree is a token, or a rule with what it derived.
type Tree struct {
	Symbol   model.Symbol
	Text     string // of a token
	Children []*Tree
	Span     source.Span
}

// newBranch returns the tree for a production. The children of helper rules take
// their place, so that the tree holds only what the user wrote.
func newBranch(p *model.Production, children []*Tree) *Tree {
	tree := &Tree{Symbol: p.Rule}
	for i, child := range children {
		switch rule, isRule := child.Symbol.(*model.Rule); {
		case !isRule || rule.Origin == model.Written:
			tree.Children = append(tree.Children, child)
		case i == 0: // a long list is not copied for each element
			tree.Children = child.Children
		default:
			tree.Children = append(tree.Children, child.Children...)
		}
	}
	if p.Op == model.Rename {
		tree.Children[0].Symbol = p.Rule.Productions[0].Symbols[0]
	}
	return tree
}

// label returns a rule's name, or a token's kind with its text.
func (t *Tree) label() string {
	if _, isToken := t.Symbol.(*model.Token); !isToken || t.Symbol.String() == strconv.Quote(t.Text) {
		return t.Symbol.String()
	}
	return fmt.Sprintf("%s %q", t.Symbol, t.Text)
}

// maxIndent is the depth from which WriteText gives a number in place of spaces,
// which keeps its output linear in the size of the tree.
const maxIndent = 100

// WriteText writes a line for each node, indented by its depth.
func (t *Tree) WriteText(w *bufio.Writer) { t.writeText(w, 0) }

func (t *Tree) writeText(w *bufio.Writer, depth int) {
	w.WriteString(strings.Repeat("  ", min(depth, maxIndent)))
	if depth > maxIndent {
		fmt.Fprintf(w, "[%d] ", depth)
	}
	w.WriteString(t.label() + "\n")
	for _, child := range t.Children {
		child.writeText(w, depth+1)
	}
}

// WriteJSON writes the tree as one object on one line.
func (t *Tree) WriteJSON(w *bufio.Writer) {
	t.writeJSON(w)
	w.WriteByte('\n')
}

// writeJSON does not marshal the tree whole, since encoding/json limits depth.
func (t *Tree) writeJSON(w *bufio.Writer) {
	if _, isToken := t.Symbol.(*model.Token); isToken {
		fmt.Fprintf(w, `{"token":%s,"text":%s,"start":%d,"end":%d}`, jsonString(t.Symbol.String()), jsonString(t.Text), t.Span.Start, t.Span.End)
		return
	}
	fmt.Fprintf(w, `{"rule":%s,"start":%d,"end":%d,"children":[`, jsonString(t.Symbol.String()), t.Span.Start, t.Span.End)
	for i, child := range t.Children {
		if i > 0 {
			w.WriteByte(',')
		}
		child.writeJSON(w)
	}
	w.WriteString("]}")
}

func jsonString(text string) []byte {
	quoted, _ := json.Marshal(text) // a string cannot fail
	return quoted
}

// WriteDot writes the tree for Graphviz.
func (t *Tree) WriteDot(w *bufio.Writer) {
	w.WriteString("digraph tree {\n\tordering=out;\n")
	t.writeDot(w, new(int))
	w.WriteString("}\n")
}

var dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

func (t *Tree) writeDot(w *bufio.Writer, count *int) (id int) {
	id, *count = *count, *count+1
	shape := "ellipse"
	if _, isToken := t.Symbol.(*model.Token); isToken {
		shape = "box"
	}
	fmt.Fprintf(w, "\tn%d [label=\"%s\", shape=%s];\n", id, dotEscaper.Replace(t.label()), shape)
	for _, child := range t.Children {
		fmt.Fprintf(w, "\tn%d -> n%d;\n", id, child.writeDot(w, count))
	}
	return id
}
