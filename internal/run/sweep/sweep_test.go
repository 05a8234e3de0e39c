package sweep

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/report"
	"github.com/iris-gp/irisgp/internal/run/rundir"
)

// The ends of an interval are the rates from which k in n is 1.96 standard errors away.
func TestWilsonInvertsTheScoreTest(t *testing.T) {
	for n := 1; n <= 40; n++ {
		for k := range n + 1 {
			rate, ends := float64(k)/float64(n), wilson(k, n)
			for i, p := range ends {
				if want := 1.959964 * math.Sqrt(p*(1-p)/float64(n)); math.Abs((p-rate)*float64(2*i-1)-want) > 1e-6 {
					t.Fatalf("%d in %d: %v", k, n, ends)
				}
			}
			if ends[0] < 0 || ends[1] > 1 || ends[0] >= ends[1] {
				t.Fatalf("%d in %d: %v", k, n, ends)
			}
		}
	}
}

func TestTheMedianIsOverSolvedRuns(t *testing.T) {
	runs := []report.SweepRun{{Evaluations: 1e6}}
	for _, n := range []int64{900, 10, 40, 20} {
		runs = append(runs, report.SweepRun{Solved: true, SolvedAt: &rundir.Moment{Evaluations: n}})
	}
	if v := tally(record{}, runs); *v.SuccessRate != 0.8 || *v.MedianEvaluations != 30 {
		t.Errorf("got %v and %v", *v.SuccessRate, *v.MedianEvaluations)
	}
	if v := tally(record{}, nil); v.SuccessRate != nil || v.MedianEvaluations != nil || v.Interval != [2]float64{0, 1} {
		t.Errorf("no runs give %+v", v)
	}
}

func TestSeeds(t *testing.T) {
	if got, err := parseSeeds("7, 2-4,3,18446744073709551615"); err != nil || !slices.Equal(got, []uint64{2, 3, 4, 7, math.MaxUint64}) {
		t.Errorf("got %v, %v", got, err)
	}
	for _, text := range []string{"", "1,", "-1", "3-2", "1-2-3", "a", "0-10000", "0-18446744073709551615"} {
		if got, err := parseSeeds(text); err == nil {
			t.Errorf("%q gives %d seeds", text, len(got))
		}
	}
}

func TestVariedValuesMayHoldCommas(t *testing.T) {
	all, err := Plan{Varies: []string{`a=[x,y],{p: 1, q: 2},"u,v",null`, "b=1e3,1m"}}.combinations()
	var got []string
	for _, settings := range all {
		got = append(got, settings[0].Assignment+" "+settings[1].Assignment)
	}
	const want = `a=[x, y] b=1e3|a=[x, y] b=1m|a={p: 1, q: 2} b=1e3|a={p: 1, q: 2} b=1m|a="u,v" b=1e3|a="u,v" b=1m|a=null b=1e3|a=null b=1m`
	if err != nil || strings.Join(got, "|") != want {
		t.Errorf("got %q, %v", got, err)
	}
	five := "=1,2,3,4,5"
	for _, varies := range [][]string{{"a"}, {"a="}, {"=1"}, {"a=[1,2"}, {"a=1,1"}, {"a=1", "a=2"}, {"seed=1,2"}, {"a" + five, "b" + five, "c" + five}} {
		if _, err := (Plan{Varies: varies}).combinations(); err == nil {
			t.Errorf("%q is taken", varies)
		}
	}
}

func FuzzFlags(f *testing.F) {
	f.Add("1-3,9", `objectives=[error,size],"a,b",../x`)
	f.Fuzz(func(t *testing.T, seedsText, varyText string) {
		seeds, badSeeds := parseSeeds(seedsText)
		if badSeeds == nil && (len(seeds) == 0 || len(seeds) > maxSeeds || !slices.IsSorted(seeds)) {
			t.Fatalf("got %v", seeds)
		}
		settings, badVary := parseVary(varyText)
		if badVary == nil && len(settings) == 0 || strings.ContainsAny(pathWord(varyText), `./\:`) {
			t.Fatalf("got %v in the folder %s", settings, pathWord(varyText))
		}
		for _, err := range []error{badSeeds, badVary} {
			if _, located := errors.AsType[*fault.Input](err); err != nil && !located {
				t.Fatalf("an error without a place: %v", err)
			}
		}
	})
}
