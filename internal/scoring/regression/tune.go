package regression

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/interp"
	"github.com/iris-gp/irisgp/realvec"
)

// How hard constants are tuned: the Newton steps for a champion and for a child,
// and one child in how many.
const (
	championEffort = 20
	childEffort    = 5
	tunedChildren  = 128
)

// Under a method of package realvec: the points of a generation, and by how many
// times its size a constant may move. A champion gets 80 generations, and a child 5.
const (
	tuningPopulation = 10
	reach            = 2.0
)

// lucky picks the children to tune by their genes alone, so that it does not
// matter which worker scores them.
func lucky(genome []interp.Gene) bool { return hashOf(genome)%tunedChildren == 0 }

func hashOf(genome []interp.Gene) (hash uint64) {
	for _, g := range genome {
		hash = fingerprint.FoldPair(hash, g[0], g[1])
	}
	return hash
}

// hasConstants reports whether a genome has any to tune.
func (s *scorer) hasConstants(genome []interp.Gene) bool {
	if s.formula != nil {
		s.constants = s.formula.Constants(s.constants[:0], genome)
	}
	return len(s.constants) > 0
}

// A tuner is the sum of squares as a function of a genome's constants, with the
// weights fitted anew at each point. Its variables are relative changes, so that
// constants of all sizes move alike.
type tuner struct {
	*scorer
	trial  *trial
	genome []interp.Gene
	rows   *sample

	*newtonBuffers
	start, point, best []float64
	least              float64 // the squares at best
}

// tune improves the constants inside the terms of a genome, and reports whether
// it had any.
func (s *scorer) tune(t *trial, genome []interp.Gene, rows *sample, effort int) bool {
	start := s.formula.Constants(nil, genome)
	if len(start) == 0 {
		return false
	}
	u := &tuner{
		scorer: s, newtonBuffers: &s.newton, trial: t, genome: genome, rows: rows, least: math.Inf(1),
		start: start, point: slices.Clone(start), best: slices.Clone(start),
	}
	if s.Tuning == "" {
		u.gaussNewton(effort)
	} else {
		u.evolve(effort)
	}
	if effort == championEffort {
		u.shorten()
	}
	s.formula.SetConstants(genome, u.best)
	return true
}

// evolve tunes by a method that takes no slopes. Its seed comes from the genes,
// so that it does not matter which worker runs it.
func (u *tuner) evolve(effort int) {
	ctx, n := u.trial.Context, len(u.start)
	if ctx == nil {
		ctx = context.Background()
	}
	_, err := realvec.Minimize(ctx, u.value, realvec.Config{
		Method: u.Tuning, Seed: hashOf(u.genome), Population: tuningPopulation, Evaluations: tuningPopulation * effort * effort / 5,
		Start: make([]float64, n), Lower: slices.Repeat([]float64{-reach}, n), Upper: slices.Repeat([]float64{reach}, n),
	})
	if ctx.Err() == nil {
		u.trial.Err = cmp.Or(u.trial.Err, err)
	}
}

// floor is a sum of squares below which differences are those of rounding.
func (u *tuner) floor() float64 {
	distance := precision * u.spread / 100
	return float64(float64(len(u.rows.want)) * distance * distance)
}

func (u *tuner) squaresAt(constants []float64) float64 {
	if unwanted(u.trial) {
		return math.Inf(1)
	}
	u.formula.SetConstants(u.genome, constants)
	u.fitTerms(u.trial, u.genome, u.rows)
	return u.fit.squares + u.floor()
}

func (u *tuner) unit(i int) float64 {
	if u.start[i] == 0 {
		return 1
	}
	return math.Abs(u.start[i])
}

func (u *tuner) value(changes []float64) float64 {
	for i, c := range u.start {
		u.point[i] = c + float64(changes[i]*u.unit(i))
	}
	squares := u.squaresAt(u.point)
	if squares < u.least {
		u.least = squares
		copy(u.best, u.point)
	}
	return squares
}

// shorten gives each constant the fewest digits with which the fit is as good.
func (u *tuner) shorten() {
	for i, exact := range u.best {
		tried := exact
		for slack := math.Abs(exact) / 2; slack > 1e-9*math.Abs(exact); slack /= 10 {
			u.best[i] = shortest(exact, slack)
			if u.best[i] != tried && u.squaresAt(u.best) <= float64(u.least*(1+1e-4))+u.floor() {
				break
			}
			tried, u.best[i] = u.best[i], exact
		}
	}
}
