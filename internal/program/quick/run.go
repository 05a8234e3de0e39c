package quick

import (
	"slices"

	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// The bounds on instructions, and on nested calls.
const (
	mostCode  = 1 << 18
	mostDepth = 10_000
)

// A Machine runs one program after another, and allocates nothing once it is warm. The zero value is ready.
type Machine struct {
	p         *program.Program
	code      []instruction
	functions []function
	initial   []uint32
	first     int // of the function that is being compiled, in initial

	stack []uint32   // the registers of all calls
	lists [][]uint32 // a register holds a list as its index here
	fuel  int
}

// Run runs the program on the numbers of a case. It returns the variables of the entry, or nil if
// that takes more than about so many instructions.
func (m *Machine) Run(in []interp.Number, limit int) []uint32 {
	m.stack, m.lists, m.fuel = m.stack[:0], m.lists[:0], limit
	m.newList() // what a list is until it is assigned
	entry := m.p.Main()
	m.enter(&m.functions[m.p.Entry])
	for i, param := range entry.Variables[:entry.Params] {
		m.stack[i], in = m.take(param.Type, in)
	}
	if len(m.code) > mostCode {
		return nil
	}
	m.run(m.functions[m.p.Entry].start, 0, 0)
	if m.fuel < 0 {
		return nil
	}
	return m.stack[:len(entry.Variables)]
}

// take returns the value that some numbers begin with, and the rest of them.
func (m *Machine) take(t program.Type, in []interp.Number) (uint32, []interp.Number) {
	n, _ := in[0].Uint64()
	in = in[1:]
	if !t.IsSequence() {
		return uint32(n), in
	}
	list, inner := m.newList(), program.Int
	if t == program.StringList {
		inner = program.IntList
	}
	for range n {
		var element uint32
		element, in = m.take(inner, in)
		m.lists[list] = append(m.lists[list], element)
	}
	return list, in
}

// newList returns an empty list, in the memory of an earlier run's if there is any.
func (m *Machine) newList() uint32 {
	n := len(m.lists)
	m.lists = slices.Grow(m.lists, 1)[:n+1]
	m.lists[n] = m.lists[n][:0]
	return uint32(n)
}

func (m *Machine) enter(f *function) { m.stack = append(m.stack, m.initial[f.first:][:f.size]...) }

// run runs a function whose registers end the stack from base on, until it returns or the fuel is below 0.
func (m *Machine) run(pc, base, depth int) uint32 {
	for code, r := m.code, m.stack[base:]; ; pc++ {
		in, jumps := &code[pc], false
		switch b, c := r[in.b], r[in.c]; in.op {
		case move:
			r[in.a] = b
		case add:
			r[in.a] = b + c
		case subtract:
			r[in.a] = b - c
		case multiply:
			r[in.a] = b * c
		case divide:
			r[in.a] = b / max(c, 1) * min(c, 1)
		case remainder:
			r[in.a] = b - b/max(c, 1)*c
		case and:
			r[in.a] = b & c
		case or:
			r[in.a] = b | c
		case xor:
			r[in.a] = b ^ c
		case ifLess:
			jumps = b < c
		case ifAtMost:
			jumps = b <= c
		case ifEqual:
			jumps = b == c
		case ifUnequal:
			jumps = b != c
		case afford:
			if int64(b)*int64(in.a) > int64(m.fuel) {
				m.fuel = -1
				return 0
			}
		case count:
			r[in.b], jumps = b+1, b+1 < c
		case ret:
			return b
		case call:
			m.call(in, base, depth+1)
			r = m.stack[base:]
			if m.fuel < 0 {
				return 0
			}
		default:
			m.onLists(in.op, &r[in.a], b, c)
		}
		if !jumps {
			continue
		}
		m.fuel -= max(pc+1-int(in.a), 0) // a turn of a loop costs its length
		if m.fuel < 0 {
			return 0
		}
		pc = int(in.a) - 1
	}
}

func (m *Machine) call(in *instruction, base, depth int) {
	f, top := &m.functions[m.stack[base+int(in.b)]], len(m.stack)
	m.fuel -= f.size
	if depth > mostDepth {
		m.fuel = -1
	}
	if m.fuel < 0 {
		return
	}
	m.enter(f)
	copy(m.stack[top:][:f.params], m.stack[base+int(in.c):])
	result := m.run(f.start, top, depth)
	m.stack = m.stack[:top]
	m.stack[base+int(in.a)] = result
}

func (m *Machine) onLists(op opcode, a *uint32, b, c uint32) {
	switch op {
	case length:
		*a = uint32(len(m.lists[b]))
	case index:
		if list := m.lists[b]; c < uint32(len(list)) {
			*a = list[c]
		}
	case newList:
		*a = m.newList()
	case store:
		if list := m.lists[*a]; b < uint32(len(list)) {
			list[b] = c
		}
	case appendTo:
		m.lists[*a] = append(m.lists[*a], b)
	default:
		m.fuel -= len(m.lists[*a]) / 16
		m.lists[*a] = slices.Insert(m.lists[*a], 0, b)
	}
}
