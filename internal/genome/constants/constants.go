// Package constants finds, in the training cases of a task, values that a program for
// it is likely to name: what recurs in the outputs without coming from the inputs, the
// characters that stand out in the inputs, and the numbers at which an output changes.
package constants

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// mostCases bounds the cases that are looked at.
const mostCases = 500

// An example is a case, cut into its inputs and outputs.
type example struct{ in, out []value }

type value struct {
	typ     program.Type
	numbers []interp.Number
}

func cut(numbers []interp.Number, types []program.Type) []value {
	values := make([]value, len(types))
	for i, t := range types {
		values[i].typ = t
		values[i].numbers, numbers, _ = t.Next(numbers)
	}
	return values
}

// Find returns a few constants for cases whose inputs and outputs have the given types.
func Find(cases []fitness.Case, in, out []program.Type) (found []genome.Constant) {
	examples := make([]example, min(len(cases), mostCases))
	for i := range examples {
		c := cases[i*len(cases)/len(examples)]
		examples[i] = example{cut(c.In, in), cut(c.Out, out)}
	}
	add := func(c genome.Constant) {
		if !slices.Contains(found, c) {
			found = append(found, c)
		}
	}
	for _, text := range slices.Concat(outputTexts(examples), inputCharacters(examples), classes(examples)) {
		add(genome.Constant{Type: program.String, Text: text})
	}
	floats := slices.ContainsFunc(slices.Concat(in, out), func(t program.Type) bool { return t.Element() == program.Float })
	for _, x := range slices.Concat(outputNumbers(examples), thresholds(examples)) {
		if math.Abs(x) <= 2 && x == math.Trunc(x) || !floats && math.Abs(x) <= 10 { // genes have those anyway
			continue
		}
		if floats {
			add(genome.Constant{Type: program.Float, Value: int64(math.Float64bits(x))})
		}
		if x == math.Trunc(x) && math.Abs(x) < 1<<53 {
			add(genome.Constant{Type: program.Int, Value: int64(x)})
		}
	}
	return found
}

// recurs reports whether so many of the examples are more than chance.
func recurs(count int, examples []example) bool { return count >= 2 && 25*count >= len(examples) }

// best returns at most n keys, those of the highest scores first.
func best[K cmp.Ordered](scores map[K]int, n int) []K {
	keys := slices.SortedFunc(maps.Keys(scores), func(a, b K) int { return cmp.Or(cmp.Compare(scores[b], scores[a]), cmp.Compare(a, b)) })
	return keys[:min(n, len(keys))]
}
