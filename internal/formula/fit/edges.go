package fit

import (
	"math"
	"slices"

	"github.com/iris-gp/irisgp/internal/numeric/vector"
)

// mostEdged is the most inputs whose edges are probed.
const mostEdged = 200

// edgesOf returns three probes for each end of each input's range: the row that is there, and that row
// with the input a step further in and a step further out. The step is about as far as the next
// record may lie, so it is long where the values thin out.
func edgesOf(all [][]float64, known *Table) *Table {
	in, rows := make([][]float64, len(all)), 0
	for k, column := range all[:min(len(all), mostEdged)] {
		sorted := slices.Sorted(slices.Values(known.In[k][:len(known.Want)]))
		low, high, tail := slices.Min(column), slices.Max(column), max(len(sorted)/20, 1)
		if len(sorted) < 3 || !slices.ContainsFunc(column, func(x float64) bool { return x != low && x != high }) {
			continue
		}
		least := (high - low) / 12
		down, up := min(max(sorted[tail]-low, least), high-low), min(max(high-sorted[len(sorted)-1-tail], least), high-low)
		// An input keeps its sign, unless its values crowd at 0 as counts do.
		if low > 0 {
			down = min(down, 0.7*low)
		}
		if high < 0 {
			up = min(up, -0.7*high)
		}
		for _, edge := range [][2]float64{{low, -down}, {high, up}} {
			if edge[0] == 0 {
				continue
			}
			row := slices.Index(column, edge[0])
			for i, other := range all {
				in[i] = append(in[i], other[row], other[row], other[row])
			}
			in[k][rows], in[k][rows+2] = edge[0]-edge[1], edge[0]+edge[1]
			rows += 3
		}
	}
	if rows == 0 {
		return nil
	}
	return Table{In: in, Want: make([]float64, rows)}.Ready()
}

// edgeRisk returns the deviance that the tape's formula, if it is a mere trend, can be expected to lose on
// rows beyond the known ones. A new row sets a record at an edge once in so many rows, and there a trend
// is taken to be somewhat further off than it bends.
func (f *Fitter) edgeRisk(p *Probes, m Misfit) float64 {
	trend := 1 - lawfulness(m)
	if p.edges == nil || trend == 0 {
		return 0
	}
	squares, got := 0.0, f.values(p.edges)
	for ; len(got) > 0; got = got[3:] {
		bend := got[0] - float64(2*got[1]) + got[2]
		squares += float64(bend * bend)
	}
	if !(squares <= math.MaxFloat64) {
		return trend * mostEdgeRisk
	}
	return trend * min(vector.Log.Of(1+2*squares/p.noise(m)/float64(p.rows+1)), mostEdgeRisk)
}

const mostEdgeRisk = 1

// noise returns about the variance of a row's target around a formula.
func (p *Probes) noise(m Misfit) float64 {
	if p.logistic {
		return 16 // of the log-odds, where a class is fairly sure
	}
	return p.variance * vector.Exp.Of(m.Deviance)
}
