package formula

import (
	"math"
	"slices"
)

// Instructions lists what `instructions:` may name for a formula.
func Instructions() []string {
	return slices.Concat([]string{"add", "sub", "mul", "div", "sqrt"}, opNames[Exp:Ops])
}

// A PrimitiveSet says what a formula may be made of. The outer sum, and the weights, are always there.
type PrimitiveSet struct {
	Sums, Products, Quotients, Roots bool
	// Functions says which are allowed. Pow also allows any constant power.
	Functions [Ops]bool
}

// NewPrimitiveSet returns the set of some instructions; none means all.
func NewPrimitiveSet(names []string) PrimitiveSet {
	return SetOf(func(name string) bool { return len(names) == 0 || slices.Contains(names, name) })
}

// SetOf returns the set of the instructions that pass a test.
func SetOf(has func(name string) bool) PrimitiveSet {
	s := PrimitiveSet{Sums: has("add") || has("sub"), Products: has("mul"), Quotients: has("div"), Roots: has("sqrt")}
	for op := Exp; op < Ops; op++ {
		s.Functions[op] = has(op.String())
	}
	return s
}

// MostMultiplied is the highest power that is written as a product where pow is not allowed.
const MostMultiplied = 8

// Allows reports whether all below a node is in the set, but for what a template gives.
func (s *PrimitiveSet) Allows(root *Node) bool {
	return !slices.ContainsFunc(root.Args, func(n *Node) bool { return !n.Given && !s.has(n) || !s.Allows(n) })
}

func (s *PrimitiveSet) has(n *Node) bool {
	if n.Op == Term {
		above := 0
		for _, f := range n.Args {
			if f.Value > 0 {
				above++
			}
		}
		return s.Products || above <= 1 && len(n.Args)-above <= 1
	}
	size := math.Abs(n.Value)
	multiplied := IsWhole(2*size) && (s.Roots || IsWhole(size)) && (size <= 1 || s.Products && size <= MostMultiplied)
	return (multiplied || s.Functions[Pow]) && (n.Value > 0 || s.Quotients) &&
		(!n.Op.IsFunction() || n.Op == Call || s.Functions[n.Op]) && (!n.Op.IsSum() || len(n.Args) < 2 || s.Sums)
}

// Nesting returns how many functions lie inside one another. A power that is not whole counts as one.
func (n *Node) Nesting() (depth int) {
	for _, arg := range n.Args {
		depth = max(depth, arg.Nesting())
	}
	if n.Op.IsFunction() {
		depth++
	}
	if n.Op != Term && !IsWhole(n.Value) {
		depth++
	}
	return depth
}
