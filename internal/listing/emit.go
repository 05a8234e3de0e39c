package listing

import (
	"slices"

	"github.com/iris-gp/irisgp/internal/program"
)

type (
	ref      = program.Ref
	variable = program.Var
)

// A writer writes terms as a program.
type writer struct {
	*attempt
	p    program.Program
	f    *program.Function
	uses map[*term]int
	// frames has the one that is being written for each scope.
	frames map[*scope]*frame
	// parameters has what stands for each input.
	parameters []ref
	// recall gives an earlier term of a sequence, or for 0 the list of them all.
	recall func(back word) ref
	// results has the outputs of each member that has been written out.
	results map[*member][]ref
	// parted writes a scaffolded quotient in two parts.
	parted  bool
	refused bool
}

// A frame is the block of a scope. A loop that two folds go through is written twice.
type frame struct {
	block            program.Block
	counter, element variable
	values           map[*term]ref
}

func newFrame() *frame {
	return &frame{counter: program.NoVar, element: program.NoVar, values: map[*term]ref{}}
}

func (a *attempt) newWriter(answer *term) *writer {
	w := &writer{attempt: a, uses: map[*term]int{}, frames: map[*scope]*frame{a.top: newFrame()}, results: map[*member][]ref{}}
	w.p.Reset()
	if given := a.Library; given != nil {
		w.p.Functions, w.p.Nodes, w.p.Texts = slices.Clone(given.Functions), slices.Clone(given.Nodes), slices.Clone(given.Texts)
		w.p.Functions = slices.Clip(w.p.Functions)
	}
	w.p.Entry, w.f = len(w.p.Functions), w.p.Define("f")
	w.f.Params, w.f.Results = len(a.Inputs), a.Outputs
	for _, t := range a.Inputs {
		w.parameters = append(w.parameters, w.get(w.f.Declare("", t)))
	}
	w.count(answer)
	return w
}

// count notes a use of a term. One that goes through a sequence is worth keeping in a
// variable even for one use, if that is in a loop.
func (w *writer) count(t *term) {
	if t == nil {
		return
	}
	if t.kind == kindOuter {
		t = t.inner()
		if t.kind == kindApply && t.rule.op != program.Len && t.rule.op != program.Index && t.args[0].typ.IsSequence() {
			w.count(t)
		}
	}
	w.uses[t]++
	if w.uses[t] > 1 {
		return
	}
	for _, arg := range t.args {
		w.count(arg)
	}
	for i := 0; t.body != nil && i < len(t.body.head); i++ {
		w.count(t.body.head[i])
	}
}

// finish returns the program that gives a value as the attempt's output, or nil. Its other
// outputs are those of the base, or zero.
func (w *writer) finish(block *program.Block, value ref) *program.Program {
	var items program.Block
	for i, t := range w.Outputs {
		switch {
		case i == w.output:
			w.p.Add(&items, program.Item, program.NoVar, value)
		case w.base != nil:
			w.p.Add(&items, program.Item, program.NoVar, w.inline(w.base, i))
		default:
			w.p.Add(&items, program.Item, program.NoVar, w.p.Zero(t))
		}
	}
	w.p.Add(block, program.Return, program.NoVar, items.First)
	w.f.Body = block.First
	if w.refused {
		return nil
	}
	return &w.p
}

func (w *writer) get(v variable) ref { return w.p.Read(v, w.f.Variables[v].Type) }

// assign adds a new variable with a first value to a block.
func (w *writer) assign(b *program.Block, value ref) variable {
	v := w.f.Declare("", w.p.At(value).Type)
	w.p.Add(b, program.Assign, v, value)
	return v
}

func (w *writer) constant(t program.Type, value word) ref {
	switch {
	case t == program.String:
		var text []rune
		for _, c := range w.at(value) {
			text = append(text, rune(c))
		}
		return w.p.Text(string(text))
	case t.IsList():
		return w.p.Zero(t)
	default:
		return w.p.Literal(t, value)
	}
}

// value returns the expression of a term, having added the statements that it needs.
func (w *writer) value(t *term) ref {
	t = t.inner()
	f := w.frames[t.scope]
	if known, ok := f.values[t]; ok {
		return known
	}
	value := w.fresh(t, f)
	if w.uses[t] > 1 && !w.p.At(value).IsLeaf() && !w.p.At(value).Is(program.Len) {
		value = w.get(w.assign(&f.block, value))
	}
	f.values[t] = value
	return value
}

func (w *writer) fresh(t *term, f *frame) ref {
	switch t.kind {
	case kindLiteral:
		return w.constant(t.typ, t.number)
	case kindInput:
		return w.parameters[t.number]
	case kindMember:
		m := w.members[t.number]
		return w.inline(m.member, m.output)
	case kindEarlier, kindTable:
		return w.recall(t.number)
	case kindElement:
		return w.get(f.element)
	case kindCounter:
		if f.counter == program.NoVar {
			f.counter = w.f.Declare("", program.Int)
		}
		return w.get(f.counter)
	case kindFold:
		return w.folded(t)
	case kindRunning:
		total := w.assign(&w.frames[t.scope.outer].block, w.constant(t.typ, 0))
		w.update(t, total)
		return w.get(total)
	case kindIteration:
		return w.iterated(w.iteration)
	case kindSearch:
		return w.search(t)
	}
	var args []ref
	for _, arg := range t.args[:len(t.rule.params)] {
		args = append(args, w.value(arg))
	}
	if t.rule.op == program.Not {
		return w.not(args[0])
	} else if t.rule.op != program.NoOp {
		return w.p.Apply(t.rule.op, t.rule.generic, args...)
	}
	var items program.Block
	for _, arg := range args {
		w.p.Add(&items, program.Item, program.NoVar, arg)
	}
	return w.p.Call(t.rule.function, items.First)
}

func (w *writer) not(test ref) ref {
	switch n := *w.p.At(test); {
	case n.Is(program.Not):
		return n.Args[0]
	case n.Kind == program.Apply && n.Op.Compares() && n.Generic == program.Int:
		return w.p.Apply(n.Op.Opposite(), n.Generic, n.Args[0], n.Args[1])
	default:
		return w.p.Apply(program.Not, program.Bool, test)
	}
}

func (w *writer) shifted(number ref, by word) ref {
	switch n := *w.p.At(number); {
	case by == 0:
		return number
	case n.Kind == program.Literal:
		return w.p.Int(n.Value + by)
	case by < 0:
		return w.p.Apply(program.Sub, program.Int, number, w.p.Int(-by))
	default:
		return w.p.Apply(program.Add, program.Int, number, w.p.Int(by))
	}
}

func (w *writer) increment(b *program.Block, v variable) {
	w.p.Add(b, program.Assign, v, w.shifted(w.get(v), 1))
}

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
