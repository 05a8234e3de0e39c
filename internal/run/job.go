package run

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/run/cluster"
	"github.com/iris-gp/irisgp/internal/run/rundir"
	"github.com/iris-gp/irisgp/internal/scoring/external"
)

// A job is what a worker needs of a run: the resolved experiment, a zero byte,
// which YAML cannot hold, and the cases as the run's folder stores them. Neither
// part has the test cases.
func encodeJob(w *experiment.Wired) ([]byte, error) {
	e, task := *w.Experiment, w.Cases
	withoutCases(&e.Spec.Problem)
	if capability.Of(e.Machine).Circuits == nil {
		e.Spec.Problem.Lines = experiment.Lines{} // they only name the columns of a file that is not sent
	}
	e.Spec.StartFrom = "" // its genomes come with each island
	text, err := e.YAML()
	if err != nil {
		return nil, err
	}
	task.Test = nil
	cases, err := rundir.EncodeCases(task)
	return slices.Concat(text, []byte{0}, cases), err
}

// withoutCases takes out the cases that an experiment lists, the test cases among
// them, and the paths of its files. It names a data file instead, which no
// worker opens.
func withoutCases(p *experiment.Problem) {
	if p.Sequence != nil || p.Cases != nil || p.Permutation != nil || p.Data != "" {
		p.Sequence, p.Cases, p.Permutation, p.Offset = nil, nil, nil, 0
		p.Data, p.Test, p.Edge = rundir.CasesFile, "", ""
	}
}

// A Worker takes on the jobs of distributed runs.
type Worker struct {
	// Cores is the most tasks that it is given at once.
	Cores int
	// AllowCommand lets an experiment start a program on this machine.
	AllowCommand bool
	// Directory, if it is not empty, replaces the experiment's problem.directory.
	Directory string
}

// Accept readies a job, or says why it will not be done here.
func (w Worker) Accept(data []byte) (cluster.Job, error) {
	text, cases, whole := bytes.Cut(data, []byte{0})
	if !whole {
		return nil, errors.New("the job has no cases")
	}
	e, err := experiment.Parse("the run's experiment", text, nil)
	if err != nil {
		return nil, err
	}
	if err := w.admit(e); err != nil {
		return nil, err
	}
	j := &job{experiment: e, cores: w.Cores}
	j.cases, err = rundir.DecodeCases("the run's cases", cases)
	if err != nil {
		return nil, err
	}
	first, err := j.take()
	if err != nil {
		return nil, err
	}
	first.busy = false
	return j, nil
}

// admit is the one check between an experiment from the network and what it could
// do to this machine. It comes before anything is built from the experiment.
//
// It also tries a scorer out. A worker that lacks one then refuses the job, and
// leaves it to others; its failure at a task would stop the run.
func (w Worker) admit(e *experiment.Experiment) error {
	p := &e.Spec.Problem
	switch {
	case p.Command == nil:
		return nil
	case !w.AllowCommand:
		return fmt.Errorf("its problem.command would run %.100q here; start the worker with --allow-command to allow that", strings.Join(p.Command, " "))
	}
	p.Directory = cmp.Or(w.Directory, p.Directory)
	if info, err := os.Stat(p.Directory); err != nil || !info.IsDir() {
		return fmt.Errorf("its scorer's folder, %s, is not on this machine; start the worker with --directory to name another", p.Directory)
	}
	if p.IsEpisode() {
		_, err := e.TryWorld()
		return err
	}
	_, err := external.Command{Words: p.Command, Directory: p.Directory, Timeout: p.Timeout}.Task()
	return err
}

// A job has a search for each task that it has had under way at once.
type job struct {
	experiment *experiment.Experiment
	cases      fitness.Task
	cores      int

	mu      sync.Mutex
	benches []*bench
}

type bench struct {
	*experiment.Wired
	busy bool
}

// take returns the first bench that is free. The first two use all cores, and
// later ones ever fewer: a lone task, or a slow one, then has the whole machine,
// and many tasks need few more scorers than there are cores.
func (j *job) take() (*bench, error) {
	j.mu.Lock()
	defer j.mu.Unlock()
	i := slices.IndexFunc(j.benches, func(b *bench) bool { return !b.busy })
	if i < 0 {
		i = len(j.benches)
		wired, err := j.experiment.Wire(j.cases, max(min(2*j.cores/(i+1), j.cores), 1))
		if err != nil {
			return nil, err
		}
		j.benches = append(j.benches, &bench{Wired: wired})
	}
	j.benches[i].busy = true
	return j.benches[i], nil
}

func (j *job) Do(ctx context.Context, task []byte) ([]byte, error) {
	b, err := j.take()
	if err != nil {
		return nil, err
	}
	result, err := b.Search.Work(ctx, task)
	if err == nil {
		err = b.Confirm(ctx)
	}
	j.mu.Lock()
	defer j.mu.Unlock()
	b.busy = false
	return result, err
}

// Close ends the job's external scorers.
func (j *job) Close() {
	var closing sync.WaitGroup
	for _, b := range j.benches {
		closing.Go(b.Release)
	}
	closing.Wait()
}
