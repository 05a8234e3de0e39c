package run

import (
	"fmt"
	"path/filepath"

	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/report"
	"github.com/iris-gp/irisgp/internal/run/rundir"
)

// A Plot is what [report.Plot] draws of some runs.
type Plot struct {
	Curves []report.Curves
	// Fits and Folder are those of a single run.
	Fits   []*report.Fit
	Folder string
	Notes  []string
}

// ReadPlot reads the histories of the named runs and, if that is one regression, its fit.
func ReadPlot(supplied experiment.Supplied, names []string) (*Plot, error) {
	p := new(Plot)
	for _, name := range names {
		d, err := rundir.Open(name)
		if err != nil {
			return nil, err
		}
		if err := p.addCurves(d); err != nil {
			return nil, err
		}
		if len(names) == 1 {
			p.Folder = d.Path
		}
	}
	if p.Folder == "" {
		return p, nil
	}
	r, err := OpenWith(supplied, p.Folder)
	if err != nil {
		p.Notes = append(p.Notes, "only the history is drawn: "+err.Error())
	} else {
		p.addFits(r)
	}
	return p, nil
}

// addCurves adds the history of a run, or those of its parts.
func (p *Plot) addCurves(d *rundir.Dir) error {
	parts := d.Parts()
	if parts == nil {
		return p.addHistory(d, filepath.Base(d.Path))
	}
	for i, part := range parts {
		if err := p.addHistory(part, fmt.Sprint(filepath.Base(d.Path), ", formula ", i+1)); err != nil {
			return err
		}
	}
	return nil
}

func (p *Plot) addHistory(d *rundir.Dir, name string) error {
	rows, warning, err := d.ReadHistory()
	switch {
	case err != nil:
		return err
	case len(rows) == 0 && warning != "":
		return fault.At(d.File(rundir.HistoryFile), "no line is a row of a history, so there is nothing to plot")
	case len(rows) == 0:
		return fmt.Errorf("%s has no generation to plot yet", d.Path)
	case warning != "":
		p.Notes = append(p.Notes, warning)
	}
	p.Curves = append(p.Curves, report.Curves{Name: name, Rows: rows, PerTick: experiment.PosesEpisodes(d.File(rundir.ExperimentFile))})
	return nil
}

// addFits adds those of the only run, and calls the curves of its parts after their formulas.
func (p *Plot) addFits(r *Run) {
	for i, s := range r.searches() {
		if fit := s.fit(); fit != nil {
			p.Fits = append(p.Fits, fit)
		}
		if r.Parts != nil && i < len(p.Curves) {
			p.Curves[i].Name = s.Spec.Problem.Target[0]
		}
	}
}

// plot draws the run, unless nothing of its history can be read.
func (r *Run) plot() ([]byte, error) {
	p := new(Plot)
	_ = p.addCurves(r.Dir) // a history that is damaged or gone must not cost the result
	if len(p.Curves) < len(r.searches()) {
		return nil, nil
	}
	p.addFits(r)
	return report.Plot(p.Curves, "svg", p.Fits...)
}
