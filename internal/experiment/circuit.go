package experiment

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/code/reversible"
	"github.com/iris-gp/irisgp/internal/genome/direct/circuit"
	"github.com/iris-gp/irisgp/internal/genome/direct/combinator"
	"github.com/iris-gp/irisgp/internal/machines/capability"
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
			if e.given(key) && (key != "objectives" || costed) && (key != "problem.lines" || !isTruthTableFile(p.Data)) {
				return e.fault(key, "this is about reversible circuits, which need `machine: %s`", reversibleMachine)
			}
		}
	}
	if hasExtension(s.StartFrom, ".pla") {
		return e.StartFault("a PLA file is a truth table, and has no gates to start from; name it as problem.data, as `evolve init` does")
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
		gates.Lines = w.Lines()
	}
	return synthesis.New(problem, gates), nil
}

// Lines returns those of a task on bits that has a label for both ends of each, and otherwise nil.
func (w *Wired) Lines() []reversible.Line {
	labels := w.Spec.Problem.Lines
	if labels.Inputs == nil || len(labels.Inputs) != len(labels.Outputs) {
		return nil
	}
	t, bits := tableOfCases(slices.Concat(w.Cases.Training, w.Cases.Validation))
	if !bits || len(t.Inputs) != len(labels.Inputs) || len(t.Outputs) != len(labels.Outputs) {
		return nil
	}
	t.Inputs, t.Outputs = labels.Inputs, labels.Outputs
	return t.Lines()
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
