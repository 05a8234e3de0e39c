package gocode

import (
	"math"

	"github.com/iris-gp/irisgp/internal/export/gocode/tree"
)

// longestStride is the most that a small variable moves at once.
const longestStride = 4

// smallVariables finds the variables that are only set to literals, lengths and
// one another, give or take a stride. To overflow, a sum of two of them would
// need 2^59 steps, so it can be written without a check.
func smallVariables(p *tree.Program) []bool {
	small := make([]bool, len(p.Variables))
	for i := range small {
		small[i] = i >= p.Inputs && p.Registers == nil
	}
	for p.Has(func(s tree.Stmt) bool {
		if s.Kind != tree.Assign || !small[s.Target] || staysSmall(s.Value, small) {
			return false
		}
		small[s.Target] = false
		return true
	}) {
		continue
	}
	return small
}

func staysSmall(e tree.Expr, small []bool) bool {
	if e.Op == tree.Add || e.Op == tree.Subtract {
		return isSmall(e.Args[0], small) && e.Args[1].Op == tree.Literal && math.Abs(e.Args[1].Number) <= longestStride
	}
	return isSmall(e, small)
}

func isSmall(e tree.Expr, small []bool) bool {
	return e.Op == tree.Literal || e.Op == tree.Length || e.Op == tree.Read && small[e.Index]
}
