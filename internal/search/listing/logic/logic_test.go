package logic

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"testing"
)

var (
	constants = []Gate{{0, 0}, {0, 1}}
	not       = Gate{1, 0b01}
	and       = Gate{2, 0b1000}
	or        = Gate{2, 0b1110}
	nand      = Gate{2, 0b0111}
	xor       = Gate{2, 0b0110}
	choose    = Gate{3, 0b1011_1000} // a if b else c
)

const effort = 300_000

// run works a circuit out on one row, from its wiring alone.
func run(c *Circuit, gates []Gate, inputs int, in uint64) (out []bool) {
	var values []uint8
	for i, n := range c.Nodes {
		value := uint8(in >> i & 1)
		if i >= inputs {
			pattern := uint8(0)
			for k, operand := range n.Operands[:gates[n.Gate].Arity] {
				pattern |= values[operand] << k
			}
			value = gates[n.Gate].Table >> pattern & 1
		}
		values = append(values, value)
	}
	for _, output := range c.Outputs {
		out = append(out, values[output] == 1)
	}
	return out
}

// solve returns a circuit that it has checked on the rows, or nil.
func solve(t *testing.T, r *rand.Rand, gates []Gate, inputs int, rows []Row) *Circuit {
	t.Helper()
	c, _ := New(gates, inputs, rows).Solve(t.Context(), r, effort)
	for i := 0; c != nil && i < len(rows); i++ {
		for k, got := range run(c, gates, inputs, rows[i].In) {
			if got != rows[i].Out[k] {
				t.Fatalf("on the gates %v, output %d is wrong for %b", gates, k, rows[i].In)
			}
		}
	}
	return c
}

func rowsOf(r *rand.Rand, inputs int, f func(in uint64) []bool) (rows []Row) {
	for _, in := range r.Perm(1 << inputs) {
		rows = append(rows, Row{uint64(in), f(uint64(in))})
	}
	return rows
}

func TestAnyTableIsMetOnAnyCompleteSetOfGates(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, gates := range [][]Gate{{nand}, {and, not}, {and, xor}, {choose}} {
		for inputs := 1; inputs <= 5; inputs++ {
			rows := rowsOf(r, inputs, func(uint64) []bool { return []bool{r.IntN(2) == 0, r.IntN(4) == 0} })
			if solve(t, r, append(gates, constants...), inputs, rows[:len(rows)-r.IntN(len(rows)/2)]) == nil {
				t.Errorf("no circuit of %d inputs on %v", inputs, gates)
			}
		}
	}
}

func TestGatesThatCannotMeetATableGiveNoCircuit(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	if solve(t, r, []Gate{and, or}, 4, rowsOf(r, 4, func(in uint64) []bool { return []bool{bits.OnesCount64(in)%2 == 1} })) != nil {
		t.Error("and and or made a parity")
	}
}

func TestAnAdderSharesItsCarries(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	c := solve(t, r, []Gate{and, or, xor}, 6, rowsOf(r, 6, func(in uint64) []bool {
		sum := in%8 + in/8
		return []bool{sum&1 != 0, sum&2 != 0, sum&4 != 0, sum&8 != 0}
	}))
	if c == nil || len(c.Nodes)-6 > 14 { // the least is 12
		t.Errorf("got %v", c)
	}
}

func TestACircuitHoldsOnRowsThatItHasNotSeen(t *testing.T) {
	r, gates := rand.New(rand.NewPCG(4, 4)), []Gate{and, or, xor, not}
	rows := rowsOf(r, 9, func(x uint64) []bool { return []bool{(x^x>>1^x>>2&(x>>3)^(x>>4|x>>5)^x>>7)&1 == 1} })
	c := solve(t, r, gates, 9, rows[:256])
	for _, row := range rows[256:] {
		if c == nil || run(c, gates, 9, row.In)[0] != row.Out[0] {
			t.Fatalf("%v is wrong for %b", c, row.In)
		}
	}
}

func TestACancelledSearchEndsAtOnce(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	c, work := New([]Gate{nand}, 8, rowsOf(r, 8, func(uint64) []bool { return []bool{r.IntN(2) == 0} })).Solve(ctx, r, 1e8)
	if c != nil || work > 0 {
		t.Errorf("got %v after the work %d", c, work)
	}
}
