package regression

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/formula/breed"
	"github.com/iris-gp/irisgp/internal/formula/fit"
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
func (p *Problem) Rank(hall []evolve.Champion[interp.Gene]) []evolve.Champion[interp.Gene] {
	if len(hall) == 0 || hall[0].Fits() {
		return hall
	}
	prefer := p.leastCriterion
	if p.Steering != nil {
		prefer = p.preferred
	}
	best := prefer(hall)
	return slices.Concat(hall[best:best+1], hall[:best], hall[best+1:])
}

// leastCriterion returns the place of the champion that the Bayesian information
// criterion prefers on the training and validation rows together.
func (p *Problem) leastCriterion(hall []evolve.Champion[interp.Gene]) int {
	s, rows, n := newScorer(p), sampleOf(p.rows), float64(len(p.rows))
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
	return best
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

// rankedRows is the most rows that nested formulas are ranked on, and rankProbes how many probes they are put to.
const (
	rankedRows = 4096
	rankProbes = 2048
)

// preferred returns the place of the nested formula of least description length, with what it risks on new rows.
func (p *Problem) preferred(hall []evolve.Champion[interp.Gene]) int {
	g := p.ground()
	rows := breed.Sample(g.all, rankedRows)
	probes, tariff := fit.NewProbes(g.all.In, len(p.rows), g.Rows, rankProbes), fit.NewTariff(g.Domain, len(rows.Want))
	// Where the noise is slight, it may well be a share of each target.
	shares := rows.Reweighed(func(row int) float64 { return max(math.Abs(rows.Want[row]), p.small/10) / p.small })
	var f fit.Fitter
	decoder, best, least := formula.Decoder{Inputs: len(rows.In)}, 0, math.Inf(1)
	for i, c := range hall {
		root := decoder.Decode(c.Genome)
		m := f.Measure(root, rows)
		length := tariff.Length(root, m) + f.Optimism(root, rows)
		if m.IsLaw() && (p.Metric == MSE || p.Metric == R2) {
			refitted := root.Clone()
			other := f.Refit(refitted, shares, g.Domain, fit.Effort{Steps: 10, Gain: 1e-4})
			length = min(length, tariff.Length(root, m)+shares.Surprise(other)-rows.Surprise(m)+f.Optimism(refitted, shares))
		}
		if length += f.Risk(root, probes); length < least {
			best, least = i, length
		}
	}
	return best
}
