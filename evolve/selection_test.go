package evolve

import (
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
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

// shares returns how often a model selects each of some members, given their errors.
func shares(t *testing.T, c Config, errors ...[]float32) []float64 {
	s := newSearch(t, cubic, c)
	isl, r := s.islands[0], rand.New(rand.NewPCG(1, 1))
	for _, e := range errors {
		isl.Members = append(isl.Members, member[int]{Errors: e, Guide: float64(e[0]+e[len(e)-1]) / 2})
	}
	s.speciate(isl)
	got := make([]float64, len(errors))
	for range 20000 {
		got[s.workers[0].selectFrom(&isl.species[0], r)] += 1.0 / 20000
	}
	return got
}

func TestHowOftenEachIsSelected(t *testing.T) {
	// The epsilon is 1 on both cases, so the fourth passes the first case, and then wins the second.
	near := [][]float32{{0, 6}, {2, 5}, {2, 7}, {0.5, 4.5}, {3, 4}}
	for _, c := range []struct {
		config Config
		errors [][]float32
		want   []float64
	}{
		{Config{Selection: Elitism, Truncation: 0.5}, [][]float32{{4}, {1}, {3}, {2}}, []float64{0, 0.5, 0, 0.5}},
		{Config{Selection: Roulette}, [][]float32{{-1}, {0}, {3}, {7}, {1e30}}, []float64{90. / 163, 45. / 163, 18. / 163, 10. / 163, 0}},
		{Config{Selection: Roulette}, [][]float32{{2}, {2}}, []float64{0.5, 0.5}},
		{Config{Selection: NSGA2}, [][]float32{{2}, {1}}, []float64{0.25, 0.75}},
		{Config{Selection: Lexicase, Model: Generational}, near, []float64{0.5, 0, 0, 0, 0.5}},
		{Config{Selection: EpsilonLexicase}, near, []float64{0, 0, 0, 1, 0}},
		{Config{Selection: EpsilonLexicase, Model: SteadyState}, near, []float64{0, 0, 0, 1, 0}},
	} {
		if got := shares(t, c.config, c.errors...); !floats.EqualApprox(got, c.want, 0.015) {
			t.Errorf("%s: got %.3f, want %.3f", c.config.Selection, got, c.want)
		}
	}
}
