package listing

import (
	"github.com/iris-gp/irisgp/internal/program"
)

// This file writes the loops of a program.

// inside writes the body of a loop, in a frame of its own.
func (w *writer) inside(s *scope, f *frame, write func()) {
	before := w.frames[s]
	w.frames[s] = f
	write()
	w.frames[s] = before
}

// folded writes the loop of a fold, and returns what it builds up.
func (w *writer) folded(t *term) ref {
	s, fold, outer, f := t.body, t.rule.fold, w.frames[t.scope], newFrame()
	var head [3]ref
	for i, part := range s.head {
		if part != nil {
			head[i] = w.value(part)
		}
	}
	kept := t.typ
	if fold.update == collects && fold.written != "" {
		kept = program.ListOf(t.typ)
	}
	switch s.form {
	case formEach:
		f.element = w.f.Declare("", s.head[0].typ.Element())
	case formWear:
		f.counter = w.f.Declare("", program.Int)
	}
	total := w.f.Declare("", kept)
	f.total = total
	w.inside(s, f, func() { w.update(t, total) })
	w.p.Add(&outer.block, program.Assign, total, w.constant(kept, fold.initial))
	var loop *program.Node
	switch s.form {
	case formEach:
		loop = w.p.Add(&outer.block, program.Each, f.element, head[0])
		loop.Position = f.counter
	case formWear:
		w.p.Add(&outer.block, program.Assign, f.counter, head[0])
		w.p.Add(&f.block, program.Assign, f.counter, w.p.Apply(program.Quotient, program.Int, w.get(f.counter), head[1]))
		loop = w.p.Add(&outer.block, program.While, program.NoVar, w.p.Apply(program.Gt, program.Int, w.get(f.counter), w.p.Int(0)))
	default:
		loop = w.counting(&outer.block, f.counter, head)
	}
	loop.Body = f.block.First
	if kept != t.typ {
		return w.p.Apply(operator(fold.written, kept), kept, w.get(total))
	}
	return w.get(total)
}

// written returns an element from the end of the list that a loop is building.
func (w *writer) written(t *term, total variable) ref {
	list := program.ListOf(t.typ)
	if total == program.NoVar || w.f.Variables[total].Type != list {
		w.refused = true
		return w.p.Zero(t.typ)
	}
	return w.p.Apply(program.Index, list, w.get(total), w.p.Subscript(w.get(total), w.p.Int(-t.number)))
}

// counting adds the head of a loop over a range, whose counter may be NoVar.
func (w *writer) counting(b *program.Block, counter variable, head [3]ref) *program.Node {
	if counter == program.NoVar && head[2] == program.None && w.p.IsInt(head[0], 0) {
		return w.p.Add(b, program.Repeat, counter, head[1])
	}
	if counter == program.NoVar {
		counter = w.f.Declare("", program.Int)
	}
	loop := w.p.Add(b, program.Range, counter, program.None)
	loop.Args = head
	return loop
}

// update adds the statement with which a fold takes in a turn.
func (w *writer) update(t *term, total variable) {
	fold, value, test := t.rule.fold, w.value(t.args[0]), program.None
	if t.args[1] != nil {
		test = w.value(t.args[1])
	}
	var statements program.Block
	kind := program.Assign
	switch fold.update {
	case prefers:
		outer, key := &w.frames[t.body.outer].block, test
		best, first := w.assign(outer, w.p.Int(0)), w.assign(outer, w.constant(program.Bool, 1))
		test = w.p.Apply(program.Or, program.Bool, w.get(first), w.p.Apply(operator(fold.written, program.Int), program.Int, key, w.get(best)))
		w.p.Add(&statements, kind, first, w.constant(program.Bool, 0))
		w.p.Add(&statements, kind, best, key)
	case combines:
		value = w.p.Apply(operator(fold.written, t.typ), t.typ, w.get(total), value)
	case carries:
		value, test = w.p.Apply(program.Add, t.typ, w.p.Apply(program.Mul, t.typ, w.get(total), test), value), program.None
	case counts:
		value, test = w.shifted(w.get(total), 1), value
	case streaks:
		value = w.p.Apply(program.Choose, program.Int, w.shifted(w.get(total), 1), value, w.p.Int(0))
	case decides:
		value, test = w.constant(program.Bool, 1-fold.initial), value
		if fold.initial != 0 {
			test = w.not(test)
		}
	case collects:
		kind = program.Append
	}
	w.p.Add(&statements, kind, total, value)
	if fold.update == decides || fold.update == finds {
		w.p.Add(&statements, program.Break, program.NoVar, program.None)
	}
	w.when(&w.frames[t.body].block, test, statements)
}

// when adds statements to a block, under a test unless that is None.
func (w *writer) when(b *program.Block, test ref, statements program.Block) {
	if test == program.None {
		w.p.Join(b, statements)
	} else {
		w.p.Add(b, program.If, program.NoVar, test).Body = statements.First
	}
}

// search writes a loop that counts up until a test has held often enough.
func (w *writer) search(t *term) ref {
	outer, f := &w.frames[t.scope].block, newFrame()
	from, goesOn := w.value(t.body.head[0]), w.constant(program.Bool, 1)
	f.counter = w.f.Declare("", program.Int)
	var test ref
	var passed program.Block
	w.inside(t.body, f, func() { test = w.value(t.args[0]) })
	switch {
	case t.args[1] != nil:
		left := w.assign(outer, w.value(t.args[1]))
		w.p.Add(&passed, program.Assign, left, w.shifted(w.get(left), -1))
		var leave program.Block
		w.p.Add(&leave, program.Break, program.NoVar, program.None)
		w.when(&passed, w.p.Apply(program.Le, program.Int, w.get(left), w.p.Int(0)), leave)
		w.when(&f.block, test, passed)
	case f.block.First == program.None:
		goesOn = w.not(test)
	default:
		w.p.Add(&passed, program.Break, program.NoVar, program.None)
		w.when(&f.block, test, passed)
	}
	w.increment(&f.block, f.counter)
	w.p.Add(outer, program.Assign, f.counter, from)
	w.p.Add(outer, program.While, program.NoVar, goesOn).Body = f.block.First
	return w.get(f.counter)
}

// iterated writes an iteration, and returns its result.
func (w *writer) iterated(it *iteration) ref {
	top := &w.frames[w.top].block
	var variables []variable
	var write func(t *term) ref
	write = func(t *term) ref {
		switch t.kind {
		case kindState:
			return w.get(variables[t.number])
		case kindApply:
			return w.p.Apply(t.rule.op, program.Int, write(t.args[0]), write(t.args[1]))
		default:
			return w.fresh(t, nil)
		}
	}
	for _, start := range it.start[:it.count] {
		variables = append(variables, w.assign(top, write(start)))
	}
	var body program.Block
	first := write(it.next[0])
	if it.test != nil {
		first = w.p.Apply(program.Choose, program.Int, first, write(it.test), write(it.otherwise))
	}
	if it.count == 2 {
		first = w.get(w.assign(&body, first))
		w.p.Add(&body, program.Assign, variables[1], write(it.next[1]))
	}
	w.p.Add(&body, program.Assign, variables[0], first)
	var result variable
	if it.result < it.count {
		result = variables[it.result]
	} else {
		result = w.assign(top, w.p.Int(it.extra))
		w.increment(&body, result)
	}
	kind, head := program.Repeat, write(it.bound)
	if it.op != program.NoOp {
		kind, head = program.While, w.p.Apply(it.op, program.Int, w.get(variables[0]), head)
	}
	w.p.Add(top, kind, program.NoVar, head).Body = body.First
	return w.get(result)
}
