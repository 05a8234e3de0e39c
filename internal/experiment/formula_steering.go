package experiment

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/formula/breed"
	"github.com/iris-gp/irisgp/internal/formula/units"
	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
	"github.com/iris-gp/irisgp/interp"
)

// This file hands the search for a formula its primitives, units, template and start.

// steer fills in what the experiment says of nested formulas.
func (w *Wired) steer(o *regression.Options) (err error) {
	s, inputs := &w.Spec, len(w.Cases.Training[0].In)
	steering := &breed.Steering{MaxNesting: s.Formula.MaxNesting}
	o.Steering, o.MaxSize = steering, s.Formula.MaxSize
	if s.Problem.RelativeTolerance != nil {
		o.RelativeTolerance = *s.Problem.RelativeTolerance
	}
	if err := w.steerPrimitives(o); err != nil {
		return err
	}
	system, err := w.unitSystem(inputs)
	switch {
	case err != nil:
		return err
	case s.Formula.Template != "" && (s.Formula.Start != "" || s.StartFrom != ""):
		return w.fault("formula.template", "a template is the form of every formula, so it takes no other formula to start from")
	case s.Formula.Template != "" && system != nil:
		return w.fault("formula.template", "a template's constants may have any unit, so it does not go with problem.units")
	case system != nil && system.Reachable():
		steering.Units = system
	}
	if s.Formula.Template != "" {
		steering.Template, err = w.parseFormula("formula.template", s.Formula.Template, o)
	} else if s.Formula.Start != "" {
		steering.Start, err = w.parseStart(o)
	}
	return err
}

// A calling encoding is one of formulas that can call the user's functions.
type calling interface {
	Calling(functions []*formula.Function, primitives formula.PrimitiveSet) (interp.Encoding, error)
}

// steerPrimitives says what formulas are made of, to the search and to the encoding.
func (w *Wired) steerPrimitives(o *regression.Options) error {
	library, err := w.functions()
	if err != nil {
		return err
	}
	o.Functions, err = w.formulaFunctions()
	if err != nil {
		return err
	}
	builtIn, callable := genome.Chosen(w.Spec.Instructions, library)
	o.Steering.Primitives = formula.SetOf(func(name string) bool { return len(w.Spec.Instructions) == 0 || slices.Contains(builtIn, name) })
	for _, f := range o.Functions {
		if slices.Contains(callable, f.Source.Entry) {
			o.Steering.Functions = append(o.Steering.Functions, f)
		}
	}
	if encoding, ok := w.Encoding.(calling); ok { // one that is being watched has been told already
		w.Encoding, err = encoding.Calling(o.Functions, o.Steering.Primitives)
	}
	return err
}

// inputNames returns what a formula calls each input.
func (w *Wired) inputNames() []string {
	p, inputs := &w.Spec.Problem, len(w.Cases.Training[0].In)
	if len(p.Schema().Names()) == inputs && p.Target != nil {
		return p.Variables()[:inputs]
	}
	return numberedInputs(inputs)
}

// parseFormula reads the formula under a key, and holds it to the limits.
func (w *Wired) parseFormula(key, text string, o *regression.Options) (*formula.Template, error) {
	steering := o.Steering
	t, err := formula.ParseTemplate(text, w.inputNames(), o.Functions...)
	if err != nil {
		return nil, w.fault(key, "%v", err)
	}
	filled := formula.Domain(nil).Filled(t.Root)
	size := w.Encoding.NewRunner().Load(formula.AppendGenes(nil, filled))
	switch most := w.Spec.Formula.MaxSize; {
	case most > 0 && size > most:
		return nil, w.fault(key, "this has at least %d instructions, and formula.max_size is %d", size, most)
	case steering.MaxNesting != nil && t.Root.Nesting() > *steering.MaxNesting:
		return nil, w.fault(key, "this has functions %d deep, and formula.max_nesting is %d", t.Root.Nesting(), *steering.MaxNesting)
	case t.Root.Count() > cmp.Or(w.Spec.Search.MaxGenes, w.Encoding.Length()):
		return nil, w.fault(key, "this takes %d genes, and a formula has at most %d; search.max_genes sets that", t.Root.Count(), cmp.Or(w.Spec.Search.MaxGenes, w.Encoding.Length()))
	case t.Holes == nil && len(w.inputNames()) > 0 && len(t.Constants) > 0 && !t.Root.Any(func(n *formula.Node) bool { return n.Op == formula.Input }):
		return nil, w.fault(key, "%s", fault.Unknown("input", t.Constants[len(t.Constants)-1], w.inputNames()))
	default:
		return t, nil
	}
}

func (w *Wired) parseStart(o *regression.Options) (*formula.Node, error) {
	const key = "formula.start"
	steering := o.Steering
	t, err := w.parseFormula(key, w.Spec.Formula.Start, o)
	switch {
	case err != nil:
		return nil, err
	case len(t.Constants) > 0:
		return nil, w.fault(key, "%s; a start has numbers for its constants, and formula.template takes names", fault.Unknown("input", t.Constants[0], w.inputNames()))
	case t.Holes != nil:
		return nil, w.fault(key, "it calls a function that there is not; a hole goes in formula.template")
	}
	root := formula.Domain(nil).Filled(t.Root)
	switch {
	case !steering.Primitives.Allows(root):
		return nil, w.fault(key, "it uses an operator or a function that instructions leaves out")
	case steering.Units != nil && !steering.Units.Consistent(root):
		return nil, w.fault(key, "its units do not agree with problem.units")
	default:
		return root, nil
	}
}

// formulaFunctions returns those of `primitives:` that go from floats to a float. Any other must only serve them.
func (e *Experiment) formulaFunctions() (functions []*formula.Function, _ error) {
	library, err := e.functions()
	if library == nil {
		return nil, err
	}
	var serving []int
	for i, f := range library.Functions {
		if f.Params > 0 && !slices.ContainsFunc(append(f.Inputs(), f.Results...), func(t program.Type) bool { return t != program.Float }) {
			source := *library
			source.Entry = i
			functions = append(functions, formula.NewFunction(&source, len(functions), capability.Of(e.Machine).Compiler, e.Spec.Limits.Steps))
			serving = append(append(serving, i), library.Reached(i)...)
		}
	}
	for i, f := range library.Functions {
		if !slices.Contains(serving, i) {
			return nil, e.fault("primitives", "%s cannot be part of a formula: it is %s, and a formula's functions take floats and give a float",
				f.Name, signatureText(append(f.Inputs(), f.Results...), f.Params))
		}
	}
	return functions, nil
}

// unitSystem returns the units of so many inputs and of the target, or nil if there are none.
// An indicator of a category is a pure number.
func (e *Experiment) unitSystem(inputs int) (*units.System, error) {
	p := &e.Spec.Problem
	if len(p.Units) == 0 {
		return nil, nil
	}
	columns := slices.Concat(p.Schema().Names(), p.Target)
	if len(columns) <= inputs {
		columns = append(numberedInputs(inputs), "y")
	}
	parsed := map[string]units.Unit{}
	for _, column := range slices.Sorted(maps.Keys(p.Units)) {
		var err error
		parsed[column], err = units.Parse(p.Units[column])
		if err != nil {
			return nil, e.fault("problem.units."+column, "%v", err)
		}
	}
	var list []units.Unit
	for _, column := range columns {
		unit, known := parsed[column]
		if stem, _, _ := strings.Cut(column, "="); !known && p.Categories[stem] == nil {
			nearest, likely := fault.Nearest(column, slices.Sorted(maps.Keys(p.Units)))
			if likely && !slices.Contains(columns, nearest) {
				return nil, e.fault("problem.units."+nearest, "%s", fault.Unknown("column", nearest, columns))
			}
			return nil, e.fault("problem.units", "the column %.40q has no unit; that of a pure number is 1", column)
		}
		list = append(list, unit)
	}
	return units.NewSystem(list[:inputs], list[inputs]), nil
}
