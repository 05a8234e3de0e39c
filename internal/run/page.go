package run

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/input/textfile"
	"github.com/iris-gp/irisgp/internal/report"
	"github.com/iris-gp/irisgp/internal/run/rundir"
)

// Page gathers all that a report shows, from the run as it was last saved.
func (r *Run) Page(ctx context.Context) (*report.Page, error) {
	result, err := r.standing()
	if err != nil {
		return nil, err
	}
	path, err := filepath.Abs(r.Dir.Path)
	if err != nil {
		return nil, err
	}
	text, err := textfile.Read(r.Dir.File(rundir.ExperimentFile))
	if err != nil {
		return nil, err
	}
	evidence, warning := r.evidence(result)
	r.warn(warning)
	p := &report.Page{
		Evidence: evidence,
		Name:     filepath.Base(path), Machine: r.Machine.Info(), Task: report.Cases(r.Cases), Experiment: string(text), Notes: r.Notes,
		Inputs: cmp.Or(strings.Join(r.Spec.Problem.Schema().Names(), ", "), "inputs"), Outputs: strings.Join(r.Spec.Problem.Target, ", "), Expects: r.Expects(),
	}
	if result.Best == nil {
		return p, nil
	}
	p.Halts, err = r.Halts(ctx)
	if err != nil {
		return nil, err
	}
	best, limits := r.Hall()[0].Genome, r.Spec.Limits
	p.Sets = []report.Set{
		r.try(best, "Training", r.Cases.Training, limits.Steps),
		r.try(best, "Validation", r.Cases.Validation, limits.Steps),
		r.try(best, "Test", r.Cases.Test, limits.TestSteps),
	}
	p.Front, err = r.front()
	return p, err
}

// standing returns the stored result if it is that of the checkpoint, and
// otherwise one that has no verdict. It starts no outside scorer.
func (r *Run) standing() (*rundir.Result, error) {
	p, hall := r.Search.Progress(), r.Hall()
	result, err := r.Dir.ReadResult()
	if err != nil || result.Generations != p.Generations {
		result = &rundir.Result{Seed: *r.Spec.Seed, Generations: p.Generations, Evaluations: p.Evaluations, Seconds: seconds(r.checkpoint.Elapsed)}
	}
	switch {
	case len(hall) == 0:
		result.Best = nil
	case r.Expects():
		result.Best, err = r.grade(hall[0])
		return result, err
	case result.Best == nil:
		result.Best = &rundir.Program{TrainError: hall[0].Score.Error, Size: hall[0].Score.Size, Steps: hall[0].Score.Steps}
	}
	return result, nil
}

// front returns the hall of fame, each program with the picks that choose it.
func (r *Run) front() ([]report.Champion, error) {
	hall := r.Hall()
	front := make([]report.Champion, len(hall))
	for i, c := range hall {
		pseudo, err := r.Readable(c.Genome)
		if err != nil {
			return nil, err
		}
		front[i] = report.Champion{Score: c.Score, Missed: c.Missed, Pseudo: string(pseudo)}
	}
	for _, pick := range []string{"best", "smallest", "fastest"} {
		picked, err := r.pick(pick)
		if err != nil {
			return nil, err
		}
		at := slices.IndexFunc(hall, func(c champion) bool { return slices.Equal(c.Genome, picked[0].Genome) })
		front[at].Picks = append(front[at].Picks, pick)
	}
	return front, nil
}
