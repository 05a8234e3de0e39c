package butterfly

import (
	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	dominance "gonum.org/v1/gonum/graph/flow"
	"gonum.org/v1/gonum/graph/simple"
)

// A flow is a function's graph of basic blocks.
type flow struct {
	blocks  []block
	blockOf []int // by instruction
}

type block struct {
	first, last    int
	next, previous []int // previous lists only blocks that can be reached
	// A block dominates those that a walk of the dominator tree enters between
	// entering and leaving it. Both are 0 if the block cannot be reached.
	entered, left int
}

// newFlow needs the instruction of each label.
func newFlow(f *ir.Function, labelAt []int) *flow {
	g := &flow{blockOf: make([]int, len(f.Code))}
	for i := range f.Code {
		if i == 0 || f.Code[i].Op == ir.Label || f.Code[i-1].Op.LeavesBlock() {
			g.blocks = append(g.blocks, block{first: i})
		}
		g.blockOf[i] = len(g.blocks) - 1
		g.blocks[g.blockOf[i]].last = i
	}
	for i := range g.blocks {
		b := &g.blocks[i]
		if last := &f.Code[b.last]; last.Op.LeavesBlock() {
			for _, o := range f.Args(last) {
				if o.Kind == ir.LabelOperand {
					b.next = append(b.next, g.blockOf[labelAt[o.N]])
				}
			}
		} else if i+1 < len(g.blocks) {
			b.next = []int{i + 1}
		}
	}
	if len(g.blocks) > 0 {
		g.walkDominators()
	}
	for i, b := range g.blocks {
		for _, next := range b.next {
			if b.entered > 0 {
				g.blocks[next].previous = append(g.blocks[next].previous, i)
			}
		}
	}
	return g
}

func (g *flow) walkDominators() {
	graph := simple.NewDirectedGraph()
	graph.AddNode(simple.Node(0))
	for i, b := range g.blocks {
		for _, next := range b.next {
			if next != i {
				graph.SetEdge(simple.Edge{F: simple.Node(i), T: simple.Node(next)})
			}
		}
	}
	tree := dominance.Dominators(simple.Node(0), graph)
	for clock, stack := 1, []int64{0}; len(stack) > 0; clock++ {
		top := stack[len(stack)-1]
		if b := &g.blocks[top]; b.entered > 0 {
			b.left, stack = clock, stack[:len(stack)-1]
			continue
		}
		g.blocks[top].entered = clock
		for _, child := range tree.DominatedBy(top) {
			stack = append(stack, child.ID())
		}
	}
}

// precedes reports whether every path to the instruction j runs i before it.
func (g *flow) precedes(i, j int) bool {
	a, b := &g.blocks[g.blockOf[i]], &g.blocks[g.blockOf[j]]
	if a == b {
		return i < j
	}
	return b.entered == 0 || a.entered < b.entered && b.left < a.left
}
