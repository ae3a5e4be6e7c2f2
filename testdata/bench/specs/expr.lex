NUMBER = /[0-9]+/ ;
NAME   = /[a-zA-Z_][a-zA-Z0-9_]*/ ;
SPACE  = /[ \t\r\n]+/  -> skip ;
