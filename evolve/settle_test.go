package evolve

import (
	"errors"
	"math"
	"testing"

	"pgregory.net/rapid"
)

func wantRefusal[G any](t *testing.T, p Problem[G], c Config, field string) {
	t.Helper()
	_, err := New(p, c)
	if refusal, ok := errors.AsType[*ConfigError](err); !ok || refusal.Field != field {
		t.Errorf("%+v: got %v, want a refusal of %s", c, err, field)
	}
}

func TestSenselessCombinationsAreRefused(t *testing.T) {
	for field, configs := range map[string][]Config{
		"Model": {{Model: "island"}},
		"Selection": {
			{Model: Ring, Selection: Tournament}, {Model: Generational, Selection: Archive}, {Species: 2, Selection: Archive},
			{Model: SteadyState, Selection: Downsampled}, {Model: Generational, Selection: NSGA2}, {Selection: NSGA2, Objectives: []Objective{Error}},
		},
		"Pareto":      {{Model: DownToSize, Pareto: true}, {Selection: Roulette, Pareto: true}},
		"Species":     {{Model: Annealing, Species: 2}, {Species: 251}, {Model: DownToSize, Survivors: 2, Species: 3}},
		"Elite":       {{Elite: 2}, {Model: Generational, Elite: 251}, {Model: Generational, Selection: Downsampled, Elite: 1}},
		"Survivors":   {{Survivors: 2}, {Model: DownToSize, Survivors: -1}},
		"Temperature": {{Temperature: 1}, {Model: Annealing, Temperature: math.NaN()}},
		"Cooling":     {{Cooling: 0.5}, {Model: Annealing, Cooling: 2}},
		"Truncation":  {{Truncation: 0.5}, {Selection: Elitism, Truncation: 2}},
		"Tournament":  {{Model: Ring, Tournament: 2}, {Selection: Roulette, Tournament: 2}},
		"Points":      {{Points: 3}, {Points: -1, Variation: Variation{NPoint: 1}}},
		"Variation":   {{Model: MutationOnly, Variation: Variation{Uniform: 1}}, {FixedGenes: 3, Variation: Variation{Insert: 1}}},
		"MaxGenes":    {{FixedGenes: 3, MaxGenes: 4}},
		"Migration":   {{Migration: Migration{Count: 1}}, {Islands: 1, Migration: Migration{Every: 1}}},
		"Top":         {{Top: -1}, {Top: maxTop + 1}},
	} {
		for _, c := range configs {
			wantRefusal(t, cubic, c, field)
		}
	}
	wantRefusal(t, Permutation(counting(3), disorder), Config{Variation: Variation{Uniform: 1}}, "Variation")
	wantRefusal(t, Permutation(counting(3), disorder), Config{FixedGenes: 2}, "FixedGenes")
	wantRefusal(t, Permutation(make([]*int, 3), nil), Config{Variation: Variation{PMX: 1}}, "Variation")
	wantRefusal(t, Adapt(newPoint), Config{Variation: Variation{Swap: 1}}, "Variation")
	for _, p := range []Problem[int]{Permutation(nil, disorder), FixedLength(0, ladder{}, disorder), FixedLength(2, nil, disorder)} {
		if _, err := New(p, Config{}); err == nil {
			t.Errorf("%+v is accepted", p)
		}
	}
}

func TestWhateverIsAcceptedRuns(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		sometimes := func(name string, most int) int { return rapid.IntRange(0, most).Draw(t, name) }
		c := Config{
			Seed: rapid.Uint64().Draw(t, "seed"), Workers: 1, Islands: 2, Population: 1 + sometimes("population", 8), Sample: 1, Restart: 30, Shrink: 20,
			Species: sometimes("species", 3), Top: sometimes("top", 2), FixedGenes: sometimes("genes", 4), Migration: Migration{Every: sometimes("every", 2)},
		}
		for _, c.Model = range append([]Model{""}, models...) {
			for _, c.Selection = range append([]Selection{""}, selections...) {
				s, err := New(dropping{toy{training: 2, validation: 3}}, c)
				if err != nil {
					continue
				}
				if _, err := s.Run(t.Context(), Stop{Generations: 25}, nil); err != nil || len(s.Hall()) == 0 {
					t.Fatalf("%+v: %v, with %d champions", c, err, len(s.Hall()))
				}
			}
		}
	})
}

// dropping allows so few steps that many children are dropped.
type dropping struct{ toy }

func (p dropping) Shape() Shape {
	shape := p.toy.Shape()
	shape.Steps = 2
	return shape
}
