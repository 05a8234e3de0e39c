package program

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// block reads a colon and the statements that it introduces. Those that can never be
// reached are checked, and left out.
func (p *parser) block() (b Block) {
	defer p.nest()()
	p.expect(":")
	if p.peek().kind != tokenNewline {
		p.line(&b)
		return b
	}
	p.next()
	if p.peek().kind != tokenIndent {
		fail(p.peek(), "expected an indented block, but found %v", p.peek())
	}
	for p.next(); p.peek().kind != tokenDedent; {
		switch into := p.reachable(&b); {
		case p.accept("if"):
			p.ifStatement(into)
		case p.accept("while"):
			test := p.condition(p.expression())
			body := p.loopBody(Block{})
			p.Add(into, While, NoVar, test).Body = body
		case p.accept("for"):
			p.forStatement(into)
		default:
			p.line(into)
		}
	}
	p.next()
	return b
}

// reachable returns b, or a block to throw away if no path reaches the end of b.
func (p *parser) reachable(b *Block) *Block {
	if p.Leaves(b.Last) {
		return new(Block)
	}
	return b
}

// line reads simple statements up to the end of the line.
func (p *parser) line(b *Block) {
	for p.simple(b); p.accept(";") && p.peek().kind != tokenNewline; {
		p.simple(p.reachable(b))
	}
	if t := p.next(); t.kind != tokenNewline {
		fail(t, "expected the end of the line, but found %v", t)
	}
}

func (p *parser) simple(b *Block) {
	switch t := p.peek(); {
	case p.accept("pass"):
	case t.kind == tokenString: // a docstring
		p.next()
	case p.accept("return"):
		p.returnStatement(b, t)
	case p.loops == 0 && (p.sees("break") || p.sees("continue")):
		fail(t, "%s is outside any loop", t.text)
	case p.accept("break"):
		p.Add(b, Break, NoVar, None)
	case p.accept("continue"):
		p.Add(b, Continue, NoVar, None)
	case t.kind != tokenName || slices.Contains(keywords, t.text):
		fail(t, "expected an assignment, if, for, while, break, continue or return, but found %v", t)
	case p.sees(t.text, "."):
		p.growth(b)
	default:
		p.assignment(b)
	}
}

func (p *parser) returnStatement(b *Block, at token) {
	values := p.tuple()
	if len(values) != len(p.f.Results) {
		fail(at, "%s gives %d values, but this returns %d", p.f.Name, len(p.f.Results), len(values))
	}
	var items Block
	for i, value := range values {
		p.Add(&items, Item, NoVar, p.as(value, p.f.Results[i], "the result of "+p.f.Name))
	}
	p.Add(b, Return, NoVar, items.First)
}

// tuple reads expressions between commas, perhaps in brackets.
func (p *parser) tuple() (values []operand) {
	start := p.at
	if p.accept("(") {
		p.expression()
		bracketed := p.sees(",")
		p.at = start
		if bracketed {
			p.next()
			p.commaList(")", func() { values = append(values, p.expression()) })
			return values
		}
	}
	for more := true; more; more = p.accept(",") {
		values = append(values, p.expression())
	}
	return values
}

func (p *parser) ifStatement(b *Block) {
	defer p.nest()()
	test := p.condition(p.expression())
	before := maps.Clone(p.assigned)
	body, inBody := p.block(), p.assigned
	p.assigned = before
	var other Block
	if p.accept("elif") {
		p.ifStatement(&other)
	} else if p.accept("else") {
		other = p.block()
	}
	if p.Leaves(other.First) {
		p.assigned = inBody
	} else if !p.Leaves(body.First) {
		maps.DeleteFunc(p.assigned, func(v Var, _ bool) bool { return !inBody[v] })
	}
	s := p.Add(b, If, NoVar, test)
	s.Body, s.Else = body.First, other.First
}

// A target is a variable, or an element of one, that is assigned to.
type target struct {
	name     token
	index    Ref
	declared Type
	typed    bool // an annotation gives the declared type
}

func (p *parser) target() target {
	t := target{name: p.name()}
	if p.accept("[") {
		list := p.variable(t.name)
		if !p.typeOf(list).IsList() {
			fail(t.name, "%s is %v, and only the elements of a list can be assigned", t.name.text, p.typeOf(list))
		}
		t.index = p.Subscript(list.Ref, p.as(p.expression(), Int, "an index"))
		p.expect("]")
	} else if p.accept(":") {
		t.declared, t.typed = p.typeName(), true
	}
	return t
}

func (p *parser) assignment(b *Block) {
	targets := []target{p.target()}
	for p.accept(",") {
		targets = append(targets, p.target())
	}
	sign := p.next()
	if operator := strings.TrimSuffix(sign.text, "="); len(targets) == 1 && operator != sign.text && strength(operator) > comparison {
		old := p.variable(targets[0].name)
		if targets[0].index != None {
			old.Ref = p.Apply(Index, p.typeOf(old), old.Ref, targets[0].index)
		}
		p.assign(b, targets[0], p.apply(sign, "_ "+operator+" _", old, p.expression()))
		return
	}
	if sign.text != "=" {
		fail(sign, "expected \"=\", but found %v; a statement must assign, since functions have no effects", sign)
	}
	values := p.tuple()
	if len(values) != len(targets) {
		fail(sign, "there are %d places on the left, and %d values on the right", len(targets), len(values))
	}
	for i, value := range values { // a value that reads an earlier target is worked out first
		stale := func(t target) bool {
			v, known := p.scope[t.name.text]
			return known && p.Reads(value.Ref, v)
		}
		if slices.ContainsFunc(targets[:i], stale) {
			temporary := p.f.Declare(p.freshName("t"), p.typeOf(value))
			p.Add(b, Assign, temporary, value.Ref)
			values[i].Ref = p.Read(temporary, p.typeOf(value))
		}
	}
	for i, t := range targets {
		p.assign(b, t, values[i])
	}
}

func (p *parser) assign(b *Block, t target, value operand) {
	v, known := p.scope[t.name.text]
	if !known {
		if !t.typed {
			t.declared = p.typeOf(value)
		}
		v = p.f.Declare(t.name.text, t.declared)
		p.scope[t.name.text] = v
	}
	typ := p.changing(t.name, v)
	if t.typed && t.declared != typ {
		fail(t.name, "%s is %v already, and cannot become %v", t.name.text, typ, t.declared)
	}
	if t.index != None {
		element := p.as(value, typ.Element(), "an element of "+t.name.text)
		p.Add(b, Store, v, t.index).Args[1] = element
		return
	}
	p.Add(b, Assign, v, p.as(value, typ, t.name.text))
	p.assigned[v] = true
}

// changing checks that a variable may be changed here, and returns its type.
func (p *parser) changing(name token, v Var) Type {
	if slices.Contains(p.walked, v) {
		fail(name, "%s cannot change inside a loop that walks it; loop over range(len(%[1]s)) instead", name.text)
	}
	return p.f.Variables[v].Type
}

// growth reads a call of a method that makes a list longer.
func (p *parser) growth(b *Block) {
	name := p.name()
	list := p.variable(name)
	v := p.At(list.Ref).Var
	typ := p.changing(name, v)
	p.expect(".")
	switch method := p.peek(); {
	case !typ.IsList():
		fail(method, "%s is %v, and only a list has methods that change it", name.text, typ)
	case p.accept("append", "("):
		p.Add(b, Append, v, p.as(p.expression(), typ.Element(), "an element of "+name.text))
	case p.accept("insert", "(", "0", ","):
		p.Add(b, Prepend, v, p.as(p.expression(), typ.Element(), "an element of "+name.text))
	case p.accept("extend", "("):
		p.Add(b, Assign, v, p.apply(method, "_ + _", list, p.expression()).Ref)
	default:
		fail(method, "a list is changed by append(x), insert(0, x), extend(xs) or an assignment, such as xs = xs[:-1]")
	}
	p.expect(")")
}

// freshName returns a name that neither the text nor a variable has.
func (p *parser) freshName(stem string) string {
	for i, name := 2, stem; ; i, name = i+1, fmt.Sprint(stem, i) {
		if !slices.ContainsFunc(p.tokens, func(t token) bool { return t.text == name }) &&
			!slices.ContainsFunc(p.f.Variables, func(v Variable) bool { return v.Name == name }) {
			return name
		}
	}
}
