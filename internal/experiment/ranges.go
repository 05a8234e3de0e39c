package experiment

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/ranges"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// This file settles the range of each input of a start that is the specification.

// Each end of a default range is the first of defaultBounds at which the start takes no more
// than briskSteps, on briskTries inputs.
var defaultBounds = []int64{1000, 100, 30, 20, 15, 10}

const briskSteps, briskTries = 50_000, 16

// mostLopsided is how many times as far below 0 a default range may go as it goes above.
const mostLopsided = 7

// settleRanges returns the stated ranges, and defaults for the other inputs.
func (g *gatherer) settleRanges(o *original, r *rand.Rand) ([]ranges.Range, error) {
	stated, err := g.statedRanges(o)
	if err != nil {
		return nil, err
	}
	if o.source == nil && len(stated) == 0 {
		if err := g.guessInputs(o, r); err != nil {
			return nil, err
		}
	}
	if len(o.in) == 0 {
		return nil, g.StartFault("the program takes no inputs, so there are no cases to draw")
	}
	bounds := defaultBounds
	if _, turning := o.landmarks(); turning >= bounds[0] && turning < 1<<30 {
		bounds = slices.Insert(slices.Clone(bounds), 0, 2*turning)
	}
	between := func(low, high int64) []ranges.Range {
		inputs := defaultRanges(o.in, low, high)
		for i, input := range stated {
			inputs[i] = input
		}
		return inputs
	}
	brisk := func(low, high int64) bool {
		return len(stated) == len(o.in) || isBrisk(o, &ranges.Sampler{Rand: r, Ranges: between(low, high)})
	}
	high := bounds[len(bounds)-1]
	if i := slices.IndexFunc(bounds, func(bound int64) bool { return brisk(0, bound) }); i >= 0 {
		high = bounds[i]
	}
	for _, bound := range bounds {
		if bound <= mostLopsided*high && g.holds(interp.Int(-bound)) && brisk(-bound, high) {
			return between(-bound, high), nil
		}
	}
	return between(0, high), nil
}

func isBrisk(o *original, s *ranges.Sampler) bool {
	for range briskTries {
		if o.run(s.Draw(), briskSteps).exhausted {
			return false
		}
	}
	return true
}

func defaultRanges(types []program.Type, low, high int64) []ranges.Range {
	inputs := make([]ranges.Range, len(types))
	for i, t := range types {
		inputs[i] = ranges.Default(t, low, high)
	}
	return inputs
}

func (g *gatherer) holds(n interp.Number) bool {
	_, fits := g.Machine.Hold(n)
	return fits
}

// statedRanges reads problem.ranges, by input. They give a machine's own code the types of its inputs.
func (g *gatherer) statedRanges(o *original) (map[int]ranges.Range, error) {
	stated, texts := map[int]ranges.Range{}, g.Spec.Problem.Ranges
	for _, name := range slices.Sorted(maps.Keys(texts)) {
		key := "problem.ranges." + name
		i, err := g.inputNamed(o, name)
		if err != nil {
			return nil, err
		}
		if _, twice := stated[i]; twice {
			return nil, g.fault(key, "this input has a range under its other name too")
		}
		r, err := ranges.Parse(texts[name])
		if err == nil && o.source != nil {
			r, err = r.As(o.in[i])
		}
		if err != nil {
			return nil, g.fault(key, "%v", err)
		}
		if err := g.checkRange(o, key, r); err != nil {
			return nil, err
		}
		for len(o.in) <= i {
			o.in = append(o.in, program.Int)
		}
		stated[i], o.in[i] = r, r.Type
	}
	return stated, nil
}

// inputNamed finds an input by its parameter's name, or as input1, input2 and so on.
func (g *gatherer) inputNamed(o *original, name string) (int, error) {
	key, names, count := "problem.ranges."+name, o.names(), genome.MaxVariables
	if o.source != nil {
		count = len(names)
	}
	digits, numbered := strings.CutPrefix(name, "input")
	n, err := strconv.Atoi(digits)
	switch {
	case slices.Contains(names, name):
		return slices.Index(names, name), nil
	case numbered && err == nil && n >= 1 && n <= count:
		return n - 1, nil
	case o.source == nil:
		return 0, g.fault(key, "the inputs of a machine's own code are called input1, input2 and so on")
	default:
		return 0, g.fault(key, "%s", fault.Unknown("input", name, names))
	}
}

func (g *gatherer) checkRange(o *original, key string, r ranges.Range) error {
	if o.source == nil && r.Type == program.StringList {
		return g.fault(key, "a list of strings needs a start in the program language")
	}
	if isFloat(r.Type) && !g.holds(interp.Float(0.5)) {
		return g.fault(key, "this is a range of floats, and the %s machine has none", g.Spec.Machine)
	}
	for _, end := range []interp.Number{r.Low, r.High} {
		if !g.holds(end) {
			return g.fault(key, "%v does not fit the %s machine%s", end, g.Spec.Machine, machines.Instead(func(m interp.Machine) bool {
				_, fits := m.Hold(end)
				return fits
			}))
		}
	}
	return nil
}

// guessInputs gives a machine's own code the first types of inputs on which its outputs depend.
func (g *gatherer) guessInputs(o *original, r *rand.Rand) error {
	const bound = 20
	flags := []string{o.outputsFlag}
	if o.outputsFlag == "" && capability.Of(g.Machine).Typed == nil {
		flags = append(flags, "list")
	}
	var refusals []string
	for _, o.outputsFlag = range flags {
		for _, o.in = range o.guesses() {
			if o.responds(&ranges.Sampler{Rand: r, Ranges: defaultRanges(o.in, 0, bound)}, &refusals) {
				g.Spec.Problem.Outputs = o.outputsFlag
				return nil
			}
		}
	}
	const remedy = "state their ranges, as input1, input2 and so on"
	switch {
	case slices.Contains(refusals, ""):
		return g.StartFault("no inputs that were tried make a difference to its outputs; %s", remedy)
	case slices.Contains(refusals, otherValues):
		return g.StartFault("%s, and only those can be compared", otherValues)
	default:
		return g.StartFault("it gives no outputs for any inputs that were tried (for the first, %s); if it takes others, %s", refusals[0], remedy)
	}
}
