// Package notation writes symbols, grammars and automata so that they read back
// as they were, and reads the words that users type.
package notation

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Empty is the empty string of symbols.
const Empty = "ε"

var (
	marked   = regexp.MustCompile(`[ |#"“”→⟶]|->|^'|^(?i:nonterminals|terminals|start|final|states|alphabet|output):|^[^{(].*,|^,.|.,$|^\[?[[:alnum:]]-[[:alnum:]]\]?$`)
	empties  = []string{Empty, "ϵ", "𝜀", "𝜖", "%empty"}
	reserved = append([]string{"λ", "Λ", "eps", "epsilon", `\epsilon`, "Ɛ", "ɛ", "//"}, empties...)
)

// IsEmpty reports whether a text is one of the ways to write ε.
func IsEmpty(text string) bool { return slices.Contains(empties, text) }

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
