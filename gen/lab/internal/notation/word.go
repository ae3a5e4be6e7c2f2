// Package notation writes symbols, grammars and automata so that they read back
// as they were, and reads the words that users type.
package notation

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Empty is the empty string of symbols.
const Empty = "ε"

var (
	marked   = regexp.MustCompile(`[ |#"“”→⟶]|->|^'|^(?i:nonterminals|terminals|start|final|states|alphabet|output):|^[^{(].*,|^,.|.,$`)
	reserved = []string{Empty, "ϵ", "𝜀", "𝜖", "%empty", "λ", "Λ", "eps", "epsilon", `\epsilon`, "Ɛ", "ɛ", "//"}
)

// Symbol returns a symbol, in quotes if it would otherwise mean something else.
// The absent symbol "" is ε.
func Symbol(symbol string) string {
	switch {
	case symbol == "":
		return Empty
	case !strings.ContainsFunc(symbol, func(c rune) bool { return !isAlphanumeric(c) }) && !slices.Contains(reserved, symbol):
		return symbol
	case marked.MatchString(symbol) || slices.Contains(reserved, symbol) || strings.ContainsFunc(symbol, func(c rune) bool { return !unicode.IsPrint(c) }):
		return strconv.Quote(symbol)
	}
	return symbol
}

func isAlphanumeric(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) }

// Word returns a string of symbols with spaces between them, or ε.
func Word(symbols []string) string { return join(symbols, Symbol) }

func join(symbols []string, spell func(string) string) string {
	if len(symbols) == 0 {
		return Empty
	}
	spelled := make([]string, len(symbols))
	for i, symbol := range symbols {
		spelled[i] = spell(symbol)
	}
	return strings.Join(spelled, " ")
}

// Briefly is how many members of a long list are shown on the board.
const Briefly = 30

// Brief is Word, cut short if it is long.
func Brief(symbols []string) string {
	if len(symbols) > Briefly {
		return Word(symbols[:Briefly]) + " ..."
	}
	return Word(symbols)
}

// Set returns names in braces, without spaces, so that the set can be a name too.
func Set(names []string) string {
	spelled := slices.Clone(names)
	for i, name := range names {
		if strings.ContainsFunc(name, unicode.IsControl) {
			spelled[i] = strconv.Quote(name)
		}
	}
	return "{" + strings.Join(spelled, ",") + "}"
}

// Key returns a text that only this string of symbols has. No symbol holds the
// byte 0xFF, since each is UTF-8.
func Key(symbols []string) string { return strings.Join(symbols, "\xff") }

// Names is the set of the names that are taken. For each, it counts the variants
// that Fresh has tried, so that many names of one base take linear time.
type Names map[string]int

// Take takes a name, and reports whether it was free.
func (n Names) Take(name string) bool {
	_, taken := n[name]
	if !taken {
		n[name] = 0
	}
	return !taken
}

// Fresh takes the name base if it is free, or else base with primes or a number.
func (n Names) Fresh(base string) string {
	const mostPrimes = 2
	name := base
	for !n.Take(name) {
		if n[base]++; n[base] <= mostPrimes {
			name = base + strings.Repeat("'", n[base])
		} else {
			name = base + "_" + strconv.Itoa(n[base])
		}
	}
	return name
}

// ReadWord returns the symbols of a word. Spaces may be left out wherever the
// alphabet splits the text in just one way. What it cannot split comes back as
// symbols that are not in the alphabet.
func ReadWord(text string, alphabet []string) (word []string, err error) {
	if !utf8.ValidString(text) {
		return nil, fmt.Errorf("the word %q is not UTF-8", text)
	}
	s := newSplitter(alphabet)
	for text = strings.TrimSpace(text); text != ""; text = strings.TrimSpace(text) {
		var symbols []string
		if symbols, text, err = s.next(text); err != nil {
			return nil, err
		}
		word = append(word, symbols...)
	}
	return word, nil
}

type splitter struct {
	known   map[string]bool
	lengths []int // that the symbols have
	isChars bool  // each symbol is one character
}

func newSplitter(alphabet []string) *splitter {
	s := &splitter{known: map[string]bool{}, isChars: true}
	for _, symbol := range alphabet {
		s.known[symbol], s.lengths = true, append(s.lengths, len(symbol))
		s.isChars = s.isChars && utf8.RuneCountInString(symbol) == 1
	}
	slices.Sort(s.lengths)
	s.lengths = slices.Compact(s.lengths)
	return s
}

// next reads one quoted symbol, or the text up to a space.
func (s *splitter) next(text string) (symbols []string, rest string, err error) {
	if quoted, err := strconv.QuotedPrefix(text); err == nil && text[0] == '"' && len(quoted) > 2 {
		symbol, err := strconv.Unquote(quoted)
		return []string{symbol}, text[len(quoted):], err
	}
	field := text
	if end := strings.IndexFunc(text, unicode.IsSpace); end >= 0 {
		field, rest = text[:end], text[end:]
	}
	switch {
	case field == Empty || field == "%empty" || field == "ϵ" && !s.known[field]:
	case s.known[field]:
		symbols = []string{field}
	case s.isChars:
		symbols = strings.Split(field, "")
	default:
		symbols, err = s.split(field)
	}
	return symbols, rest, err
}

func (s *splitter) split(field string) (symbols []string, err error) {
	ways := make([]int, len(field)+1) // to split field[i:], counted up to 2
	first := make([]int, len(field))  // the length of its first symbol
	ways[len(field)] = 1
	for i := len(field) - 1; i >= 0; i-- {
		for _, n := range s.lengths {
			if i+n <= len(field) && ways[i+n] > 0 && s.known[field[i:i+n]] {
				ways[i], first[i] = min(ways[i]+ways[i+n], 2), n
			}
		}
	}
	switch ways[0] {
	case 0:
		return []string{field}, nil
	case 2:
		return nil, fmt.Errorf("%s splits into symbols in more than one way; put spaces between them", field)
	}
	for i := 0; i < len(field); i += first[i] {
		symbols = append(symbols, field[i:i+first[i]])
	}
	return symbols, nil
}
