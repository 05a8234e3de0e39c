package logic

import (
	"math/bits"
	"slices"
)

// Rewiring ends when each gate has had so many tries on average without the circuit getting smaller.
const triesOfGate = 30

// spares is how many random gates are offered to each try, beside those of the circuit.
const spares = 4

// rewire gives random gates other operands in ways that no output shows, and returns the smallest
// circuit that it meets. A change that saves nothing may open the way for one that does.
func (s *search) rewire() *Circuit {
	best := s.copy()
	for idle := 0; idle < triesOfGate*(len(s.Nodes)-len(s.inputs)) && !s.spent(); idle++ {
		s.rewireGate(len(s.inputs) + s.r.IntN(len(s.Nodes)-len(s.inputs)))
		if len(s.Nodes) < len(best.Nodes) {
			best, idle = s.copy(), 0
		}
	}
	return best
}

// copy returns the circuit's wiring as it is now.
func (s *search) copy() *Circuit { return &Circuit{slices.Clone(s.Nodes), slices.Clone(s.Outputs)} }

func (s *search) rewireGate(node int) {
	size, before := len(s.Nodes), s.Nodes[node]
	g, free := s.goalOf(node)
	if i := slices.IndexFunc(free, func(other int) bool { return g.isMet(s.Nodes[other].values) }); i >= 0 {
		s.replace(node, free[i])
	} else if !s.chooseGate(node, g, s.withSpares(node, free)) || len(s.inUse()) > size {
		s.Nodes = s.Nodes[:size]
		s.Nodes[node] = before
		return
	}
	s.sort()
	for i := len(s.inputs); i < len(s.Nodes); i++ {
		n := &s.Nodes[i]
		s.compute(n.values, n.Gate, s.Nodes[n.Operands[0]].values, s.Nodes[n.Operands[1]].values, s.Nodes[n.Operands[2]].values)
	}
}

// goalOf returns a gate's values in the rows where an output shows them, and the nodes that do
// not depend on it, in a random order.
func (s *search) goalOf(node int) (g goal, free []int) {
	g = goal{s.Nodes[node].values, make(vector, len(s.all))}
	flipped := make([]vector, len(s.Nodes)) // of the nodes that depend on it, if it were the opposite
	flipped[node] = make(vector, len(s.all))
	for i, v := range g.want {
		flipped[node][i] = ^v
	}
	values := func(other int) vector {
		if flipped[other] != nil {
			return flipped[other]
		}
		return s.Nodes[other].values
	}
	for i, n := range s.Nodes {
		if slices.ContainsFunc(s.operands(i), func(operand int) bool { return flipped[operand] != nil }) {
			flipped[i] = make(vector, len(s.all))
			s.compute(flipped[i], n.Gate, values(n.Operands[0]), values(n.Operands[1]), values(n.Operands[2]))
		} else if i != node {
			free = append(free, i)
		}
	}
	for _, output := range s.Outputs {
		for i, v := range values(output) {
			g.care[i] |= (v ^ s.Nodes[output].values[i]) & s.all[i]
		}
	}
	s.r.Shuffle(len(free), func(i, j int) { free[i], free[j] = free[j], free[i] })
	s.work += 500 + 50*len(s.Nodes)
	return g, free
}

// withSpares adds random gates on nodes near a gate, which are nodes that it could read too.
func (s *search) withSpares(node int, free []int) []int {
	near := func() int { // a short walk towards the inputs
		at := node
		for steps := 1 + s.r.IntN(3); steps > 0 && len(s.operands(at)) > 0; steps-- {
			at = s.operands(at)[s.r.IntN(len(s.operands(at)))]
		}
		if at == node || s.r.IntN(6) == 0 {
			return free[s.r.IntN(len(free))]
		}
		return at
	}
	for range spares {
		if gate, size := s.r.IntN(len(s.gates)), len(s.Nodes); s.gates[gate].Arity > 0 && s.add(gate, [3]int{near(), near(), near()}) == size {
			free = append(free, size)
		}
	}
	return free
}

// chooseGate makes a node another gate on some of the free nodes, one at random of those that meet
// its goal. It reports whether there was one. A gate of three operands keeps one that the node has.
func (s *search) chooseGate(node int, g goal, free []int) bool {
	// A first look is at the word with the most rows that matter.
	word := slices.Index(g.care, slices.MaxFunc(g.care, func(a, b uint64) int { return bits.OnesCount64(a) - bits.OnesCount64(b) }))
	old, values, matches := s.Nodes[node], make(vector, len(s.all)), 0
	try := func(gate int, a, b, c int) {
		x, y, z := s.Nodes[a].values, s.Nodes[b].values, s.Nodes[c].values
		if (s.gates[gate].on(x[word], y[word], z[word])^g.want[word])&g.care[word] != 0 || gate == old.Gate && old.Operands == [3]int{a, b, c} {
			return
		}
		s.compute(values, gate, x, y, z)
		if g.isMet(values) {
			matches++
			if s.r.IntN(matches) == 0 {
				s.Nodes[node].Gate, s.Nodes[node].Operands = gate, [3]int{a, b, c}
			}
		}
	}
	kept := old.Operands[s.r.IntN(max(s.gates[old.Gate].Arity, 1))]
	for gate, own := range s.gates {
		for _, a := range free {
			switch own.Arity {
			case 1:
				try(gate, a, 0, 0)
			case 2:
				for _, b := range free {
					try(gate, a, b, 0)
				}
			case 3:
				for _, b := range free {
					try(gate, kept, a, b)
					try(gate, a, kept, b)
					try(gate, a, b, kept)
				}
			}
		}
		s.work += 8 * len(free) * len(free) * [...]int{0, 0, 1, 4}[own.Arity]
	}
	return matches > 0
}

// replace has all that reads one node read another.
func (s *search) replace(old, node int) {
	swap := func(nodes []int) {
		for i := range nodes {
			if nodes[i] == old {
				nodes[i] = node
			}
		}
	}
	for i := range s.Nodes {
		swap(s.operands(i))
	}
	swap(s.Outputs)
}

// inUse lists the inputs, and then the gates that the outputs need, each after its operands.
func (s *search) inUse() (order []int) {
	seen := make([]bool, len(s.Nodes))
	var visit func(node int)
	visit = func(node int) {
		if seen[node] {
			return
		}
		seen[node] = true
		for _, operand := range s.operands(node) {
			visit(operand)
		}
		order = append(order, node)
	}
	for input := range s.inputs {
		visit(input)
	}
	for _, output := range s.Outputs {
		visit(output)
	}
	s.work += 30 * len(s.Nodes)
	return order
}

// sort leaves the nodes that are in use, in that order.
func (s *search) sort() {
	places, nodes := make([]int, len(s.Nodes)), []Node(nil)
	for place, node := range s.inUse() {
		n := Node{Gate: s.Nodes[node].Gate, values: s.Nodes[node].values}
		for i, operand := range s.operands(node) {
			n.Operands[i] = places[operand]
		}
		places[node], nodes = place, append(nodes, n)
	}
	for i, output := range s.Outputs {
		s.Outputs[i] = places[output]
	}
	s.Nodes = nodes
}
