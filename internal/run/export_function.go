package run

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/iris-gp/irisgp/internal/export/gocode"
	"github.com/iris-gp/irisgp/internal/export/translate"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
	"github.com/iris-gp/irisgp/interp"
)

// The formats that [Run.ExportFunction] writes.
const (
	Python = "python"
	C      = "c"
)

// Languages lists the formats in which a program is a function.
var Languages = []string{Python, C, gocode.Format}

// pickOne returns the genome of a pick that is one program. The language is for an error.
func (r *Run) pickOne(pick, language string) ([]interp.Gene, error) {
	if pick == "front" || pick == "top" {
		return nil, fault.At("--pick "+pick, "a %s function is one program; choose best, smallest, fastest or a number along the front", language)
	}
	champions, err := r.pick(pick)
	if err != nil {
		return nil, err
	}
	return champions[0].Genome, nil
}

func (r *Run) exportSource(genome []interp.Gene) (*translate.Source, error) {
	p, arithmetic, err := r.Source(genome)
	if err != nil {
		return nil, err
	}
	return &translate.Source{Program: p, Arithmetic: arithmetic, Machine: r.Machine.Info().Name}, nil
}

// ExportFunction writes the picked program as a function in [Python] or [C], with notes for the user.
func (r *Run) ExportFunction(format, pick, name string) (text []byte, notes []string, err error) {
	language, write := "Python", translate.Python
	if format == C {
		language, write = "C", translate.C
	}
	genome, err := r.pickOne(pick, language)
	if err != nil {
		return nil, nil, err
	}
	source, err := r.exportSource(genome)
	if err != nil {
		return nil, nil, fmt.Errorf("%s cannot be exported as %s: %w", r.Dir.Path, language, err)
	}
	machine, cases := r.Encoding.NewRunner(), slices.Concat(r.Cases.Training, r.Cases.Validation, r.Cases.Test)
	machine.Load(genome)
	differences := source.Fit(machine, cases, interp.Limits{Steps: r.Spec.Limits.TestSteps})
	switch {
	case differences > 0 && source.Inexact():
		notes = append(notes, fmt.Sprintf("the program magnifies the last digits of its functions, so on %d of %d cases %s may give other values than the machine", differences, len(cases), language))
	case differences > 0:
		return nil, nil, fmt.Errorf("%s cannot be exported as %s: on %d of %d cases it would not give what the machine does; --format go embeds the interpreter", r.Dir.Path, language, differences, len(cases))
	}
	return write(source, name), notes, nil
}

// stamp is the time in the name of a run's folder.
var stamp = regexp.MustCompile(`-\d{8}-\d{6}(-\d+)?$`)

// ExportGo writes the picked program as a Go function with a test. With no name,
// the function is called after the run's folder.
func (r *Run) ExportGo(pick, pkg, name string) (*gocode.Files, error) {
	genome, err := r.pickOne(pick, "Go")
	if err != nil {
		return nil, err
	}
	folder, err := filepath.Abs(r.Dir.Path)
	if err != nil {
		return nil, err
	}
	source, _ := r.exportSource(genome) // without one, the function embeds the interpreter
	problem := &r.Spec.Problem
	var tolerance float64
	if problem.Tolerance != nil {
		tolerance = *problem.Tolerance
	}
	files, err := gocode.Export(&gocode.Request{
		Package: pkg, Name: cmp.Or(name, gocode.FunctionName(stamp.ReplaceAllString(filepath.Base(folder), ""))),
		Machine: r.Machine, Encoding: r.Encoding, Genome: genome, Source: source, Task: r.Cases, Steps: r.Spec.Limits.TestSteps,
		Type: problem.Type, Real: regression.IsMetric(r.Spec.Metric), Inputs: problem.Schema().Names(), Outputs: problem.Target,
		Tolerance: tolerance,
	})
	if err != nil {
		return nil, fmt.Errorf("%s cannot be exported as Go: %w", r.Dir.Path, err)
	}
	return files, nil
}
