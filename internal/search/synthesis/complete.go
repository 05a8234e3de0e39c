package synthesis

import (
	"iter"
	"math"
	"math/bits"
	"slices"

	"github.com/iris-gp/irisgp/internal/code/reversible"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
)

// A completer finds the gates for a gap in a circuit. Each row has a point on either side of the
// gap: what the gates before it make of the input, and what those after it must be given. Gates
// are added on both sides until the two points of every row are the same.
//
// A gate moves only the points that have all its controls. So the rows are settled from those
// with the fewest ones up, and no later gate has controls that a settled point has.
type completer struct {
	points [2][]uint16 // of the rows that are not settled
	added  [2][]reversible.Gate
	// barred says of each set of controls whether a settled point has them all.
	barred []bool
	gains  []int32
}

// complete cuts a random stretch out of the circuit, and fills the gap. It keeps the result, and
// reports true, unless that is larger than a circuit that was right already.
func (w *workshop) complete() bool {
	from, to := w.IntN(len(w.gates)+1), w.IntN(len(w.gates)+1)
	switch w.IntN(4) {
	case 0:
		from, to = 0, len(w.gates)
	case 1:
		to = len(w.gates)
	}
	from, to = min(from, to), max(from, to)
	most := math.MaxInt
	if w.right {
		most = w.cost(w.gates[from:to])
	}
	if !w.open(from, to) || !w.close(most) {
		return false
	}
	slices.Reverse(w.added[1])
	w.added[0] = append(w.added[0], w.added[1]...)
	w.gates, w.right = slices.Replace(w.gates, from, to, w.added[0]...), true
	return true
}

// open works out the points around a gap. Where an output is a don't-care, it wishes for what the
// gates outside the gap give.
func (w *workshop) open(from, to int) bool {
	before, after := lists.Resize(w.points[0], len(w.rows)), lists.Resize(w.points[1], len(w.rows))
	w.points, w.work = [2][]uint16{before, after}, w.work-len(w.rows)*(20+from+2*(len(w.gates)-to))
	for i, r := range w.rows {
		before[i] = run(w.gates[:from], uint16(r.In))
		after[i] = run(w.gates[to:], before[i])
	}
	if !reversible.Assign(w.rows, w.lines, after) {
		return false
	}
	for _, g := range slices.Backward(w.gates[to:]) {
		for i := range after {
			after[i] = apply(g, after[i])
		}
	}
	return true
}

// close adds gates until every row is settled, and reports false if they cost more than most.
func (w *workshop) close(most int) bool {
	w.added = [2][]reversible.Gate{w.added[0][:0], w.added[1][:0]}
	w.barred, w.gains = lists.Resize(w.barred, 1<<w.lines), lists.Resize(w.gains, 1<<w.lines)
	clear(w.barred)
	for spent := 0; len(w.points[0]) > 0; {
		row, side := w.nextRow()
		goal, moving := w.points[1-side][row], w.points[side]
		w.barBelow(goal)
		for moving[row] != goal {
			g := w.bestGate(side, row)
			for i := range moving {
				moving[i] = apply(g, moving[i])
			}
			w.added[side] = append(w.added[side], g)
			spent += w.cost(w.added[side][len(w.added[side])-1:])
		}
		if spent > most {
			return false
		}
		w.barred[goal] = true
		for side, points := range w.points {
			points[row] = points[len(points)-1]
			w.points[side] = points[:len(points)-1]
		}
	}
	return true
}

// nextRow picks a point with the fewest ones, and of those one whose partner is near. It returns
// the row and the side of the partner, which is to move.
func (w *workshop) nextRow() (row, side int) {
	least, salt := math.MaxInt, int(w.Uint32())
	for s, points := range w.points {
		for i, p := range points {
			key := bits.OnesCount16(p)<<16 | bits.OnesCount16(p^w.points[1-s][i])<<8 | ((2*i+s)*157+salt)&255
			if key < least {
				least, row, side = key, i, 1-s
			}
		}
	}
	w.work -= 5 * len(w.points[0])
	return row, side
}

// barBelow bars every set that has only some of the lines of a point.
func (c *completer) barBelow(point uint16) {
	for rest := point; rest != 0; rest &= rest - 1 {
		if below := point &^ (rest & -rest); !c.barred[below] {
			c.barred[below] = true
			c.barBelow(below)
		}
	}
}

// bestGate returns, of the gates that bring a row's point one bit nearer to its partner, the one
// that does the other rows most good.
func (w *workshop) bestGate(side, row int) (best reversible.Gate) {
	moving, still, most := w.points[side], w.points[1-side], math.MinInt
	for wrong := moving[row] ^ still[row]; wrong != 0; wrong &= wrong - 1 {
		target := bits.TrailingZeros16(wrong)
		all := moving[row] &^ (1 << target)
		if w.barred[all] {
			continue
		}
		// For each set of controls, count the points that the gate would put right, less the others.
		for set := range subsets(all) {
			w.gains[set] = 0
		}
		for i, p := range moving {
			w.gains[p&all] += int32((p^still[i])>>target&1)*2 - 1
		}
		for rest := all; rest != 0; rest &= rest - 1 {
			for set := range subsets(all &^ (rest & -rest)) {
				w.gains[set] += w.gains[set|rest&-rest]
			}
		}
		for set := range subsets(all) {
			if w.barred[set] {
				continue
			}
			merit := 8*int(w.gains[set]) + w.IntN(12)
			if w.costed {
				merit -= reversible.GateCost(bits.OnesCount16(set), w.lines)
			}
			if merit > most {
				most, best = merit, reversible.Gate{Target: uint8(target), Controls: set}
			}
		}
		w.work -= 50 + 3*len(moving) + 10<<bits.OnesCount16(all)
	}
	return best
}

// subsets yields every subset of a set.
func subsets(set uint16) iter.Seq[uint16] {
	return func(yield func(uint16) bool) {
		for part := set; yield(part) && part != 0; {
			part = (part - 1) & set
		}
	}
}
