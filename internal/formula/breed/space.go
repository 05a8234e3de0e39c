// Package breed proposes formulas for a table: it makes a child of a parent, or of nothing.
//
// A child is its parent after a move, with its constants fitted again and all that the rows do
// not support pruned away. Most moves look at the rows. They open a place in the formula, work
// out what the residual asks for there, and choose the best of many small terms for it. Others
// free a term's powers, which a fit then finds, or are the usual blind ones. No move knows
// any law.
//
// A child depends on its parents and its random numbers alone, so a search that is saved
// need save nothing of this package.
package breed

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/formula/fit"
	"github.com/iris-gp/irisgp/internal/formula/units"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
)

type node = formula.Node

// Steering is what a user says of the formulas to look for. Its zero value but for the primitives says nothing.
type Steering struct {
	Primitives formula.PrimitiveSet
	// MaxNesting, unless it is nil, bounds [formula.Node.Nesting].
	MaxNesting *int
	// Start is a formula to begin from.
	Start *formula.Node
	// Template is the form of every formula.
	Template *formula.Template
	// Functions are those of the user's own that moves bring in.
	Functions []*formula.Function
	// Units are those of the columns.
	Units *units.System
}

// A Space is the formulas of a table. It is safe for concurrent use.
type Space struct {
	Steering
	formula.Domain
	// Rows are those that moves look at: up to [fit.BlockRows], in a random order.
	Rows *fit.Table

	columns []column
	library func() *library
}

// A column describes an input, or any other values.
type column struct {
	mean, deviation, typical float64 // typical is the root mean square
	low, high                float64
	// step is the spacing of a grid that all values lie on, or 0. It is set for inputs only, as is twoValued.
	step      float64
	twoValued bool
}

// NewSpace returns that of a table.
func NewSpace(all *fit.Table, steering Steering) *Space {
	s := &Space{Steering: steering, Rows: Sample(all, fit.BlockRows)}
	for k, values := range all.In {
		s.Domain = append(s.Domain, slices.Min(values) > 0)
		c := describe(s.Rows.In[k])
		c.step, c.twoValued = gridOf(s.Rows.In[k])
		s.columns = append(s.columns, c)
	}
	s.Rows.WithLogs(s.Domain)
	s.library = sync.OnceValue(s.newLibrary)
	return s
}

// Sample returns up to so many rows of a table, in a random order that is always the same.
func Sample(all *fit.Table, rows int) *fit.Table {
	order := rand.New(rand.NewPCG(0, 0)).Perm(len(all.Want))[:min(rows, len(all.Want))]
	pick := func(column []float64) []float64 {
		picked := make([]float64, len(order))
		for i, row := range order {
			picked[i] = column[row]
		}
		return picked
	}
	t := fit.Table{Want: pick(all.Want), Weights: pick(all.Weights), Loss: all.Loss, Delta: all.Delta}
	for _, column := range all.In {
		t.In = append(t.In, pick(column))
	}
	return t.Ready()
}

func describe(values []float64) column {
	c, n := column{low: values[0], high: values[0]}, float64(len(values))
	for _, x := range values {
		c.mean += x / n
		c.low, c.high = vector.Lesser(c.low, x), vector.Greater(c.high, x)
	}
	for _, x := range values {
		c.deviation += float64((x - c.mean) * (x - c.mean))
	}
	c.deviation, c.typical = math.Sqrt(c.deviation/n), math.Sqrt(vector.Dot(values, values)/n)
	return c
}

// varies reports whether the values are finite, and differ by more than rounding.
func (c column) varies() bool {
	return c.deviation > 1e-12*c.typical && c.typical < 1e140 && c.typical > 1e-140
}

// gridOf returns the least gap between values, if all gaps are multiples of it.
func gridOf(values []float64) (step float64, twoValued bool) {
	sorted := slices.Compact(slices.Sorted(slices.Values(values)))
	if len(sorted) <= 2 {
		return 0, true
	}
	step = math.Inf(1)
	for i, x := range sorted[1:] {
		step = min(step, x-sorted[i])
	}
	span := sorted[len(sorted)-1] - sorted[0]
	step = span / math.Round(span/step)
	for _, x := range sorted {
		if steps := (x - sorted[0]) / step; !(math.Abs(steps-math.Round(steps)) < 1e-3) {
			return 0, false
		}
	}
	return step, false
}

// Admits reports whether a formula keeps to the steering.
func (s *Space) Admits(root *node) bool {
	steep := func(n *node) bool { return n.Op != formula.Term && !n.Given && !(math.Abs(n.Value) <= mostPower) }
	return s.Primitives.Allows(root) && !root.Any(steep) && (s.Template == nil || s.Template.Holds(root)) &&
		(s.MaxNesting == nil || root.Nesting() <= *s.MaxNesting) && (s.Units == nil || s.Units.Consistent(root))
}

// unalias gives each wave along a grid the lowest frequency that has the same values on that grid.
func (s *Space) unalias(root *node) {
	root.Walk(func(wave, _ *node) {
		if wave.Op != formula.Sin && wave.Op != formula.Cos && wave.Op != formula.Tan {
			return
		}
		for _, t := range wave.Args {
			if !t.IsLinear() {
				continue
			}
			c := s.columns[t.Args[0].Index]
			turns := math.Round(t.Value * c.step / (2 * math.Pi))
			if turns == 0 {
				continue
			}
			change := turns * 2 * math.Pi / c.step
			phase := math.Remainder(change*c.low, 2*math.Pi)
			if !wave.Given {
				t.Value -= change
				if math.Abs(phase) > 1e-9 {
					wave.Args = append(wave.Args, formula.NewTerm(phase))
				}
			}
		}
	})
}
