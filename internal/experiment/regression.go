package experiment

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/table"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
	"github.com/iris-gp/irisgp/interp"
	"github.com/iris-gp/irisgp/realvec"
)

// formulaGenome is the genome that regression takes, on a machine that has it.
const formulaGenome = "formula"

// floatsGenome turns its inputs into floats, under any metric.
const floatsGenome = "floats"

// A Scoring is a problem that can also grade a genome on unseen cases.
type Scoring interface {
	evolve.Problem[interp.Gene]
	Grade(genome []interp.Gene, cases []fitness.Case, steps int) fitness.Grade
}

// A heading is what a data file with column names of the user's own has shown.
type heading struct {
	inputs   []string
	target   string
	decimals bool // some number is written with decimals, if only as 6.0
}

var withDecimals = regexp.MustCompile(`\n.*\d\.\d`)

func (e *Experiment) checkRegression() error {
	s := &e.Spec
	for _, key := range []string{"problem.target", "problem.inputs"} {
		if e.given(key) && s.Problem.Data == "" {
			return e.fault(key, "this key goes only with problem.data")
		}
	}
	if s.Problem.Tolerance != nil && s.Metric != "" && !regression.IsMetric(s.Metric) {
		return e.fault("problem.tolerance", "the metric %s wants exact outputs; a tolerance goes with mse, mae or r2", s.Metric)
	}
	return nil
}

// choosesColumns reports whether the experiment names columns of its data.
func (g *gatherer) choosesColumns() bool {
	return g.Spec.Problem.Target != "" || g.Spec.Problem.Inputs != nil
}

// choice returns the columns that are needed of the file that a key names, or nil for all.
func (g *gatherer) choice(key string) table.Choice {
	inputs, target := g.Spec.Problem.Inputs, g.Spec.Problem.Target
	if key != "problem.data" && g.choosesColumns() {
		inputs, target = g.heading.inputs, g.heading.target
	}
	if inputs == nil {
		return nil
	}
	wanted := map[string]bool{strings.ToLower(target): target != ""}
	for _, name := range inputs {
		wanted[strings.ToLower(name)] = true
	}
	return func(column string, last bool) bool { return wanted[strings.ToLower(column)] || last && target == "" }
}

// namedColumns finds the target, by default the last column, and the inputs, by
// default all the others. Names are in lower case.
func (g *gatherer) namedColumns(path string, text []byte, t *table.Table, names []string) (in, out []int, err error) {
	p := &g.Spec.Problem
	find := func(key, name string) (int, error) {
		if i := slices.Index(names, strings.ToLower(name)); i >= 0 {
			return i, nil
		}
		return 0, g.fault(key, "%s: %s", filepath.Base(path), fault.Unknown("column", name, t.Columns))
	}
	target := len(names) - 1
	if p.Target == "" {
		g.note("%s: the last column, %.40q, is taken as the output; problem.target names another", filepath.Base(path), t.Columns[target])
	} else if target, err = find("problem.target", p.Target); err != nil {
		return nil, nil, err
	}
	for i, name := range p.Inputs {
		key := fmt.Sprintf("problem.inputs[%d]", i)
		column, err := find(key, name)
		if err != nil {
			return nil, nil, err
		}
		if column == target || slices.Contains(in, column) {
			return nil, nil, g.fault(key, "the column %.40q is the target, or is listed twice", name)
		}
		in = append(in, column)
	}
	for column := range names {
		if p.Inputs == nil && column != target {
			in = append(in, column)
		}
	}
	if len(in) == 0 {
		return nil, nil, g.fault("problem.inputs", "no column is an input")
	}
	g.heading = heading{target: t.Columns[target], decimals: withDecimals.Match(text)}
	for _, column := range in {
		g.heading.inputs = append(g.heading.inputs, t.Columns[column])
	}
	return in, []int{target}, nil
}

// testColumns finds in a test file the columns that were chosen in the data.
func (g *gatherer) testColumns(header string, names []string) (in, out []int, err error) {
	for _, name := range append(slices.Clone(g.heading.inputs), g.heading.target) {
		if in = append(in, slices.Index(names, strings.ToLower(name))); slices.Contains(in, -1) {
			return nil, nil, fault.At(header, "the column %.40q of the training data is missing", name)
		}
	}
	return in[:len(in)-1], in[len(in)-1:], nil
}

// settleRegression decides whether the task is one of regression. If so it
// writes the defaults into the experiment, whose metric then says so.
func (g *gatherer) settleRegression(task fitness.Task) error {
	s, p := &g.Spec, &g.Spec.Problem
	hasFormulas := slices.Contains(g.Machine.Info().Genomes, formulaGenome)
	fractional := func(c fitness.Case) bool {
		return slices.ContainsFunc(c.In, interp.Number.IsFloat) || slices.ContainsFunc(c.Out, interp.Number.IsFloat)
	}
	measured := g.heading.decimals || slices.ContainsFunc(slices.Concat(task.Training, task.Validation), fractional)
	outputs := len(task.Training[0].Out)
	switch {
	case p.Command != nil || s.Metric != "" && !regression.IsMetric(s.Metric) || g.layout.hasLists():
		return nil
	case s.Metric != "" || p.Tolerance != nil || s.Genome == formulaGenome:
		if outputs > 1 {
			return g.fault("problem", "regression fits one target, but the cases have %d outputs; choose one with problem.target", outputs)
		}
	case !hasFormulas || outputs > 1 || !measured && (p.Target == "" || g.given("genome")):
		return nil
	default:
		g.note("the task is taken as regression, with the metric mse; the metric log would ask for exact outputs")
	}
	if hasFormulas && !g.given("genome") {
		s.Genome = formulaGenome
	}
	if p.Tolerance == nil {
		p.Tolerance = new(regression.DefaultTolerance(task))
	}
	s.Metric, p.Inputs, p.Target = cmp.Or(s.Metric, regression.MSE), g.heading.inputs, g.heading.target
	return nil
}

// noteRounding tells of integers that a task done in floats cannot keep.
func (g *gatherer) noteRounding(task fitness.Task) {
	if !regression.IsMetric(g.Spec.Metric) && g.Spec.Genome != floatsGenome {
		return
	}
	var first interp.Number
	count := 0
	for _, c := range slices.Concat(task.Training, task.Validation, task.Test) {
		for _, numbers := range [][]interp.Number{c.In, c.Out} {
			for _, n := range numbers {
				if f := n.Float64(); !n.IsFloat() && math.Abs(f) >= 1<<53 && strconv.FormatFloat(f, 'f', 0, 64) != n.String() {
					first, count = cmp.Or(first, n), count+1
				}
			}
		}
	}
	if count > 0 {
		g.note("this task is done in floats, which round %d of its integers, such as %v to %.0f", count, first, first.Float64())
	}
}

// scoring returns the problem that the experiment's metric calls for.
func (w *Wired) scoring() (Scoring, error) {
	s, p := &w.Spec, &w.Spec.Problem
	if s.Search.Tuning != "" && (s.Genome != formulaGenome || !regression.IsMetric(s.Metric)) {
		return nil, w.fault("search.tuning", "only regression with the genome formula has constants to tune")
	}
	if p.Command != nil {
		return w.commandScoring(), nil
	}
	if !regression.IsMetric(s.Metric) {
		return fitness.NewProblem(w.Cases, w.Encoding, fitness.Options{Metric: fitness.Metric(s.Metric), Steps: s.Limits.Steps})
	}
	if namer, ok := w.Encoding.(regression.Namer); ok && len(p.Inputs) == len(w.Cases.Training[0].In) && p.Target != "" {
		w.Encoding = namer.Named(append(slices.Clone(p.Inputs), p.Target))
	}
	o := regression.Options{Metric: s.Metric, Tolerance: regression.DefaultTolerance(w.Cases), Steps: s.Limits.Steps}
	if s.Search.Tuning != "gauss-newton" {
		o.Tuning = realvec.Method(s.Search.Tuning)
	}
	if p.Tolerance != nil {
		o.Tolerance = *p.Tolerance
	}
	problem, err := regression.New(w.Cases, w.Encoding, o)
	if err != nil {
		return nil, w.fault("problem", "%v", err)
	}
	return problem, nil
}

// Hall returns the hall of fame, with the program to report first.
func (w *Wired) Hall() []evolve.Champion[interp.Gene] {
	if p, ok := w.Problem.(*regression.Problem); ok {
		return p.Rank(w.Search.Hall())
	}
	return w.Search.Hall()
}

// Regression returns R² and the like of a genome, or nil if the task is not one
// of regression.
func (w *Wired) Regression(genome []interp.Gene) (*regression.Report, error) {
	if p, ok := w.Problem.(*regression.Problem); ok {
		return p.Report(genome, w.Cases.Test, w.Spec.Limits.TestSteps)
	}
	return nil, nil
}

// quartic makes 100 cases of Koza's quartic, the same ones in every run.
func quartic() []fitness.Case {
	r := rand.New(rand.NewPCG(0, 0))
	cases := make([]fitness.Case, 100)
	for i := range cases {
		x, y := float64(r.IntN(2_000_001)-1_000_000)/1e6, 0.0
		for range 4 {
			y = float64(x * (y + 1))
		}
		cases[i] = fitness.Case{In: []interp.Number{interp.Float(x)}, Out: []interp.Number{interp.Float(y)}}
	}
	return cases
}
