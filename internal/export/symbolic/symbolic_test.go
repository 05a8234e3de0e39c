package symbolic

import (
	"encoding/json"
	"os/exec"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/evaluate"
	"github.com/iris-gp/irisgp/internal/testenv"
)

func parse(t *testing.T, body string) *program.Program {
	t.Helper()
	p, err := program.Parse(`
def twice(v: float) -> float:
    return v + v
def own(v: float) -> float:
    if v < 0.0:
        return -v
    return twice(v)
def looping(v: float) -> float:
    while v > 1.0:
        v /= 2.0
    return v
def f(a: float, b: float) -> float:
    ` + body + "\n")
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func equation(t *testing.T, p *program.Program, names ...string) []Equation {
	t.Helper()
	terms, err := Read(p, program.Arithmetic{}, names, "own", "looping")
	if err != nil {
		t.Fatal(err)
	}
	return []Equation{{Name: "y", Value: terms[0]}}
}

func TestLaTeX(t *testing.T) {
	for body, want := range map[string]string{
		"return 2.5e-07 * a / (b - 1.0)":     `\frac{2.5 \times 10^{-7} \cdot x_{1}}{\alpha - 1}`,
		"return a - (b + -2.0 * a)":          `x_{1} - \left(\alpha + \left(-2 \cdot x_{1}\right)\right)`,
		"return (a / b) ** 2.0 * -b":         `{\left(\frac{x_{1}}{\alpha}\right)}^{2} \cdot \left(-\alpha\right)`,
		"return sqrt(abs(a)) + log(pi * b)":  `\sqrt{\left|x_{1}\right|} + \ln\left(\pi \cdot \alpha\right)`,
		"u = twice(a)\n    return min(u, b)": `\min\left(x_{1} + x_{1}, \alpha\right)`,
	} {
		if got := string(LaTeX(equation(t, parse(t, body), "x1", "alpha"))); got != "y = "+want+"\n" {
			t.Errorf("%s:\n got %swant y = %s", body, got, want)
		}
	}
	const want = `\mathrm{\$\ 5\%\ a\_b{\wedge}\{c\}{\backslash}\#\&{\sim}{\mu}\text{é}}`
	if got := latexName(`$ 5% a_b^{c}\#&~μé`); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestTheUsersFunctionsKeepTheirNames(t *testing.T) {
	equations := equation(t, parse(t, "return own(a) + looping(b)"), "a", "b")
	for _, want := range []string{`y &= \mathrm{own}\left(a\right) + \mathrm{looping}\left(b\right)`, `\mathrm{own}\left(v\right) &= \begin{cases}`} {
		if got := string(LaTeX(equations)); !strings.Contains(got, want) {
			t.Errorf("got %s, want it to have %s", got, want)
		}
	}
	if got, want := string(SymPy(equations)), `Function("looping")(Symbol("b"))`; !strings.Contains(got, want) {
		t.Errorf("got %s, want it to have %s", got, want)
	}
}

func TestWhatIsNoFormulaIsRefused(t *testing.T) {
	for body, want := range map[string]string{
		"while a < b:\n        a += 1.0\n    return a":         "a loop",
		strings.Repeat("a = a * a + b\n    ", 40) + "return a": "over 100000 symbols",
	} {
		if _, err := Read(parse(t, body), program.Arithmetic{}, []string{"a", "b"}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

const checkSymPy = `
import json, sys, sympy
for c in json.load(sys.stdin):
    got = sympy.sympify(c["Text"]).subs({sympy.Symbol(n): v for n, v in zip(c["Names"], (-0.7, 2.25))})
    if abs(float(got) - c["Want"]) > 1e-12:
        print(c, "gives", got)
`

func TestSymPyGivesTheProgramsValues(t *testing.T) {
	type check struct {
		Text  string
		Names []string
		Want  float64
	}
	var checks []check
	names := [][]string{{"E", "I"}, {"lambda", "gamma"}, {"flow rate", "flow_rate"}, {`a"b\`, "x'y\nz"}, {"温度 (°C)", "2"}, {"Symbol", "pi"}, {"own", "v"}, {"Piecewise", "q"}}
	for i, body := range []string{
		"return -a ** 2.0 - (a - b) / (a * b) * -3.0", "return (-a) ** -b + (b ** 2.0) ** a + 1.0 / 3.0",
		"return exp(a) * log(b) - sqrt(b) * pi", "return sin(a) + cos(b) * tan(a) / tanh(b)",
		"return asin(a) - acos(a) * atan(b) + 1e-05", "return abs(a) + min(a, b) * max(a, twice(b)) + float(int(a - b) // 4) + float(floor(a))",
		"return own(a) * own(b)", "return a if nand(a < b, xor(a < 0.0, not b < 0.0)) else b",
	} {
		p := parse(t, body)
		e := evaluate.Evaluator{Arithmetic: program.Arithmetic{Least: -1000, Most: 1000}, Steps: 10_000, StandardMath: true}
		out, err := e.Run(p, []evaluate.Value{{Float: -0.7}, {Float: 2.25}})
		if err != nil {
			t.Fatal(err)
		}
		checks = append(checks, check{string(SymPy(equation(t, p, names[i]...))), names[i], out[0].Float})
	}
	a, b := Symbol("a"), Symbol("b")
	checks = append(checks, check{sympy(remainder(apply("sub", a, b), b)).string, []string{"a", "b"}, -0.7})
	text, _ := json.Marshal(checks)
	cmd := exec.CommandContext(t.Context(), testenv.Python(t, "sympy"), "-c", checkSymPy)
	cmd.Stdin = strings.NewReader(string(text))
	if out, err := cmd.CombinedOutput(); err != nil || len(out) > 0 {
		t.Errorf("%v\n%s", err, out)
	}
}
