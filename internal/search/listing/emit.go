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
	block                   program.Block
	counter, element, total variable
	values                  map[*term]ref
}

func newFrame() *frame {
	return &frame{counter: program.NoVar, element: program.NoVar, total: program.NoVar, values: map[*term]ref{}}
}

func (a *attempt) newWriter(answer *term) *writer {
	w := &writer{attempt: a, uses: map[*term]int{}, frames: map[*scope]*frame{a.top: newFrame()}, results: map[*member][]ref{}}
	w.p = *a.Library.Clone()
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
	case kindWritten:
		return w.written(t, f.total)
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
	for _, arg := range slices.Concat(t.args[:len(t.rule.params)], t.rule.given) {
		args = append(args, w.value(arg))
	}
	return w.applied(t.rule, args)
}

// applied returns a rule that is no fold, on its operands.
func (w *writer) applied(r *rule, args []ref) ref {
	if r.op == program.Not {
		return w.not(args[0])
	} else if r.op != program.NoOp {
		return w.p.Apply(r.op, r.generic, args...)
	}
	var items program.Block
	for _, arg := range args {
		w.p.Add(&items, program.Item, program.NoVar, arg)
	}
	return w.p.Call(r.function, items.First)
}

func (w *writer) not(test ref) ref {
	switch n := *w.p.At(test); {
	case n.Is(program.Not):
		return n.Args[0]
	case n.Kind == program.Apply && n.Op.Compares() && n.Generic == program.Int && w.Offers(n.Op.Opposite(), n.Generic):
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
