package butterfly

import (
	"slices"
	"strings"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
)

// The bounds on a program's text.
const (
	maxInstructions = 250_000
	maxOperands     = 1024
)

// A parser reads a program a line at a time.
type parser struct {
	*module
	line, end    int32 // end is the column after the line's last word
	instructions int
	nameIndex    map[string]int
	defined      map[int64]int // from a name to its function

	body, scope *scope
	layout      *layout // the closure block that is open
	openedAt    int32   // the line of the block that is open
}

// A scope is a function that is being read.
type scope struct {
	*ir.Function
	localIndex, slotIndex, labelIndex map[string]int
}

func parse(src string) (*module, error) {
	p := &parser{module: &module{Program: new(ir.Program)}, nameIndex: map[string]int{}, defined: map[int64]int{}}
	p.body = p.open(0)
	var tokens []token
	for line := range strings.Lines(strings.TrimPrefix(src, "\ufeff")) {
		p.line++
		tokens = scan(tokens[:0], line)
		if len(tokens) == 0 {
			continue
		}
		last := tokens[len(tokens)-1]
		p.end = last.column + int32(len([]rune(last.text)))
		if err := p.statement(tokens); err != nil {
			return nil, err
		}
	}
	if p.inBlock() {
		return nil, faultAt(p.openedAt, 1, `this block has no "end"`)
	}
	p.resolve()
	return p.module, verify(p.module)
}

func (p *parser) inBlock() bool { return p.layout != nil || p.scope != p.body }

func (p *parser) open(name int32) *scope {
	p.scope = &scope{&ir.Function{Name: name}, map[string]int{}, map[string]int{}, map[string]int{}}
	p.Functions = append(p.Functions, p.scope.Function)
	return p.scope
}

// intern returns the place of a name in a list, adding it if it is new.
func intern(index map[string]int, list *[]string, name string) int64 {
	i, known := index[name]
	if !known {
		i, index[name], *list = len(*list), len(*list), append(*list, name)
	}
	return int64(i)
}

func (p *parser) name(text string) int64 { return intern(p.nameIndex, &p.Names, text) }

func (p *parser) local(name string) ir.Operand {
	s := p.scope
	if _, known := s.localIndex[name]; !known {
		s.localIndex[name], s.Locals = len(s.Locals), append(s.Locals, int32(p.name(name)))
	}
	return ir.Local(s.localIndex[name])
}

func (p *parser) slot(name string) ir.Operand {
	n := intern(p.scope.slotIndex, &p.scope.SlotNames, name)
	p.scope.Slots = len(p.scope.SlotNames)
	return ir.Operand{Kind: ir.SlotOperand, N: n}
}

func (p *parser) statement(tokens []token) error {
	first := tokens[0]
	opensLayout := first.is("closure") && len(tokens) > 1 && tokens[1].bare()
	switch {
	case first.is("end") && len(tokens) > 1:
		return faultAt(p.line, tokens[1].column, `want nothing after "end"`)
	case first.is("end") && !p.inBlock():
		return faultAt(p.line, first.column, `this "end" closes no function or closure`)
	case first.is("end") && p.layout != nil && p.layout.function.Kind != ir.GlobalOperand:
		return faultAt(p.line, first.column, "the closure block names no function")
	case first.is("end"):
		p.scope, p.layout = p.body, nil
		return nil
	case (first.is("function") || opensLayout) && p.inBlock():
		return faultAt(p.line, first.column, `blocks do not nest, and the one on line %d has no "end" yet`, p.openedAt)
	case p.layout != nil:
		return p.fields(tokens)
	case opensLayout:
		p.layouts = append(p.layouts, layout{name: strings.TrimSuffix(tokens[1].text, ":"), line: p.line})
		p.layout, p.openedAt = &p.layouts[len(p.layouts)-1], p.line
		return p.fields(slices.DeleteFunc(tokens[2:], func(t token) bool { return t.is(":") }))
	case first.is("function"):
		return p.header(tokens[1:])
	default:
		return p.instruction(tokens)
	}
}

// fields reads a part of a closure block: its function, and then its captures.
func (p *parser) fields(tokens []token) error {
	for _, t := range tokens {
		switch l := p.layout; {
		case l.function.Kind != ir.GlobalOperand && t.named('@'):
			l.function, l.line = ir.Operand{Kind: ir.GlobalOperand, Column: t.column, N: p.name(t.text[1:])}, p.line
		case l.function.Kind == ir.GlobalOperand && t.named('%'):
			l.captures = append(l.captures, t.text)
		default:
			return faultAt(p.line, t.column, "a closure block lists one @function and then %%captures, not %.40q", t.text)
		}
	}
	return nil
}

// header reads "@name (%a, %b):".
func (p *parser) header(tokens []token) error {
	if n := len(tokens); n > 0 && tokens[n-1].is(":") {
		tokens = tokens[:n-1]
	}
	switch n := len(tokens); {
	case n == 0:
		return faultAt(p.line, p.end, "want the function's name, such as @main")
	case !tokens[0].named('@'):
		return faultAt(p.line, tokens[0].column, "want the function's name, such as @main, not %.40q", tokens[0].text)
	case n < 3 || !tokens[1].is("(") || !tokens[n-1].is(")"):
		return faultAt(p.line, tokens[min(1, n-1)].column, "want the parameters in brackets, as in function @f (%%a, %%b):")
	}
	name := p.name(tokens[0].text[1:])
	if _, twice := p.defined[name]; twice {
		return faultAt(p.line, tokens[0].column, "the function %.40s is defined twice", tokens[0].text)
	}
	p.defined[name], p.openedAt = len(p.Functions), p.line
	s := p.open(int32(name))
	for i, t := range tokens[2 : len(tokens)-1] {
		if !t.named('%') {
			return faultAt(p.line, t.column, "want a parameter, such as %%a, not %.40q", t.text)
		}
		if p.local(t.text[1:]) != ir.Local(i) {
			return faultAt(p.line, t.column, "the parameter %.40s is listed twice", t.text)
		}
		s.Params++
	}
	return nil
}

// resolve finds the global names that stand for functions. A name that the
// program gives to a function or a variable hides a built-in one.
func (p *parser) resolve() {
	variables := map[int64]bool{}
	for _, f := range p.Functions {
		for i := range f.Code {
			in := &f.Code[i]
			if args := f.Args(in); (in.Op == ir.Vdefine || in.Quoted == ir.Vdefine) && args[0].Kind == ir.GlobalOperand {
				variables[args[0].N] = true
			}
		}
	}
	resolve := func(o *ir.Operand) {
		if o.Kind != ir.GlobalOperand {
			return
		}
		spelt := p.Names[o.N]
		if i, known := p.defined[o.N]; known {
			o.Kind, o.N = ir.FunctionOperand, int64(i)
		} else if m, known := builtinNamed[strings.ToLower(spelt)]; known && !variables[o.N] {
			o.Kind, o.N = ir.BuiltinOperand, int64(m)
			if p.spelling[m] == "" {
				p.spelling[m] = spelt
			}
		}
	}
	for _, f := range p.Functions {
		for i := range f.Operands {
			resolve(&f.Operands[i])
		}
	}
	for i := range p.layouts {
		resolve(&p.layouts[i].function)
	}
}
