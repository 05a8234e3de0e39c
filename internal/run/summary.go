package run

import (
	"context"

	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/report"
	"github.com/iris-gp/irisgp/internal/run/rundir"
)

// Summary gathers what is said of a run that has just stopped. The result stands even
// if the advice cannot be had; a note then says why.
func (r *Run) Summary(ctx context.Context, result *rundir.Result) (s *report.Summary, notes []string, _ error) {
	s = &report.Summary{Result: result, Machine: r.Info(), Dir: r.Dir.Path, Starts: r.starts()}
	if result.Best == nil {
		return s, nil, nil
	}
	best, err := r.Best()
	if err != nil {
		return nil, nil, err
	}
	pseudo, err := best.Readable()
	if err != nil {
		return nil, nil, err
	}
	s.Pseudo, s.Renamings = string(pseudo), r.renamings()
	if result.Start != nil {
		s.Before, err = r.before()
		return s, nil, err
	}
	for _, search := range r.searches() {
		if !search.Spec.IsFormula() {
			break
		}
		front, err := search.front()
		if err != nil {
			return nil, nil, err
		}
		s.Fronts = append(s.Fronts, front)
	}
	s.Advice, err = r.Advice(ctx, result)
	if err != nil {
		notes = []string{"there is no advice on this run: " + err.Error()}
	}
	return s, notes, nil
}

// renamings returns the columns that the run's formulas call by other names.
func (r *Run) renamings() []experiment.Renaming {
	if !r.Spec.IsFormula() {
		return nil
	}
	return r.Spec.Problem.Renamings()
}
