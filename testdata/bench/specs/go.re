package PACKAGE

import "go/token"

/*!include:re2c "unicode_categories.re" */

// final tells after which tokens the end of a line is a semicolon.
var final = [128]bool{
	token.IDENT: true, token.INT: true, token.FLOAT: true, token.IMAG: true, token.CHAR: true, token.STRING: true,
	token.INC: true, token.DEC: true, token.RPAREN: true, token.RBRACK: true, token.RBRACE: true,
	token.BREAK: true, token.CONTINUE: true, token.FALLTHROUGH: true, token.RETURN: true,
}

// Scan returns the token at or after pos, given the one before it. The text
// ends in a newline and a NUL. It adds no semicolon within a /* comment */.
func Scan(src string, pos int, last token.Token) (kind token.Token, start, end int) {
	var marker int
again:
	start = pos
	/*!re2c
		re2c:flags:utf-8 = 1;
		re2c:yyfill:enable = 0;
		re2c:define:YYCTYPE = byte;
		re2c:define:YYPEEK = "src[pos]";
		re2c:define:YYSKIP = "pos++";
		re2c:define:YYBACKUP = "marker = pos";
		re2c:define:YYRESTORE = "pos = marker";

		hex = [0-9a-fA-F];
		decimals = [0-9] ("_"? [0-9])*;
		hex_digits = hex ("_"? hex)*;
		exponent = [eE] [-+]? decimals;
		hex_mantissa = "_"? hex_digits ("." hex_digits?)? | "." hex_digits;
		escape = [\\] ([abfnrtv\\'"] | [0-7]{3} | "x" hex{2} | "u" hex{4} | "U" hex{8});
		int = decimals | '0b' ("_"? [01])+ | '0o' ("_"? [0-7])+ | '0x' "_"? hex_digits;
		float = decimals "." decimals? exponent? | decimals exponent | "." decimals exponent?
			| '0x' hex_mantissa [pP] [-+]? decimals;

		[ \t\r]+ | "//" [^\n\x00]* | "/*" ([^*\x00] | "*"+ [^*/\x00])* "*"+ "/" { goto again }
		"\n" {
			if final[last&127] {
				return token.SEMICOLON, start, pos
			}
			goto again
		}
		"+" { return token.ADD, start, pos }
		"-" { return token.SUB, start, pos }
		"*" { return token.MUL, start, pos }
		"/" { return token.QUO, start, pos }
		"%" { return token.REM, start, pos }
		"&" { return token.AND, start, pos }
		"|" { return token.OR, start, pos }
		"^" { return token.XOR, start, pos }
		"<<" { return token.SHL, start, pos }
		">>" { return token.SHR, start, pos }
		"&^" { return token.AND_NOT, start, pos }
		"+=" { return token.ADD_ASSIGN, start, pos }
		"-=" { return token.SUB_ASSIGN, start, pos }
		"*=" { return token.MUL_ASSIGN, start, pos }
		"/=" { return token.QUO_ASSIGN, start, pos }
		"%=" { return token.REM_ASSIGN, start, pos }
		"&=" { return token.AND_ASSIGN, start, pos }
		"|=" { return token.OR_ASSIGN, start, pos }
		"^=" { return token.XOR_ASSIGN, start, pos }
		"<<=" { return token.SHL_ASSIGN, start, pos }
		">>=" { return token.SHR_ASSIGN, start, pos }
		"&^=" { return token.AND_NOT_ASSIGN, start, pos }
		"&&" { return token.LAND, start, pos }
		"||" { return token.LOR, start, pos }
		"<-" { return token.ARROW, start, pos }
		"++" { return token.INC, start, pos }
		"--" { return token.DEC, start, pos }
		"==" { return token.EQL, start, pos }
		"<" { return token.LSS, start, pos }
		">" { return token.GTR, start, pos }
		"=" { return token.ASSIGN, start, pos }
		"!" { return token.NOT, start, pos }
		"!=" { return token.NEQ, start, pos }
		"<=" { return token.LEQ, start, pos }
		">=" { return token.GEQ, start, pos }
		":=" { return token.DEFINE, start, pos }
		"..." { return token.ELLIPSIS, start, pos }
		"(" { return token.LPAREN, start, pos }
		"[" { return token.LBRACK, start, pos }
		"{" { return token.LBRACE, start, pos }
		"," { return token.COMMA, start, pos }
		"." { return token.PERIOD, start, pos }
		")" { return token.RPAREN, start, pos }
		"]" { return token.RBRACK, start, pos }
		"}" { return token.RBRACE, start, pos }
		";" { return token.SEMICOLON, start, pos }
		":" { return token.COLON, start, pos }
		"~" { return token.TILDE, start, pos }
		"break" { return token.BREAK, start, pos }
		"case" { return token.CASE, start, pos }
		"chan" { return token.CHAN, start, pos }
		"const" { return token.CONST, start, pos }
		"continue" { return token.CONTINUE, start, pos }
		"default" { return token.DEFAULT, start, pos }
		"defer" { return token.DEFER, start, pos }
		"else" { return token.ELSE, start, pos }
		"fallthrough" { return token.FALLTHROUGH, start, pos }
		"for" { return token.FOR, start, pos }
		"func" { return token.FUNC, start, pos }
		"go" { return token.GO, start, pos }
		"goto" { return token.GOTO, start, pos }
		"if" { return token.IF, start, pos }
		"import" { return token.IMPORT, start, pos }
		"interface" { return token.INTERFACE, start, pos }
		"map" { return token.MAP, start, pos }
		"package" { return token.PACKAGE, start, pos }
		"range" { return token.RANGE, start, pos }
		"return" { return token.RETURN, start, pos }
		"select" { return token.SELECT, start, pos }
		"struct" { return token.STRUCT, start, pos }
		"switch" { return token.SWITCH, start, pos }
		"type" { return token.TYPE, start, pos }
		"var" { return token.VAR, start, pos }
		(L | "_") (L | Nd | "_")* { return token.IDENT, start, pos }
		int { return token.INT, start, pos }
		float { return token.FLOAT, start, pos }
		(int | float) "i" { return token.IMAG, start, pos }
		['] ([^'\\\n\x00] | escape) ['] { return token.CHAR, start, pos }
		["] ([^"\\\n\x00] | escape)* ["] | "`" [^`\x00]* "`" { return token.STRING, start, pos }
		[\x00] { return token.EOF, start, start }
		* { return token.ILLEGAL, start, pos }
	*/
}
