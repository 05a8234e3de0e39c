package experiment

import (
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/fitness"
	code "github.com/iris-gp/irisgp/internal/code/bytecode"
	"github.com/iris-gp/irisgp/internal/code/reversible"
	"github.com/iris-gp/irisgp/internal/genome/direct/circuit"
	"github.com/iris-gp/irisgp/internal/genome/direct/combinator"
	"github.com/iris-gp/irisgp/internal/input/textfile"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/scoring/truthtable"
	"github.com/iris-gp/irisgp/internal/search/synthesis"
	"github.com/iris-gp/irisgp/interp"
)

// QuantumCost is the objective that takes the place of size on a circuit.
const QuantumCost = "quantum-cost"

// Lines label the ends of the lines of a circuit.
type Lines struct {
	Inputs  []string `yaml:"inputs,omitempty,flow"`
	Outputs []string `yaml:"outputs,omitempty,flow"`
}

func hasExtension(path, extension string) bool {
	return strings.EqualFold(filepath.Ext(path), extension)
}

// isTruthTableFile reports whether a file is a PLA, or a circuit that stands for its truth table.
func isTruthTableFile(path string) bool {
	return hasExtension(path, ".pla") || hasExtension(path, reversible.RealExtension)
}

// isCircuit reports whether the experiment asks for something that only a circuit has.
func (s *Spec) isCircuit() bool {
	return isTruthTableFile(s.Problem.Data) || s.Problem.Embed || slices.Contains(s.Objectives, QuantumCost)
}

// checkCircuit finds the keys about circuits and truth tables that do not go with the others.
func (e *Experiment) checkCircuit() error {
	s, p := &e.Spec, &e.Spec.Problem
	costed := slices.Contains(s.Objectives, QuantumCost)
	if capability.Of(e.Machine).Circuits == nil {
		for _, key := range []string{"problem.embed", "problem.lines", "objectives"} {
			if e.given(key) && (key != "objectives" || costed) {
				return e.fault(key, "this is about reversible circuits, which need `machine: %s`", reversibleMachine)
			}
		}
	}
	if costed && slices.Contains(s.Objectives, "size") {
		return e.fault("objectives", "%s takes the place of size; list one of the two", QuantumCost)
	}
	if p.Embed && p.Data == "" && p.Cases == nil {
		return e.fault("problem.embed", "this key goes only with problem.data or problem.cases")
	}
	for _, key := range []string{"test", "edge"} {
		if e.given("problem."+key) && (p.Embed || isTruthTableFile(p.Data)) {
			return e.fault("problem."+key, "this key goes neither with problem.embed nor with a .pla or .real file")
		}
	}
	for _, key := range []string{"target", "inputs", "exclude", "weights", "categories", "classes", "header"} {
		if e.given("problem."+key) && isTruthTableFile(p.Data) {
			return e.fault("problem."+key, "a .pla or .real file says itself what its columns are")
		}
	}
	return nil
}

// readTruthTable reads problem.data, which is a PLA or a circuit.
func (g *gatherer) readTruthTable() ([]fitness.Case, error) {
	path := g.Spec.Problem.Data
	text, err := textfile.Read(path)
	if err != nil {
		return nil, g.fault("problem.data", "%v", err)
	}
	var t reversible.Table
	if hasExtension(path, reversible.RealExtension) {
		var c reversible.Circuit
		c, err = reversible.ReadReal(string(text))
		if err == nil {
			t = c.Table()
		}
	} else {
		t, err = reversible.ReadPLA(string(text))
	}
	if err != nil {
		return nil, machines.Locate(path, err)
	}
	g.labelled = &Lines{t.Inputs, t.Outputs}
	cases := casesOfTable(t)
	if capability.Of(g.Machine).Circuits != nil {
		return cases, nil
	}
	if slices.ContainsFunc(cases, func(c fitness.Case) bool { return slices.Contains(c.Out, reversible.DontCare) }) {
		return nil, g.fault("problem.data", "some row has a don't-care beside other outputs, and only the %s machine takes that", reversibleMachine)
	}
	bools := func(n int) []program.Type { return slices.Repeat([]program.Type{program.Bool}, n) }
	g.layout = layout{bools(len(t.Inputs)), bools(len(t.Outputs))}
	return cases, nil
}

func casesOfTable(t reversible.Table) []fitness.Case {
	cases := make([]fitness.Case, len(t.Rows))
	for i, r := range t.Rows {
		cases[i].In, cases[i].Out = t.Case(r)
	}
	return cases
}

// tableOfCases returns a table with the lines' own names, or false if some number is no bit.
func tableOfCases(cases []fitness.Case) (t reversible.Table, ok bool) {
	for i := range cases[0].In {
		t.Inputs = append(t.Inputs, reversible.LineName(i))
	}
	for i := range cases[0].Out {
		t.Outputs = append(t.Outputs, fmt.Sprint("y", i))
	}
	for _, c := range cases {
		r, ok := reversible.RowOf(c.In, c.Out)
		if !ok {
			return t, false
		}
		t.Rows = append(t.Rows, r)
	}
	return t, true
}

// embedHint ends the refusal of a function on bits that no circuit on its own lines has.
const embedHint = "; `problem.embed: true` adds the constant and garbage lines that it needs"

// circuitCases makes the cases of a key those of a circuit, on more lines if problem.embed allows
// that. It reports whether they say all that there is to say of the function.
func (g *gatherer) circuitCases(key string, cases []fitness.Case) (_ []fitness.Case, complete bool, err error) {
	p := &g.Spec.Problem
	t, bits := tableOfCases(cases)
	if !bits || g.layout.hasLists() {
		return nil, false, g.fault("problem.embed", "only a function on bits can be embedded, and %s has other values", key)
	}
	if contradictions(cases) > 0 {
		return nil, false, g.fault(key, "two rows want different outputs for the same inputs")
	}
	seen := map[uint64]bool{}
	t.Rows = slices.DeleteFunc(t.Rows, func(r reversible.Row) bool {
		defer func() { seen[r.In] = true }()
		return seen[r.In]
	})
	complete = g.labelled != nil || len(t.Rows)>>len(t.Inputs) == 1
	if g.labelled != nil {
		t.Inputs, t.Outputs = g.labelled.Inputs, g.labelled.Outputs
	} else if g.data != nil {
		t.Inputs, t.Outputs = g.data.Inputs, g.data.Outputs
	}
	wider, fits := t.Embed()
	constants, garbage := len(wider.Inputs)-len(t.Inputs), len(wider.Outputs)-len(t.Outputs)
	switch {
	case !fits:
		return nil, false, g.fault(key, "a circuit for these %d inputs and %d outputs needs more than %d lines, which is the most", len(t.Inputs), len(t.Outputs), reversible.MaxLines)
	case constants+garbage == 0:
	case p.Embed:
		g.note("the function is embedded in %d lines, which is the fewest; constant inputs: %d, garbage outputs: %d", len(wider.Inputs), constants, garbage)
	case len(t.Inputs) != len(t.Outputs):
		return nil, false, g.fault(key, "a reversible circuit has as many outputs as inputs, but the table is from %d bits to %d%s", len(t.Inputs), len(t.Outputs), embedHint)
	default:
		return nil, false, g.fault(key, "the table is not one-to-one%s", embedHint)
	}
	if !g.given("problem.lines") {
		p.Lines = Lines{wider.Inputs, wider.Outputs}
	}
	tuple := code.Tuple(len(wider.Inputs))
	p.Type = code.NewTypePrinter(math.MaxInt).Signature(code.Iso(tuple, tuple))
	return casesOfTable(wider), complete, nil
}

// lines returns those of a start that is a circuit's file, and otherwise nil.
func (o *original) lines() []reversible.Line {
	if c, ok := o.code.(reversible.Labelled); ok {
		return c.Lines()
	}
	return nil
}

// adoptLines gives the experiment the labels of some lines, and lets their garbage be anything in the cases.
func (g *gatherer) adoptLines(lines []reversible.Line, cases []fitness.Case) {
	var labels Lines
	for i, l := range lines {
		labels.Inputs, labels.Outputs = append(labels.Inputs, l.Input), append(labels.Outputs, l.Output)
		for k := 0; l.Garbage && k < len(cases); k++ {
			cases[k].Out[i] = reversible.DontCare
		}
	}
	if !g.given("problem.lines") {
		g.Spec.Problem.Lines = labels
	}
}

// settleReversible chooses the genome of a typed task.
func (g *gatherer) settleReversible(task fitness.Task) {
	s := &g.Spec
	inputs, outputs, err := task.Arity()
	if capability.Of(g.Machine).Circuits == nil || err != nil {
		return
	}
	encoding, err := g.Machine.Encoding(interp.Options{Inputs: inputs, Outputs: outputs, Type: s.Problem.Type, Instructions: s.Instructions})
	if refusal, ok := errors.AsType[*interp.OptionError](err); ok && refusal.Option != "type" {
		return // wiring the search says what is wrong
	}
	_, isGates := encoding.(circuit.Owner)
	if !g.given("genome") && !isGates {
		s.Genome = combinator.Name
		g.note("the genome is %s, because %s does not have the task's type or instructions", combinator.Name, circuit.Name)
	}
}

// circuitScoring returns the problem of a task on a tuple of booleans, which is scored bit-sliced.
// It tells the genome "gates" what the lines stand for, and what size means.
func (w *Wired) circuitScoring(o fitness.Options) (Scoring, error) {
	problem, err := truthtable.New(w.Cases, w.Encoding, o)
	owner, isGates := w.Encoding.(circuit.Owner)
	if err != nil || !isGates {
		return problem, err
	}
	gates, labels := owner.Gates(), w.Spec.Problem.Lines
	gates.Costed = slices.Contains(w.Spec.Objectives, QuantumCost)
	if labels.Inputs != nil || labels.Outputs != nil {
		if len(labels.Inputs) != gates.Wires || len(labels.Outputs) != gates.Wires {
			return nil, w.fault("problem.lines", "want inputs and outputs, each with a label for each of the %d lines", gates.Wires)
		}
		gates.Lines = reversible.Table{Inputs: labels.Inputs, Outputs: labels.Outputs, Rows: problem.Rows()}.Lines()
	}
	return synthesis.New(problem, gates), nil
}

// checkCosted refuses the quantum cost of programs that are no circuits.
func (w *Wired) checkCosted() error {
	if _, ok := w.Problem.(*synthesis.Problem); !ok && slices.Contains(w.Spec.Objectives, QuantumCost) {
		return w.fault("objectives", "only a circuit has a quantum cost; that takes a tuple of booleans, and the genome %s", circuit.Name)
	}
	return nil
}

// Info describes the machine, with the unit of size that the experiment has.
func (e *Experiment) Info() interp.Info {
	info := e.Machine.Info()
	switch {
	case slices.Contains(e.Spec.Objectives, QuantumCost):
		info.SizeUnit = "quantum cost units"
	case info.Name == reversibleMachine && e.Spec.Genome == combinator.Name:
		info.SizeUnit = "words"
	}
	return info
}
