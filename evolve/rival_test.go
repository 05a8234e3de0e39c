package evolve

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// detour is the toy with a second way to fit: any genome with a 3 first and a 3 last is right,
// in many steps. Chance soon finds that, and no edit of it that fits is nearer the polynomial.
type detour struct{ toy }

const detourSteps = 40

func (p detour) Shape() Shape {
	shape := p.toy.Shape()
	shape.Steps = 100
	return shape
}

func (p detour) NewScorer() Scorer[int] { return p }

func (p detour) Score(t *Trial[int]) {
	if t.Genome[0] != 3 || t.Genome[len(t.Genome)-1] != 3 {
		p.toy.Score(t)
		return
	}
	t.Score = Score{Size: len(t.Genome), Steps: detourSteps}
	t.Dropped = detourSteps > t.Steps && !t.Thorough
}

func (p detour) Alphabet(*rand.Rand) Alphabet[int] { return p.toy }

func TestRivalsFindAFasterMethod(t *testing.T) {
	for seed := range uint64(3) {
		s, err := New(detour{cubic}, Config{Seed: seed, Population: 50, Objectives: []Objective{Error, Steps, Size}, Shrink: 20_000})
		if err != nil {
			t.Fatal(err)
		}
		if first := runUntil(t, s, Stop{Generations: 1}).Hall()[0]; first.Score.Steps != detourSteps {
			t.Fatalf("seed %d begins with %+v", seed, first)
		}
		rivals := 0
		for _, isl := range s.islands {
			if isl.Plan.Rival && isl.Plan.MeanSteps <= detourSteps && len(isl.Members) == 0 {
				rivals++
			}
		}
		if best := runUntil(t, s, Stop{Solved: true}).Hall()[0]; rivals != DefaultIslands/2 || !slices.Equal(best.Genome, padded[:4]) {
			t.Errorf("seed %d: %d islands began afresh, and the best is %+v", seed, rivals, best)
		}
	}
}

func TestRivalsAreSoughtAlikeOnAFarm(t *testing.T) {
	for _, model := range []Model{"", Generational, SteadyState, Ring} {
		c := Config{Seed: 1, Islands: 3, Population: 30, Model: model, Restart: 200, Objectives: []Objective{Error, Steps, Size}, Shrink: 2000}
		wantSameCourse(t, detour{cubic}, c, 7, Stop{Generations: 60})
	}
}
