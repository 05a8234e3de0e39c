package irisbc

import (
	"slices"
	"strings"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
	"github.com/iris-gp/irisgp/interp"
)

// A source is a program before it is assembled.
type source struct {
	functions []*function
	constants []constant
	named     map[string]*function
	entry     *function   // nil if there is no main
	binary    bool        // it was loaded from words
	order     []*function // once checked: each function after those that it uses
}

type function struct {
	name  string
	index int
	position
	body []item

	signature   *code.Type // as declared, or nil
	signatureAt position
	names       scope
	defined     bool

	typ     *code.Type // the inferred isomorphism
	demands []demand
}

type constant struct {
	name  string
	value *value
	position
}

// An item is an instruction, or a combinator with its halves.
type item struct {
	op code.Opcode
	position
	imm         int    // a channel, a constant, a kind of fold, or evalImm
	callee      string // for CALL and UNCALL
	left, right []item
	note        *code.Type // the annotation, or nil

	// In a binary: where the item stands, and its counts of variants.
	offset int
	counts [2]int

	in, out *code.Type // inferred
}

func newSource() *source { return &source{named: map[string]*function{}} }

func (s *source) function(name string) *function {
	if s.named[name] == nil {
		s.named[name] = &function{name: name, names: scope{}}
	}
	return s.named[name]
}

func (s *source) define(f *function, at position, body []item) {
	f.index, f.position, f.body, f.defined = len(s.functions), at, body, true
	s.functions = append(s.functions, f)
}

type sourceParser struct {
	*parser
	*source
	constantIndex map[string]int
}

func parseSource(text string) (*source, *interp.SyntaxError) {
	p := sourceParser{newParser(text), newSource(), map[string]int{}}
	for i, t := range p.tokens { // a constant may be used before it is defined
		if t.text == "const" && p.peekAt(i+2).text == "=" {
			p.constantIndex[p.peekAt(i+1).text] = len(p.constantIndex)
		}
	}
	if p.peek().kind != endToken && !slices.ContainsFunc(p.tokens, func(t token) bool { return t.text == "=" }) {
		main := p.function("main")
		p.define(main, p.peek().position, p.sequence(main.names))
		p.accept(".")
		p.expectEnd()
	}
	var signed []token
	for p.peek().kind != endToken {
		switch name := p.next(); {
		case name.text == "const" && p.peekAt(1).text == "=":
			p.constant()
		case p.checkName(name) && p.accept(":"):
			p.signature(name)
			signed = append(signed, name)
		default:
			p.definition(name)
		}
	}
	for _, name := range signed {
		if !p.named[name.text].defined {
			p.failAt(name, "%s has a signature, but no definition", name.text)
		}
	}
	if len(p.functions) == 0 {
		p.failAt(p.peek(), "the program defines no function")
	}
	for _, f := range p.functions {
		walk(f.body, p.resolveExtensions)
	}
	p.entry = p.named["main"]
	return p.source, p.fault
}

func (p sourceParser) checkName(t token) bool {
	if _, reserved := mnemonic(t.text); t.kind != nameToken || reserved {
		p.failAt(t, "want the name of a function or a constant, not %s", t)
	}
	return p.fault == nil
}

func (p sourceParser) constant() {
	name := p.next()
	if p.checkName(name) && slices.ContainsFunc(p.constants, func(c constant) bool { return c.name == name.text }) {
		p.failAt(name, "the constant %s is defined twice", name.text)
	}
	p.expect("=")
	p.constants = append(p.constants, constant{name.text, p.value(), name.position})
	p.expect(".")
}

// signature reads the rest of the line.
func (p sourceParser) signature(name token) {
	end := p.at
	for p.tokens[end].kind != endToken && p.tokens[end].line == name.line {
		end++
	}
	last := p.tokens[end-1]
	last.column += len(last.text)
	line := &parser{tokens: append(slices.Clone(p.tokens[p.at:end]), token{position: last.position})}
	f := p.function(name.text)
	if f.signature != nil {
		line.failAt(name, "%s has two signatures", name.text)
	}
	f.signature, f.signatureAt = line.typeOf(f.names), name.position
	line.expectEnd()
	if f.signature.Kind != code.IsoType {
		line.failAt(name, "a signature has the form A <-> B")
	}
	p.at, p.fault = end, line.fault
}

func (p sourceParser) definition(name token) {
	f := p.function(name.text)
	if f.defined {
		p.failAt(name, "%s is already defined on line %d", name.text, f.line)
	}
	p.expect("=")
	p.define(f, name.position, p.sequence(f.names))
	p.expect(".")
}

// mnemonic returns the item that a reserved word stands for.
func mnemonic(text string) (item, bool) {
	text = strings.ToLower(text)
	switch text {
	case "eval":
		return item{op: code.Call, imm: code.EvalImm}, true
	case "deval":
		return item{op: code.Uncall, imm: code.EvalImm}, true
	case "start", "end": // the assembler adds its own
		return item{op: code.ID}, true
	}
	i := slices.Index(code.Mnemonics[:], text)
	return item{op: code.Opcode(max(i, 0))}, i >= 0
}

// combinators maps an opener to its opcode, divider and closer.
var combinators = map[string]struct {
	op              code.Opcode
	divider, closer string
}{"+{": {code.SumS, "+", "}+"}, "(+": {code.SumS, ",", ")"}, "*{": {code.ProdS, "*", "}*"}, "(*": {code.ProdS, ",", ")"}}

// sequence reads items for as long as there are any. Without one, it is ID.
func (p sourceParser) sequence(names scope) (items []item) {
	defer p.nest()()
	start := p.peek().position
	for {
		t := p.peek()
		switch c, opens := combinators[t.text]; {
		case p.accept(";"):
		case opens:
			p.at++
			it := item{op: c.op, position: t.position, left: p.sequence(names)}
			p.expect(c.divider)
			it.right = p.sequence(names)
			p.expect(c.closer)
			items = append(items, it)
		case p.accept("("):
			items = append(items, p.sequence(names)...)
			p.expect(")")
		case t.kind == nameToken && p.peekAt(1).text != "=":
			items = append(items, p.instruction(names))
		case len(items) == 0:
			return []item{{op: code.ID, position: start}}
		default:
			return items
		}
	}
}

func (p sourceParser) instruction(names scope) item {
	t := p.next()
	it, reserved := mnemonic(t.text)
	it.position = t.position
	switch {
	case !reserved:
		it.op, it.callee = code.Call, t.text
		return it
	case (it.op == code.Call || it.op == code.Uncall) && it.imm != code.EvalImm:
		name := p.next()
		p.checkName(name)
		it.callee = name.text
	case it.op == code.Read || it.op == code.Write:
		it.imm = p.number("a channel", code.MaxImm)
	case it.op == code.ExpF || it.op == code.ColF:
		if i, named := p.constantIndex[p.peek().text]; named {
			it.imm, p.at = i, p.at+1
		} else if p.peek().kind == numberToken {
			it.imm = p.number("a constant's number", max(len(p.constantIndex)-1, 0))
		}
	}
	if p.accept(":") {
		p.annotation(&it, names)
	}
	return it
}

func (p sourceParser) annotation(it *item, names scope) {
	folds := it.op == code.Fold || it.op == code.Ufold
	if t := p.peek(); folds && t.kind == nameToken && namedType(t.text) == nil {
		p.at++ // a recursive type by a name of the writer's own
		it.imm = code.FoldOther
		return
	}
	it.note = p.typeAtom(names)
	if folds && it.note.Find().Kind != code.NatType {
		it.imm = code.FoldOther
	}
}

// walk visits every item of a sequence, a combinator before its halves.
func walk(items []item, visit func(*item)) {
	for i := range items {
		visit(&items[i])
		walk(items[i].left, visit)
		walk(items[i].right, visit)
	}
}
