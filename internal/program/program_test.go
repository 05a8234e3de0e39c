package program_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/testenv/programs"
	"github.com/iris-gp/irisgp/interp"
)

// checkRoundTrip fails unless the text of p is read back as a program with that text.
func checkRoundTrip(t *testing.T, p *program.Program) {
	t.Helper()
	text := p.String()
	again, err := program.Parse(text)
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	if again.String() != text {
		t.Fatalf("\n%s\nis read back as\n%v", text, again)
	}
}

func TestTextRoundTrips(t *testing.T) {
	for _, p := range programs.All(t) {
		checkRoundTrip(t, p)
	}
}

func TestEveryDefinitionFitsItsRow(t *testing.T) {
	for op, row := range program.Primitives() {
		for _, generic := range row.For {
			p, want := op.Definition(generic), op.Signature(generic)
			if p == nil {
				continue
			}
			if f := p.Main(); !slices.Equal(f.Inputs(), want.Params) || f.Results[0] != want.Result {
				t.Errorf("%s for %v is defined as\n%v", row.Name, generic, p)
			}
			checkRoundTrip(t, p)
		}
	}
}

func TestPrintedForms(t *testing.T) {
	const head = "def f(n: int, x: float, xs: list[int]) -> int:\n"
	for body, want := range map[string]string{
		"return (n + 1) * (2 - (n - 3)) - (-n) ** 2":       "return (n + 1) * (2 - (n - 3)) - (-n) ** 2",
		"n = n + 1; return xs[-1]":                         "n += 1|return xs[len(xs) - 1]",
		"x = n / 2 + 1; return 0x10":                       "x = float(n) / 2.0 + 1.0|return 16",
		"a, n = n, 2; a, n = n, a; return a":               "a = n|n = 2|t = a|a = n|n = t|return a",
		"ys = xs; return 1 if 0 < n <= 9 else max(n,1,2)":  "ys = list(xs)|return 1 if 0 < n and n <= 9 else max(max(n, 1), 2)",
		"for i in range(n - 1, -1, -1): n += i|return n":   "for i in reversed(range(n)):|    n += i|return n",
		"for i in range(3): i += 1; n += i|return n":       "for i2 in range(3):|    i = i2|    i += 1|    n += i|return n",
		"for i in range(3): n, p = 1, i in xs|return n":    "for i in range(3):|    n = 1|    p = i in xs|return n",
		"if xs: return 1; n = 2|elif n: pass|return -(-1)": "if len(xs) != 0:|    return 1|elif n != 0:|    pass|return -(-1)",
	} {
		lines := func(s string) string { return head + "    " + strings.ReplaceAll(s, "|", "\n    ") + "\n" }
		p, err := program.Parse(lines(body))
		if err != nil || p.String() != lines(want) {
			t.Errorf("%s: got %v, and\n%v", body, err, p)
		}
	}
}

var faults = map[string]string{
	"":                                           "1:1: there is no definition",
	"x = 1":                                      "1:1: expected a definition",
	"def f(n):\n return n":                       "1:7: the parameter n needs a type",
	"def f(n: int):\n return n":                  "1:14: f needs the type of its result",
	"def f(n: dict) -> int:\n return n":          "1:10: expected int, float",
	"def f(n: int) -> int:\nreturn n":            "2:1: expected a definition",
	"def len(n: int) -> int: return n":           "1:5: there is a function len already",
	"F return \"a\"":                             "2:9: the result of f is int, but this value is str",
	"F n = 1.5":                                  "2:6: n is int, but this value is float",
	"F return n + \"a\"":                         `2:11: "+" cannot take int and str; it takes int and int`,
	"F xs.append(True)":                          "2:12: an element of xs is int, but this value is bool",
	"F return f(xs, xs)":                         "2:11: the parameter n of f is int, but this value is list[int]",
	"F return m":                                 "2:9: there is no variable m",
	"F return g(n)":                              "2:9: there is no function or method g",
	"F if n: m = 1\n return m":                   "3:9: m may have no value here",
	"F for x in xs: pass\n return x":             "3:9: x belongs to a loop that has ended",
	"F for x in xs: xs.append(x)":                "2:15: xs cannot change inside a loop that walks it",
	"F for x in n: pass":                         "2:11: a loop walks a range, a list or a str, but this is int",
	"F if n: return 1":                           "1:36: f can reach its end without a return",
	"F break":                                    "2:2: break is outside any loop",
	"F return (n":                                `2:9: this "(" is never closed`,
	"F return 'a":                                "2:9: this string is never closed",
	"F return {}":                                "2:9: the program language has no '{'",
	"F return 99999999999999999999":              "2:9: 99999999999999999999 is not an integer from",
	"F return sum([x for x in xs])":              "2:16: the program language has no comprehensions",
	"F n = 1\n   n = 2":                          "3:4: expected an assignment",
	"F if n:\n    n = 1\n  n = 2":                "4:3: this line's indent matches no open block",
	"F return " + strings.Repeat("-", 200) + "n": "nested 100 deep",
	"F return len(xs" + strings.Repeat("[:-1]", 40) + ")": "an expression may have 10000 parts",
}

func faultyText(short string) string {
	return strings.Replace(short, "F ", "def f(n: int, xs: list[int]) -> int:\n ", 1)
}

func TestFaultsNameTheirPlaceAndCause(t *testing.T) {
	for text, want := range faults {
		if _, err := program.Parse(faultyText(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60q: got %v, want %s", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range programs.Samples() {
		f.Add(text)
	}
	for text := range faults {
		f.Add(faultyText(text))
	}
	f.Add("def g(n: int) -> int: ...\ndef f(n: int) -> int: return g(n)")
	f.Fuzz(func(t *testing.T, text string) {
		p, err := program.Parse(text)
		if err == nil {
			checkRoundTrip(t, p)
		} else if fault, ok := errors.AsType[*interp.SyntaxError](err); !ok || fault.Line < 1 || fault.Column < 1 {
			t.Fatalf("%v has no place", err)
		}
	})
}
