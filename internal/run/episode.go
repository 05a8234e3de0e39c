package run

import (
	"context"
	"errors"
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/report"
	"github.com/iris-gp/irisgp/internal/scoring/episode"
	"github.com/iris-gp/irisgp/interp"
)

// Describe says in a line what the task is made of.
func (r *Run) Describe() string {
	if r.Spec.Problem.IsEpisode() {
		return report.Episodes(r.Rules())
	}
	return report.Cases(r.Cases)
}

// starts returns those of an episode. Any other task has none.
func (r *Run) starts() episode.Starts {
	if !r.Spec.Problem.IsEpisode() {
		return episode.Starts{}
	}
	return r.Rules().Starts
}

func (r *Run) playBest(ctx context.Context) (*episode.Record, error) {
	return r.Problem.(*episode.Problem).Record(ctx, r.Hall()[0].Genome, r.Spec.Limits.TestSteps)
}

// storeEpisode records how the best program plays, if it has a world, unless ctx ends first.
func (r *Run) storeEpisode(ctx context.Context) error {
	if !r.Spec.Problem.IsEpisode() || len(r.Hall()) == 0 {
		return nil
	}
	record, err := begin(func() (*episode.Record, error) { return r.playBest(ctx) })(ctx)
	switch {
	case errors.Is(err, context.Canceled):
		return nil
	case err != nil || record == nil:
		return err
	}
	return r.Dir.SaveEpisode(record, r.Progress().Generations)
}

// record returns how the best program plays: as it was stored, or else in a world of this
// process. It starts no scorer, so it may give nil.
func (r *Run) record(ctx context.Context) (*episode.Record, error) {
	record, err := r.Dir.LoadEpisode(r.Rules(), r.Progress().Generations)
	if err != nil {
		r.warn(err.Error() + "; `evolve resume` writes the file again")
	}
	if record == nil && r.HasLocalWorld() {
		return r.playBest(ctx)
	}
	return record, nil
}

// episodePage gathers what a report shows of the best program in its world.
func (r *Run) episodePage(ctx context.Context) (*report.Episode, error) {
	record, err := r.record(ctx)
	return &report.Episode{Record: record, Rules: r.Rules(), World: r.Spec.Problem.World, Setup: r.Setup()}, err
}

// examples returns the cases that an export is checked on. For a world, those are the calls
// of the first ticks and of one whole episode, with whatever the given program answers.
func (r *Run) examples(machine interp.Runner) (fitness.Task, error) {
	if !r.Spec.Problem.IsEpisode() {
		return r.Cases, nil
	}
	task := r.Cases
	calls := slices.Concat(task.Training, task.Validation, task.Test)
	record, err := r.record(context.Background())
	if record != nil {
		calls = append(calls, record.Calls...)
	}
	for i, c := range calls {
		out, outcome := machine.Run(c.In, interp.Limits{Steps: r.Spec.Limits.TestSteps})
		if outcome.Kind == interp.Done {
			calls[i].Out = slices.Clone(out)
		}
	}
	task.Training, task.Validation, task.Test = calls, nil, nil
	return task, err
}
