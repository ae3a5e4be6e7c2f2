// Package regex turns regular expressions into automata, and back.
//
// The syntax is Go's, except that it is over symbols: spaces are ignored, "id"
// in quotes is one symbol, ε is the empty word and ∅ the empty set.
package regex

import (
	"errors"
	"maps"
	"regexp"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/gollex/gollex/gen/lab/internal/desk"
	"github.com/gollex/gollex/gen/lab/internal/finite"
	"github.com/gollex/gollex/spec/model"
	"github.com/gollex/gollex/spec/source"
)

// largestClass is the most characters that a class adds to the alphabet. A larger
// one, such as "." or [^a], picks from the alphabet that the user gives.
const largestClass = 256

// Read returns an NFA for the expression in a span, which has no slashes around it.
// It is the one that package regexp compiles, by Thompson's construction.
func Read(d *desk.Desk, at source.Span, alphabet []string) (*model.Automaton, source.Diagnostics) {
	r := &reader{at: at, runes: map[string]rune{}, symbols: map[rune]string{}, next: firstPrivate}
	for _, symbol := range alphabet {
		r.runeFor(symbol)
	}
	program := r.compile(d)
	if program == nil {
		return nil, r.Diagnostics
	}
	for _, inst := range program.Inst {
		if r.collect(d, inst, alphabet != nil); r.HasErrors() {
			return nil, r.Diagnostics
		}
	}
	return r.automaton(d, program), nil
}

// A reader stands a private code point in for each symbol of several characters.
type reader struct {
	source.Diagnostics
	at      source.Span
	runes   map[string]rune // by symbol of the alphabet
	symbols map[rune]string
	next    rune
}

const firstPrivate = 0xF0000

func (r *reader) runeFor(symbol string) rune {
	if c, known := r.runes[symbol]; known {
		return c
	}
	c, size := utf8.DecodeRuneInString(symbol)
	if size < len(symbol) || c >= firstPrivate {
		c = r.next
		r.next++
	}
	r.runes[symbol], r.symbols[c] = c, symbol
	return c
}

func (r *reader) fail(offset int, format string, args ...any) {
	r.Errorf(r.at.File.Span(r.at.Start+offset, r.at.Start+offset), format, args...)
}

func (r *reader) compile(d *desk.Desk) *syntax.Prog {
	text := r.translate()
	if r.HasErrors() {
		return nil
	}
	tree, err := syntax.Parse(text, syntax.Perl|syntax.DotNL)
	var program *syntax.Prog
	if err == nil {
		d.CheckStates(positions(tree))
		program, err = syntax.Compile(tree.Simplify())
	}
	if fault := (*syntax.Error)(nil); errors.As(err, &fault) {
		r.fail(max(strings.Index(r.at.Text(), fault.Expr), 0), "%s in the regular expression", fault.Code)
	}
	return program
}

// positions counts the symbols that an expression has once its repeats are written out.
func positions(tree *syntax.Regexp) (count int) {
	switch tree.Op {
	case syntax.OpLiteral:
		return len(tree.Rune)
	case syntax.OpRepeat:
		return max(tree.Min, tree.Max, 1) * positions(tree.Sub[0])
	}
	for _, sub := range tree.Sub {
		count += positions(sub)
	}
	return max(count, 1)
}

// piece matches a quoted symbol, a class, an escape or one character.
var piece = regexp.MustCompile(`(?s)"(?:[^"\\]|\\.)*"|\[\^?\]?(?:\[:\^?\w+:\]|[^\]\\]|\\.)*\]|\\Q.*?(?:\\E|$)|\\.|%empty|.`)

// translate returns the expression in Go's syntax.
func (r *reader) translate() string {
	if !utf8.ValidString(r.at.Text()) {
		r.fail(0, "the regular expression is not UTF-8")
	}
	var out strings.Builder
	previous := "("
	for _, place := range piece.FindAllStringIndex(r.at.Text(), -1) {
		text := r.at.Text()[place[0]:place[1]]
		switch {
		case strings.TrimSpace(text) == "":
			continue
		case text == "ε" || text == "ϵ" || text == "%empty":
			text = "(?:)"
		case text == "∅":
			text = `[^\x00-\x{10FFFF}]`
		case text == "+" && (previous == "(" || previous == "|"): // it can only be a sign
			text = `\+`
		case text[0] == '"':
			text = r.quoted(text, place[0])
		}
		out.WriteString(text)
		previous = text
	}
	return out.String()
}

func (r *reader) quoted(text string, offset int) string {
	symbol, err := strconv.Unquote(text)
	if err != nil || symbol == "" || !utf8.ValidString(symbol) {
		r.fail(offset, `expected a symbol in quotes, such as "id"; the quote itself is written \"`)
		return ""
	}
	return `\x{` + strconv.FormatInt(int64(r.runeFor(symbol)), 16) + `}`
}

// collect adds the characters that an instruction reads to the alphabet.
func (r *reader) collect(d *desk.Desk, inst syntax.Inst, hasAlphabet bool) {
	if inst.Op == syntax.InstEmptyWidth {
		r.fail(max(strings.IndexAny(r.at.Text(), "^$"), 0), `an expression always matches a whole word, so it has no ^, $ or \b; the symbols are written \^ and \$`)
	}
	ranges := inst.Rune
	if len(ranges) == 1 {
		c := ranges[0]
		ranges = []rune{c, c}
		for other := unicode.SimpleFold(c); other != c && inst.MatchRune(other); other = unicode.SimpleFold(other) {
			if (other < utf8.RuneSelf) == (c < utf8.RuneSelf) { // so that k brings no Kelvin sign
				ranges = append(ranges, other, other)
			}
		}
	}
	var members []rune
	for pair := range slices.Chunk(ranges, 2) {
		for c := pair[0]; c <= pair[1] && len(members) <= largestClass; c++ {
			members = append(members, c)
		}
	}
	if d.Spend(len(members)); len(members) <= largestClass {
		r.addCharacters(members)
	} else if !hasAlphabet {
		r.fail(max(strings.IndexAny(r.at.Text(), ".["), 0), `a class of more than %d characters, such as . or [^a], needs --alphabet; a dot itself is written \.`, largestClass)
	}
}

func (r *reader) addCharacters(characters []rune) {
	for _, c := range characters {
		if _, known := r.symbols[c]; !known && utf8.ValidRune(c) {
			r.runes[string(c)], r.symbols[c] = c, string(c)
		}
	}
}

// automaton makes a state of each instruction that reads, chooses or accepts.
func (r *reader) automaton(d *desk.Desk, program *syntax.Prog) *model.Automaton {
	b, index := finite.NewBuilder(d, slices.Sorted(maps.Keys(r.runes))), map[uint32]int{}
	var found []*syntax.Inst
	state := func(pc uint32) int {
		for program.Inst[pc].Op == syntax.InstNop || program.Inst[pc].Op == syntax.InstCapture {
			pc = program.Inst[pc].Out
		}
		if _, known := index[pc]; !known {
			index[pc] = b.AddState(model.State{Name: finite.Numbered(len(found)), Start: found == nil, Final: program.Inst[pc].Op == syntax.InstMatch})
			found = append(found, &program.Inst[pc])
		}
		return index[pc]
	}
	for from := state(uint32(program.Start)); from < len(found); from++ {
		inst := found[from]
		if inst.Op == syntax.InstAlt {
			b.AddMove(from, "", state(inst.Out))
			b.AddMove(from, "", state(inst.Arg))
		}
		d.Spend(len(b.Alphabet))
		for _, symbol := range b.Alphabet {
			if len(inst.Rune) > 0 && inst.MatchRune(r.runes[symbol]) {
				b.AddMove(from, symbol, state(inst.Out))
			}
		}
	}
	return b.Automaton
}
