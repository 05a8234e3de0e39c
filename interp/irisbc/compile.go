package irisbc

// ancillaConstants are the constants of evolved programs: false, and 0.
var ancillaConstants = []*term{{bare: unit}, {}}

// compile makes im the image of a plan. It reuses the buffers of both e and im.
func (e *emitter) compile(p *plan, im *image) {
	e.words, e.long, e.spans = append(append(e.words[:0], word(opStart)), p.before...), e.long[:0], e.spans[:0]
	f, r := p.frame(), row{n: len(p.wires)}
	for i := range r.wire {
		r.wire[i] = uint8(i)
	}
	e.operations(p.operations, &f, r)
	if e.words = append(e.words, p.after...); len(e.words) == 1 {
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

func (e *emitter) operations(list []operation, f *frame, r row) {
	for len(list) > 0 {
		o := list[0]
		var inside []operation
		if inside, list = body(o, list[1:]); o.kind < control {
			e.primitive(o, f, r)
		} else {
			e.block(o, inside, f, r)
		}
	}
}

func (e *emitter) block(o operation, inside []operation, f *frame, r row) {
	inner := f.inside(o)
	if o.kind == ancilla {
		r.wire[r.n], r.n = o.target, r.n+1
		e.borrow(int(o.other&1), func() { e.operations(inside, &inner, r.lifted(r.n-1)) })
		return
	}
	at := r.first(1 << o.target)
	e.lift(at, r.n, true)
	if rest := func() { e.operations(inside, &inner, r.lifted(at).tail()) }; o.kind == loop {
		e.repeat(rest)
	} else {
		e.when(f.wires[o.target], o.negated == 0, rest)
	}
	e.lift(at, r.n, false)
}

// past writes inner on all but the first wire, which is a control of o or not.
func (e *emitter) past(first uint8, o operation, f *frame, inner func()) {
	if o.controls>>first&1 != 0 {
		e.when(f.wires[first], o.negated>>first&1 == 0, inner)
	} else {
		e.second(inner)
	}
}

// primitive goes down the tuple, through the controls, to the target.
func (e *emitter) primitive(o operation, f *frame, r row) {
	first := r.wire[0]
	switch targeted := first == o.target || o.kind == swap && first == o.other; {
	case !targeted:
		e.past(first, o, f, func() {
			rest := o
			rest.controls &^= 1 << first
			e.primitive(rest, f, r.tail())
		})
	case o.kind == swap && o.controls != 0:
		at := r.first(o.controls)
		e.lift(at, r.n, true)
		e.primitive(o, f, r.lifted(at))
		e.lift(at, r.n, false)
	case o.kind == swap:
		at := r.tail().first(1<<o.target | 1<<o.other)
		e.below(1, func() { e.lift(at, r.n-1, true) }, at == 0)
		e.exchange(r.n)
		e.below(1, func() { e.lift(at, r.n-1, false) }, at == 0)
	case r.n == 1:
		e.act(o, f)
	case o.controls == 0:
		e.head(f.wires[o.target].move(o).words...)
	default:
		e.put(opSwapP)
		e.behind(o, f, r.tail())
		e.put(opSwapP)
	}
}

// behind goes through the controls of the value (wires, target).
func (e *emitter) behind(o operation, f *frame, r row) {
	first, rest := r.wire[0], o
	rest.controls &^= 1 << first
	switch {
	case o.controls == 0:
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
func (e *emitter) act(o operation, f *frame) {
	e.words = append(e.words, f.wires[o.target].move(o).words...)
}
