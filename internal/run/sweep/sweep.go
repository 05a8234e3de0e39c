// Package sweep runs variants of an experiment over many seeds, and compares them.
//
// A sweep's folder holds a manifest of its variants, and an ordinary run for each
// variant and seed. The runs are the only record of progress: one with a result
// is finished, one without is resumed, and one that is missing is started. So a
// sweep can be killed at any moment, and given more seeds at any time. The summary
// and the plot are made anew from the results whenever it stops.
package sweep

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"
	"time"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/textfile"
	"github.com/iris-gp/irisgp/internal/report"
	"github.com/iris-gp/irisgp/internal/run"
	"github.com/iris-gp/irisgp/internal/run/rundir"
)

// A Sweep is a checked plan with its folder.
type Sweep struct {
	// Notes holds what the user should know about the cases.
	Notes []string

	dir      *rundir.Dir
	variants []*variant
	jobs     []*job // seed by seed, so that a sweep cut short has tried every variant

	// turn is held to open a run or to report on one.
	turn sync.Mutex
}

// A job is one run of a sweep.
type job struct {
	*variant
	seed   uint64
	dir    *rundir.Dir
	begun  bool
	result *rundir.Result // nil until the run has finished
}

// Open checks every variant, and then makes or reopens the sweep's folder. The
// sweep must be closed.
func Open(p Plan) (*Sweep, error) {
	seeds, err := parseSeeds(p.Seeds)
	if err != nil {
		return nil, err
	}
	s, m := new(Sweep), manifest{Version: version}
	s.variants, err = p.variants()
	if err != nil {
		return nil, err
	}
	for _, v := range s.variants {
		m.Variants = append(m.Variants, v.record)
		for _, note := range v.notes {
			if !slices.Contains(s.Notes, note) {
				s.Notes = append(s.Notes, note)
			}
		}
	}
	s.dir, err = claim(p.folder(s.variants[0].loaded.Name()), m)
	if err != nil {
		return nil, err
	}
	for _, seed := range seeds {
		for _, v := range s.variants {
			j := &job{variant: v, seed: seed, dir: &rundir.Dir{Path: filepath.Join(s.dir.Path, v.Folder, fmt.Sprint("seed-", seed))}}
			if err := j.survey(); err != nil {
				return nil, errors.Join(err, s.Close())
			}
			s.jobs = append(s.jobs, j)
		}
	}
	return s, nil
}

// Close releases the folder.
func (s *Sweep) Close() error { return s.dir.Unlock() }

// Path returns the sweep's folder.
func (s *Sweep) Path() string { return s.dir.Path }

// PlotPath returns where [Sweep.Run] puts the plot.
func (s *Sweep) PlotPath() string { return s.dir.File(plotFile) }

// Count returns how many runs have finished, and how many there are in all.
func (s *Sweep) Count() (finished, all int) {
	for _, j := range s.jobs {
		if j.result != nil {
			finished++
		}
	}
	return finished, len(s.jobs)
}

// survey finds out how far the run has come.
func (j *job) survey() error {
	path := j.dir.File(rundir.ExperimentFile)
	if _, err := os.Stat(path); errors.Is(err, os.ErrNotExist) {
		return nil
	}
	text, err := textfile.Read(path)
	if err != nil {
		return err
	}
	e, err := experiment.Parse(path, text, nil)
	if err != nil {
		return err
	}
	if e.Stop() != j.loaded.Stop() || *e.Spec.Seed != j.seed {
		return fault.At(j.dir.Path, "this run has another budget or seed than the sweep gave it; move it away, and the sweep runs it anew")
	}
	j.begun = true
	// A result that cannot be read is written again, by resuming.
	if result, err := j.dir.ReadResult(); err == nil && result.Stopped != rundir.Interrupted && result.Best != nil {
		j.result = result
	}
	return nil
}

// Run carries the unfinished runs to their ends, so many at a time or, given 0,
// one for each processor. It passes lines of progress to tell, one call at a time.
// If ctx ends or a run fails, the others are saved. In any case it stores the
// summary and the plot of the runs that have finished.
func (s *Sweep) Run(ctx context.Context, workers int, tell func(line string)) (*Summary, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	queue := make(chan *job, len(s.jobs))
	for _, j := range s.jobs {
		if j.result == nil {
			queue <- j
		}
	}
	close(queue)
	finished, all := s.Count()
	var failure error
	var group sync.WaitGroup
	for range cmp.Or(workers, runtime.GOMAXPROCS(0)) {
		group.Go(func() {
			for j := range queue {
				err := s.carry(ctx, j, tell)
				s.turn.Lock()
				if err != nil && failure == nil {
					failure = fmt.Errorf("%s: %w", j.dir.Path, err)
					cancel()
				} else if j.result != nil {
					finished++
					tell(fmt.Sprintf("[%d/%d] %s, seed %d: %s", finished, all, j.Name, j.seed, report.Ending(j.result)))
				}
				s.turn.Unlock()
			}
		})
	}
	group.Wait()
	summary := s.summary()
	return summary, errors.Join(failure, s.store(summary))
}

// carry runs a job on one core, until it has finished or ctx ends.
func (s *Sweep) carry(ctx context.Context, j *job, tell func(string)) error {
	r, err := s.open(ctx, j, tell)
	if r == nil {
		return err
	}
	result, err := r.Evolve(ctx, func(evolve.Progress, time.Duration) {})
	if err == nil && result.Stopped != rundir.Interrupted {
		j.result = result
	}
	return errors.Join(err, r.Close())
}

// open starts or resumes a job's run. It returns no run if ctx has ended.
func (s *Sweep) open(ctx context.Context, j *job, tell func(string)) (r *run.Run, err error) {
	s.turn.Lock()
	defer s.turn.Unlock()
	select {
	case <-ctx.Done():
		return nil, nil
	default:
	}
	if j.begun {
		r, err = run.Resume(j.dir.Path, j.loaded.Incidentals(), 1)
	} else {
		r, err = j.start(j.seed, j.dir.Path)
	}
	if err != nil {
		return nil, err
	}
	for _, note := range r.Notes {
		if !slices.Contains(s.Notes, note) {
			tell(fmt.Sprintf("note: %s, seed %d: %s", j.Name, j.seed, note))
		}
	}
	return r, nil
}

func (s *Sweep) store(summary *Summary) error {
	if err := writeJSON(s.dir, summaryFile, summary); err != nil {
		return err
	}
	picture, err := report.PlotSweep(summary.Variants)
	if err != nil {
		return err
	}
	return s.dir.Write(plotFile, picture)
}
