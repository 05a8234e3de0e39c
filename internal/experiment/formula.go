package experiment

import (
	"cmp"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/formula/breed"
	"github.com/iris-gp/irisgp/internal/formula/units"
	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
	"github.com/iris-gp/irisgp/interp"
)

// This file is what an experiment says to the genome of nested formulas.

// expressionGenome is the genome that regression takes, on a machine that has it.
const expressionGenome = "expression"

// Formula steers the search for a formula.
type Formula struct {
	MaxSize    int    `yaml:"max_size,omitempty" min:"2" max:"10000"`
	MaxNesting *int   `yaml:"max_nesting,omitempty" min:"0" max:"20"`
	Start      string `yaml:"start,omitempty"`
	Template   string `yaml:"template,omitempty"`
}

// expressionKey returns a key of the experiment that only the genome "expression" reads, or "".
func (e *Experiment) expressionKey() string {
	switch s := &e.Spec; {
	case s.Formula != Formula{}:
		return "formula"
	case s.Problem.Weights != "":
		return "problem.weights"
	case len(s.Problem.Units) > 0:
		return "problem.units"
	case s.Problem.RelativeTolerance != nil:
		return "problem.relative_tolerance"
	case regression.NeedsNested(s.Metric):
		return "metric"
	default:
		return ""
	}
}

// geneKey returns a key that is about single genes or their tuning, which the genome "expression" has no use for; or "".
func (e *Experiment) geneKey() string {
	switch s := &e.Spec.Search; {
	case s.Variation != Variation{}:
		return "search.variation"
	case s.FixedGenes > 0:
		return "search.fixed_genes"
	case s.Tuning != "":
		return "search.tuning"
	default:
		return ""
	}
}

// programKey is typedKey, but for functions and a start that are formulas too.
func (e *Experiment) programKey() string {
	plain := *e
	if _, err := e.formulaFunctions(); err == nil {
		plain.Spec.Primitives = ""
	}
	if machines.IsSource(e.Spec.StartFrom) {
		// A run that has begun has its genome, and needs that file no more.
		if _, _, err := e.readStart(); err == nil || e.given("genome") {
			plain.Spec.StartFrom = ""
		}
	}
	return plain.typedKey()
}

// checkExpression refuses keys that do not go with the experiment's genome, once that is settled.
func (e *Experiment) checkExpression() error {
	s, key := &e.Spec, e.expressionKey()
	switch {
	case key != "" && !slices.Contains(e.Machine.Info().Genomes, expressionGenome):
		return e.fault(key, "this is for formulas, and the %s machine has none; use: %s", s.Machine, formulaMachine)
	case key != "" && !regression.IsMetric(s.Metric):
		return e.fault(key, "this goes only with regression, and the task is not one; leave out metric and problem.types, or name a metric such as mse")
	case key != "" && s.Genome != expressionGenome:
		because := ""
		if other := cmp.Or(e.programKey(), e.geneKey()); other != "" {
			because = ", for the sake of " + other
		}
		return e.fault(key, "this needs the genome %s, and the experiment has %s%s", expressionGenome, s.Genome, because)
	case s.Genome == expressionGenome && regression.IsMetric(s.Metric) && e.geneKey() != "":
		return e.fault(e.geneKey(), "the genome %s has moves and a fit of its own; this key goes with the genome %s", expressionGenome, formulaGenome)
	default:
		return nil
	}
}

// A child of nested formulas is worked out and fitted, which takes some fifty evaluations. So such
// a search has more islands and smaller ones, and less patience, which counts children.
const (
	expressionIslands    = 8
	expressionPopulation = 16
	expressionRestart    = 800
	expressionSample     = 64
)

// settleExpression writes the defaults of a search for nested formulas into the experiment. Their
// constants are fitted to all rows but the test's, so there are no validation rows.
func (g *gatherer) settleExpression(task fitness.Task) fitness.Task {
	if g.Spec.Genome != expressionGenome || !regression.IsMetric(g.Spec.Metric) {
		return task
	}
	s, p := &g.Spec.Search, &g.Spec.Problem
	if !g.given("problem.tolerance") && p.RelativeTolerance == nil {
		p.RelativeTolerance = new(regression.DefaultRelativeTolerance)
	}
	if !g.given("search.islands") {
		s.Islands = expressionIslands
	}
	if !g.given("search.population") && s.Elite == nil && s.Species == 0 {
		s.Population = expressionPopulation
	}
	if !g.given("search.selection") && s.Selection == portfolio {
		s.Selection = string(evolve.Archive)
	}
	s.Restart, s.Sample = cmp.Or(s.Restart, new(expressionRestart)), cmp.Or(s.Sample, expressionSample)
	task.Training, task.Validation = slices.Concat(task.Training, task.Validation), nil
	if system, err := g.unitSystem(len(task.Training[0].In)); err == nil && system != nil && !system.Reachable() {
		g.note("no product of the inputs has the target's unit, so the law has a constant with a unit, and problem.units rules nothing out; " +
			"a column that holds that constant would let it")
	}
	return task
}

// withWeights takes off each case the weight that has gone through the split with it.
func (g *gatherer) withWeights(task fitness.Task) fitness.Task {
	if g.Spec.Problem.Weights == "" {
		return task
	}
	for _, cases := range []*[]fitness.Case{&task.Training, &task.Validation, &task.Test} {
		*cases = slices.Clone(*cases)
		for i, c := range *cases {
			last := len(c.Out) - 1
			(*cases)[i].Out, task.Weights = slices.Clip(c.Out[:last]), append(task.Weights, c.Out[last].Float64())
		}
	}
	return task
}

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
