// Package truthtable scores reversible programs on a tuple of booleans, 64 rows at a time.
//
// Its errors are those of package fitness, except that an output may be a don't-care.
package truthtable

import (
	"cmp"
	"slices"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/code/reversible"
	"github.com/iris-gp/irisgp/interp"
)

// A Problem is a [fitness.Problem] whose cases are rows of bits.
type Problem struct {
	*fitness.Problem
	encoding interp.Encoding
	lines    int
	rows     []reversible.Row // for training and then for validation
	prices   prices
}

// prices are the errors of a wrong bit, and of a missing one where 0 or 1 is wanted.
type prices struct {
	wrong   float64
	missing [2]float64
}

var pricesOf = map[fitness.Metric]prices{
	fitness.Log:      {2, [2]float64{65, 65}},
	fitness.Ratio:    {1.5, [2]float64{64.5, 63.5}},
	fitness.Missed:   {1, [2]float64{1, 1}},
	fitness.Absolute: {1, [2]float64{0x1p64, 0x1p64}},
}

// Takes reports whether the programs of an encoding are on a tuple of booleans.
func Takes(e interp.Encoding) bool {
	_, ok := e.NewRunner().(reversible.Slicer)
	return ok
}

// New returns the problem of a task, for an encoding that it [Takes].
func New(task fitness.Task, e interp.Encoding, o fitness.Options) (*Problem, error) {
	plain, err := fitness.NewProblem(task, e, o)
	if err != nil {
		return nil, err
	}
	p := &Problem{Problem: plain, encoding: e, lines: len(task.Training[0].In), prices: pricesOf[cmp.Or(o.Metric, fitness.Log)]}
	p.rows = rowsOf(slices.Concat(task.Training, task.Validation))
	return p, nil
}

func rowsOf(cases []fitness.Case) []reversible.Row {
	rows := make([]reversible.Row, len(cases))
	for i, c := range cases {
		rows[i], _ = reversible.RowOf(c.In, c.Out) // the cases are of the programs' type
	}
	return rows
}

// Rows returns the training and validation cases. They must not be changed.
func (p *Problem) Rows() []reversible.Row { return p.rows }

// Shape implements [evolve.Problem]. Bits have no magnitude for a second measure to weigh, and
// a circuit has no loop for a tight step limit to cut short.
func (p *Problem) Shape() evolve.Shape {
	shape := p.Problem.Shape()
	shape.Measures = 1
	if shape.Piecewise {
		shape.LeastSteps = shape.Steps
	}
	return shape
}

// NewScorer implements [evolve.Problem].
func (p *Problem) NewScorer() evolve.Scorer[interp.Gene] {
	runner := p.encoding.NewRunner()
	return &scorer{Problem: p, runner: runner, slicer: runner.(reversible.Slicer)}
}

// Grade is [fitness.Problem.Grade].
func (p *Problem) Grade(genome []interp.Gene, cases []fitness.Case, steps int) fitness.Grade {
	if len(cases) == 0 {
		return fitness.Grade{}
	}
	t := evolve.Trial[interp.Gene]{Genome: genome, Steps: steps, Thorough: true, Errors: make([]float32, len(cases))}
	for i := range cases {
		t.Cases = append(t.Cases, i)
	}
	on := *p
	on.rows = rowsOf(cases)
	on.NewScorer().Score(&t)
	return fitness.Grade{Score: t.Score, Cases: len(cases), Missed: len(slices.DeleteFunc(t.Errors, func(e float32) bool { return e == 0 }))}
}
