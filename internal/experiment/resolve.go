package experiment

import (
	"cmp"
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"strings"
	"time"

	"go.yaml.in/yaml/v4"

	"github.com/iris-gp/irisgp/evolve"
)

const (
	// defaultTime ends a run that names no budget.
	defaultTime       = 5 * time.Minute
	defaultCheckpoint = 10 * time.Second
	defaultHoldout    = 0.25
)

// resolve writes out the defaults that a stored run depends on, so that it
// resumes alike after a release changes them, and draws a seed if none is given.
func (e *Experiment) resolve() error {
	s, info := &e.Spec, e.Machine.Info()
	s.Version = Version
	s.Ranking = cmp.Or(s.Ranking, "priority")
	if len(s.Objectives) == 0 {
		s.Objectives = []string{"error", "size", "steps"}
	}
	s.Limits.TestSteps = cmp.Or(s.Limits.TestSteps, max(info.Steps, 2*s.Limits.Steps))
	s.Limits.Steps = cmp.Or(s.Limits.Steps, min(max(s.Limits.TestSteps/2, 1), MaxSteps))
	s.Search.Islands = cmp.Or(s.Search.Islands, evolve.DefaultIslands)
	s.Search.Population = cmp.Or(s.Search.Population, evolve.DefaultPopulation)
	s.Search.Selection = cmp.Or(s.Search.Selection, s.Search.defaultSelection())
	s.Checkpoint.Every = cmp.Or(s.Checkpoint.Every, defaultCheckpoint)
	if s.Seed == nil {
		s.Seed = new(1 + rand.Uint64N(999_999_999))
	}
	if s.Stop.Solved == nil {
		s.Stop.Solved = new(true)
	}
	for key, path := range map[string]*string{"problem.data": &s.Problem.Data, "problem.test": &s.Problem.Test, "problem.edge": &s.Problem.Edge, "start_from": &s.StartFrom} {
		if *path == "" || filepath.IsAbs(*path) || key == "problem.data" && e.Supplied.Table != nil {
			continue
		}
		if !strings.HasPrefix(e.places[key], "--") { // a path on the command line is the shell's
			*path = filepath.Join(filepath.Dir(e.file), *path)
		}
		var err error
		*path, err = filepath.Abs(*path)
		if err != nil {
			return err
		}
	}
	return cmp.Or(e.resolveBFile(), e.resolveCommand(), e.resolveEpisode())
}

// YAML returns the resolved experiment, which [Parse] reads back unchanged.
func (e *Experiment) YAML() ([]byte, error) {
	return yaml.Dump(e.Spec, yaml.WithV3Defaults(), yaml.WithIndent(2), yaml.WithLineWidth(-1))
}

// Stop returns the conditions that end the run.
func (e *Experiment) Stop() evolve.Stop {
	s := e.Spec.Stop
	stop := evolve.Stop{Time: s.Time, Generations: s.Generations, Evaluations: s.Evaluations, Executions: s.Executions}
	if stop == (evolve.Stop{}) {
		stop.Time = defaultTime
	}
	stop.Solved, stop.Stagnation, stop.Error = *s.Solved, s.Stagnation, s.Error
	return stop
}

// Continues returns an error that names the key, if e differs from the
// experiment that a run was started with in anything but when it stops and saves.
func (e *Experiment) Continues(started *Experiment) error {
	before := map[string]reflect.Value{}
	eachKey(reflect.ValueOf(started.Spec), "", func(path string, v reflect.Value) { before[path] = v })
	var err error
	eachKey(reflect.ValueOf(e.Spec), "", func(path string, v reflect.Value) {
		free := strings.HasPrefix(path, "stop.") || strings.HasPrefix(path, "checkpoint.") || incidental(path)
		if err == nil && !free && !reflect.DeepEqual(v.Interface(), before[path].Interface()) {
			err = e.fault(path, "this cannot change in a run that has begun, because its programs were bred and scored under the old value; only stop and checkpoint can")
		}
	})
	return err
}
