// Package iris describes Iris code as data: what its numbers mean, and where they stand.
// The machine, in interp/iris, and its direct genomes both build on it.
package iris

import (
	"math"

	"github.com/iris-gp/irisgp/interp"
)

// The kinds of statement, by their first number. Iris 0.1 has the first three, and takes
// that number modulo 3. The others belong to dialects, which take it modulo 9. Each is a
// variety of the statement that 0.1 reads there, and is that again when its switch is off.
const (
	Assignment = iota
	Go
	Flow
	Write
	Case
	Else
	Store
)

// Where a Flow's calls, skip and condition stand, counted from its start.
const (
	FlowCalls = iota + 2
	FlowSkip
	FlowCondition
)

// The numbers that begin an operand. Only the expressions dialect has the last.
const (
	FromR          = 0
	FromProgram    = 1
	FromExpression = 3
)

// The numbers that say what comes next in an expression, where either could.
const (
	NextIsOperator = iota
	NextIsOperand
)

// ConditionOperators counts the operators of a condition.
const ConditionOperators = 9

// ListStride is the length of the stretch of R that holds the elements of one list.
const ListStride = 1000

// ListBase returns where the elements begin of the list whose length is in R[register].
func ListBase(register int) int { return ListStride * (register + 1) }

// Through returns the number that stands for the value of R[i].
func Through(i int) interp.Number {
	if i == 0 {
		return interp.Float(-0.1)
	}
	return interp.Int(int64(-i))
}

// Split returns the sign of n and its magnitude, truncated. A magnitude beyond
// 64 bits becomes the largest that fits.
func Split(n interp.Number) (negative bool, magnitude uint64) {
	if i, ok := n.Int64(); ok {
		if i < 0 {
			return true, -uint64(i)
		}
		return false, uint64(i)
	}
	if u, ok := n.Uint64(); ok {
		return false, u
	}
	f := n.Float64()
	if math.Abs(f) >= 1<<64 {
		return f < 0, math.MaxUint64
	}
	return f < 0, uint64(math.Abs(f))
}
