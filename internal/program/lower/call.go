package lower

import (
	"slices"

	"github.com/iris-gp/irisgp/internal/program"
)

// callee returns the definition of the function or the primitive that n applies, or nil.
func (l *Lowerer) callee(n *program.Node) (*program.Program, *program.Function) {
	if n.Kind == program.Call {
		return l.frame.Program, &l.frame.Functions[n.Value]
	}
	if p := n.Op.Definition(n.Generic); n.Kind == program.Apply && p != nil {
		return p, p.Main()
	}
	return nil, nil
}

// soleValue returns the expression of a function that only returns one, or None.
func soleValue(p *program.Program, f *program.Function) ref {
	if p == nil || f.Recursive || p.At(f.Body).Kind != program.Return {
		return none
	}
	return p.At(p.At(f.Body).Args[0]).Args[0]
}

// inlineExpression lowers a call of a function that only returns an expression, by
// lowering that. It reports whether n is such a call.
func (l *Lowerer) inlineExpression(n *program.Node, lower func(ref) ref) (ref, bool) {
	p, f := l.callee(n)
	value := soleValue(p, f)
	if value == none || l.overgrown() {
		return none, false
	}
	outer := l.enter(n, p, f)
	value = lower(value)
	l.leave(outer)
	return value, true
}

// overgrown reports whether the lowered program has become too large to go on with.
func (l *Lowerer) overgrown() bool {
	if len(l.out.Nodes) > maxNodes {
		l.err = errTooLarge
	}
	return len(l.out.Nodes) > maxNodes
}

// call assigns to v the result of a function, or of a primitive by its definition.
// Free says that no argument reads v.
func (l *Lowerer) call(v variable, n *program.Node, free bool) {
	p, f := l.callee(n)
	switch {
	case p == nil:
		l.held(n.Generic)
		l.held(n.Type)
		l.fail("%s has no %s", l.target.Name, n.Op.Primitive().Name)
	case l.overgrown():
	case f.Native != nil && !l.target.CallsGo:
		l.fail("%s has no natives, so it cannot call a Go function", l.target.Name)
	case f.Recursive || f.Native != nil:
		l.realCall(v, n)
	case !free && soleValue(p, f) == none:
		result := l.temporary(n.Type)
		l.call(result, n, true)
		l.assign(v, l.read(result))
	default:
		outer := l.enter(n, p, f)
		l.results = append(l.results, v)
		result := p.ResultVariable(f, 0)
		for i, local := range f.Variables[f.Params:] {
			if variable(f.Params+i) == result {
				l.bind(v)
			} else {
				l.bind(l.temporary(local.Type))
			}
		}
		l.body()
		l.leave(outer)
	}
}

// enter evaluates the arguments of n, and opens a frame in which they are bound. It
// returns the frame to go back to.
func (l *Lowerer) enter(n *program.Node, p *program.Program, f *program.Function) frame {
	first, item := len(l.bindings), n.Args[0]
	for i := range variable(f.Params) {
		var arg ref
		if n.Kind == program.Call {
			arg, item = l.frame.At(item).Args[0], l.frame.At(item).Next
		} else {
			arg = n.Args[i]
		}
		switch t := f.Variables[i].Type; {
		case p.Changes(f.Body, i):
			own := l.temporary(t)
			l.into(own, arg)
			l.bind(own)
		case l.isCharacter(arg):
			b := l.bindingTo(l.leaf(l.code(arg)), true)
			l.bindings = append(l.bindings, b)
		default:
			b := l.bindingTo(l.argument(arg), false)
			l.bindings = append(l.bindings, b)
		}
	}
	outer := l.frame
	l.frame = frame{Program: p, function: f, bindings: first, results: len(l.results), loops: len(l.loops), returned: noVar, inlined: true}
	return outer
}

func (l *Lowerer) leave(outer frame) {
	l.bindings, l.results = l.bindings[:l.frame.bindings], l.results[:l.frame.results]
	l.frame = outer
}

// argument returns an expression of any type as a leaf.
func (l *Lowerer) argument(e ref) ref {
	if l.frame.At(e).Type.IsSequence() {
		return l.read(l.list(e))
	}
	return l.leaf(l.number(e))
}

// realCall adds a call of a function that gets a lowered function of its own.
func (l *Lowerer) realCall(v variable, n *program.Node) {
	var args program.Block
	for _, arg := range l.frame.Items(n.Args[0]) {
		l.out.Add(&args, program.Item, noVar, l.argument(arg))
	}
	function := slices.Index(l.functions, int(n.Value))
	if function < 0 {
		function, l.functions = len(l.functions), append(l.functions, int(n.Value))
	}
	r, call := l.out.New(program.Call)
	call.Type, call.Value, call.Args[0] = l.typeOf(v), int64(function), args.First
	l.assign(v, r)
}
