package experiment

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"reflect"
	"strings"
	"time"

	"go.yaml.in/yaml/v4"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/scoring/external"
)

const defaultTimeout = 30 * time.Second

// commandLine takes a command that is given as one string. No shell reads it, so
// what only a shell would understand is refused.
func (d *decoder) commandLine(n *yaml.Node, v reflect.Value, path string) error {
	if strings.ContainsAny(n.Value, "'\"`$|&;<>") {
		return d.fault(n, path, `no shell reads this; give a list of words, such as [python3, "my scorer.py"] or [sh, -c, "a | b"]`)
	}
	v.Set(reflect.ValueOf(strings.Fields(n.Value)))
	return nil
}

// resolveCommand checks the keys of an external scorer, and fills in their defaults.
func (e *Experiment) resolveCommand() (err error) {
	p := &e.Spec.Problem
	if !e.given("problem.command") {
		for _, key := range []string{"problem.timeout", "problem.directory"} {
			if e.given(key) {
				return e.fault(key, "this key goes only with problem.command")
			}
		}
		return nil
	}
	if len(p.Command) == 0 {
		return e.fault("problem.command", "the command is empty")
	}
	if capability.Of(e.Machine).Typed != nil {
		return e.fault("problem.command", "the %s machine takes its type from the wanted outputs, so it cannot use a scorer", e.Spec.Machine)
	}
	for _, key := range []string{"metric", "problem.tolerance"} {
		if e.given(key) {
			return e.fault(key, "the scorer of problem.command measures the error; leave this key out")
		}
	}
	p.Timeout = cmp.Or(p.Timeout, defaultTimeout)
	if p.Directory == "" {
		p.Directory, err = e.absolute("problem.command", ".")
	} else {
		p.Directory, err = e.absolute("problem.directory", p.Directory)
	}
	return err
}

// absolute resolves a path that the given key holds.
func (e *Experiment) absolute(key, path string) (string, error) {
	if !filepath.IsAbs(path) && !strings.HasPrefix(e.places[key], "--") { // a path on the command line is the shell's
		path = filepath.Join(filepath.Dir(e.file), path)
	}
	return filepath.Abs(path)
}

func (e *Experiment) command() external.Command {
	p := &e.Spec.Problem
	return external.Command{Words: p.Command, Directory: p.Directory, Timeout: p.Timeout}
}

// commandTask asks the scorer for its cases.
func (g *gatherer) commandTask() (fitness.Task, error) {
	const key = "problem.command"
	task, err := g.command().Task()
	if external.Interrupted(err) {
		return task, err
	} else if err != nil {
		return task, g.fault(key, "%v", err)
	}
	for _, set := range []*[]fitness.Case{&task.Training, &task.Validation, &task.Test} {
		if len(*set) == 0 {
			continue
		}
		*set, err = g.hold(key, *set)
		if err != nil {
			return task, err
		}
	}
	seen, repeated := map[string]bool{}, 0
	for _, set := range [][]fitness.Case{task.Training, task.Validation} {
		for _, c := range set {
			seen[fmt.Sprint(c.In)] = true
		}
	}
	for _, c := range task.Test {
		if seen[fmt.Sprint(c.In)] {
			repeated++
		}
	}
	if repeated > 0 {
		g.note("%d of the %d test cases repeat the inputs of a training case, so they prove nothing new", repeated, len(task.Test))
	}
	return task, nil
}

// commandScoring returns the problem of an external scorer, without starting it.
func (w *Wired) commandScoring() Scoring {
	return external.New(w.command(), w.Cases, w.Encoding, external.Options{Format: w.Machine.Info().Formats[0], Steps: w.Spec.Limits.Steps})
}

// A piped problem may have processes.
type piped interface {
	Confirm(ctx context.Context) error
	Close()
}

// Confirm checks that an external scorer, if there is one, has given one answer
// for each program so far.
func (w *Wired) Confirm(ctx context.Context) error {
	if p, ok := w.Problem.(piped); ok {
		return p.Confirm(ctx)
	}
	return nil
}

// Release ends the processes of an external scorer, if there are any.
func (w *Wired) Release() {
	if p, ok := w.Problem.(piped); ok {
		p.Close()
	}
}
