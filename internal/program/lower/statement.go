package lower

import "github.com/iris-gp/irisgp/internal/program"

// exits has a bit for each way in which statements may leave their block.
type exits uint8

const (
	breaks exits = 1 << iota
	continues
	returns
)

// statements writes a block of the source. Last says that nothing in its function
// follows it.
//
// An exit sets a flag, and what follows it is put under a test of that flag.
func (l *Lowerer) statements(block ref, last bool) (all exits) {
	for ; block != none; block = l.frame.At(block).Next {
		s, taken := l.frame.At(block), l.taken
		if s.Kind == program.Assign { // which most are
			l.assignment(block, s)
			l.taken = taken
			continue
		}
		if s.Kind == program.If && s.Else == none && l.frame.Leaves(s.Body) {
			all = l.ifStatement(s.Args[0], s.Body, s.Next, last) // what follows is the other arm
			l.taken = taken
			return all
		}
		all = l.statement(s, last && s.Next == none)
		l.taken = taken
		if all != 0 && s.Kind < program.Break && s.Next != none {
			return all | l.unlessLeft(all, s.Next, last)
		}
		if all != 0 {
			return all
		}
	}
	return 0
}

// assignment writes one. If it needs no change, its copy among the lowered nodes serves.
func (l *Lowerer) assignment(r ref, s *program.Node) {
	e, v := s.Args[0], l.place(s.Var)
	if n := l.frame.At(e); n.Type != program.Int || l.frame.inlined || n.Kind != program.Literal && (n.Kind != program.Apply || !l.native[n.Op]) {
		l.into(v, e)
		return
	}
	value := l.number(e)
	lowered := l.out.At(r)
	lowered.Var, lowered.Args[0], lowered.Next = v, value, none
	l.out.Join(&l.block, program.Block{First: r, Last: r})
}

// unlessLeft writes statements that run if none of some exits was taken.
func (l *Lowerer) unlessLeft(taken exits, rest ref, last bool) (all exits) {
	var flag variable
	switch inside := len(l.loops) > l.frame.loops; {
	case taken == 0:
		return l.statements(rest, last)
	case !inside:
		flag, taken = l.frame.returned, 0
	case taken&continues != 0:
		flag, taken = l.loops[len(l.loops)-1].skip, taken&^continues
	default:
		flag, taken = l.loops[len(l.loops)-1].stop, 0
	}
	l.branch(l.ints(program.Eq, l.read(flag), l.out.Int(0)), func() { all = l.unlessLeft(taken, rest, last) }, nil)
	return all
}

// raise adds a statement that sets a flag, which it declares if need be.
func (l *Lowerer) raise(flag *variable) {
	if *flag == noVar {
		*flag = l.f.Declare("", program.Int)
	}
	l.assign(*flag, l.out.Int(1))
}

func (l *Lowerer) statement(s *program.Node, last bool) exits {
	switch s.Kind {
	case program.Store:
		l.store(s)
	case program.Append:
		l.add(program.Append, l.place(s.Var), l.element(s.Args[0]))
	case program.Prepend:
		l.prepend(l.place(s.Var), l.element(s.Args[0]))
	case program.If:
		return l.ifStatement(s.Args[0], s.Body, s.Else, last)
	case program.Break:
		l.raise(&l.loops[len(l.loops)-1].stop)
		return breaks
	case program.Continue:
		l.raise(&l.loops[len(l.loops)-1].skip)
		return continues
	case program.Return:
		for i, value := range l.frame.Items(s.Args[0]) {
			l.into(l.results[l.frame.results+i], value)
		}
		for i := l.frame.loops; i < len(l.loops); i++ {
			l.raise(&l.loops[i].stop)
		}
		if !last {
			l.raise(&l.frame.returned)
		}
		return returns
	default:
		return l.loopStatement(s)
	}
	return 0
}

func (l *Lowerer) ifStatement(condition, body, other ref, last bool) (all exits) {
	if n := l.frame.At(condition); n.Is(program.And) && other == none {
		l.branch(l.test(n.Args[0]), func() { all = l.ifStatement(n.Args[1], body, none, last) }, nil)
		return all
	}
	l.branch(l.test(condition), func() { all |= l.statements(body, last) }, func() { all |= l.statements(other, last) })
	return all
}
