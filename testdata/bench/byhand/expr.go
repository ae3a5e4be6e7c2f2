package byhand

// The tokens. An operator is its place among those of flat.grammar.
const (
	or = iota + 1
	and
	bitOr
	xor
	bitAnd
	equal
	less
	shift
	plus
	minus
	times
	operand
	opener
	closer
	semicolon
	end
	illegal
)

var (
	levels  = [illegal + 1]int{or: 1, and: 2, bitOr: 3, xor: 4, bitAnd: 5, equal: 6, less: 7, shift: 8, plus: 9, minus: 9, times: 10}
	single  = [256]uint8{'|': bitOr, '^': xor, '&': bitAnd, '<': less, '+': plus, '-': minus, '*': times, '(': opener, ')': closer, ';': semicolon, 0: end}
	doubled = [256]uint8{'|': or, '&': and, '=': equal, '<': shift}
)

type exprParser struct {
	text             string
	kind, start, pos int
}

// Expressions returns the sum of flat.grammar, by precedence climbing.
func Expressions(text string) (sum int) {
	p := exprParser{text: text}
	for p.next(); p.kind != end; p.next() {
		if sum += p.expression(1, 0); p.kind != semicolon {
			return -1
		}
	}
	return sum
}

func isLetter(c byte) bool { return (c|0x20)-'a' < 26 || c == '_' }

func (p *exprParser) next() {
	text, pos := p.text, skipSpace(p.text, p.pos)
	c := text[pos]
	switch p.start, pos = pos, pos+1; {
	case c-'0' < 10:
		p.kind, pos = operand, digitsEnd(text, p.start)
	case isLetter(c):
		for p.kind = operand; isLetter(text[pos]) || text[pos]-'0' < 10; {
			pos++
		}
	case doubled[c] != 0 && text[pos] == c:
		p.kind, pos = int(doubled[c]), pos+1
	case single[c] != 0:
		p.kind = int(single[c])
	default:
		p.kind = illegal
	}
	p.pos = pos
}

func (p *exprParser) expression(lowest, depth int) (value int) {
	if p.kind == opener && depth < maxDepth {
		p.next()
		if value = p.expression(1, depth+1); p.kind != closer {
			p.kind = illegal
			return 0
		}
	} else if value = p.pos - p.start; p.kind != operand {
		p.kind = illegal
		return 0
	}
	for p.next(); levels[p.kind] >= lowest; {
		operator := p.kind
		p.next()
		value = apply(operator, value, p.expression(levels[operator]+1, depth))
	}
	return value
}

// apply has a case for each operator, as the grammar has an action.
func apply(operator, a, b int) int {
	switch operator {
	case or:
		return 3*a + b
	case and:
		return 5*a + b
	case bitOr:
		return 7*a + b
	case xor:
		return 9*a + b
	case bitAnd:
		return 11*a + b
	case equal:
		return 13*a + b
	case less:
		return 15*a + b
	case shift:
		return 17*a + b
	case plus:
		return 19*a + b
	case minus:
		return 21*a + b
	}
	return 23*a + b
}
