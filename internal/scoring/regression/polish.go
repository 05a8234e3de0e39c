package regression

import (
	"math"

	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/formula/fit"
)

// finally is the effort of a champion's fit.
var finally = fit.Effort{Steps: 60, Gain: 1e-7}

// A search fits its champions to at most mostPolished rows, and the one that is reported is fitted
// again to at most mostReported. All the rows beyond would lower its error by less than a thousandth.
const (
	mostPolished = 1 << 14
	mostReported = 1 << 17
)

// polish rewrites a champion as it is to be reported: fitted to some rows, pruned, and rounded. One
// that may meet the tolerance is fitted to all.
func (s *nestedScorer) polish(t *trial, rows *fit.Table) {
	b := s.breeder
	b.Evaluations, b.Executions = 0, 0
	defer func() { t.Evaluations, t.Executions = t.Evaluations+b.Evaluations, t.Executions+b.Executions }()
	root := s.decoder.Decode(t.Genome).Clone()
	var tries []func() *formula.Node
	if s.nearlyMeets(root) {
		// Each row counts by its own tolerance, and rounding may use up a little of that.
		exact := s.all.Reweighed(func(row int) float64 { return s.toleranceAt(s.all.Want[row]) / s.Tolerance })
		slack := min(s.Tolerance, precision*s.spread) / 12
		for _, slack := range []float64{slack, slack / 100} {
			tries = append(tries, func() *formula.Node {
				return s.ifMeets(s.polished(root, exact, slack*slack/exact.MeanWeight()*s.all.MeanWeight()))
			})
		}
		tries = append(tries, func() *formula.Node { return s.ifMeets(s.plain(root)) })
	}
	tries = append(tries, func() *formula.Node { return s.polished(root, rows, 0) }, func() *formula.Node { return s.plain(root) })
	for _, try := range tries {
		if polished := try(); polished != nil && s.isSmall(polished, t.Room) {
			t.Genome = formula.AppendGenes(nil, polished)
			return
		}
	}
}

// nearlyMeets reports whether a fit might bring a formula within the tolerance of every row.
func (s *nestedScorer) nearlyMeets(root *formula.Node) bool {
	for row, got := range s.breeder.Values(root, s.Rows) {
		if !(math.Abs(got-s.Rows.Want[row]) < 100*s.Tolerance) {
			return false
		}
	}
	return s.Metric != LogLoss
}

func (s *nestedScorer) ifMeets(root *formula.Node) *formula.Node {
	if root == nil {
		return nil
	}
	for row, got := range s.breeder.Values(root, s.all) {
		if s.misses(s.all.Want[row], got) {
			return nil
		}
	}
	return root
}

// plain returns a formula without the marks of its template.
func (s *nestedScorer) plain(root *formula.Node) *formula.Node {
	if s.Template == nil {
		return root
	}
	return s.Filled(root)
}

// mostPruned is the most rows on which a champion is pruned once more. On a larger table that takes too long.
const mostPruned = 8192

// polished returns a copy of a formula that is fitted and rounded, or nil if that breaks a rule.
// Rounding a constant may add slack to the loss.
func (s *nestedScorer) polished(root *formula.Node, t *fit.Table, slack float64) *formula.Node {
	b, root := s.breeder, root.Clone()
	var m fit.Misfit
	effort := finally
	if len(t.Want) <= mostPruned {
		root, m = b.Prune(root, t, s.tariffOf(t, style{}), effort)
	} else {
		m = b.Refit(root, t, s.Domain, fit.Effort{Steps: 4, Gain: 1e-5})
		effort.Steps = 4
	}
	// Rounding may carry a phase over to the next right angle, and the normal form then has new digits.
	for range 2 {
		b.Round(root, t, effort, slack)
		rounded := root.Shape()
		s.Simplify(root)
		if root.Shape() == rounded {
			break
		}
		b.Refit(root, t, s.Domain, effort)
	}
	if math.IsInf(m.Loss, 1) || !s.Admits(root) {
		return nil
	}
	if s.Template == nil {
		return root
	}
	// A template's constants are multiplied together as it is filled in, and so have too many digits again.
	filled := s.Filled(root)
	b.Trim(filled, t, slack, func(value float64) bool {
		return s.Template.Root.Any(func(given *formula.Node) bool { return math.Abs(given.Value) == math.Abs(value) })
	})
	return filled
}
