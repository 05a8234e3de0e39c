package hvm

import code "github.com/iris-gp/irisgp/internal/code/hvm"

// A decoder turns an outline into closed affine terms, without allocating. A block
// becomes a function of its live variables.
type decoder struct {
	outline
	code.Builder
	listed []variable // scratch space for [decoder.members]
}

// members returns the variables of a set, which are good until the next call.
func (d *decoder) members(s set) []variable {
	d.listed = d.listed[:0]
	for v := range s.all() {
		d.listed = append(d.listed, v)
	}
	return d.listed
}

// define adds a function that takes the inputs and gives some variables. They
// are in a constructor if there are several.
func (d *decoder) define(results set) uint16 {
	for i := range d.steps {
		d.steps[i].carried = set{}
	}
	if d.lists > 1 {
		d.ListType()
	}
	id := d.Reserve("main")
	d.Begin(d.names, d.function(0))
	if d.outputLists > 0 {
		d.Body = d.Tuple(code.OutputsName, d.results) // in the task's order
	} else {
		d.Body = d.Tuple(code.OutputsName, d.members(results))
	}
	d.sequence(0, len(d.steps))
	first := d.BindAll(d.parameters, false)
	for v := range d.liveNow().all() {
		d.initialize(v)
	}
	d.Definitions[id] = code.Definition{Name: "main", First: first, Arity: uint32(len(d.parameters)), Body: d.Body}
	return id
}

// liveNow returns the variables for which a use waits.
func (d *decoder) liveNow() (s set) {
	for v := range variable(len(d.names)) {
		if d.Live(v) {
			s.add(v)
		}
	}
	return s
}

// initialize gives each use of v its own 0, empty list or identity function.
func (d *decoder) initialize(v variable) {
	switch {
	case v < d.list(0):
		d.SetNumber(v, 0)
	case v < d.function(0):
		d.SetEmpty(v)
	default:
		for d.Live(v) {
			z := d.Fresh("arg")
			d.Replace(d.NextUse(v), d.Lambdas(z, 1, d.Var(z)))
		}
	}
}

// sequence puts some steps before the body.
func (d *decoder) sequence(from, to int) {
	for i := to - 1; i >= from; i-- {
		s := &d.steps[i]
		switch from := s.in[0]; {
		case s.kind == stepEnd:
			d.block(s.head, i)
			i = s.head
		case s.kind == stepCopy && from.kind == code.W32:
			d.SetNumber(s.target, from.value)
		case s.kind == stepCopy && from.kind == code.VAR:
			d.Copy(s.target, variable(from.value))
		case d.Live(s.target):
			use := d.OnlyUse(s.target)
			d.Replace(use, d.expression(s))
		}
	}
}

var blockNames = [...]string{"if", "while", "repeat", "fold"}

// block puts a call of a new function before the body. The function switches or
// matches on its first parameter: one arm gives the results, and the other does
// the block's steps and, in a loop, calls the function again.
func (d *decoder) block(head, end int) {
	h := &d.steps[head]
	results := d.liveNow().and(h.assigns)
	if results == (set{}) {
		return
	}
	carried, after := d.carried(head, end, results), d.Body
	id := d.Reserve(blockNames[h.kind-stepIf])
	d.Enter()
	d.blockFunction(id, head, end, carried, results)
	d.Leave()
	d.Body = after
	if results.size() == 1 {
		for v := range results.all() {
			use := d.OnlyUse(v)
			d.Replace(use, d.Call(id, d.subject(h), d.members(carried)))
		}
		return
	}
	arm := d.Unpack(d.members(results))
	d.Body = d.Add(code.MAT, d.TupleType(code.TupleName, results.size()), 0, d.Call(id, d.subject(h), d.members(carried)), arm)
}

func (d *decoder) blockFunction(id uint16, head, end int, carried, results set) {
	h, n := &d.steps[head], carried.size()
	d.Body = d.Tuple(code.TupleName, d.members(results))
	moved := d.BindAll(d.members(carried), false)
	done := d.Lambdas(moved, n, d.Body)

	kind, label, name, element := code.SWI, uint16(2), "test", code.BinderID(0)
	rest := d.NewBinder("_")
	switch h.kind {
	case stepIf:
		d.Body = d.Tuple(code.TupleName, d.members(results))
	case stepWhile:
		d.Body = d.Call(id, d.subject(h), d.members(carried))
	case stepFold:
		kind, label, element = code.MAT, d.ListType(), d.Fresh(d.names[h.target])
		name, d.Binders[rest].Name = "items", "rest"
		d.Body = d.Call(id, d.Var(rest), d.members(carried))
	default:
		name, d.Binders[rest].Name = "times", "left"
		d.Body = d.Call(id, d.Var(rest), d.members(carried))
	}
	d.sequence(head+1, end)
	if h.kind == stepFold {
		d.Bind(h.target, element)
	}
	moved = d.BindAll(d.members(carried), false)
	again := d.Lambdas(rest, 1, d.Lambdas(moved, n, d.Body))
	if h.kind == stepFold {
		again = d.Lambdas(element, 1, again)
	}

	first, mark := d.NewBinder(name), d.Mark()
	d.Push(d.Var(first))
	for v := range carried.all() {
		b := d.NewBinder(d.names[v])
		d.Binders[b].Strict = v < d.list(0)
		d.Push(d.Var(b))
	}
	d.Push(done, again)
	f := &d.Definitions[id]
	f.First, f.Arity, f.Body = first, uint32(1+n), d.Gather(kind, label, uint32(n), mark)
}
