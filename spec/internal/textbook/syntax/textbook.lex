// The tokens of a .rules or a .fa file, whose last line must have its line end.

blank  = /[\t\v\f\p{Zs}\x{200B}\x{FEFF}]/ ;
arrow  = "->" | "→" | "⟶" ;
header = /(?i)(nonterminals|terminals|start|final|states|alphabet|output):/ ;
run    = /[^\p{Cc}\p{Zs}\x{200B}\x{FEFF}|#"“”→⟶]+/ ;

SPACE   = blank+ | /#.*/  -> skip ;
NEWLINE = "\n" ;
ARROW   = arrow ;
HEADER  = header ;
QUOTED  = /"([^"\\\n]|\\.)*"/ ;
TICKED  = /'[^'\p{Cc} ]+'/ %before blank | /[\n|#]/ | arrow  -> as QUOTED ;
WORD    = run - /.*->.*/ - (header /.*/) %before blank | /[\p{Cc}|#"“”]/ | arrow ;
