package report

import (
	"bytes"
	"fmt"
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

const (
	sweepPanelWidth = 3.6 * vg.Inch
	sweepRowPitch   = 0.42 * vg.Inch
	sweepFrame      = 1.1 * vg.Inch // the height of the titles, the axes and the margins
	longestLabel    = 80
)

// PlotSweep draws variants as an SVG picture, a row for each: on the left its
// success rate, and on the right what each success cost.
func PlotSweep(variants []Variant) ([]byte, error) {
	rates := sweepPanel(len(variants), "share of runs solved, with its 95% interval")
	costs := sweepPanel(len(variants), "a dot for each solved run, and a bar at their median")
	var names plot.ConstantTicks
	var namesWidth vg.Length
	least, most := math.Inf(1), 0.0
	for i, v := range variants {
		y, ink := float64(-i), palette[i%len(palette)]
		label := []rune(v.label())
		if len(label) > longestLabel { // variants differ at the end
			label = append([]rune("…"), label[len(label)-longestLabel:]...)
		}
		names = append(names, plot.Tick{Value: y, Label: fmt.Sprintf("%s  (%d/%d)", string(label), v.Solved, v.Finished)})
		namesWidth = max(namesWidth, rates.Y.Tick.Label.Width(names[i].Label))
		if v.SuccessRate != nil {
			rates.Add(stroke(ink, v.Interval[0], y, v.Interval[1], y), dots(ink, 4, plotter.XYs{{X: *v.SuccessRate, Y: y}}))
		}
		var solved plotter.XYs
		for k, run := range v.Runs {
			if run.SolvedAt != nil {
				x := math.Log10(float64(max(run.SolvedAt.Evaluations, 1)))
				least, most = min(least, x), max(most, x)
				solved = append(solved, plotter.XY{X: x, Y: y + 0.09*float64((2*k+2)%5-2)}) // spread, so that ties show
			}
		}
		if v.MedianEvaluations != nil {
			x, pale := math.Log10(max(*v.MedianEvaluations, 1)), ink
			pale.A = 140
			costs.Add(dots(pale, 2.5, solved), stroke(ink, x, y-0.33, x, y+0.33))
		}
	}
	rates.Y.Tick.Marker, rates.X.Min, rates.X.Max = names, -0.03, 1.03
	var shares plot.ConstantTicks
	for percent := 0; percent <= 100; percent += 25 {
		shares = append(shares, plot.Tick{Value: float64(percent) / 100, Label: fmt.Sprint(percent, "%")})
	}
	rates.X.Tick.Marker = shares
	if least > most {
		costs.X.Label.Text, least, most = "no run was solved", 3.5, 5.5
	}
	costs.X.Min, costs.X.Max = math.Floor(least)-0.05, math.Floor(most)+1.05
	costs.X.Tick.Marker = decades(int(least), int(most)+1)

	canvas := vgsvg.New(namesWidth+2*sweepPanelWidth+4*margin, sweepFrame+sweepRowPitch*vg.Length(len(variants)))
	page := draw.New(canvas)
	page.SetColor(color.White)
	page.Fill(page.Path())
	page = draw.Crop(page, margin, -margin, margin, -margin)
	drawTitled(draw.Crop(page, 0, -sweepPanelWidth-2*margin, 0, 0), rates, "Success rate")
	drawTitled(draw.Crop(page, page.Size().X-sweepPanelWidth, 0, 0, 0), costs, "Evaluations to success")
	var picture bytes.Buffer
	_, err := canvas.WriteTo(&picture)
	return bytes.ReplaceAll(picture.Bytes(), []byte("Liberation Sans"), []byte("Liberation Sans,Arial,Helvetica,sans-serif")), err
}

// drawTitled centres the title over the data; the library would count the names in.
func drawTitled(area draw.Canvas, p *plot.Plot, title string) {
	below := draw.Crop(area, 0, 0, 0, -1.5*margin)
	data := p.DataCanvas(below)
	area.FillText(p.Title.TextStyle, vg.Point{X: data.Center().X, Y: area.Max.Y}, title)
	p.Draw(below)
}

// sweepPanel returns an empty plot whose rows lie at 0, -1, -2 and so on.
func sweepPanel(rows int, label string) *plot.Plot {
	p := plot.New()
	p.X.Label.Text = label
	sans(&p.Title.TextStyle, 11)
	sans(&p.X.Label.TextStyle, 9)
	sans(&p.X.Tick.Label, 9)
	sans(&p.Y.Tick.Label, 10)
	p.Y.Min, p.Y.Max, p.Y.Tick.Marker = 0.5-float64(rows), 0.5, plot.ConstantTicks{}
	p.Y.Color, p.Y.Tick.Color = color.Transparent, color.Transparent
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{230}, nil
	p.Add(grid)
	return p
}

// decades marks an axis of logarithms, from one power of ten to another.
func decades(from, to int) (ticks plot.ConstantTicks) {
	for power := from; power <= to; power++ {
		label := fmt.Sprintf("1e%d", power)
		if power < 12 {
			label = fmt.Sprint(math.Pow10(power%3), []string{"", "k", "M", "G"}[power/3])
		}
		ticks = append(ticks, plot.Tick{Value: float64(power), Label: label})
		for factor := 2.0; factor < 10 && power < to; factor++ {
			ticks = append(ticks, plot.Tick{Value: float64(power) + math.Log10(factor)})
		}
	}
	return ticks
}

func stroke(ink color.NRGBA, x0, y0, x1, y1 float64) *plotter.Line {
	return &plotter.Line{XYs: plotter.XYs{{X: x0, Y: y0}, {X: x1, Y: y1}}, LineStyle: draw.LineStyle{Color: ink, Width: 2}}
}

func dots(ink color.NRGBA, radius vg.Length, at plotter.XYs) *plotter.Scatter {
	return &plotter.Scatter{XYs: at, GlyphStyle: draw.GlyphStyle{Color: ink, Radius: radius, Shape: draw.CircleGlyph{}}}
}
