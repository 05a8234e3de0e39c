package regression

import (
	"math"
	"slices"

	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/formula/fit"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
)

// Where many inputs each say a little about a class, the log-odds that predict best are
// a sum of them all, with weights that are shrunk toward 0. No short formula is that, so
// it contends by itself: ridge logistic regression, under the penalty of most evidence.

// ridgePenalties are the precisions that are tried for the prior of a standardised weight.
var ridgePenalties = []float64{10, 3, 1, 0.3, 0.1}

const (
	// newtonSteps bounds those of one fit, which as a rule takes five.
	newtonSteps = 25
	// offsetPenalty leaves the offset all but free.
	offsetPenalty = 0.01
)

// ridge returns the shrunk sum as a contender, or false if it is not allowed.
func (j *jury) ridge() (contender, bool) {
	if j.Metric != LogLoss || j.Template != nil || len(j.Domain) < 2 || len(j.Domain) > mostInLine {
		return contender{}, false
	}
	r := newRidgeFit(j.rows)
	var best []float64
	least, cost := math.Inf(1), 0.0
	for _, penalty := range ridgePenalties {
		surprise, weights := r.fit(penalty)
		if surprise < least {
			best, least, cost = slices.Clone(r.weights), surprise, weights // a nat each, as in Akaike's criterion
		}
	}
	if best == nil {
		return contender{}, false
	}
	line := r.sum(best)
	if !j.Admits(line) || !j.isSmall(line, math.MaxInt) {
		return contender{}, false
	}
	c := j.weigh(j.scored(formula.AppendGenes(nil, line))) // polishing would undo the shrinking
	c.length = c.Deviance + float64(cost*j.tariff.Price(c.Misfit, 0))
	c.extra = 0 // that optimism is of weights that are not shrunk
	return c, true
}

// A ridgeFit has a standardised column for each input that varies, and then one of ones.
type ridgeFit struct {
	rows          *fit.Table
	inputs        []int
	columns       [][]float64
	means, scales []float64
	weights       []float64
}

func newRidgeFit(rows *fit.Table) *ridgeFit {
	r, n := &ridgeFit{rows: rows}, len(rows.Want)
	ones := slices.Repeat([]float64{1}, n)
	for k, in := range rows.In {
		column, mean := slices.Clone(in[:n]), vector.Dot(in[:n], ones)/float64(n)
		vector.AddScaled(column, ones, -mean)
		spread := math.Sqrt(vector.Dot(column, column) / float64(n))
		if slices.Min(column) < slices.Max(column) && spread > 0 {
			vector.Div(column, column, slices.Repeat([]float64{spread}, n))
			r.inputs, r.columns, r.means, r.scales = append(r.inputs, k), append(r.columns, column), append(r.means, mean), append(r.scales, spread)
		}
	}
	r.columns = append(r.columns, ones)
	r.weights = make([]float64, len(r.columns))
	return r
}

// fit moves the weights to their best under a penalty, by Newton's method. It returns minus the
// logarithm of that penalty's evidence, by Laplace's approximation, and the effective number of weights.
func (r *ridgeFit) fit(penalty float64) (surprise, weights float64) {
	n, width := len(r.rows.Want), len(r.columns)
	logOdds, slopes, curvatures, scaled := make([]float64, n), make([]float64, n), make([]float64, n), make([]float64, n)
	for range newtonSteps {
		clear(logOdds)
		for k, column := range r.columns {
			vector.AddScaled(logOdds, column, r.weights[k])
		}
		surprise = 0
		for row, z := range logOdds {
			p, weight := fit.Probability(z), r.rows.Weights[row]/r.rows.MeanWeight()
			slopes[row], curvatures[row] = weight*(r.rows.Want[row]-p), weight*p*(1-p)
			surprise += float64(weight * r.rows.RowLoss(row, z))
		}
		hessian, gradient := make(triangle, width), make([]float64, width)
		for k, column := range r.columns {
			prior := penalty
			if k == width-1 {
				prior = offsetPenalty
			}
			vector.Mul(scaled, column, curvatures)
			for _, other := range r.columns[:k+1] {
				hessian[k] = append(hessian[k], vector.Dot(scaled, other))
			}
			hessian[k][k] += prior
			gradient[k] = vector.Dot(column, slopes) - float64(prior*r.weights[k])
			surprise += float64((float64(prior*r.weights[k]*r.weights[k]) - vector.Log.Of(prior)) / 2)
		}
		surprise += float64(hessian.factor() / 2)
		step := hessian.solve(gradient)
		if !(vector.Dot(step, gradient) > 1e-4) {
			return surprise, freedom(hessian, penalty)
		}
		vector.AddScaled(r.weights, step, 1)
	}
	return math.Inf(1), 0
}

// freedom returns the effective number of weights: each counts as far as the rows, and not the penalty, settle it.
func freedom(hessian triangle, penalty float64) float64 {
	count := float64(len(hessian))
	for k := range len(hessian) - 1 {
		unit := make([]float64, len(hessian))
		unit[k] = 1
		count -= float64(penalty * hessian.solve(unit)[k])
	}
	return count
}

// sum returns some weights as a formula of the inputs in their own units. Each is rounded
// so that no typical row's log-odds moves by more than about a hundredth.
func (r *ridgeFit) sum(weights []float64) *formula.Node {
	const slack = 0.005
	line, offset := formula.NewFactor(formula.Group), weights[len(weights)-1]
	for i, k := range r.inputs {
		if math.Abs(weights[i]) > slack {
			weight := shortest(weights[i]/r.scales[i], slack/r.scales[i])
			line.Args = append(line.Args, formula.NewTerm(weight, formula.NewInput(k, 1)))
			offset -= float64(weight * r.means[i])
		}
	}
	line.Args = append(line.Args, formula.NewTerm(shortest(offset, slack)))
	return line
}
