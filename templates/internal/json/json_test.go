package json

import (
	stdjson "encoding/json"
	"reflect"
	"strings"
	"testing"
)

// FuzzParseValue compares the parser with encoding/json. "go test" runs the
// inputs here, and "go test -fuzz ParseValue" makes up more.
func FuzzParseValue(f *testing.F) {
	for _, input := range []string{
		`null`, ` [true, false, -0.5e+3, [], {}] `, `{"a": {"b": [1, 2]}, "a": 3}`,
		`"tab\t \u00e9 \ud83d\ude00 \ud83d é"`, "\"\xff\"",
		``, `[1,]`, `{"a" 1}`, `01`, `"\x"`, `1e999`, `[1] 2`,
	} {
		f.Add(input)
	}
	f.Fuzz(func(t *testing.T, input string) {
		if strings.HasPrefix(input, "\uFEFF") || len(input) > 10_000 {
			t.Skip("encoding/json refuses a byte-order mark, and nesting past 10,000")
		}
		var want any
		wantErr := stdjson.Unmarshal([]byte(input), &want)
		got, err := ParseValue(input)
		if (err == nil) != (wantErr == nil) || err == nil && !reflect.DeepEqual(got, want) {
			t.Errorf("%q: got %#v, %v; want %#v, %v", input, got, err, want, wantErr)
		}
	})
}

func TestErrors(t *testing.T) {
	for input, want := range map[string]string{
		"[1,\n ]":  `2:2: expected a value, found "]"`,
		`{"a" 1}`:  `1:6: expected ":", found NUMBER "1"`,
		`[1, "two`: `1:5: unfinished STRING: found end of input`,
	} {
		if _, err := ParseValue(input); err == nil || err.Error() != want {
			t.Errorf("%q: got %v, want %s", input, err, want)
		}
	}
}
