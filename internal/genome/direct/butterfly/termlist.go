package butterfly

import (
	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
	"github.com/iris-gp/irisgp/interp"
)

// NewTermList implements [interp.TermLister].
func (e formulaEncoding) NewTermList() interp.TermList {
	l := &termList{machine: e.machine, wide: isWide(e.inputs)}
	for o := range l.operands {
		l.operands[o] = termOperand(o).among(e.inputs)
	}
	return l
}

// A termList reads formulas as a [formulaRunner] does, but writes no program.
type termList struct {
	machine  Machine
	operands [256 * operandPages]termOperand // what each stands for, unless it looks too far back
	wide     bool

	terms    []listedTerm
	keys     []uint64
	constant []float64 // a column of one number
}

type listedTerm struct {
	gene     interp.Gene
	operands [3]termOperand
	size     uint8
	needed   bool // by a live term
}

// formBits has, by a term's size, the bits of its gene's second word that say what
// is done to the operands.
var formBits = [4]uint64{
	1: 3<<shiftSize | 7<<shiftFunction,
	2: 3<<shiftSize | 7<<shiftFunction | 7<<shiftOp,
	3: 3<<shiftSize | 7<<shiftFunction | 7<<shiftOp | 7<<shiftOp2 | 1<<shiftFlipped,
}

func (l *termList) Read(genome []interp.Gene) (keys []uint64, shape uint64) {
	terms, keys, n := lists.Resize(l.terms, len(genome)), lists.Resize(l.keys, len(genome)), 0
	for _, g := range genome {
		size := uint8(g[1]>>shiftSize) & 3
		if size == 0 {
			continue
		}
		t := &terms[n]
		t.gene, t.size = g, size
		var wiring, values uint64 // where the operands come from, and what they are
		operands := operandsOf(g, l.wide)
		for k, raw := range operands[:size] {
			if raw.back() > n {
				raw = 0
			}
			o := l.operands[raw]
			value := uint64(o)
			switch {
			case o >= laterInputs:
				value <<= 48 // clear of the constants
			case o >= oneBack:
				value = keys[n-o.back()]
			case o >= theConstant:
				value = g[0]&constantFormat.mask()<<8 | uint64(theConstant)
			}
			t.operands[k], wiring, values = o, wiring<<12|uint64(o), fingerprint.Fold(values, value)
		}
		keys[n] = fingerprint.Fold(values, g[1]&formBits[size])
		shape = fingerprint.Fold(shape+wiring, keys[n])
		n++
	}
	l.terms, l.keys = terms[:n], keys[:n]
	return l.keys, shape
}

func (l *termList) Compute(out []float64, i int, in, earlier [][]float64) {
	t := term{wide: l.wide}
	t.unpack(l.terms[i].gene)
	var args [3][]float64
	for k, o := range l.terms[i].operands[:t.size] {
		switch {
		case o.isConstant():
			l.constant = lists.Resize(l.constant, len(out))
			vector.Fill(l.constant, constantFormat.unpack(t.constant))
			args[k] = l.constant
		case o.back() > 0:
			args[k] = earlier[i-o.back()]
		default:
			args[k] = in[o.input()]
		}
	}
	copy(out, combine(&t, args, func(op ir.Mnemonic, a, b []float64) []float64 {
		l.machine.OperateOnColumns(op, out, a, b)
		return out
	}))
}

// Size counts the instructions that [formulaRunner.Load] would write.
func (l *termList) Size(weights []float64) int {
	var promoted [4 * operandPages]uint64 // a bit for each operand
	size, inputs := 2, 0                  // the offset and the return
	for i := range l.terms {
		l.terms[i].needed = false
	}
	for i := len(l.terms) - 1; i >= 0; i-- {
		t := &l.terms[i]
		if weights[i] != 0 {
			size += 3
		} else if !t.needed {
			continue
		}
		size += int(t.size) - 1
		if termFunctions[t.gene[1]>>shiftFunction&7] != ir.None {
			size++
		}
		for _, o := range t.operands[:t.size] {
			switch {
			case o.back() > 0:
				l.terms[i-o.back()].needed = true
			case o.isConstant():
				size++
			case promoted[o/64]>>(o%64)&1 == 0:
				promoted[o/64] |= 1 << (o % 64)
				inputs++
			}
		}
	}
	return size + inputs + min(inputs, 1)
}
