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
	// Model is who breeds and who survives. By default there is none, unless the
	// selection, species or a layout other than [Free] call for one: then it is
	// [Generational] or, for [NSGA2], [DownToSize].
	Model Model
	// Selection is how parents are chosen. By default it is drawn or, under a
	// model, [Tournament].
	Selection Selection
	// Tournament is the number of entrants to a tournament; the default depends
	// on the selection.
	Tournament int
	// Downsample is the share of its cases on which a [Downsampled] island scores
	// a generation, by default 0.25.
	Downsample float64
	// Truncation is the share of the members that [Elitism] lets breed, by
	// default 0.1.
	Truncation float64
	// Elite is the number of best members of each species that a [Generational]
	// island keeps beside the children, by default 1. Below zero, it keeps none.
	Elite int
	// Survivors is the number of members that a [DownToSize] island keeps, by
	// default Population.
	Survivors int
	// Temperature is where [Annealing] starts, by default at the gap between the
	// best and the median of an island's first genomes. Each generation multiplies
	// it by Cooling, by default 0.97.
	Temperature, Cooling float64
	// Species divides each island into at most so many groups of like members,
	// anew in each generation. They breed and survive apart, and have equal shares
	// of the children. See [Distancer].
	Species int
	// Top is the number of genomes, up to 1,000, that [Search.Top] lists. Judging
	// them takes evaluations.
	Top int
	// Sample is the number of training cases that an island starts with; by
	// default it is drawn.
	Sample int
	// MaxGenes caps the length of a genome; by default it is drawn.
	MaxGenes int
	// FixedGenes gives every genome this length, even if the layout is [Free].
	FixedGenes int
	// Variation weighs the operators that make a child.
	Variation Variation
	// Proposals weighs the operators that work a child out from the cases. If it and
	// Variation are both zero, a problem that has such operators uses them, unless there
	// is a model.
	Proposals Proposals
	// Points is the number of cuts of [Variation.NPoint], by default 2.
	Points int
	// Migration joins the islands in a ring; by default they are apart.
	Migration Migration

	// Restart is the number of evaluations without progress after which an
	// island restarts. By default it varies, and now and then is long. Below
	// zero, islands never restart.
	Restart int
	// Shrink is the number of evaluations without progress that ends the phase
	// in which a fitting program is made smaller and faster. By default it grows
	// with the champion's length, from 25,000 to 1,000,000; the least is more after a
	// long search, and 200,000 if the problem is [Shape.Piecewise]. It is far less with
	// [Config.Proposals]. Below zero, there is no such phase, and nor is there by
	// default unless the layout is [Free].
	Shrink int
	// Simplify removes, from each genome that is judged for the hall of fame, the
	// genes that change none of its outputs. It needs a scorer that hashes
	// behaviour, and genomes that can shrink.
	Simplify bool
	// Ancestry keeps a bounded family tree on each island, for [Champion.Ancestry].
	// It has no effect on the course of the search.
	Ancestry bool

	layout Layout // the problem's, or Fixed under FixedGenes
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
	// EpsilonLexicase is lexicase for errors that are seldom equal. A program passes
	// a case if it is within the median absolute deviation of the members' errors
	// from the best that is left.
	EpsilonLexicase Selection = "epsilon-lexicase"
	// Elitism takes any of the best [Config.Truncation] of the members.
	Elitism Selection = "elitism"
	// Roulette takes a member with a chance that falls with its distance from the
	// best in the first objective. The median member has a fifth of the best's.
	Roulette Selection = "roulette"
	// NSGA2 orders members by Pareto front and then by crowding, both for
	// tournaments of two and for survival. It implies [Config.Pareto].
	NSGA2 Selection = "nsga2"
)

var selections = []Selection{Archive, Tournament, Lexicase, Downsampled, EpsilonLexicase, Elitism, Roulette, NSGA2}

// withDefaults checks the fields, and fills in the defaults, that depend on nothing else.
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
	mutations, proposals := c.Variation.weights(), c.Proposals.weights()
	for _, w := range slices.Concat(mutations[:], proposals[:]) {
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
	return c, nil
}
