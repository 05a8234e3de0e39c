package sweep

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/run"
)

// A variant is the experiment under one combination of the varied values.
type variant struct {
	record
	// loaded is the experiment as it was read, from which each run takes a copy.
	loaded *experiment.Experiment
	notes  []string
	units  units
}

// referenceSeed is the seed under which variants are checked and recorded, so
// that the record does not depend on the seeds that are asked for.
const referenceSeed = 0

// variants loads every variant, and does for each all that starting a run does.
func (p Plan) variants() ([]*variant, error) {
	combinations, err := p.combinations()
	if err != nil {
		return nil, err
	}
	variants := make([]*variant, len(combinations))
	for i, varied := range combinations {
		var assignments []string
		for _, s := range varied {
			assignments = append(assignments, s.Assignment)
		}
		v := &variant{record: record{Name: strings.Join(assignments, " ")}}
		if err := v.load(p.Config, slices.Concat(experiment.Settings(p.Sets...), varied)); err != nil {
			if v.Name != "" {
				err = fmt.Errorf("%w (in the variant %s)", err, v.Name)
			}
			return nil, err
		}
		if v.Name == "" {
			v.Name = v.loaded.Name()
		}
		v.Folder = fmt.Sprintf("%d-%s", i+1, pathWord(v.Name))
		variants[i] = v
	}
	return variants, nil
}

func (v *variant) load(config string, settings []experiment.Setting) (err error) {
	v.loaded, err = experiment.Load(config, settings)
	if err != nil {
		return err
	}
	r, err := run.Check(v.loaded.WithSeed(referenceSeed), 1)
	if err != nil {
		return err
	}
	v.units = units{cmp.Or(r.Spec.Metric, "log"), r.Spec.Machine}
	text, err := r.YAML()
	v.Experiment, v.Cases, v.notes = string(text), digest(r.Cases), r.Notes
	return err
}

// start begins a run, unless the cases have changed since the variant was loaded.
func (v *variant) start(seed uint64, path string) (*run.Run, error) {
	task, _, err := v.loaded.WithSeed(referenceSeed).Task()
	if err != nil {
		return nil, err
	}
	if digest(task) != v.Cases {
		return nil, fmt.Errorf("the cases of %s have changed while the sweep was running; restore them", v.Name)
	}
	return run.Start(v.loaded.WithSeed(seed), path, 1)
}

// digest returns the SHA-256 of a task's cases. It is stored, so it never changes.
func digest(task fitness.Task) string {
	sum := sha256.New()
	for set, cases := range [][]fitness.Case{task.Training, task.Validation, task.Test} {
		for _, c := range cases {
			fmt.Fprintln(sum, set, c.In, c.Out)
		}
	}
	if task.Weights != nil {
		fmt.Fprintln(sum, task.Weights)
	}
	return hex.EncodeToString(sum.Sum(nil))
}
