package statement

import (
	"fmt"
	"slices"

	"github.com/iris-gp/irisgp/interp"
)

// A Set has a bit for each thing that genes may use: first the
// arithmetic operators, by their own numbers, and then the ones below.
type Set uint16

const (
	useIf Set = 1 << (arithmeticOperators + iota)
	useWhile
	useRepeat
	useGo
	useIndirect
	useFor
	useFloor

	useArithmetic Set = 1<<arithmeticOperators - 1
	useEverything     = useFloor<<1 - 1
)

// Names lists the names of the bits of a Set, in order.
func Names() []string {
	return []string{"add", "sub", "mul", "div", "pow", "mod", "if", "while", "repeat", "go", "indirect"}
}

// LoopNames lists [Names], and then those that need [Genes.Loops].
func LoopNames() []string { return append(Names(), "for", "floordiv") }

// ParseSet returns the set of some [LoopNames]; none means all.
func ParseSet(names []string) (Set, error) {
	if len(names) == 0 {
		return useEverything, nil
	}
	var set Set
	for _, name := range names {
		i := slices.Index(LoopNames(), name)
		if i < 0 {
			return 0, &interp.OptionError{Option: "instructions", Cause: fmt.Sprintf("there is no instruction %q", name)}
		}
		set |= 1 << i
	}
	return set, nil
}
