package regression

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/optimize"

	"github.com/iris-gp/irisgp/interp"
)

// How hard constants are tuned: the evaluations for each constant of a champion
// and of a child, the most constants that count, and one child in how many.
const (
	championEffort = 120
	childEffort    = 30
	mostConstants  = 8
	tunedChildren  = 128
)

// lucky picks the children to tune by their genes alone, so that it does not
// matter which worker scores them.
func lucky(genome []interp.Gene) bool {
	var hash uint64
	for _, g := range genome {
		hash = fold(fold(hash, g[0]), g[1])
	}
	return hash%tunedChildren == 0
}

// tune improves the constants inside the terms of a genome by the Nelder-Mead
// method, fitting the weights anew at each point. It reports whether it had any.
func (s *scorer) tune(t *trial, genome []interp.Gene, rows *sample, effort int) bool {
	s.constants = s.formula.Constants(s.constants[:0], genome)
	if len(s.constants) == 0 {
		return false
	}
	start, best, point := s.constants, slices.Clone(s.constants), slices.Clone(s.constants)
	// Below the floor, differences are those of rounding.
	floor := float64(len(rows.want)) * (precision * s.spread / 100) * (precision * s.spread / 100)
	measure := func(constants []float64) float64 {
		s.formula.SetConstants(genome, constants)
		s.fitTerms(t, genome, rows)
		return min(s.fit.squares+floor, math.MaxFloat64)
	}
	least := measure(best)
	// The method works on relative changes, so that constants of all sizes move.
	objective := func(changes []float64) float64 {
		for i, c := range start {
			point[i] = c + float64(changes[i]*max(math.Abs(c), 1e-3))
		}
		squares := measure(point)
		if squares < least {
			least = squares
			copy(best, point)
		}
		return squares
	}
	settings := &optimize.Settings{
		FuncEvaluations: effort * min(len(start), mostConstants),
		Converger:       &optimize.FunctionConverge{Relative: 1e-6, Iterations: 8 + 6*len(start)},
	}
	// However the method ends, best is the best point that it saw.
	_, _ = optimize.Minimize(optimize.Problem{Func: objective}, make([]float64, len(start)), settings, &optimize.NelderMead{SimplexSize: 0.25})
	if effort == championEffort {
		shorten(best, func() bool { return measure(best) <= least*(1+1e-4)+floor })
	}
	s.formula.SetConstants(genome, best)
	return true
}

// shorten gives each constant the fewest digits with which the fit is still good.
func shorten(constants []float64, good func() bool) {
	for i, exact := range constants {
		tried := exact
		for slack := math.Abs(exact) / 2; slack > 1e-9*math.Abs(exact); slack /= 10 {
			if constants[i] = shortest(exact, slack); constants[i] != tried && good() {
				break
			}
			tried, constants[i] = constants[i], exact
		}
	}
}
