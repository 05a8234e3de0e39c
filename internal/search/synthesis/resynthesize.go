package synthesis

import (
	"math/bits"
	"slices"

	"github.com/iris-gp/irisgp/internal/code/reversible"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
)

// A resynthesizer looks for other gates that do what a window of a circuit does.
type resynthesizer struct {
	// window has gates that can stand together, and passed those that can wait until after them.
	window, passed []reversible.Gate
	// The window changes and reads the lines of inner, and all its gates have the controls of common.
	inner, common uint16

	walk, found []reversible.Gate
	hashes      []uint64
}

// commute reports whether two gates give the same in either order.
func commute(a, b reversible.Gate) bool { return (a.Controls>>b.Target|b.Controls>>a.Target)&1 == 0 }

// longestWindow is the most gates of a window, and mostPassed the most that it is gathered past.
const longestWindow, mostPassed = 16, 24

// resynthesize gathers a random window, and reports whether it replaced that by gates that cost
// no more. Those that cost the same let the circuit drift.
func (w *workshop) resynthesize() bool {
	if len(w.gates) == 0 {
		w.work = 0
		return false
	}
	lines, length := min(w.lines, lists.Pick(w.Rand, []int{4, 4, 5, 6})), 2+w.IntN(longestWindow-1)
	if lines > 4 { // the listings are shallow there
		length = 2 + w.IntN(listings[lines]().depth+4)
	}
	w.shuffle()
	from := w.IntN(len(w.gates))
	if w.lines == lines { // so that a long window is not cut short
		from = w.IntN(max(len(w.gates)-length, 0) + 1)
	}
	w.gather(from, lines, length)
	l := listings[lines]()
	if lines == 4 && len(w.window) > l.depth+3 {
		l = longListing()
	}
	if !w.search(l) {
		return false
	}
	to := from + len(w.window) + len(w.passed)
	w.found = append(w.found, w.passed...)
	w.gates = slices.Replace(w.gates, from, to, w.found...)
	return true
}

// shuffle exchanges some neighbours that commute.
func (w *workshop) shuffle() {
	for range min(len(w.gates)-1, 16) {
		if pair := w.gates[w.IntN(len(w.gates)-1):]; commute(pair[0], pair[1]) {
			pair[0], pair[1] = pair[1], pair[0]
		}
	}
	w.work -= 500
}

// gather makes a window of up to so many gates, from some index on, with just so many inner lines.
func (w *workshop) gather(from, lines, length int) {
	w.window, w.passed = w.window[:0], w.passed[:0]
	var touched uint16
	w.common = w.gates[from].Controls
	for _, g := range w.gates[from:] {
		with, common := touched|g.Controls|1<<g.Target, w.common&g.Controls
		if bits.OnesCount16(with&^common) <= lines && !slices.ContainsFunc(w.passed, func(p reversible.Gate) bool { return !commute(g, p) }) {
			w.window, touched, w.common = append(w.window, g), with, common
		} else {
			w.passed = append(w.passed, g)
		}
		if len(w.window) == length || len(w.passed) == mostPassed {
			break
		}
	}
	w.inner = touched &^ w.common
	for bits.OnesCount16(w.inner) < lines {
		w.inner |= 1 << w.IntN(w.lines)
	}
	w.common &^= w.inner
}

// narrow returns a gate of the window on the inner lines alone, numbered from 0.
func (w *workshop) narrow(g reversible.Gate) reversible.Gate {
	rank := func(line int) int { return bits.OnesCount16(w.inner & (1<<line - 1)) }
	narrow := reversible.Gate{Target: uint8(rank(int(g.Target)))}
	for set := g.Controls & w.inner; set != 0; set &= set - 1 {
		narrow.Controls |= 1 << rank(bits.TrailingZeros16(set))
	}
	return narrow
}

// widen undoes narrow.
func (w *workshop) widen(g reversible.Gate) reversible.Gate {
	wide, rank := reversible.Gate{Controls: w.common}, uint8(0)
	for set := w.inner; set != 0; set &= set - 1 {
		line := bits.TrailingZeros16(set)
		wide.Controls |= g.Controls >> rank & 1 << line
		if g.Target == rank {
			wide.Target = uint8(line)
		}
		rank++
	}
	return wide
}

// mostWalks bounds the walks of one search.
const mostWalks = 2000

// search looks for a replacement of the window, and leaves it in found. It follows the window by
// random gates, and then by each gate in turn, until the listing knows how to undo the result.
func (w *workshop) search(l *listing) bool {
	start := l.identity
	for _, g := range w.window {
		l.apply(w.narrow(g), &start)
	}
	w.walk = slices.Grow(w.walk[:0], longestWindow)
	w.hashes = lists.Resize(w.hashes, len(l.gates))
	if _, listed := l.fewest(l.hash(&start)); listed && !w.costed {
		return w.finish(l, start, nil)
	}
	length, walks := max(len(w.window)-w.IntN(2)-l.depth-1, 0), 1
	for range length {
		walks = min(walks*len(l.gates), mostWalks)
	}
	for ; walks > 0 && w.work > 0; walks-- {
		f, dice := start, w.Uint64()
		w.walk = w.walk[:0]
		for range length {
			var k uint64
			k, dice = bits.Mul64(dice, uint64(len(l.gates)))
			w.walk = append(w.walk, l.gates[k])
			l.apply(l.gates[k], &f)
		}
		l.neighbours(&f, w.hashes)
		w.work -= 50 + 6*len(l.gates)
		for k, hash := range w.hashes {
			if !l.mayHave(hash) {
				continue
			}
			if _, listed := l.fewest(hash); listed && w.finish(l, start, append(w.walk, l.gates[k])) {
				return true
			}
		}
	}
	return false
}

// finish follows the window by a walk that ends in the listing, and then by the listing's gates.
// It reports whether all those, in the opposite order, cost no more than the window.
func (w *workshop) finish(l *listing, f function, walk []reversible.Gate) bool {
	for _, g := range walk {
		l.apply(g, &f)
	}
	found, ok := l.undo(w.Rand, f, append(w.found[:0], walk...))
	w.found, w.work = found, w.work-6*len(l.gates)*(1+len(found)-len(walk))
	for i, g := range found {
		found[i] = w.widen(g)
	}
	slices.Reverse(found)
	return ok && w.cost(found) <= w.cost(w.window)
}
