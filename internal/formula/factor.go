package formula

import (
	"math"
	"slices"
)

// powerIn returns the power that a term has of a factor's base.
func powerIn(t, f *Node) float64 {
	for _, own := range t.Args {
		if Compare(own, f) == 0 {
			return own.Value
		}
	}
	return 0
}

// Gather puts the terms of a sum that share a factor into brackets, with all that they
// share outside. It reports whether there were two such terms. The sum is left to be simplified.
func Gather(sum, shared *Node) bool {
	var inside, others []*Node
	for _, t := range sum.Args {
		if powerIn(t, shared)*shared.Value > 0 {
			inside = append(inside, t)
		} else {
			others = append(others, t)
		}
	}
	if len(inside) < 2 {
		return false
	}
	outer := NewTerm(1)
	for _, f := range inside[0].Args {
		least := f.Value
		for _, t := range inside[1:] {
			if p := powerIn(t, f); p*f.Value <= 0 || !IsSimplePower(p) {
				least = 0
			} else if math.Abs(p) < math.Abs(least) {
				least = p
			}
		}
		if least != 0 && IsSimplePower(f.Value) {
			common := f.Clone()
			common.Value = least
			outer.Args = append(outer.Args, common)
		}
	}
	for _, t := range inside {
		for _, common := range outer.Args {
			t.Args[slices.IndexFunc(t.Args, func(f *Node) bool { return Compare(f, common) == 0 })].Value -= common.Value
		}
	}
	outer.Args = append(outer.Args, NewFactor(Group, inside...))
	sum.Args = others
	sum.Args = append(sum.Args, outer)
	return true
}

// Expand multiplies out a factor of a term of a sum. The factor is a Group to the power 1.
func Expand(sum, term, group *Node) {
	sum.Remove(term)
	term.Remove(group)
	for _, inner := range group.Args {
		t := term.Clone()
		t.Value *= inner.Value
		t.Args = append(t.Args, inner.Args...)
		sum.Args = append(sum.Args, t)
	}
}

// Sums lists the sums that a search may change: the root and all below it, or the holes of a template.
func Sums(root *Node) (sums []*Node) {
	if !slices.ContainsFunc(root.Args, func(t *Node) bool { return t.Given }) {
		sums = append(sums, root)
	}
	root.Walk(func(n, _ *Node) {
		if n.Op == Hole || n.Op.IsSum() && !n.Given {
			sums = append(sums, n)
		}
	})
	return sums
}

// Shorten takes common factors out of sums for as long as that lowers a formula's cost.
func (d Domain) Shorten(root *Node, cost func(*Node) float64) *Node {
	for {
		best, least := root, cost(root)-1e-9
		for s, sum := range Sums(root) {
			for i, t := range sum.Args {
				for k, f := range t.Args {
					shares := func(other *Node) bool { return powerIn(other, f)*f.Value > 0 }
					if slices.ContainsFunc(sum.Args[:i], shares) || !slices.ContainsFunc(sum.Args[i+1:], shares) {
						continue
					}
					tried := root.Clone()
					own := Sums(tried)[s]
					Gather(own, own.Args[i].Args[k])
					d.Simplify(tried)
					if c := cost(tried); c < least {
						best, least = tried, c
					}
				}
			}
		}
		if best == root {
			return root
		}
		root = best
	}
}

// Cleared returns a copy of a formula without fractions inside its denominators, so that
// 1 / (k/x + 1) is x / (k + x).
func (d Domain) Cleared(root *Node) *Node {
	root = root.Clone()
	root.Walk(func(f, term *Node) {
		if f.Op != Group || f.Value != -1 {
			return
		}
		for _, t := range f.Args {
			if len(t.Args) == 1 && t.Args[0].Op == Input && t.Args[0].Value < 0 {
				divisor := NewInput(t.Args[0].Index, -t.Args[0].Value)
				for _, multiplied := range append([]*Node{term}, f.Args...) {
					multiplied.Args = append(multiplied.Args, divisor.Clone())
				}
				return
			}
		}
	})
	d.Simplify(root)
	return root
}

// Filled returns a template as a plain formula, simplified.
func (d Domain) Filled(root *Node) *Node {
	root = root.Clone()
	root.Walk(func(n, _ *Node) {
		n.Given = false
		if n.Op == Hole || n.Op == Constant {
			n.Op, n.Index = Group, 0
		}
	})
	d.Simplify(root)
	return root
}
