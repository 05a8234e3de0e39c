package experiment

import (
	"reflect"
	"strconv"
)

// WithSeed returns a copy of the experiment that has another seed. Gathering the
// copy's cases, which settles some defaults, leaves e as it is.
func (e *Experiment) WithSeed(seed uint64) *Experiment {
	seeded := *e
	seeded.Spec.Seed = &seed
	return &seeded
}

// Incidentals returns, as settings, the keys that say how a run is carried out
// and have no bearing on what it finds.
func (e *Experiment) Incidentals() []Setting {
	assignments := []string{"checkpoint.every=" + e.Spec.Checkpoint.Every.String()}
	if p := &e.Spec.Problem; p.Command != nil {
		assignments = append(assignments, "problem.timeout="+p.Timeout.String(), "problem.directory="+strconv.Quote(p.Directory))
	}
	return Settings(assignments...)
}

// incidental reports whether a key is one of [Experiment.Incidentals].
func incidental(path string) bool {
	return path == "checkpoint.every" || path == "problem.timeout" || path == "problem.directory"
}

// Differs returns the first key in which two experiments differ, or "". It passes
// over the incidental keys and the paths of files, so compare the cases as well.
func (e *Experiment) Differs(other *Experiment) (key string) {
	others := map[string]reflect.Value{}
	eachKey(reflect.ValueOf(other.Spec), "", func(path string, v reflect.Value) { others[path] = v })
	eachKey(reflect.ValueOf(e.Spec), "", func(path string, v reflect.Value) {
		isFile := path == "problem.data" || path == "problem.test" || path == "problem.sequence" && e.Spec.Problem.Sequence.file() != ""
		if key == "" && !isFile && !incidental(path) && !reflect.DeepEqual(v.Interface(), others[path].Interface()) {
			key = path
		}
	})
	return key
}
