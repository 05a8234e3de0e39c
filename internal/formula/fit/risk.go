package fit

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
)

// Probes are made-up inputs, which show what a formula does away from the rows.
type Probes struct {
	known *Table // some of the rows
	rows  int    // counts them all
	// Those that are near are like the rows, and those in the box are anywhere. Both keep within the
	// inputs' ranges, since a law may end just beyond them.
	near, box *Table
	edges     *Table  // see edgesOf
	squares   float64 // their mean square
	logistic  bool
	variance  float64 // of the targets
}

// NewProbes makes up so many rows of each kind, given all the inputs and a table of some shuffled rows.
func NewProbes(all [][]float64, rows int, known *Table, count int) *Probes {
	r, n := rand.New(rand.NewPCG(0, 0)), len(known.Want)
	near, box := make([][]float64, len(all)), make([][]float64, len(all))
	for k, column := range all {
		near[k], box[k] = make([]float64, count), make([]float64, count)
		low, high := slices.Min(column), slices.Max(column)
		twoValued := !slices.ContainsFunc(column, func(x float64) bool { return x != low && x != high })
		pairs := rand.New(rand.NewPCG(1, 1)) // the same for every column
		for i, place := range r.Perm(count) {
			a, b, share := known.In[k][pairs.IntN(n)], known.In[k][pairs.IntN(n)], float64(1.4*pairs.Float64())-0.2
			switch swapped := pairs.IntN(min(len(all), 8)) == k%8; {
			case i%2 == 0 && !twoValued: // on the line through two rows
				near[k][i] = min(max(a+float64(share*(b-a)), low), high)
			case swapped:
				near[k][i] = b
			default:
				near[k][i] = a
			}
			box[k][i] = min(low+float64((high-low)*(float64(place)/float64(count-1))), high)
			if twoValued || len(all) > 1 && i%4 == 0 {
				box[k][i] = lists.Pick(r, []float64{low, high})
			}
		}
	}
	blank := func(in [][]float64, n int) *Table { return Table{In: in, Want: make([]float64, n)}.Ready() }
	return &Probes{
		known: blank(known.In, n), rows: rows, near: blank(near, count), box: blank(box, count), edges: edgesOf(all, known),
		squares: max(vector.Dot(known.Want, known.Want)/float64(n), 1e-300), variance: known.Aimed(known.Want, nil).baseline, logistic: known.Loss == Logistic,
	}
}

// PoleRisk is the risk of a formula with a pole: as much as three times its squared error.
// Where the rows show a pole, no formula without it comes that near.
const PoleRisk = 1.1

// Risk returns the deviance that a formula can be expected to lose on new rows, beyond what any
// with as many constants would. That is much if it has a pole or is undefined within the inputs'
// ranges, or if a slight change of its constants has far more effect between the rows than on them.
func (f *Fitter) Risk(root *formula.Node, p *Probes, m Misfit) float64 {
	if root.IsLine() {
		return 0
	}
	constants := Release(root)
	f.tape.load(root)
	if f.hasPole(p.box) {
		return PoleRisk + 4*float64(constants)/float64(p.rows)
	}
	if f.curvature(p.known) == noFit || p.near.Misfit(f.values(p.near)) == noFit {
		return PoleRisk
	}
	f.equate(&f.other, p.near, 0)
	leverage := 0.0 // the variance of a prediction at a probe, as a multiple of one at a row
	for i := range f.system.size {
		for j := range f.system.size {
			leverage += float64(f.system.inverse(i, j) * f.other.products[i*f.other.stride+j])
		}
	}
	risk := vector.Log.Of(1+max(leverage-float64(constants), 0)/float64(p.rows)) + f.cancellation(p)
	return min(risk+f.edgeRisk(p, m), PoleRisk)
}

// A constant is touchy if a change of it by some share changes the formula by more than so many times that share.
const touchy = 30

// cancellation returns the deviance that the extra digits of touchy constants are worth. Such constants
// cancel one another, as in 3027 - 3027 / (1 + 0.0003 * x), where a plainer formula would do.
func (f *Fitter) cancellation(p *Probes) float64 {
	nats := 0.0
	for k, parameter := range f.tape.parameters {
		value := f.tape.cells[parameter.cell].Value
		if ratio := value * value * f.system.products[k*f.system.stride+k] / p.squares / (touchy * touchy); ratio > 1 {
			nats += float64(vector.Log.Of(ratio) / 2)
		}
	}
	return 4 * nats / float64(p.rows)
}

// hasPole reports whether the tape's formula is undefined on a probe, or divides by what has
// both signs on them, and so is 0 somewhere between.
func (f *Fitter) hasPole(box *Table) bool {
	f.Evaluations++
	f.Executions += len(box.Want)
	f.signs = lists.Resize(f.signs, len(f.tape.cells))
	signs := f.signs
	clear(signs)
	for first := 0; first < len(box.Want); first += BlockRows {
		got := f.tape.forward(box, first, min(BlockRows, len(box.Want)-first))
		if !(math.Abs(vector.Dot(got, ones)) <= math.MaxFloat64) {
			return true
		}
		for i := range f.tape.cells {
			switch c := &f.tape.cells[i]; {
			case c.Op == formula.Tan && c.Value > 0:
				signs[i] |= signsOf(f.tape.mapped(vector.Cos, c.inner))
			case c.Op != formula.Term && c.Value < 0 && c.Op == formula.Abs:
				signs[i] |= signsOf(c.inner)
			case c.Op != formula.Term && c.Value < 0:
				signs[i] |= signsOf(c.base)
			}
		}
	}
	return slices.Contains(signs, 3)
}

// signsOf has bit 0 set if a value is at most 0, and bit 1 if one is at least 0.
func signsOf(values []float64) (signs uint8) {
	for _, x := range values {
		if x <= 0 {
			signs |= 1
		}
		if x >= 0 {
			signs |= 2
		}
	}
	return signs
}

// Optimism returns the deviance that a fitted formula loses if each row is predicted without
// that row, beyond what any with as many constants would. It is large if a part of the
// formula serves a few rows alone. It also returns each row's leverage: the share of a change
// in its target that the fit would follow.
func (f *Fitter) Optimism(root *formula.Node, t *Table) (deviance float64, leverages []float64) {
	constants := Release(root)
	f.tape.load(root)
	m := f.curvature(t)
	if m == noFit {
		return 0, make([]float64, len(t.Want))
	}
	rise := 0.0
	f.eachBlock(t, t.typical(2*m.unit), func(slopes [][]float64, residual []float64) {
		leverage, mix := f.tape.column(), f.tape.column()
		clear(leverage)
		for i, a := range slopes {
			clear(mix)
			for j, b := range slopes {
				vector.AddScaled(mix, b, f.system.inverse(i, j))
			}
			vector.Mul(mix, mix, a)
			vector.Add(leverage, leverage, mix)
		}
		for row, r := range residual {
			leverages = append(leverages, min(leverage[row], 1))
			// A row that the formula is made to meet says nothing, so it counts as a usual one.
			if h := min(leverage[row], 0.95); h > 0 {
				kept := float64((1 - h) * (1 - h))
				rise += float64((float64(r*r)/kept + float64(h*h*m.unit/float64(len(t.Want)))/(1-h)) - float64(r*r))
			}
		}
	})
	return max(vector.Log.Of(1+rise/m.unit)-2*float64(constants)/float64(len(t.Want)), 0), leverages
}
