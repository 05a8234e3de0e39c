package run

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"

	"github.com/iris-gp/irisgp/internal/export/gocode"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
)

// stamp is the time in the name of a run's folder.
var stamp = regexp.MustCompile(`-\d{8}-\d{6}(-\d+)?$`)

// ExportGo writes the picked program as a Go function with a test. With no name,
// the function is called after the run's folder.
func (r *Run) ExportGo(pick, pkg, name string) (*gocode.Files, error) {
	if pick == "front" || pick == "top" {
		return nil, fault.At("--pick "+pick, "a Go function is one program; choose best, smallest or fastest")
	}
	champions, err := r.pick(pick)
	if err != nil {
		return nil, err
	}
	folder, err := filepath.Abs(r.Dir.Path)
	if err != nil {
		return nil, err
	}
	problem := &r.Spec.Problem
	files, err := gocode.Export(&gocode.Request{
		Package: pkg, Name: cmp.Or(name, gocode.FunctionName(stamp.ReplaceAllString(filepath.Base(folder), ""))),
		Machine: r.Machine, Encoding: r.Encoding, Genome: champions[0].Genome, Task: r.Cases, Steps: r.Spec.Limits.TestSteps,
		Type: problem.Type, Real: regression.IsMetric(r.Spec.Metric), Inputs: problem.Schema().Names(), Target: problem.Target,
	})
	if err != nil {
		return nil, fmt.Errorf("%s cannot be exported as Go: %w", r.Dir.Path, err)
	}
	return files, nil
}
