package genome

import "github.com/iris-gp/irisgp/internal/program"

// A loop is an open loop that has variables: a Range, or an Each.
//
// One that an operand opens begins as a Range of positions. If it turns out to walk the
// whole of a list, it becomes an Each when it closes.
type loop struct {
	head ref
	// over is the variable that an operand had it walk, or NoVar.
	over variable
	// counter and element are NoVar until they are needed.
	counter, element variable
}

// maxOpened is the deepest level at which an operand opens a loop.
const maxOpened = 3

// loopHead opens the loop of a gene.
func (d *decoder) loopHead(g *gene) {
	switch a := &g.operands[0]; g.form {
	case formWhile:
		d.open(program.While, d.condition(g, &g.operands[2]))
	case formRepeat:
		if open := len(d.loops); d.openLoops(a) > open { // the head of that loop, and no more
			return
		}
		d.open(program.Repeat, d.operand(a, program.Int))
		if g.counts {
			v := d.variable(program.Int, g.target.number)
			d.assign(v, d.Binary(program.Add, program.Int, d.read(v), d.Int(1)))
		}
	case formRange:
		head := program.Node{Kind: program.Range}
		for i := range head.Args {
			head.Args[i] = d.operand(&g.operands[i], program.Int)
		}
		d.SimplifyStep(&head)
		d.openRange(head.Args, head.Backward || g.backward && head.Args[2] == none, noVar)
	default:
		sequence := d.value(g)
		if t := d.typeOf(sequence); !t.IsSequence() {
			sequence = d.read(d.variable(program.IntList, a.number))
		}
		element := d.declareOfLoop(d.typeOf(sequence).Element(), roleElement)
		d.open(program.Each, sequence).Var = element
		d.loops = append(d.loops, loop{head: d.inner().head, over: noVar, counter: noVar, element: element})
	}
}

func (d *decoder) openRange(args [3]ref, backward bool, over variable) {
	head := d.open(program.Range, none)
	head.Args, head.Backward = args, backward
	d.loops = append(d.loops, loop{head: d.inner().head, over: over, counter: noVar, element: noVar})
}

// walked returns the variable that an operand's loop runs over: a sequence or an int.
func (d *decoder) walked(o *operand) variable {
	if o.typ.IsSequence() && d.Holds(o.typ) {
		return d.variable(o.typ, o.number)
	}
	return d.variable(program.Int, o.number)
}

// openLoops opens the loops that an operand needs, as far as there is room, and returns
// how many are then open. The positions of a sequence run from 0, and a count from 1.
func (d *decoder) openLoops(o *operand) int {
	for o.needsLoop() && len(d.loops) <= min(int(o.level), maxOpened) && len(d.blocks) <= maxDepth {
		over := d.walked(o)
		if value := d.read(over); d.typeOf(value) == program.Int {
			d.openRange([3]ref{d.Int(1), d.Binary(program.Add, program.Int, value, d.Int(1))}, d.gene.backward, over)
		} else {
			d.openRange([3]ref{d.Int(0), d.Apply(program.Len, d.typeOf(value), value)}, d.gene.backward, over)
		}
	}
	return len(d.loops)
}

// loopOf returns the loop of an operand, or the innermost if there are too few, or nil.
func (d *decoder) loopOf(o *operand) *loop {
	if open := d.openLoops(o); open > 0 {
		return &d.loops[min(int(o.level), open-1)]
	}
	return nil
}

func (d *decoder) counter(l *loop) ref {
	if l.counter == noVar {
		l.counter = d.declareOfLoop(program.Int, roleCounter)
	}
	return d.read(l.counter)
}

// ownElement returns the variable that holds each element of an operand's loop, or NoVar
// if that walks no sequence, or another one.
func (d *decoder) ownElement(o *operand) variable {
	l := d.loopOf(o)
	switch {
	case l == nil:
		return noVar
	case l.over == noVar:
		return l.element
	case !o.typ.IsSequence() || !d.f.Variables[l.over].Type.IsSequence() || l.over != d.walked(o):
		return noVar
	case l.element == noVar:
		l.element = d.declareOfLoop(o.typ.Element(), roleElement)
	}
	return l.element
}

// current returns what an operand that needs a loop is in each turn, or None.
func (d *decoder) current(o *operand) ref {
	l := d.loopOf(o)
	if l == nil {
		return none
	}
	if o.kind == kindElement {
		if v := d.ownElement(o); v != noVar {
			return d.read(v)
		}
	}
	if o.kind == kindPosition || !o.typ.IsSequence() || !d.Holds(o.typ) {
		return d.counter(l)
	}
	return d.Apply(program.Index, o.typ, d.read(d.walked(o)), d.counter(l))
}

// indexIn returns the index in a sequence that an operand stands for.
func (d *decoder) indexIn(o *operand) ref {
	l := d.loopOf(o)
	if l == nil || !o.needsLoop() {
		return d.read(d.variable(program.Int, o.index))
	}
	return d.counter(l)
}

// endLoop gives a loop its plainest form, now that its body is known.
func (d *decoder) endLoop(l *loop, body program.Block) {
	head := *d.At(l.head)
	switch {
	case head.Kind == program.Each:
		head.Position = l.counter
		if walked := *d.At(d.Walked(&head)); walked.Kind == program.Read && d.Changes(head.Body, walked.Var) { // it walks a copy
			head.Args[0] = d.Apply(program.Concat, walked.Type, head.Args[0], d.Zero(walked.Type))
		}
	case l.element != noVar && (!head.Backward || l.counter == noVar) && !d.Changes(head.Body, l.over):
		sequence := d.states[l.over].read
		if head.Backward {
			sequence = d.Apply(program.Reversed, d.typeOf(sequence), sequence)
		}
		head.Kind, head.Var, head.Position, head.Args, head.Backward = program.Each, l.element, l.counter, [3]ref{sequence}, false
	case l.over != noVar && l.counter == noVar && l.element == noVar:
		count := d.states[l.over].read
		if d.typeOf(count).IsSequence() {
			count = head.Args[1]
		}
		head.Kind, head.Args, head.Backward = program.Repeat, [3]ref{count}, false
	default:
		position := d.counter(l)
		head.Var = l.counter
		if l.element != noVar {
			var first program.Block
			sequence := d.states[l.over].read
			d.Add(&first, program.Assign, l.element, d.Apply(program.Index, d.typeOf(sequence), sequence, position))
			d.Join(&first, body)
			head.Body = first.First
		}
	}
	*d.At(l.head) = head
}
