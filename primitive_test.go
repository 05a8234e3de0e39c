package irisgp_test

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp"
)

func wantInputError(t *testing.T, err error, want string) {
	t.Helper()
	if !errors.Is(err, irisgp.ErrInput) || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want an error in the input that says %q", err, want)
	}
}

func wantExports(t *testing.T, r *irisgp.Run, wants map[string]string) {
	t.Helper()
	for format, want := range wants {
		if got := must(r.Export(irisgp.Export{Format: format}))(t); !bytes.Contains(got, []byte(want)) {
			t.Errorf("%s lacks %q:\n%s", format, want, got)
		}
	}
}

// The guide's program is guide_main_test.go.
func TestTheGuidesPrimitive(t *testing.T) {
	text := func(path ...string) string {
		return strings.ReplaceAll(string(must(os.ReadFile(filepath.Join(path...)))(t)), "\r", "")
	}
	guide, code := text("docs", "guides", "primitives.md"), strings.Replace(text("guide_main_test.go"), "irisgp_test", "main", 1)
	t.Chdir(t.TempDir())
	stdout := os.Stdout
	os.Stdout = must(os.Create("printed"))(t)
	main()
	_ = os.Stdout.Close()
	os.Stdout = stdout
	printed := strings.Replace(text("printed"), "b ^ a", "a ^ b", 1)
	if !strings.Contains(guide, "```go\n"+code+"```\n\nIt prints:\n\n```python\n"+printed+"```") {
		t.Errorf("the guide must have guide_main_test.go, and what that prints:\n%s", printed)
	}

	r := must(irisgp.Open("distance", irisgp.Primitive("ones", ones), irisgp.Primitive("unused", math.Erf)))(t)
	distance := must(irisgp.Func[[2]int, int](must(r.Best())(t)))(t)
	if got := must(distance([2]int{1 << 20, 3}))(t); got != 3 {
		t.Errorf("got %d, want 3", got)
	}
	wantExports(t, r, map[string]string{"python": "NotImplementedError", "c": " ones(", "go": "func distanceOnes(", "": "ones_is_not_supplied"})

	_, err := irisgp.Open("distance")
	wantInputError(t, err, "ones is a Go function, (int) -> (int), which this program lacks")
	_, err = irisgp.Resume(t.Context(), "distance", nil, irisgp.Primitive("ones", math.Erf))
	wantInputError(t, err, "but the Go function is (float) -> (float)")
}

// bump panics far from its peak, where no formula may then call it.
func bump(x float64) float64 {
	if math.Abs(x) > 50 {
		panic("too far")
	}
	return math.J0(x)
}

func TestAGoFunctionIsFittedInAFormulaAndResumed(t *testing.T) {
	t.Parallel()
	table := []irisgp.Column{{Name: "x"}, {Name: "y"}}
	for i := range 60 {
		x := float64(i) / 10
		table[0].Numbers, table[1].Numbers = append(table[0].Numbers, x), append(table[1].Numbers, 2.5*bump(1.3*x-0.7))
	}
	own := irisgp.Primitive("bump", bump)
	e := must(irisgp.FromTable(table, append(brief("instructions=[add, mul, bump]", "stop={generations: 6, solved: false}"), own)...))(t)
	whole, dir := finished(t, e), t.TempDir()
	must(e.Run(t.Context(), dir, func(p irisgp.Progress) bool { return p.Generations < 2 }))(t)
	resumed := must(irisgp.Resume(t.Context(), dir, nil, own))(t)
	best := must(resumed.Best())(t)
	if want := must(whole.Best())(t); best.String() != want.String() {
		t.Errorf("the resumed run has %s, and the whole one %s", best, want)
	}
	got := must(best.Predict([]irisgp.Column{{Name: "x", Numbers: []float64{20}}}))(t)[0].Numbers[0]
	if want := 2.5 * bump(1.3*20-0.7); math.Abs(got-want) > 1e-4 {
		t.Errorf("%s gives %v far from its rows, want %v", best, got, want)
	}
	wantExports(t, resumed, map[string]string{"sympy": `Function("bump")(`, "latex": `\mathrm{bump}\left(`, "c": "double bump(double"})
}

func TestWhereAGoFunctionCannotGo(t *testing.T) {
	t.Parallel()
	own := irisgp.Primitive("ones", ones)
	for want, options := range map[string][]irisgp.Option{
		"iris has no natives, so it cannot call a Go function; use: stack, butterfly": {own, irisgp.Set("machine=iris")},
		"two Go functions for the primitive ones":                                     {own, own},
		"no value of type uint":                                                       {irisgp.Primitive("g", func(uint) int { return 0 })},
		"ones is defined here, and is a Go function too":                              {own, irisgp.Set(`primitives="def ones(n: int) -> int: return 1"`)},
	} {
		_, err := irisgp.Parse("problem: {builtin: gcd}", options...)
		wantInputError(t, err, want)
	}
	e := must(irisgp.Parse("problem: {builtin: gcd}", own, irisgp.Set("stop.time=5s"), irisgp.Distribute(irisgp.Cluster{Listen: "127.0.0.1:0"})))(t)
	_, err := e.Run(t.Context(), t.TempDir(), nil)
	wantInputError(t, err, "workers cannot call the Go function ones")
}

func TestAGoFunctionThatAlwaysPanicsIsNoted(t *testing.T) {
	t.Parallel()
	e := must(irisgp.Parse("problem: {builtin: gcd}", append(brief(), irisgp.Primitive("broken", func(int) int { panic("oops") }))...))(t)
	if notes := fmt.Sprint(finished(t, e).Notes()); !strings.Contains(notes, "the Go function broken failed: panic: oops") {
		t.Errorf("the notes are %s", notes)
	}
}

func TestAnEpisodeWithAGoFunctionGetsAMachineThatCanCallIt(t *testing.T) {
	e, err := irisgp.Load("ant", irisgp.Primitive("flip", func(n int) int { return -n }))
	if err != nil {
		t.Fatal(err)
	}
	plan, err := e.Check()
	if err != nil || plan.Machine != "butterfly" {
		t.Errorf("got %+v and %v, want the machine butterfly", plan, err)
	}
}
