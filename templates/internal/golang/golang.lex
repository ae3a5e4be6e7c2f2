// The tokens of Go. Keywords and operators come from the grammar.

decimals     = /[0-9](_?[0-9])*/ ;
hex_digits   = /[0-9a-fA-F](_?[0-9a-fA-F])*/ ;
exponent     = /[eE][-+]?/ decimals ;
hex_mantissa = "_"? hex_digits ("." hex_digits?)? | "." hex_digits ;
escape       = /\\([abfnrtv\\'"]|[0-7]{3}|x[[:xdigit:]]{2}|u[[:xdigit:]]{4}|U[[:xdigit:]]{8})/ ;

IDENT  = /[\p{L}_][\p{L}\p{Nd}_]*/ ;
INT    = decimals | /0[bB](_?[01])+/ | /0[oO](_?[0-7])+/ | /0[xX]_?/ hex_digits ;
FLOAT  = decimals "." decimals? exponent? | decimals exponent | "." decimals exponent?
       | /0[xX]/ hex_mantissa /[pP][-+]?/ decimals ;
IMAG   = (INT | FLOAT) "i" ;
CHAR   = "'" (/[^'\\\n]/ | escape) "'" ;
STRING = "\"" (/[^"\\\n]/ | escape)* "\"" | /`[^`]*`/ ;

SPACE        = /[ \t\r]+/  -> skip ;
LINE_COMMENT = /\/\/.*/    -> skip ;
COMMENT      = "/*"        -> skip, push comment ;

%mode comment {
    COMMENT_TEXT = /[^*\n]+/ | "*"  -> skip ;
    COMMENT_END  = "*/"             -> skip, pop ;
    OPEN_COMMENT = %eof             -> error "comment not terminated" ;
}

// After these tokens, the end of a line is a semicolon, even within a comment.
final = IDENT | INT | FLOAT | IMAG | CHAR | STRING | "++" | "--" | ")" | "]" | "}"
      | "break" | "continue" | "fallthrough" | "return" ;

%mode main, comment {
    LINE_END = "\n" %after final  -> as ";" ;
    NEWLINE  = "\n"               -> skip ;
}

FILE_END = %eof %after final  -> as ";" ;
