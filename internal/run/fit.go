package run

import (
	"math"
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/export/translate"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/report"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
	"github.com/iris-gp/irisgp/interp"
)

const (
	// shownPoints is the most rows of each set that are plotted.
	shownPoints = 300
	// curvePoints is the number of points along a formula's curve.
	curvePoints = 300
	// examinedRows is the most rows whose residuals are searched for a pattern.
	examinedRows = 500
)

// fit returns how the best program meets the rows, or nil outside regression.
func (r *Run) fit() *report.Fit {
	hall := r.Hall()
	if len(hall) == 0 || !regression.IsMetric(r.Spec.Metric) {
		return nil
	}
	names, predict := r.columnNames(), r.function(hall[0])
	f := &report.Fit{Target: names[len(names)-1], LogOdds: r.Spec.Metric == regression.LogLoss, Metric: r.Spec.Metric, Front: r.scores()}
	input, low, high := 0, math.Inf(1), math.Inf(-1)
	if used := r.usedInputs(hall[0]); len(used) == 1 {
		input, f.Input = used[0], names[used[0]]
	} else if len(names) == 2 {
		f.Input = names[0]
	}
	for set, cases := range [][]fitness.Case{r.Cases.Training, r.Cases.Validation, r.Cases.Test} {
		for _, i := range spread(len(cases), shownPoints) {
			point := report.Point{Actual: cases[i].Out[0].Float64(), Predicted: predict(cases[i].In)}
			if f.Input != "" {
				point.Input = cases[i].In[input].Float64()
				low, high = min(low, point.Input), max(high, point.Input)
			}
			f.Sets[set] = append(f.Sets[set], point)
		}
	}
	in := slices.Clone(r.Cases.Training[0].In)
	for i := 0; i <= curvePoints && low < high; i++ {
		x := low + float64((high-low)*float64(i))/curvePoints
		if !r.Spec.IsFormula() && !r.Cases.Training[0].In[input].IsFloat() { // a program may take only integers
			x = math.Round(x)
		}
		var held bool
		in[input], held = r.Machine.Hold(interp.Float(x))
		if held {
			f.Curve = append(f.Curve, report.Point{Input: x, Predicted: predict(in)})
		}
	}
	return f
}

// columnNames returns those of a regression's inputs, and then of its target.
func (r *Run) columnNames() []string {
	p := &r.Spec.Problem
	if p.Target == nil {
		return append(translate.Numbered("x", len(r.Cases.Training[0].In)), "y")
	}
	return append(p.Schema().Names(), p.Target...)
}

// function returns a regression's program as a function, which gives NaN where that halts.
func (r *Run) function(c champion) func(in []interp.Number) float64 {
	run := (&Model{r, []champion{c}}).runner()
	return func(in []interp.Number) float64 {
		out, _ := run(in)
		if out == nil {
			return math.NaN()
		}
		return out[0].Float64()
	}
}

// usedInputs returns those that a formula reads. Any other program may read them all.
func (r *Run) usedInputs(c champion) (used []int) {
	reads := func(int) bool { return true }
	if r.Spec.IsFormula() {
		if p, _, err := r.Source(c.Genome); err == nil {
			reads = func(i int) bool { return p.Reads(p.Main().Body, program.Var(i)) }
		}
	}
	for i := range r.Cases.Training[0].In {
		if reads(i) {
			used = append(used, i)
		}
	}
	return used
}

// residuals examines those of a regression's program on the training and validation rows.
func (r *Run) residuals(c champion) report.Residuals {
	known, predict := slices.Concat(r.Cases.Training, r.Cases.Validation), r.function(c)
	var inputs [][]float64
	var residuals []float64
	for _, i := range spread(len(known), examinedRows) {
		inputs, residuals = append(inputs, floats(known[i].In)), append(residuals, known[i].Out[0].Float64()-predict(known[i].In))
	}
	found := report.Residuals{Patterned: report.HasPattern(inputs, residuals, r.usedInputs(c))}
	if p := &r.Spec.Problem; p.Data != "" && p.Split == "" && p.Test == "" {
		time := seriesInput(slices.Concat(known, r.Cases.Test))
		found.Shuffled = time >= 0 && report.Persists(inputs, residuals, time)
	}
	return found
}

// seriesInput returns one of the first inputs that mostly goes in even steps, as a time does, or -1.
func seriesInput(rows []fitness.Case) int {
	const examinedInputs = 20
	values := make([]float64, len(rows))
	for k := range min(len(rows[0].In), examinedInputs) {
		for i, row := range rows {
			values[i] = row.In[k].Float64()
		}
		slices.Sort(values)
		even := 0
		for i := 2; i < len(values); i++ {
			if step, before := values[i]-values[i-1], values[i-1]-values[i-2]; math.Abs(step-before) < step/100 {
				even++
			}
		}
		if 2*even > len(values) {
			return k
		}
	}
	return -1
}
