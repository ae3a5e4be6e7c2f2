package native

import (
	"slices"
	"strconv"
	"strings"

	"github.com/gollex/gollex/spec/internal/native/syntax"
)

// reword returns the message of a syntax error in a spec's own terms.
func reword(e *syntax.Error) string {
	message, _, _ := strings.Cut(e.Msg, "; assuming")
	message = strings.Replace(message, "see Parser.MaxDepth", "give a part of it a name of its own", 1)
	expected, _, _ := strings.Cut(message, ", found ")
	switch {
	case e.Found.Text == "→":
		return `"→" is an arrow sign: write "=" after a rule's name, or "->" before a command`
	case e.Found.Kind == syntax.BREAK:
		return expected + ", found the start of the next rule"
	case e.Found.Kind == syntax.TYPE_MARK:
		return expected + ", found " + strconv.Quote(e.Found.Text)
	}
	return message
}

// habit returns advice if a syntax error in a text looks like the notation of
// another tool, and otherwise "".
func habit(e *syntax.Error, text string) string {
	expects := func(kind syntax.Kind) bool { return slices.Contains(e.Expected, kind) }
	before := strings.TrimSpace(text[:e.Pos.Offset])
	switch found := e.Found; {
	case found.Text == "[" && expects(syntax.REGEXP):
		return "a class of characters goes within a regexp, as in /[0-9]+/"
	case found.Text == "[" && expects(syntax.STRING):
		return "an optional part is written x? or (x y)?"
	case found.Text == ":" && expects(syntax.TokEqual):
		return `"=" comes after the name of a rule; to rewrite a yacc grammar, run gollex convert`
	case found.Text == ";" && expects(syntax.EOL):
		return `a directive ends with its line, and takes no ";"`
	case found.Kind == syntax.CALLEE && strings.HasSuffix(before, "->"):
		return "a command takes no parentheses, as in -> push text"
	case (found.Kind == syntax.NAME || found.Kind == syntax.STRING) && strings.HasSuffix(before, "}") && expects(syntax.TokBar):
		return "an action comes last in its alternative; for one in the middle, make a rule of the part before it"
	}
	return ""
}
