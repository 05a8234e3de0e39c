package stackvm

import (
	"slices"

	"github.com/iris-gp/irisgp/internal/code/stack"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
)

// An image is a program made ready to run. It keeps its buffers between programs.
//
// A run has one array of values: a global for each symbol, the pool, and then the
// stack. A call's part of the stack is its variables, from its base on, then the
// function or closure that is running, and then its operands, from its floor on.
type image struct {
	program  *bytecode
	code     []operation
	routines []routine              // one for each function
	globals  int                    // the symbols from here on are not used as globals
	pool     []value                // constants, Functions and the names of fields
	texts    []poolText             // the Strings of the pool, which each run puts in its heap
	fields   map[stack.Symbol]int32 // where the name of each field is
	cells    []cellSlot             // of all routines
	slots    []localSlot            // by symbol, while a function is linked
}

// An operation is an instruction with its operand resolved to an address, a slot
// or a position in the code. It may also head a [shortcut].
type operation struct {
	op  stack.Opcode
	arg int32
	shortcut
}

// A routine is what a call needs to know of a function.
type routine struct {
	entry, slots, params int
	// quick is params if a call has nothing to do but clear the slots, or else -1.
	quick  int
	native native
	cells  []cellSlot
}

type poolText struct {
	address int
	text    string
}

// A cellSlot is a slot that holds a Ref to its variable.
type cellSlot struct {
	slot int32
	name stack.Symbol
}

type localSlot struct {
	slot          int32
	known, shared bool
}

// outside is the target of a jump that leaves its function.
const outside = -1

func (m *image) link(p *bytecode) {
	m.program, m.routines, m.slots = p, lists.Resize(m.routines, len(p.Functions)), lists.Resize(m.slots, len(p.Symbols))
	m.code, m.pool, m.texts, m.cells, m.globals = m.code[:0], m.pool[:0], m.texts[:0], m.cells[:0], 0
	clear(m.fields)
	for i := range p.Functions {
		f, r := &p.Functions[i], &m.routines[i]
		*r = routine{entry: len(m.code), params: f.Params, quick: -1, native: p.native(i)}
		m.placeVariables(f, r)
		switch {
		case f.Native != nil:
			r.native = nativeInGo
		case r.native != notNative:
			r.params = natives[r.native].params
		case len(r.cells) == 0 && f.Params <= len(f.Locals):
			r.quick = f.Params
		}
		m.lower(f)
		fuse(m.code[r.entry:])
		forget := func(names []stack.Symbol) {
			for _, name := range names {
				m.slots[name] = localSlot{}
			}
		}
		forget(f.Locals)
		forget(f.Refs)
	}
}

// placeVariables gives each name one slot. Of two parameters with one name, the
// later counts.
func (m *image) placeVariables(f *stack.Function, r *routine) {
	for i, name := range f.Locals {
		if s := &m.slots[name]; !s.known || i < f.Params {
			*s = localSlot{slot: int32(i), known: true}
		}
	}
	r.slots = len(f.Locals)
	first := len(m.cells)
	for _, name := range f.Refs {
		s := &m.slots[name]
		if !s.known {
			*s = localSlot{slot: int32(r.slots), known: true}
			r.slots++
		}
		if !s.shared {
			s.shared, m.cells = true, append(m.cells, cellSlot{s.slot, name})
		}
	}
	r.cells = m.cells[first:]
}

// intern adds a value to the pool, and returns its address.
func (m *image) intern(v value) int32 {
	m.pool = append(m.pool, v)
	return int32(len(m.program.Symbols) + len(m.pool) - 1)
}

func (m *image) internText(text string) int32 {
	address := m.intern(none)
	m.texts = append(m.texts, poolText{int(address), text})
	return address
}

func (m *image) internField(name stack.Symbol) int32 {
	if m.fields == nil {
		m.fields = map[stack.Symbol]int32{}
	}
	if _, known := m.fields[name]; !known {
		m.fields[name] = m.internText(m.program.name(name))
	}
	return m.fields[name]
}

func (m *image) lower(f *stack.Function) {
	entry, constants := len(m.code), int32(len(m.program.Symbols)+len(m.pool))
	for _, c := range f.Constants {
		if c.Kind == stack.String {
			m.internText(m.program.Strings[c.Value])
		} else {
			m.intern(scalar(c))
		}
	}
	m.code = slices.Grow(m.code, len(f.Code)+1)[:entry+len(f.Code)+1]
	code := m.code[entry:]
	clear(code)
	for at, in := range f.Code {
		op, arg := opInvalid, in.Arg
		switch i := int(arg); in.Op {
		case stack.LoadConst:
			if i < len(f.Constants) {
				op, arg = stack.LoadConst, constants+arg
			}
		case stack.LoadFunc:
			if i < len(f.Children) {
				op, arg = stack.LoadConst, m.intern(makeValue(kindFunction, f.Children[i]))
			}
		case stack.LoadLocal, stack.StoreLocal:
			if i < len(f.Locals) {
				s := m.slots[f.Locals[i]]
				op, arg = in.Op, s.slot
				if s.shared {
					op += opLoadCell - stack.LoadLocal
				}
			}
		case stack.LoadGlobal, stack.StoreGlobal:
			if i < len(f.Names) {
				op, arg = in.Op, int32(f.Names[i])
				m.globals = max(m.globals, int(arg)+1)
			}
		case stack.FieldLoad, stack.FieldStore:
			if i < len(f.Names) {
				op, arg = in.Op, m.internField(f.Names[i])
			}
		case stack.PushRef:
			if i < len(f.Refs) {
				op, arg = stack.PushRef, m.slots[f.Refs[i]].slot
			} else if free := i - len(f.Refs); free < len(f.Frees) {
				op, arg = opPushFree, int32(free)
			}
		case stack.Goto, stack.If:
			op, arg = in.Op, outside
			if i >= -at && i <= len(f.Code)-at {
				arg = int32(entry + at + i)
			}
		default:
			op = in.Op
		}
		code[at].op, code[at].arg = op, arg
	}
	code[len(f.Code)].op = opEnd
}
