// The tokens of the calculator. Literals such as "+" come from the grammar.

digits = /[0-9]+/ ;

NUMBER = digits ("." digits)? (/[eE][-+]?/ digits)? ;
NAME   = /[\p{L}_][\p{L}\p{N}_]*/ ;
SPACE  = /[ \t\r\n]+/  -> skip ;
