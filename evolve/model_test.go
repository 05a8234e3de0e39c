package evolve

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// ladder has one gene, which starts at 0 and which every change raises by 1.
type ladder struct{}

func (ladder) Draw(*rand.Rand) int { return 0 }

func (ladder) Change(_ *rand.Rand, g int) int { return g + 1 }

// climb runs one island on the ladder, where each rung adds slope to the error,
// and returns the members' rungs.
func climb(t *testing.T, c Config, slope float64, generations int64) (rungs []int) {
	t.Helper()
	c.Islands, c.Population, c.Restart, c.Variation = 1, 100, -1, Variation{Point: 1}
	s := mustRun(t, FixedLength(1, ladder{}, func(g []int) (float64, error) { return slope * float64(g[0]), nil }), c, Stop{Generations: generations})
	if children := 100 * generations; s.Progress().Evaluations < children || s.Progress().Evaluations > children+2*generations {
		t.Errorf("%d generations took %d evaluations", generations, s.Progress().Evaluations)
	}
	for genome := range s.Members() {
		rungs = append(rungs, genome[0])
	}
	return rungs
}

func onTheGround(rungs []int) int {
	return len(slices.DeleteFunc(slices.Clone(rungs), func(rung int) bool { return rung > 0 }))
}

func TestOnlyASteadyStateBreedsFromItsOwnGeneration(t *testing.T) {
	for _, model := range models { // a child is at most three changes from its parent
		if highest := slices.Max(climb(t, Config{Model: model}, -1, 2)); (highest > 3) != (model == SteadyState) {
			t.Errorf("%s reaches rung %d in one generation", model, highest)
		}
	}
}

func TestWhoSurvivesWorseChildren(t *testing.T) {
	for _, c := range []struct {
		config           Config
		members, parents int
	}{
		{Config{Model: Generational}, 101, 1},
		{Config{Model: Generational, Elite: 7}, 107, 7},
		{Config{Model: Generational, Elite: -1}, 100, 0},
		{Config{Model: SteadyState}, 100, 100},
		{Config{Model: DownToSize, Survivors: 10}, 10, 7}, // and one of each of three rungs
		{Config{Model: DownToSize, Survivors: 1}, 1, 1},
		{Config{Model: Ring}, 100, 100},
		{Config{Model: MutationOnly}, 100, 100},
		{Config{Model: Annealing, Temperature: 1e-9}, 100, 100},
		{Config{Model: Annealing, Temperature: 1e9}, 100, 0},
	} {
		if rungs := climb(t, c.config, 1, 2); len(rungs) != c.members || onTheGround(rungs) != c.parents {
			t.Errorf("%+v: %d members, of which %d are parents", c.config, len(rungs), onTheGround(rungs))
		}
	}
}

func TestAnnealingFreezes(t *testing.T) {
	c := Config{Model: Annealing, Temperature: 4, Cooling: 0.5}
	if warm, cold, colder := climb(t, c, 1, 2), climb(t, c, 1, 12), climb(t, c, 1, 30); slices.Equal(warm, cold) || !slices.Equal(cold, colder) {
		t.Errorf("the members go from %v to %v to %v", warm, cold, colder)
	}
}

func TestAWarmIslandIsNotRestarted(t *testing.T) {
	flat := FixedLength(1, ladder{}, func([]int) (float64, error) { return 1, nil })
	s := mustRun(t, flat, Config{Model: Annealing, Islands: 1, Cooling: 0.9}, Stop{Generations: 60})
	if warm := s.Progress().Restarts; warm != 0 || runUntil(t, s, Stop{Generations: 90}).Progress().Restarts != 1 {
		t.Errorf("%d restarts while warm, and %d in all", warm, s.Progress().Restarts)
	}
}

func TestExponential(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, x := range []float64{0.1, 0.5, 1, 2.5} {
		beyond := 0.0
		for range 20000 {
			if exponential(r) > x {
				beyond += 1.0 / 20000
			}
		}
		if math.Abs(beyond-math.Exp(-x)) > 0.015 {
			t.Errorf("%.3f are beyond %v, want %.3f", beyond, x, math.Exp(-x))
		}
	}
}

func TestGenesGoRoundARingOneSeatAtATime(t *testing.T) {
	p := FixedLength(1, ladder{}, func(g []int) (float64, error) { return -float64(g[0]), nil })
	s := mustRun(t, p, Config{Model: Ring, Islands: 1, Population: 40, Variation: Variation{Crossover: 1}}, Stop{Generations: 1})
	members := s.islands[0].Members
	members[0].Genome[0], members[0].Guide = 1, -1
	runUntil(t, s, Stop{Generations: 11})
	reached := 0
	for seat, m := range members {
		reached += m.Genome[0]
		if m.Genome[0] == 1 && min(seat, 40-seat) > 10 {
			t.Errorf("the gene is at seat %d after 10 generations", seat)
		}
	}
	if reached < 4 {
		t.Errorf("the gene has reached %d seats", reached)
	}
}

func TestMigrantsGoToTheNextIsland(t *testing.T) {
	p := FixedLength(1, ladder{}, func(g []int) (float64, error) { return -float64(g[0]), nil })
	for _, model := range models {
		c := Config{Model: model, Islands: 3, Population: 10, Restart: -1, Variation: Variation{Replace: 1}, Migration: Migration{Every: 3}}
		s := mustRun(t, p, c, Stop{Generations: 2})
		m := &s.islands[2].Members[0]
		m.Genome[0], m.Guide = 1000, -1000
		s.reindex(s.islands[2])
		for i, want := range [][3]bool{{2: true}, {0: true, 2: true}, {0: true, 2: true}, {0: true, 2: true}, {true, true, true}} {
			runUntil(t, s, Stop{Generations: int64(3 + i)})
			var got [3]bool
			for k, isl := range s.islands {
				got[k] = slices.ContainsFunc(isl.Members, func(m member[int]) bool { return m.Genome[0] == 1000 })
			}
			if got != want {
				t.Errorf("%s: after generation %d, the islands with the gene are %v", model, 3+i, got)
			}
		}
	}
}

// A point is a genome on a line with two valleys, at -5 and, less deep, at 5.
type point struct{ X float64 }

func newPoint(r *rand.Rand) *point { return &point{20*r.Float64() - 10} }

func (p *point) Evaluate() (float64, error) {
	return min(math.Abs(p.X+5)-3, math.Abs(p.X-5)-2), nil
}
func (p *point) Mutate(r *rand.Rand)                 { p.X += 0.1 * r.NormFloat64() }
func (p *point) Crossover(mate *point, r *rand.Rand) { p.X += r.Float64() * (mate.X - p.X) }
func (p *point) Clone() *point                       { return &point{p.X} }
func (p *point) Distance(q *point) float64           { return math.Abs(p.X - q.X) }

func TestSpeciesKeepALesserValley(t *testing.T) {
	for _, model := range []Model{Generational, SteadyState, DownToSize} {
		for seed := range uint64(5) {
			for species, want := range map[int]bool{0: false, 2: true} {
				c := Config{Seed: seed, Model: model, Species: species, Islands: 1, Population: 60, Restart: -1}
				inValley := 0
				for genome := range mustRun(t, Adapt(newPoint), c, Stop{Generations: 40}).Members() {
					if math.Abs(genome[0].X-5) < 1 {
						inValley++
					}
				}
				if (inValley >= 10) != want {
					t.Errorf("%s, seed %d, %d species: %d members are in the lesser valley", model, seed, species, inValley)
				}
			}
		}
	}
}
