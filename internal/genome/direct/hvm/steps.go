package hvm

import (
	"iter"
	"math/bits"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/interp"
)

// A variable is a place that genes assign to. It only ever holds numbers, or only
// lists, or only functions, so that no evolved term is ill-formed.
type variable = code.Variable

// A set holds variables.
type set [4]uint64

func (s *set) add(v variable)      { s[v>>6] |= 1 << (v & 63) }
func (s *set) remove(v variable)   { s[v>>6] &^= 1 << (v & 63) }
func (s *set) has(v variable) bool { return s[v>>6]>>(v&63)&1 != 0 }

func (s set) or(t set) set      { return set{s[0] | t[0], s[1] | t[1], s[2] | t[2], s[3] | t[3]} }
func (s set) and(t set) set     { return set{s[0] & t[0], s[1] & t[1], s[2] & t[2], s[3] & t[3]} }
func (s set) without(t set) set { return set{s[0] &^ t[0], s[1] &^ t[1], s[2] &^ t[2], s[3] &^ t[3]} }

func (s set) size() (n int) {
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

func (s set) all() iter.Seq[variable] {
	return func(yield func(variable) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(variable(64*i + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// An operand is a literal, a variable, or the superposition of the candidates.
type operand struct {
	kind  code.Tag // W32, VAR or SUP; the zero value is no operand
	value uint32
}

func operandOf(v variable) operand { return operand{code.VAR, uint32(v)} }

// A step is an assignment, or the head or the end of a block.
type step struct {
	kind    stepKind
	target  variable
	op, op2 uint16
	in      [4]operand // a, b, c and d below

	reads   set
	head    int // of an end
	assigns set // of a head: what its block assigns to
	carried set // of a head: what its block's function has been found to need
}

type stepKind uint8

const (
	stepCopy       stepKind = iota // a
	stepBinary                     // (op a b)
	stepChainLeft                  // (op2 (op a b) c)
	stepChainRight                 // (op2 c (op a b))
	stepWhen                       // c if (op a b), and else d
	stepLambda                     // λz (op z a)
	stepCompose                    // λz (b (op z a))
	stepApply                      // (b a)
	stepCons                       // #Cons{a b}
	stepAppend                     // b, with a after its elements
	stepHead                       // the head of b, or a if it is empty
	stepTail                       // the tail of a, or the empty list
	stepRecurse                    // @main(a ...) if (< a c), and else b
	stepIf                         // if (op a b) {
	stepWhile                      // while (op a b) {
	stepRepeat                     // repeat a times {
	stepFold                       // for each target in a {
	stepEnd                        // }
)

const (
	// maxBlocks is the most blocks that may be open; a further head is left out.
	maxBlocks = 8
	// maxGenes is the most genes that are read, so that function ids cannot run out.
	maxGenes = 1 << 14
)

// An outline is a genome as steps. It keeps its buffers between genomes.
type outline struct {
	*encoding
	steps   []step
	assigns set   // by any step
	heads   []int // of the open blocks

	// If opened is the index of a gene, its open operand stands for all candidates.
	opened     int
	candidates [branches]statement.Operand
}

// read makes o the outline of a genome. Blocks are as in a [statement.Outline].
func (o *outline) read(genome []interp.Gene, opened int) {
	o.steps, o.assigns, o.opened = o.steps[:0], set{}, opened
	genome = genome[:min(len(genome), maxGenes)]
	if o.recursive() {
		o.add(step{kind: stepCopy, target: o.origin(), in: [4]operand{operandOf(variable(0))}})
	}
	var g gene
	for i, bits := range genome {
		g.unpack(bits)
		if g.isStart() {
			o.gene(&g, i)
		}
	}
	afterHead := false
	for i, bits := range genome {
		g.unpack(bits)
		if g.isStart() {
			continue
		}
		if !afterHead {
			o.close(int(g.Depth))
		}
		afterHead = g.isHead()
		if !afterHead || len(o.heads) < maxBlocks {
			o.gene(&g, i)
		}
	}
	o.close(0)
}

func (g *gene) isStart() bool { return g.kind <= geneBits && g.Form == statement.Start }

func (g *gene) isHead() bool {
	return g.kind == geneFold || g.kind <= geneBits && g.Form >= statement.If
}

// close ends blocks until at most depth of them are open.
func (o *outline) close(depth int) {
	for n := len(o.heads); n > depth; n-- {
		o.steps, o.heads = append(o.steps, step{kind: stepEnd, head: o.heads[n-1]}), o.heads[:n-1]
	}
}

func (o *outline) add(s step) {
	for _, in := range s.in {
		if in.kind == code.VAR {
			s.reads.add(variable(in.value))
		}
		for i := 0; in.kind == code.SUP && i < branches; i++ {
			if c := o.operand(o.candidates[i]); c.kind == code.VAR {
				s.reads.add(variable(c.value))
			}
		}
	}
	for i := 0; s.kind == stepRecurse && i < len(o.parameters); i++ {
		if o.parameters[i] != 0 {
			s.reads.add(o.parameters[i])
		}
	}
	if s.kind >= stepIf {
		o.heads = append(o.heads, len(o.steps))
	}
	o.steps = append(o.steps, s)
	if s.kind < stepIf || s.kind == stepFold {
		o.assigns.add(s.target)
		for _, head := range o.heads {
			o.steps[head].assigns.add(s.target)
		}
	}
}

func (e *encoding) operand(o statement.Operand) operand {
	if o.Mode() == statement.ModeLiteral {
		return operand{code.W32, uint32(o.Value())}
	}
	return operandOf(e.register(o))
}

// gene adds the steps of the gene at an index.
func (o *outline) gene(g *gene, index int) {
	abc := [3]operand{o.operand(g.A), o.operand(g.B), o.operand(g.C)}
	if index == o.opened {
		abc[g.openOperand()] = operand{kind: code.SUP}
	}
	a, b, c := abc[0], abc[1], abc[2]
	target, list, function := o.register(g.Target), o.list(g.x), o.function(g.x)
	op, op2, test := plainOperators[g.Op], plainOperators[g.Op2], plainOperators[g.Test]
	if g.kind == geneBits {
		op, op2 = bitOperators[g.Op], bitOperators[g.Op2]
	}
	add := func(kind stepKind, target variable, op uint16, in ...operand) {
		s := step{kind: kind, target: target, op: op, op2: op2}
		copy(s.in[:], in)
		o.add(s)
	}
	switch {
	case g.kind == geneLambda && g.y%2 == 0:
		add(stepLambda, function, op, b)
	case g.kind == geneLambda:
		add(stepCompose, function, op, b, operandOf(function))
	case g.kind == geneApply:
		add(stepApply, target, 0, a, operandOf(function))
	case g.kind == geneCons && o.appends(g):
		add(stepAppend, list, 0, a, operandOf(o.list(g.y)))
	case g.kind == geneCons:
		add(stepCons, list, 0, a, operandOf(o.list(g.y)))
	case g.kind == geneMatch:
		add(stepHead, target, 0, a, operandOf(list))
		add(stepTail, list, 0, operandOf(list))
	case g.kind == geneFold:
		add(stepFold, target, 0, operandOf(list))
	case g.kind == geneRecurse && o.recursive():
		add(stepRecurse, target, 0, a, b, operandOf(o.origin()))
	case g.kind == geneRecurse:
		add(stepCopy, target, 0, b)
	case g.Form == statement.Binary:
		add(stepBinary, target, op, a, b)
	case g.Form == statement.ChainLeft:
		add(stepChainLeft, target, op, a, b, c)
	case g.Form == statement.ChainRight:
		add(stepChainRight, target, op, a, b, c)
	case g.Form == statement.When:
		add(stepWhen, target, test, a, b, c, operandOf(target))
	case g.Form == statement.If:
		add(stepIf, 0, test, a, b)
	case g.Form == statement.While:
		add(stepWhile, 0, test, a, b)
	case g.Form == statement.Repeat:
		add(stepRepeat, 0, 0, a)
	case g.Form == statement.Count:
		add(stepRepeat, 0, 0, a)
		add(stepBinary, target, code.OpAdd, operandOf(target), operand{code.W32, 1})
	default:
		add(stepCopy, target, 0, a)
	}
}

// live returns the variables whose values matter before some steps, given those
// that matter after them.
func (o *outline) live(from, to int, live set) set {
	for i := to - 1; i >= from; i-- {
		if s := &o.steps[i]; s.kind == stepEnd {
			if results := live.and(o.steps[s.head].assigns); results != (set{}) {
				live = live.without(results).or(o.carried(s.head, i, results)).or(o.steps[s.head].reads)
			}
			i = s.head
		} else if live.has(s.target) {
			live.remove(s.target)
			live = live.or(s.reads)
		}
	}
	return live
}

// carried returns the variables that a block needs to compute some results. The
// results asked for only ever grow, so the search goes on from its last answer.
func (o *outline) carried(head, end int, results set) set {
	h := &o.steps[head]
	if h.kind == stepIf {
		return results.or(o.live(head+1, end, results))
	}
	for h.carried = h.carried.or(results); ; {
		after := h.carried
		if h.kind == stepWhile {
			after = after.or(h.reads)
		}
		before := o.live(head+1, end, after)
		if h.kind == stepFold {
			before.remove(h.target)
		}
		if before.without(h.carried) == (set{}) {
			return h.carried
		}
		h.carried = h.carried.or(before)
	}
}
