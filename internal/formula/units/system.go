// Package units holds formulas to the physical units of a table's columns.
//
// Constants are pure numbers. The terms of a sum have one unit, and the argument of a function
// such as exp or sin has none.
package units

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/numeric/portable"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
)

// A System is the units of a table's inputs and of its target.
type System struct {
	inputs []dimension
	target dimension
}

// A dimension has a power for each base unit of a system.
type dimension []float64

const negligible = 1e-9

func (d dimension) plus(other dimension, times float64) dimension {
	sum := slices.Clone(d)
	vector.AddScaled(sum, other, times)
	return sum
}

// leading returns the place of the first power that is not 0, or -1.
func (d dimension) leading() int {
	return slices.IndexFunc(d, func(p float64) bool { return !(math.Abs(p) < negligible) })
}

// NewSystem returns that of some columns.
func NewSystem(inputs []Unit, target Unit) *System {
	all := Unit{}
	for _, u := range append([]Unit{target}, inputs...) {
		maps.Copy(all, u)
	}
	bases := slices.Sorted(maps.Keys(all))
	dimensionOf := func(u Unit) dimension {
		d := make(dimension, len(bases))
		for i, name := range bases {
			d[i] = u[name]
		}
		return d
	}
	s := &System{target: dimensionOf(target)}
	for _, u := range inputs {
		s.inputs = append(s.inputs, dimensionOf(u))
	}
	return s
}

func (s *System) none() dimension { return make(dimension, len(s.target)) }

// Reachable reports whether a product of the inputs has the target's unit. If none has, the law
// needs a constant with a unit.
func (s *System) Reachable() bool {
	order := make([]int, len(s.inputs))
	for i := range order {
		order[i] = i
	}
	return s.powersFor(s.target, order) != nil
}

// powersFor returns a power for each input, such that their product has a dimension; or nil.
// It uses the first inputs of an order that will do.
func (s *System) powersFor(wanted dimension, order []int) []float64 {
	type row struct {
		left   dimension // what the powers give, less the earlier rows' leading bases
		powers dimension
	}
	var rows []row
	reduce := func(r row) row {
		for _, earlier := range rows {
			at := earlier.left.leading()
			times := -r.left[at] / earlier.left[at]
			r = row{r.left.plus(earlier.left, times), r.powers.plus(earlier.powers, times)}
		}
		return r
	}
	for _, k := range order {
		r := row{s.inputs[k], make(dimension, len(s.inputs))}
		r.powers[k] = 1
		r = reduce(r)
		if r.left.leading() >= 0 {
			rows = append(rows, r)
		}
	}
	r := reduce(row{s.none().plus(wanted, -1), make(dimension, len(s.inputs))})
	if r.left.leading() >= 0 {
		return nil
	}
	return r.powers
}

// keepsUnit reports whether a factor has the unit of its terms. If not, they must be pure numbers.
func keepsUnit(op formula.Op) bool {
	return !op.IsFunction() || op == formula.Abs || op == formula.Min || op == formula.Max || op == formula.Mod
}

// of returns the dimension of a term, or of a factor without its power. It reports whether all inside is consistent.
func (s *System) of(n *formula.Node) (dimension, bool) {
	d := s.none()
	if n.Op == formula.Input {
		return s.inputs[n.Index], true
	}
	for i, arg := range n.Args {
		own, ok := s.of(arg)
		switch {
		case !ok:
			return d, false
		case n.Op == formula.Term:
			d = d.plus(own, arg.Value)
		case i == 0 && keepsUnit(n.Op):
			d = own
		case arg.Value != 0 && d.plus(own, -1).leading() >= 0:
			return d, false
		}
	}
	return d, true
}

// Consistent reports whether a formula is, and has the target's unit.
func (s *System) Consistent(root *formula.Node) bool {
	d, ok := s.of(root)
	return ok && (len(root.Args) == 0 || d.plus(s.target, -1).leading() < 0)
}

// ConsistentWithin reports whether all inside a term is consistent, whatever its unit.
func (s *System) ConsistentWithin(term *formula.Node) bool {
	_, ok := s.of(term)
	return ok
}

// Repair multiplies each term that has the wrong unit by a random product of inputs that mends it, where
// there is one. Given a typical value of each input, it keeps the term's size.
func (s *System) Repair(r *rand.Rand, root *formula.Node, typical func(input int) float64) {
	var repair func(sum *formula.Node, wanted dimension)
	repair = func(sum *formula.Node, wanted dimension) {
		for _, term := range sum.Args {
			for _, f := range term.Args {
				if keepsUnit(f.Op) {
					repair(f, nil)
				} else {
					repair(f, s.none())
				}
			}
			d, _ := s.of(term)
			if wanted == nil {
				wanted = d
			}
			if lacking := wanted.plus(d, -1); lacking.leading() >= 0 {
				for k, power := range s.powersFor(lacking, r.Perm(len(s.inputs))) {
					power = math.Round(power*12) / 12
					if power != 0 {
						term.Args = append(term.Args, formula.NewInput(k, power))
						term.Value /= portable.Pow(typical(k), power)
					}
				}
			}
		}
	}
	repair(root, s.target)
}
