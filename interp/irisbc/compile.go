package irisbc

import "github.com/iris-gp/irisgp/internal/genome/direct/circuit"

// ancillaConstants are the constants of evolved programs: false, and 0.
var ancillaConstants = []*storedValue{{bare: unit}, {}}

// compile makes im the image of a plan. It reuses the buffers of both e and im.
func (e *emitter) compile(p *plan, im *image) {
	e.words, e.long, e.spans = append(append(e.words[:0], word(opStart)), p.before...), e.long[:0], e.spans[:0]
	f, r := p.frame(), row{n: len(p.wires)}
	for i := range r.wire {
		r.wire[i] = uint8(i)
	}
	e.operations(p.operations, &f, r)
	e.words = append(e.words, p.after...)
	if len(e.words) == 1 {
		e.id()
	}
	e.put(opEnd)
	im.spans = append(im.spans[:0], span{0, len(e.words) - 1})
	for _, s := range e.spans {
		im.spans = append(im.spans, span{len(e.words) + s.start, len(e.words) + s.end})
	}
	e.words = append(e.words, e.long...)
	im.words, im.stored = e.words, ancillaConstants
}

func (e *emitter) operations(list []circuit.Operation, f *frame, r row) {
	for len(list) > 0 {
		o := list[0]
		var inside []circuit.Operation
		inside, list = body(o, list[1:])
		if o.Kind < circuit.Control {
			e.primitive(o, f, r)
		} else {
			e.block(o, inside, f, r)
		}
	}
}

func (e *emitter) block(o circuit.Operation, inside []circuit.Operation, f *frame, r row) {
	inner := f.inside(o)
	if o.Kind == circuit.Ancilla {
		r.wire[r.n], r.n = o.Target, r.n+1
		e.borrow(int(o.Other&1), func() { e.operations(inside, &inner, r.lifted(r.n-1)) })
		return
	}
	at := r.first(1 << o.Target)
	e.lift(at, r.n, true)
	if rest := func() { e.operations(inside, &inner, r.lifted(at).tail()) }; o.Kind == circuit.Loop {
		e.repeat(rest)
	} else {
		e.when(f.wires[o.Target], o.Negated == 0, rest)
	}
	e.lift(at, r.n, false)
}

// past writes inner on all but the first wire, which is a control of o or not.
func (e *emitter) past(first uint8, o circuit.Operation, f *frame, inner func()) {
	if o.Controls>>first&1 != 0 {
		e.when(f.wires[first], o.Negated>>first&1 == 0, inner)
	} else {
		e.second(inner)
	}
}

// primitive goes down the tuple, through the controls, to the target.
func (e *emitter) primitive(o circuit.Operation, f *frame, r row) {
	first := r.wire[0]
	switch targeted := first == o.Target || o.Kind == circuit.Swap && first == o.Other; {
	case !targeted:
		e.past(first, o, f, func() {
			rest := o
			rest.Controls &^= 1 << first
			e.primitive(rest, f, r.tail())
		})
	case o.Kind == circuit.Swap && o.Controls != 0:
		at := r.first(o.Controls)
		e.lift(at, r.n, true)
		e.primitive(o, f, r.lifted(at))
		e.lift(at, r.n, false)
	case o.Kind == circuit.Swap:
		at := r.tail().first(1<<o.Target | 1<<o.Other)
		e.below(1, func() { e.lift(at, r.n-1, true) }, at == 0)
		e.exchange(r.n)
		e.below(1, func() { e.lift(at, r.n-1, false) }, at == 0)
	case r.n == 1:
		e.act(o, f)
	case o.Controls == 0:
		e.head(f.wires[o.Target].move(o).words...)
	default:
		e.put(opSwapP)
		e.behind(o, f, r.tail())
		e.put(opSwapP)
	}
}

// behind goes through the controls of the value (wires, target).
func (e *emitter) behind(o circuit.Operation, f *frame, r row) {
	first, rest := r.wire[0], o
	rest.Controls &^= 1 << first
	switch {
	case o.Controls == 0:
		e.second(func() { e.act(o, f) })
	case r.n == 1:
		e.past(first, o, f, func() { e.act(o, f) })
	default:
		e.put(opAssRP)
		e.past(first, o, f, func() { e.behind(rest, f, r.tail()) })
		e.put(opAssLP)
	}
}

// act writes a primitive on its bare target.
func (e *emitter) act(o circuit.Operation, f *frame) {
	e.words = append(e.words, f.wires[o.Target].move(o).words...)
}
