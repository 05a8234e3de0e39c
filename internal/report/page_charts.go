package report

import (
	"fmt"
	"math"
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

// staircase returns the best program's column as steps, at most maxPoints of them.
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
func curveCharts(p *Page) []chart {
	rows := p.History
	best, median, upper := staircase(rows, rundir.BestError), averaged(rows, rundir.MedianError), averaged(rows, rundir.UpperError)
	// A few wild generations must not flatten the rest.
	usual := slices.Sorted(slices.Values(heights(median, upper)))
	errors := overGenerations("Error", rows, errorAxis(append(heights(best), usual[:len(usual)-len(usual)/20]...)))
	slices.Reverse(upper)
	errors.draw("band", "quartiles", append(averaged(rows, rundir.LowerError), upper...))
	errors.draw("typical", "generation's median", median)
	errors.draw("best", "best so far", best)

	cost := func(title string, bestColumn, meanColumn rundir.Column) chart {
		best, mean := staircase(rows, bestColumn), averaged(rows, meanColumn)
		c := overGenerations(title, rows, linearAxis(0, slices.Max(heights(best, mean)), 0, true))
		c.draw("typical", "generation's mean", mean)
		c.draw("best", "best program", best)
		return c
	}
	return []chart{
		errors,
		cost("Size, in "+p.Machine.SizeUnit, rundir.BestSize, rundir.MeanSize),
		cost("Run time, in "+p.Machine.StepUnit+" per case", rundir.BestSteps, rundir.MeanSteps),
	}
}

// populationCharts draws how varied each generation was, and how much of it was cut off.
func populationCharts(p *Page) []chart {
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

// frontCharts draws the hall of fame's error against its size, and against its steps.
func frontCharts(p *Page) []chart {
	var errors, sizes, steps []float64
	for _, c := range p.Front {
		errors, sizes, steps = append(errors, c.Error), append(sizes, float64(c.Size)), append(steps, c.Steps)
	}
	against := func(what, unit string, costs []float64) chart {
		c := chart{Title: "Error against " + what, XLabel: unit, X: linearAxis(0, slices.Max(costs), 1, false), Y: errorAxis(errors)}
		c.Key = []chartKey{{"dot picked", "best"}, {"dot other", "others"}}
		for i, champion := range slices.Backward(p.Front) {
			class := "other"
			if i == 0 {
				class = "picked"
			}
			label := fmt.Sprintf("error %s, size %d, steps %s", figure(champion.Error), champion.Size, figure(champion.Steps))
			c.dot(class, costs[i], champion.Error, label, fmt.Sprint("#program-", i))
		}
		return c
	}
	return []chart{against("size", p.Machine.SizeUnit, sizes), against("steps", p.Machine.StepUnit+" per case", steps)}
}

// fitChart draws a regression's outputs against its targets, or returns nil.
func fitChart(p *Page) *chart {
	least, most := math.Inf(1), math.Inf(-1)
	for _, set := range p.Sets {
		for _, point := range set.Points {
			least, most = min(least, point[0]), max(most, point[0])
		}
	}
	if least > most {
		return nil
	}
	c := &chart{Title: "Actual against expected", XLabel: "expected", X: linearAxis(least, most, 0, false), Y: linearAxis(least, most, 0, true)}
	c.draw("ideal", "a perfect fit", plotter.XYs{{X: c.X.low, Y: c.X.low}, {X: c.X.high, Y: c.X.high}})
	for i, set := range p.Sets {
		class := "small " + []string{"other", "third", "picked"}[i]
		for _, point := range set.Points {
			c.dot(class, point[0], point[1], "", "")
		}
		if len(set.Points) > 0 {
			c.Key = append(c.Key, chartKey{"dot " + class, set.Name})
		}
	}
	return c
}
