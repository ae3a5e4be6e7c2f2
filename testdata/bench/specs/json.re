package PACKAGE

// Scan returns the token at or after pos. The text ends in a NUL, which is the
// fastest way for re2go to find its end.
func Scan(src string, pos int) (kind, start, end int) {
	var marker int
again:
	start = pos
	/*!re2c
		re2c:yyfill:enable = 0;
		re2c:define:YYCTYPE = byte;
		re2c:define:YYPEEK = "src[pos]";
		re2c:define:YYSKIP = "pos++";
		re2c:define:YYBACKUP = "marker = pos";
		re2c:define:YYRESTORE = "pos = marker";

		digits = [0-9]+;
		escape = [\\] (["\\/bfnrt] | "u" [0-9a-fA-F]{4});

		[ \t\r\n]+ { goto again }
		[{}[\]:,] { return int(src[start]), start, pos }
		"true" { return TRUE, start, pos }
		"false" { return FALSE, start, pos }
		"null" { return NULL, start, pos }
		["] ([^"\\\x00-\x1f] | escape)* ["] { return STRING, start, pos }
		"-"? ("0" | [1-9][0-9]*) ("." digits)? ([eE] [-+]? digits)? { return NUMBER, start, pos }
		[\x00] { return 0, start, start }
		* { return illegal, start, pos }
	*/
}
