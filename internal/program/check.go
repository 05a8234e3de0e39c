package program

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// This file is the parser's type checker.

// An operand is an expression, and the token to blame for it.
type operand struct {
	Ref
	at token
}

// maxExpression is the most nodes in an expression. Shared nodes count each time, so
// no stage has to walk more.
const maxExpression = 10_000

func (p *parser) typeOf(o operand) Type { return p.At(o.Ref).Type }

// checked returns the operand for the newest node, unless that is too large.
func (p *parser) checked(r Ref, at token) operand {
	if p.size(r) > maxExpression {
		fail(at, "an expression may have %d parts", maxExpression)
	}
	return operand{r, at}
}

func (p *parser) size(r Ref) int {
	if r == None {
		return 0
	}
	p.sizes = append(p.sizes, make([]int, len(p.Nodes)-len(p.sizes))...)
	if n := p.At(r); p.sizes[r] == 0 {
		p.sizes[r] = 1 + p.size(n.Args[0]) + p.size(n.Args[1]) + p.size(n.Args[2]) + p.size(n.Next)
	}
	return p.sizes[r]
}

func (p *parser) variable(name token) operand {
	v, known := p.scope[name.text]
	switch {
	case !known && name.text == "pi":
		return operand{p.Float(math.Pi), name}
	case !known && name.text == "e" && p.tokens[p.at-2].text == ".":
		return operand{p.Float(math.E), name}
	case !known && slices.ContainsFunc(p.f.Variables, func(v Variable) bool { return v.Name == name.text }):
		fail(name, "%s belongs to a loop that has ended; give it a value before the loop to keep it", name.text)
	case !known:
		fail(name, "there is no variable %s", name.text)
	case !p.assigned[v]:
		fail(name, "%s may have no value here; give it one before the branch or the loop", name.text)
	}
	return operand{p.Read(v, p.f.Variables[v].Type), name}
}

// convert returns an expression as a type, or None. An int becomes a float, and a
// list literal takes any type that its elements can.
func (p *parser) convert(r Ref, want Type) Ref {
	switch n := *p.At(r); {
	case n.Type == want:
		return r
	case n.Type == Int && want == Float && n.Kind == Literal:
		return p.Float(float64(n.Value))
	case n.Type == Int && want == Float:
		return p.Apply(ToFloat, Int, r)
	case n.Kind != List || !want.IsList():
		return None
	default:
		var items Block
		for _, item := range p.Items(n.Args[0]) {
			item = p.convert(item, want.Element())
			if item == None {
				return None
			}
			p.Add(&items, Item, NoVar, item)
		}
		return p.List(want, items.First)
	}
}

// as returns an operand as the type that a place needs.
func (p *parser) as(o operand, want Type, place string) Ref {
	r := p.convert(o.Ref, want)
	if r == None {
		fail(o.at, "%s is %v, but this value is %v", place, want, p.typeOf(o))
	}
	return r
}

// condition returns whether an operand is true: not zero, and not empty.
func (p *parser) condition(o operand) Ref {
	switch t := p.typeOf(o); {
	case t == Bool:
		return o.Ref
	case t.IsSequence():
		return p.Apply(Ne, Int, p.Apply(Len, t, o.Ref), p.Int(0))
	default:
		return p.Apply(Ne, t, o.Ref, p.Zero(t))
	}
}

func (p *parser) list(at token, elements []operand) operand {
	element := Int
	if len(elements) > 0 {
		element = p.typeOf(elements[0])
	}
	if element == Int && slices.ContainsFunc(elements, func(o operand) bool { return p.typeOf(o) == Float }) {
		element = Float
	}
	if element.IsList() {
		fail(at, "a list holds int, float, bool or str, but this one would hold %v", element)
	}
	var items Block
	for _, o := range elements {
		p.Add(&items, Item, NoVar, p.as(o, element, "an element of this list"))
	}
	return p.checked(p.List(ListOf(element), items.First), at)
}

// call returns a call of a function of the program, or else of a primitive.
func (p *parser) call(name token, args []operand) operand {
	function := p.FunctionNamed(name.text)
	if function < 0 {
		return p.builtin(name, args)
	}
	f := &p.Functions[function]
	if len(args) != f.Params {
		fail(name, "%s takes %d arguments, but gets %d", f.Name, f.Params, len(args))
	}
	if len(f.Results) > 1 {
		fail(name, "%s gives several values, so it cannot be called; only the entry may do that", f.Name)
	}
	var items Block
	for i, arg := range args {
		p.Add(&items, Item, NoVar, p.as(arg, f.Variables[i].Type, fmt.Sprintf("the parameter %s of %s", f.Variables[i].Name, f.Name)))
	}
	return p.checked(p.Call(function, items.First), name)
}

// builtin returns a primitive that is written as a call, or one of Python's other words for it.
func (p *parser) builtin(name token, args []operand) operand {
	switch word := name.text; {
	case len(args) == 1 && (word == p.typeOf(args[0]).String() || word == "list" && p.typeOf(args[0]).IsList()):
		return args[0]
	case len(args) == 1 && word == "bool":
		return operand{p.condition(args[0]), name}
	case len(args) == 1 && word == "reversed":
		return p.apply(name, "_[::-1]", args...)
	case len(args) == 2 && word == "pow":
		return p.apply(name, "_ ** _", args...)
	case len(args) > 2 && (word == "min" || word == "max"):
		last := len(args) - 1
		return p.apply(name, word+holes(2), p.builtin(name, args[:last]), args[last])
	case word == "range" || word == "enumerate":
		fail(name, "%s stands only in the head of a for loop", word)
	}
	return p.apply(name, name.text+holes(len(args)), args...)
}

// apply returns the primitive that is written so and takes these operands: as they
// are if there is one, and otherwise converted.
func (p *parser) apply(at token, written string, args ...operand) operand {
	var takes []string
	for _, exact := range []bool{true, false} {
		for op, row := range Primitives() {
			if row.Written != written {
				continue
			}
			for _, generic := range row.For {
				params := op.Signature(generic).Params
				if fitted := p.fit(args, params, exact); fitted != nil {
					return p.checked(p.Apply(op, generic, fitted...), at)
				}
				if exact {
					takes = append(takes, typeList(params))
				}
			}
		}
	}
	if takes == nil {
		fail(at, "there is no function or method %s with that many arguments", at.text)
	}
	var got []Type
	for _, arg := range args {
		got = append(got, p.typeOf(arg))
	}
	fail(at, "%v cannot take %s; it takes %s", at, typeList(got), strings.Join(takes, ", or "))
	return operand{}
}

// fit returns operands as the types of some parameters, or nil.
func (p *parser) fit(args []operand, params []Type, exact bool) (fitted []Ref) {
	for i, arg := range args {
		r := arg.Ref
		if !exact {
			r = p.convert(r, params[i])
		}
		if r == None || p.At(r).Type != params[i] {
			return nil
		}
		fitted = append(fitted, r)
	}
	return fitted
}

func typeList(types []Type) string {
	names := make([]string, len(types))
	for i, t := range types {
		names[i] = t.String()
	}
	return strings.Join(names, " and ")
}
