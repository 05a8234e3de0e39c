package synthesis

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/iris-gp/irisgp/internal/code/reversible"
)

func randomCircuit(r *rand.Rand, lines, length int) []reversible.Gate {
	gates := make([]reversible.Gate, length)
	for i := range gates {
		target := r.IntN(lines)
		gates[i] = reversible.Gate{Target: uint8(target), Controls: uint16(r.IntN(1<<lines) &^ (1 << target))}
	}
	return gates
}

// randomTable returns a random permutation. A partial one lacks rows, and has don't-cares.
func randomTable(r *rand.Rand, lines int, partial bool) (rows []reversible.Row) {
	for in, out := range r.Perm(1 << lines) {
		care := uint64(1)<<lines - 1
		if partial {
			care &= r.Uint64() | r.Uint64()
		}
		if !partial || r.IntN(3) > 0 {
			rows = append(rows, reversible.Row{In: uint64(in), Out: uint64(out) & care, Care: care})
		}
	}
	return rows
}

func (w *workshop) check(t *testing.T) {
	t.Helper()
	for _, r := range w.rows {
		out := uint16(r.In)
		for _, g := range w.gates {
			out = g.Apply(out)
			if g.Controls>>g.Target&1 != 0 || g.Controls>>w.lines != 0 || int(g.Target) >= w.lines {
				t.Fatalf("%+v is no gate on %d lines", g, w.lines)
			}
		}
		if uint64(out)&r.Care != r.Out {
			t.Fatalf("%v gives %b for the row %b", w.gates, out, r)
		}
	}
}

func TestBothOperatorsKeepEveryRowRight(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for i := range 112 {
		lines := 1 + i%7
		w := &workshop{Rand: r, rows: randomTable(r, lines, i%2 == 1), lines: lines, costed: i%4 > 1, gates: randomCircuit(r, lines, r.IntN(12))}
		if !w.complete() {
			t.Fatalf("%v is not completed", w.rows)
		}
		w.check(t)
		for range 40 {
			before := w.cost(w.gates)
			w.work = 10_000
			[]func() bool{w.complete, w.resynthesize}[r.IntN(2)]()
			if after := w.cost(w.gates); after > before {
				t.Fatalf("the cost rose from %d to %d", before, after)
			}
		}
		w.check(t)
	}
}

// The counts are those that exhaustive searches have published.
func TestListingsHaveEveryShortCircuit(t *testing.T) {
	for l, want := range map[*listing][8]int{
		listings[3](): {1, 12, 102, 625, 2780, 8921, 17049, 10253},
		listings[4](): {1, 32, 784, 16204, 294507},
	} {
		var got [8]int
		for _, slot := range l.slots {
			if slot != 0 {
				got[slot&countMask]++
			}
		}
		if got != want {
			t.Errorf("on %d lines there are %v functions of each size, want %v", l.lines, got, want)
		}
	}
}

func TestResynthesisUndoesPadding(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for lines := 3; lines <= 8; lines++ {
		short, padding := randomCircuit(r, lines, 4), randomCircuit(r, lines, 5)
		w := &workshop{Rand: r, lines: lines, gates: slices.Concat(short[:2], padding), work: 20_000_000}
		slices.Reverse(padding)
		w.gates = slices.Concat(w.gates, padding, short[2:])
		for w.work > 0 && len(w.gates) > len(short) {
			w.resynthesize()
		}
		if len(w.gates) > len(short) {
			t.Errorf("on %d lines, %d gates are left of a circuit of %d", lines, len(w.gates), len(short))
		}
	}
}
