package regression

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
	"github.com/iris-gp/irisgp/interp"
)

const (
	// instructionsPerParameter is the size that counts as one free parameter. It
	// is small, because the search chooses a formula's shape as well as its weights.
	instructionsPerParameter = 2
	// wildness multiplies the error of a program that leaps about between rows.
	wildness = 3
	probes   = 4000
)

// Rank moves the champion to report to the front of a hall of fame. That is one
// which fits all rows or, failing that, not the one of least training error,
// which has fitted the noise too. It is the one whose size its fit best repays.
func (p *Problem) Rank(hall []evolve.Champion[interp.Gene], favourites ...evolve.Champion[interp.Gene]) []evolve.Champion[interp.Gene] {
	if len(hall) > 0 && p.Steering != nil {
		return p.rankNested(hall, favourites)
	}
	if len(hall) == 0 || hall[0].Fits() {
		return hall
	}
	s, rows, n := newScorer(p), p.known(), float64(len(p.rows))
	between := sampleOf(rows.probes())
	low, high := slices.Min(rows.want), slices.Max(rows.want)
	wild := func(y float64) bool { return !(math.Abs(y-float64((low+high)/2)) <= high-low) }
	best, least := 0, math.Inf(1)
	for i, c := range hall {
		a := s.accuracy(c.Genome, rows, p.Steps)
		if p.Metric == MAE {
			a.mse = a.mae * a.mae
		}
		s.run(&trial{Steps: p.Steps, Thorough: true}, c.Genome, between)
		if slices.ContainsFunc(s.got, wild) {
			a.mse *= wildness
		}
		k := float64(float64(c.Score.Size) / instructionsPerParameter)
		criterion := vector.Log.Of(a.mse) + k*vector.Log.Of(n)/max(n-k, 1) // corrected for few rows
		if criterion < least {
			best, least = i, criterion
		}
	}
	return slices.Concat(hall[best:best+1], hall[:best], hall[best+1:])
}

// probes makes up inputs like the known ones, to show up the poles that lie
// between rows. Half are on the line through two rows, and may overshoot them a
// little. The others are a row with one input from another or, in a column of
// whole numbers, perhaps the next one beyond its range.
func (s *sample) probes() []fitness.Case {
	var beyond [][2]float64
	var whole []bool
	for _, column := range s.in {
		whole = append(whole, !slices.ContainsFunc(column, func(x float64) bool { return x != math.Trunc(x) }))
		beyond = append(beyond, [2]float64{slices.Min(column) - 1, slices.Max(column) + 1})
	}
	r, list := rand.New(rand.NewPCG(0, 0)), make([]fitness.Case, probes)
	for i := range list {
		a, b := s.rows[r.IntN(len(s.rows))], s.rows[r.IntN(len(s.rows))]
		in, share, swapped := slices.Clone(a.In), float64(1.4*r.Float64())-0.2, r.IntN(max(len(a.In), 1))
		for k := range in {
			if x := in[k].Float64(); i%2 == 0 {
				in[k] = interp.Float(x + float64(share*(b.In[k].Float64()-x)))
			} else if k == swapped && i%4 == 1 && whole[k] {
				in[k] = interp.Float(beyond[k][r.IntN(2)])
			} else if k == swapped {
				in[k] = b.In[k]
			}
		}
		list[i] = fitness.Case{In: in, Out: a.Out}
	}
	return list
}
