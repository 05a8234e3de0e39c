package report

import (
	"bytes"
	"fmt"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/run/rundir"
)

// Curves is the history of one run, which has at least one row.
type Curves struct {
	Name string
	Rows []rundir.Row
	// PerTick says that the run plays episodes, whose steps are those of one tick.
	PerTick bool
}

// PlotFormats lists the formats of [Plot].
var PlotFormats = []string{"svg", "png", "pdf"}

const (
	plotWidth   = 8 * vg.Inch
	panelsTall  = 6.5 * vg.Inch
	margin      = 4 * vg.Millimeter
	legendPitch = 14 * vg.Length(1)
	maxPoints   = 400 // of a curve; a longer history is averaged
)

// palette is Okabe and Ito's, which stays distinct under colour blindness.
var palette = []color.NRGBA{
	{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}, {204, 121, 167, 255},
	{230, 159, 0, 255}, {86, 180, 233, 255}, {0, 0, 0, 255},
}

// A panel is one objective's plot.
type panel struct {
	label         string
	share         float64 // of the height
	best, typical rundir.Column
}

var panels = []panel{
	{"error", 0.46, rundir.BestError, rundir.MedianError},
	{"size", 0.25, rundir.BestSize, rundir.MeanSize},
	{"steps", 0.29, rundir.BestSteps, rundir.MeanSteps},
}

// Plot draws the error, size and steps of some runs, each in its own colour. Above
// them it draws any fits.
func Plot(runs []Curves, format string, fits ...*Fit) ([]byte, error) {
	plots := make([]*plot.Plot, len(panels))
	for i, panel := range panels {
		var err error
		plots[i], err = panel.plot(runs)
		if err != nil {
			return nil, err
		}
	}
	steps := plots[len(plots)-1]
	steps.X.Label.Text = "generation"
	steps.Y.Label.Text += " per " + unitOfSteps(runs)
	head := legendPitch*vg.Length(max(len(runs), 3)) + margin
	rows := diagramRows(fits)
	above := diagramTall * vg.Length(len(rows))
	var canvas vg.CanvasWriterTo
	switch height := above + panelsTall + head + 2*margin; format {
	case "png":
		canvas = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(plotWidth, height), vgimg.UseDPI(120))}
	case "pdf":
		canvas = pdfCanvas{vgpdf.New(plotWidth, height)}
	default:
		canvas = vgsvg.New(plotWidth, height)
	}
	page := draw.New(canvas)
	page.SetColor(color.White)
	page.Fill(page.Path())
	page = draw.Crop(page, margin, -2*margin, margin, -margin)
	drawDiagrams(page, rows)
	page = draw.Crop(page, 0, 0, 0, -above)
	drawKey(page, runs)
	drawPanels(draw.Crop(page, 0, 0, 0, -head), plots)
	var picture bytes.Buffer
	_, err := canvas.WriteTo(&picture)
	if format == "svg" { // it names its font, which a viewer may lack
		return bytes.ReplaceAll(picture.Bytes(), []byte("Liberation Sans"), []byte("Liberation Sans,Arial,Helvetica,sans-serif")), err
	}
	return picture.Bytes(), err
}

// unitOfSteps names what the steps of some runs are spent on.
func unitOfSteps(runs []Curves) string {
	switch {
	case slices.ContainsFunc(runs, func(c Curves) bool { return c.PerTick != runs[0].PerTick }):
		return "case or tick"
	case len(runs) > 0 && runs[0].PerTick:
		return "tick"
	default:
		return "case"
	}
}

// A pdfCanvas keeps translucent colours from turning grey: the library takes
// their components to be unmultiplied by alpha.
type pdfCanvas struct{ *vgpdf.Canvas }

func (c pdfCanvas) SetColor(ink color.Color) {
	if straight, ok := ink.(color.NRGBA); ok {
		ink = color.RGBA(straight)
	}
	c.Canvas.SetColor(ink)
}

// drawPanels stacks the plots, with their data areas lined up.
func drawPanels(page draw.Canvas, plots []*plot.Plot) {
	areas := make([]draw.Canvas, len(plots))
	top, left, right := page.Max.Y, page.Min.X, page.Max.X
	for i, p := range plots {
		areas[i] = page
		areas[i].Max.Y, top = top-margin/2, top-page.Size().Y*vg.Length(panels[i].share)
		areas[i].Min.Y = top
		data := p.DataCanvas(areas[i])
		left, right = max(left, data.Min.X), min(right, data.Max.X)
	}
	for i, p := range plots {
		data := p.DataCanvas(areas[i])
		p.Draw(draw.Crop(areas[i], left-data.Min.X, right-data.Max.X, 0, 0))
	}
}

func sans(style *text.Style, size vg.Length) {
	style.Font = font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
}

func paleGrid() *plotter.Grid {
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{230}, color.Gray{230}
	return grid
}

func bestStyle(c color.NRGBA) draw.LineStyle { return draw.LineStyle{Color: c, Width: 2} }

func typicalStyle(c color.NRGBA) draw.LineStyle {
	return draw.LineStyle{Color: c, Width: 0.8, Dashes: []vg.Length{3, 1.5}}
}

func band(c color.NRGBA, outline plotter.XYs) *plotter.Polygon {
	c.A = 45
	return &plotter.Polygon{XYs: []plotter.XYs{outline}, Color: c, LineStyle: draw.LineStyle{Color: color.Transparent}}
}

// drawKey names the runs at the top left, and the kinds of line beside them.
func drawKey(page draw.Canvas, runs []Curves) {
	names, kinds := plot.NewLegend(), plot.NewLegend()
	ink := color.NRGBA{90, 90, 90, 255}
	if len(runs) == 1 {
		ink = palette[0]
	}
	for i, run := range runs {
		names.Add(fmt.Sprintf("%.44s", fault.Printable(run.Name)), &plotter.Line{LineStyle: bestStyle(palette[i%len(palette)])})
	}
	kinds.Add("program of the lowest error so far", &plotter.Line{LineStyle: bestStyle(ink)})
	kinds.Add("generation: median error, mean size and steps", &plotter.Line{LineStyle: typicalStyle(ink)})
	kinds.Add("generation: quartiles of error", band(ink, nil))
	for i, legend := range []*plot.Legend{&names, &kinds} {
		sans(&legend.TextStyle, 10)
		legend.Top, legend.Left, legend.Padding = true, true, 2
		legend.Draw(draw.Crop(page, vg.Length(i)*page.Size().X/2, 0, 0, 0))
	}
}

func (pn panel) plot(runs []Curves) (*plot.Plot, error) {
	p := plot.New()
	p.Y.Label.Text = pn.label
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		sans(&axis.Label.TextStyle, 11)
		sans(&axis.Tick.Label, 9)
		axis.Tick.Marker = roundTicks{whole: axis == &p.X}
	}
	p.Add(paleGrid())
	for i, run := range runs {
		ink := palette[i%len(palette)]
		if upper := averaged(run.Rows, rundir.UpperError); pn.best == rundir.BestError && len(upper) > 1 {
			slices.Reverse(upper)
			p.Add(band(ink, append(averaged(run.Rows, rundir.LowerError), upper...)))
		}
		best := changes(run.Rows, pn.best)
		end, err := plotter.NewScatter(best[len(best)-1:])
		if err != nil {
			return nil, err
		}
		end.GlyphStyle = draw.GlyphStyle{Color: ink, Radius: 2.5, Shape: draw.CircleGlyph{}}
		if typical := averaged(run.Rows, pn.typical); len(typical) > 0 {
			p.Add(&plotter.Line{XYs: typical, LineStyle: typicalStyle(ink)})
		}
		p.Add(&plotter.Line{XYs: best, LineStyle: bestStyle(ink), StepStyle: plotter.PostStep}, end)
	}
	p.X.Min, p.Y.Min, p.Y.Max = 0, 0, p.Y.Max*1.05
	if p.Y.Max <= 0 {
		p.Y.Max = 1
	}
	return p, nil
}

// averaged returns a column over the generations, in at most maxPoints means.
func averaged(rows []rundir.Row, column rundir.Column) (points plotter.XYs) {
	for part := range slices.Chunk(rows, (len(rows)+maxPoints-1)/maxPoints) {
		var sum plotter.XY
		n := 0.0
		for _, row := range part {
			if !math.IsNaN(row[column]) {
				sum, n = plotter.XY{X: sum.X + row[rundir.Generation], Y: sum.Y + row[column]}, n+1
			}
		}
		if n > 0 {
			points = append(points, plotter.XY{X: sum.X / n, Y: sum.Y / n})
		}
	}
	return points
}

// changes returns the first and last value of a column, and each change between.
func changes(rows []rundir.Row, column rundir.Column) (points plotter.XYs) {
	for i, row := range rows {
		if i == 0 || i == len(rows)-1 || row[column] != rows[i-1][column] {
			points = append(points, plotter.XY{X: row[rundir.Generation], Y: row[column]})
		}
	}
	return points
}
