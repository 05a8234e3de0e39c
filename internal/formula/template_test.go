package formula

import (
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/program"
)

var hypot = func() *Function {
	source, _ := program.Parse("def hypot(a: float, b: float) -> float:\n    s = a * a + b * b\n    return sqrt(s)\n")
	source.Main().Native = &program.Native{Call: func(words []int64) ([]int64, error) { return words[:1], nil }} // for want of a machine
	f := &Function{Name: "hypot", Params: 2, Source: source}
	f.callers.New = func() any { return new(caller) }
	return f
}()

func TestATemplateHasConstantsAndHoles(t *testing.T) {
	template, err := ParseTemplate("y = A * exp(-k * len) * f(x, len) + k * hypot(x, 1e-3)", []string{"len", "x", "z"}, hypot)
	if err != nil {
		t.Fatal(err)
	}
	if got := strings.Join(template.Constants, " "); got != "A k" || len(template.Holes) != 1 || len(template.Holes[0]) != 2 {
		t.Fatalf("it has the constants %q and the holes %v", got, template.Holes)
	}
	for column, allowed := range []bool{true, true, false} {
		root := template.Root.Clone()
		hole := Sums(root)[0]
		hole.Args = append(hole.Args, NewTerm(2, NewInput(column, 1)))
		if template.Holds(root) != allowed {
			t.Errorf("input %d in the hole: want %v", column, allowed)
		}
	}
}

func TestWhatIsNoFormulaIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		"":                         "no formula",
		"x +":                      "expected a value",
		"x ^ 2":                    "x**2",
		"1 / 0":                    "no finite number",
		"x if x > 0 else 1":        "no condition",
		"f(x) + f(x)":              "stands twice",
		"erf(2 * x)":               "no function erf",
		"floor(x)":                 "a formula has no floor",
		"input_7() + constant_3()": "",
		strings.Repeat("sin(", 30) + "x" + strings.Repeat(")", 30): "deep",
	} {
		_, err := ParseTemplate(text, []string{"x"})
		if want != "" && (err == nil || !strings.Contains(err.Error(), want)) {
			t.Errorf("%.40q: got %v, want %q", text, err, want)
		}
	}
}

// A formula that is read uses only the given inputs, and its genes decode to it.
func FuzzParseTemplate(f *testing.F) {
	for _, text := range []string{"a * exp(-x / b) + f(x, z)", "y = hypot(x, 2)**-1.5", "mod(x, pi) - min(z, 1_000)", "input_5() * hole_2(x)"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		template, err := ParseTemplate(text, []string{"x", "z"}, hypot)
		if err != nil {
			return
		}
		root := template.Root
		decoded := (&Decoder{Inputs: 2, Functions: []*Function{hypot}}).Decode(AppendGenes(nil, root))
		if len(root.Args) > 0 && (Compare(root, decoded) != 0 || !template.Holds(decoded)) {
			t.Errorf("%q does not come back from its genes", text)
		}
	})
}
