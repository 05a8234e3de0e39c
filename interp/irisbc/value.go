package irisbc

import (
	"math"
	"slices"
	"strconv"
	"strings"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
)

// A value is a value as a plain tree, as it is written. The machine itself works
// on cells.
type value struct {
	kind valueKind
	n    int     // a nat
	x    float64 // a float
	name string  // a function
	a, b *value
}

type valueKind uint8

const (
	unitValue valueKind = iota
	natValue
	functionValue
	pairValue
	leftValue
	rightValue
	foldValue
	negValue
	fracValue
	floatValue
	arrayValue // its elements are the list a
)

var prefixes = map[string]valueKind{"left": leftValue, "right": rightValue, "fold": foldValue, "-": negValue, "1/": fracValue}

func wrapped(kind valueKind, a *value) *value { return &value{kind: kind, a: a} }

func pair(a, b *value) *value { return &value{kind: pairValue, a: a, b: b} }

func truth(b bool) *value {
	if b {
		return wrapped(rightValue, &value{})
	}
	return wrapped(leftValue, &value{})
}

// parseValue reads a whole text as a value. Commas outside brackets make a tuple.
func parseValue(text string) (*value, error) {
	p := newParser(text)
	v := p.tuple()
	p.expectEnd()
	if p.fault != nil {
		return nil, p.fault
	}
	return v, nil
}

// values reads values that are separated by commas.
func (p *parser) values() []*value {
	list := []*value{p.value()}
	for p.accept(",") {
		list = append(list, p.value())
	}
	return list
}

// tuple reads "a, b, c" as (a, (b, c)).
func (p *parser) tuple() *value {
	list := p.values()
	v := list[len(list)-1]
	for i := len(list) - 2; i >= 0; i-- {
		v = pair(list[i], v)
	}
	return v
}

func (p *parser) value() *value {
	defer p.nest()()
	if p.peek().kind == numberToken {
		return &value{kind: natValue, n: p.number("a nat", code.MaxNat)}
	}
	t := p.next()
	switch text := strings.ToLower(t.text); {
	case t.kind == floatToken:
		return p.float(t, 1)
	case text == "-" && p.peek().kind == floatToken && p.peek().position == position{t.line, t.column + 1}:
		return p.float(p.next(), -1) // after a space, the minus would be that of a negative type
	case text == "{":
		return wrapped(arrayValue, p.list("}"))
	case text == "true" || text == "false":
		return truth(text == "true")
	case prefixes[text] != 0:
		return wrapped(prefixes[text], p.value())
	case text == "&" && p.peek().kind >= nameToken:
		name := p.next()
		if name.kind == numberToken {
			name.text = "f" + name.text // as functions of a binary are called
		}
		return &value{kind: functionValue, name: name.text}
	case text == "(" && !p.accept(")"):
		defer p.expect(")")
		return p.tuple()
	case text == "[":
		return p.list("]")
	case text != "(":
		p.failAt(t, "want a value, such as 3, true, (1, 2), left () or [1, 2], not %s", t)
	}
	return &value{}
}

func (p *parser) float(t token, sign float64) *value {
	x, err := strconv.ParseFloat(t.text, 64)
	if err != nil {
		p.failAt(t, "%s is too large for a float", t)
	}
	return &value{kind: floatValue, x: math.Copysign(x, sign)}
}

// floatString returns the shortest text of x that has a point.
func floatString(x float64) string {
	text := strconv.FormatFloat(x, 'g', -1, 64)
	if strings.Contains(text, ".") {
		return text
	}
	digits, _, _ := strings.Cut(text, "e")
	return digits + ".0" + text[len(digits):]
}

// list reads the elements before a closing bracket.
func (p *parser) list(closer string) *value {
	if p.accept(closer) {
		return listValue(nil)
	}
	defer p.expect(closer)
	return listValue(p.values())
}

func listValue(elements []*value) *value {
	v := wrapped(foldValue, truth(false))
	for _, element := range slices.Backward(elements) {
		v = wrapped(foldValue, wrapped(rightValue, pair(element, v)))
	}
	return v
}

func (v *value) String() string {
	var b strings.Builder
	v.write(&b)
	return b.String()
}

func (v *value) isTruth(kind valueKind) bool { return v.kind == kind && v.a.kind == unitValue }

// cell returns the pair of head and tail, if v is a cell of a list.
func (v *value) cell() *value {
	if v.kind == foldValue && v.a.kind == rightValue && v.a.a.kind == pairValue {
		return v.a.a
	}
	return nil
}

func (v *value) write(b *strings.Builder) {
	switch {
	case v.kind == unitValue:
		b.WriteString("()")
	case v.kind == natValue:
		b.WriteString(strconv.Itoa(v.n))
	case v.kind == floatValue:
		b.WriteString(floatString(v.x))
	case v.kind == negValue && v.a.kind == floatValue:
		b.WriteString("- " + floatString(v.a.x))
	case v.kind == arrayValue:
		list := v.a.String()
		b.WriteString("{" + list[1:len(list)-1] + "}")
	case v.kind == functionValue:
		b.WriteString("&" + v.name)
	case v.isTruth(leftValue) || v.isTruth(rightValue):
		b.WriteString(strconv.FormatBool(v.kind == rightValue))
	case v.kind == pairValue:
		b.WriteByte('(')
		v.a.write(b)
		b.WriteString(", ")
		v.b.write(b)
		b.WriteByte(')')
	case v.kind == foldValue:
		v.writeFold(b)
	default:
		b.WriteString([]string{leftValue: "left ", rightValue: "right ", negValue: "-", fracValue: "1/"}[v.kind])
		v.a.write(b)
	}
}

// writeFold writes a chain of list cells in brackets, if it ends as a list does.
func (v *value) writeFold(b *strings.Builder) {
	var heads []*value
	for ; v.cell() != nil; v = v.cell().b {
		heads = append(heads, v.cell().a)
	}
	if v.kind == foldValue && v.a.isTruth(leftValue) {
		b.WriteByte('[')
		for i, head := range heads {
			if i > 0 {
				b.WriteString(", ")
			}
			head.write(b)
		}
		b.WriteByte(']')
		return
	}
	for _, head := range heads {
		b.WriteString("fold right (")
		head.write(b)
		b.WriteString(", ")
	}
	if v.kind == foldValue {
		b.WriteString("fold ")
		v = v.a
	}
	v.write(b)
	b.WriteString(strings.Repeat(")", len(heads)))
}

// renamed returns a copy of v whose functions have other names.
func (v *value) renamed(rename func(string) string) *value {
	if v == nil {
		return nil
	}
	c := &value{kind: v.kind, n: v.n, x: v.x, a: v.a.renamed(rename), b: v.b.renamed(rename)}
	if v.kind == functionValue {
		c.name = rename(v.name)
	}
	return c
}

// eachFunction visits the function values in v.
func (v *value) eachFunction(visit func(*value)) {
	if v.kind == functionValue {
		visit(v)
	}
	for _, part := range []*value{v.a, v.b} {
		if part != nil {
			part.eachFunction(visit)
		}
	}
}
