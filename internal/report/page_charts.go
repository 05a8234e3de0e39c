package report

import (
	"fmt"
	"slices"

	"gonum.org/v1/plot/plotter"

	"github.com/iris-gp/irisgp/internal/run/rundir"
)

func heights(points ...plotter.XYs) (ys []float64) {
	for _, p := range slices.Concat(points...) {
		ys = append(ys, p.Y)
	}
	return ys
}

func overGenerations(title string, rows []rundir.Row, y axis) chart {
	return chart{Title: title, XLabel: "generation", X: linearAxis(0, rows[len(rows)-1][rundir.Generation], 1, false), Y: y}
}

// staircase returns a column of the program of the lowest error as steps, at most maxPoints of them.
func staircase(rows []rundir.Row, column rundir.Column) (points plotter.XYs) {
	all := changes(rows, column)
	points = append(points, all[0])
	for part := range slices.Chunk(all, len(all)/maxPoints+1) {
		next := part[len(part)-1]
		points = append(points, plotter.XY{X: next.X, Y: points[len(points)-1].Y}, next)
	}
	return points
}

// curveCharts draws the error, size and steps over the generations.
func curveCharts(p *Search) []chart {
	rows := p.History
	best, median, upper := staircase(rows, rundir.BestError), averaged(rows, rundir.MedianError), averaged(rows, rundir.UpperError)
	// A few wild generations must not flatten the rest.
	usual := slices.Sorted(slices.Values(heights(median, upper)))
	errors := overGenerations("Error", rows, errorAxis(append(heights(best), usual[:len(usual)-len(usual)/20]...), curveSpan))
	slices.Reverse(upper)
	errors.draw("band", "quartiles", append(averaged(rows, rundir.LowerError), upper...))
	errors.draw("typical", "generation's median", median)
	errors.draw("best", "lowest so far", best)

	cost := func(title string, bestColumn, meanColumn rundir.Column) chart {
		best, mean := staircase(rows, bestColumn), averaged(rows, meanColumn)
		c := overGenerations(title, rows, linearAxis(0, slices.Max(heights(best, mean)), 0, true))
		c.draw("typical", "generation's mean", mean)
		c.draw("best", "program of the lowest error", best)
		return c
	}
	charts := []chart{errors, cost("Size, in "+p.Machine.SizeUnit, rundir.BestSize, rundir.MeanSize)}
	if p.Spec.IsFormula() { // whose steps are its size
		return charts
	}
	return append(charts, cost("Run time, in "+p.stepUnit(), rundir.BestSteps, rundir.MeanSteps))
}

// populationCharts draws how varied each generation was, and how much of it was cut off.
func populationCharts(p *Search) []chart {
	c := overGenerations("Diversity, in % of a generation", p.History, linearAxis(0, 100, 0, true))
	shares := func(column rundir.Column) plotter.XYs {
		points := averaged(p.History, column)
		for i := range points {
			points[i].Y *= 100 / p.children()
		}
		return points
	}
	c.draw("varied", "distinct behaviours", shares(rundir.Distinct))
	if len(c.Paths) == 0 {
		c.Title = "In % of a generation; this run does not record its diversity"
	}
	c.draw("cut", "hit the step limit", shares(rundir.Dropped))
	return []chart{c}
}

// frontCharts draws the hall of fame's error against its size and, but for formulas, against its steps.
func frontCharts(p *Search) []chart {
	var errors, sizes, steps []float64
	for _, c := range p.Front {
		errors, sizes, steps = append(errors, c.Error), append(sizes, float64(c.Size)), append(steps, c.Steps)
	}
	against := func(what, unit string, costs []float64) chart {
		c := chart{Title: "Error against " + what, XLabel: unit, X: linearAxis(0, slices.Max(costs), 1, false), Y: errorAxis(errors, frontSpan)}
		c.Key = []chartKey{{"dot picked", "best program"}, {"dot other", "others"}}
		dot := func(class string, champion Champion) {
			label := fmt.Sprintf("%d: error %s, size %d, steps %s", champion.Number, figure(champion.Error), champion.Size, figure(champion.Steps))
			c.dot(class, costs[champion.Number-1], champion.Error, label, fmt.Sprint("#program-", champion.Number, p.ID))
		}
		for _, champion := range p.Front {
			if !champion.IsBest() {
				dot("other", champion)
			}
		}
		dot("picked", p.Best())
		return c
	}
	charts := []chart{against("size", p.Machine.SizeUnit, sizes), against("steps", p.stepUnit(), steps)}
	if p.Spec.IsFormula() {
		return charts[:1]
	}
	return charts
}

// inkClasses has the style of each ink.
var inkClasses = [...]string{trainingDots: "small other", validationDots: "small third", testDots: "small picked", formulaLine: "formula", guideLine: "ideal"}

// fitCharts draws how a regression meets its rows.
func fitCharts(f *Fit) (charts []chart) {
	for _, d := range f.diagrams() {
		c := chart{Title: d.title, XLabel: shortened(d.xLabel, 32), YLabel: shortened(d.yLabel, 32)}
		c.X, c.Y = d.axes()
		for _, l := range d.layers {
			if l.ink.isLine() {
				c.draw(inkClasses[l.ink], l.label, l.points)
				continue
			}
			for _, point := range l.points {
				c.dot(inkClasses[l.ink], point.X, point.Y, "", "")
			}
			c.Key = append(c.Key, chartKey{"dot " + inkClasses[l.ink], l.label})
		}
		charts = append(charts, c)
	}
	return charts
}
