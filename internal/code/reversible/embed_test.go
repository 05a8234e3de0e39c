package reversible

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestEmbeddingsHaveTheFewestLines(t *testing.T) {
	for name, c := range map[string]struct {
		inputs, outputs, lines int
		f                      func(uint64) uint64
	}{
		"xor":        {2, 1, 2, func(x uint64) uint64 { return x&1 ^ x>>1 }},
		"and":        {2, 1, 3, func(x uint64) uint64 { return x & (x >> 1) }},
		"full adder": {3, 2, 4, func(x uint64) uint64 { return uint64(bits.OnesCount64(x)) }},
		"ones of 5":  {5, 3, 7, func(x uint64) uint64 { return uint64(bits.OnesCount64(x)) }},
		"decoder":    {2, 4, 4, func(x uint64) uint64 { return 1 << x }},
		"and of 12":  {12, 1, 0, func(x uint64) uint64 { return (x + 1) >> 12 }},
	} {
		table := Table{Inputs: make([]string, c.inputs), Outputs: make([]string, c.outputs)}
		for in := range inOrder(c.inputs) {
			table.Rows = append(table.Rows, Row{In: in, Out: c.f(in), Care: 1<<c.outputs - 1})
		}
		if wider, _ := table.Embed(); len(wider.Inputs) != c.lines || len(wider.Outputs) != c.lines {
			t.Errorf("%s is embedded in %d lines, want %d", name, len(wider.Inputs), c.lines)
		}
	}
}

// canAssign tries every way.
func canAssign(rows []Row, used uint8) bool {
	for out := range uint64(8) {
		if len(rows) == 0 || used>>out&1 == 0 && out&rows[0].Care == rows[0].Out && canAssign(rows[1:], used|1<<out) {
			return true
		}
	}
	return false
}

func TestAssignFindsAWayIfThereIsOne(t *testing.T) {
	r, possible := rand.New(rand.NewPCG(1, 2)), 0
	for range 2000 {
		rows := make([]Row, 4+r.IntN(5))
		outputs := make([]uint16, len(rows))
		for i := range rows {
			care := r.Uint64N(8)
			rows[i], outputs[i] = Row{Out: r.Uint64N(8) & care, Care: care}, uint16(r.IntN(8))
		}
		ok := Assign(rows, 3, outputs)
		if ok != canAssign(rows, 0) {
			t.Fatalf("Assign says %v of %v", ok, rows)
		}
		for i := 0; ok && i < len(rows); i++ {
			if uint64(outputs[i])&rows[i].Care != rows[i].Out || slices.Index(outputs, outputs[i]) != i {
				t.Fatalf("%v get the outputs %v", rows, outputs)
			}
		}
		if ok {
			possible++
		}
	}
	if possible < 400 || possible > 1900 {
		t.Errorf("%d of 2,000 tables could be assigned, so one side is hardly tested", possible)
	}
}

func TestGateCosts(t *testing.T) {
	// For each count of controls: with no spare line, with one, and with as many as help.
	for controls, want := range [][3]int{{1, 1, 1}, {1, 1, 1}, {5, 5, 5}, {13, 13, 13}, {29, 29, 26}, {61, 52, 38}, {125, 80, 50}, {253, 100, 62}, {509, 128, 74}, {1021, 152, 86}} {
		if got := [3]int{GateCost(controls, controls+1), GateCost(controls, controls+2), GateCost(controls, 2*controls+1)}; got != want {
			t.Errorf("%d controls cost %v, want %v", controls, got, want)
		}
	}
}
