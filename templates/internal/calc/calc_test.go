package main

import (
	"strings"
	"testing"
)

func TestCalculate(t *testing.T) {
	for _, test := range []struct{ input, values, errors string }{
		{"1 + 2 * 3", "7\n", ""},
		{"(1 + 2) * 3", "9\n", ""},
		{"8 - 3 - 2", "3\n", ""},
		{"2 ^ 3 ^ 2", "512\n", ""},
		{"-2 ^ 2", "-4\n", ""},
		{"r = 1.5e1\n\nπ = 3\nπ * r", "15\n3\n45\n", ""},
		{"1\n2 + * 3\n4", "1\n4\n", "2:5: expected an expression, found \"*\"\n"},
		{"x = 1 / 0\nx", "", "1:7: division by zero\n2:1: x has no value\n"},
	} {
		var values, errors strings.Builder
		ok := calculate(strings.NewReader(test.input), &values, &errors)
		if values.String() != test.values || errors.String() != test.errors || ok != (test.errors == "") {
			t.Errorf("%q: got %q, errors %q, ok %v; want %q, errors %q", test.input, &values, &errors, ok, test.values, test.errors)
		}
	}
}
