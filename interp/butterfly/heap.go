package butterfly

import ir "github.com/iris-gp/irisgp/internal/code/butterfly"

// The bounds of the heap, in cells. An object takes one, and one for each field.
const (
	minHeap = 1 << 12
	maxHeap = 1 << 23
)

// allocate makes an object of the stack's cells from first up to top.
func (vm *vm) allocate(t tag, first, top int) (value, halt) {
	need := 1 + top - first
	if len(vm.heap)+need > vm.collectAt {
		vm.collect(top)
		if len(vm.heap)+need > maxHeap {
			return nilValue, haltMemory
		}
	}
	object := value{t, int64(len(vm.heap))}
	vm.heap = append(append(vm.heap, value{tagHeader, int64(top - first)}), vm.stack[first:top]...)
	return object, haltEnd
}

func (vm *vm) fields(object value) []value {
	return vm.heap[object.n+1:][:vm.heap[object.n].n]
}

// collect copies the live objects to the spare heap, breadth first, and trades
// the two. A call does not clear its slots, so the stack above top is cleared
// here: whatever a slot holds is then always safe to follow.
func (vm *vm) collect(top int) {
	clear(vm.stack[top:])
	from, to := vm.heap, vm.spare[:0]
	if cap(to) < len(from) {
		to = make([]value, 0, 2*len(from)+minHeap) // the system maps only what is used
	}
	move := func(v value) value {
		if !v.isObject() {
			return v
		}
		if header := from[v.n]; header.tag != tagMoved {
			at := int64(len(to))
			to = append(to, from[v.n:][:1+header.n]...)
			from[v.n] = value{tagMoved, at}
		}
		return value{v.tag, from[v.n].n}
	}
	for _, roots := range [...][]value{vm.stack[:top], vm.globals} {
		for i, v := range roots {
			roots[i] = move(v)
		}
	}
	for i := range vm.bindings {
		vm.bindings[i].value = move(vm.bindings[i].value)
	}
	for i := 0; i < len(to); i++ { // the list grows
		v := move(to[i])
		to[i] = v
	}
	vm.heap, vm.spare = to, from
	// The room until the next collection pays for this one.
	vm.collectAt = len(to) + min(max(len(to)+len(vm.stack)+len(vm.globals), minHeap), maxHeap/2)
}

// apply does an instruction whose operands are the stack's cells from first up
// to top, where the collector sees them.
func (vm *vm) apply(op ir.Mnemonic, first, top int) (value, halt) {
	args := vm.stack[first:top]
	switch op {
	case ir.Box:
		return vm.allocate(tagBox, first, top)
	case ir.Tuple:
		return vm.allocate(tagTuple, first, top)
	case ir.Cons:
		return vm.allocate(tagCons, first, top)
	case ir.Quote:
		return vm.allocate(tagQuote, first, top)
	case ir.Closure:
		if args[0].tag != tagFunction {
			return nilValue, vm.raise(haltType, op, args[0], 0)
		}
		return vm.allocate(tagClosure, first, top)
	case ir.Unbox, ir.Setbox:
		if args[0].tag != tagBox {
			return nilValue, vm.raise(haltType, op, args[0], 0)
		}
		if op == ir.Unbox {
			return vm.heap[args[0].n+1], haltEnd
		}
		vm.heap[args[0].n+1] = args[1]
		return nilValue, haltEnd
	case ir.GetField, ir.SetField:
		object, i := args[0], args[1].n
		if !object.hasFields() || i >= vm.heap[object.n].n {
			return nilValue, vm.raise(haltField, op, object, i)
		}
		if op == ir.SetField {
			vm.fields(object)[i] = args[2]
		}
		return vm.fields(object)[i], haltEnd
	case ir.Call:
		return vm.callValue(first, top)
	case ir.Eval:
		return vm.eval(args[0], top)
	default:
		return vm.operate(op, args[0], args[len(args)-1])
	}
}
