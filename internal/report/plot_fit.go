package report

import (
	"image/color"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/iris-gp/irisgp/internal/input/fault"
)

const (
	diagramTall = 2.9 * vg.Inch
	// mostPlotted is the most formulas whose fits a plot shows. The page has them all.
	mostPlotted = 6
)

// diagramRows lays out the diagrams of some fits, two to a row. Each fit begins a row.
func diagramRows(fits []*Fit) (rows [][]diagram) {
	for _, f := range fits[:min(len(fits), mostPlotted)] {
		diagrams := append(f.diagrams(), f.frontDiagram())
		for i := 0; len(fits) > 1 && i < len(diagrams); i++ {
			diagrams[i].title = shortened(f.Target, 24) + ": " + strings.ToLower(diagrams[i].title)
		}
		rows = slices.AppendSeq(rows, slices.Chunk(diagrams, 2))
	}
	return rows
}

// drawDiagrams draws rows of them from the top of a page.
func drawDiagrams(page draw.Canvas, rows [][]diagram) {
	for i, row := range rows {
		for k, d := range row {
			area, wide := page, page.Size().X/vg.Length(len(row))
			area.Max.Y -= diagramTall * vg.Length(i)
			area.Min.Y = area.Max.Y - diagramTall + 1.5*margin
			area.Min.X += wide * vg.Length(k)
			area.Max.X = area.Min.X + wide - margin*vg.Length(len(row)-1-k)
			d.draw(area)
		}
	}
}

// inks has the colour of each, as on the page.
var inks = [...]color.NRGBA{
	trainingDots: palette[0], validationDots: palette[2], testDots: palette[1], frontDots: palette[0], bestDot: palette[1],
	formulaLine: palette[6], guideLine: {130, 130, 130, 255},
}

// draw places the points by the page's axes, so that both have the same scales and ticks.
func (d *diagram) draw(area draw.Canvas) {
	p := plot.New()
	x, y := d.axes()
	y.downward = false
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = plotLabel(d.title), plotLabel(d.xLabel), plotLabel(d.yLabel)
	p.Title.Padding, p.BackgroundColor = legendPitch+2, nil // the key lies below the title
	sans(&p.Title.TextStyle, 11)
	for plotted, scale := range map[*plot.Axis]axis{&p.X: x, &p.Y: y} {
		sans(&plotted.Label.TextStyle, 10)
		sans(&plotted.Tick.Label, 9)
		var ticks plot.ConstantTicks
		for _, tick := range scale.Ticks {
			ticks = append(ticks, plot.Tick{Value: scale.at(tick.value), Label: tick.Label})
		}
		plotted.Tick.Marker, plotted.Min, plotted.Max = ticks, 0, 100
	}
	p.Add(paleGrid())
	left := area.Min.X + 3*margin
	for _, l := range d.layers {
		placed := make(plotter.XYs, len(l.points))
		for i, point := range l.points {
			placed[i] = plotter.XY{X: x.at(point.X), Y: y.at(point.Y)}
		}
		mark := l.ink.mark(placed)
		p.Add(mark)
		if l.label != "" {
			key := plot.NewLegend()
			sans(&key.TextStyle, 8)
			key.Top, key.Left, key.ThumbnailWidth = true, true, 10
			key.Add(l.label, mark)
			key.Draw(draw.Crop(area, left-area.Min.X, 0, 0, -legendPitch))
			left += key.TextStyle.Width(l.label) + 18
		}
	}
	p.Draw(area)
}

func plotLabel(text string) string { return fault.Printable(shortened(text, 54)) }

// A mark is a layer that can be plotted, and shown in a key.
type mark interface {
	plot.Plotter
	plot.Thumbnailer
}

func (i ink) mark(points plotter.XYs) mark {
	colour := inks[i]
	switch i {
	case formulaLine:
		return &plotter.Line{XYs: points, LineStyle: draw.LineStyle{Color: colour, Width: 1.2}}
	case guideLine:
		return &plotter.Line{XYs: points, LineStyle: typicalStyle(colour)}
	case frontDots:
		return dots(colour, 2.5, points)
	case bestDot:
		return dots(colour, 4, points)
	default:
		colour.A = 170
		return dots(colour, 1.8, points)
	}
}
