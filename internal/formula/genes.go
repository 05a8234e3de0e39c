package formula

import (
	"math"

	"github.com/iris-gp/irisgp/interp"
)

// A gene is a node, and a genome is the terms of the root, each node before its
// arguments. The second word is the node's Value. The first has these fields, which
// checkpoints depend on.
const (
	shiftOp    = 0  // 7 bits; a term has none, since its place says what it is
	shiftGiven = 7  // 1 bit
	shiftArgs  = 8  // 16 bits
	shiftIndex = 24 // 16 bits
)

// MaxDepth is how deeply factors nest in a genome. Below that, every factor is an input.
const MaxDepth = 24

// Gene returns that of the node alone.
func (n *Node) Gene() interp.Gene {
	word := uint64(n.Op)<<shiftOp | uint64(uint16(len(n.Args)))<<shiftArgs | uint64(uint16(n.Index))<<shiftIndex
	if n.Given {
		word |= 1 << shiftGiven
	}
	return interp.Gene{word, math.Float64bits(n.Value)}
}

// AppendGenes appends the genome of a formula, which has at least one gene.
func AppendGenes(genome []interp.Gene, root *Node) []interp.Gene {
	if len(root.Args) == 0 {
		return append(genome, NewTerm(0).Gene())
	}
	root.Walk(func(n, _ *Node) { genome = append(genome, n.Gene()) })
	return genome
}

// A Decoder turns any genes into a formula. It keeps its memory.
type Decoder struct {
	// Inputs counts the task's.
	Inputs int
	// Functions are those that a Call may name. Without any, its gene is an input.
	Functions []*Function

	rest  []interp.Gene
	nodes []*Node
	used  int
}

// Decode returns the formula of a genome, which is good until the next call. An argument
// beyond the last gene is left out, and a Value that is not finite is 1.
func (d *Decoder) Decode(genome []interp.Gene) *Node {
	d.rest, d.used = genome, 0
	root := d.node(Group, 1)
	for len(d.rest) > 0 {
		root.Args = append(root.Args, d.term(0))
	}
	return root
}

func (d *Decoder) node(op Op, value float64) *Node {
	if d.used == len(d.nodes) {
		d.nodes = append(d.nodes, new(Node))
	}
	n := d.nodes[d.used]
	*n = Node{Op: op, Value: value, Args: n.Args[:0]}
	d.used++
	return n
}

// next reads a gene as a term, and returns its first word too.
func (d *Decoder) next() (*Node, uint64) {
	word, value := d.rest[0][0], math.Float64frombits(d.rest[0][1])
	d.rest = d.rest[1:]
	if !(math.Abs(value) <= math.MaxFloat64) {
		value = 1
	}
	n := d.node(Term, value)
	n.Given = word>>shiftGiven&1 == 1
	return n, word
}

func (d *Decoder) term(depth int) *Node {
	n, word := d.next()
	for len(n.Args) < int(uint16(word>>shiftArgs)) && len(d.rest) > 0 {
		n.Args = append(n.Args, d.factor(depth+1))
	}
	return n
}

func (d *Decoder) factor(depth int) *Node {
	n, word := d.next()
	n.Op, n.Index = Op(word>>shiftOp&0x7f), int(uint16(word>>shiftIndex))
	args := int(uint16(word >> shiftArgs))
	switch {
	case n.Op > Input && n.Op < Ops && depth < MaxDepth:
	case n.Op == Call && len(d.Functions) > 0 && depth < MaxDepth:
		n.Index %= len(d.Functions)
		n.Function = d.Functions[n.Index]
		args = n.Function.Params
	case d.Inputs == 0:
		n.Op, args = Group, 0
	default:
		n.Op, n.Index, args = Input, n.Index%d.Inputs, 0
	}
	if n.Op.IsBinary() {
		args = 2
	}
	for len(n.Args) < args && len(d.rest) > 0 {
		n.Args = append(n.Args, d.term(depth))
	}
	for !n.Op.IsSum() && len(n.Args) < args {
		n.Args = append(n.Args, d.node(Term, 1))
	}
	return n
}
