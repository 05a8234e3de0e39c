package evaluate

import (
	"fmt"
	"math"
	"testing"

	"github.com/iris-gp/irisgp/internal/program"
)

// holdsUnder reports whether an expression of type bool is true, or why it has no value.
func holdsUnder(t *testing.T, a program.Arithmetic, expression string) (bool, error) {
	t.Helper()
	p, err := program.Parse("def f() -> bool:\n    return " + expression)
	if err != nil {
		t.Fatalf("%s: %v", expression, err)
	}
	e := Evaluator{Arithmetic: a, Steps: 10_000}
	out, err := e.Run(p, nil)
	return err == nil && out[0].isTrue(), err
}

var checked = program.Arithmetic{Least: math.MinInt64, Most: math.MaxInt64}

// The compilers and the exports are held to the evaluator, and the evaluator to these.
func TestPrimitivesGiveKnownValues(t *testing.T) {
	facts := []string{
		"min(3, -2) == -2 and max(3, -2) == 3 and abs(-4) == 4 and 3 ** 4 == 81 and 2 ** -1 == 1",
		"12 & 10 == 8 and 12 | 10 == 14 and 12 ^ 10 == 6 and -5 >> 1 == -3 and 3 << 4 == 48",
		"floor(-1.5) == -2 and ceil(-1.5) == -1 and int(-1.5) == -1 and round(2.5) == 2 and round(3.5) == 4",
		"sorted([3, 1, 2]) == [1, 2, 3] and sum([1, 2]) == 3 and min([4, 2]) == 2 and max([]) == 0",
		"[1, 2, 3][1:] == [2, 3] and [1, 2, 3][:-1] == [1, 2] and [1, 2][::-1] == [2, 1] and [7] * 2 == [7, 7]",
		"[1, 2][2] == 0 and [1, 2][-1] == 2 and [5, 6, 5].count(5) == 2 and [5, 6].index(6) == 1 and 7 not in [5]",
		`"a b  c".split() == ["a", "b", "c"] and "a,,b".split(",") == ["a", "", "b"] and "-".join(list("ab")) == "a-b"`,
		`"aaa".replace("aa", "b") == "ba" and "banana".count("an") == 2 and "banana".find("na") == 2 and "nab" not in "banana"`,
		`"Az".upper() == "AZ" and "Az".lower() == "az" and " a\n".strip() == "a" and "abc".endswith("bc") and "ab" < "b" and "a" < "ab"`,
		`"12".isdigit() and not "".isdigit() and "aZ".isalpha() and str(-120) == "-120" and int("-42") == -42`,
		`ord("λ") == 955 and chr(955) == "λ" and chr(-1) == "\ufffd" and "ab"[5] == ""`,
	}
	for name, f := range map[string]func(float64) float64{"tan": math.Tan, "atan": math.Atan, "asin": math.Asin, "acos": math.Acos} {
		for _, x := range []float64{-30, -1, -0.3, 0, 0.9, 1, 1.5} {
			if want := f(x); !math.IsNaN(want) {
				facts = append(facts, fmt.Sprintf("abs(%s(%v) - %v) < 1e-13", name, x, want))
			}
		}
	}
	for _, fact := range facts {
		if holds, err := holdsUnder(t, checked, fact); !holds {
			t.Errorf("%s does not hold (%v)", fact, err)
		}
	}
}

func TestArithmetics(t *testing.T) {
	floors := program.Arithmetic{Least: math.MinInt64, Most: math.MaxUint64, Floors: true, Decimal: true}
	signed := program.Arithmetic{Least: math.MinInt32, Most: math.MaxInt32, Wraps: true}
	unsigned := program.Arithmetic{Most: math.MaxUint32, Wraps: true, DividesByZero: true}
	for _, c := range []struct {
		program.Arithmetic
		fact string
		halt error
	}{
		{checked, "-7 // 2 == -3 and -7 % 2 == -1", nil},
		{checked, "9223372036854775807 + 1 > 0", Overflow},
		{checked, "1 // 0 == 0", DivZero},
		{floors, "-7 // 2 == -4 and -7 % 2 == 1 and 9223372036854775807 + 1 > 0 and 1 / 3 * 3 == 0.999999999999999", nil},
		{floors, "1 / 100000 > 0", Overflow},
		{signed, "2147483647 + 1 == -2147483648", nil},
		{unsigned, "0 - 1 == 4294967295 and 5 // 0 == 0 and 5 % 0 == 5", nil},
	} {
		if holds, err := holdsUnder(t, c.Arithmetic, c.fact); err != c.halt || holds != (c.halt == nil) { //nolint:errorlint // halts are not wrapped
			t.Errorf("%s gives %v and %v under %+v", c.fact, holds, err, c.Arithmetic)
		}
	}
}
