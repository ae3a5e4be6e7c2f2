%{
package PACKAGE
%}

%union {
	n    int
	text string
}

%token <text> NUMBER NAME
%token OR AND EQUAL SHIFT
%type <n> value expr

%left OR
%left AND
%left '|'
%left '^'
%left '&'
%left EQUAL
%left '<'
%left SHIFT
%left '+' '-'
%left '*'

%%

top: value { yylex.(sink).set($1) }

value: expr ';' | value expr ';' { $$ = $1 + $2 }

expr:
	NUMBER { $$ = len($1) }
|	NAME { $$ = len($1) }
|	'(' expr ')' { $$ = $2 }
|	expr OR expr { $$ = 3*$1 + $3 }
|	expr AND expr { $$ = 5*$1 + $3 }
|	expr '|' expr { $$ = 7*$1 + $3 }
|	expr '^' expr { $$ = 9*$1 + $3 }
|	expr '&' expr { $$ = 11*$1 + $3 }
|	expr EQUAL expr { $$ = 13*$1 + $3 }
|	expr '<' expr { $$ = 15*$1 + $3 }
|	expr SHIFT expr { $$ = 17*$1 + $3 }
|	expr '+' expr { $$ = 19*$1 + $3 }
|	expr '-' expr { $$ = 21*$1 + $3 }
|	expr '*' expr { $$ = 23*$1 + $3 }
