package run

import (
	"cmp"
	"context"
	"path/filepath"
	"strings"

	"github.com/iris-gp/irisgp/internal/input/textfile"
	"github.com/iris-gp/irisgp/internal/report"
	"github.com/iris-gp/irisgp/internal/run/rundir"
)

// Page gathers all that a report shows, from the run as it was last saved.
func (r *Run) Page(ctx context.Context) (*report.Page, error) {
	result, err := r.Standing()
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
	p := &report.Page{
		Name: filepath.Base(path), Result: result, Spec: &r.Spec, Machine: r.Info(), Task: r.Describe(),
		Experiment: string(text), Renamings: r.renamings(), Starts: r.starts(),
	}
	for i, s := range r.searches() {
		own := *result
		if r.Parts != nil && result.Best != nil {
			own.Best = result.Best.Formulas[i].Program
		}
		search, warning, err := s.searchPage(&own)
		if err != nil {
			return nil, err
		}
		r.warn(warning)
		p.Searches = append(p.Searches, search)
	}
	if r.Spec.Problem.IsEpisode() && result.Best != nil {
		p.Episode, err = r.episodePage(ctx)
		if err != nil {
			return nil, err
		}
	}
	p.Notes = r.Notes
	if result.Best == nil {
		return p, nil
	}
	if result.Start != nil {
		summary, _, err := r.Summary(ctx, result)
		if err != nil {
			return nil, err
		}
		p.Comparison = summary.Comparison()
	}
	if r.Parts == nil {
		p.Searches[0].Halts, err = r.Halts(ctx)
		p.Advice = p.Searches[0].Advice()
	} else {
		p.Advice = r.adviceOnParts(result)
	}
	for _, search := range p.Searches {
		p.Pseudo += search.Best().Pseudo
	}
	return p, err
}

// searchPage gathers what a report shows of a search. The warning says if that lacks some of the history.
func (r *Run) searchPage(result *rundir.Result) (s *report.Search, warning string, err error) {
	s = &report.Search{
		Machine: r.Info(), Expects: r.Expects(),
		Inputs: cmp.Or(strings.Join(r.Spec.Problem.Schema().Names(), ", "), "inputs"), Outputs: strings.Join(r.Spec.Problem.Target, ", "),
	}
	s.Evidence, warning = r.evidence(result)
	s.Operators = r.Dir.ReadOperators()
	if result.Best == nil {
		return s, warning, nil
	}
	best, limits := r.Hall()[0].Genome, r.Spec.Limits
	if !r.Spec.Problem.IsEpisode() {
		s.Sets = []report.Set{
			r.try(best, "Training", r.Cases.Training, limits.Steps),
			r.try(best, "Validation", r.Cases.Validation, limits.Steps),
			r.try(best, "Test", r.Cases.Test, limits.TestSteps),
		}
	}
	s.Fit = r.fit()
	s.Ancestry, err = r.ancestry(0, r.Hall()[0])
	if err != nil {
		return nil, warning, err
	}
	s.Front, err = r.front()
	return s, warning, err
}

// Standing returns the stored result if it is that of the checkpoint, and
// otherwise one that has no verdict. It starts no outside scorer.
func (r *Run) Standing() (*rundir.Result, error) {
	p := r.Progress()
	result, err := r.Dir.ReadResult()
	if err != nil || result.Generations != p.Generations {
		result = r.totals("")
	}
	switch best, _ := r.Best(); { // there is none before the first generation
	case best == nil:
		result.Best = nil
	case r.searches()[0].Expects() || r.HasLocalWorld():
		result.Best, err = best.Grade()
		if err == nil && r.original != nil {
			result.Start, err = r.compareWithOriginal(best.champions[0], true)
		}
		return result, err
	case result.Best == nil:
		score := best.champions[0].Score
		result.Best = &rundir.Program{TrainError: score.Error, Size: score.Size, Steps: score.Steps}
	}
	return result, nil
}

// scores returns the hall of fame by its numbers, each program with the picks that choose it.
func (r *Run) scores() report.Front {
	hall := r.numbered()
	front := make(report.Front, len(hall))
	for i, c := range hall {
		front[i] = report.Champion{Score: c.Score, Number: i + 1, Missed: c.Missed}
	}
	picks := []string{"best", "smallest", "fastest"}
	if r.Spec.IsFormula() { // on whose front those are one
		picks = picks[:1]
	}
	for _, pick := range picks {
		picked, _ := r.champions(pick) // these fail only on an empty hall
		for _, c := range picked {
			at := placeOf(hall, c)
			front[at].Picks = append(front[at].Picks, pick)
		}
	}
	return front
}

// front is [Run.scores], with the text of each program.
func (r *Run) front() (report.Front, error) {
	front := r.scores()
	for i, c := range r.numbered() {
		pseudo, err := r.Readable(c.Genome)
		if err != nil {
			return nil, err
		}
		front[i].Pseudo = string(pseudo)
	}
	return front, nil
}
