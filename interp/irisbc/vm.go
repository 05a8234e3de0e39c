package irisbc

import code "github.com/iris-gp/irisgp/internal/code/bytecode"

// A context says which part of the value, or whose call, is being worked on.
type context struct {
	kind contextKind
	flip bool // leaving the call turns the machine round
	// mid is the gap between a combinator's halves, or -1.
	mid int32
	// beyond is the gap past the far end of a sum, or the calling word.
	beyond int32
	// root is the pair that is being worked on; for EVAL, that of the function.
	root field
}

type contextKind uint8

const (
	inTerminal contextKind = iota
	inCall
	inEval
	inLeft
	inFirst
	inRight
	inSecond
)

// maxContexts bounds the context stack.
const maxContexts = 1 << 18

// A vm runs images. The value is tag and bare; the position is the gap before
// words[at].
type vm struct {
	*image
	heap
	channels
	contexts []context
	trace    func() // if set, called before each step

	tag      uint32
	bare     field
	at       int
	backward bool
}

// reset empties the heap and the channels, ready for an input to be built.
func (vm *vm) reset() {
	vm.heap.clear()
	vm.channels.clear()
}

// run runs a function on input for at most limit steps, a step being one word.
// After any other halt than haltEnd, at is beside the word that halted.
func (vm *vm) run(function int, input field, backward bool, limit int) (halt, int) {
	vm.tag, vm.bare = vm.unpack(input)
	vm.contexts = append(vm.contexts[:0], context{mid: -1})
	vm.backward = backward
	vm.enter(function)
	for steps := 0; ; steps++ {
		if vm.trace == nil {
			steps = vm.fastPath(steps, limit)
		}
		vm.crossMiddles()
		switch {
		case steps >= limit:
			return haltLimit, steps
		case len(vm.cells)+vm.elements > maxCells || len(vm.contexts) > maxContexts:
			return errAlloc, steps
		case vm.trace != nil:
			vm.trace()
		}
		if h := vm.step(); h != running {
			return h, steps + 1
		}
	}
}

func (vm *vm) enter(function int) {
	vm.at = vm.spans[function].Start + 1
	if vm.backward {
		vm.at = vm.spans[function].End
	}
}

// crossMiddles leaves each half whose inner end the machine is about to pass.
func (vm *vm) crossMiddles() {
	for {
		top := &vm.contexts[len(vm.contexts)-1]
		if int(top.mid) != vm.at || (top.kind >= inRight) != vm.backward {
			return
		}
		switch top.kind {
		case inLeft:
			vm.at, vm.contexts = int(top.beyond), vm.contexts[:len(vm.contexts)-1]
		case inRight:
			vm.at, vm.contexts = int(top.beyond), vm.contexts[:len(vm.contexts)-1]
			vm.tag += vm.words[vm.at].D()
		case inFirst:
			top.kind = inSecond
			vm.putBack(top.root, 0)
			vm.takeOut(top.root, 1)
		default:
			top.kind = inFirst
			vm.putBack(top.root, 1)
			vm.takeOut(top.root, 0)
		}
	}
}

// takeOut makes one side of a pair the value; putBack undoes that.
func (vm *vm) takeOut(root field, side int) {
	vm.tag, vm.bare = vm.unpack(vm.cells[root.index()][side])
}

func (vm *vm) putBack(root field, side int) {
	f := vm.pack(vm.tag, vm.bare)
	vm.cells[root.index()][side] = f
	vm.tag, vm.bare = 0, root
}

// here returns the index of the word that the next step performs.
func (vm *vm) here() int {
	if vm.backward {
		return vm.at - 1
	}
	return vm.at
}

// step performs one word, or its inverse.
func (vm *vm) step() halt {
	w := vm.words[vm.here()]
	op, next := w.Op(), vm.at+1
	if vm.backward {
		op, next = op.Inverse(), vm.at-1
	}
	var h halt
	switch op {
	case code.Call, code.Uncall:
		return vm.call(w)
	case code.End:
		return vm.leave()
	case code.Start:
		return errCxt
	case code.ColN: // (-a + a) has n variants on each side
		if n := uint32(w.Imm()); vm.tag < n {
			vm.tag += n
		} else {
			vm.tag -= n
		}
		vm.backward = !vm.backward
		return running
	case code.SumS, code.ProdS:
		return vm.open(w, op, next)
	case code.SumE, code.ProdE:
		h = vm.close(w, op)
	case code.Read:
		h = vm.read(w.Imm())
	case code.Write:
		h = vm.write(w.Imm())
	default:
		h = vm.transform(w, op)
	}
	if h == running {
		vm.at = next
	}
	return h
}

// open enters a combinator by either end; next is the gap just inside.
func (vm *vm) open(w code.Word, op code.Opcode, next int) halt {
	c := context{root: vm.bare}
	switch {
	case op == code.SumS && vm.backward:
		c.kind, c.mid, c.beyond = inRight, int32(next-w.R()), int32(next-w.R()-w.L()-1)
		if vm.tag < w.D() {
			c.kind, c.beyond, next = inLeft, int32(vm.at), int(c.mid)
		}
	case op == code.SumS:
		c.kind, c.mid, c.beyond = inLeft, int32(next+w.L()), int32(next+w.L()+w.R()+1)
		if vm.tag >= w.D() {
			c.kind, c.beyond, next = inRight, int32(vm.at), int(c.mid)
		}
	case !vm.isPair():
		return errType
	case vm.backward:
		c.kind, c.mid = inSecond, int32(vm.at-w.Imm())
		vm.takeOut(c.root, 1)
	default:
		c.kind, c.mid = inFirst, int32(vm.at+w.Imm())
		vm.takeOut(c.root, 0)
	}
	if c.kind == inRight {
		vm.tag -= w.D()
	}
	vm.contexts, vm.at = append(vm.contexts, c), next
	return running
}

// close leaves a combinator by either end.
func (vm *vm) close(w code.Word, op code.Opcode) halt {
	switch top := vm.contexts[len(vm.contexts)-1]; {
	case op == code.SumE && vm.backward && top.kind == inLeft:
	case op == code.SumE && !vm.backward && top.kind == inRight:
		vm.tag += w.D()
	case op == code.ProdE && vm.backward && top.kind == inFirst:
		vm.putBack(top.root, 0)
	case op == code.ProdE && !vm.backward && top.kind == inSecond:
		vm.putBack(top.root, 1)
	default:
		return errCxt
	}
	vm.contexts = vm.contexts[:len(vm.contexts)-1]
	return running
}

// call goes by the word as it is written, whichever way it is met.
func (vm *vm) call(w code.Word) halt {
	c := context{kind: inCall, flip: w.Op() == code.Uncall, mid: -1, beyond: int32(vm.here())}
	function := w.Imm()
	if function == code.EvalImm {
		if !vm.isPair() || vm.cells[vm.bare.index()][0].kind() != kindFunction {
			return errType
		}
		c.kind, c.root, function = inEval, vm.bare, vm.cells[vm.bare.index()][0].index()
		vm.takeOut(c.root, 1)
	}
	vm.contexts, vm.backward = append(vm.contexts, c), vm.backward != c.flip
	vm.enter(function)
	return running
}

// leave leaves a function by either end.
func (vm *vm) leave() halt {
	top := vm.contexts[len(vm.contexts)-1]
	switch top.kind {
	case inTerminal:
		return haltEnd
	case inEval:
		vm.putBack(top.root, 1)
	case inCall:
	default:
		return errCxt
	}
	vm.contexts, vm.backward = vm.contexts[:len(vm.contexts)-1], vm.backward != top.flip
	vm.at = int(top.beyond)
	if !vm.backward {
		vm.at++
	}
	return running
}

func (vm *vm) isPair() bool { return vm.tag == 0 && vm.bare.kind() == kindPair }
