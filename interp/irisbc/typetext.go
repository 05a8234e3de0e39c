package irisbc

import (
	"fmt"
	"strings"
)

// A scope holds a function's named type variables, and the recursive types whose
// bodies are being read.
type scope map[string]*typ

// typeOf reads a type. "<->" binds least, then "+", then "*"; all to the right.
func (p *parser) typeOf(names scope) *typ { return p.typeAt(0, names) }

var typeOperators = []struct {
	symbol string
	build  func(a, b *typ) *typ
}{{"<->", iso}, {"+", sum}, {"*", product}}

func (p *parser) typeAt(level int, names scope) *typ {
	if p.fault != nil {
		return fresh()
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

func (p *parser) typeTerm(names scope) *typ {
	defer p.nest()()
	operand := func() *typ { return p.typeAt(len(typeOperators), names) }
	switch t := p.peek(); {
	case p.accept("-"):
		return wrap(negType, operand())
	case p.accept("1/"):
		return wrap(fracType, operand())
	case t.kind == nameToken && p.peekAt(1).text == ".":
		p.at += 2
		outer, node := names[t.text], leaf(foldType)
		names[t.text] = node
		node.a = operand()
		names[t.text] = outer
		return node
	case t.text == "list" && (p.peekAt(1).kind >= nameToken || p.peekAt(1).text == "(" || p.peekAt(1).text == "?"):
		p.at++
		return listOf(operand())
	default:
		return p.typeAtom(names)
	}
}

// typeAtom reads a type as it may stand after a mnemonic's colon.
func (p *parser) typeAtom(names scope) *typ {
	t := p.next()
	switch {
	case t.text == "(":
		inner := p.typeOf(names)
		p.expect(")")
		return inner
	case t.text == "?" && p.peek().kind >= nameToken:
		name := "?" + p.next().text
		if names[name] == nil {
			names[name] = fresh()
		}
		return names[name]
	case names[t.text] != nil:
		return names[t.text]
	}
	if named := namedType(t.text); named != nil {
		return named
	}
	p.failAt(t, "want a type (0, 1, nat, bool, int, list, ?a, or one built of them), not %s", t)
	return fresh()
}

func namedType(name string) *typ {
	switch name {
	case "0":
		return leaf(zeroType)
	case "1":
		return leaf(unitType)
	case "nat":
		return leaf(natType)
	case "bool":
		return boolean()
	case "int":
		return sum(leaf(natType), leaf(natType))
	case "list":
		return listOf(fresh())
	default:
		return nil
	}
}

// A typePrinter names variables in the order in which it meets them.
type typePrinter struct {
	names map[*typ]string
	folds map[*typ]int // the recursive types being printed, by their depth
	room  int          // nodes that may still be printed; the rest are "..."
}

func newTypePrinter(room int) *typePrinter {
	return &typePrinter{names: map[*typ]string{}, folds: map[*typ]int{}, room: room}
}

// String shows t in a message.
func (t *typ) String() string { return newTypePrinter(100).text(t) }

func (tp *typePrinter) text(t *typ) string {
	var b strings.Builder
	tp.write(&b, t)
	return b.String()
}

// signature is like text, without the brackets round the whole.
func (tp *typePrinter) signature(t *typ) string {
	return tp.text(t.find().a) + " <-> " + tp.text(t.find().b)
}

func (tp *typePrinter) write(b *strings.Builder, t *typ) {
	tp.room--
	if tp.room < 0 {
		b.WriteString("...")
		return
	}
	t = t.find()
	switch {
	case t.isBool():
		b.WriteString("bool")
	case t.kind == varType:
		b.WriteString(tp.variable(t))
	case t.a == nil:
		b.WriteString([]string{smallType: "1", zeroType: "0", unitType: "1", natType: "nat"}[t.kind])
	case t.b != nil:
		b.WriteByte('(')
		tp.write(b, t.a)
		b.WriteString([]string{sumType: " + ", productType: " * ", isoType: " <-> "}[t.kind])
		tp.write(b, t.b)
		b.WriteByte(')')
	case t.kind != foldType:
		b.WriteString([]string{negType: "-", fracType: "1/"}[t.kind])
		tp.write(b, t.a)
	case tp.folds[t] > 0:
		fmt.Fprintf(b, "x%d", tp.folds[t])
	default:
		depth := len(tp.folds) + 1
		tp.folds[t] = depth
		fmt.Fprintf(b, "x%d.", depth)
		tp.write(b, t.a)
		delete(tp.folds, t)
	}
}

func (tp *typePrinter) variable(t *typ) string {
	if n := len(tp.names); tp.names[t] == "" {
		tp.names[t] = fmt.Sprintf("?%c", 'a'+n)
		if n >= 26 {
			tp.names[t] = fmt.Sprintf("?t%d", n)
		}
	}
	return tp.names[t]
}
