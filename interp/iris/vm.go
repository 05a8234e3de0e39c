package iris

import (
	"math"
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/iris"
	"github.com/iris-gp/irisgp/interp"
)

// defaultLimit is the event at which the original halts.
const defaultLimit = 10000

// maxDepth is the most frames that may be open.
const maxDepth = 1 << 20

// maxParts bounds the room that a program is promised for parts of assignments.
const maxParts = 1 << 12

// A vm runs one program at a time, any number of times.
type vm struct {
	reader
	code   []instruction // a slot per number, one for the end, then the parts
	frames []frame       // the open Flows and Gos, the innermost last
	stack  []number      // for expressions

	temporaries [8]number // for the parts of assignments

	// loose stands for the statement at loosePointer, which is negative or
	// fractional and so has no slot.
	loose        instruction
	loosePointer float64

	tests int  // conditions that may still be tested
	plain bool // read every statement at every event

	written   []number // list O, under the output dialect
	pristine  []number // the program as it was loaded, under the merged dialect
	rewritten bool     // and whether this run has stored into it
}

// A frame is a Flow, or a Go that returns, whose events are under way.
type frame struct {
	// head is the statement's instruction. It is nil if the statement was not
	// kept; then calls, condition and exit say the same.
	head  *instruction
	turns int64 // turns still to begin; below zero, without end
	outer int64 // events left to the enclosing frame

	calls           number
	condition, exit float64
}

func newVM() *vm {
	return &vm{reader: reader{r: new(registers)}, loose: instruction{code: opRead}}
}

// load makes program the one to run. The vm keeps the slice.
func (vm *vm) load(program []number) {
	if vm.dialect.Has(code.WithMerged) {
		program = vm.merge(program)
	}
	vm.program, vm.tokens = program, vm.tokens[:0]
	vm.code = slices.Grow(vm.code[:0], len(program)+1+min(len(program), maxParts))[:len(program)+1]
	for i := range vm.code {
		vm.code[i].code, vm.code[i].position = opRead, int32(i)
	}
	vm.code[len(program)].code = opEnd
}

// run runs the program with input as R, and returns why it halted and the
// number of events begun. The event numbered limit halts it.
func (vm *vm) run(input []number, limit int) (halt, int) {
	limit = min(max(limit, 1), math.MaxInt/4)
	vm.r.reset(input)
	vm.frames, vm.written, vm.tests = vm.frames[:0], vm.written[:0], 3*limit
	in, left, fuel := &vm.code[0], int64(math.MaxInt64), limit
	if vm.dialect.Has(code.WithMerged) {
		in = vm.enter()
		if in == nil {
			return haltIndex, 0
		}
	}
	for {
		in, left, fuel = vm.fastPath(in, left, fuel)
		var h halt
		switch {
		case left == 0:
			in, left, h = vm.turn()
		case fuel == 1:
			return haltLimit, limit
		default:
			fuel--
			in, left, h = vm.event(in, left-1)
		}
		if h != running {
			return h, limit - fuel
		}
	}
}

// fastPath runs events for as long as they are kept instructions on integers.
// It calls no function, so its state stays in processor registers. It returns
// before the event that it cannot run, or with no events left to the innermost
// frame if it cannot begin that frame's next turn.
func (vm *vm) fastPath(in *instruction, left int64, fuel int) (*instruction, int64, int) {
	r := vm.r
	for {
		for left == 0 {
			f := &vm.frames[len(vm.frames)-1]
			head := f.head
			if head == nil {
				return in, left, fuel
			}
			if f.turns != 0 {
				a, aFits := head.a.Int64()
				b, bFits := head.b.Int64()
				if !aFits || !bFits || vm.tests == 0 {
					return in, left, fuel
				}
				vm.tests--
				if holds(head.truths, a, b) {
					f.turns--
					in, left = head.next, head.calls
					break
				}
			}
			in, left = head.exit, f.outer
			vm.frames = vm.frames[:len(vm.frames)-1]
		}
		if fuel == 1 {
			return in, left, fuel
		}
		switch op := in.code; {
		case op <= opRemainder:
			a, aFits := in.a.Int64()
			b, bFits := in.b.Int64()
			var c int64
			var exact bool
			switch op {
			case opAdd:
				c = a + b
				exact = (a^c)&(b^c) >= 0
			case opSubtract:
				c = a - b
				exact = (a^b)&(a^c) >= 0
			case opMultiply:
				c = a * b
				exact = math.Abs(float64(a)*float64(b)) < 0x1p62
			case opDivide:
				if b > 0 && uint64(a) < 1e15 {
					c = a / b
					exact = c*b == a
				}
			case opRemainder:
				exact = b > 0
				if exact {
					c = a % b
					c += b & (c >> 63)
				}
			}
			if !exact || !aFits || !bFits {
				return in.whole, left, fuel
			}
			*in.target = interp.Int(c)
		case op == opCopy:
			*in.target = *in.a
		case op == opFetch:
			i, fits := in.a.Int64()
			if !fits || i < 0 || i > two53 {
				return in.whole, left, fuel
			}
			*in.target = r.get(i)
		case op == opPut:
			i, fits := in.target.Int64()
			if !fits || uint64(i) >= nearRegisters {
				n := len(r.far)
				if !fits || uint64(i) >= maxRegisters || n >= min(cap(r.far), maxFar) {
					return in.whole, left, fuel
				}
				r.far = r.far[:n+1]
				r.far[n] = uint16(i)
			}
			r.cells[i], r.size = *in.a, max(r.size, int(i)+1)
		case op <= opStore:
			if in.parts == nil {
				return in, left, fuel
			}
			in = in.parts
			continue
		case op == opFlow:
			turns, fits := in.count.Int64()
			depth := len(vm.frames)
			if !fits || turns < 0 || depth >= min(cap(vm.frames), maxDepth) {
				return in, left, fuel
			}
			if turns == 0 {
				turns = -1
			}
			vm.frames = vm.frames[:depth+1]
			f := &vm.frames[depth]
			f.head, f.turns, f.outer = in, turns, left-1
			left, fuel = 0, fuel-1
			continue
		case op == opJump:
			in, left, fuel = in.next, left-1, fuel-1
			continue
		default:
			return in, left, fuel
		}
		if size := int(in.size); size > r.size {
			r.size = size
		}
		in, left, fuel = in.next, left-int64(in.events), fuel-int(in.events)
	}
}

// holds reports whether a condition with the given truths is true of a and b.
func holds(truths uint8, a, b int64) bool {
	bit := uint8(2)
	switch {
	case truths > 7:
		bit = 8
		if a != 0 {
			bit <<= 1
		}
		if b != 0 {
			bit <<= 2
		}
	case a < b:
		bit = 1
	case a > b:
		bit = 4
	}
	return truths&bit != 0
}
