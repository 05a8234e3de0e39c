package hvm

import (
	"math"
	"slices"
	"strings"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
)

// firstMadeLabel is the first label for a sup or dup that names none.
const firstMadeLabel = 1 << 15

func (p *parser) term() code.NodeID {
	if p.depth > maxNesting { // should [scanner.checkDepth] have lost its way
		p.failAt(p.here(), "terms are nested more than %d deep", maxNesting)
		return p.Add(code.ERA, 0, 0)
	}
	p.depth++
	defer func() { p.depth-- }()
	if p.depth%levelsPerStack != 0 {
		return p.form()
	}
	var n code.NodeID
	onNewStack(func() { n = p.form() })
	return n
}

func (p *parser) form() code.NodeID {
	switch at := p.here(); {
	case p.adjoins("λ"):
		return p.lambda()
	case p.adjoins("("):
		return p.application(at)
	case p.adjoins("@"), p.adjoins("#"):
		return p.named(at)
	case p.adjoins("!"):
		return p.let(at)
	case p.adjoins("~"):
		return p.match(at)
	case p.adjoins("["):
		return p.list(at, p.terms("]", at))
	case p.adjoins("↑"), p.adjoins("↓"): // these only hint at the order of a collapse
		return p.term()
	default:
		return p.atom(at)
	}
}

func (p *parser) lambda() code.NodeID {
	name := p.binderName()
	p.accept(".")
	b, body := p.within(name)
	return p.Lambdas(b, 1, body)
}

func (p *parser) atom(at position) code.NodeID {
	switch {
	case p.adjoins("*"):
		return p.Add(code.ERA, 0, 0)
	case p.adjoins("'"):
		return p.Add(code.CHR, 0, p.character(at))
	case p.adjoins(`"`), p.adjoins("`"):
		var characters []code.NodeID
		for _, r := range p.quoted(at.text[at.offset:p.offset], at) {
			characters = append(characters, p.Add(code.CHR, 0, uint32(r)))
		}
		return p.list(at, characters)
	}
	name := p.name("a term")
	if n, _, numeric := readNumber(name); numeric {
		return p.Add(code.W32, 0, n)
	}
	if p.opensSuperposition(name) {
		return p.superposition(name, at)
	}
	return p.variable(name, at)
}

// opensSuperposition reads the brace after a word, if that is the mark of a sup.
func (s *scanner) opensSuperposition(word string) bool {
	return code.IsReusable(word) && s.adjoins("{") || word == "&" && s.accept("{")
}

// terms reads terms up to a closing bracket.
func (p *parser) terms(closing string, open position) (list []code.NodeID) {
	for p.until(closing, open) {
		list = append(list, p.term())
		p.accept(",")
	}
	return list
}

// operator reads the longest operator that comes next, and returns its index, or -1.
func (s *scanner) operator() int {
	op := -1
	for i, name := range code.OperatorNames {
		if strings.HasPrefix(s.rest(), name) && (op < 0 || len(name) > len(code.OperatorNames[op])) {
			op = i
		}
	}
	if op >= 0 {
		s.offset += len(code.OperatorNames[op])
	}
	return op
}

// application reads an application or an operation from after its bracket.
func (p *parser) application(open position) code.NodeID {
	op := p.operator()
	if op < 0 && (p.adjoins("=") || p.adjoins("!")) {
		p.failAt(open, "unknown operator; to apply a let or a dup, put a space after the bracket")
	}
	parts := p.terms(")", open)
	switch {
	case op >= 0 && len(parts) == 2:
		return p.Add(code.OPX, uint16(op), 0, parts...)
	case op >= 0:
		p.failAt(open, "the operator %s takes 2 operands, but here it has %d", code.OperatorNames[op], len(parts))
	case len(parts) == 0:
		p.failAt(open, "there is no term between these brackets")
	default:
		f := parts[0]
		for _, argument := range parts[1:] {
			f = p.Add(code.APP, 0, 0, f, argument)
		}
		return f
	}
	return p.Add(code.ERA, 0, 0)
}

// named reads a call or a constructor from after its mark.
func (p *parser) named(at position) code.NodeID {
	var parts []code.NodeID
	if at.text[at.offset] == '@' {
		name := p.name("the name of a function")
		if open := p.position; p.adjoins("(") {
			parts = p.terms(")", open)
		}
		return p.refer(code.REF, name, at, parts...)
	}
	name := p.name("the name of a constructor")
	if open := p.here(); p.adjoins("{") {
		parts = p.terms("}", open)
	}
	return p.refer(code.CTR, name, at, parts...)
}

func (p *parser) refer(kind code.Tag, name string, at position, parts ...code.NodeID) code.NodeID {
	n := p.Add(kind, 0, 0, parts...)
	p.references = append(p.references, reference{n, name, at})
	return n
}

func (p *parser) list(at position, elements []code.NodeID) code.NodeID {
	list := p.refer(code.CTR, "Nil", at)
	for _, element := range slices.Backward(elements) {
		list = p.refer(code.CTR, "Cons", at, element, list)
	}
	return list
}

// superposition reads a sup from after its brace. Its mark is "&" and the label.
func (p *parser) superposition(mark string, at position) code.NodeID {
	sides := p.terms("}", at)
	if len(sides) != 2 {
		p.failAt(at, "a superposition has 2 terms, but here it has %d", len(sides))
	}
	label, fixed := p.label(mark, at)
	if fixed {
		return p.Add(code.SUP, label, 0, sides...)
	}
	return p.Add(code.REF, code.FunctionSup, 0, slices.Insert(sides, 0, p.markedVariable(mark, at))...)
}

// label returns the label of a form that has just ended, or false if its mark
// is a variable.
func (p *parser) label(mark string, at position) (uint16, bool) {
	if mark == "&" {
		return p.makeLabels(1, at), true
	}
	n, wrapped, numeric := readNumber(mark[1:])
	if wrapped || n > math.MaxUint16 {
		p.failAt(at, "the label %s is above %d", mark[1:], math.MaxUint16)
	}
	return uint16(n), numeric
}

// let reads a let or a dup from after its first "!".
func (p *parser) let(at position) code.NodeID {
	var strict uint16
	name := "_"
	switch {
	case p.adjoins("^"):
		p.failAt(at, "there is no parallel let; write ! or !!")
	case p.accept("!"):
		strict = 1
		start := p.here()
		named := p.word() != "" && p.accept("=")
		p.position = start
		if named {
			name = p.binderName()
			p.expect("=")
		}
	default:
		name = p.binderName()
		if code.IsReusable(name) && !strings.HasPrefix(p.text[p.here().offset:], "=") {
			return p.duplication(name, at)
		}
		p.expect("=")
	}
	value := p.term()
	p.accept(";")
	b, body := p.within(name)
	if strict == 0 && code.IsReusable(name) { // a bare copy of what is not evaluated would be unsound
		p.reusables[b].cloned = true
	}
	return p.Add(code.LET, strict, b, value, body)
}

func (p *parser) duplication(mark string, at position) code.NodeID {
	names, _ := p.fieldNames()
	if len(names) != 2 {
		p.failAt(at, "a dup names 2 variables, as in !&0{a b} = v")
		return p.Add(code.ERA, 0, 0)
	}
	p.expect("=")
	value := p.term()
	p.accept(";")
	first, body := p.within(names...)
	label, fixed := p.label(mark, at)
	if fixed {
		return p.Add(code.DUP, label, first, value, body)
	}
	return p.Add(code.REF, code.FunctionDup, 0, p.markedVariable(mark, at), value, p.Lambdas(first, 2, body))
}
