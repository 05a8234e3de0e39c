package irisgp

import (
	"context"
	"slices"

	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/report"
	"github.com/iris-gp/irisgp/internal/run"
)

// Report returns the run as one web page, which loads nothing.
func (r *Run) Report(ctx context.Context) ([]byte, error) {
	page, err := r.saved.Page(ctx)
	if err != nil {
		return nil, err
	}
	return page.HTML()
}

// Plot draws the run's error, size and steps over the generations, and a regression's
// fit. The format is "svg", "png" or "pdf".
func (r *Run) Plot(format string) ([]byte, error) { return r.config.plot(format, []string{r.Dir()}) }

// Plot is [Run.Plot] for the runs in some folders, each in its own colour. It needs only their histories.
func Plot(format string, dirs []string, options ...Option) ([]byte, error) {
	c, err := configure(options)
	if err != nil {
		return nil, err
	}
	return c.plot(format, dirs)
}

func (c *config) plot(format string, dirs []string) ([]byte, error) {
	switch {
	case !slices.Contains(report.PlotFormats, format):
		return nil, fault.At("", "%s", fault.Unknown("format of a plot", format, report.PlotFormats))
	case len(dirs) == 0:
		return nil, fault.At("", "there is no run to plot")
	}
	p, err := run.ReadPlot(c.supplied, dirs)
	if err != nil {
		return nil, err
	}
	c.note(p.Notes...)
	return report.Plot(p.Curves, format, p.Fits...)
}
