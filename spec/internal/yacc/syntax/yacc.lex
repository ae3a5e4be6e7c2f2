// The tokens of a yacc file, in goyacc's dialect or Bison's.

name    = /[\p{L}_.$][\p{L}\p{Nd}_.$]*/ ;
quoted  = /"([^"\\\n]|\\(?s:.))*"/ | /'([^'\\\n]|\\.)*'/ ;
comment = /\/\/.*/ | "/*" (/(?s).*/ - /(?s).*\*\/.*/) "*/" ;
space   = /[ \t\n\v\f]+/ | comment ;

%mode main, rules {
    SPACE     = space  -> skip ;
    UNCLOSED  = "/*" (/(?s).*/ - /(?s).*\*\/.*/)  -> error "this comment is never closed" ;
    LITERAL   = quoted ;
    NUMBER    = /[0-9]+|0[xX][0-9a-fA-F]+/ ;
    TAG       = /<([^<>\n]|<-|<[^<>\n]*>)*>/ ;
    DIRECTIVE = "%" /[a-z][-a-z_]*/ - "%prec" ;
    COLON     = ":" ;
    SEMICOLON = ";" ;
    EQUAL     = "=" ;
}

// The declarations. Bison's settings have hyphens in their names.
NAME     = name ;
SETTING  = name ("-" name)+ ;
PROLOGUE = "%{" /(?s).*?/ "%}" ;
RULES    = "%%"  -> goto rules ;

%mode rules {
    HEAD      = name %before space* ("[" name "]" space*)? ":" ;
    SYMBOL    = name             -> as NAME ;
    REFERENCE = "[" name "]" ;
    BAR       = "|" ;
    PREC      = "%prec" | "%=" ;
    EPILOGUE  = "%%" /(?s).*/ ;
}

// Of code, only the braces count.
%mode main, rules, code {
    OPEN = "{"  -> push code ;
}

%mode code {
    CLOSE = "}"  -> pop ;
    CODE  = /[^{}"'`\/]+/ | quoted | /`[^`]*`/ | comment | /["'`\/]/  -> skip ;
}
