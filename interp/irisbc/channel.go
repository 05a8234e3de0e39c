package irisbc

import (
	"bufio"
	"fmt"
	"io"
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
)

// console is the channel whose values are lines of text. Every other is a stack.
const console = 0

type channels struct {
	in  *bufio.Scanner // nil without a console
	out io.Writer

	stacks  map[int][]parcel
	parcels int
	// foreign lists the types of values that a program holds without knowing them.
	foreign []*code.Type
}

// A parcel is a value on a stack. It keeps its type, because the code that reads
// it may flatten the same value differently.
type parcel struct {
	value field
	typ   *code.Type
}

func (ch *channels) clear() {
	for number, stack := range ch.stacks {
		ch.stacks[number] = stack[:0]
	}
	ch.parcels, ch.foreign = 0, ch.foreign[:0]
}

// typeIndex returns the place of t among the foreign types.
func (ch *channels) typeIndex(t *code.Type) field {
	recent := max(len(ch.foreign)-16, 0)
	if i := slices.Index(ch.foreign[recent:], t); i >= 0 {
		return field(recent + i)
	}
	ch.foreign = append(ch.foreign, t)
	return field(len(ch.foreign) - 1)
}

// carried returns the type of what the present READ or WRITE word moves.
func (vm *vm) carried() *code.Type {
	here := vm.here()
	if vm.sites == nil { // in a decoded program, each channel keeps to one type
		return nil
	}
	if vm.words[here].Op() == code.Read {
		return vm.sites[here].out.Find().A
	}
	return vm.sites[here].in.Find().A
}

func (vm *vm) write(channel int) halt {
	if !vm.isPair() {
		return errType
	}
	p := parcel{vm.cells[vm.bare.index()][0], vm.carried()}
	switch {
	case channel == console:
		if _, err := fmt.Fprintln(vm.out, vm.tree(p.value, p.typ)); err != nil {
			return errIO
		}
		vm.release(p.value)
	case vm.parcels == maxCells:
		return errAlloc
	default:
		if p.value.kind() == kindForeign && p.typ.Find().Kind == code.VarType {
			inner, index := vm.take(p.value)
			p = parcel{inner, vm.foreign[index]}
		}
		if vm.stacks == nil {
			vm.stacks = map[int][]parcel{}
		}
		vm.stacks[channel], vm.parcels = append(vm.stacks[channel], p), vm.parcels+1
	}
	_, rest := vm.take(vm.bare)
	vm.tag, vm.bare = vm.unpack(rest)
	return running
}

func (vm *vm) read(channel int) halt {
	if len(vm.foreign) > maxCells {
		return errAlloc
	}
	receive := vm.readLine
	if channel != console {
		receive = func(t *code.Type) (field, bool) { return vm.pop(channel, t) }
	}
	f, ok := receive(vm.carried())
	if !ok {
		return errIO
	}
	vm.tag, vm.bare = 0, vm.alloc(kindPair, f, vm.pack(vm.tag, vm.bare))
	return running
}

func (vm *vm) readLine(t *code.Type) (field, bool) {
	if vm.in == nil || !vm.in.Scan() {
		return 0, false
	}
	v, err := parseValue(vm.in.Text())
	if err != nil {
		return 0, false
	}
	return vm.adopt(v, t)
}

func (vm *vm) pop(channel int, t *code.Type) (field, bool) {
	stack := vm.stacks[channel]
	if len(stack) == 0 {
		return 0, false
	}
	p := stack[len(stack)-1]
	vm.stacks[channel], vm.parcels = stack[:len(stack)-1], vm.parcels-1
	switch {
	case t == nil || code.SameType(p.typ, t):
		return p.value, true
	case t.Find().Kind == code.VarType:
		return vm.alloc(kindForeign, p.value, vm.typeIndex(p.typ)), true
	default:
		defer vm.release(p.value)
		return vm.adopt(vm.tree(p.value, p.typ), t)
	}
}

// adopt builds a value that arrives at run time, if it is of type t. It cannot
// hold a function, which might not have been assembled at that type.
func (vm *vm) adopt(v *value, t *code.Type) (field, bool) {
	stored := (&checker{source: newSource()}).store(v, t, nil)
	if stored == nil {
		return 0, false
	}
	return vm.build(stored), true
}
