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
		l.operands[o] = meaningOf(termOperand(o).among(e.inputs))
	}
	return l
}

// A termList reads formulas as a [formulaRunner] does, but writes no program.
type termList struct {
	machine  Machine
	operands [256 * operandPages]operandMeaning // what each stands for, unless it looks too far back
	wide     bool

	terms    []listedTerm
	keys     []uint64
	constant []float64 // a column of one number
}

// An operandMeaning says how an operand enters the key of a term, so that keys are found without a jump.
type operandMeaning struct {
	input    uint64 // a hash, if it is an input
	constant uint64 // all ones, if it is the constant
	back     int32
	operand  termOperand
}

func meaningOf(o termOperand) operandMeaning {
	m := operandMeaning{back: int32(o.back()), operand: o}
	if o.isConstant() {
		m.constant = ^uint64(0)
	} else if m.back == 0 {
		m.input = fingerprint.Fold(1<<48, uint64(o))
	}
	return m
}

// operandFactors has, by a term's size, what each operand's hash is multiplied by in its key.
var operandFactors = [4][3]uint64{1: {1}, 2: {1, 0x9e3779b97f4a7c15}, 3: {1, 0x9e3779b97f4a7c15, 0xbf58476d1ce4e5b9}}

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
		constant := fingerprint.Fold(2<<48, g[0]&constantFormat.mask())
		keys[n] = 0 // which is what an operand finds that does not look back
		for k, raw := range operandsOf(g, l.wide) {
			m := &l.operands[raw]
			if int(m.back) > n {
				m = &l.operands[0]
			}
			values += (m.input + m.constant&constant + keys[n-int(m.back)]) * operandFactors[size][k]
			t.operands[k], wiring = m.operand, wiring+uint64(m.operand)*operandFactors[size][k]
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
