package evolve

import (
	"maps"
	"slices"
	"sync"
	"testing"
)

func TestTopIsTheBestOfAllThatWasScored(t *testing.T) {
	for _, model := range models {
		var lock sync.Mutex
		seen := map[[8]int]float64{}
		p := Permutation(counting(8), func(order []int) (value float64, _ error) {
			for i, item := range order {
				value += float64(item) * float64(i*i)
			}
			lock.Lock()
			defer lock.Unlock()
			seen[[8]int(order)] = value
			return value, nil
		})
		s := mustRun(t, p, Config{Model: model, Top: 12, Population: 20, Restart: 60}, Stop{Generations: 30})
		var got []float64
		distinct := map[[8]int]bool{}
		for _, c := range s.Top() {
			got, distinct[[8]int(c.Genome)] = append(got, seen[[8]int(c.Genome)]), true
		}
		if want := slices.Sorted(maps.Values(seen))[:12]; !slices.Equal(got, want) || len(distinct) != 12 || s.Progress().Restarts == 0 {
			t.Errorf("%s: got %v (%d distinct, %d restarts), want %v", model, got, len(distinct), s.Progress().Restarts, want)
		}
	}
}

func TestTopBeginsWithTheChampionInEveryPhase(t *testing.T) {
	s := newSearch(t, cubic, Config{Top: 4, Population: 40, Sample: 3, Shrink: 600})
	reason, err := s.Run(t.Context(), Stop{Solved: true, Generations: 5000}, func(p Progress, _ Census) bool { return s.Top()[0].Score == p.Best })
	if reason != "solved" || err != nil || len(s.Top()) != 4 {
		t.Errorf("stopped by %q (%v), with %+v beside %+v", reason, err, s.Top(), s.Hall()[0])
	}
}
