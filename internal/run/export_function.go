package run

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/export/gocode"
	"github.com/iris-gp/irisgp/internal/export/translate"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
	"github.com/iris-gp/irisgp/internal/scoring/truthtable"
	"github.com/iris-gp/irisgp/interp"
)

// The formats that [Run.ExportFunction] writes.
const (
	Python = "python"
	C      = "c"
)

// Languages lists the formats in which a program is a function.
var Languages = []string{Python, C, gocode.Format}

// CheckFunction refuses the name of a function or of its package, unless it suits the format. Either may be empty.
func CheckFunction(format, name, pkg string) error {
	switch {
	case name != "" && !slices.Contains(Languages, format):
		return fault.At("--format", "--func goes only with --format python, c or go")
	case pkg != "" && format != gocode.Format:
		return fault.At("--format", "--package goes only with --format go")
	case name != "" && format == Python && !translate.IsPythonName(name):
		return fault.At("--func", "%.64q cannot name a Python function: it is no identifier, or a keyword, or a module that exports import", name)
	case name != "" && format == C && !translate.IsCName(name):
		return fault.At("--func", "%.64q cannot name a C function: it is no identifier, or C or its library reserves it", name)
	case name != "" && format == gocode.Format && !gocode.IsName(name):
		return fault.At("--func", "%.64q is not a Go identifier that begins with a capital", name)
	case pkg != "" && !gocode.IsPackage(pkg):
		return fault.At("--package", "%.64q cannot name a Go package", pkg)
	default:
		return nil
	}
}

// ExportFunction writes the picked program as a function in [Python] or [C], with notes for the user.
func (r *Run) ExportFunction(format, pick, name string) (text []byte, notes []string, err error) {
	language, write := "Python", translate.Python
	if format == C {
		language, write = "C", translate.C
	}
	m, err := r.PickOne(pick, "a "+language+" function")
	if err != nil {
		return nil, nil, err
	}
	source, err := m.source(false)
	if err != nil {
		return nil, nil, fmt.Errorf("%s cannot be exported as %s: %w", r.Dir.Path, language, err)
	}
	encoding, genome, err := m.encoded()
	if err != nil {
		return nil, nil, err
	}
	machine := encoding.NewRunner()
	machine.Load(genome)
	task, err := r.examples(machine)
	if err != nil {
		return nil, nil, err
	}
	cases := slices.Concat(task.Training, task.Validation, task.Test)
	differences := source.Fit(machine, cases, interp.Limits{Steps: m.steps()})
	switch {
	case differences > 0 && source.Inexact():
		notes = append(notes, fmt.Sprintf("the program magnifies the last digits of its functions, so on %d of %d cases %s may give other values than the machine", differences, len(cases), language))
	case differences > 0:
		return nil, nil, fmt.Errorf("%s cannot be exported as %s: on %d of %d cases it would not give what the machine does; --format go embeds the interpreter", r.Dir.Path, language, differences, len(cases))
	}
	if format == Python && r.Spec.Problem.Classes != nil {
		source, err = m.source(true)
	}
	if err != nil {
		return nil, nil, err
	}
	return write(source, name), append(notes, nativeNotes(source)...), nil
}

// nativeNotes names the functions that an export lacks.
func nativeNotes(source *translate.Source) (notes []string) {
	if source == nil {
		return nil
	}
	for _, native := range source.Program.Natives() {
		notes = append(notes, fmt.Sprintf("the program calls the Go function %s, which you must supply; the export says where", native.Name))
	}
	return notes
}

// stamp is the time in the name of a run's folder.
var stamp = regexp.MustCompile(`-\d{8}-\d{6}(-\d+)?$`)

// ExportGo writes the picked program as a Go function with a test. With no name,
// the function is called after the run's folder.
func (r *Run) ExportGo(pick, pkg, name string) (*gocode.Files, error) {
	m, err := r.PickOne(pick, "a Go function")
	if err != nil {
		return nil, err
	}
	folder, err := filepath.Abs(r.Dir.Path)
	if err != nil {
		return nil, err
	}
	encoding, genome, err := m.encoded()
	if err != nil {
		return nil, err
	}
	machine := encoding.NewRunner()
	machine.Load(genome)
	task, err := r.examples(machine)
	if err != nil {
		return nil, err
	}
	source, _ := m.source(false) // without one, the function embeds the interpreter
	problem := &r.Spec.Problem
	var tolerance float64
	if problem.Tolerance != nil {
		tolerance = *problem.Tolerance
	}
	request := &gocode.Request{
		Package: pkg, Name: cmp.Or(name, gocode.FunctionName(stamp.ReplaceAllString(filepath.Base(folder), ""))),
		Machine: r.Machine, Encoding: encoding, Genome: genome, Source: source, Task: task, Steps: m.steps(),
		Type: problem.Type, Real: regression.IsMetric(r.Spec.Metric), Inputs: problem.Schema().Names(), Outputs: problem.Target,
		Tolerance: tolerance,
	}
	if problem.Classes != nil {
		asClassifier(request)
	}
	if truthtable.Takes(encoding) {
		settleDontCares(request)
	}
	files, err := gocode.Export(request)
	if err != nil {
		return nil, fmt.Errorf("%s cannot be exported as Go: %w", r.Dir.Path, err)
	}
	files.Notes = append(files.Notes, nativeNotes(source)...)
	return files, nil
}

// asClassifier gives a request the types of a classifier. Its cases then ask for
// what the program gives, since no row has the probabilities.
func asClassifier(request *gocode.Request) {
	f, runner := request.Source.Program.Main(), request.Encoding.NewRunner()
	task := fitness.Task{
		Types:       slices.Repeat([]string{program.Float.String()}, f.Params),
		OutputTypes: []string{f.Results[0].String(), f.Results[1].String()},
	}
	for _, c := range slices.Concat(request.Task.Training, request.Task.Validation, request.Task.Test) {
		out, _ := runner.Run(c.In, interp.Limits{Steps: request.Steps})
		task.Training = append(task.Training, fitness.Case{In: c.In, Out: slices.Clone(out)})
	}
	request.Task, request.Real, request.Outputs = task, false, []string{request.Outputs[0], "probabilities"}
}
