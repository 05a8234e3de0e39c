package butterfly

import (
	"slices"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
)

// maxNesting bounds how deep quoted forms, and the calls that they make, may
// nest. It is the only recursion on Go's own stack.
const maxNesting = 10_000

// A binding is a variable that Eval defined in a call whose function has none
// of that name.
type binding struct {
	depth int
	name  int64
	value value
}

// eval evaluates a quoted form, with the stack free from top on.
func (vm *vm) eval(form value, top int) (value, halt) {
	if form.tag != tagQuote {
		return nilValue, vm.raise(haltType, ir.Eval, form, 0)
	}
	vm.fuel--
	if vm.fuel < 0 {
		return nilValue, haltSteps
	}
	fields := vm.fields(form)
	op, first, end := ir.Mnemonic(fields[0].n), top, top+len(fields)-1
	if op.IsLiteral() {
		return fields[1], haltEnd
	}
	if vm.nesting == maxNesting || !vm.reserve(end) {
		return nilValue, haltDepth
	}
	copy(vm.stack[first:], fields[1:])
	vm.nesting++
	defer func() { vm.nesting-- }()
	names := op == ir.Vload || op.Assigns()
	for i := first; i < end; i++ {
		if vm.stack[i].tag == tagQuote && (!names || i > first) {
			v, h := vm.eval(vm.stack[i], end)
			if h != haltEnd {
				return v, h
			}
			vm.stack[i] = v
		}
	}
	if names {
		return vm.access(op, vm.stack[first:end])
	}
	return vm.apply(op, first, end)
}

// access does a quoted Vload, Vstore or Vdefine.
func (vm *vm) access(op ir.Mnemonic, args []value) (value, halt) {
	name, v := args[0], nilValue
	if len(args) > 1 {
		v = args[1]
	}
	if name.tag == tagQuote && ir.Mnemonic(vm.fields(name)[0].n) == ir.Vload {
		name = vm.fields(name)[1]
	}
	if name.tag != tagLocalName && name.tag != tagGlobalName {
		if op == ir.Vload && (name.tag == tagFunction || name.tag == tagBuiltin) {
			return name, haltEnd
		}
		return nilValue, vm.raise(haltType, op, name, 0)
	}
	if op == ir.Vdefine {
		vm.define(name, v)
		return nilValue, haltEnd
	}
	switch cell := vm.lookUp(name); {
	case cell.tag != tagUndefined && op == ir.Vload:
		return *cell, haltEnd
	case cell.tag != tagUndefined:
		*cell = v
		return nilValue, haltEnd
	case op == ir.Vload && vm.callable(name.n) != undefined:
		return vm.callable(name.n), haltEnd
	default:
		return nilValue, vm.raise(haltUndefined, op, name, 0)
	}
}

// lookUp searches the current call, its callers, and then the globals.
func (vm *vm) lookUp(name value) *value {
	bindings := vm.bindings
	for depth := len(vm.frames) - 1; depth >= 0 && name.tag == tagLocalName; depth-- {
		if cell := vm.cell(depth, name.n, bindings); cell != nil && cell.tag != tagUndefined {
			return cell
		}
		for len(bindings) > 0 && bindings[len(bindings)-1].depth == depth {
			bindings = bindings[:len(bindings)-1]
		}
	}
	return &vm.globals[name.n]
}

// cell returns a variable of the call at depth, whose bindings end the list, or nil.
func (vm *vm) cell(depth int, name int64, bindings []binding) *value {
	frame := vm.frames[depth]
	if i := slices.Index(vm.program.Functions[frame.function].Locals, int32(name)); i >= 0 {
		return &vm.stack[int(frame.base)+i]
	}
	for i := len(bindings) - 1; i >= 0 && bindings[i].depth == depth; i-- {
		if bindings[i].name == name {
			return &bindings[i].value
		}
	}
	return nil
}

func (vm *vm) define(name, v value) {
	depth := len(vm.frames) - 1
	if name.tag == tagGlobalName {
		vm.globals[name.n] = v
	} else if cell := vm.cell(depth, name.n, vm.bindings); cell != nil {
		*cell = v
	} else {
		vm.bindings = append(vm.bindings, binding{depth, name.n, v})
	}
}

// unbind forgets the bindings of the call that is about to return.
func (vm *vm) unbind() {
	for n := len(vm.bindings); n > 0 && vm.bindings[n-1].depth == len(vm.frames)-1; n-- {
		vm.bindings = vm.bindings[:n-1]
	}
}

// callable returns the function of a name, or undefined.
func (vm *vm) callable(name int64) value {
	text := vm.program.Names[name]
	if i := vm.program.FunctionNamed(text); i >= 0 {
		return value{tagFunction, int64(i)}
	}
	for m := ir.Mod; m < ir.Mnemonics; m++ {
		if (token{text: text}).is(m.String()) {
			return value{tagBuiltin, int64(m)}
		}
	}
	return undefined
}

// callValue calls the stack's cell at first with the cells after it, up to top.
func (vm *vm) callValue(first, top int) (value, halt) {
	callee := vm.stack[first]
	if callee.tag == tagClosure {
		callee = vm.heap[callee.n+1]
	} else {
		first++
	}
	switch {
	case callee.tag != tagFunction && callee.tag != tagBuiltin:
		return nilValue, vm.raise(haltType, ir.Call, callee, 0)
	case vm.arity(callee) != top-first:
		return nilValue, vm.raise(haltArity, ir.Call, callee, int64(top-first))
	case callee.tag == tagBuiltin:
		return vm.operate(ir.Mnemonic(callee.n), vm.stack[first], vm.stack[top-1])
	default:
		return vm.run(int32(callee.n), first)
	}
}

func (vm *vm) arity(callee value) int {
	if callee.tag == tagBuiltin {
		return ir.Mnemonic(callee.n).Arity()
	}
	return vm.program.Functions[callee.n].Params
}
