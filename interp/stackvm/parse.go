package stackvm

import (
	"strconv"

	"github.com/iris-gp/irisgp/internal/code/stack"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/interp"
)

// maxNesting is how deep functions may lie inside one another.
const maxNesting = 1000

type parser struct {
	lexer
	program bytecode
	symbols map[string]stack.Symbol
}

func parse(src []byte) (*bytecode, *interp.SyntaxError) {
	p := parser{lexer: lexer{src: string(src), line: 1}, symbols: map[string]stack.Symbol{}}
	p.advance()
	p.function(1)
	if p.token.kind != tokenEnd {
		p.want("the end of the file after the outermost function")
	}
	if p.fault != nil {
		return nil, p.fault
	}
	return &p.program, nil
}

func (p *parser) want(what string) { p.fail(p.token.at, "want %s, not %v", what, p.token) }

// accept takes a keyword or a sign, if it is at hand.
func (p *parser) accept(text string) bool {
	if p.token.kind == tokenString || p.token.text != text {
		return false
	}
	p.advance()
	return true
}

func (p *parser) expect(texts ...string) {
	for _, text := range texts {
		if !p.accept(text) {
			p.want(strconv.Quote(text))
		}
	}
}

// function reads a function, and returns its index.
func (p *parser) function(depth int) int {
	if depth > maxNesting {
		p.fail(p.token.at, "functions are nested more than %d deep", maxNesting)
	}
	var f stack.Function
	index := len(p.program.Functions)
	p.program.Functions = append(p.program.Functions, f)
	p.expect("function", "{")
	f.Children = parseList(p, "functions", func() int { return p.function(depth + 1) })
	f.Constants = parseList(p, "constants", p.constant)
	p.expect("parameter_count", "=")
	f.Params = int(p.number("parameter_count", false))
	p.expect(",")
	f.Locals = parseList(p, "local_vars", p.name)
	f.Refs = parseList(p, "local_ref_vars", p.name)
	f.Frees = parseList(p, "free_vars", p.name)
	f.Names = parseList(p, "names", p.name)
	p.expect("instructions", "=", "[")
	for p.fault == nil && !p.accept("]") {
		f.Code = append(f.Code, p.instruction())
	}
	p.expect("}")
	p.program.Functions[index] = f
	return index
}

// parseList reads a field that holds a list, and the comma after it.
func parseList[T any](p *parser, field string, item func() T) (list []T) {
	p.expect(field, "=", "[")
	for p.fault == nil && !p.accept("]") {
		if len(list) > 0 && !p.accept(",") {
			p.want(`"," or "]"`)
		}
		list = append(list, item())
	}
	p.expect(",")
	return list
}

func (p *parser) constant() stack.Constant {
	switch {
	case p.token.kind == tokenNumber:
		n, _ := wrapDecimal(p.advance().text)
		return stack.Constant{Kind: stack.Integer, Value: n}
	case p.token.kind == tokenString:
		p.program.Strings = append(p.program.Strings, p.advance().text)
		return stack.Constant{Kind: stack.String, Value: int32(len(p.program.Strings) - 1)}
	case p.accept("true"):
		return stack.Constant{Kind: stack.Boolean, Value: 1}
	case p.accept("false"):
		return stack.Constant{Kind: stack.Boolean}
	case !p.accept("None"):
		p.want("a constant (None, true, false, an integer or a string)")
	}
	return stack.Constant{Kind: stack.None}
}

func (p *parser) name() stack.Symbol {
	if p.token.kind != tokenName {
		p.want("a name")
	}
	name := p.advance().text
	s, known := p.symbols[name]
	if !known {
		s = stack.Symbol(len(p.symbols))
		p.symbols[name], p.program.Symbols = s, append(p.program.Symbols, name)
	}
	return s
}

// number reads the number that belongs to a field or to an instruction.
func (p *parser) number(owner string, signed bool) int32 {
	n, err := strconv.ParseInt(p.token.text, 10, 32)
	switch {
	case p.token.kind != tokenNumber:
		p.want("a number after " + owner)
	case err != nil:
		p.fail(p.token.at, "the number after %s does not fit in 32 bits", owner)
	case n < 0 && !signed:
		p.fail(p.token.at, "the number after %s cannot be negative", owner)
	}
	p.advance()
	return int32(n)
}

func (p *parser) instruction() stack.Instruction {
	if p.token.kind != tokenName {
		p.want(`an instruction or "]"`)
	}
	word := p.advance()
	op, known := stack.OpcodeNamed(word.text)
	if !known {
		nearest, _ := fault.Nearest(word.text, stack.Mnemonics())
		p.fail(word.at, "unknown instruction %v; the nearest is %q", word, nearest)
	}
	switch numbered := p.token.kind == tokenNumber; {
	case numbered && op == stack.Call:
		op = stack.CallM
	case numbered && op == stack.AllocClosure:
		op = stack.AllocClosureM
	case numbered && !op.HasOperand():
		p.fail(p.token.at, "%s takes no operand", word.text)
	}
	in := stack.Instruction{Op: op, Line: int32(word.line)}
	if op.HasOperand() {
		in.Arg = p.number(word.text, op.Jumps())
	}
	return in
}
