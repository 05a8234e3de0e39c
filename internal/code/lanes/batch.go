package lanes

import (
	"slices"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

// longestList is the most elements of a list among the inputs.
const longestList = 500

// A Batch holds the inputs of up to [Width] cases, each in its lane.
type Batch struct {
	inputs []input
	// held has the lanes whose inputs are all integers, or short enough lists of them.
	held Mask
}

// An input is a number, or the length and the elements of a list.
type input struct {
	isList   bool
	value    Vector
	elements []Vector
}

// Reset empties the batch, given which of the inputs are lists.
func (b *Batch) Reset(isList []bool) {
	b.inputs, b.held = lists.Resize(b.inputs, len(isList)), 0
	for i := range b.inputs {
		in := &b.inputs[i]
		in.isList, in.elements = isList[i], in.elements[:0]
	}
}

// Set puts the inputs of a case in a lane, if they fit one.
func (b *Batch) Set(lane int, numbers []interp.Number) {
	if slices.ContainsFunc(numbers, isWide) {
		return
	}
	for i := range b.inputs {
		in := &b.inputs[i]
		value, rest, ok := interp.Next(numbers, in.isList)
		if !ok || len(value) > longestList {
			return
		}
		in.value[lane], _ = numbers[0].Int64()
		numbers = rest
		if !in.isList {
			continue
		}
		for len(in.elements) < len(value) {
			in.elements = append(in.elements, Vector{})
		}
		for k, n := range value {
			in.elements[k][lane], _ = n.Int64()
		}
	}
	if len(numbers) == 0 {
		b.held |= 1 << lane
	}
}

func isWide(n interp.Number) bool {
	_, fits := n.Int64()
	return !fits
}
