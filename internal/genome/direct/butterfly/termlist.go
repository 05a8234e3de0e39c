package butterfly

import (
	"bytes"
	"math"
	"slices"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
	"github.com/iris-gp/irisgp/interp"
)

// NewTermList implements [interp.TermLister].
func (e formulaEncoding) NewTermList() interp.TermList {
	l := &termList{machine: e.machine, wide: isWide(e.inputs), firstTerm: firstInput + e.inputs}
	for o := range l.operands {
		l.operands[o] = meaningOf(termOperand(o), e.inputs)
	}
	for source := range l.firstTerm {
		l.hashes = append(l.hashes, fingerprint.Fold(1<<48, uint64(source)))
	}
	return l
}

// A termList reads formulas as a [formulaRunner] does, but writes no program. Operands are
// random, so it works on them by arithmetic, where a jump would often be mispredicted.
type termList struct {
	machine   Machine
	operands  [256 * operandPages]operandMeaning
	wide      bool
	firstTerm int // as a source

	terms    []listedTerm
	hashes   []uint64  // by source
	needed   []byte    // by source, 1 if a live term reads it
	constant []float64 // a column of one number
}

// The sources of operands are numbered: none, the term's constant, the inputs and then the terms.
const (
	constantSource = 1
	firstInput     = 2
)

// An operandMeaning is the term so far back, if there is one, and otherwise the source.
type operandMeaning struct{ back, source int32 }

func meaningOf(o termOperand, inputs int) operandMeaning {
	m := operandMeaning{back: math.MaxInt32, source: constantSource}
	if o.back() > 0 {
		m.back, o = int32(o.back()), 0
	}
	if o = o.among(inputs); !o.isConstant() {
		m.source = int32(firstInput + o.input())
	}
	return m
}

// in returns the source of the operand in term n, which is itself the source own.
func (m operandMeaning) in(n, own int32) int32 {
	exists := ^(n - m.back) >> 31
	return m.source + (own-m.back-m.source)&exists
}

type listedTerm struct {
	gene    interp.Gene
	sources [3]int32
}

// formBits has, by a term's size, the bits of its gene's second word that say what
// is done to the operands.
var formBits = [4]uint64{
	1: 3<<shiftSize | 7<<shiftFunction,
	2: 3<<shiftSize | 7<<shiftFunction | 7<<shiftOp,
	3: 3<<shiftSize | 7<<shiftFunction | 7<<shiftOp | 7<<shiftOp2 | 1<<shiftFlipped,
}

func (l *termList) Read(genome []interp.Gene) (keys []uint64, shape uint64) {
	terms, n := lists.Resize(l.terms, len(genome)), 0
	hashes := slices.Grow(l.hashes[:l.firstTerm], len(genome))[:l.firstTerm+len(genome)]
	for i := range genome {
		g := &genome[i]
		size := int32(g[1]>>shiftSize) & 3
		if size == 0 {
			continue
		}
		x, y, z := g[0]>>shiftOperands&0xff, g[0]>>(shiftOperands+8)&0xff, g[0]>>(shiftOperands+16)
		if l.wide {
			o := operandsOf(*g, true)
			x, y, z = uint64(o[0]), uint64(o[1]), uint64(o[2])
		}
		own := int32(l.firstTerm + n)
		a := l.operands[x].in(int32(n), own)
		b := l.operands[y].in(int32(n), own) & ((1 - size) >> 31)
		c := l.operands[z].in(int32(n), own) & ((2 - size) >> 31)
		t := &terms[n]
		t.gene, t.sources[0], t.sources[1], t.sources[2] = *g, a, b, c
		hashes[constantSource] = fingerprint.Fold(2, g[0]<<(64-shiftOperands))
		key := fingerprint.Fold(hashes[a]+hashes[b]*0x9e3779b97f4a7c15+hashes[c]*0xbf58476d1ce4e5b9, g[1]&formBits[size])
		hashes[own], shape = key, fingerprint.Fold(shape+uint64(a)+uint64(b)<<20+uint64(c)<<40, key)
		n++
	}
	l.terms, l.hashes = terms[:n], hashes
	return hashes[l.firstTerm:][:n], shape
}

func (l *termList) Compute(out []float64, i int, in, earlier [][]float64) {
	t := &l.terms[i]
	column := func(source int32) []float64 {
		switch {
		case int(source) >= l.firstTerm:
			return earlier[int(source)-l.firstTerm]
		case source >= firstInput:
			return in[source-firstInput]
		}
		return l.constantOf(t.gene, len(out))
	}
	form, v := t.gene[1], column(t.sources[0])
	if t.sources[1] != 0 {
		l.machine.OperateOnColumns(termOperators[form>>shiftOp&7], out, v, column(t.sources[1]))
		v = out
	}
	if t.sources[2] != 0 {
		a, b := out, column(t.sources[2])
		if form>>shiftFlipped&1 == 1 {
			a, b = b, a
		}
		l.machine.OperateOnColumns(termOperators[form>>shiftOp2&7], out, a, b)
	}
	if function := termFunctions[form>>shiftFunction&7]; function != ir.None {
		l.machine.OperateOnColumns(function, out, v, v)
	} else if t.sources[1] == 0 {
		copy(out, v)
	}
}

// constantOf returns a gene's constant as a column.
func (l *termList) constantOf(g interp.Gene, rows int) []float64 {
	l.constant = lists.Resize(l.constant, rows)
	vector.Fill(l.constant, constantFormat.unpack(constantIn(g, l.wide)))
	return l.constant
}

// Size counts the instructions that [formulaRunner.Load] would write.
func (l *termList) Size(weights []float64) int {
	needed := lists.Resize(l.needed, l.firstTerm+len(l.terms))
	clear(needed)
	size := 2 // the offset and the return
	for i := len(l.terms) - 1; i >= 0; i-- {
		t, weighted := &l.terms[i], count(weights[i] != 0)
		live, a, b, c := weighted|needed[l.firstTerm+i], t.sources[0], t.sources[1], t.sources[2]
		operations := count(b != 0) + count(c != 0) + count(termFunctions[t.gene[1]>>shiftFunction&7] != ir.None)
		constants := count(a == constantSource) + count(b == constantSource) + count(c == constantSource)
		size += int(3*weighted + live*(operations+constants))
		needed[a] |= live
		needed[b] |= live
		needed[c] |= live
	}
	l.needed = needed
	inputs := bytes.Count(needed[firstInput:l.firstTerm], []byte{1})
	return size + inputs + min(inputs, 1)
}

func count(it bool) byte {
	if it {
		return 1
	}
	return 0
}
