package raw

import (
	"slices"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
)

// This file cuts the genes of a function into blocks, and finds the dominator of each. It
// allocates nothing once warm, which the graph library of the verifier would.

// A node is the instruction of a gene.
type node struct {
	gene
	source int  // the place of the gene in the genome, or nowhere if the decoder added it
	more   span // of d.extra: the operands that came before it

	taken  bool  // it has found its operands
	args   span  // of d.args, where a slot is the index of its node
	kinds  kinds // of its value
	acts   bool  // it matters even if nothing uses its value
	needed bool
	used   bool // a needed node takes its value
	slot   int32
}

type span struct{ from, to int }

const nowhere = -1

// A block is a run of nodes that is entered only at its top. The first has no label.
type block struct {
	nodes  span
	label  id
	source int // the place of the label's gene, or nowhere

	next     []int
	previous []int // those that can be reached, in the order of the text
	// finished is its place in d.postorder, or nowhere if it cannot be reached.
	finished  int
	dominator int

	named  bool // an instruction needs its label
	number int  // of that label
}

// split makes the nodes and the blocks of the function that has a number.
func (d *Decoder) split(number uint8) {
	d.nodes, d.blocks, d.extra, d.labels = d.nodes[:0], d.blocks[:0], d.extra[:0], d.labels[:0]
	for _, g := range d.genes {
		if g.function == number && g.op == ir.Label {
			d.labels = append(d.labels, g.operand(0).id)
		}
	}
	d.beginBlock(0, nowhere)
	bare, extra := number == mainBody, 0
	for i, g := range d.genes {
		switch {
		case g.function != number || g.op == ir.None || g.op == parameter || !d.hasLabels(g):
		case g.op == bareEnd:
			bare = true
		case g.op == moreOperands:
			for k := range g.count {
				d.extra = append(d.extra, g.operand(k))
			}
		case g.op != ir.Label:
			d.addNode(node{gene: g, source: i, more: span{extra, len(d.extra)}})
			extra = len(d.extra)
		case d.blockOf(g.operand(0)) == nowhere:
			d.beginBlock(g.operand(0).id, i)
		}
	}
	if !bare {
		d.addReturn(number)
	}
}

// hasLabels reports whether the function has the labels that a gene jumps to.
func (d *Decoder) hasLabels(g gene) bool {
	has := func(i int) bool { return slices.Contains(d.labels, g.operand(i).id) }
	return (g.op != ir.Goto || has(0)) && (g.op != ir.If || has(1) && has(2))
}

func (d *Decoder) blockOf(label operand) int {
	for i := range d.blocks {
		if b := &d.blocks[i]; b.label == label.id && b.source != nowhere {
			return i
		}
	}
	return nowhere
}

func (d *Decoder) beginBlock(label id, source int) {
	d.blocks = slices.Grow(d.blocks, 1)[:len(d.blocks)+1]
	b := &d.blocks[len(d.blocks)-1]
	*b = block{
		nodes: span{len(d.nodes), len(d.nodes)}, label: label, source: source,
		next: b.next[:0], previous: b.previous[:0], finished: nowhere, dominator: nowhere,
	}
}

// addNode adds a node to the last block: at its end or, if it is a Phi, after the other Phis.
func (d *Decoder) addNode(n node) {
	b := &d.blocks[len(d.blocks)-1]
	at := b.nodes.to
	for n.op == ir.Phi && at > b.nodes.from && d.nodes[at-1].op != ir.Phi {
		at--
	}
	d.nodes = slices.Insert(d.nodes, at, n)
	b.nodes.to++
	if n.op.LeavesBlock() {
		d.beginBlock(0, nowhere)
	}
}

// anyValue is an operand that no slot answers to, so that the nearest value stands in.
var anyValue = operand{function, mainBody}

// addReturn has a function that runs off its end return the nearest value.
func (d *Decoder) addReturn(number uint8) {
	if number == 0 && d.result == tuple {
		first := len(d.extra)
		for range d.outputs {
			d.extra = append(d.extra, anyValue)
		}
		d.addNode(node{gene: gene{op: ir.Tuple}, source: nowhere, more: span{first, len(d.extra)}})
	}
	d.addNode(node{gene: instruction(ir.Ret, anyValue), source: nowhere})
}

// connect finds the edges between the blocks, and which can be reached.
func (d *Decoder) connect() {
	d.postorder = d.postorder[:0]
	d.visit(0)
	for i := range d.blocks {
		for _, next := range d.blocks[i].next {
			d.blocks[next].previous = append(d.blocks[next].previous, i)
		}
	}
}

func (d *Decoder) visit(index int) {
	b := &d.blocks[index]
	b.finished = 0 // so that it is not visited again
	var last gene
	if b.nodes.to > b.nodes.from {
		last = d.nodes[b.nodes.to-1].gene
	}
	switch {
	case last.op == ir.Goto:
		b.next = append(b.next, d.blockOf(last.operand(0)))
	case last.op == ir.If:
		b.next = slices.Compact(append(b.next, d.blockOf(last.operand(1)), d.blockOf(last.operand(2))))
	case last.op != ir.Ret && index+1 < len(d.blocks):
		b.next = append(b.next, index+1)
	}
	for _, next := range slices.Backward(b.next) { // so that reverse postorder mostly follows the text
		if d.blocks[next].finished == nowhere {
			d.visit(next)
		}
	}
	b.finished = len(d.postorder)
	d.postorder = append(d.postorder, index)
}

// findDominators is the iterative algorithm of Cooper, Harvey and Kennedy.
func (d *Decoder) findDominators() {
	for changed := true; changed; {
		changed = false
		for _, index := range slices.Backward(d.postorder[:len(d.postorder)-1]) {
			b, dominator := &d.blocks[index], nowhere
			for _, previous := range b.previous {
				if previous == 0 || d.blocks[previous].dominator != nowhere {
					dominator = d.commonDominator(dominator, previous)
				}
			}
			changed = changed || dominator != b.dominator
			b.dominator = dominator
		}
	}
}

func (d *Decoder) commonDominator(a, b int) int {
	for a != b && a != nowhere {
		if d.blocks[a].finished < d.blocks[b].finished {
			a = d.blocks[a].dominator
		} else {
			b = d.blocks[b].dominator
		}
	}
	return b
}

// A place is the point in a block before one of its nodes, or at its end.
type place struct{ block, node int }

func (d *Decoder) endOf(block int) place { return place{block, d.blocks[block].nodes.to} }

// back moves a place to the nearest earlier node that has a slot and runs on every path to it.
// It reports whether there is one.
func (d *Decoder) back(p *place) bool {
	for {
		b := &d.blocks[p.block]
		for p.node > b.nodes.from {
			p.node--
			if n := &d.nodes[p.node]; n.taken && !n.op.LeavesBlock() {
				return true
			}
		}
		if p.block == 0 {
			return false
		}
		*p = d.endOf(b.dominator)
	}
}
