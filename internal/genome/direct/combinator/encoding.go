package combinator

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
	"github.com/iris-gp/irisgp/interp"
)

// An Encoding is the genome for programs of one type.
type Encoding struct {
	from, to *code.Type
	allowed  [kinds]bool
	// route leads from one type to the other, if they differ only in their arrangement.
	route []step
}

// maxNodes bounds the type of the value, at any point of a function.
const maxNodes = 400

// New returns the encoding of a type A <-> B without variables, with some of
// [InstructionNames] or with all. Its error is an [*interp.OptionError].
func New(t *code.Type, instructions []string) (*Encoding, error) {
	e := &Encoding{from: t.A, to: t.B}
	if max(nodes(t.A), nodes(t.B)) > maxNodes/2 {
		return nil, &interp.OptionError{Option: "type", Cause: fmt.Sprintf("under the genome raw a type has at most %d parts and operators", maxNodes/2)}
	}
	names := InstructionNames()
	if len(instructions) == 0 {
		instructions = names
	}
	for _, name := range instructions {
		k := slices.Index(names, name)
		if k < 0 {
			return nil, &interp.OptionError{Option: "instructions", Cause: fmt.Sprintf("the genome raw has no instruction %q; it has %s", name, strings.Join(names, ", "))}
		}
		e.allowed[k] = true
	}
	e.route = findRoute(t.A, t.B)
	return e, nil
}

// nodes counts those of a type. A recursive type counts as one.
func nodes(t *code.Type) int {
	switch {
	case t.A == nil || t.Kind == code.FoldType:
		return 1
	case t.B == nil:
		return 1 + nodes(t.A)
	default:
		return 1 + nodes(t.A) + nodes(t.B)
	}
}

// Length implements [interp.Encoding].
func (e *Encoding) Length() int { return 10 + nodes(e.from)/2 }

// A primitiveSet draws genes. Its list of kinds repeats one to give it weight.
type primitiveSet struct {
	kinds    []kind
	helpers  int
	depth    int // of the longest path
	converts bool
}

// families groups the kinds that are of use together, with the share of primitive sets that
// have each group. Those that fit nowhere cost nothing but a gene.
var families = []struct {
	percent int
	kinds   []kind
}{
	{100, []kind{swapS, swapS, swapP, swapP, assRP, assLP, assRS, assLS, dist, dist, fact}},
	{90, []kind{ufold, ufold, ufold, fold, call, call, call, uncall}},
	{35, []kind{unitI, unitE}},
	{35, []kind{zeroI, zeroE}},
	{10, []kind{expN, expN, expN, colN, swapS, swapS}},
	{10, []kind{expF, expF, expF, colF, eval, eval, deval, deval}},
	{8, []kind{write, read}},
}

// Alphabet implements [interp.Encoding].
func (e *Encoding) Alphabet(r *rand.Rand) interp.Alphabet {
	a := &primitiveSet{helpers: []int{0, 0, 0, 1, 1, 2}[r.IntN(6)], depth: 3 + r.IntN(2+nodes(e.from)/4), converts: e.route != nil}
	a.depth = min(a.depth, maxGeneDepth)
	for len(a.kinds) == 0 {
		for _, family := range families {
			if r.IntN(100) < family.percent {
				a.kinds = append(a.kinds, family.kinds...)
			}
		}
		a.kinds = slices.DeleteFunc(a.kinds, func(k kind) bool { return !e.allowed[k] })
	}
	if slices.Contains(a.kinds, eval) || slices.Contains(a.kinds, deval) {
		a.helpers = max(a.helpers, 1)
	}
	return a
}

func (a *primitiveSet) Draw(r *rand.Rand) interp.Gene {
	in := instruction{kind: a.kinds[r.IntN(len(a.kinds))], function: uint8(r.IntN(a.helpers + 1)), place: a.path(r)}
	return a.withOperands(r, in).pack()
}

func (a *primitiveSet) path(r *rand.Rand) path {
	depth := r.IntN(a.depth + 1)
	return path{r.Uint64N(1 << depth), depth}
}

func (a *primitiveSet) withOperands(r *rand.Rand, in instruction) instruction {
	in.operand, in.typeCode = uint16(r.IntN(a.helpers+1)), 0
	switch in.kind {
	case call, uncall:
		if a.converts && r.IntN(3) == 0 {
			in.operand = conversion
		}
	case ufold:
		in.operand = uint16(r.IntN(8) / 7)
	case expN:
		in.typeCode = []uint64{besideSymbol, besideSymbol, productSymbol | natSymbol<<symbolBits | besideSymbol<<(2*symbolBits), r.Uint64N(1 << 9)}[r.IntN(4)]
	case expF:
		in.typeCode = []uint64{boolSymbol, natSymbol, functionSymbol, functionSymbol, listSymbol | natSymbol<<symbolBits, r.Uint64N(1 << 9)}[r.IntN(6)]
		if in.typeCode == functionSymbol {
			in.operand = max(in.operand, 1)
		}
	}
	return in
}

func (a *primitiveSet) Change(r *rand.Rand, g interp.Gene) interp.Gene {
	in := unpack(g)
	switch roll := r.IntN(8); {
	case roll < 3:
		in.kind = a.kinds[r.IntN(len(a.kinds))]
		in = a.withOperands(r, in)
	case roll == 3 && in.place.depth > 0:
		in.place.turns ^= 1 << r.IntN(in.place.depth)
	case roll == 4 && in.place.depth < maxGeneDepth:
		in.place = in.place.to(r.IntN(2))
	case roll == 5 && a.helpers > 0:
		in.function = uint8(r.IntN(a.helpers + 1))
	case roll == 6 && in.kind >= ufold && in.kind <= uncall:
		in = a.withOperands(r, in)
	default:
		in.place = a.path(r)
	}
	return in.pack()
}
