package experiment

import (
	"fmt"
	"slices"

	"github.com/iris-gp/irisgp/internal/genome/direct"
	"github.com/iris-gp/irisgp/internal/genome/direct/lift"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
	"github.com/iris-gp/irisgp/interp"
)

// A sourced encoding has a typed program for every genome.
type sourced interface {
	Source(genome []interp.Gene) *program.Program
}

// Source returns the typed program of a genome, with names, and the arithmetic under
// which it gives the machine's values. An error says why the genome has none.
func (w *Wired) Source(genome []interp.Gene) (*program.Program, program.Arithmetic, error) {
	var p *program.Program
	switch encoding := w.Encoding.(type) {
	case sourced:
		p = encoding.Source(genome)
	case lift.Lifter:
		p = w.firstAgreeing(encoding.Lift(genome), genome)
	}
	if p == nil {
		return nil, program.Arithmetic{}, w.noSource()
	}
	columns := w.Spec.Problem.Schema().Names()
	if w.Spec.IsFormula() {
		columns = w.Spec.Problem.Variables()[:len(columns)]
	}
	if len(columns) == p.Main().Params {
		p.NameInputs(columns)
	}
	return p, w.arithmetic(), nil
}

// firstAgreeing returns the first lifted program that does as the genome does, or nil.
func (w *Wired) firstAgreeing(lifted []*program.Program, genome []interp.Gene) *program.Program {
	if regression.IsMetric(w.Spec.Metric) {
		slices.Reverse(lifted) // floats first, even if the cases happen to be whole
	}
	check := lift.Check{Runner: w.Encoding.NewRunner(), Arithmetic: w.arithmetic(), Steps: w.Spec.Limits.TestSteps}
	check.Runner.Load(genome)
	for _, c := range slices.Concat(w.Cases.Training, w.Cases.Validation, w.Cases.Test) {
		check.Cases = append(check.Cases, c.In)
	}
	if capability.Of(w.Machine).Typed == nil { // on such a machine, a number near a case's may be no value of its type
		check.Hold = w.Machine.Hold
	}
	i := slices.IndexFunc(lifted, check.Agrees)
	if i < 0 {
		return nil
	}
	return lifted[i]
}

// compiler returns that of the machine without its dialect, or nil if it has none.
func (w *Wired) compiler() *capability.Compiler {
	plain, _ := machines.Named(w.Spec.Machine)
	return capability.Of(plain).Compiler
}

// arithmetic returns that of the machine's compiler, or else the encoding's own.
func (w *Wired) arithmetic() program.Arithmetic {
	compiler := w.compiler()
	if compiler != nil {
		return compiler.Target.Arithmetic
	}
	own, ok := w.Encoding.(interface{ Arithmetic() program.Arithmetic })
	if ok {
		return own.Arithmetic()
	}
	return program.Arithmetic{}
}

// noSource says why a program has no source, and what would work.
func (w *Wired) noSource() error {
	s := &w.Spec
	cause := fmt.Sprintf("this program of the genome %s uses something that the program language cannot say", s.Genome)
	switch {
	case s.Problem.Harness != "":
		cause = "a program under a harness has no form in the program language"
	case s.Genome == direct.Raw:
		cause = "the genome raw evolves the machine's own code, which has no form in the program language"
	case w.compiler() == nil:
		cause += ", such as a wire that is neither a bool nor a nat"
	}
	remedy := "--format go embeds the interpreter"
	if w.compiler() != nil && s.Problem.Harness == "" && s.StartFrom == "" {
		remedy += ", and a run with `genome: program` always exports"
	}
	return fmt.Errorf("%s; %s", cause, remedy)
}
