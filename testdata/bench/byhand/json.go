// Package byhand holds parsers written by hand, for speed, to do the work of the
// grammars in specs. They check their input, but give -1 for any error and keep
// no positions. Their text ends in a NUL.
package byhand

import "strings"

const maxDepth = 100_000

// JSON returns the sum of json.grammar.
func JSON(text string) int {
	sum, pos := jsonValue(text, 0, 0)
	if pos < 0 || skipSpace(text, pos) != len(text)-1 {
		return -1
	}
	return sum
}

func skipSpace(text string, pos int) int {
	for c := text[pos]; c <= ' ' && (c == ' ' || c == '\n' || c == '\t' || c == '\r'); c = text[pos] {
		pos++
	}
	return pos
}

// jsonValue returns the sum of a value, and its end or -1.
func jsonValue(text string, pos, depth int) (sum, end int) {
	switch pos = skipSpace(text, pos); text[pos] {
	case '{':
		return jsonMembers(text, pos+1, depth+1, '}')
	case '[':
		return jsonMembers(text, pos+1, depth+1, ']')
	case '"':
		end = stringEnd(text, pos+1)
		return end - pos, end
	case 't':
		return 3, wordEnd(text, pos, "true")
	case 'f':
		return 4, wordEnd(text, pos, "false")
	case 'n':
		return 5, wordEnd(text, pos, "null")
	}
	end = numberEnd(text, pos)
	return end - pos, end
}

func jsonMembers(text string, pos, depth int, closer byte) (sum, end int) {
	if sum = 1; closer == ']' {
		sum = 2
	}
	if pos = skipSpace(text, pos); text[pos] == closer {
		return sum, pos + 1
	}
	for depth < maxDepth {
		if closer == '}' {
			if pos = skipSpace(text, pos); text[pos] != '"' {
				break
			}
			if end = stringEnd(text, pos+1); end < 0 {
				break
			}
			if sum, pos = sum+end-pos, skipSpace(text, end); text[pos] != ':' {
				break
			}
			pos++
		}
		value, end := jsonValue(text, pos, depth)
		if end < 0 {
			break
		}
		if sum, pos = sum+value, skipSpace(text, end)+1; text[pos-1] == closer {
			return sum, pos
		} else if text[pos-1] != ',' {
			break
		}
	}
	return 0, -1
}

func wordEnd(text string, pos int, word string) int {
	if strings.HasPrefix(text[pos:], word) {
		return pos + len(word)
	}
	return -1
}

var plain = func() (table [256]bool) {
	for c := ' '; c < 256; c++ {
		table[c] = c != '"' && c != '\\'
	}
	return table
}()

func stringEnd(text string, pos int) int {
	for {
		for plain[text[pos]] {
			pos++
		}
		switch {
		case text[pos] == '"':
			return pos + 1
		case text[pos] != '\\':
			return -1
		case strings.IndexByte(`"\/bfnrt`, text[pos+1]) >= 0:
			pos += 2
		case text[pos+1] == 'u' && pos+6 < len(text) && strings.Trim(text[pos+2:pos+6], "0123456789abcdefABCDEF") == "":
			pos += 6
		default:
			return -1
		}
	}
}

// digitsEnd returns the end of one or more digits, or -1.
func digitsEnd(text string, start int) int {
	pos := start
	for text[pos]-'0' < 10 {
		pos++
	}
	if pos == start {
		return -1
	}
	return pos
}

func numberEnd(text string, pos int) int {
	if text[pos] == '-' {
		pos++
	}
	if text[pos] == '0' {
		pos++
	} else {
		pos = digitsEnd(text, pos)
	}
	if pos >= 0 && text[pos] == '.' {
		pos = digitsEnd(text, pos+1)
	}
	if pos >= 0 && text[pos]|0x20 == 'e' {
		if pos++; text[pos] == '-' || text[pos] == '+' {
			pos++
		}
		pos = digitsEnd(text, pos)
	}
	return pos
}
