package run

import (
	"cmp"
	"errors"
	"os"
	"slices"
	"sync"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/run/rundir"
	"github.com/iris-gp/irisgp/internal/scoring/classification"
)

// A run with several targets, or with classes, has no search of its own. It has a
// part for each formula: an ordinary run, in a folder inside its own. The parts take
// turns, a generation each, under the stop conditions of the whole.

// searches returns the runs that have a search: the parts, or else r itself.
func (r *Run) searches() []*Run {
	if r.Parts != nil {
		return r.Parts
	}
	return []*Run{r}
}

// withParts returns the run of an experiment that is made of some parts.
func withParts(e *experiment.Experiment, task fitness.Task, parts []*Run) *Run {
	return &Run{Wired: &experiment.Wired{Experiment: e, Cases: task}, Parts: parts, baseline: sync.OnceValue(func() classification.Classifier {
		return classification.LogisticRegression(slices.Concat(task.Training, task.Validation), len(e.Spec.Problem.Classes))
	})}
}

// checkParts is [Check] for an experiment with parts. With start_from, each starts from the
// same part of that run.
func checkParts(e *experiment.Experiment, task fitness.Task, workers int) (*Run, error) {
	if err := e.CheckParts(); err != nil {
		return nil, err
	}
	r, parts, start := withParts(e, task, nil), e.Parts(task), &rundir.Dir{Path: e.Spec.StartFrom}
	byPart := len(start.Parts()) == len(parts)
	if start.Path != "" && !byPart && len(parts) > 1 {
		return nil, e.StartFault("this task needs %d formulas, so name the folder of a run that has as many", len(parts))
	}
	for i, part := range parts {
		if start.Path != "" && byPart {
			part.Spec.StartFrom = start.Part(i).Path
		}
		checked, err := wire(part.Experiment, part.Task, workers)
		if err != nil {
			return nil, err
		}
		r.Parts, r.Notes = append(r.Parts, checked), append(r.Notes, checked.Notes...)
	}
	return r, nil
}

func (r *Run) fillParts(d *rundir.Dir) error {
	for i, part := range r.Parts {
		folder := d.Part(i)
		if err := os.MkdirAll(folder.Path, 0o777); err != nil {
			return err
		}
		if err := part.fill(folder); err != nil {
			return err
		}
	}
	return nil
}

// restoreParts reads each part as it was last saved.
func (r *Run) restoreParts(e *experiment.Experiment, task fitness.Task, workers int) error {
	for i := range e.CountParts(task) {
		part := &Run{Dir: r.Dir.Part(i), supplied: r.supplied}
		started, err := part.loadCheckpoint()
		if err != nil {
			return err
		}
		if err := part.restore(started, workers); err != nil {
			return err
		}
		r.Parts, r.Notes = append(r.Parts, part), append(r.Notes, part.Notes...)
	}
	whole := withParts(e, task, r.Parts)
	r.Wired, r.baseline = whole.Wired, whole.baseline
	return nil
}

// openParts is [Run.openHistory] for each part, which it locks.
func (r *Run) openParts() error {
	for i, part := range r.Parts {
		if part.Dir.Path != r.Dir.Part(i).Path { // it was filled in a draft of the folder
			part.Dir = r.Dir.Part(i)
		}
		part.Notes = nil
		err := part.Dir.Lock()
		if err == nil {
			part.Dir.Tidy()
			err = part.openHistory()
		}
		if err != nil {
			return errors.Join(err, closeAll(r.Parts[:i]), r.Dir.Unlock())
		}
		r.Notes = append(r.Notes, part.Notes...)
	}
	return nil
}

func closeAll(runs []*Run) (err error) {
	for _, r := range runs {
		err = errors.Join(err, r.Close())
	}
	return err
}

// isDone reports whether a search has solved its part, and so takes no more turns.
func isDone(s *Run, stop evolve.Stop) bool {
	return evolve.Stop{Solved: stop.Solved}.Reason(s.Search.Progress(), 0) != ""
}

// next returns the search whose turn it is: of those that are not done, the furthest
// behind. If all are done, it is the furthest ahead.
func (r *Run) next() *Run {
	byGenerations := func(a, b *Run) int {
		return cmp.Compare(a.Search.Progress().Generations, b.Search.Progress().Generations)
	}
	stop := r.Stop()
	going := slices.DeleteFunc(slices.Clone(r.searches()), func(s *Run) bool { return isDone(s, stop) })
	if len(going) == 0 {
		return slices.MaxFunc(r.searches(), byGenerations)
	}
	return slices.MinFunc(going, byGenerations)
}

// Progress returns that of the search or of all the parts. A generation counts once every
// part has run it, the error is the worst, and the whole fits once every part does.
func (r *Run) Progress() evolve.Progress {
	if r.Parts == nil {
		return r.Search.Progress()
	}
	whole, fit := evolve.Progress{Generations: r.next().Search.Progress().Generations}, true
	for _, part := range r.Parts {
		p := part.Search.Progress()
		whole.Evaluations += p.Evaluations
		whole.Executions += p.Executions
		whole.Restarts += p.Restarts
		whole.FitAt += p.FitAt
		whole.Best.Size += p.Best.Size
		whole.Best.Steps += p.Best.Steps
		whole.Best.Error = max(whole.Best.Error, p.Best.Error)
		whole.ImprovedIn = max(whole.ImprovedIn, p.ImprovedIn)
		whole.Shrinking = whole.Shrinking || p.Shrinking
		fit = fit && p.FitAt > 0
	}
	if !fit {
		whole.FitAt, whole.Shrinking = 0, false
	}
	return whole
}
