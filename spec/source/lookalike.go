package source

import (
	"fmt"
	"unicode/utf8"
)

// lookalikes names characters that editors put in place of plain ones.
var lookalikes = map[rune]string{
	'“': `a typographic quote: write "`, '”': `a typographic quote: write "`,
	'‘': "a typographic quote: write a plain one", '’': "a typographic quote: write a plain one",
	'\u00a0': "a no-break space: write a plain one", '\u202f': "a no-break space: write a plain one",
	'−': "a minus sign: write -", '–': "a dash: write -", '—': "a dash: write -", '；': "a full-width semicolon: write ;",
	'\u200b': "a zero-width space: delete it", 0: "a NUL byte: save the file as UTF-8",
}

// Misprint names the character at which s starts, if an editor or its encoding is
// likely to have put it there. Otherwise it returns "".
func (s Span) Misprint() string {
	if s.File == nil {
		return ""
	}
	switch c, size := utf8.DecodeRuneInString(s.File.Text[s.Start:]); {
	case c == utf8.RuneError && size == 1:
		return fmt.Sprintf("byte %#x is not UTF-8: the file may be in a legacy code page; save it as UTF-8", s.File.Text[s.Start])
	case size > 0 && lookalikes[c] != "":
		return fmt.Sprintf("%q is %s", string(c), lookalikes[c])
	}
	return ""
}
