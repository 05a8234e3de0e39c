package run

import (
	"fmt"
	"testing"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/interp"
)

// A measured problem notes the longest genome that goes into a scorer or comes out of one.
type measured struct {
	experiment.Scoring
	scorer  evolve.Scorer[interp.Gene]
	longest *int
}

func (m measured) NewScorer() evolve.Scorer[interp.Gene] {
	m.scorer = m.Scoring.NewScorer()
	return m
}

func (m measured) Score(t *evolve.Trial[interp.Gene]) {
	before := len(t.Genome)
	m.scorer.Score(t)
	*m.longest = max(*m.longest, before, len(t.Genome))
}

// Scorers add genes too, so the operators' own test is not enough. With no
// restart and no pressure on size, lines of descent run into the limit and stay there.
func TestLongLinesOfDescentStayWithinMaxGenes(t *testing.T) {
	const most = 5
	for _, k := range kinds() {
		t.Run(k.name, func(t *testing.T) {
			t.Parallel()
			longest := 0
			problem := measured{Scoring: must(Check(k.experiment(t, 8, "limits.steps=200", fmt.Sprint("search.max_genes=", most)), 1))(t).Problem, longest: &longest}
			search := must(evolve.New[interp.Gene](problem, evolve.Config{
				Seed: 1, Workers: 1, Islands: 2, Population: 8, MaxGenes: most, Restart: -1, Objectives: []evolve.Objective{evolve.Error},
				Selection: evolve.Tournament, Migration: evolve.Migration{Every: 5},
				Variation: evolve.Variation{
					Point: 1, Insert: 3, Delete: 1, Replace: 1, Swap: 1, UMAD: 3, Crossover: 3, Invert: 1, Uniform: 1, NPoint: 1, PMX: 1, OX: 1, CX: 1,
				},
			}))(t)
			for range 300 {
				must(search.Step(t.Context()))(t)
			}
			if longest != most {
				t.Errorf("the longest genome has %d genes, want %d", longest, most)
			}
		})
	}
}
