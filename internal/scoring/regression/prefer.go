package regression

import (
	"cmp"
	"math"
	"slices"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/formula/breed"
	"github.com/iris-gp/irisgp/internal/formula/fit"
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
	linear       bool
	losses       []float64 // by row, with its weight
}

// A jury chooses among nested formulas.
type jury struct {
	*nestedScorer
	rows   *fit.Table
	shares *fit.Table // the same, with each error as a share of its target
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
	j.shares = j.rows.Reweighed(func(row int) float64 { return max(math.Abs(j.rows.Want[row])/j.small, 0.1) })
	j.tariff, j.probes = j.tariffOf(j.rows, style{}), fit.NewProbes(j.all.In, len(j.all.Want), j.Rows, rankProbes)
	var field []contender
	for _, c := range champions {
		field = append(field, j.weigh(c))
	}
	best := j.choose(field)
	if line := j.line(); line != nil && !best.IsLaw() {
		best = j.choose(append(field, j.weigh(champion{Genome: formula.AppendGenes(nil, line)})))
	}
	if best.Score.Size == 0 { // it is the sum
		return j.judge(best.Genome)
	}
	return best.champion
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

// judge polishes a formula and scores it on the machine, as the search does with its champions.
func (j *jury) judge(genome []interp.Gene) champion {
	t := trial{Genome: genome, Leniency: evolve.Mend, Thorough: true, Room: math.MaxInt, Steps: j.Steps}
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
	extra := f.Optimism(root, j.rows)
	if m.IsLaw() && (j.Metric == MSE || j.Metric == R2) { // slight noise may well be a share of each target
		refitted := root.Clone()
		other := f.Refit(refitted, j.shares, j.Domain, fit.Effort{Steps: 10, Gain: 1e-4})
		extra = min(extra, j.shares.Surprise(other)-j.rows.Surprise(m)+f.Optimism(refitted, j.shares))
	}
	return contender{c, m, j.tariff.Cost(root), j.tariff.Length(root, m) + extra + f.Risk(root, j.probes, m), root.IsLine(), losses}
}

// marginErrors is by how many standard errors a curve must beat a plainer formula.
const marginErrors = 0.35

// choose returns the contender of least description length. But a curve that is a mere trend must
// beat the plainer ones by some of a standard error, so that it cannot win on a few rows.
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
			margin = marginErrors * j.standardError(best, c)
		}
		if c.length+margin < best.length || math.IsInf(best.Loss, 1) {
			best = c
		}
	}
	return best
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
