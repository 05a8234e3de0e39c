// Package formula is a nested expression of floats, in the form that symbolic regression
// works on.
//
// A formula is a sum of terms. A term is a weight times some factors. A factor is
// raised to a power, and is an input, a sum in brackets, or a function of a sum. So there
// is a place for a constant wherever one can matter, and a change of a column's unit
// changes the weights alone. A weight or a power of 1 is not written.
//
// This package has the tree, its genes, its text and its algebra. Package fit finds the
// constants, and package breed the shapes.
package formula

import (
	"cmp"
	"math"
	"slices"

	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
)

// An Op says what a node is. Genes store it, so new ones go at the end.
type Op uint8

// A node is a Term, or else one of the factors that follow it.
const (
	Term Op = iota
	Input
	Group    // a sum in brackets; the root is one
	Hole     // a Group in a template, which the search fills
	Constant // a Group in a template, with one term that is a number to fit
	Exp
	Log
	Sin
	Cos
	Tan
	Tanh
	Asin
	Acos
	Atan
	Abs
	Min // this and the next take two terms, in place of a sum
	Max
	Mod
	Pow // for an exponent that is no constant

	// Ops counts those that every formula has.
	Ops
	// Call is a function of the user's, with a term for each parameter.
	Call = Ops
)

var opNames = [Call + 1]string{
	Exp: "exp", Log: "log", Sin: "sin", Cos: "cos", Tan: "tan", Tanh: "tanh", Asin: "asin", Acos: "acos", Atan: "atan",
	Abs: "abs", Min: "min", Max: "max", Mod: "mod", Pow: "pow",
}

// String returns the name of a function, as `instructions:` has it.
func (op Op) String() string { return opNames[op] }

// IsFunction reports whether op is a factor with a name.
func (op Op) IsFunction() bool { return op >= Exp }

// IsBinary reports whether op takes two terms.
func (op Op) IsBinary() bool { return op >= Min && op < Call }

// IsSum reports whether the arguments of op are added up.
func (op Op) IsSum() bool { return op >= Group && op < Min }

// A Node is a term or a factor. The arguments of the one are of the other kind.
type Node struct {
	Op Op
	// Given says that a template has the node, so the search leaves it as it is.
	Given bool
	// Free says that a fit may change Value. Genes do not store it.
	Free bool
	// Index is the column of an Input, or the number of a Hole, a Constant or a Function.
	Index int
	// Function is that of a Call.
	Function *Function
	// Value is the weight of a term, or the power of a factor.
	Value float64
	Args  []*Node
}

// NewTerm returns a weight times some factors.
func NewTerm(weight float64, factors ...*Node) *Node { return &Node{Value: weight, Args: factors} }

// NewInput returns a power of an input.
func NewInput(column int, power float64) *Node { return &Node{Op: Input, Index: column, Value: power} }

// NewFactor returns a function of some terms, or their Group.
func NewFactor(op Op, terms ...*Node) *Node { return &Node{Op: op, Value: 1, Args: terms} }

// To raises a factor to a power, and returns it.
func (n *Node) To(power float64) *Node {
	n.Value *= power
	return n
}

// Clone returns a copy that shares nothing.
func (n *Node) Clone() *Node {
	size := n.Count()
	nodes, links := make([]Node, size), make([]*Node, size)
	var clone func(n *Node) *Node
	clone = func(n *Node) *Node {
		c, k := &nodes[0], len(n.Args)
		*c = *n
		c.Args, nodes, links = links[:k:k], nodes[1:], links[k:]
		for i, arg := range n.Args {
			c.Args[i] = clone(arg)
		}
		return c
	}
	return clone(n)
}

// Count returns the number of nodes.
func (n *Node) Count() int {
	count := 1
	for _, arg := range n.Args {
		count += arg.Count()
	}
	return count
}

// Walk visits the nodes below n, each before its arguments.
func (n *Node) Walk(visit func(node, parent *Node)) {
	for _, arg := range n.Args {
		visit(arg, n)
		arg.Walk(visit)
	}
}

// Any reports whether n or a node below it passes a test.
func (n *Node) Any(test func(*Node) bool) bool {
	return test(n) || slices.ContainsFunc(n.Args, func(arg *Node) bool { return arg.Any(test) })
}

// Remove takes an argument out of n.
func (n *Node) Remove(arg *Node) {
	n.Args = slices.DeleteFunc(n.Args, func(other *Node) bool { return other == arg })
}

// Become makes a factor another function of its terms, or their Group.
func (n *Node) Become(op Op) { n.Op, n.Index, n.Function = op, 0, nil }

// IsNumber reports whether n is a term without factors.
func (n *Node) IsNumber() bool { return n.Op == Term && len(n.Args) == 0 }

// IsLinear reports whether n is a weight times one input.
func (n *Node) IsLinear() bool {
	return n.Op == Term && len(n.Args) == 1 && n.Args[0].Op == Input && n.Args[0].Value == 1
}

// IsLine reports whether a formula is a weighted sum of inputs, and perhaps a number.
func (n *Node) IsLine() bool {
	return !slices.ContainsFunc(n.Args, func(t *Node) bool { return !t.IsLinear() && !t.IsNumber() })
}

// Compare orders nodes by all but their own Value. So it gives 0 for like terms, and
// for powers of one base. A term without factors comes last.
func Compare(a, b *Node) int {
	switch {
	case a.Op != b.Op || a.Index != b.Index:
		return cmp.Or(cmp.Compare(a.Op, b.Op), cmp.Compare(a.Index, b.Index))
	case len(a.Args) == 0 || len(b.Args) == 0:
		return cmp.Compare(len(b.Args), len(a.Args))
	}
	return slices.CompareFunc(a.Args, b.Args, func(x, y *Node) int {
		if order := Compare(x, y); order != 0 {
			return order
		}
		return cmp.Compare(y.Value, x.Value)
	})
}

// IsWhole reports whether x is an integer.
func IsWhole(x float64) bool { return x == math.Trunc(x) }

// IsSimplePower reports whether a power is a whole number of halves or thirds. Such a
// power is part of a formula's shape, and any other is a fitted constant.
func IsSimplePower(p float64) bool {
	return IsWhole(2*p) || math.Abs(p) < 2 && p == math.Round(3*p)/3
}

// Shape returns a hash of all but the fitted constants.
func (n *Node) Shape() uint64 {
	hash := fingerprint.Fold(uint64(n.Op)<<32|uint64(n.Index), uint64(len(n.Args)))
	if math.Abs(n.Value) == 1 || n.Op != Term && IsSimplePower(n.Value) {
		hash = fingerprint.Fold(hash, math.Float64bits(n.Value))
	}
	for _, arg := range n.Args {
		hash = fingerprint.Fold(hash, arg.Shape())
	}
	return hash
}
