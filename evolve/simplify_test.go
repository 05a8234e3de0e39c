package evolve

import (
	"slices"
	"testing"
)

// The toy's trailing zeros do nothing, but its inner ones hold the others in place.
func TestSimplifyingDropsOnlyWhatMakesNoDifference(t *testing.T) {
	s := newSearch(t, toy{training: 6, validation: 2}, Config{Seed: 1, Simplify: true})
	w := s.workers[0]
	w.ctx = t.Context()
	for _, c := range []struct{ genome, want []int }{
		{[]int{3, -2, 0, 1, 0, 0}, []int{3, -2, 0, 1}},
		{[]int{0, 0, 2, 0}, []int{0, 0, 2}},
		{[]int{1, 2, 3}, []int{1, 2, 3}},
		{[]int{0, 0}, []int{0}},
	} {
		before, behaviour, _ := w.verdict(t.Context(), c.genome)
		after := w.simplify(t.Context(), s.islands[0], before, behaviour)
		if !slices.Equal(after.Genome, c.want) || after.Score.Error != before.Score.Error || after.Score.Size != len(c.want) {
			t.Errorf("%v became %+v, want %v", c.genome, after, c.want)
		}
	}
}

func TestSimplifyingKeepsWhatOnlyOtherCasesNeed(t *testing.T) {
	s := newSearch(t, toy{training: 6, validation: 2}, Config{Seed: 1, Simplify: true})
	w, isl := s.workers[0], s.islands[0]
	w.ctx, isl.Sample = t.Context(), []int{2} // x = 0, where only the first gene shows
	before, behaviour, _ := w.verdict(t.Context(), []int{3, -2, 0, 1})
	if after := w.simplify(t.Context(), isl, before, behaviour); !slices.Equal(after.Genome, before.Genome) {
		t.Errorf("%v became %v", before.Genome, after.Genome)
	}
}
