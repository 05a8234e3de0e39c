package hvm

import (
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
)

// maxTokens bounds a term that is read out of the heap.
const maxTokens = 1 << 24

// A reading is a term as it was read out of the heap. Its tokens are terms in
// prefix order, in which variables and binders have a serial number for a value.
type reading struct {
	tokens []term // the term, and then the values of the dups
	dups   []listedDup
}

type listedDup struct {
	side  term // the token of either side
	value int  // where its value begins
}

// serials number the cells of binders, whose addresses do not last.
type serials struct {
	of   map[uint32]uint32
	next uint32
}

// token returns the token of t, and whether t is the first to point to its cell.
func (s *serials) token(t term) (token term, first bool) {
	if !t.isVariable() && t.tag() != code.LAM && t.tag() != code.LET {
		return t, false
	}
	serial, known := s.of[t.value()]
	if !known {
		if s.of == nil {
			s.of = map[uint32]uint32{}
		}
		serial, s.of[t.value()] = s.next, s.next
		s.next++
	}
	return t.with(serial), !known
}

func (s *serials) moved(to func(uint32) (uint32, bool)) {
	old := s.of
	if old == nil {
		return
	}
	s.of = make(map[uint32]uint32, len(old))
	for address, serial := range old {
		if address, live := to(address); live {
			s.of[address] = serial
		}
	}
}

// A reader reads a term depth-first, and then the dups that it met.
type reader struct {
	*vm
	serials
	reading
	evaluate bool

	cells []visit    // still to be read, the next one last
	noted []notedDup // still to be read or listed, the next one last
}

// A visit is a cell to be read. If it is settled, it is known to be in head
// form, which saves going down the spine of a stuck term once for every node.
type visit struct {
	cell    term
	settled bool
}

type notedDup struct {
	listedDup
	cell term
	read bool
}

func (r *reader) roots(see func(*term)) {
	for i := range r.cells {
		see(&r.cells[i].cell)
	}
	for i := range r.noted {
		see(&r.noted[i].cell)
	}
}

func (r *reader) moved(to func(uint32) (uint32, bool)) { r.serials.moved(to) }

// normalize brings the root to normal form, and reads it. Each part is read as
// it is when the pass reaches it.
func (m *vm) normalize() reading {
	r := &reader{vm: m, evaluate: true}
	m.holder = r
	return r.readAll(m.force(0))
}

// snapshot reads t as it stands.
func (m *vm) snapshot(t term) reading {
	r := &reader{vm: m}
	return r.readAll(r.follow(t))
}

func (r *reader) readAll(root term) reading {
	r.read(root)
	for len(r.noted) > 0 && r.halt == haltNormal {
		d := &r.noted[len(r.noted)-1]
		if d.read {
			r.dups, r.noted = append(r.dups, d.listedDup), r.noted[:len(r.noted)-1]
			continue
		}
		d.read, d.value = true, len(r.tokens)
		r.read(r.fetch(visit{cell: d.cell}))
	}
	return r.reading
}

// read appends the tokens of t, which is in head form, and notes its new dups.
func (r *reader) read(t term) {
	earlier := len(r.noted)
	for r.halt == haltNormal {
		token, first := r.token(t)
		if len(r.tokens) == ampleCells {
			r.tokens = reserve(r.tokens, maxTokens+1)
		}
		r.tokens = append(r.tokens, token)
		if len(r.tokens) > maxTokens || len(r.cells) > maxTokens {
			r.fail(haltSize, busy)
		}
		if !t.isVariable() {
			for i := t.width(r.book.Tree); i > 0; i-- {
				r.cells = append(r.cells, visit{cellAt(t.value() + i - 1), settles(t, i-1)})
			}
		} else if first && t.tag() != code.VAR {
			r.noted = append(r.noted, notedDup{listedDup: listedDup{side: token}, cell: cellAt(t.value())})
		}
		if len(r.cells) == 0 {
			break
		}
		next := r.cells[len(r.cells)-1]
		r.cells = r.cells[:len(r.cells)-1]
		t = r.fetch(next)
	}
	slices.Reverse(r.noted[earlier:])
}

// settles reports whether the head form t was found to be stuck on cell i.
func settles(t term, i uint32) bool { return !t.isValue() && (i == 0 || t.tag() == code.OPY) }

func (r *reader) fetch(v visit) term {
	if r.evaluate {
		return r.reach(v)
	}
	return r.follow(r.heap[v.cell.value()] &^ sub)
}

// reach returns the head form of a visit's cell.
func (m *vm) reach(v visit) term {
	if v.settled {
		return m.heap[v.cell.value()] &^ sub
	}
	return m.force(v.cell.value())
}

// follow returns what a variable stands for, or else t.
func (m *vm) follow(t term) term {
	for hops := 0; t.isVariable() && m.heap[t.value()]&sub != 0; hops++ {
		if hops > len(m.heap) {
			return m.fail(haltCycle, busy)
		}
		t = m.heap[t.value()] &^ sub
	}
	return t
}
