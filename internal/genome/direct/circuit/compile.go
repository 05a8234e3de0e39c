package circuit

import code "github.com/iris-gp/irisgp/internal/code/bytecode"

// ancillaConstants are the constants of evolved programs: false, and 0.
var ancillaConstants = []code.Constant{{Type: code.Bool()}, {Type: code.Leaf(code.NatType)}}

// Compile returns the program of the plan. It is good until the next call.
func (p *Plan) Compile() *code.Program { return p.CompilePart(p.operations) }

// CompilePart is like Compile, for one of [Plan.Parts].
func (p *Plan) CompilePart(part []Operation) *code.Program {
	e, f, r := &p.emitter, p.frame(), row{n: len(p.wires)}
	for i := range r.wire {
		r.wire[i] = uint8(i)
	}
	e.Reset()
	main := e.Declare(p.typ)
	e.Write(p.before...)
	e.operations(part, &f, r)
	e.Write(p.after...)
	e.Define(main)
	e.Program.Constants = ancillaConstants
	return &e.Program
}

// Parts yields the operations of a plan on booleans in parts, whose programs make up the
// plan's when they are joined. Parts with the same key have the same program, unless it is 0.
func (p *Plan) Parts(yield func(key uint64, part []Operation) bool) {
	if len(p.before)+len(p.after) > 0 || len(p.operations) == 0 {
		yield(0, p.operations)
		return
	}
	for list := p.operations; len(list) > 0; {
		o, key := list[0], uint64(0)
		inside, rest := body(o, list[1:])
		if o.Kind == Flip {
			o.Other = 0 // a boolean has only one place
		}
		if len(inside) == 0 {
			key = o.Pack()[0] + 1
		}
		if !yield(key, list[:1+len(inside)]) {
			return
		}
		list = rest
	}
}

func (e *emitter) operations(list []Operation, f *frame, r row) {
	for len(list) > 0 {
		o := list[0]
		var inside []Operation
		inside, list = body(o, list[1:])
		if o.Kind < Control {
			e.primitive(o, f, r)
		} else {
			e.block(o, inside, f, r)
		}
	}
}

func (e *emitter) block(o Operation, inside []Operation, f *frame, r row) {
	inner := f.inside(o)
	if o.Kind == Ancilla {
		r.wire[r.n], r.n = o.Target, r.n+1
		e.borrow(int(o.Other&1), func() { e.operations(inside, &inner, r.lifted(r.n-1)) })
		return
	}
	at := r.first(1 << o.Target)
	e.lift(at, r.n, true)
	if rest := func() { e.operations(inside, &inner, r.lifted(at).tail()) }; o.Kind == Loop {
		e.repeat(rest)
	} else {
		e.when(f.wires[o.Target], o.Negated == 0, rest)
	}
	e.lift(at, r.n, false)
}

// past writes inner on all but the first wire, which is a control of o or not.
func (e *emitter) past(first uint8, o Operation, f *frame, inner func()) {
	if o.Controls>>first&1 != 0 {
		e.when(f.wires[first], o.Negated>>first&1 == 0, inner)
	} else {
		e.Second(inner)
	}
}

// primitive goes down the tuple, through the controls, to the target.
func (e *emitter) primitive(o Operation, f *frame, r row) {
	first := r.wire[0]
	switch targeted := first == o.Target || o.Kind == Swap && first == o.Other; {
	case !targeted:
		e.past(first, o, f, func() {
			rest := o
			rest.Controls &^= 1 << first
			e.primitive(rest, f, r.tail())
		})
	case o.Kind == Swap && o.Controls != 0:
		at := r.first(o.Controls)
		e.lift(at, r.n, true)
		e.primitive(o, f, r.lifted(at))
		e.lift(at, r.n, false)
	case o.Kind == Swap:
		at := r.tail().first(1<<o.Target | 1<<o.Other)
		e.below(1, func() { e.lift(at, r.n-1, true) }, at == 0)
		e.exchange(r.n)
		e.below(1, func() { e.lift(at, r.n-1, false) }, at == 0)
	case r.n == 1:
		e.act(o, f)
	case o.Controls == 0:
		e.First(f.wires[o.Target].move(o).words...)
	default:
		e.Put(code.SwapP)
		e.behind(o, f, r.tail())
		e.Put(code.SwapP)
	}
}

// behind goes through the controls of the value (wires, target).
func (e *emitter) behind(o Operation, f *frame, r row) {
	first, rest := r.wire[0], o
	rest.Controls &^= 1 << first
	switch {
	case o.Controls == 0:
		e.Second(func() { e.act(o, f) })
	case r.n == 1:
		e.past(first, o, f, func() { e.act(o, f) })
	default:
		e.Put(code.AssRP)
		e.past(first, o, f, func() { e.behind(rest, f, r.tail()) })
		e.Put(code.AssLP)
	}
}

// act writes a primitive on its bare target.
func (e *emitter) act(o Operation, f *frame) {
	e.Write(f.wires[o.Target].move(o).words...)
}
