package realvec

import (
	"cmp"
	"errors"
	"fmt"
	"math"
)

// A Method is a way of searching.
type Method string

// The methods.
const (
	DifferentialEvolution Method = "de"
	ParticleSwarm         Method = "pso"
	CMAES                 Method = "cmaes"
)

// A Config describes a search. Only the bounds must be given.
type Config struct {
	// Method is [DifferentialEvolution] by default.
	Method Method
	// Lower and Upper are finite bounds for each variable. Equal ones fix it.
	Lower, Upper []float64
	// Start, if it is not nil, is tried first, so the result is no worse.
	Start []float64
	// Seed decides all random choices.
	Seed uint64
	// Population is the number of points in a generation, from 4 to a million. By
	// default it grows with the number of variables.
	Population int
	// Evaluations is the budget of calls to the function; by default 10,000 for
	// each variable.
	Evaluations int
	// Callback, if it is not nil, is given the best so far after each generation.
	// The search stops if it returns false.
	Callback func(Result) bool
}

const (
	leastPopulation = 4
	mostPopulation  = 1_000_000
)

func (c Config) withDefaults() (Config, error) {
	n := len(c.Lower)
	c.Method, c.Evaluations = cmp.Or(c.Method, DifferentialEvolution), cmp.Or(c.Evaluations, 10_000*n)
	switch {
	case methods[c.Method] == nil:
		return c, fmt.Errorf("there is no method %q", c.Method)
	case n == 0:
		return c, errors.New("the bounds are missing")
	case len(c.Upper) != n:
		return c, fmt.Errorf("there are %d lower bounds, but %d upper ones", n, len(c.Upper))
	case c.Start != nil && len(c.Start) != n:
		return c, fmt.Errorf("the start has %d variables, but the bounds have %d", len(c.Start), n)
	case c.Population != 0 && (c.Population < leastPopulation || c.Population > mostPopulation):
		return c, fmt.Errorf("want a population from %d to %d, not %d", leastPopulation, mostPopulation, c.Population)
	case c.Evaluations < 0:
		return c, fmt.Errorf("the budget of %d evaluations is negative", c.Evaluations)
	}
	for i, lower := range c.Lower {
		if width := c.Upper[i] - lower; !(width >= 0 && width <= math.MaxFloat64) {
			return c, fmt.Errorf("variable %d: %v to %v is no finite range", i, lower, c.Upper[i])
		}
		if c.Start != nil && !(c.Start[i] >= lower && c.Start[i] <= c.Upper[i]) {
			return c, fmt.Errorf("variable %d: the start %v is not within %v to %v", i, c.Start[i], lower, c.Upper[i])
		}
	}
	return c, nil
}
