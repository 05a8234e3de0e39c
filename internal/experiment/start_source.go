package experiment

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// This file starts a search from a file in the program language.

// wireFromSource is [Experiment.WireFromProgram] for a file in the program language. Its
// entry becomes genes. Its other functions and its constants join the experiment's.
func (e *Experiment) wireFromSource(task fitness.Task, workers int) (w *Wired, note string, err error) {
	s := &e.Spec
	if s.Genome == expressionGenome {
		return e.wireFromFormula(task, workers)
	}
	p, err := machines.ReadSource(s.StartFrom)
	if err != nil {
		return nil, "", err
	}
	if _, err := machines.Compile(e.Machine, p); err != nil {
		return nil, "", e.StartFault("%v", err)
	}
	if err := e.declareTypes(task, p.Main()); err != nil {
		return nil, "", err
	}
	if err := e.adopt(p); err != nil {
		return nil, "", err
	}
	w, err = e.Wire(task, workers)
	if err != nil {
		return nil, "", err
	}
	genes, err := w.Encoding.(*genome.Encoding).Transcribe(p)
	if err != nil {
		return nil, "", e.StartFault("the genes cannot hold %s, because %v", p.Main().Name, err)
	}
	if len(genes) > maxStartGenes {
		return nil, "", e.StartFault("that takes %d genes, and the most is %d", len(genes), maxStartGenes)
	}
	note, err = w.start([][]interp.Gene{genes}, filepath.Base(s.StartFrom))
	return w, note, err
}

// adopt adds to the experiment the functions and constants that the entry of p needs.
func (e *Experiment) adopt(p *program.Program) error {
	s := &e.Spec
	given, err := e.functions()
	if err != nil {
		return err
	}
	var known []string // the definitions
	for i := 0; given != nil && i < len(given.Functions); i++ {
		known = append(known, given.Definition(i))
	}
	functions, constants := genome.Needs(p)
	for _, i := range functions {
		f := &p.Functions[i]
		for isBuiltIn(f.Name) {
			f.Name += "_"
		}
	}
	for _, i := range functions {
		text, head := p.Definition(i), "def "+p.Functions[i].Name+"("
		switch at := slices.IndexFunc(known, func(other string) bool { return strings.HasPrefix(other, head) }); {
		case at < 0:
			s.Primitives = strings.TrimLeft(s.Primitives+"\n"+text, "\n")
		case known[at] != text:
			return e.StartFault("%s differs from the function of that name under primitives", p.Functions[i].Name)
		}
	}
	for _, c := range constants {
		if !slices.Contains(s.Problem.Constants, Constant(c)) {
			s.Problem.Constants = append(s.Problem.Constants, Constant(c))
		}
	}
	return nil
}

// readStart returns the formula in the file of start_from.
func (e *Experiment) readStart() (*formula.Node, *program.Function, error) {
	p, err := machines.ReadSource(e.Spec.StartFrom)
	if err != nil {
		return nil, nil, err
	}
	functions, err := e.formulaFunctions()
	if err != nil {
		return nil, nil, err
	}
	for i, f := range functions { // one that only shares a name is written out
		if own := p.FunctionNamed(f.Name); own >= 0 && p.Definition(own) != f.Source.Definition(f.Source.Entry) {
			functions[i] = new(formula.Function)
		}
	}
	root, err := formula.FromProgram(p, p.Entry, functions)
	if err != nil {
		return nil, nil, e.StartFault("it is no formula: %v", err)
	}
	return root, p.Main(), nil
}

// wireFromFormula is [Experiment.WireFromProgram] for a formula in the program language.
func (e *Experiment) wireFromFormula(task fitness.Task, workers int) (w *Wired, note string, err error) {
	root, f, err := e.readStart()
	if err != nil {
		return nil, "", err
	}
	w, err = e.Wire(task, workers)
	switch {
	case err != nil:
		return nil, "", err
	case f.Params != len(task.Training[0].In):
		return nil, "", e.StartFault("%s takes %d inputs, and the task has %d", f.Name, f.Params, len(task.Training[0].In))
	}
	note, err = w.start([][]interp.Gene{formula.AppendGenes(nil, root)}, filepath.Base(e.Spec.StartFrom))
	return w, note, err
}
