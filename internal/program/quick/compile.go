// Package quick finds what the variables of a lowered program hold at its end, on unsigned
// integers that wrap at 32 bits.
//
// It serves HVM, whose code holds only what the outputs need. The search also looks at the
// other variables, for one that would make a better output. To reduce terms for them would
// take twice as long as the program's own run, so here they are worked out on registers.
// No step of a program is counted here, and no output comes from here.
package quick

import (
	"math"

	"github.com/iris-gp/irisgp/internal/program"
)

// An opcode names an instruction. In the comments, a, b and c are registers.
type opcode uint8

const (
	move opcode = iota // a = b
	add                // these eight are a = b op c
	subtract
	multiply
	divide
	remainder
	and
	or
	xor
	length // a = len(b)
	index  // a = b[c]

	newList // a = []
	store   // a[b] = c
	appendTo
	prependTo

	ifLess // these four jump to the place a, if b and c compare so
	ifAtMost
	ifEqual
	ifUnequal
	count // ifLess, after adding 1 to b

	afford // stop at once unless there is fuel for b times a instructions
	call   // a = the function whose number is in b, of the registers from c on
	ret    // return b
)

var arithmetic = [...]opcode{
	program.Add: add, program.Sub: subtract, program.Mul: multiply, program.Quotient: divide, program.Mod: remainder,
	program.BitAnd: and, program.BitOr: or, program.BitXor: xor, program.Len: length, program.Index: index,
}

type instruction struct {
	op      opcode
	a, b, c int32
}

// A function's registers are its variables, and then its constants and temporaries.
type function struct {
	start, params int
	first, size   int // its registers' first values, in Machine.initial
}

// Load compiles a program that is lowered with Repeat and Each, and has no floats.
func (m *Machine) Load(p *program.Program) {
	m.p, m.code, m.functions, m.initial = p, m.code[:0], m.functions[:0], m.initial[:0]
	for i := range p.Functions {
		f := &p.Functions[i]
		start := len(m.code)
		m.first = len(m.initial)
		for range f.Variables {
			m.register(0)
		}
		m.block(f.Body)
		m.functions = append(m.functions, function{start, f.Params, m.first, len(m.initial) - m.first})
	}
}

// register returns a new one, which holds a number at first.
func (m *Machine) register(n uint32) int32 {
	m.initial = append(m.initial, n)
	return int32(len(m.initial) - 1 - m.first)
}

// emit adds an instruction, and returns its place.
func (m *Machine) emit(op opcode, a, b, c int32) int32 {
	m.code = append(m.code, instruction{op, a, b, c})
	return m.here() - 1
}

func (m *Machine) here() int32 { return int32(len(m.code)) }

func (m *Machine) block(r program.Ref) {
	for ; r != program.None; r = m.p.At(r).Next {
		switch s := m.p.At(r); s.Kind {
		case program.Assign:
			m.assign(int32(s.Var), s.Args[0])
		case program.Store:
			m.emit(store, int32(s.Var), m.value(s.Args[0]), m.value(s.Args[1]))
		case program.Append:
			m.emit(appendTo, int32(s.Var), m.value(s.Args[0]), 0)
		case program.Prepend:
			m.emit(prependTo, int32(s.Var), m.value(s.Args[0]), 0)
		case program.If:
			m.branch(s)
		case program.Return:
			m.emit(ret, 0, m.value(m.p.At(s.Args[0]).Args[0]), 0)
		default:
			m.loop(s)
		}
	}
}

// value returns a register that holds an expression.
func (m *Machine) value(r program.Ref) int32 {
	switch n := m.p.At(r); n.Kind {
	case program.Literal:
		return m.register(uint32(n.Value))
	case program.Read:
		return int32(n.Var)
	default:
		to := m.register(0)
		m.assign(to, r)
		return to
	}
}

func (m *Machine) assign(to int32, r program.Ref) {
	switch n := m.p.At(r); {
	case len(m.code) > mostCode: // expressions may share nodes, and so be far larger than they look
	case n.IsLeaf():
		m.emit(move, to, m.value(r), 0)
	case n.Kind == program.List:
		m.emit(newList, to, 0, 0)
	case n.Kind == program.Call:
		first := int32(len(m.initial) - m.first)
		for range m.p.Items(n.Args[0]) {
			m.register(0)
		}
		for i, argument := range m.p.Items(n.Args[0]) {
			m.assign(first+int32(i), argument)
		}
		m.emit(call, to, m.register(uint32(n.Value)), first)
	case n.Op == program.Len:
		m.emit(length, to, m.value(n.Args[0]), 0)
	default:
		m.emit(arithmetic[n.Op], to, m.value(n.Args[0]), m.value(n.Args[1]))
	}
}

// test adds a jump to a place if a comparison holds, and returns the place of the jump.
func (m *Machine) test(comparison program.Ref, to int32) int32 {
	n := m.p.At(comparison)
	x, y := m.value(n.Args[0]), m.value(n.Args[1])
	if n.Op == program.Gt || n.Op == program.Ge {
		x, y = y, x
	}
	jumps := [...]opcode{program.Eq: ifEqual, program.Ne: ifUnequal, program.Lt: ifLess, program.Gt: ifLess, program.Le: ifAtMost, program.Ge: ifAtMost}
	return m.emit(jumps[n.Op], to, x, y)
}

// skip adds a jump that is always taken. Its target is set later.
func (m *Machine) skip() int32 { return m.emit(ifEqual, 0, 0, 0) }

// land makes a jump lead to the next instruction.
func (m *Machine) land(jump int32) { m.code[jump].a = m.here() }

func (m *Machine) branch(s *program.Node) {
	yes := m.test(s.Args[0], 0)
	m.block(s.Else)
	done := m.skip()
	m.land(yes)
	m.block(s.Body)
	m.land(done)
}

// loop puts the test after the body. A Repeat and an Each count their turns up to an end.
func (m *Machine) loop(s *program.Node) {
	zero, turn, end := m.register(0), m.register(0), m.register(0)
	switch s.Kind {
	case program.Repeat:
		m.assign(end, s.Args[0])
	case program.Each:
		m.emit(length, end, m.value(s.Args[0]), 0)
	}
	m.emit(move, turn, m.register(math.MaxUint32), 0) // which the first count makes 0
	check := m.emit(afford, 0, end, 0)
	enter := m.skip()
	if s.Kind == program.Each {
		m.emit(index, int32(s.Var), m.value(s.Args[0]), turn)
	}
	m.block(s.Body)
	leave := int32(-1)
	if s.Until != program.NoVar {
		leave = m.emit(ifUnequal, 0, int32(s.Until), zero)
	}
	m.land(enter)
	if s.Kind == program.While {
		m.test(s.Args[0], enter+1)
	} else {
		m.emit(count, enter+1, turn, end)
	}
	if leave >= 0 {
		m.land(leave)
	} else {
		m.code[check].a = m.here() - enter - 1
	}
}
