package direct

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/interp"
)

// This file has what the raw genomes of the stack VM and Butterfly have in common.

// Raw is the name of the genome whose genes are the machine's instructions.
const Raw = "raw"

// RawLength is the number of genes in a modest raw genome.
const RawLength = 48

// maxRawValues bounds the inputs of a raw program, and its outputs.
const maxRawValues = 200

// CheckRaw returns an [*interp.OptionError] if a raw genome cannot honour o.
func CheckRaw(o interp.Options) error {
	switch {
	case len(o.Instructions) > 0:
		return &interp.OptionError{Option: "instructions", Cause: "the raw genome has all of the machine's instructions, so they cannot be narrowed"}
	case min(o.Inputs, o.Outputs) < 0 || max(o.Inputs, o.Outputs) > maxRawValues:
		return &interp.OptionError{Option: "inputs", Cause: fmt.Sprintf(
			"the raw genome takes at most %d inputs and as many outputs; this task has %d and %d", maxRawValues, o.Inputs, o.Outputs)}
	default:
		return nil
	}
}

// ListFlags says for each of count values whether it is a list. A task's own flags may
// stop short.
func ListFlags(lists []bool, count int) []bool {
	flags := make([]bool, count)
	copy(flags, lists)
	return flags
}

// BadOutputs is the outcome of a run that ended well for the machine, but gave something
// else than the numbers and lists that the task asks for.
func BadOutputs(steps int) interp.Outcome {
	return interp.Outcome{Halt: "bad-outputs", Kind: interp.Faulted, Steps: steps}
}

// HasBadOutputs reports whether an outcome is that, or the halt that HVM has for the same.
func HasBadOutputs(o interp.Outcome) bool { return o == BadOutputs(o.Steps) || o.Halt == "output" }

// DeleteStretch removes one gene or, since an instruction seldom works alone, a few in a
// row. It leaves at least one.
func DeleteStretch(r *rand.Rand, genome []interp.Gene) []interp.Gene {
	count := 1
	if r.IntN(2) == 0 {
		count = 2 + r.IntN(1+r.IntN(12))
	}
	count = min(count, len(genome)-1)
	at := r.IntN(len(genome) - count + 1)
	return slices.Delete(genome, at, at+count)
}

// Constant draws a small whole number, the smallest most often.
func Constant(r *rand.Rand) int64 {
	switch roll := r.IntN(10); {
	case roll < 7:
		return r.Int64N(3)
	case roll < 9:
		return r.Int64N(12) - 1
	default:
		return r.Int64N(101)
	}
}

// Nudge returns a constant near n, or else a fresh one.
func Nudge(r *rand.Rand, n int64) int64 {
	if r.IntN(2) == 0 {
		return Constant(r)
	}
	return n + 2*r.Int64N(2) - 1
}
