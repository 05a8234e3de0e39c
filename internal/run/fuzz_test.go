package run

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/iris-gp/irisgp/internal/run/rundir"
)

// savedRuns returns a small run of each kind, after a few generations.
func savedRuns(tb testing.TB) (runs []*Run) {
	tb.Helper()
	selections := []string{"archive", "lexicase", "tournament", "downsampled-lexicase"}
	for i, k := range kinds() {
		r := started(tb, k.experiment(tb, 12, "search={islands: 1, population: 3, max_genes: 2}", "limits.steps=100",
			"search.selection="+selections[i%len(selections)]))
		for range 3 {
			must(r.Search.Step(context.Background()))(tb)
		}
		if err := r.save(); err != nil {
			tb.Fatal(err)
		}
		runs = append(runs, r)
	}
	return runs
}

// goOn puts a search into a run. If that is accepted, the run must be able to go
// on, to be saved and restored, and to be exported.
func goOn(t *testing.T, saved *Run, search []byte) (accepted bool) {
	t.Helper()
	r := &Run{Dir: saved.Dir, checkpoint: &rundir.Checkpoint{Cases: saved.checkpoint.Cases, Search: search}}
	if r.restore(saved.Experiment, 1) != nil {
		return false
	}
	for range 3 {
		must(r.Search.Step(t.Context()))(t)
	}
	if err := r.Search.UnmarshalBinary(must(r.Search.MarshalBinary())(t)); err != nil {
		t.Fatal(err)
	}
	if len(r.Hall()) > 0 {
		must(r.Export("", "front"))(t)
	}
	return true
}

// FuzzRestore is for what lies behind a checkpoint's checksum.
func FuzzRestore(f *testing.F) {
	runs := savedRuns(f)
	for i, r := range runs {
		f.Add(uint8(i), r.checkpoint.Search)
	}
	f.Fuzz(func(t *testing.T, which uint8, search []byte) { goOn(t, runs[int(which)%len(runs)], search) })
}

func TestAnAlteredSearchIsRefusedOrGoesOn(t *testing.T) {
	random, accepted := rand.New(rand.NewPCG(1, 2)), 0
	for _, r := range savedRuns(t) {
		for range 300 {
			search := slices.Clone(r.checkpoint.Search)
			search[random.IntN(len(search))] ^= 1 << random.IntN(8)
			if goOn(t, r, search) {
				accepted++
			}
		}
	}
	if accepted < 100 {
		t.Errorf("only %d altered searches were stepped", accepted)
	}
}
