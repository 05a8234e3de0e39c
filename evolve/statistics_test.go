package evolve

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"
)

func TestTalliesGiveTheQuartilesOfAllChildren(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// An error of -1 stands for a dropped child.
		islands := rapid.SliceOfN(rapid.SliceOfN(rapid.IntRange(-1, 30), 1, 40), 1, 9).Draw(t, "errors")
		var all []float64
		tallies, children := make([]tally, len(islands)), 0
		for i, list := range islands {
			var isl island[int]
			for _, e := range list {
				isl.children = append(isl.children, child[int]{member: member[int]{Score: Score{Error: float64(e)}}, dropped: e < 0, elder: -1})
				children++
				if e >= 0 {
					all = append(all, float64(e))
				}
			}
			new(Search[int]).count(&isl, &tallies[i])
		}
		slices.Sort(all)
		got := statisticsOf(tallies)
		if got.Children != children || got.Dropped != children-len(all) {
			t.Fatalf("%+v, for %d children of which %d were scored", got, children, len(all))
		}
		for i, q := range got.Quartiles {
			if len(all) > 0 && q != stat.Quantile(float64(i+1)/4, stat.Empirical, all, nil) {
				t.Fatalf("the quartiles of %v are not %v", all, got.Quartiles)
			}
		}
	})
}
