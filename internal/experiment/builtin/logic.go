package builtin

import (
	"math/bits"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// logicTasks returns the built-in tasks that are truth tables.
func logicTasks() []Task {
	return []Task{
		truthTable("multiplexer-11", "3 address bits and 8 data bits -> the data bit at that address",
			"a0 a1 a2 d0 d1 d2 d3 d4 d5 d6 d7", func(row int) int { return row >> (3 + row%8) }),
		truthTable("parity-5", "5 bits -> whether an even number of them is set",
			"b0 b1 b2 b3 b4", func(row int) int { return 1 + bits.OnesCount(uint(row)) }),
	}
}

// truthTable returns the task whose inputs are the bits of each row's number, the lowest first.
// Its output is the lowest bit of f.
func truthTable(name, summary, inputNames string, f func(row int) int) Task {
	names := strings.Fields(inputNames)
	inputs := len(names)
	bools := slices.Repeat([]program.Type{program.Bool}, inputs)
	return Task{Name: name, Summary: summary, In: bools, Out: bools[:1], InputNames: names, Cases: func() []fitness.Case {
		cases := make([]fitness.Case, 1<<inputs)
		for row := range cases {
			for i := range inputs {
				cases[row].In = append(cases[row].In, interp.Int(int64(row>>i&1)))
			}
			cases[row].Out = []interp.Number{interp.Int(int64(f(row) & 1))}
		}
		return cases
	}}
}
