package engine

import (
	"errors"
	"math"
	"math/big"
	"strings"
	"testing"
)

func TestArithmeticAgreesWithBig(t *testing.T) {
	values := []int64{math.MinInt64, 0}
	for _, v := range []int64{1, 2, 7, 1 << 31, 3037000499, 3037000500, 1<<32 - 1, 1 << 32, 1 << 62, math.MaxInt64} {
		values = append(values, v, -v)
	}
	for name, op := range map[string]struct {
		ours  func(x, y int64) (int64, error)
		exact func(z, x, y *big.Int) *big.Int
	}{"+": {Add, (*big.Int).Add}, "-": {Subtract, (*big.Int).Sub}, "*": {Multiply, (*big.Int).Mul}, "/": {Divide, (*big.Int).Quo}} {
		for _, x := range values {
			for _, y := range values {
				want, wantErr := int64(0), ErrDivisionByZero
				if name != "/" || y != 0 {
					wantErr = ErrOverflow
					if exact := op.exact(new(big.Int), big.NewInt(x), big.NewInt(y)); exact.IsInt64() {
						want, wantErr = exact.Int64(), nil
					}
				}
				if got, err := op.ours(x, y); got != want || err != wantErr {
					t.Errorf("%d %s %d = %d, %v; want %d, %v", x, name, y, got, err, want, wantErr)
				}
			}
		}
	}
}

func TestRead(t *testing.T) {
	for input, want := range map[string]int64{"5": 5, " \r\n\t+5 x": 5, "\uFEFF-5\r\n": -5, "\uFEFF\n010": 10, "-9223372036854775808": math.MinInt64} {
		var prompts strings.Builder
		got, err := NewConsole(strings.NewReader(input), nil, &prompts).Read("N")
		if got != want || err != nil || !strings.HasPrefix(prompts.String(), "N? ") {
			t.Errorf("%q gives %d, %v after the prompt %q", input, got, err, &prompts)
		}
	}
	for input, want := range map[string]string{
		" \n": "has ended", "1.5": "not a whole", "1,000": "not a whole", "0x10": "not a whole",
		"9223372036854775808": "out of range", strings.Repeat("1", 1<<17): "too long",
	} {
		_, err := NewConsole(strings.NewReader(input), nil, new(strings.Builder)).Read("N")
		if !errors.Is(err, ErrInput) || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30q gives %v, want %q", input, err, want)
		}
	}
}
