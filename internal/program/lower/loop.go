package lower

import "github.com/iris-gp/irisgp/internal/program"

// A loop is the flags of an open loop. Each is NoVar until a statement sets it.
type loop struct {
	stop variable // ends the loop
	skip variable // ends the turn
}

// loop adds a lowered loop.
func (l *Lowerer) loop(kind program.Kind, v variable, arg ref, body func()) {
	l.loops = append(l.loops, loop{noVar, noVar})
	inside := l.nested(body)
	stop := l.loops[len(l.loops)-1].stop
	l.loops = l.loops[:len(l.loops)-1]
	if stop != noVar {
		l.assign(stop, l.out.Int(0))
	}
	s := l.add(kind, v, arg)
	s.Body, s.Until = inside.First, stop
}

func (l *Lowerer) while(test ref, body func()) { l.loop(program.While, noVar, test, body) }

// loopStatement writes a loop of the source.
func (l *Lowerer) loopStatement(s *program.Node) (all exits) {
	turn := func() {
		inside := l.nested(func() { all = l.statements(s.Body, false) & returns })
		if skip := l.loops[len(l.loops)-1].skip; skip != noVar {
			l.assign(skip, l.out.Int(0))
		}
		l.out.Join(&l.block, inside)
	}
	switch s.Kind {
	case program.While:
		l.whileLoop(s, turn)
	case program.Repeat:
		l.repeatLoop(s, turn)
	case program.Range:
		l.rangeLoop(s, turn)
	default:
		l.eachLoop(s, turn)
	}
	return all
}

func (l *Lowerer) whileLoop(s *program.Node, turn func()) {
	var test ref
	before := l.nested(func() { test = l.test(s.Args[0]) })
	if before.First == none {
		l.while(test, turn)
		return
	}
	// The test needs statements, so it moves inside. They may use any free temporary, so the flag is none.
	going := l.f.Declare("", program.Int)
	l.assign(going, l.out.Int(1))
	l.while(l.ints(program.Ne, l.read(going), l.out.Int(0)), func() {
		l.out.Join(&l.block, before)
		l.branch(test, turn, func() { l.assign(going, l.out.Int(0)) })
	})
}

func (l *Lowerer) repeatLoop(s *program.Node, turn func()) {
	if !l.target.Repeats {
		left := l.temporary(program.Int)
		l.into(left, s.Args[0])
		l.countDown(left, l.out.Int(0), turn)
		return
	}
	count := l.bound(s.Args[0], s.Body, false)
	if n := l.out.At(count); n.Kind != program.Literal || n.Value > 0 || l.target.Lazy {
		l.loop(program.Repeat, noVar, count, turn)
	}
}

// bound returns an integer that keeps its value through a loop's body: a leaf, or if
// lengths says so, perhaps the length of an array.
func (l *Lowerer) bound(e, body ref, lengths bool) ref {
	n := l.frame.At(e)
	if lengths && !l.target.Linked && n.Is(program.Len) {
		n = l.frame.At(n.Args[0])
	}
	if n.Kind == program.Literal || n.Kind == program.Read && !l.frame.Changes(body, n.Var) {
		return l.number(e)
	}
	v := l.temporary(program.Int)
	l.into(v, e)
	return l.read(v)
}

// countDown adds a loop in whose turns counter goes from one below its value down to least.
func (l *Lowerer) countDown(counter variable, least ref, turn func()) {
	l.while(l.ints(program.Gt, l.read(counter), least), func() {
		l.step(counter, program.Sub)
		turn()
	})
}

func (l *Lowerer) rangeLoop(s *program.Node, turn func()) {
	from, to, counter := s.Args[0], s.Args[1], l.place(s.Var)
	l.binding(s.Var).within = l.indexed(s)
	if s.Backward {
		least := l.bound(from, s.Body, true)
		l.into(counter, to)
		l.countDown(counter, least, turn)
		return
	}
	l.into(counter, from)
	test, advance, by := program.Lt, program.Add, l.out.Int(1)
	switch step, end := l.frame.At(s.Args[2]), l.frame.At(to); {
	case s.Args[2] == none:
		if end.Is(program.Add) && l.frame.IsInt(end.Args[1], 1) && !l.target.Arithmetic.Wraps {
			test, to = program.Le, end.Args[0]
		}
	case step.Kind == program.Literal && step.Value < 0:
		test, by = program.Gt, l.number(s.Args[2])
	default:
		by = l.bound(s.Args[2], s.Body, true)
	}
	limit := l.bound(to, s.Body, true)
	count := func() {
		l.while(l.ints(test, l.read(counter), limit), func() {
			turn()
			l.assign(counter, l.ints(advance, l.read(counter), by))
		})
	}
	if step := l.out.At(by); test == program.Gt || step.Kind == program.Literal && step.Value > 0 {
		count()
	} else {
		l.branch(l.ints(program.Gt, by, l.out.Int(0)), count, nil)
	}
}

// indexed returns the list in which the counter of a Range is surely an index, or NoVar.
func (l *Lowerer) indexed(s *program.Node) variable {
	from, to := l.frame.At(s.Args[0]), l.frame.At(s.Args[1])
	if from.Kind != program.Literal || from.Value != int64(int16(from.Value)) || from.Value < 0 || !to.Is(program.Len) || s.Args[2] != none {
		return noVar
	}
	list := l.frame.At(to.Args[0])
	if list.Kind != program.Read || l.binding(list.Var).character ||
		l.frame.Any(s.Body, func(n *program.Node) bool { return n.Kind == program.Assign && n.Var == list.Var }) {
		return noVar
	}
	return l.place(list.Var)
}

func (l *Lowerer) eachLoop(s *program.Node, turn func()) {
	sequence := s.Args[0]
	backward := l.frame.Walked(s) != sequence && !l.target.Linked && s.Position == noVar
	if backward {
		sequence = l.frame.Walked(s)
	}
	list, position := l.list(sequence), noVar
	if s.Position != noVar {
		position = l.place(s.Position)
		l.binding(s.Position).within = list
	}
	own, element := l.place(s.Var), l.place(s.Var)
	text, changed := l.frame.At(sequence).Type == program.String, l.typeOf(own).IsList() && l.frame.Changes(s.Body, s.Var)
	if text || changed {
		element = l.temporary(l.typeOf(list).Element())
	}
	before := *l.binding(s.Var)
	if text && !changed {
		*l.binding(s.Var) = l.bindingTo(l.read(element), true)
	}
	l.walk(list, element, position, backward, func() {
		if changed && text {
			l.clear(own)
			l.add(program.Append, own, l.read(element))
		} else if changed {
			l.copyList(own, element)
		}
		turn()
	})
	*l.binding(s.Var) = before
}

// walk adds a loop over a list that its turns do not change. Position may be NoVar.
// Only an array is walked backward.
func (l *Lowerer) walk(list, element, position variable, backward bool, turn func()) {
	if position == noVar && l.target.Linked {
		l.loop(program.Each, element, l.read(list), turn)
		return
	}
	if position == noVar {
		position = l.temporary(program.Int)
	}
	load := func() {
		if !l.target.Linked {
			l.assign(element, l.item(list, l.read(position)))
		}
		turn()
	}
	if backward {
		l.assign(position, l.length(list))
		l.countDown(position, l.out.Int(0), load)
		return
	}
	forward := func() {
		load()
		l.step(position, program.Add)
	}
	l.assign(position, l.out.Int(0))
	if l.target.Linked {
		l.loop(program.Each, element, l.read(list), forward)
	} else {
		l.while(l.ints(program.Lt, l.read(position), l.length(list)), forward)
	}
}
