%{
package PACKAGE
%}

%union {
	n    int
	text string
}

%token <text> NUMBER NAME
%token OR AND EQUAL SHIFT
%type <n> value or and bit_or bit_xor bit_and equality order shift sum product operand

%%

top: value { yylex.(sink).set($1) }

value: or ';' | value or ';' { $$ = $1 + $2 }

or:
	and
|	or OR and { $$ = 3*$1 + $3 }

and:
	bit_or
|	and AND bit_or { $$ = 5*$1 + $3 }

bit_or:
	bit_xor
|	bit_or '|' bit_xor { $$ = 7*$1 + $3 }

bit_xor:
	bit_and
|	bit_xor '^' bit_and { $$ = 9*$1 + $3 }

bit_and:
	equality
|	bit_and '&' equality { $$ = 11*$1 + $3 }

equality:
	order
|	equality EQUAL order { $$ = 13*$1 + $3 }

order:
	shift
|	order '<' shift { $$ = 15*$1 + $3 }

shift:
	sum
|	shift SHIFT sum { $$ = 17*$1 + $3 }

sum:
	product
|	sum '+' product { $$ = 19*$1 + $3 }
|	sum '-' product { $$ = 21*$1 + $3 }

product:
	operand
|	product '*' operand { $$ = 23*$1 + $3 }

operand:
	NUMBER { $$ = len($1) }
|	NAME { $$ = len($1) }
|	'(' or ')' { $$ = $2 }
