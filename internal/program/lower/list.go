package lower

import "github.com/iris-gp/irisgp/internal/program"

// This file lowers expressions whose values are lists or strings.

func (l *Lowerer) length(list variable) ref {
	return l.out.Binary(program.Len, l.typeOf(list), l.read(list), none)
}

// item returns the element at an index that is surely inside the list.
func (l *Lowerer) item(list variable, index ref) ref {
	r := l.out.Binary(program.Index, l.typeOf(list), l.read(list), index)
	l.out.At(r).Type = l.held(l.out.At(r).Type)
	return r
}

// clear assigns the zero value to a variable.
func (l *Lowerer) clear(v variable) { l.assign(v, l.out.Zero(l.typeOf(v))) }

// isInside reports whether the index of an Index is surely inside its sequence.
func (l *Lowerer) isInside(n *program.Node) bool {
	list := l.frame.At(n.Args[0])
	return list.Kind == program.Read && l.isIndexIn(n.Args[1], list.Var)
}

// isIndexIn reports whether an expression is surely an index in a variable of the source.
func (l *Lowerer) isIndexIn(e ref, list variable) bool {
	index := l.frame.At(e)
	return index.Kind == program.Read && l.binding(index.Var).within != noVar && l.binding(index.Var).within == l.place(list)
}

// ifInside adds statements that run if a leaf is an index in a list.
func (l *Lowerer) ifInside(list variable, index ref, then func()) {
	below := func() { l.branch(l.ints(program.Lt, index, l.length(list)), then, nil) }
	if n := l.out.At(index); l.target.Arithmetic.Least == 0 || n.Kind == program.Literal && n.Value >= 0 {
		below()
	} else {
		l.branch(l.ints(program.Ge, index, l.out.Int(0)), below, nil)
	}
}

// lookUp assigns to v an element of a list, or outside it the zero value. The index
// does not read v.
func (l *Lowerer) lookUp(v, list variable, index ref) {
	index = l.leaf(index)
	l.clear(v)
	l.ifInside(list, index, func() { l.assign(v, l.item(list, index)) })
}

// element returns an expression as a lowered value to put in a list. A string is copied,
// because its variable may grow later.
func (l *Lowerer) element(e ref) ref {
	if l.frame.At(e).Type != program.String {
		return l.number(e)
	}
	v := l.temporary(program.String)
	l.fill(v, e)
	return l.read(v)
}

func (l *Lowerer) store(s *program.Node) {
	list, index, value := l.place(s.Var), l.number(s.Args[0]), l.element(s.Args[1])
	put := func() { l.add(program.Store, list, index).Args[1] = value }
	if l.isIndexIn(s.Args[0], s.Var) {
		put()
		return
	}
	index, value = l.leaf(index), l.leaf(value)
	l.ifInside(list, index, put)
}

// prepend puts a value first in a list. In an array, that moves all the others.
func (l *Lowerer) prepend(list variable, value ref) {
	if l.target.Linked {
		l.add(program.Prepend, list, value)
		return
	}
	value = l.leaf(value)
	i := l.temporary(program.Int)
	l.assign(i, l.length(list))
	l.add(program.Append, list, value)
	l.countDown(i, l.out.Int(0), func() {
		moved := l.item(list, l.read(i))
		if l.typeOf(list) == program.StringList {
			moved = l.leaf(moved)
		}
		after := l.ints(program.Add, l.read(i), l.out.Int(1))
		l.add(program.Store, list, after).Args[1] = moved
	})
	l.add(program.Store, list, l.out.Int(0)).Args[1] = value
}

// list returns a lowered variable that holds a sequence of the source, to be read only.
func (l *Lowerer) list(e ref) variable {
	n := l.frame.At(e)
	if n.Kind == program.Read && !l.binding(n.Var).character {
		return l.place(n.Var)
	}
	v := l.temporary(n.Type)
	if n.Is(program.Index) && n.Generic == program.StringList {
		l.lookUp(v, l.list(n.Args[0]), l.number(n.Args[1]))
	} else {
		l.fill(v, e)
	}
	return v
}

// fill makes v a list of its own, with the value of a sequence.
func (l *Lowerer) fill(v variable, e ref) {
	n := l.frame.At(e)
	is := func(e ref) bool {
		n := l.frame.At(e)
		return n.Kind == program.Read && l.place(n.Var) == v
	}
	switch {
	case is(e):
		l.assign(v, l.read(v))
	case n.Is(program.Concat) && is(n.Args[0]) && !l.mentions(n.Args[1], v):
		l.assign(v, l.read(v)) // in case nothing is added
		l.extend(v, n.Args[1])
	case n.Is(program.Choose):
		l.branch(l.test(n.Args[1]), func() { l.fill(v, n.Args[0]) }, func() { l.fill(v, n.Args[2]) })
	case l.mentions(e, v):
		l.copyList(v, l.list(e))
	case n.Is(program.Reversed) && l.target.Linked:
		list := l.list(n.Args[0])
		element := l.temporary(l.typeOf(list).Element())
		l.clear(v)
		l.walk(list, element, noVar, false, func() { l.add(program.Prepend, v, l.read(element)) })
	default:
		if definition, _ := l.callee(n); definition != nil {
			l.call(v, n, true)
			return
		}
		l.clear(v)
		l.extend(v, e)
	}
}

// extend appends the elements of a sequence, which does not read v, to v.
func (l *Lowerer) extend(v variable, e ref) {
	switch n := l.frame.At(e); {
	case l.isCharacter(e):
		l.add(program.Append, v, l.code(e))
	case n.Kind == program.Literal:
		for _, c := range l.frame.Texts[n.Value] {
			l.add(program.Append, v, l.out.Int(int64(c)))
		}
	case n.Kind == program.List:
		for _, item := range l.frame.Items(n.Args[0]) {
			taken := l.taken
			l.add(program.Append, v, l.element(item))
			l.taken = taken
		}
	case n.Is(program.Single):
		l.add(program.Append, v, l.element(n.Args[0]))
	case n.Is(program.Concat):
		l.extend(v, n.Args[0])
		l.extend(v, n.Args[1])
	case n.Is(program.Index) && n.Generic == program.String:
		text, index := l.list(n.Args[0]), l.leaf(l.number(n.Args[1]))
		l.ifInside(text, index, func() { l.add(program.Append, v, l.item(text, index)) })
	default:
		l.appendAll(v, l.list(e))
	}
}

func (l *Lowerer) copyList(to, from variable) {
	l.clear(to)
	l.appendAll(to, from)
}

func (l *Lowerer) appendAll(to, from variable) {
	element := l.temporary(l.typeOf(from).Element())
	l.walk(from, element, noVar, false, func() { l.add(program.Append, to, l.read(element)) })
}
