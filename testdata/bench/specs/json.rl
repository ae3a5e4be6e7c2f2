package PACKAGE

%%{
	machine json;

	action found { end = te; fbreak; }

	digits = [0-9]+;
	escape = '\\' (["\\/bfnrt] | 'u' xdigit{4});
	alphtype byte;

	main := |*
		[ \t\r\n]+;
		[{}[\]:,] | 'true' | 'false' | 'null' => found;
		'"' ((any - ["\\] - 0..0x1f) | escape)* '"' => found;
		'-'? ('0' | [1-9][0-9]*) ('.' digits)? ([eE] [\-+]? digits)? => found;
	*|;

	write data;
}%%

// Scan returns where the token at or after p ends, or 0 at the end, and where it starts.
// It does not tell the kind.
func Scan(data string, p int) (ts, end int) {
	cs, te, act, pe, eof := json_start, 0, 0, len(data), len(data)
	_ = act
	%% write exec;
	return ts, end
}
