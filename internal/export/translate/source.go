package translate

import (
	"errors"
	"math"
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/evaluate"
	"github.com/iris-gp/irisgp/interp"
)

// A Source is a program to export, and the arithmetic to export it with.
type Source struct {
	Program    *program.Program
	Arithmetic program.Arithmetic
	// Machine is the machine's name, for comments.
	Machine string
	// Companions are functions of the program that Python offers beside the entry, under
	// the entry's name and then their own.
	Companions []int

	// What the run's cases need of the integers that C takes and gives.
	inputs, outputs integerNeeds
}

// integerNeeds says whether some integers are negative, and whether some are beyond int64.
type integerNeeds struct{ negative, large bool }

func (needs *integerNeeds) add(values []evaluate.Value) {
	for _, v := range values {
		if v.Int != nil {
			needs.negative = needs.negative || v.Int.Sign() < 0
			needs.large = needs.large || !v.Int.IsInt64()
		}
		needs.add(v.Items)
	}
}

// Fit runs the program beside its machine, and counts the cases on which the machine
// gives outputs and the program does not give the same. If no integer of those runs is
// beyond int64, it narrows the arithmetic to that. If the machine halts early with the
// outputs that the whole program would give, it widens it.
func (s *Source) Fit(machine interp.Runner, cases []fitness.Case, limits interp.Limits) (differences int) {
	entry, peak := s.Program.Main(), uint64(0)
	for _, c := range cases {
		want, outcome := machine.Run(c.In, limits)
		if outcome.Kind != interp.Done {
			continue
		}
		e, in := s.evaluator(outcome.Steps), evaluate.Values(c.In, entry.Inputs())
		e.Roomy = outcome.Early
		out, err := e.Run(s.Program, in)
		same := err == nil && slices.EqualFunc(evaluate.Numbers(out, entry.Results), want, near)
		switch {
		case outcome.Early && !same: // a halt like any other
			continue
		case outcome.Early:
			s.Arithmetic.Roomy = true
		case !same:
			differences++
		}
		peak = max(peak, e.Peak)
		s.inputs.add(in)
		s.outputs.add(out)
	}
	if peak <= math.MaxInt64 && !s.Arithmetic.Roomy && !s.inputs.large {
		s.Arithmetic.Most = min(s.Arithmetic.Most, math.MaxInt64)
	}
	return differences
}

// Run returns what the program gives for inputs on which its machine took so many steps.
// An error is an [evaluate.Halt].
func (s *Source) Run(in []interp.Number, steps int) ([]interp.Number, error) {
	entry := s.Program.Main()
	out, err := s.evaluator(steps).Run(s.Program, evaluate.Values(in, entry.Inputs()))
	if err != nil {
		return nil, err
	}
	return evaluate.Numbers(out, entry.Results), nil
}

// evaluator returns one with ample steps for a run that took the machine so many.
func (s *Source) evaluator(steps int) *evaluate.Evaluator {
	return &evaluate.Evaluator{Arithmetic: s.Arithmetic, Steps: 100_000 + 100*steps, StandardMath: true}
}

// near reports whether two numbers are the same, but for the last digits of floats.
func near(a, b interp.Number) bool {
	x, y := a.Float64(), b.Float64()
	if !a.IsFloat() && !b.IsFloat() {
		return a == b
	}
	return x == y || math.IsNaN(x) && math.IsNaN(y) || !math.IsInf(y, 0) && math.Abs(x-y) <= 1e-9*max(math.Abs(y), 1)
}

// Inexact reports whether the last digits of the program's floats depend on a library of functions.
func (s *Source) Inexact() bool {
	return applies(s.Program, func(n *program.Node) bool {
		return n.Op >= program.FloatPow && n.Op <= program.Cos && (n.Op != program.Sqrt || s.Arithmetic.Decimal)
	})
}

// Reports says whether Go returns an error wherever [Source.Run] does with this one. Of
// decimal floats, it checks the results but not the operands.
func (s *Source) Reports(halt error) bool {
	rounds := s.Arithmetic.Decimal && applies(s.Program, func(n *program.Node) bool { return n.Type == program.Float || n.Generic == program.Float })
	return errors.Is(halt, evaluate.DivZero) || errors.Is(halt, evaluate.Overflow) && !rounds
}

// wide reports whether the integers need more than int64.
func (s *Source) wide() bool { return s.Arithmetic.Most > math.MaxInt64 }

// applies reports whether p, or the definition of a primitive in it, applies a primitive that passes a test.
func applies(p *program.Program, test func(*program.Node) bool) bool {
	passes := func(n *program.Node) bool {
		if n.Kind != program.Apply {
			return false
		}
		definition := n.Op.Definition(n.Generic)
		return test(n) || definition != nil && n.Op > program.Cos && applies(definition, test)
	}
	return slices.ContainsFunc(append(p.Reached(p.Entry), p.Entry), func(i int) bool { return p.Any(p.Functions[i].Body, passes) })
}
