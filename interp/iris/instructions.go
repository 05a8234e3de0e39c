package iris

import (
	"fmt"
	"slices"

	"github.com/iris-gp/irisgp/interp"
)

// An instructionSet has a bit for each thing that genes may use: first the
// arithmetic operators, by their own numbers, and then the ones below.
type instructionSet uint16

const (
	useIf instructionSet = 1 << (arithmeticOperators + iota)
	useWhile
	useRepeat
	useGo
	useIndirect

	useArithmetic instructionSet = 1<<arithmeticOperators - 1
	useEverything                = useIndirect<<1 - 1
)

// instructionNames lists the names of the bits of an instructionSet, in order.
func instructionNames() []string {
	return []string{"add", "sub", "mul", "div", "pow", "mod", "if", "while", "repeat", "go", "indirect"}
}

func parseInstructions(names []string) (instructionSet, error) {
	if len(names) == 0 {
		return useEverything, nil
	}
	var set instructionSet
	for _, name := range names {
		i := slices.Index(instructionNames(), name)
		if i < 0 {
			return 0, &interp.OptionError{Option: "instructions", Cause: fmt.Sprintf("iris has no instruction %q", name)}
		}
		set |= 1 << i
	}
	return set, nil
}
