package stackvm

import (
	"slices"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
)

// An image is a program made ready to run. It keeps its buffers between programs.
//
// A run has one array of values: a global for each symbol, the pool, and then the
// stack. A call's part of the stack is its variables, from its base on, then the
// function or closure that is running, and then its operands, from its floor on.
type image struct {
	program  *program
	code     []operation
	routines []routine        // one for each function
	globals  int              // the symbols from here on are not used as globals
	pool     []value          // constants, Functions and the names of fields
	texts    []poolText       // the Strings of the pool, which each run puts in its heap
	fields   map[symbol]int32 // where the name of each field is
	cells    []cellSlot       // of all routines
	slots    []localSlot      // by symbol, while a function is linked
}

// An operation is an instruction with its operand resolved to an address, a slot
// or a position in the code. It may also head a [shortcut].
type operation struct {
	op  opcode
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
	name symbol
}

type localSlot struct {
	slot          int32
	known, shared bool
}

// outside is the target of a jump that leaves its function.
const outside = -1

func (m *image) link(p *program) {
	m.program, m.routines, m.slots = p, lists.Resize(m.routines, len(p.functions)), lists.Resize(m.slots, len(p.symbols))
	m.code, m.pool, m.texts, m.cells, m.globals = m.code[:0], m.pool[:0], m.texts[:0], m.cells[:0], 0
	clear(m.fields)
	for i := range p.functions {
		f, r := &p.functions[i], &m.routines[i]
		*r = routine{entry: len(m.code), params: f.params, quick: -1, native: p.native(i)}
		m.placeVariables(f, r)
		if r.native != notNative {
			r.params = natives[r.native].params
		} else if len(r.cells) == 0 && f.params <= len(f.locals) {
			r.quick = f.params
		}
		m.lower(f)
		fuse(m.code[r.entry:])
		forget := func(names []symbol) {
			for _, name := range names {
				m.slots[name] = localSlot{}
			}
		}
		forget(f.locals)
		forget(f.refs)
	}
}

// placeVariables gives each name one slot. Of two parameters with one name, the
// later counts.
func (m *image) placeVariables(f *function, r *routine) {
	for i, name := range f.locals {
		if s := &m.slots[name]; !s.known || i < f.params {
			*s = localSlot{slot: int32(i), known: true}
		}
	}
	r.slots = len(f.locals)
	first := len(m.cells)
	for _, name := range f.refs {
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
	return int32(len(m.program.symbols) + len(m.pool) - 1)
}

func (m *image) internText(text string) int32 {
	address := m.intern(none)
	m.texts = append(m.texts, poolText{int(address), text})
	return address
}

func (m *image) internField(name symbol) int32 {
	if m.fields == nil {
		m.fields = map[symbol]int32{}
	}
	if _, known := m.fields[name]; !known {
		m.fields[name] = m.internText(m.program.name(name))
	}
	return m.fields[name]
}

func (m *image) lower(f *function) {
	entry, constants := len(m.code), int32(len(m.program.symbols)+len(m.pool))
	for _, v := range f.constants {
		if v.kind() == kindString {
			m.internText(m.program.strings[v.index()])
		} else {
			m.intern(v)
		}
	}
	m.code = slices.Grow(m.code, len(f.code)+1)[:entry+len(f.code)+1]
	code := m.code[entry:]
	clear(code)
	for at, in := range f.code {
		op, arg := opInvalid, in.arg
		switch i := int(arg); in.op {
		case opLoadConst:
			if i < len(f.constants) {
				op, arg = opLoadConst, constants+arg
			}
		case opLoadFunc:
			if i < len(f.children) {
				op, arg = opLoadConst, m.intern(makeValue(kindFunction, f.children[i]))
			}
		case opLoadLocal, opStoreLocal:
			if i < len(f.locals) {
				s := m.slots[f.locals[i]]
				if op, arg = in.op, s.slot; s.shared {
					op += opLoadCell - opLoadLocal
				}
			}
		case opLoadGlobal, opStoreGlobal:
			if i < len(f.names) {
				op, arg = in.op, int32(f.names[i])
				m.globals = max(m.globals, int(arg)+1)
			}
		case opFieldLoad, opFieldStore:
			if i < len(f.names) {
				op, arg = in.op, m.internField(f.names[i])
			}
		case opPushRef:
			if i < len(f.refs) {
				op, arg = opPushRef, m.slots[f.refs[i]].slot
			} else if i -= len(f.refs); i < len(f.frees) {
				op, arg = opPushFree, int32(i)
			}
		case opGoto, opIf:
			if op, arg = in.op, outside; i >= -at && i <= len(f.code)-at {
				arg = int32(entry + at + i)
			}
		default:
			op = in.op
		}
		code[at].op, code[at].arg = op, arg
	}
	code[len(f.code)].op = opEnd
}
