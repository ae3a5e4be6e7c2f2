package support

import "strings"

// layoutState is what turns line ends and indentation into tokens.
type layoutState struct {
	levels   []string // the white space of each open level
	indent   string   // that of the current line
	inLine   bool     // the current line has had a token
	brackets int      // how many are open

	// Tokens for layout wait here, with the token that caused them last.
	pending []Kind
	sent    int
	end     int // of that token
}

// layOut is scan for a language with indentation.
func (l *lexer) layOut(last Kind, pos int) (Kind, int) {
	if l.tables.HasParser && l.source != nil {
		return l.pull()
	}
	y := &l.layout
	if y.sent == len(y.pending) {
		kind, end := l.matchInLine(last, pos)
		y.pending, y.sent, y.end = y.pending[:0], 0, end
		l.addLayout(kind)
		y.pending = append(y.pending, kind)
	}
	if y.sent++; y.sent == len(y.pending) {
		return y.pending[y.sent-1], y.end
	}
	return y.pending[y.sent-1], l.start
}

// matchInLine is match, but it skips the ends of blank lines and of those in brackets.
func (l *lexer) matchInLine(last Kind, pos int) (kind Kind, end int) {
	for y := &l.layout; ; pos = end {
		if !y.inLine {
			pos = l.readIndent(pos)
		}
		if kind, end = l.match(last, pos); int(kind) != l.tables.NewlineKind || y.inLine && y.brackets == 0 {
			return kind, end
		}
	}
}

// readIndent notes the white space at pos, and returns its end.
func (l *lexer) readIndent(pos int) int {
	l.start = pos
	n := 0
	for (l.start+n < len(l.src) || l.fill()) && (l.src[l.start+n] == ' ' || l.src[l.start+n] == '\t') {
		n++
	}
	l.layout.indent = l.src[l.start : l.start+n]
	return l.start + n
}

// addLayout queues the tokens that come before one of the given kind.
func (l *lexer) addLayout(kind Kind) {
	y := &l.layout
	switch {
	case int(kind) == l.tables.NewlineKind:
		y.inLine = false
	case kind == EOF && y.brackets == 0:
		if y.inLine {
			y.pending = append(y.pending, Kind(l.tables.NewlineKind))
		}
		y.inLine, y.indent = false, ""
		l.changeLevel()
	case !y.inLine:
		y.inLine = true
		l.changeLevel()
	}
	switch l.tables.KindBracket[int(kind)] {
	case 1:
		y.brackets++
	case 2:
		y.brackets = max(y.brackets-1, 0)
	}
}

// changeLevel queues the tokens that lead to the indentation of the current line.
// A deeper level must start with the very white space of the one around it.
func (l *lexer) changeLevel() {
	y := &l.layout
	if len(y.indent) > len(y.level()) && strings.HasPrefix(y.indent, y.level()) {
		y.levels = append(y.levels, y.indent)
		y.pending = append(y.pending, Kind(l.tables.IndentKind))
		return
	}
	for len(y.indent) < len(y.level()) && strings.HasPrefix(y.level(), y.indent) {
		y.levels = y.levels[:len(y.levels)-1]
		y.pending = append(y.pending, Kind(l.tables.DedentKind))
	}
	if y.indent != y.level() {
		message := "inconsistent indentation: it matches no outer level"
		if len(y.pending) == 0 {
			message = "inconsistent indentation: its tabs and spaces differ from those of the line before"
		}
		l.report(l.base+l.start, message)
		y.pending = append(y.pending, Illegal)
	}
}

func (y *layoutState) level() string {
	if len(y.levels) == 0 {
		return ""
	}
	return y.levels[len(y.levels)-1]
}
