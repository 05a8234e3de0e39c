// Package regression scores programs on tables of real numbers.
//
// A row is right if the program comes within a tolerance of its target, and the
// error is a mean over rows. The constants of a formula are fitted, and written into the
// genome before it is judged, so what is reported is a plain program.
//
// Nested formulas, of the genome "expression", are made by package breed, and an island is
// guided by their description length (nested.go). Under the genomes "formula" and "floats" a
// program is a weighted sum of terms, whose weights the scorer fits by least squares (scorer.go).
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
	"sync"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/formula/breed"
	"github.com/iris-gp/irisgp/interp"
	"github.com/iris-gp/irisgp/realvec"
)

// The metrics. Each is a mean over the rows.
const (
	MSE = "mse"
	MAE = "mae"
	// R2 is 1 - R².
	R2 = "r2"
	// Huber is half the square of a small error, and grows as MAE does for a large one.
	Huber = "huber"
	// Relative is the square of the error as a share of the target.
	Relative = "relative"
	// LogLoss takes a program's output for the log-odds that the target is 1 and not 0.
	LogLoss = "log-loss"
)

// IsMetric reports whether the name is one of this package's metrics.
func IsMetric(name string) bool { return name == MSE || name == MAE || name == R2 || NeedsNested(name) }

// NeedsNested reports whether a metric is one that only nested formulas are scored by.
func NeedsNested(metric string) bool {
	return metric == Huber || metric == Relative || metric == LogLoss
}

// Options say how programs are scored.
type Options struct {
	Metric string
	// Tolerance is how far from its target a right answer may be.
	Tolerance float64
	// RelativeTolerance, unless it is 0, also bounds that as a share of the target. It goes with Steering.
	RelativeTolerance float64
	// Steps is the most steps that a program may take on a row.
	Steps int
	// Tuning is the method that tunes constants. If it is empty, Gauss-Newton does.
	Tuning realvec.Method
	// Steering is set if, and only if, the genome is "expression". MaxSize then bounds
	// the size of a formula, unless it is 0.
	Steering *breed.Steering
	MaxSize  int
	// Functions are all those of the user's that a nested formula may call.
	Functions []*formula.Function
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

// A columnRunner is a runner of straight-line programs, whose steps equal their size.
type columnRunner interface {
	// RunColumns fills out with what Run would give for each row.
	RunColumns(in [][]float64, out []float64)
}

// A termRunner is a runner of the genome "formula".
type termRunner interface {
	weigher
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
	known  func() *sample // the rows as columns, made when first needed
	// spread is the standard deviation of the training targets, or 1 if that is 0.
	spread float64

	weights    weights
	meanWeight float64 // of the rows
	small      float64 // see smallTarget
	lastPlace  float64 // see lastPlace
	delta      float64 // of the Huber loss
	ground     func() *ground
}

// New returns the problem of fitting the training and validation rows of task.
func New(task fitness.Task, encoding interp.Encoding, o Options) (*Problem, error) {
	switch _, outputs, err := task.Arity(); {
	case err != nil:
		return nil, err
	case outputs != 1:
		return nil, fmt.Errorf("regression fits one target, but this task has %d outputs", outputs)
	case task.Weights != nil && len(task.Weights) != len(task.Training)+len(task.Validation)+len(task.Test):
		return nil, errors.New("the task has not one weight for each case")
	case !IsMetric(o.Metric) || !(o.Tolerance >= 0) || o.Steps < 1:
		return nil, errors.New("regression needs a metric, a tolerance of 0 or more, and a step limit")
	}
	for _, rows := range [...][]fitness.Case{task.Training, task.Validation, task.Test} {
		for _, row := range rows {
			if err := o.checkTarget(row.Out[0].Float64()); err != nil {
				return nil, err
			}
		}
	}
	n := len(task.Training)
	groups := min(n, max(leastGroups, (n+groupRows-1)/groupRows))
	p := &Problem{Options: o, encoding: encoding, rows: append(slices.Clip(task.Training), task.Validation...), weights: weightsOf(task)}
	p.known = sync.OnceValue(func() *sample { return sampleOf(p.rows) })
	p.spread = p.weights.spread(task.Training)
	p.shape = evolve.Shape{Training: groups, Validation: len(task.Validation), Length: encoding.Length(), Steps: o.Steps, Measures: len(parsimony)}
	for i := range groups {
		p.starts = append(p.starts, i*n/groups)
	}
	for i := n; i <= len(p.rows); i++ {
		p.starts = append(p.starts, i)
	}
	for _, row := range p.rows {
		p.meanWeight += p.weights.of(row)
	}
	p.meanWeight /= float64(len(p.rows))
	if o.Steering == nil {
		return p, nil
	}
	p.shape.Measures, p.ground = len(styles), sync.OnceValue(p.newGround)
	p.small, p.lastPlace = smallTarget(p.rows), lastPlace(p.rows)
	if o.Metric == Huber {
		p.delta = 1 // any will do to make the table
		p.delta = max(huberDelta(p.tableOf(p.known())), precision*p.spread)
	}
	return p, nil
}

// variance returns that of the targets.
func (w weights) variance(rows []fitness.Case) (v float64) {
	var mean, total float64
	for _, row := range rows { // this way, equal targets give exactly 0
		y, weight := row.Out[0].Float64(), w.of(row)
		step := y - mean
		total += weight
		mean += step / (total / weight)
		v += float64(weight * step * (y - mean))
	}
	return v / total
}

func (w weights) spread(rows []fitness.Case) float64 {
	return cmp.Or(math.Sqrt(w.variance(rows)), 1)
}

// precision is the share of the targets' spread below which a difference is
// taken for rounding.
const precision = 1e-6

// DefaultRelativeTolerance goes with [DefaultTolerance], so that small rows are not met by any small number.
const DefaultRelativeTolerance = precision

// DefaultTolerance is about a millionth of the training targets' standard deviation.
func DefaultTolerance(task fitness.Task) float64 {
	exact := precision * weights(nil).spread(task.Training)
	return shortest(exact, exact/20)
}

// Shape implements [evolve.Problem].
func (p *Problem) Shape() evolve.Shape { return p.shape }

// Alphabet implements [evolve.Problem].
func (p *Problem) Alphabet(r *rand.Rand) evolve.Alphabet[interp.Gene] { return p.encoding.Alphabet(r) }

// NewScorer implements [evolve.Problem].
func (p *Problem) NewScorer() evolve.Scorer[interp.Gene] {
	s := newScorer(p)
	if p.Steering != nil {
		return &nestedScorer{scorer: s}
	}
	if lister, ok := p.encoding.(interp.TermLister); ok && s.formula != nil {
		s.list, s.memo = lister.NewTermList(), new([1024]fitted)
	}
	return s
}
