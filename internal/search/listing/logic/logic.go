// Package logic works out a small circuit for a truth table, from any set of gates. The table
// may have several outputs, and need not be complete. Each signal is a vector with a bit for each row.
//
// The cheapest circuit for each function of three signals is listed once, bottom-up (recipe.go).
// A table is then taken apart by functional decomposition (build.go): signals that it does not need
// are dropped, three that it needs only as one or two are merged (merge.go), and where none are,
// the rows are split by a signal. Whatever has been built may be used again. Last, gates
// are rewired at random in ways that no output shows, and those that fall out of use go (rewire.go).
//
// The choices are drawn, so each try gives another circuit. Work is counted, in about nanoseconds.
package logic

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// MostInputs is the most that a table may have.
const MostInputs = 64

// A Gate is a function of up to three bits. Bit i of its table is its value where the
// operands are the bits of i, the first operand lowest.
type Gate struct {
	Arity int
	Table uint8
}

// on applies a gate to 64 rows.
func (g Gate) on(a, b, c uint64) uint64 {
	bit := func(i uint8) uint64 { return -uint64(g.Table >> i & 1) }
	either := func(test, no, yes uint64) uint64 { return no ^ test&(no^yes) }
	switch low := either(a, bit(0), bit(1)); g.Arity {
	case 0:
		return bit(0)
	case 1:
		return low
	case 2:
		return either(b, low, either(a, bit(2), bit(3)))
	default:
		return either(c, either(b, low, either(a, bit(2), bit(3))), either(b, either(a, bit(4), bit(5)), either(a, bit(6), bit(7))))
	}
}

// A Row has a bit for each input, the first lowest, and a bool for each output.
type Row struct {
	In  uint64
	Out []bool
}

// A vector has a bit for each row.
type vector []uint64

func (v vector) at(row int) uint64 { return v[row/64] >> (row % 64) & 1 }

// A Task is a table and the gates to meet it with. It is safe for concurrent use.
type Task struct {
	gates []Gate
	*recipes
	// all has the rows that there are.
	all             vector
	inputs, outputs []vector
}

// New returns the task of some rows, which should be in a random order.
func New(gates []Gate, inputs int, rows []Row) *Task {
	column := func(has func(Row) bool) vector {
		v := make(vector, (len(rows)+63)/64)
		for i, row := range rows {
			if has(row) {
				v[i/64] |= 1 << (i % 64)
			}
		}
		return v
	}
	t := &Task{gates: gates, recipes: listRecipes(gates), all: column(func(Row) bool { return true })}
	for i := range inputs {
		t.inputs = append(t.inputs, column(func(r Row) bool { return r.In>>i&1 == 1 }))
	}
	for i := range rows[0].Out {
		t.outputs = append(t.outputs, column(func(r Row) bool { return r.Out[i] }))
	}
	return t
}

// A Circuit has a node for each input, and then its gates, each after its operands.
type Circuit struct {
	Nodes   []Node
	Outputs []int
}

// A Node is an input, or a gate of the task on other nodes.
type Node struct {
	Gate     int
	Operands [3]int
	values   vector
}

// A search is one call of [Task.Solve].
type search struct {
	*Task
	Circuit
	ctx         context.Context
	r           *rand.Rand
	work, limit int
	style       style
	groups      groups
}

// patience is how many times its effort a search may take over its first circuit, and then over rewiring it.
const patience = 16

// Solve returns a circuit that meets every row, or nil, and the work that it took. It builds
// circuits until half of its effort is spent, and then rewires the smallest.
func (t *Task) Solve(ctx context.Context, r *rand.Rand, effort int) (_ *Circuit, work int) {
	s := &search{Task: t, ctx: ctx, r: r, limit: patience * effort}
	var best *Circuit
	for s.work <= effort/2 && !s.spent() {
		if s.buildOutputs() && (best == nil || len(s.Nodes) < len(best.Nodes)) {
			best = new(s.Circuit)
		}
	}
	if best == nil {
		return nil, s.work
	}
	s.Circuit, s.limit = *best, s.work+patience*effort
	return s.rewire(), s.work
}

func (s *search) spent() bool { return s.work > s.limit || s.ctx.Err() != nil }

// operands returns those that a node reads.
func (s *search) operands(node int) []int {
	if node < len(s.inputs) {
		return nil
	}
	n := &s.Nodes[node]
	return n.Operands[:s.gates[n.Gate].Arity]
}

// compute fills the values of a gate, given those of its operands.
func (s *search) compute(values vector, gate int, a, b, c vector) {
	g := s.gates[gate]
	for i := range values {
		values[i] = g.on(a[i], b[i], c[i])
	}
	s.work += 10 + 5*len(values)
}

// add adds a gate, unless a node has its values already. It returns the node.
func (s *search) add(gate int, operands [3]int) int {
	values := make(vector, len(s.all))
	s.compute(values, gate, s.Nodes[operands[0]].values, s.Nodes[operands[1]].values, s.Nodes[operands[2]].values)
	if same := s.find(goal{values, s.all}); same >= 0 {
		return same
	}
	s.Nodes = append(s.Nodes, Node{gate, operands, values})
	return len(s.Nodes) - 1
}

// A goal is the values that a node should have in the rows that matter.
type goal struct{ want, care vector }

func (g goal) isMet(values vector) bool {
	for i, v := range values {
		if (v^g.want[i])&g.care[i] != 0 {
			return false
		}
	}
	return true
}

// find returns the first node that meets a goal, or -1.
func (s *search) find(g goal) int {
	s.work += 50 + 4*len(s.Nodes)
	return slices.IndexFunc(s.Nodes, func(n Node) bool { return g.isMet(n.values) })
}

// tally counts the rows of a goal, by the value of a signal and then by the value that is wanted.
func (g goal) tally(signal vector) (counts [2][2]int) {
	for i, v := range signal {
		for side, rows := range [...]uint64{g.care[i] &^ v, g.care[i] & v} {
			counts[side][0] += bits.OnesCount64(rows &^ g.want[i])
			counts[side][1] += bits.OnesCount64(rows & g.want[i])
		}
	}
	return counts
}

// ones yields the place of each bit that is set.
func (v vector) ones(yield func(int) bool) {
	for i, word := range v {
		for ; word != 0; word &= word - 1 {
			if !yield(64*i + bits.TrailingZeros64(word)) {
				return
			}
		}
	}
}
