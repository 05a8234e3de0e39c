package irisgp

import (
	"context"
	"io"
	"math"
	"slices"
	"time"

	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/report"
	"github.com/iris-gp/irisgp/internal/run"
	"github.com/iris-gp/irisgp/internal/run/rundir"
)

// A Run is a search as it was last saved. It holds no lock and no process, so it
// needs no closing. Use it from one goroutine at a time.
type Run struct {
	saved  *run.Run
	result *rundir.Result // nil until it is asked for, if the run was opened
	config *config
}

// Open reads the run in a folder, even while it is going. The folder may also be
// named as it is under runs/, and "" means the run there that was saved last.
func Open(dir string, options ...Option) (*Run, error) {
	c, err := configure(options)
	if err != nil {
		return nil, err
	}
	if len(c.settings) > 0 {
		return nil, fault.At(c.settings[0].Flag, "a run that is opened keeps its settings; resume it to change when it stops")
	}
	r, err := run.OpenWith(c.supplied, dir)
	if err != nil {
		return nil, err
	}
	c.note(r.Notes...)
	return &Run{saved: r, config: c}, nil
}

// Dir returns the path of the run's folder.
func (r *Run) Dir() string { return r.saved.Dir.Path }

// Notes returns what the user should know about the run's cases or its folder.
func (r *Run) Notes() []string { return slices.Clone(r.saved.Notes) }

// A Result says how a run ended, and how good its best program is.
type Result struct {
	Machine string
	Seed    uint64
	// Solved says that the best program is exact on every case, and that some are test cases.
	Solved bool
	// Stopped is the key under stop that ended the run, or "interrupted". It is
	// empty if the run is still going, or was killed.
	Stopped string
	// These are totals, across resumes.
	Generations, Evaluations, Executions int64
	Elapsed                              time.Duration
	// TrainError and TestError are mean errors. They are NaN if there is no program yet, or no test.
	TrainError, TestError float64
	// TestMissed counts the TestCases that the best program gets wrong.
	TestCases, TestMissed int
}

// stored returns the result as result.json has it.
func (r *Run) stored() (*rundir.Result, error) {
	if r.result == nil {
		result, err := r.saved.Standing()
		if err != nil {
			return nil, err
		}
		r.result = result
	}
	return r.result, nil
}

// Result returns the run's result. [Run.ResultJSON] has more of it.
func (r *Run) Result() (Result, error) {
	s, err := r.stored()
	if err != nil {
		return Result{}, err
	}
	result := Result{
		Machine: s.Machine, Seed: s.Seed, Solved: s.Solved, Stopped: s.Stopped,
		Generations: s.Generations, Evaluations: s.Evaluations, Executions: s.Executions,
		Elapsed: time.Duration(s.Seconds * float64(time.Second)), TrainError: math.NaN(), TestError: math.NaN(),
	}
	if best := s.Best; best != nil {
		result.TrainError, result.TestCases, result.TestMissed = best.TrainError, best.TestCases, best.TestMissed
		if best.TestError != nil {
			result.TestError = *best.TestError
		}
	}
	return result, nil
}

// ResultJSON returns the result in the form of result.json.
func (r *Run) ResultJSON() ([]byte, error) {
	result, err := r.stored()
	if err != nil {
		return nil, err
	}
	return report.JSON(result)
}

// WriteSummary writes what the command prints when a run stops: the verdict, the
// best program, and advice if it is not solved. On a terminal the verdict is in colour.
func (r *Run) WriteSummary(ctx context.Context, w io.Writer) error {
	result, err := r.stored()
	if err != nil {
		return err
	}
	summary, notes, err := r.saved.Summary(ctx, result)
	if err != nil {
		return err
	}
	r.config.note(notes...)
	_, err = io.WriteString(w, report.Highlight(w, summary.String(), report.Succeeded(result)))
	return err
}
