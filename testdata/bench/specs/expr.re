package PACKAGE

// Scan returns the token at or after pos. The text ends in a NUL.
func Scan(src string, pos int) (kind, start, end int) {
again:
	start = pos
	/*!re2c
		re2c:yyfill:enable = 0;
		re2c:define:YYCTYPE = byte;
		re2c:define:YYPEEK = "src[pos]";
		re2c:define:YYSKIP = "pos++";
		re2c:define:YYBACKUP = "marker = pos";
		re2c:define:YYRESTORE = "pos = marker";

		[ \t\r\n]+ { goto again }
		[|^&<+*();-] { return int(src[start]), start, pos }
		"||" { return OR, start, pos }
		"&&" { return AND, start, pos }
		"==" { return EQUAL, start, pos }
		"<<" { return SHIFT, start, pos }
		[0-9]+ { return NUMBER, start, pos }
		[a-zA-Z_][a-zA-Z0-9_]* { return NAME, start, pos }
		[\x00] { return 0, start, start }
		* { return illegal, start, pos }
	*/
}
