package gocode

import (
	"math"
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/interp"
)

// values holds some inputs or outputs, each one number or the elements of a list.
type values = [][]interp.Number

// An example is what the interpreter does with some inputs.
type example struct {
	in, out values // out is nil if the function must return an error
	steps   int
	missed  bool // the task asks for something else
}

// An oracle runs a genome on its interpreter.
type oracle struct {
	*signature
	runner interp.Runner
	limits interp.Limits
	// embedded says that the function is the interpreter, which gives outputs after an early halt too.
	embedded bool
}

// ask returns the example of some inputs, unless the run reaches a limit.
func (o *oracle) ask(in values) (e example, ends bool) {
	out, outcome := o.runner.Run(o.in.join(in), o.limits)
	e = example{in: in, steps: outcome.Steps}
	if outcome.Kind == interp.Done && (!outcome.Early || o.embedded) {
		e.out = o.out.split(out)
	}
	return e, outcome.Kind != interp.Exhausted
}

// examples returns those of the cases on which the program ends. A float may be
// as far off as allowed without being missed.
func (o *oracle) examples(cases []fitness.Case, allowed float64) (examples []example) {
	for _, c := range cases {
		if e, ends := o.ask(o.in.split(c.In)); ends {
			e.missed = !o.out.meets(e.out, o.out.split(c.Out), allowed)
			examples = append(examples, e)
		}
	}
	return examples
}

// meets reports whether some outputs, which are nil after an error, are those that a task wants.
func (s side) meets(got, want values, allowed float64) bool {
	for i := range min(len(got), len(want)) {
		right := func(g, w interp.Number) bool {
			return g == w || s.element(i) == string(typeFloat64) && math.Abs(g.Float64()-w.Float64()) <= allowed
		}
		if !slices.EqualFunc(got[i], want[i], right) {
			return false
		}
	}
	return len(got) == len(want)
}

// A tolerance says how far a float may be from the interpreter's.
type tolerance struct{ relative, absolute float64 }

// looseness is the relative error allowed to a program that calls package math,
// whose last digits differ from the interpreter's, and between processors.
const looseness = 1e-9

// looseFor returns that tolerance, with room near 0 for outputs of the usual size.
func looseFor(examples []example) tolerance {
	sizes := []float64{0}
	for _, e := range examples {
		for _, n := range slices.Concat(e.out...) {
			if size := math.Abs(n.Float64()); size <= math.MaxFloat64 {
				sizes = append(sizes, size)
			}
		}
	}
	slices.Sort(sizes)
	return tolerance{looseness, looseness * sizes[len(sizes)/2]}
}

// gives reports whether got, which is nil after an error, is the example's result.
func (e *example) gives(got values, t tolerance) bool {
	same := func(want, got interp.Number) bool {
		w, g := want.Float64(), got.Float64()
		return want == got || math.IsNaN(w) && math.IsNaN(g) ||
			t.relative > 0 && !math.IsInf(w, 0) && math.Abs(g-w) <= t.relative*math.Abs(w)+t.absolute
	}
	return slices.EqualFunc(e.out, got, func(want, got []interp.Number) bool { return slices.EqualFunc(want, got, same) })
}

// spread returns at most so many examples, evenly spaced.
func spread(examples []example, most int) []example {
	chosen := make([]example, min(len(examples), most))
	for i := range chosen {
		chosen[i] = examples[int64(i)*int64(len(examples))/int64(len(chosen))]
	}
	return chosen
}
