package program

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// How tightly the forms of an expression bind, as in Python.
const (
	conditional = iota + 1
	disjunction
	conjunction
	negation
	comparison
	bitOr
	bitXor
	bitAnd
	shift
	sum
	product
	sign
	power
	primary
)

// strength returns how tightly a binary operator binds, or 0 for any other word.
func strength(operator string) int {
	switch operator {
	case "or":
		return disjunction
	case "and":
		return conjunction
	case "==", "!=", "<", "<=", ">", ">=", "in":
		return comparison
	case "|":
		return bitOr
	case "^":
		return bitXor
	case "&":
		return bitAnd
	case "<<", ">>":
		return shift
	case "+", "-":
		return sum
	case "*", "/", "//", "%":
		return product
	case "**":
		return power
	default:
		return 0
	}
}

func (p *parser) expression() operand {
	defer p.nest()()
	value := p.binary(disjunction)
	if at := p.peek(); p.accept("if") {
		test := p.binary(disjunction)
		test.Ref = p.condition(test)
		p.expect("else")
		return p.apply(at, "_ if _ else _", value, test, p.expression())
	}
	return value
}

// binary reads an expression whose operators bind at least so tightly.
func (p *parser) binary(least int) operand {
	left := p.unary(least)
	for {
		at := p.peek()
		level := strength(at.text)
		if p.sees("not", "in") {
			level = comparison
		}
		switch {
		case level < least:
			return left
		case level == comparison:
			left = p.comparisons(left)
		case level == power:
			left = p.apply(p.next(), "_ ** _", left, p.nested(sign))
		case level <= conjunction:
			p.next()
			right := p.binary(level + 1)
			left.Ref, right.Ref = p.as(left, Bool, "an operand of "+at.text), p.as(right, Bool, "an operand of "+at.text)
			left = p.apply(at, "_ "+at.text+" _", left, right)
		default:
			left = p.apply(p.next(), "_ "+at.text+" _", left, p.binary(level+1))
		}
	}
}

// nested is binary, for an operand that may repeat its operator without end.
func (p *parser) nested(least int) operand {
	defer p.nest()()
	return p.binary(least)
}

// comparisons reads a chain such as a < b <= c, which is a < b and b <= c.
func (p *parser) comparisons(left operand) (all operand) {
	for strength(p.peek().text) == comparison || p.sees("not", "in") {
		negated := p.accept("not")
		at := p.next()
		right := p.binary(comparison + 1)
		test := p.apply(at, "_ "+at.text+" _", left, right)
		if negated {
			test = p.apply(at, "not _", test)
		}
		if all.Ref != None {
			test = p.apply(at, "_ and _", all, test)
		}
		all, left = test, right
	}
	return all
}

func (p *parser) unary(least int) operand {
	at := p.peek()
	switch {
	case least <= negation && p.accept("not"):
		return p.apply(at, "not _", operand{p.condition(p.nested(negation)), at})
	case !p.accept("-"):
		return p.postfix(p.atom())
	case p.peek().kind == tokenNumber && p.tokens[p.at+1].text != "**":
		at.text += p.next().text
		return p.number(at)
	default:
		return p.apply(at, "-_", p.nested(sign))
	}
}

func (p *parser) atom() operand {
	p.accept("math", ".")
	switch t := p.peek(); {
	case t.kind == tokenNumber:
		return p.number(p.next())
	case t.kind == tokenString:
		return operand{p.Text(unquote(p.next())), t}
	case p.accept("True"):
		return operand{p.Literal(Bool, 1), t}
	case p.accept("False"):
		return operand{p.Literal(Bool, 0), t}
	case p.accept("("):
		inside := p.expression()
		p.expect(")")
		return inside
	case p.accept("["):
		return p.list(t, p.arguments("]"))
	case p.sees("list", "["):
		empty := p.Zero(p.typeName())
		p.expect("(")
		p.expect(")")
		return operand{empty, t}
	case t.kind != tokenName || slices.Contains(keywords, t.text):
		fail(t, "expected a value, but found %v", t)
	case p.accept(t.text, "("):
		return p.call(t, p.arguments(")"))
	}
	return p.variable(p.next())
}

func (p *parser) arguments(closing string) (args []operand) {
	p.commaList(closing, func() { args = append(args, p.expression()) })
	return args
}

// holes returns the written form of so many arguments.
func holes(n int) string { return "(" + strings.Join(slices.Repeat([]string{"_"}, n), ", ") + ")" }

// postfix reads the subscripts and methods that follow a value.
func (p *parser) postfix(value operand) operand {
	for {
		switch at := p.peek(); {
		case p.accept("[", ":", ":", "-", "1", "]"):
			value = p.apply(at, "_[::-1]", value)
		case p.accept("["):
			value = p.subscript(at, value)
		case p.accept("."):
			method := p.name()
			p.expect("(")
			args := p.arguments(")")
			value = p.apply(method, "_."+method.text+holes(len(args)), slices.Insert(args, 0, value)...)
		default:
			return value
		}
	}
}

func (p *parser) subscript(at token, sequence operand) operand {
	if !p.typeOf(sequence).IsSequence() {
		fail(at, "only a list or a str has elements, but this is %v", p.typeOf(sequence))
	}
	written, args := "_[", []operand{sequence}
	bound := func() {
		index := p.Subscript(sequence.Ref, p.as(p.expression(), Int, "an index"))
		written, args = written+"_", append(args, operand{index, at})
	}
	if !p.sees(":") {
		bound()
	}
	if p.accept(":") {
		written += ":"
		if !p.sees("]") {
			bound()
		}
	}
	p.expect("]")
	if len(args) == 1 { // a copy
		return sequence
	}
	return p.apply(at, written+"]", args...)
}

func (p *parser) number(t token) operand {
	digits := strings.TrimPrefix(t.text, "-")
	if strings.ContainsAny(digits, ".eE") && !strings.ContainsAny(digits, "xX") {
		f, err := strconv.ParseFloat(strings.ReplaceAll(t.text, "_", ""), 64)
		if err != nil {
			fail(t, "%s is not a number that a float holds", t.text)
		}
		return operand{p.Float(f), t}
	}
	i, err := strconv.ParseInt(t.text, 0, 64)
	if octal := len(digits) > 1 && digits[0] == '0' && !strings.ContainsAny(digits, "xXoObB"); err != nil || octal {
		fail(t, "%s is not an integer from %d to %d without leading zeros", t.text, math.MinInt64, math.MaxInt64)
	}
	return operand{p.Int(i), t}
}

// unquote returns the text of a string literal.
func unquote(t token) string {
	quotes := 1
	if len(t.text) >= 6 && t.text[1] == t.text[0] {
		quotes = 3
	}
	var text strings.Builder
	for rest := t.text[quotes : len(t.text)-quotes]; rest != ""; {
		var quote byte
		if len(rest) > 1 && rest[0] == '\\' && (rest[1] == '"' || rest[1] == '\'') {
			quote = rest[1]
		}
		c, _, tail, err := strconv.UnquoteChar(rest, quote)
		if err != nil || !utf8.ValidRune(c) {
			fail(t, "this string has an escape that is not known")
		}
		text.WriteRune(c)
		rest = tail
	}
	return text.String()
}
