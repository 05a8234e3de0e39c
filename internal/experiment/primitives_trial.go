package experiment

import (
	"fmt"
	"math"

	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// This file tries the user's functions before a search, to warn of one that never gives a value.

// A function is tried on so many made-up arguments.
const trials = 12

// noteBarren tells of each function that halts whatever it is tried on. A search would only leave it out.
func (g *gatherer) noteBarren() {
	library, _ := g.functions() // the experiment has been checked
	_, callable := genome.Chosen(g.Spec.Instructions, library)
	for _, i := range callable {
		library.Entry = i
		if cause := g.barren(library); cause != "" {
			g.note("the primitive %s gave no value for any of %d small arguments, so results are unlikely to have it: %s", library.Main().Name, trials, cause)
		}
	}
}

// barren returns how the entry of a program ends, if it never gives a value; and otherwise "".
func (g *gatherer) barren(p *program.Program) (cause string) {
	backend, _, err := machines.Load(g.Machine, p)
	if err != nil {
		return err.Error()
	}
	for trial := range trials {
		var in []interp.Number
		var words []int64
		for place, t := range p.Main().Inputs() {
			n := int64((trial + place*(1+trial/4)) % 4)
			switch t {
			case program.Bool:
				n %= 2
			case program.StringList:
				n = 0
			}
			in, words = append(in, interp.Int(n)), append(words, wordOf(n, t))
			for k := int64(0); t.IsSequence() && k < n; k++ {
				in, words = append(in, interp.Int(1)), append(words, wordOf(1, t.Item()))
			}
		}
		_, outcome := backend.Run(in, interp.Limits{Steps: g.Machine.Info().Steps})
		if outcome.Kind == interp.Done && !outcome.Early {
			return ""
		}
		cause = fmt.Sprintf("it ends in %q", outcome.Halt)
		if native := p.Main().Native; native != nil {
			if _, err := native.Run(words); err != nil {
				cause = err.Error()
			}
		} else if p.Main().Recursive && outcome.Kind == interp.Exhausted {
			cause += "; does its recursion have an end?"
		}
	}
	return cause
}

// wordOf returns a small whole number as a native takes it for a type.
func wordOf(n int64, t program.Type) int64 {
	if t == program.Float {
		return int64(math.Float64bits(float64(n)))
	}
	return n
}
