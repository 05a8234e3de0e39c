package report

import (
	"math"
	"slices"

	"gonum.org/v1/plot/plotter"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/scoring/classification"
)

// A Champion is a program of the hall of fame.
type Champion struct {
	evolve.Score
	// Number is its place along the front, from 1.
	Number int
	// Missed counts the validation cases that it fails.
	Missed int
	Pseudo string
	// Picks lists the words of --pick that export it.
	Picks []string
}

// IsBest reports whether it is the program that the run reports.
func (c Champion) IsBest() bool { return slices.Contains(c.Picks, "best") }

// A Front is a hall of fame, in the order of its numbers.
type Front []Champion

// A Fit is how the best program of a regression meets the rows.
type Fit struct {
	Target, Metric string
	// LogOdds says that the target is 0 or 1, and that the program gives the log-odds of a 1.
	LogOdds bool
	// Input names the only input that the program uses, if there is just one. Curve
	// then follows the program along it.
	Input string
	Curve []Point
	// Sets has some of the training, validation and test rows.
	Sets  [3][]Point
	Front Front
}

// A Point is a row. Predicted is NaN where the program halts.
type Point struct{ Input, Actual, Predicted float64 }

// A diagram is a figure, for the page and the plot to draw each in its own way.
type diagram struct {
	title, xLabel, yLabel string
	// errors says that it has errors upward, which may need a logarithmic scale, against a count.
	errors bool
	layers []layer
}

// A layer is some dots, or a line.
type layer struct {
	ink    ink
	label  string
	points plotter.XYs
}

// An ink is a kind of mark.
type ink int

const (
	trainingDots ink = iota
	validationDots
	testDots
	frontDots
	bestDot
	formulaLine
	guideLine
)

func (i ink) isLine() bool { return i >= formulaLine }

var setNames = [3]string{"training", "validation", "test"}

// diagrams returns those of the rows, but not that of the front.
func (f *Fit) diagrams() (list []diagram) {
	var actual []float64
	for _, p := range slices.Concat(f.Sets[:]...) {
		actual = append(actual, p.Actual)
	}
	low, high := slices.Min(actual), slices.Max(actual)
	// One wild value must not flatten the rest, so it is drawn at the edge.
	slack := (high - low) / 2
	shown := func(y float64) float64 { return min(max(y, low-slack), high+slack) }
	yLabel := f.Target
	if f.LogOdds {
		shown, yLabel = classification.Logistic, "probability"
	}
	if f.Input != "" {
		d := diagram{title: "The formula through the data", xLabel: f.Input, yLabel: yLabel, layers: f.dots(func(p Point) (x, y float64) { return p.Input, p.Actual })}
		d.layers = append(d.layers, f.curve(shown)...)
		list = append(list, d)
	}
	if f.LogOdds && list == nil {
		return []diagram{f.logOddsDiagram()}
	} else if f.LogOdds {
		return list
	}
	against := diagram{title: "Predicted against actual", xLabel: "actual " + f.Target, yLabel: "predicted"}
	against.layers = append(f.dots(func(p Point) (x, y float64) { return p.Actual, shown(p.Predicted) }),
		layer{guideLine, "a perfect fit", plotter.XYs{{X: low, Y: low}, {X: high, Y: high}}})
	residuals := diagram{title: "Residuals", xLabel: "predicted " + f.Target, yLabel: "actual − predicted"}
	if f.Input != "" {
		residuals.xLabel = f.Input
	}
	residuals.layers = f.dots(func(p Point) (x, y float64) {
		if f.Input != "" {
			return p.Input, p.Actual - shown(p.Predicted)
		}
		return shown(p.Predicted), p.Actual - shown(p.Predicted)
	})
	left, right, _, _ := residuals.bounds()
	residuals.layers = append(residuals.layers, layer{guideLine, "", plotter.XYs{{X: left}, {X: right}}})
	return append(list, against, residuals)
}

// dots returns a layer for each set that has rows, without those that have no place.
func (f *Fit) dots(place func(Point) (x, y float64)) (layers []layer) {
	for set, points := range f.Sets {
		l := layer{ink: ink(set), label: setNames[set]}
		for _, p := range points {
			if x, y := place(p); !math.IsNaN(x + y) {
				l.points = append(l.points, plotter.XY{X: x, Y: y})
			}
		}
		if l.points != nil {
			layers = append(layers, l)
		}
	}
	return layers
}

// curve returns the formula as lines, which break off where it gives no number.
func (f *Fit) curve(shown func(float64) float64) (layers []layer) {
	broken, label := true, "formula"
	for _, p := range f.Curve {
		if math.IsNaN(p.Predicted) {
			broken = true
			continue
		}
		if broken {
			layers, broken, label = append(layers, layer{ink: formulaLine, label: label}), false, ""
		}
		last := &layers[len(layers)-1]
		last.points = append(last.points, plotter.XY{X: p.Input, Y: shown(p.Predicted)})
	}
	return layers
}

// logOddsDiagram shows how well the formula parts the rows of a class from the rest.
func (f *Fit) logOddsDiagram() diagram {
	const widest = 12 // log-odds beyond this are certainty
	d := diagram{title: "Class against log-odds", xLabel: f.Target, yLabel: "1 in the class, 0 outside"}
	d.layers = f.dots(func(p Point) (x, y float64) { return min(max(p.Predicted, -widest), widest), p.Actual })
	for i := range d.layers { // so that one set does not hide another
		for k := range d.layers[i].points {
			d.layers[i].points[k].Y += (0.5 - d.layers[i].points[k].Y) * 0.08 * float64(d.layers[i].ink)
		}
	}
	left, right, _, _ := d.bounds()
	line := layer{ink: formulaLine, label: "probability"}
	for i := range 101 {
		x := left + (right-left)*float64(i)/100
		line.points = append(line.points, plotter.XY{X: x, Y: classification.Logistic(x)})
	}
	d.layers = append(d.layers, line)
	return d
}

// frontDiagram shows the error of each program against its size.
func (f *Fit) frontDiagram() diagram {
	others, best := layer{ink: frontDots, label: "the front"}, layer{ink: bestDot, label: "best program"}
	for _, c := range f.Front {
		others.points = append(others.points, plotter.XY{X: float64(c.Size), Y: c.Error})
		if c.IsBest() {
			best.points = others.points[len(others.points)-1:]
		}
	}
	return diagram{title: "Error against size", xLabel: "size", yLabel: "training error (" + f.Metric + ")", errors: true, layers: []layer{others, best}}
}

// bounds returns those of all the points, or of the origin if there are none.
func (d *diagram) bounds() (left, right, bottom, top float64) {
	var all plotter.XYs
	for _, l := range d.layers {
		all = append(all, l.points...)
	}
	if all == nil {
		return 0, 0, 0, 0
	}
	return plotter.XYRange(all)
}

// axes returns round ones that hold all the points. The second runs downward, as on a page.
func (d *diagram) axes() (x, y axis) {
	left, right, bottom, top := d.bounds()
	if d.errors {
		return linearAxis(0, right, 1, false), errorAxis(heights(d.layers[0].points), frontSpan)
	}
	return linearAxis(left, right, 0, false), linearAxis(bottom, top, 0, true)
}
