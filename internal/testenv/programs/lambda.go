package programs

import (
	"fmt"
	"math/rand/v2"
	"slices"
)

// A Lambda is a term of the ordinary lambda calculus, with numbers and pairs.
type Lambda struct {
	form  string // "var", "num", "lam", "app", "dup", "switch", "pair", "split", or an operator
	n     uint32
	names []string // bound in the last part
	parts []*Lambda
}

// String returns the term as HVM writes it. A pair is the constructor #P.
func (e *Lambda) String() string {
	p := e.parts
	switch e.form {
	case "var":
		return fmt.Sprint("v", e.n)
	case "num":
		return fmt.Sprint(e.n)
	case "lam":
		return fmt.Sprintf("λ%s %s", e.names[0], p[0])
	case "app":
		return fmt.Sprintf("( %s %s)", p[0], p[1])
	case "dup":
		return fmt.Sprintf("!&{%s %s} = %s %s", e.names[0], e.names[1], p[0], p[1])
	case "switch":
		return fmt.Sprintf("~%s {0: %s %s: %s}", p[0], p[1], e.names[0], p[2])
	case "pair":
		return fmt.Sprintf("#P{%s %s}", p[0], p[1])
	case "split":
		return fmt.Sprintf("~%s {#P{%s %s}: %s}", p[0], e.names[0], e.names[1], p[1])
	default:
		return fmt.Sprintf("(%s %s %s)", e.form, p[0], p[1])
	}
}

// substitute puts a closed term in the place of a variable.
func (e *Lambda) substitute(name string, value *Lambda) *Lambda {
	if e.form == "var" && e.String() == name {
		return value
	}
	c := *e
	c.parts = slices.Clone(e.parts)
	for i, part := range c.parts {
		if i < len(c.parts)-1 || !slices.Contains(e.names, name) {
			c.parts[i] = part.substitute(name, value)
		}
	}
	return &c
}

// Evaluate returns the head form of a closed term, by copying.
func (e *Lambda) Evaluate() *Lambda {
	p := e.parts
	switch e.form {
	case "num", "lam", "pair":
		return e
	case "app":
		f := p[0].Evaluate()
		return f.parts[0].substitute(f.names[0], p[1]).Evaluate()
	case "dup":
		return p[1].substitute(e.names[0], p[0]).substitute(e.names[1], p[0]).Evaluate()
	case "switch":
		if n := p[0].Evaluate().n; n > 0 {
			return p[2].substitute(e.names[0], &Lambda{form: "num", n: n - 1}).Evaluate()
		}
		return p[1].Evaluate()
	case "split":
		pair := p[0].Evaluate().parts
		return p[1].substitute(e.names[0], pair[0]).substitute(e.names[1], pair[1]).Evaluate()
	default:
		a, b := p[0].Evaluate().n, p[1].Evaluate().n
		return &Lambda{form: "num", n: map[string]uint32{"+": a + b, "-": a - b, "*": a * b, "&": a & b}[e.form]}
	}
}

// RandomLambda returns a closed term that evaluates to a number.
func RandomLambda(r *rand.Rand, depth int) *Lambda { return (&lambdaMaker{Rand: r}).make("N", depth) }

// A lambdaMaker makes affine, simply typed terms. A type is "N", or a mark and two
// types: ">" for a function and "x" for a pair.
//
// Copying and duplicating agree on them as long as no dup meets a copy of itself.
// So every dup has its own label, and a function takes no function.
type lambdaMaker struct {
	*rand.Rand
	types []string // by variable
	free  []uint32 // the variables in scope that are still unused
}

func (m *lambdaMaker) someType() string {
	return []string{"N", "N", ">NN", ">N>NN", "xNN", "xN>NN"}[m.IntN(6)]
}

// binding finishes e with a last part, in which variables of some types are bound.
func (m *lambdaMaker) binding(e *Lambda, want string, depth int, types ...string) *Lambda {
	first := uint32(len(m.types))
	for _, t := range types {
		v := uint32(len(m.types))
		m.types, m.free, e.names = append(m.types, t), append(m.free, v), append(e.names, fmt.Sprint("v", v))
	}
	e.parts = append(e.parts, m.make(want, depth))
	m.free = slices.DeleteFunc(m.free, func(v uint32) bool { return v >= first })
	return e
}

func (m *lambdaMaker) make(want string, depth int) *Lambda {
	node := func(form string, types ...string) *Lambda {
		e := &Lambda{form: form}
		for _, t := range types {
			e.parts = append(e.parts, m.make(t, depth-1))
		}
		return e
	}
	if i := slices.IndexFunc(m.free, func(v uint32) bool { return m.types[v] == want }); i >= 0 && (depth <= 0 || m.IntN(2) == 0) {
		e := &Lambda{form: "var", n: m.free[i]}
		m.free = slices.Delete(m.free, i, i+1)
		return e
	}
	switch roll, t := m.IntN(7), m.someType(); {
	case depth > 0 && roll < 2:
		return m.binding(node("dup", t), want, depth-1, t, t)
	case depth > 0 && roll == 2:
		return node("app", ">N"+want, "N")
	case depth > 0 && roll == 3:
		return m.binding(node("switch", "N", want), want, depth-1, "N")
	case depth > 0 && roll == 4:
		return m.binding(node("split", "xN"+t), want, depth-1, "N", t)
	case want[0] == '>':
		return m.binding(node("lam"), want[2:], depth-1, "N")
	case want[0] == 'x':
		return node("pair", "N", want[2:])
	case depth > 0:
		return node(string("+-*&"[m.IntN(4)]), "N", "N")
	default:
		return &Lambda{form: "num", n: m.Uint32N(4)}
	}
}
