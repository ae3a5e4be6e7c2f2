package golex

import (
	"maps"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/gollex/gollex/spec/internal/suggest"
	"github.com/gollex/gollex/spec/model"
	"github.com/gollex/gollex/spec/source"
)

// A patternReader reads the pattern at the start of a text. It ends at white space.
type patternReader struct {
	*reader
	at    source.Span
	text  string
	pos   int
	depth int

	lineStart, lineEnd, failed, doubted bool
}

// maxNesting bounds the parentheses of a pattern, and so the recursion on it.
const maxNesting = 1000

// fail reports the first error of a pattern, and skips the rest.
func (p *patternReader) fail(format string, args ...any) *model.Pattern {
	if !p.failed {
		p.Errorf(p.file.Span(p.at.Start+p.pos, p.at.End), format, args...)
	}
	p.failed, p.pos = true, len(p.text)
	return bytesPattern(nil)
}

func (p *patternReader) take(c byte) bool {
	taken := p.pos < len(p.text) && p.text[p.pos] == c
	if taken {
		p.pos++
	}
	return taken
}

func (p *patternReader) atEnd() bool {
	return p.pos == len(p.text) || p.text[p.pos] == ' ' || p.text[p.pos] == '\t'
}

func (p *patternReader) whole() *model.Pattern {
	p.lineStart = p.take('^')
	pattern := p.choice()
	if !p.atEnd() {
		return p.fail(`this ")" closes nothing`)
	}
	return pattern
}

// choice = sequence ("|" sequence)*
func (p *patternReader) choice() *model.Pattern {
	choice := &model.Pattern{Op: model.Choice}
	for more := true; more; more = p.take('|') {
		sequence := &model.Pattern{Op: model.Sequence}
		for !p.atEnd() && p.text[p.pos] != '|' && p.text[p.pos] != ')' {
			sequence.Subs = append(sequence.Subs, p.repeated(p.atom()))
		}
		if sequence.Subs == nil {
			return p.fail("expected a pattern")
		}
		choice.Subs = append(choice.Subs, sequence)
	}
	return choice
}

func (p *patternReader) repeated(atom *model.Pattern) *model.Pattern {
	many, nothing := &model.Pattern{Op: model.Repeat, Subs: []*model.Pattern{atom}}, &model.Pattern{Op: model.Sequence}
	switch {
	case p.take('+'):
		return many
	case p.take('*'):
		return &model.Pattern{Op: model.Choice, Subs: []*model.Pattern{many, nothing}}
	case p.take('?'):
		return &model.Pattern{Op: model.Choice, Subs: []*model.Pattern{atom, nothing}}
	}
	return atom
}

var reference = regexp.MustCompile(`^\{([a-zA-Z_][-a-zA-Z0-9_]*)\}`)

func (p *patternReader) atom() *model.Pattern {
	c := p.text[p.pos]
	if match := reference.FindStringSubmatch(p.text[p.pos:]); match != nil {
		return p.named(match[1])
	}
	switch c {
	case '+', '*', '?':
		return p.fail("%q has nothing to repeat", c)
	case '/':
		return p.fail(`trailing context is not supported; for the character, write "/" in quotes`)
	case '\\':
		return oneOf(p.char())
	}
	p.doubt()
	switch p.pos++; {
	case c == '(':
		return p.group()
	case c == '[':
		return p.class()
	case c == '"':
		return p.quoted()
	case c == '.':
		return bytesPattern(func(b byte) bool { return b != 0 && b != '\n' })
	case c == '$' && p.atEnd():
		p.lineEnd = true
		return oneOf('\n', 0)
	}
	return p.letter(c)
}

// doubt warns if the next character looks like an editor's work. A pattern may hold any bytes, so it is no error.
func (p *patternReader) doubt() {
	at := p.file.Span(p.at.Start+p.pos, p.at.Start+p.pos)
	if misprint := at.Misprint(); misprint != "" && !p.doubted && !isWithinRune(p.text, p.pos) {
		p.Warnf(at, "%s", misprint)
		p.doubted = true
	}
}

// doubtEncoding is doubt for quotes and classes, where any character may be meant.
func (p *patternReader) doubtEncoding() {
	if c, size := utf8.DecodeRuneInString(p.text[p.pos:]); c == utf8.RuneError && size == 1 {
		p.doubt()
	}
}

// isWithinRune reports whether a byte goes on with a character that starts before it.
func isWithinRune(text string, offset int) bool {
	for start := max(offset-utf8.UTFMax+1, 0); start < offset; start++ {
		if _, size := utf8.DecodeRuneInString(text[start:]); start+size > offset {
			return true
		}
	}
	return false
}

func (p *patternReader) group() *model.Pattern {
	if p.depth++; p.depth > maxNesting {
		return p.fail("the pattern nests more than %d deep; drop parentheses that it does not need", maxNesting)
	}
	inner := p.choice()
	if p.depth--; !p.take(')') {
		return p.fail(`expected ")"`)
	}
	return inner
}

func (p *patternReader) named(name string) *model.Pattern {
	def := p.definitions[name]
	switch {
	case def == nil:
		return p.fail("undefined name %s%s", name, suggest.Nearest(name, maps.Keys(p.definitions)))
	case def.resolving:
		return p.fail("%s is defined in terms of itself", name)
	case def.pattern == nil:
		def.resolving = true
		def.pattern = (&patternReader{reader: p.reader, at: def.at, text: def.at.Text()}).whole()
		def.resolving = false
	}
	p.pos += len("{}") + len(name)
	return def.pattern
}

// quoted reads up to the closing quote. As in golex, \" is the only escape there.
func (p *patternReader) quoted() *model.Pattern {
	text := &model.Pattern{Op: model.Sequence}
	for ; !p.take('"'); p.pos++ {
		if p.pos == len(p.text) {
			return p.fail("expected a closing quote")
		}
		if strings.HasPrefix(p.text[p.pos:], `\"`) {
			p.pos++
		}
		p.doubtEncoding()
		text.Subs = append(text.Subs, p.letter(p.text[p.pos]))
	}
	return text
}

func (p *patternReader) class() *model.Pattern {
	var members [256]bool
	negated := p.take('^')
	for first := true; first || !p.take(']'); first = false {
		if p.pos == len(p.text) {
			return p.fail(`expected "]"`)
		}
		p.doubtEncoding()
		lo := p.char()
		hi := lo
		if !strings.HasPrefix(p.text[p.pos:], "-]") && p.pos+1 < len(p.text) && p.take('-') {
			hi = p.char()
		}
		if hi < lo {
			return p.fail("the range from %q to %q is backward", lo, hi)
		}
		for b := int(lo); b <= int(hi); b++ {
			members[b] = true
		}
	}
	return bytesPattern(func(b byte) bool { return members[b] != negated && (b != 0 || !negated) })
}

var numericEscape = regexp.MustCompile(`^(?:([0-7]{1,3})|x([[:xdigit:]]{2})|u([[:xdigit:]]{4})|U([[:xdigit:]]{8}))`)

// char reads a byte, or an escape for one.
func (p *patternReader) char() byte {
	if !p.take('\\') {
		p.pos++
		return p.text[p.pos-1]
	}
	if match := numericEscape.FindStringSubmatch(p.text[p.pos:]); match != nil {
		n, err := strconv.ParseUint(match[2]+match[3]+match[4], 16, 8)
		if match[1] != "" {
			n, err = strconv.ParseUint(match[1], 8, 8)
		}
		if err != nil {
			p.fail(`\%s is more than a byte; patterns here match bytes`, match[0])
			return 0
		}
		p.pos += len(match[0])
		return byte(n)
	}
	if p.pos == len(p.text) || strings.IndexByte("xuU", p.text[p.pos]) >= 0 {
		p.fail("invalid escape")
		return 0
	}
	c := p.text[p.pos]
	if p.pos++; strings.IndexByte("abfnrtv", c) >= 0 {
		return "\a\b\f\n\r\t\v"[strings.IndexByte("abfnrtv", c)]
	}
	return c
}

// letter returns the pattern of a plain byte, to which case-insensitive applies.
func (p *patternReader) letter(c byte) *model.Pattern {
	if p.caseless && 'a' <= c|0x20 && c|0x20 <= 'z' {
		return oneOf(c, c^0x20)
	}
	return oneOf(c)
}

func oneOf(members ...byte) *model.Pattern {
	return bytesPattern(func(b byte) bool { return strings.IndexByte(string(members), b) >= 0 })
}

// bytesPattern returns the pattern of the bytes for which has, if not nil, is true.
func bytesPattern(has func(byte) bool) *model.Pattern {
	p := &model.Pattern{Op: model.Chars}
	for c := rune(0); c < 256 && has != nil; c++ {
		if last := len(p.Ranges) - 1; has(byte(c)) && last >= 0 && p.Ranges[last].Hi == c-1 {
			p.Ranges[last].Hi = c
		} else if has(byte(c)) {
			p.Ranges = append(p.Ranges, model.Range{Lo: c, Hi: c})
		}
	}
	return p
}
