package hvm

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/testenv/programs"
	"github.com/iris-gp/irisgp/interp"
)

func TestReductionAgreesWithSubstitution(t *testing.T) {
	r, steps := rand.New(rand.NewPCG(1, 2)), 0
	for range 2000 {
		e := programs.RandomLambda(r, 6)
		got, result := setup{least: 1}.run(t, "data P { #P{a b} } "+e.String())
		if want := e.Evaluate().String(); got != want+"\n" {
			t.Fatalf("%s: got %q (%s), want %s", e, got, result.Exception, want)
		}
		steps += result.Steps
	}
	if steps < 20*2000 {
		t.Errorf("the terms took only %d interactions", steps)
	}
}

func TestFastPathsChangeNothing(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 3000 {
		text := listData + programs.HVM(r, 5)
		for _, flags := range []string{"", "collapse"} {
			fast, a := setup{flags: flags, limit: 500, least: 1 << 12}.run(t, text)
			plain, b := setup{flags: flags, limit: 500, plain: true, least: 1}.run(t, text)
			if fast != plain || a.Outcome != b.Outcome {
				t.Fatalf("%s %s\nfast: %q, %+v\nplain: %q, %+v", flags, text, fast, a, plain, b)
			}
		}
	}
}

func TestWhatIsPrintedParsesBack(t *testing.T) {
	r, checked := rand.New(rand.NewPCG(5, 6)), 0
	for range 3000 {
		text := listData + programs.HVM(r, 4)
		printed, result := setup{limit: 500, least: 1 << 10}.run(t, text)
		if result.Kind != interp.Done {
			continue
		}
		// A variable whose lambda was dropped has no binder to be printed.
		if _, err := New().Parse([]byte(listData + printed)); err != nil && strings.Contains(err.Error(), "never bound") {
			continue
		}
		checked++
		want, _ := setup{flags: "collapse", least: 1 << 10}.run(t, text)
		if got, _ := (setup{flags: "collapse", least: 1 << 10}).run(t, listData+printed); got != want {
			t.Fatalf("%s\nprints as %s\nwhich gives %q, not %q", text, printed, got, want)
		}
	}
	if checked < 1000 {
		t.Errorf("only %d terms were checked", checked)
	}
}
