package irisbc

import code "github.com/iris-gp/irisgp/internal/code/bytecode"

// A scope holds a function's named type variables, and the recursive types whose
// bodies are being read.
type scope map[string]*code.Type

// typeOf reads a type. "<->" binds least, then "+", then "*"; all to the right.
func (p *parser) typeOf(names scope) *code.Type { return p.typeAt(0, names) }

var typeOperators = []struct {
	symbol string
	build  func(a, b *code.Type) *code.Type
}{{"<->", code.Iso}, {"+", code.Sum}, {"*", code.Product}}

func (p *parser) typeAt(level int, names scope) *code.Type {
	if p.fault != nil {
		return code.Fresh()
	}
	if level == len(typeOperators) {
		return p.typeTerm(names)
	}
	a := p.typeAt(level+1, names)
	if p.accept(typeOperators[level].symbol) {
		defer p.nest()()
		return typeOperators[level].build(a, p.typeAt(level, names))
	}
	return a
}

func (p *parser) typeTerm(names scope) *code.Type {
	defer p.nest()()
	operand := func() *code.Type { return p.typeAt(len(typeOperators), names) }
	switch t := p.peek(); {
	case p.accept("-"):
		return code.Wrap(code.NegType, operand())
	case p.accept("1/"):
		return code.Wrap(code.FracType, operand())
	case t.kind == nameToken && p.peekAt(1).text == ".":
		p.at += 2
		outer, node := names[t.text], code.Leaf(code.FoldType)
		names[t.text] = node
		node.A = operand()
		names[t.text] = outer
		return node
	case t.text == "list" && (p.peekAt(1).kind >= nameToken || p.peekAt(1).text == "(" || p.peekAt(1).text == "?"):
		p.at++
		return code.ListOf(operand())
	default:
		return p.typeAtom(names)
	}
}

// typeAtom reads a type as it may stand after a mnemonic's colon.
func (p *parser) typeAtom(names scope) *code.Type {
	t := p.typeElement(names)
	for p.accept("[") {
		defer p.nest()()
		p.expect("]")
		t = code.Wrap(code.ArrayType, t)
	}
	return t
}

func (p *parser) typeElement(names scope) *code.Type {
	t := p.next()
	switch {
	case t.text == "(":
		inner := p.typeOf(names)
		p.expect(")")
		return inner
	case t.text == "?" && p.peek().kind >= nameToken:
		name := "?" + p.next().text
		if names[name] == nil {
			names[name] = code.Fresh()
		}
		return names[name]
	case names[t.text] != nil:
		return names[t.text]
	}
	if named := namedType(t.text); named != nil {
		return named
	}
	p.failAt(t, "want a type (0, 1, nat, bool, int, float, list, ?a, or one built of them), not %s", t)
	return code.Fresh()
}

func namedType(name string) *code.Type {
	switch name {
	case "0":
		return code.Leaf(code.ZeroType)
	case "1":
		return code.Leaf(code.UnitType)
	case "nat":
		return code.Leaf(code.NatType)
	case "float":
		return code.Leaf(code.FloatType)
	case "bool":
		return code.Bool()
	case "int":
		return code.Sum(code.Leaf(code.NatType), code.Leaf(code.NatType))
	case "list":
		return code.ListOf(code.Fresh())
	default:
		return nil
	}
}
