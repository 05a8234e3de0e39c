package logic

import (
	"cmp"
	"slices"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
)

// A style is what one try has drawn.
type style struct {
	// noise is how much cost a choice may overlook.
	noise float64
	// merges is the chance of looking for a merge before a split.
	merges float64
	// evidence is the cost that a merge is worth if it finds twice as many rows alike.
	evidence float64
	// reuses offers the gates of earlier outputs as signals.
	reuses bool
}

// mostGates ends a try.
const mostGates = 500

// failed is the node of a goal that a try has not met.
const failed = -1

// buildOutputs makes a circuit afresh, and reports whether it could.
func (s *search) buildOutputs() bool {
	s.style = style{
		noise: lists.Pick(s.r, []float64{0.9, 2, 4}), merges: lists.Pick(s.r, []float64{1, 1, 1, 0.7, 0}),
		evidence: lists.Pick(s.r, []float64{1, 4, 12}), reuses: s.r.IntN(2) == 0,
	}
	s.Circuit = Circuit{Outputs: make([]int, len(s.outputs))}
	for _, values := range s.inputs {
		s.Nodes = append(s.Nodes, Node{values: values})
	}
	for _, output := range s.outputOrder() {
		var signals []int
		for node := range s.Nodes {
			if node < len(s.inputs) || s.style.reuses && len(s.Nodes)-node <= MostInputs-len(s.inputs) {
				signals = append(signals, node)
			}
		}
		s.Outputs[output] = s.build(goal{s.outputs[output], s.all}, signals)
		if s.Outputs[output] == failed {
			return false
		}
	}
	s.sort()
	return true
}

// outputOrder is forwards, backwards or random. In a table of numbers, one of the first two lets each build on the last.
func (s *search) outputOrder() []int {
	order := s.r.Perm(len(s.outputs))
	switch s.r.IntN(3) {
	case 0:
		slices.Sort(order)
	case 1:
		slices.Sort(order)
		slices.Reverse(order)
	}
	return order
}

// build returns a node that meets a goal, given signals that determine it.
func (s *search) build(g goal, signals []int) int {
	for len(s.Nodes) < len(s.inputs)+mostGates && !s.spent() {
		if node := s.find(g); node != failed {
			return node
		}
		table := s.tabulate(g, signals)
		if table == nil {
			return failed
		}
		s.dropSignals(g, table)
		if len(table.signals) <= len(variables) {
			return s.finish(table)
		}
		signals = nil
		if s.r.Float64() < s.style.merges {
			signals = s.merge(table)
		}
		if signals == nil {
			return s.split(g, table.signals)
		}
	}
	return failed
}

// impurity says how mixed the rows of a goal are on the two sides of a signal.
func (s *search) impurity(g goal, signal int) (sum float64) {
	s.work += 20 + 4*len(g.care)
	for _, side := range g.tally(s.Nodes[signal].values) {
		sum += float64(side[0]*side[1]) / float64(max(side[0]+side[1], 1))
	}
	return sum
}

// byPromise sorts signals from the one that says most about a goal, give or take a few rows.
func (s *search) byPromise(g goal, signals []int) []int {
	scores := make([]float64, len(s.Nodes))
	for _, signal := range signals {
		scores[signal] = s.impurity(g, signal) + s.noise()/2
	}
	return slices.SortedStableFunc(slices.Values(signals), func(a, b int) int { return cmp.Compare(scores[a], scores[b]) })
}

func (s *search) noise() float64 { return float64(s.style.noise * s.r.Float64()) }

// dropSignals takes from a table the signals that it can do without. Inputs go before gates, which
// are there to be used again, and those that say little before those that say much.
func (s *search) dropSignals(g goal, t *table) {
	order := s.byPromise(g, t.signals)
	slices.Reverse(order)
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(min(a/len(s.inputs), 1), min(b/len(s.inputs), 1)) })
	var dropped uint64
	for _, signal := range order {
		if bit := uint64(1) << slices.Index(t.signals, signal); s.determine(t, ^(dropped | bit)) {
			dropped |= bit
		}
	}
	if dropped != 0 {
		kept := slices.DeleteFunc(slices.Clone(t.signals), func(signal int) bool { return dropped>>slices.Index(t.signals, signal)&1 == 1 })
		*t = *s.tabulate(g, kept)
	}
}

// cheapest returns a function that passes a test, at about the least cost, if there is one.
func (s *search) cheapest(passes func(function) bool) (best function, found bool) {
	least := 0.0
	for _, f := range s.made {
		if !passes(f) {
			continue
		}
		if cost := float64(s.of[f].parts.cost()) + s.noise()/2; !found || cost < least {
			best, least, found = f, cost, true
		}
	}
	s.work += 10 * len(s.made)
	return best, found
}

// finish meets a table of up to three signals with a recipe.
func (s *search) finish(t *table) int {
	var patterns [2]function // by the value that they want
	for _, row := range t.rows {
		patterns[row.want] |= 1 << row.key
	}
	var nodes [3]int
	for place := copy(nodes[:], t.signals); place < len(nodes); place++ { // any node may stand there
		patterns[0] |= patterns[0] << (1 << place)
		patterns[1] |= patterns[1] << (1 << place)
	}
	f, found := s.cheapest(func(f function) bool { return f&patterns[0] == 0 && ^f&patterns[1] == 0 })
	if !found {
		return failed
	}
	return s.follow(f, nodes)
}

// split meets a goal on one side of a signal, and then builds what must be joined with those two to meet the rest.
func (s *search) split(g goal, signals []int) int {
	signals = s.byPromise(g, signals)
	test, others := signals[0], signals[1:]
	side, counts := s.r.IntN(2), g.tally(s.Nodes[test].values)
	if min(counts[1-side][0], counts[1-side][1]) == 0 {
		side = 1 - side
	}
	first := test
	if min(counts[side][0], counts[side][1]) > 0 {
		first = s.build(g.where(s.Nodes[test].values, side), others)
	}
	if first == failed {
		return failed
	}
	// The rows fall into four classes, by the test and the first part. In each, the join
	// gives a constant, or the second part, or its opposite.
	var classes [4]goal
	var wants [4][2]int
	for class := range classes {
		classes[class] = g.where(s.Nodes[test].values, class%2).where(s.Nodes[first].values, class/2)
		wants[class] = classes[class].tally(s.all)[1]
	}
	join, found := s.cheapest(func(f function) bool {
		for class, want := range wants {
			low, high := f>>class&1, f>>(4+class)&1
			if low == high && want[1-low] > 0 || low != high && class%2 == side && want != [2]int{} {
				return false
			}
		}
		return true
	})
	if !found {
		return failed
	}
	rest := goal{slices.Clone(g.want), make(vector, len(g.care))}
	for class, own := range classes {
		for i := 0; join>>class&1 != join>>(4+class)&1 && i < len(own.care); i++ {
			rest.care[i] |= own.care[i]
			rest.want[i] ^= own.care[i] & -uint64(join>>class&1)
		}
	}
	second := s.build(rest, others)
	if second == failed {
		return failed
	}
	return s.follow(join, [3]int{test, first, second})
}

// where returns a goal for only the rows in which a signal has a value.
func (g goal) where(signal vector, value int) goal {
	care := make(vector, len(signal))
	for i, v := range signal {
		care[i] = g.care[i] & (v ^ uint64(value-1))
	}
	return goal{g.want, care}
}
