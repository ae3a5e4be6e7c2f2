%define api.value.type {long}
%parse-param {long *sum}
%code {
int yylex(void);
static void yyerror(long *sum, const char *message) {}
}
%token STRING NUMBER TRUE FALSE NOTHING

%%

top: value { *sum = $1; }

value:
	'{' '}'          { $$ = 1; }
|	'{' members '}'  { $$ = $2 + 1; }
|	'[' ']'          { $$ = 2; }
|	'[' elements ']' { $$ = $2 + 2; }
|	STRING
|	NUMBER
|	TRUE             { $$ = 3; }
|	FALSE            { $$ = 4; }
|	NOTHING          { $$ = 5; }

members: member | members ',' member { $$ = $1 + $3; }

member: STRING ':' value { $$ = $1 + $3; }

elements: value | elements ',' value { $$ = $1 + $3; }
