%{
package PACKAGE
%}

%union {
	n    int
	text string
}

%token <text> STRING NUMBER
%token TRUE FALSE NULL
%type <n> value members member elements

%%

top: value { yylex.(sink).set($1) }

value:
	'{' '}'          { $$ = 1 }
|	'{' members '}'  { $$ = $2 + 1 }
|	'[' ']'          { $$ = 2 }
|	'[' elements ']' { $$ = $2 + 2 }
|	STRING           { $$ = len($1) }
|	NUMBER           { $$ = len($1) }
|	TRUE             { $$ = 3 }
|	FALSE            { $$ = 4 }
|	NULL             { $$ = 5 }

members: member | members ',' member { $$ = $1 + $3 }

member: STRING ':' value { $$ = len($1) + $3 }

elements: value | elements ',' value { $$ = $1 + $3 }
