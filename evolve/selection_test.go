package evolve

import (
	"math/rand/v2"
	"testing"
)

func TestWhoIsSelected(t *testing.T) {
	members := []member[int]{
		{Errors: []float32{0, 9}, Guide: 4.5, Score: Score{Size: 5}}, // a specialist
		{Errors: []float32{9, 0}, Guide: 4.5, Score: Score{Size: 5}}, // another
		{Errors: []float32{1, 1}, Guide: 1, Score: Score{Size: 5}},   // the best on average
		{Errors: []float32{9, 9}, Guide: 9, Score: Score{Size: 1}},   // the smallest
		{Errors: []float32{0, 9}, Guide: 4.5, Score: Score{Size: 6}}, // the first, but longer
		{Errors: []float32{1, 1}, Guide: 1, Score: Score{Size: 4}, Uses: 5000},
	}
	for _, c := range []struct {
		config Config
		want   [6]bool
	}{
		{Config{Selection: Lexicase}, [6]bool{0: true, 1: true}},
		{Config{Selection: Tournament}, [6]bool{5: true}},
		{Config{Selection: Tournament, Pareto: true}, [6]bool{3: true, 5: true}},
		{Config{Selection: Archive}, [6]bool{2: true}},
	} {
		c.config.Tournament = 200
		s := newSearch(t, cubic, c.config)
		isl, r := s.islands[0], rand.New(rand.NewPCG(1, 1))
		isl.Members, isl.Rescore = members, false
		s.reindex(isl)
		isl.findElites()
		var got [6]bool
		for range 200 {
			got[s.workers[0].selectParent(isl, r)] = true
		}
		if got != c.want {
			t.Errorf("%+v: selected %v, want %v", c.config, got, c.want)
		}
	}
}
