package regression

import (
	"cmp"
	"math"
	"slices"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/formula/breed"
	"github.com/iris-gp/irisgp/internal/formula/fit"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
	"github.com/iris-gp/irisgp/interp"
)

type champion = evolve.Champion[interp.Gene]

// rankedRows is the most rows that nested formulas are ranked on, and rankProbes how many probes they are put to.
const (
	rankedRows = 4096
	rankProbes = 2048
)

// A contender is a nested formula that may be reported.
type contender struct {
	champion
	fit.Misfit
	cost, length float64
	extra        float64 // what the rows' noise adds to the length
	linear       bool
	// By row, these are the loss with its weight, and how closely the fit follows that row's target.
	losses, leverages []float64
}

// A jury chooses among nested formulas.
type jury struct {
	*nestedScorer
	rows   *fit.Table
	tariff *fit.Tariff
	probes *fit.Probes
}

// rankNested is [Problem.Rank] for nested formulas.
//
// On noisy rows the front is full of curves that beat a plain weighted sum of the inputs by chance. So
// that sum always contends, as do the search's favourites. A winner from outside the front takes the
// place of those that the front would prefer to it.
func (p *Problem) rankNested(hall, favourites []champion) []champion {
	j := &jury{nestedScorer: &nestedScorer{scorer: newScorer(p)}}
	j.ready()
	best := hall[0]
	if !best.Fits() {
		best = j.prefer(slices.Concat(hall, favourites))
	}
	best = j.tidied(best)
	covers := func(a, b evolve.Score) bool { return a.Error <= b.Error && a.Size <= b.Size }
	return append([]champion{best}, slices.DeleteFunc(slices.Clone(hall), func(c champion) bool {
		return covers(c.Score, best.Score) || covers(best.Score, c.Score)
	})...)
}

// prefer returns the one to report of some champions and the weighted sum.
func (j *jury) prefer(champions []champion) champion {
	j.rows = breed.Sample(j.all, rankedRows)
	j.tariff, j.probes = j.tariffOf(j.rows, style{}), fit.NewProbes(j.all.In, len(j.all.Want), j.Rows, rankProbes)
	var field []contender
	for _, c := range champions {
		field = append(field, j.weigh(c))
	}
	if ridge, allowed := j.ridge(); allowed {
		field = append(field, ridge)
	}
	best := j.choose(field)
	if !best.IsLaw() {
		if line := j.line(); line != nil {
			best = j.choose(append(field, j.weigh(champion{Genome: formula.AppendGenes(nil, line)})))
		}
	} else if (j.Metric == MSE || j.Metric == R2) && !slices.Contains(j.rows.Want, 0) {
		j.underShares(field)
		best = j.choose(field)
	}
	if best.Score.Size > 0 && j.many == j.all {
		return best.champion
	}
	// It is the sum, or has been fitted to a sample.
	refitted := j.judge(best.Genome)
	refitted.Ancestry = best.Ancestry
	return refitted
}

// tidied returns a champion without fractions in its denominators, if it is then no larger and as close.
func (j *jury) tidied(c champion) champion {
	root := j.decoder.Decode(c.Genome)
	cleared := j.Cleared(root)
	if cleared.Shape() == root.Shape() || j.Template != nil {
		return c
	}
	tidy := j.judge(formula.AppendGenes(nil, cleared))
	if tidy.Score.Size > c.Score.Size || tidy.Score.Error > 1.001*c.Score.Error || j.shape.Validation > 0 {
		return c
	}
	tidy.Ancestry = c.Ancestry
	return tidy
}

// mostInLine is the most inputs of a table whose weighted sum contends.
const mostInLine = 60

// line returns the weighted sum of those inputs that earn their place, or nil if that is not allowed.
func (j *jury) line() *formula.Node {
	if j.Template != nil || len(j.Domain) > min(mostInLine, len(j.rows.Want)/2) {
		return nil
	}
	line, effort := lineOf(len(j.Domain)), fit.Effort{Steps: 12, Gain: 1e-5}
	j.breeder.Fit(line, j.rows, effort)
	line, _ = j.breeder.Prune(line, j.rows, j.tariff, effort)
	if !j.Admits(line) || !j.isSmall(line, math.MaxInt) {
		return nil
	}
	return line
}

// judge polishes a formula for the report, and scores it on the machine.
func (j *jury) judge(genome []interp.Gene) champion {
	t := trial{Genome: genome, Room: math.MaxInt}
	j.polish(&t, j.atMost(mostReported))
	return j.scored(t.Genome)
}

// scored scores a formula on all the training rows.
func (j *jury) scored(genome []interp.Gene) champion {
	t := trial{Genome: genome, Leniency: evolve.Strict, Thorough: true, Room: math.MaxInt, Steps: j.Steps}
	for i := range j.shape.Training {
		t.Cases, t.Errors = append(t.Cases, i), append(t.Errors, 0)
	}
	j.Score(&t)
	return champion{Genome: t.Genome, Score: t.Score}
}

// weigh finds a formula's description length, with what it risks on new rows.
func (j *jury) weigh(c champion) contender {
	f, root := &j.breeder.Fitter, j.decoder.Decode(c.Genome)
	got := f.Values(root, j.rows)
	losses := make([]float64, len(got))
	for row, value := range got {
		losses[row] = j.rows.Weights[row] * j.rows.RowLoss(row, value)
	}
	m := j.rows.Misfit(got)
	optimism, leverages := f.Optimism(root, j.rows)
	return contender{c, m, j.tariff.Cost(root), j.tariff.Length(root, m) + f.Risk(root, j.probes, m), optimism, root.IsLine(), losses, leverages}
}

// underShares lowers the length of each law that is likelier if its noise is a share of the target, as slight noise often is.
func (j *jury) underShares(field []contender) {
	f := &j.breeder.Fitter
	shares := j.rows.Reweighed(func(row int) float64 { return max(math.Abs(j.rows.Want[row])/j.small, 0.1) })
	for i, c := range field {
		if c.IsLaw() {
			root := j.decoder.Decode(c.Genome)
			m := f.Refit(root, shares, j.Domain, fit.Effort{Steps: 10, Gain: 1e-4})
			optimism, _ := f.Optimism(root, shares)
			if other := shares.Surprise(m) - j.rows.Surprise(c.Misfit) + optimism; other < c.extra {
				field[i].extra = other
			}
		}
	}
}

// marginErrors is by how many standard errors a curve must beat a plainer formula.
const marginErrors = 0.35

// choose returns the contender of least description length. But a curve that is a mere trend must
// beat the plainer ones by some of a standard error, so that it cannot win on a few rows. And no
// curve has credit for rows that it has learnt by heart.
func (j *jury) choose(field []contender) contender {
	slices.SortStableFunc(field, func(a, b contender) int {
		if a.linear != b.linear {
			return map[bool]int{true: -1, false: 1}[a.linear]
		}
		return cmp.Compare(a.cost, b.cost)
	})
	best := field[0]
	for _, c := range field[1:] {
		margin := 0.0
		if !c.linear && !c.IsLaw() {
			margin = float64(marginErrors * j.standardError(best, c))
		}
		if !c.linear && !best.IsLaw() && j.rows.Loss != fit.Logistic {
			margin += unearned(best, c)
		}
		if c.length+c.extra+margin < best.length+best.extra || math.IsInf(best.Loss, 1) {
			best = c
		}
	}
	return best
}

// unearned returns the deviance that a formula has gained on a plainer one only by following single rows.
// On each row, that is the share of its gain by which it has more leverage there.
func unearned(plain, c contender) float64 {
	var own, doubted float64
	for row, loss := range c.losses {
		own += loss
		doubted += float64(max(c.leverages[row]-plain.leverages[row], 0) * max(plain.losses[row]-loss, 0))
	}
	if !(own > 0 && doubted < math.MaxFloat64) {
		return 0
	}
	// One row may outweigh all others, and a short law must still win. So only a long formula is doubted in full.
	share := 0.85
	if c.IsLaw() {
		share *= clamp((c.cost-20)/60, 0, 1)
	}
	return min(vector.Log.Of(1+doubted/own), share*max(plain.Deviance-c.Deviance, 0))
}

// standardError returns that of the difference in deviance between two formulas.
func (j *jury) standardError(a, b contender) float64 {
	var sum, squares, total float64
	for row, loss := range a.losses {
		gap := loss - b.losses[row]
		sum, squares, total = sum+gap, squares+float64(gap*gap), total+max(loss, 0)
	}
	n := float64(len(a.losses))
	spread := math.Sqrt(max(squares-sum*sum/n, 0))
	switch j.rows.Loss {
	case fit.Logistic:
		return 2 * spread / n
	case fit.Squared:
		return spread / total
	default:
		return 2 * spread / total
	}
}
