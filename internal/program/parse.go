package program

import (
	"fmt"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/interp"
)

// Parse reads a program. Its entry is the last function that no other calls, or else
// the last of all. A fault in src is an [*interp.SyntaxError].
func Parse(src string) (_ *Program, err error) {
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case *interp.SyntaxError:
			err = fault
		default:
			panic(fault)
		}
	}()
	p := &parser{Program: new(Program), tokens: scan(src)}
	p.Reset()
	for i, body := range p.headers() {
		p.body(i, body)
	}
	p.link()
	return p.Program, nil
}

// A parser builds a program from tokens, and checks its types as it goes.
type parser struct {
	*Program
	tokens []token
	at     int
	depth  int   // of blocks and expressions
	sizes  []int // of each expression, with shared nodes counted each time

	// These concern the function being read.
	f        *Function
	scope    map[string]Var
	assigned map[Var]bool // on every path to here
	walked   []Var        // the lists that open loops walk
	loops    int
}

// maxDepth is the most blocks and brackets that may be open.
const maxDepth = 100

// keywords are Python's. None may be a name, so that every program is Python too.
var keywords = strings.Fields(`False None True and as assert async await break class continue def del elif else
	except finally for from global if import in is lambda nonlocal not or pass raise return try while with yield`)

// reserved are the functions that the printer brings in by itself.
var reserved = []string{"enumerate", "len", "list", "range", "reversed"}

func (p *parser) peek() token { return p.tokens[p.at] }

func (p *parser) next() token {
	t := p.peek()
	if t.kind != tokenEnd {
		p.at++
	}
	return t
}

// sees reports whether these words come next.
func (p *parser) sees(words ...string) bool {
	ahead := p.tokens[p.at:min(p.at+len(words), len(p.tokens))]
	return slices.EqualFunc(ahead, words, func(t token, word string) bool { return t.text == word })
}

// accept moves past some words, if they come next.
func (p *parser) accept(words ...string) bool {
	seen := p.sees(words...)
	if seen {
		p.at += len(words)
	}
	return seen
}

func (p *parser) expect(word string) {
	if !p.accept(word) {
		fail(p.peek(), "expected %q, but found %v", word, p.peek())
	}
}

func (p *parser) name() token {
	t := p.next()
	if t.kind != tokenName || slices.Contains(keywords, t.text) {
		fail(t, "expected a name, but found %v", t)
	}
	return t
}

// nest counts one more open block or bracket, and returns the function that closes it.
func (p *parser) nest() func() {
	p.depth++
	if p.depth > maxDepth {
		fail(p.peek(), "blocks and brackets may be nested %d deep", maxDepth)
	}
	return func() { p.depth-- }
}

// commaList reads elements between commas, and then the closing bracket.
func (p *parser) commaList(closing string, element func()) {
	for !p.sees(closing) {
		element()
		if !p.accept(",") {
			break
		}
	}
	p.expect(closing)
}

// skipLine moves past a line, and the block that it opens if there is one.
func (p *parser) skipLine() {
	for p.peek().kind != tokenNewline && p.peek().kind != tokenEnd {
		p.next()
	}
	p.next()
	for open := 0; p.peek().kind == tokenIndent || open > 0; {
		switch p.next().kind {
		case tokenIndent:
			open++
		case tokenDedent:
			open--
		}
	}
}

// headers reads the head of every definition, so that any may call any other. It
// returns where each body begins.
func (p *parser) headers() (bodies []int) {
	for ; p.peek().kind != tokenEnd; p.skipLine() {
		switch t := p.peek(); {
		case p.accept("def"):
			p.header()
			bodies = append(bodies, p.at)
		case p.sees("import", "math"), p.sees("from", "math"), p.sees("from", "typing"), p.sees("if", "__name__"), t.kind == tokenString:
		default:
			fail(t, "expected a definition, such as def f(n: int) -> int:, but found %v", t)
		}
	}
	if len(bodies) == 0 {
		fail(p.peek(), "there is no definition, such as def f(n: int) -> int:")
	}
	return bodies
}

func (p *parser) header() {
	name := p.name()
	if p.FunctionNamed(name.text) >= 0 || slices.Contains(reserved, name.text) {
		fail(name, "there is a function %s already", name.text)
	}
	f := p.Define(name.text)
	p.expect("(")
	p.commaList(")", func() {
		param := p.name()
		if slices.ContainsFunc(f.Variables, func(v Variable) bool { return v.Name == param.text }) {
			fail(param, "there is a parameter %s already", param.text)
		}
		if !p.accept(":") {
			fail(param, "the parameter %s needs a type, as in %[1]s: int", param.text)
		}
		f.Declare(param.text, p.typeName())
	})
	f.Params = len(f.Variables)
	if !p.accept("->") {
		fail(p.peek(), "%s needs the type of its result, as in -> int", f.Name)
	}
	if p.accept("tuple", "[") || p.accept("Tuple", "[") {
		p.commaList("]", func() { f.Results = append(f.Results, p.typeName()) })
	}
	if len(f.Results) == 0 {
		f.Results = append(f.Results, p.typeName())
	}
}

func (p *parser) typeName() Type {
	t := p.next()
	name := strings.Replace(t.text, "List", "list", 1)
	if p.accept("[") {
		name = fmt.Sprintf("%s[%s]", name, p.next().text)
		p.accept("]")
	}
	i := slices.Index(typeNames[:], name)
	if i < 0 || name != t.text && p.tokens[p.at-1].text != "]" {
		fail(t, "expected int, float, bool, str or a list of one of them, such as list[int], but found %v", t)
	}
	return Type(i)
}

// body reads the body of a function, which begins at a token.
func (p *parser) body(function, at int) {
	p.f, p.at = &p.Functions[function], at
	if p.ellipsis() {
		if len(p.f.Results) > 1 {
			fail(p.tokens[at], "%s has ... for a body, so it is a Go function, and gives one value", p.f.Name)
		}
		p.f.Native = &Native{Name: p.f.Name, Signature: Signature{p.f.Inputs(), p.f.Results[0]}}
		return
	}
	p.scope, p.assigned = map[string]Var{}, map[Var]bool{}
	for i, param := range p.f.Variables {
		p.scope[param.Name], p.assigned[Var(i)] = Var(i), true
	}
	body := p.block()
	if !p.Leaves(body.First) {
		last := *p.At(body.Last)
		test := p.At(last.Args[0])
		endless := last.Kind == While && test.Kind == Literal && test.Value == 1
		if !endless {
			fail(p.tokens[at], "%s can reach its end without a return", p.f.Name)
		}
		var zeros Block
		for _, t := range p.f.Results {
			p.Add(&zeros, Item, NoVar, p.Zero(t))
		}
		p.Add(&body, Return, NoVar, zeros.First)
	}
	p.f.Body = body.First
}

// ellipsis reports whether the block that comes next is only "...".
func (p *parser) ellipsis() bool {
	start := p.at
	p.skipLine()
	text := ""
	for _, t := range p.tokens[start:min(p.at, start+10)] {
		text += t.text
	}
	p.at = start
	return text == ":..."
}

// link finds the entry, and the functions that are recursive.
func (p *parser) link() {
	called := make([]bool, len(p.Functions))
	for i := range p.Functions {
		for _, callee := range p.Reached(i) {
			called[callee] = called[callee] || callee != i
			p.Functions[i].Recursive = p.Functions[i].Recursive || callee == i
		}
	}
	p.Entry = len(p.Functions) - 1
	for i, f := range p.Functions {
		if !called[i] && f.Native == nil {
			p.Entry = i
		}
	}
}
