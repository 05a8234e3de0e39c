package fit

import (
	"context"
	"math"

	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
)

// A Fitter fits formulas for one goroutine. Its zero value is ready for use.
type Fitter struct {
	// Context, if it is not nil, ends when the work is no longer wanted. Nothing fits then.
	Context context.Context
	// Evaluations counts the passes of a formula over a table, and Executions their rows.
	Evaluations, Executions int

	tape            tape
	system, other   system
	got             []float64
	roots, residual [BlockRows]float64
	slopes          [][]float64
	change, saved   []float64
	signs           []uint8 // by cell; see signsOf
}

// Release frees the constants of a formula in normal form: the weights, but for the pivots, and the
// powers that are not simple. It returns how many there are.
func Release(root *formula.Node) (count int) {
	root.Walk(func(n, parent *formula.Node) {
		switch {
		case parent.Op == formula.Constant:
			n.Free = true
		case n.Given:
			n.Free = false
		case n.Op == formula.Term:
			n.Free = parent == root || parent.Pivot() != n
		default:
			n.Free = !formula.IsSimplePower(n.Value)
		}
		if n.Free {
			count++
		}
	})
	return count
}

// Values returns those of a formula on a table. They are good until the fitter's next use.
func (f *Fitter) Values(root *formula.Node, t *Table) []float64 {
	f.tape.load(root)
	return f.values(t)
}

func (f *Fitter) values(t *Table) []float64 {
	f.Evaluations++
	f.Executions += len(t.Want)
	f.got = lists.Resize(f.got, len(t.Want))
	for first := 0; first < len(f.got); first += BlockRows {
		copy(f.got[first:], f.tape.forward(t, first, min(BlockRows, len(f.got)-first)))
		if f.Context != nil && f.Context.Err() != nil {
			f.got[0] = math.NaN()
			break
		}
	}
	return f.got
}

// Measure returns how well a formula fits as it is.
func (f *Fitter) Measure(root *formula.Node, t *Table) Misfit { return t.Misfit(f.Values(root, t)) }

// eachBlock visits the weighted slopes and residual of each block of rows, at the point of the
// last values. Under a loss that is a straight line, a residual below least counts as that much.
func (f *Fitter) eachBlock(t *Table, least float64, visit func(slopes [][]float64, residual []float64)) {
	for first := 0; first < len(t.Want) && (f.Context == nil || f.Context.Err() == nil); first += BlockRows {
		rows := min(BlockRows, len(t.Want)-first)
		if len(t.Want) > BlockRows { // or else the tape has the block still
			f.tape.forward(t, first, rows)
		}
		used := f.tape.used
		t.linearise(first, f.tape.cells[0].value, f.roots[:rows], f.residual[:rows], least)
		f.tape.backward(f.roots[:rows])
		f.slopes = f.slopes[:0]
		for _, p := range f.tape.parameters {
			f.slopes = append(f.slopes, p.slope)
		}
		visit(f.slopes, f.residual[:rows])
		f.tape.used = used
	}
}

// equate sets up the normal equations at the point of the last values.
func (f *Fitter) equate(s *system, t *Table, least float64) {
	s.reset(len(f.tape.parameters))
	f.eachBlock(t, least, s.add)
}

// An Effort bounds a fit: it ends after so many steps, or when one gains less than so much deviance.
type Effort struct {
	Steps int
	Gain  float64
}

// The damping of a step begins at firstDamping, and gives up beyond mostDamping.
const (
	firstDamping = 1e-4
	mostDamping  = 1e3
)

// Fit improves the free constants of a formula.
func (f *Fitter) Fit(root *formula.Node, t *Table, e Effort) Misfit {
	now := f.Measure(root, t)
	if len(f.tape.parameters) == 0 {
		return now
	}
	f.change = lists.Resize(f.change, len(f.tape.parameters))
	// A straight loss has a kink at 0, which is rounded off: widely at first, and less each time that the fit stalls.
	damping, kink := firstDamping, 0.0
	if t.Loss == Absolute || t.Loss == Huber {
		kink = 0.03
	}
	for step := 0; step < e.Steps && now != noFit && now.Loss > t.floor*1e-6; step++ {
		f.equate(&f.system, t, t.typical(now.unit)*kink)
		next := f.step(t, now, &damping, e.Gain)
		stalled := now.Loss-next.Loss < e.Gain*next.unit
		if stalled && kink < 10*e.Gain {
			return next
		}
		if stalled {
			kink, damping = kink/30, firstDamping
			next = t.Misfit(f.values(t))
		}
		now = next
	}
	return now
}

// step lowers the loss if it can, from the point of the normal equations, and adjusts the damping.
// It gives up where a step promises less than some deviance.
func (f *Fitter) step(t *Table, now Misfit, damping *float64, least float64) Misfit {
	f.saved = f.tape.save(f.saved[:0])
	next := noFit
	if f.system.solve(f.change, f.outerOnly) > now.Loss/2 {
		next = f.try(t)
	}
	for !(next.Loss < now.Loss) {
		f.tape.restore(f.saved)
		gain := f.system.solve(f.change, func(k int) float64 {
			if f.tape.parameters[k].outer {
				return *damping * 1e-3
			}
			return *damping
		})
		if !(gain > least*now.unit/8) || *damping > mostDamping {
			return now
		}
		next = f.try(t)
		if next.Loss >= now.Loss && next != noFit {
			next = f.reweigh(t, next, now)
		}
		if !(next.Loss < now.Loss) {
			*damping = max(*damping*16, 1e-7)
		}
	}
	*damping /= 8
	return next
}

func (f *Fitter) outerOnly(k int) float64 {
	if f.tape.parameters[k].outer {
		return 0
	}
	return math.Inf(1)
}

// try makes the change.
func (f *Fitter) try(t *Table) Misfit {
	f.tape.shift(f.change)
	return t.Misfit(f.values(t))
}

// reweigh fits the outer weights anew after a step that went wrong, if that makes it a gain.
// So a step may follow a curved valley, as where a weight makes up for an exponent.
func (f *Fitter) reweigh(t *Table, at, before Misfit) Misfit {
	if t.Loss != Squared || len(t.Want) > BlockRows {
		f.equate(&f.other, t, t.typical(at.unit))
	} else {
		f.equateOuter(t)
	}
	if at.Loss-f.other.solve(f.change, f.outerOnly) < before.Loss {
		return f.try(t)
	}
	return at
}

// equateOuter is a quicker equate, for the outer weights alone on one block.
func (f *Fitter) equateOuter(t *Table) {
	rows, s := len(t.Want), &f.other
	roots, residual := f.roots[:rows], f.residual[:rows]
	t.linearise(0, f.tape.cells[0].value, roots, residual, 0)
	s.reset(len(f.tape.parameters))
	for i, p := range f.tape.parameters {
		if !p.outer {
			continue
		}
		slope := f.tape.product(f.tape.cells[p.cell].base, roots)
		s.products[i*s.stride+s.size] = vector.Dot(slope, residual)
		vector.Mul(slope, slope, roots)
		for j, q := range f.tape.parameters[:i+1] {
			if q.outer {
				product := vector.Dot(slope, f.tape.cells[q.cell].base)
				s.products[i*s.stride+j], s.products[j*s.stride+i] = product, product
			}
		}
	}
}

// A Tangent is a formula near its present constants, as a problem of least squares.
// Its columns are weighted alike, and are good until the fitter's next use.
type Tangent struct {
	Residual []float64
	// Slopes are by the free constants, and Slope by the value of one term.
	Slopes [][]float64
	Slope  []float64
	// Misfit is that of the formula, and Unit the squares that are worth 1 in deviance.
	Misfit
	Unit float64
}

// Tangent returns that of a formula at one of its terms, whose weight is free. The table has at most
// [BlockRows] rows. It reports whether the formula's values are finite.
func (f *Fitter) Tangent(root, term *formula.Node, t *Table) (Tangent, bool) {
	m := f.Measure(root, t)
	if m == noFit {
		return Tangent{}, false
	}
	tangent := Tangent{Misfit: m, Unit: m.unit}
	f.eachBlock(t, t.typical(2*m.unit), func(slopes [][]float64, residual []float64) {
		tangent.Residual = residual
		for i := range f.tape.cells {
			if c := &f.tape.cells[i]; c.Node == term {
				tangent.Slope = c.slope
			} else if c.Free {
				tangent.Slopes = append(tangent.Slopes, slopes[c.parameter])
			}
		}
	})
	return tangent, tangent.Slope != nil
}

// Base returns a factor of the last formula that was worked out without its power, or a term
// without its weight, on the last block of rows.
func (f *Fitter) Base(n *formula.Node) []float64 {
	for i := range f.tape.cells {
		if f.tape.cells[i].Node == n {
			return f.tape.cells[i].base
		}
	}
	return nil
}
