package stack

import (
	code "github.com/iris-gp/irisgp/internal/code/stack"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
)

// A variable of an evolved program is also its own symbol.
type variable int32

// A home is where a variable of the outermost function lives. Of several that are
// asked for, the last in this list is taken.
type home uint8

const (
	inLocal home = iota
	inCell
	inGlobal
)

// A scope is a function that is being written.
type scope struct {
	f        *code.Function
	code     []code.Instruction
	bindings []binding // of each variable
	// shares is where an inner function finds the variables that are not its own.
	// If that is inLocal, they are all its own.
	shares home
	// conditions counts the open stretches of code that may not run.
	conditions int
}

// A binding is what one function knows of a variable.
type binding struct {
	// Its places in the function's lists, counted from 1. The ref is among the
	// free variables of an inner function, and the shared ones of the outermost.
	local, name, ref uint16
	own              bool
	// stored is true once it is sure to have a value, and zeroed if it may be read
	// before that.
	stored, zeroed bool
}

func (d *Decoder) variableOf(o statement.Operand) variable {
	switch i := o.Index(); {
	case i < d.registers:
		return variable(i)
	case i < d.outline.Registers:
		return d.added + variable(i-d.registers)
	default:
		return variable(i % d.registers)
	}
}

func (g *Genome) isCounter(v variable) bool { return v >= g.counters && v < g.lengthName }

// begin adds a function to the program, to be written through s.
func (d *Decoder) begin(s *scope) {
	d.program.Functions = d.functions[:len(d.program.Functions)+1]
	f := &d.functions[len(d.program.Functions)-1]
	f.Reset()
	clear(s.bindings[:len(d.program.Symbols)])
	s.f, s.code, s.shares, s.conditions = f, s.code[:0], inLocal, 0
	d.scope = s
}

func (d *Decoder) parameter(v variable) {
	b := &d.bindings[v]
	b.own, b.stored = true, true
	listed(&d.f.Locals, &b.local, v)
	d.f.Params++
}

// listed returns the index of v in a list, and adds it if its place is still 0.
func listed(list *[]code.Symbol, place *uint16, v variable) int32 {
	if *place == 0 {
		*list = append(*list, code.Symbol(v))
		*place = uint16(len(*list))
	}
	return int32(*place) - 1
}

// emit writes an instruction, and returns its position.
func (s *scope) emit(op code.Opcode, arg int32) int {
	s.code = append(s.code, code.Instruction{Op: op, Arg: arg})
	return len(s.code) - 1
}

func (s *scope) constant(n int32) { s.loadConstant(code.Constant{Kind: code.Integer, Value: n}) }

func (s *scope) loadConstant(c code.Constant) { s.emit(code.LoadConst, s.f.Intern(c)) }

// reach returns how the function being written gets at v, and the scope that owns v.
func (d *Decoder) reach(v variable) (home, *scope) {
	switch {
	case d.scope == &d.outer && d.homes[v] == inGlobal:
		return inGlobal, d.scope
	case d.shares == inLocal || d.bindings[v].own || d.isCounter(v):
		return inLocal, d.scope
	default:
		d.homes[v] = max(d.homes[v], d.shares)
		return d.homes[v], &d.outer
	}
}

func (d *Decoder) load(v variable) {
	where, owner := d.reach(v)
	if b := &owner.bindings[v]; !b.stored && (int(v) < d.registers || v >= d.records) {
		b.zeroed = true
	}
	switch b := &d.bindings[v]; where {
	case inLocal:
		d.emit(code.LoadLocal, listed(&d.f.Locals, &b.local, v))
	case inGlobal:
		d.emit(code.LoadGlobal, listed(&d.f.Names, &b.name, v))
	default:
		d.emit(code.PushRef, listed(&d.f.Frees, &b.ref, v))
		d.emit(code.LoadRef, 0)
	}
}

// prepare writes what must lie beneath a value that is to be stored in v.
func (d *Decoder) prepare(v variable) {
	if where, _ := d.reach(v); where == inCell {
		d.emit(code.PushRef, listed(&d.f.Frees, &d.bindings[v].ref, v))
	}
}

func (d *Decoder) store(v variable) {
	b := &d.bindings[v]
	b.stored = b.stored || d.conditions == 0
	switch where, _ := d.reach(v); where {
	case inLocal:
		d.emit(code.StoreLocal, listed(&d.f.Locals, &b.local, v))
	case inGlobal:
		d.emit(code.StoreGlobal, listed(&d.f.Names, &b.name, v))
	default:
		d.emit(code.StoreRef, 0)
	}
}

// finish completes a function, with the code that sets up its variables in front.
func (d *Decoder) finish() {
	body := len(d.code)
	for v := range variable(len(d.program.Symbols)) {
		switch b := &d.bindings[v]; {
		case b.zeroed:
			d.constant(0)
			d.store(v)
		case d.scope == &d.outer && b.own && d.homes[v] == inGlobal: // an input
			d.emit(code.LoadLocal, int32(b.local)-1)
			d.store(v)
		}
	}
	for i, index := range d.f.Children {
		frees := d.functions[index].Frees
		if len(frees) == 0 {
			d.emit(code.LoadFunc, int32(i))
		} else {
			for _, name := range frees {
				d.pushRef(variable(name))
			}
			d.constant(int32(len(frees)))
			d.emit(code.LoadFunc, int32(i))
			d.emit(code.AllocClosure, 0)
		}
		d.store(d.functionVariable(index))
	}
	d.f.Code = append(append(d.f.Code[:0], d.code[body:]...), d.code[:body]...)
}

// pushRef pushes a Ref to a variable of the outermost function.
func (d *Decoder) pushRef(v variable) {
	b := &d.bindings[v]
	listed(&d.f.Locals, &b.local, v)
	d.emit(code.PushRef, listed(&d.f.Refs, &b.ref, v))
}
