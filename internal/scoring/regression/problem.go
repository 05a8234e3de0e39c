// Package regression scores programs on tables of real numbers.
//
// A row is right if the program comes within a tolerance of its target, and the
// error is a mean over rows. Where the machine's runner offers it, a program is
// first made the best of: the weights of its terms are fitted by least squares,
// and the constants inside them are tuned. Both are written into the genome
// before it is judged, so what is reported is a plain program.
//
// The search takes its samples in cases, and a fit to a few rows would be a fit
// to their noise. So a training case here is a group of rows, and a table of a
// few hundred rows is always seen whole.
package regression

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/interp"
	"github.com/iris-gp/irisgp/realvec"
)

// The metrics. Under R2 the error is 1 - R².
const (
	MSE = "mse"
	MAE = "mae"
	R2  = "r2"
)

// IsMetric reports whether the name is one of this package's metrics.
func IsMetric(name string) bool { return name == MSE || name == MAE || name == R2 }

// Options say how programs are scored.
type Options struct {
	Metric string
	// Tolerance is how far from its target a right answer may be.
	Tolerance float64
	// Steps is the most steps that a program may take on a row.
	Steps int
	// Tuning is the method that tunes constants. If it is empty, Gauss-Newton does.
	Tuning realvec.Method
}

// A Namer is an encoding that can call its inputs, and then its output, by the
// names of their columns.
type Namer interface {
	Named(columns []string) interp.Encoding
}

// A weigher is a runner whose programs are a weighted sum of terms. Unless it is
// a formula too, a program's whole output is its only term.
type weigher interface {
	// Weigh rewrites a genome, adding at most one gene.
	Weigh(genome []interp.Gene, weights []float64, offset float64) []interp.Gene
}

// A formula is a runner of straight-line programs, whose steps equal their size.
type formula interface {
	weigher
	// RunColumns fills out with what Run would give for each row.
	RunColumns(in [][]float64, out []float64)
	// Terms fills out with a column for each term, and leaves no program loaded.
	Terms(out []float64, genome []interp.Gene, in [][]float64, rows int) []float64
	// Constants appends those inside the terms, and SetConstants replaces them.
	Constants(list []float64, genome []interp.Gene) []float64
	SetConstants(genome []interp.Gene, list []float64)
}

// The training rows form at least leastGroups groups, of at most groupRows rows.
const (
	leastGroups = 16
	groupRows   = 32
)

const largestTarget = 1e40

// A Problem is a table on a machine, as an [evolve.Problem].
type Problem struct {
	Options
	encoding interp.Encoding
	shape    evolve.Shape
	// rows holds the training rows and then the validation rows. Those of case i
	// begin at starts[i]; a validation case is one row.
	rows   []fitness.Case
	starts []int
	// spread is the standard deviation of the training targets, or 1 if that is 0.
	spread float64
}

// New returns the problem of fitting the training and validation rows of task.
func New(task fitness.Task, encoding interp.Encoding, o Options) (*Problem, error) {
	switch _, outputs, err := task.Arity(); {
	case err != nil:
		return nil, err
	case outputs != 1:
		return nil, fmt.Errorf("regression fits one target, but this task has %d outputs", outputs)
	case !IsMetric(o.Metric) || !(o.Tolerance >= 0) || o.Steps < 1:
		return nil, errors.New("regression needs a metric, a tolerance of 0 or more, and a step limit")
	}
	for _, row := range slices.Concat(task.Training, task.Validation, task.Test) {
		if !(math.Abs(row.Out[0].Float64()) <= largestTarget) {
			return nil, fmt.Errorf("the target %v is beyond %v, so its squared errors would not add up; scale the column down", row.Out[0], largestTarget)
		}
	}
	n := len(task.Training)
	groups := min(n, max(leastGroups, (n+groupRows-1)/groupRows))
	p := &Problem{Options: o, encoding: encoding, rows: slices.Concat(task.Training, task.Validation), spread: spread(task.Training)}
	p.shape = evolve.Shape{Training: groups, Validation: len(task.Validation), Length: encoding.Length(), Steps: o.Steps, Measures: len(parsimony)}
	for i := range groups {
		p.starts = append(p.starts, i*n/groups)
	}
	for i := n; i <= len(p.rows); i++ {
		p.starts = append(p.starts, i)
	}
	return p, nil
}

// variance returns that of the targets.
func variance(rows []fitness.Case) (v float64) {
	mean := 0.0
	for i, row := range rows { // this way, equal targets give exactly 0
		y := row.Out[0].Float64()
		step := y - mean
		mean += step / float64(i+1)
		v += float64(step * (y - mean))
	}
	return v / float64(len(rows))
}

func spread(rows []fitness.Case) float64 {
	return cmp.Or(math.Sqrt(variance(rows)), 1)
}

// precision is the share of the targets' spread below which a difference is
// taken for rounding.
const precision = 1e-6

// DefaultTolerance is about a millionth of the training targets' standard deviation.
func DefaultTolerance(task fitness.Task) float64 {
	exact := precision * spread(task.Training)
	return shortest(exact, exact/20)
}

// Shape implements [evolve.Problem].
func (p *Problem) Shape() evolve.Shape { return p.shape }

// Alphabet implements [evolve.Problem].
func (p *Problem) Alphabet(r *rand.Rand) evolve.Alphabet[interp.Gene] { return p.encoding.Alphabet(r) }

// NewScorer implements [evolve.Problem].
func (p *Problem) NewScorer() evolve.Scorer[interp.Gene] {
	s := newScorer(p)
	if lister, ok := p.encoding.(interp.TermLister); ok && s.formula != nil {
		s.list, s.memo = lister.NewTermList(), make(memo, memoSize)
	}
	return s
}
