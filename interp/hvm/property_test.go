package hvm

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/interp"
)

// An expr is a term of the ordinary lambda calculus, with numbers and pairs.
type expr struct {
	form  string // "var", "num", "lam", "app", "dup", "switch", "pair", "split", or an operator
	n     uint32
	names []string // bound in the last part
	parts []*expr
}

func (e *expr) String() string {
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
func (e *expr) substitute(name string, value *expr) *expr {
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

// evaluate returns the head form of a closed term, by copying.
func (e *expr) evaluate() *expr {
	p := e.parts
	switch e.form {
	case "num", "lam", "pair":
		return e
	case "app":
		f := p[0].evaluate()
		return f.parts[0].substitute(f.names[0], p[1]).evaluate()
	case "dup":
		return p[1].substitute(e.names[0], p[0]).substitute(e.names[1], p[0]).evaluate()
	case "switch":
		if n := p[0].evaluate().n; n > 0 {
			return p[2].substitute(e.names[0], &expr{form: "num", n: n - 1}).evaluate()
		}
		return p[1].evaluate()
	case "split":
		pair := p[0].evaluate().parts
		return p[1].substitute(e.names[0], pair[0]).substitute(e.names[1], pair[1]).evaluate()
	default:
		a, b := p[0].evaluate().n, p[1].evaluate().n
		return &expr{form: "num", n: map[string]uint32{"+": a + b, "-": a - b, "*": a * b, "&": a & b}[e.form]}
	}
}

// A maker makes affine, simply typed terms. A type is "N", or a mark and two
// types: ">" for a function and "x" for a pair.
//
// Copying and duplicating agree on them as long as no dup meets a copy of itself.
// So every dup has its own label, and a function takes no function.
type maker struct {
	*rand.Rand
	types []string // by variable
	free  []uint32 // the variables in scope that are still unused
}

func (m *maker) someType() string {
	return []string{"N", "N", ">NN", ">N>NN", "xNN", "xN>NN"}[m.IntN(6)]
}

// binding finishes e with a last part, in which variables of some types are bound.
func (m *maker) binding(e *expr, want string, depth int, types ...string) *expr {
	first := uint32(len(m.types))
	for _, t := range types {
		v := uint32(len(m.types))
		m.types, m.free, e.names = append(m.types, t), append(m.free, v), append(e.names, fmt.Sprint("v", v))
	}
	e.parts = append(e.parts, m.make(want, depth))
	m.free = slices.DeleteFunc(m.free, func(v uint32) bool { return v >= first })
	return e
}

func (m *maker) make(want string, depth int) *expr {
	node := func(form string, types ...string) *expr {
		e := &expr{form: form}
		for _, t := range types {
			e.parts = append(e.parts, m.make(t, depth-1))
		}
		return e
	}
	if i := slices.IndexFunc(m.free, func(v uint32) bool { return m.types[v] == want }); i >= 0 && (depth <= 0 || m.IntN(2) == 0) {
		e := &expr{form: "var", n: m.free[i]}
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
		return &expr{form: "num", n: m.Uint32N(4)}
	}
}

func TestReductionAgreesWithSubstitution(t *testing.T) {
	r, steps := rand.New(rand.NewPCG(1, 2)), 0
	for range 2000 {
		e := (&maker{Rand: r}).make("N", 6)
		got, result := setup{least: 1}.run(t, "data P { #P{a b} } "+e.String())
		if want := e.evaluate().String(); got != want+"\n" {
			t.Fatalf("%s: got %q (%s), want %s", e, got, result.Exception, want)
		}
		steps += result.Steps
	}
	if steps < 20*2000 {
		t.Errorf("the terms took only %d interactions", steps)
	}
}

// wildTerm returns a term that is affine, but need not make sense.
func wildTerm(r *rand.Rand, free *[]string, depth int) string {
	part := func(names ...string) string {
		*free = append(*free, names...)
		text := wildTerm(r, free, depth-1)
		*free = slices.DeleteFunc(*free, func(name string) bool { return slices.Contains(names, name) })
		return text
	}
	if n := len(*free); n > 0 && (depth <= 0 || r.IntN(4) == 0) {
		i := r.IntN(n)
		name := (*free)[i]
		*free = slices.Delete(*free, i, i+1)
		return name
	}
	if depth <= 0 {
		return []string{"0", "1", "3", "'a'", "#Nil{}", "*", "λi i"}[r.IntN(7)]
	}
	a, b := fmt.Sprint("a", depth), fmt.Sprint("b", depth)
	switch r.IntN(12) {
	case 0, 1, 2:
		return fmt.Sprintf("λ%s %s", a, part(a))
	case 3:
		return fmt.Sprintf("( %s %s)", part(), part())
	case 4:
		return fmt.Sprintf("&%d{%s %s}", r.IntN(2), part(), part())
	case 5, 6:
		return fmt.Sprintf("!&%d{%s %s} = %s %s", r.IntN(2), a, b, part(), part(a, b))
	case 7:
		return fmt.Sprintf("#Cons{%s %s}", part(), part())
	case 8:
		return fmt.Sprintf("(+ %s %s)", part(), part())
	case 9:
		return fmt.Sprintf("~%s {#Nil: %s %s: %s}", part(), part(), a, part(a))
	case 10:
		return fmt.Sprintf("@first(%s %s)", part(), part())
	default:
		return fmt.Sprintf("@pick(%s %s)", part(), part())
	}
}

const wildBook = listData + `
	@first(xs k) = ~xs !k {#Nil: k  #Cons{h t}: h}
	@pick(n !k) = ~n !k {0: k  1: λx x  p: #Cons{p k}}
	@main = λf λg `

func TestFastPathsChangeNothing(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 3000 {
		text := wildBook + wildTerm(r, &[]string{"f", "g"}, 5)
		for _, flags := range []string{"", "collapse"} {
			fast, a := setup{flags: flags, limit: 500, least: 1 << 12}.run(t, text)
			plain, b := setup{flags: flags, limit: 500, plain: true, least: 1}.run(t, text)
			if fast != plain || a.Outcome != b.Outcome {
				t.Fatalf("%s %s\nfast: %q, %+v\nplain: %q, %+v", flags, text, fast, a, plain, b)
			}
		}
	}
}

func TestWhatIsPrintedParsesBack(t *testing.T) {
	r, checked := rand.New(rand.NewPCG(5, 6)), 0
	for range 3000 {
		text := wildBook + wildTerm(r, &[]string{"f", "g"}, 4)
		printed, result := setup{limit: 500, least: 1 << 10}.run(t, text)
		if result.Kind != interp.Done {
			continue
		}
		// A variable whose lambda was dropped has no binder to be printed.
		if _, err := New().Parse([]byte(listData + printed)); err != nil && strings.Contains(err.Error(), "never bound") {
			continue
		}
		checked++
		want, _ := setup{flags: "collapse", least: 1 << 10}.run(t, text)
		if got, _ := (setup{flags: "collapse", least: 1 << 10}).run(t, listData+printed); got != want {
			t.Fatalf("%s\nprints as %s\nwhich gives %q, not %q", text, printed, got, want)
		}
	}
	if checked < 1000 {
		t.Errorf("only %d terms were checked", checked)
	}
}
