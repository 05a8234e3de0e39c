package listing

import (
	"math"
	"slices"

	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/internal/program"
)

// This file meets a goal with a weighted sum: of a constant, the first few terms, and
// any two others.
//
// Take the columns as vectors, and leave out all that the first terms and the goal span.
// What is left of the two others is then parallel. So each term is filed under its
// direction, as three random probes see it, and finds its partner there.
//
// Products are rounded before they are added, so that every processor agrees.

// A span is what a goal of numbers keeps for that.
type span struct {
	rows    []int     // those that are fitted
	weights []float64 // of each: 1 is as far off as a row may be
	want    []float64

	first []*term     // the constant, as nil, and the first terms
	size  int         // how many of them there are to be
	axes  [][]float64 // orthonormal, with the same span
	// probes are at right angles to those. The last points to what is left of the goal.
	probes [][4]float64
	blur   float64 // how far off a direction may be
	fits   int
	// nearest is the term that points most nearly to what is left, and nearness how nearly.
	nearest  *term
	nearness float64
}

// A direction is a term, as the probes of a goal see it.
type direction struct {
	goal *goal
	term *term
	seen [3]float32
}

const (
	mostSpans       = 4
	mostSpanRows    = 40
	mostFits        = 24
	spareRows       = 6 // beyond the first terms
	exactness       = 1e-12
	mostDenominator = 120
)

func (a *attempt) beginSum(g *goal) {
	if !g.typ.IsNumber() || a.spans >= mostSpans || !a.sums {
		return
	}
	sp := new(span)
	stride := 1 + len(g.want)/(4*mostSpanRows)
	for row := 0; row < len(g.want) && len(sp.rows) < mostSpanRows; row += stride {
		if !g.cares(row) {
			continue
		}
		x := numberOf(g.typ, g.want[row])
		slack := exactness * max(math.Abs(x), 1)
		if g.typ == program.Float {
			slack = max(slack, g.slack[row])
		}
		sp.rows, sp.weights, sp.want = append(sp.rows, row), append(sp.weights, 1/slack), append(sp.want, x/slack)
	}
	if len(sp.rows) <= spareRows {
		return
	}
	sp.size = min(a.firstTerms, len(sp.rows)-spareRows)
	a.spans++
	g.span = sp
	a.widen(g, nil)
}

func numberOf(t program.Type, v word) float64 {
	if t == program.Float {
		return floatOf(v)
	}
	return float64(v)
}

// vector returns the weighted column of a term, or of the constant 1.
func (sp *span) vector(t *term) []float64 {
	v := slices.Clone(sp.weights)
	for i := 0; t != nil && i < len(v); i++ {
		v[i] *= numberOf(t.typ, t.values[sp.rows[i]])
	}
	return v
}

func dot(u, v []float64) (sum float64) {
	for i := range u {
		sum += float64(u[i] * v[i])
	}
	return sum
}

// reject takes from v its parts along some orthonormal axes, and returns those and the
// length of the rest. It goes over them twice, which makes up for rounding.
func reject(v []float64, axes [][]float64) (parts []float64, rest float64) {
	parts = make([]float64, len(axes))
	for range 2 {
		for k, axis := range axes {
			part := dot(v, axis)
			parts[k] += part
			for i := range v {
				v[i] -= float64(part * axis[i])
			}
		}
	}
	return parts, math.Sqrt(dot(v, v))
}

// extend returns the axes with one more for v, its parts along them, and whether it needed one.
func extend(axes [][]float64, v []float64) (_ [][]float64, parts []float64, independent bool) {
	length := math.Sqrt(dot(v, v))
	parts, rest := reject(v, axes)
	if !(rest > 1e-9*length) {
		return axes, nil, false
	}
	for i := range v {
		v[i] /= rest
	}
	return append(axes, v), append(parts, rest), true
}

// widen takes in one of the first terms, and sets the probes after the last.
func (a *attempt) widen(g *goal, t *term) {
	sp := g.span
	a.spend(200 + 8*len(sp.rows)*len(sp.axes))
	axes, _, independent := extend(sp.axes, sp.vector(t))
	if !independent {
		return
	}
	sp.axes, sp.first = axes, append(sp.first, t)
	_, left := reject(slices.Clone(sp.want), axes)
	if left*left <= float64(len(sp.rows)) {
		a.fit(g, sp.first)
		g.span = nil
		return
	}
	if len(sp.first) < sp.size {
		return
	}
	sp.axes = slices.Clip(axes)
	sp.blur, sp.probes = max(10/left, 1e-6), make([][4]float64, len(sp.rows))
	for k := range 4 {
		v := slices.Clone(sp.want)
		for i := 0; k > 0 && i < len(v); i++ {
			v[i] = a.r.Float64() - 0.5
		}
		axes, _, independent = extend(axes, v)
		if !independent || sp.blur > 0.01 {
			g.span = nil
			return
		}
		for i, x := range v {
			sp.probes[i][3-k] = x * sp.weights[i]
		}
	}
}

// addend looks for a sum with t in it. Lasting says that its values are kept.
func (a *attempt) addend(g *goal, t *term, lasting bool) {
	sp := g.span
	if sp.probes == nil {
		if lasting {
			a.widen(g, t)
		}
		return
	}
	var x, y, z, along, size float64
	for i, row := range sp.rows {
		v, probe := numberOf(t.typ, t.values[row]), &sp.probes[i]
		x, y, z, along = x+float64(v*probe[0]), y+float64(v*probe[1]), z+float64(v*probe[2]), along+float64(v*probe[3])
		size += math.Abs(float64(v * probe[3]))
	}
	a.spend(workOfTerm + 3*len(sp.rows))
	across := math.Copysign(math.Abs(x)+math.Abs(y)+math.Abs(z), z)
	if math.Abs(across)+math.Abs(along) <= 1e-9*size { // the first terms span it
		return
	}
	if math.Abs(across) <= sp.blur*math.Abs(along) {
		a.fit(g, append(slices.Clip(sp.first), t))
		return
	}
	if lasting && math.Abs(along) > max(sp.nearness, 0.5)*math.Abs(across)*1.5 { // the probes only hint at it
		a.spend(100 + 8*len(sp.rows)*len(sp.axes))
		_, rest := reject(sp.vector(t), sp.axes)
		if nearness := math.Abs(along) / math.Sqrt(max(float64(rest*rest)-float64(along*along), 0)); nearness > sp.nearness {
			sp.nearest, sp.nearness = t, nearness*1.1
		}
	}
	seen := [3]float32{float32(x / across), float32(y / across), float32(along / across)}
	cell := fingerprint.Fold(fingerprint.Fold(g.hash, uint64(int64(x/across/(16*sp.blur)))), uint64(int64(y/across/(16*sp.blur))))
	other := &a.directions[cell&uint64(len(a.directions)-1)]
	apart := func(k int) float64 { return math.Abs(float64(other.seen[k] - seen[k])) }
	switch {
	case other.goal == nil && lasting:
		*other = direction{g, t, seen}
	case other.goal == g && apart(0)+apart(1) <= 2*sp.blur && apart(2) > 0.01*(1+math.Abs(float64(seen[2]))):
		a.fit(g, append(slices.Clip(sp.first), other.term, t))
	}
}
