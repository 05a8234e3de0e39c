package irisbc

import (
	"math"
	"strings"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
)

// The floating-point and vector extensions. Every opcode is taken, so an instruction of theirs
// is ID with an immediate, and opcode 31 with that immediate is its inverse.
//
// Rounding cannot be undone. So arithmetic keeps its operands, and joins the bits of its result
// to one more value by exclusive or: a target of 0.0 becomes the result, and the same
// instruction clears it again.

// An extension is the immediate of ID. Binaries hold these numbers.
type extension int

const (
	fNeg extension = 1 + iota
	fAdd
	fSub
	fMul
	fDiv
	fSqrt
	fLess
	fNat
	fTrunc
	vFold
	vUfold
	vSwap
	vLen

	extensionEnd
)

var extensions = [extensionEnd]struct{ mnemonic, signature string }{
	fNeg:   {"fneg", "float"},
	fAdd:   {"fadd", "float * float * float"},
	fSub:   {"fsub", "float * float * float"},
	fMul:   {"fmul", "float * float * float"},
	fDiv:   {"fdiv", "float * float * float"},
	fSqrt:  {"fsqrt", "float * float"},
	fLess:  {"fless", "float * float * bool"},
	fNat:   {"fnat", "nat * float"},
	fTrunc: {"ftrunc", "float * nat"},
	vFold:  {"vfold", "1 + ?a * ?a[] <-> ?a[]"},
	vUfold: {"vufold", "?a[] <-> 1 + ?a * ?a[]"},
	vSwap:  {"vswap", "nat * ?a * ?a[]"},
	vLen:   {"vlen", "nat * ?a[]"},
}

func (x extension) inverse() extension {
	switch x {
	case vFold:
		return vUfold
	case vUfold:
		return vFold
	default:
		return x
	}
}

// extensionOf returns what a word does when it is performed as op, which is ID either way round.
func extensionOf(op code.Opcode, imm int) extension {
	if op == code.ID2 {
		return extension(imm).inverse()
	}
	return extension(imm)
}

// resolveExtensions makes instructions of the calls that name one. Their mnemonics are not
// reserved: a function of the same name wins.
func (s *source) resolveExtensions(it *item) {
	for x := fNeg; x < extensionEnd && s.named[it.callee] == nil; x++ {
		if strings.EqualFold(it.callee, extensions[x].mnemonic) {
			if it.op == code.Uncall {
				x = x.inverse()
			}
			it.op, it.imm, it.callee = code.ID, int(x), ""
		}
	}
}

// A float has a cell of its own, which holds its 64 bits.
func (h *heap) float(f field) float64 {
	c := h.cells[f.index()]
	return math.Float64frombits(uint64(c[0])<<32 | uint64(c[1]))
}

func floatCell(x float64) cell {
	return cell{field(math.Float64bits(x) >> 32), field(math.Float64bits(x))}
}

// newArray returns an array of some elements. Its cell only lends it an index.
func (h *heap) newArray(elements []field) field {
	if h.arrays == nil {
		h.arrays = map[int][]field{}
	}
	f := h.alloc(kindArray, 0, 0)
	h.arrays[f.index()], h.elements = elements, h.elements+len(elements)
	return f
}

// takeArray frees an array, and returns its elements.
func (h *heap) takeArray(f field) []field {
	elements := h.arrays[f.index()]
	delete(h.arrays, f.index())
	h.elements -= len(elements)
	h.take(f)
	return elements
}

// extend performs an instruction of an extension. The value is of its type, as the program was checked.
func (vm *vm) extend(x extension) halt {
	switch x {
	case fNeg:
		vm.cells[vm.bare.index()] = floatCell(-vm.float(vm.bare))
		return running
	case vFold:
		vm.foldArray()
		return running
	case vUfold:
		vm.unfoldArray()
		return running
	}
	switch c := &vm.cells[vm.bare.index()]; x {
	case fSqrt:
		return vm.joinFloat(c[1], math.Sqrt(vm.float(c[0])))
	case fNat:
		return vm.joinFloat(c[1], float64(c[0]))
	case fTrunc:
		whole := math.Trunc(vm.float(c[0]))
		if whole < 0 || whole > code.MaxNat {
			return errRange
		}
		c[1] ^= field(whole)
	case vLen:
		c[0] ^= field(len(vm.arrays[c[1].index()]))
	case vSwap:
		rest := &vm.cells[c[1].index()]
		elements := vm.arrays[rest[1].index()]
		if int(c[0]) >= len(elements) {
			return errRange
		}
		rest[0], elements[c[0]] = elements[c[0]], rest[0]
	default:
		return vm.combineFloats(x, vm.float(c[0]), &vm.cells[c[1].index()])
	}
	return running
}

// combineFloats is given the first operand, and the pair of the second and the target.
func (vm *vm) combineFloats(x extension, a float64, rest *cell) halt {
	switch b := vm.float(rest[0]); x {
	case fAdd:
		return vm.joinFloat(rest[1], a+b)
	case fSub:
		return vm.joinFloat(rest[1], a-b)
	case fMul:
		return vm.joinFloat(rest[1], a*b)
	case fDiv:
		return vm.joinFloat(rest[1], a/b)
	default:
		if a < b {
			rest[1] ^= 1
		}
		return running
	}
}

// joinFloat allows no infinity and no NaN, whose bits differ between processors.
func (vm *vm) joinFloat(target field, result float64) halt {
	joined := math.Float64frombits(math.Float64bits(vm.float(target)) ^ math.Float64bits(result))
	if !(math.Abs(result) <= math.MaxFloat64 && math.Abs(joined) <= math.MaxFloat64) {
		return errRange
	}
	vm.cells[target.index()] = floatCell(joined)
	return running
}

func (vm *vm) foldArray() {
	var elements []field
	if vm.tag == 1 {
		last, others := vm.take(vm.bare)
		elements = append(vm.takeArray(others), last)
	}
	vm.tag, vm.bare = 0, vm.newArray(elements)
}

func (vm *vm) unfoldArray() {
	elements := vm.takeArray(vm.bare)
	vm.bare = unit
	if last := len(elements) - 1; last >= 0 {
		vm.tag, vm.bare = 1, vm.alloc(kindPair, elements[last], vm.newArray(elements[:last]))
	}
}
