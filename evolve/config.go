package evolve

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
)

// A Config sets up a search. The zero value is a good one: a field left at zero
// takes its default or, where it says so, is drawn anew at each restart.
type Config struct {
	// Seed decides the whole course of the search.
	Seed uint64
	// Workers is the number of goroutines, by default one for each processor.
	// It has no effect on the course of the search.
	Workers int

	// Objectives lists what to minimise, the most important first. It must
	// include [Error]. The default is error, size, steps.
	Objectives []Objective
	// Pareto selects by dominance over the objectives, instead of by their order.
	Pareto bool

	// Islands is the number of islands.
	Islands int
	// Population is the number of children per island and generation.
	Population int
	// Selection is how parents are chosen; by default it is drawn.
	Selection Selection
	// Tournament is the number of entrants to a tournament; the default depends
	// on the selection.
	Tournament int
	// Downsample is the share of its cases on which a [Downsampled] island scores
	// a generation, by default 0.25.
	Downsample float64
	// Sample is the number of training cases that an island starts with; by
	// default it is drawn.
	Sample int
	// MaxGenes caps the length of a genome; by default it is drawn.
	MaxGenes int
	// Variation weighs the operators that make a child.
	Variation Variation
	// Migration joins the islands in a ring; by default they are apart.
	Migration Migration

	// Restart is the number of evaluations without progress after which an
	// island restarts. By default it varies, and now and then is long. Below
	// zero, islands never restart.
	Restart int
	// Shrink is the number of evaluations without progress that ends the phase
	// in which a fitting program is made smaller and faster. By default it grows
	// with the champion's length, from 10,000 to 1,000,000. Below zero, there is no such phase.
	Shrink int
}

// The defaults of [Config.Islands] and [Config.Population].
const (
	DefaultIslands    = 4
	DefaultPopulation = 250
)

// A Selection is a way of choosing parents.
type Selection string

// The ways of choosing parents.
const (
	// Archive keeps the smallest program of each behaviour seen, across
	// generations. Parents win tournaments on error, size and how seldom they
	// have been parents.
	Archive Selection = "archive"
	// Tournament takes the best of a few programs of the last generation.
	Tournament Selection = "tournament"
	// Lexicase filters the last generation by one case after another, in a
	// random order.
	Lexicase Selection = "lexicase"
	// Downsampled is lexicase on a fresh share of the cases each generation.
	Downsampled Selection = "downsampled-lexicase"
)

var selections = []Selection{Archive, Tournament, Lexicase, Downsampled}

// withDefaults checks c and fills in the defaults that are not drawn.
func (c Config) withDefaults() (Config, error) {
	if min(c.Workers, c.Islands, c.Population, c.Tournament, c.Sample, c.MaxGenes, c.Migration.Every, c.Migration.Count) < 0 {
		return c, errors.New("workers, islands, population, tournament, sample, genes and migration cannot be negative")
	}
	if !(c.Downsample >= 0 && c.Downsample <= 1) {
		return c, fmt.Errorf("the down-sampled share %v is not between 0 and 1", c.Downsample)
	}
	if c.Selection != "" && !slices.Contains(selections, c.Selection) {
		return c, fmt.Errorf("there is no selection %q", c.Selection)
	}
	for _, w := range c.Variation.weights() {
		if !(w >= 0) || math.IsInf(w, 0) {
			return c, fmt.Errorf("%v is no weight for an operator", w)
		}
	}
	if len(c.Objectives) == 0 {
		c.Objectives = []Objective{Error, Size, Steps}
	}
	for i, o := range c.Objectives {
		if _, known := fields[o]; !known || slices.Index(c.Objectives, o) != i {
			return c, fmt.Errorf("the objective %q is unknown or listed twice", o)
		}
	}
	if !slices.Contains(c.Objectives, Error) {
		return c, errors.New("the objectives must include error")
	}
	c.Workers = cmp.Or(c.Workers, runtime.GOMAXPROCS(0))
	c.Islands = cmp.Or(c.Islands, DefaultIslands)
	c.Population = cmp.Or(c.Population, DefaultPopulation)
	c.Downsample = cmp.Or(c.Downsample, 0.25)
	c.Variation = cmp.Or(c.Variation, defaultVariation)
	return c, nil
}
