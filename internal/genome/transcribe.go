package genome

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// Needs returns what [Options] must have for the entry of p to become genes: the
// functions of p that it depends on, and the literals that a gene cannot hold.
func Needs(p *program.Program) (functions []int, constants []Constant) {
	functions = p.Reached(p.Entry)
	callsEntry := func(f int) bool { return f != p.Entry && slices.Contains(p.Reached(f), p.Entry) }
	if !slices.ContainsFunc(functions, callsEntry) {
		functions = slices.DeleteFunc(functions, func(f int) bool { return f == p.Entry })
	}
	p.Any(p.Main().Body, func(n *program.Node) bool {
		if n.Kind == program.Literal {
			if _, c, small := literalOf(p, n); !small && !slices.Contains(constants, c) {
				constants = append(constants, c)
			}
		}
		return false
	})
	return functions, constants
}

// literalOf returns a literal as an operand, if a gene holds it, and otherwise as a constant.
func literalOf(p *program.Program, n *program.Node) (_ operand, _ Constant, small bool) {
	c, value := Constant{Type: n.Type, Value: n.Value}, float64(n.Value)
	switch n.Type {
	case program.Float:
		value = n.Float()
	case program.String:
		c.Value, c.Text, value = 0, p.Texts[n.Value], 0
		if len(c.Text) == 1 && c.Text[0] > 0 && c.Text[0] < utf8.RuneSelf {
			value = float64(c.Text[0])
		} else if c.Text != "" {
			return operand{}, c, false
		}
	}
	return literalOperand(int(value)), c, value == math.Trunc(value) && math.Abs(value) <= maxLiteral
}

// A transcriber writes the entry of a program as genes.
type transcriber struct {
	*Encoding
	source   *program.Program
	genes    []interp.Gene
	operands map[variable]operand // of the source's variables
	counts   [program.Types]int   // of the variables so far
	depth    int
	loops    int // that are open and have variables
	err      error
}

// Transcribe returns genes whose program means the same as the entry of p. That has the
// encoding's inputs and outputs, and the encoding has what p [Needs].
func (e *Encoding) Transcribe(p *program.Program) ([]interp.Gene, error) {
	t := &transcriber{Encoding: e, source: p, operands: map[variable]operand{}, counts: e.own}
	for i, input := range e.Inputs {
		t.operands[variable(i)] = variableOperand(input, int(e.numbers[i]))
	}
	for i := range len(e.Outputs) - e.Memory { // a variable that is always the output needs no copy
		v := p.ResultVariable(p.Main(), i)
		if _, taken := t.operands[v]; v != noVar && !taken {
			t.operands[v] = t.output(i)
		}
	}
	t.block(p.Main().Body)
	return t.genes, t.err
}

func (t *transcriber) output(i int) operand {
	return variableOperand(t.Outputs[i], int(t.numbers[len(t.Inputs)+i]))
}

func (t *transcriber) variable(v variable) operand {
	if _, known := t.operands[v]; !known {
		typ := program.Int // of NoVar, which holds an index
		if v != noVar {
			typ = t.source.Main().Variables[v].Type
		}
		t.operands[v] = t.newVariable(typ)
	}
	return t.operands[v]
}

func (t *transcriber) newVariable(typ program.Type) operand {
	if t.counts[typ] > math.MaxUint8 {
		t.err = fmt.Errorf("it has more than %d variables of type %v", math.MaxUint8+1, typ)
	}
	t.counts[typ]++
	return variableOperand(typ, t.counts[typ]-1)
}

func (t *transcriber) add(g gene) {
	if t.depth > maxDepth {
		t.err = fmt.Errorf("its blocks are nested more than %d deep, where each elif counts as one", maxDepth)
	}
	g.depth = uint8(min(t.depth, maxDepth))
	t.genes = append(t.genes, g.pack())
}

func (t *transcriber) block(r ref) {
	for ; r != none; r = t.source.At(r).Next {
		t.statement(t.source.At(r))
	}
}

// inside writes a head and its block, and reports whether that has any genes.
func (t *transcriber) inside(head gene, body ref) bool {
	t.add(head)
	before := len(t.genes)
	t.depth++
	t.block(body)
	t.depth--
	return len(t.genes) > before
}

func (t *transcriber) statement(s *program.Node) {
	switch s.Kind {
	case program.Assign:
		t.assign(t.variable(s.Var), s.Args[0])
	case program.Append, program.Prepend:
		target := t.variable(s.Var)
		target.kind = kindAppend + kind(s.Kind-program.Append)
		t.assign(target, s.Args[0])
	case program.Store:
		t.assign(t.element(s.Var, s.Args[0]), s.Args[1])
	case program.Break:
		t.add(gene{form: formBreak})
	case program.Continue:
		t.add(gene{form: formContinue})
	case program.Return:
		t.assignOutputs(s.Args[0])
		if t.depth > 0 || len(t.genes) == 0 {
			t.add(gene{form: formReturn})
		}
	default:
		t.compound(s)
	}
}

// assignOutputs gives the outputs their values. A later value may read the memory as it
// was, so all of that but its last variable is kept aside until the end.
func (t *transcriber) assignOutputs(items ref) {
	var copies []gene
	for i, value := range t.source.Items(items) {
		target := t.output(i)
		if n := t.source.At(value); n.Kind == program.Read && t.variable(n.Var) == target {
			continue
		}
		if i >= len(t.Outputs)-t.Memory && i < len(t.Outputs)-1 {
			aside := t.newVariable(target.typ)
			copies = append(copies, gene{form: formAssign, generic: target.typ, target: target, operands: [3]operand{aside}})
			target = aside
		}
		t.assign(target, value)
	}
	for _, g := range copies {
		t.add(g)
	}
}

// compound writes an If or a loop, unless there is nothing in it.
func (t *transcriber) compound(s *program.Node) {
	before, loops := len(t.genes), t.loops
	filled := t.inside(t.head(s), s.Body)
	t.loops = loops
	if arm := len(t.genes); t.inside(gene{form: formElse}, s.Else) {
		filled = true
	} else {
		t.genes = t.genes[:arm]
	}
	if !filled {
		t.genes = t.genes[:before]
	}
}

// head returns the gene that opens the block of a statement.
func (t *transcriber) head(s *program.Node) (g gene) {
	position := operand{kind: kindPosition, level: uint8(t.loops)}
	switch test := t.source.At(s.Args[0]); s.Kind {
	case program.Repeat:
		g = t.on(s.Args[0])
		g.form = formRepeat
	case program.Range:
		g = t.on(s.Args[:]...)
		g.form, g.backward, t.operands[s.Var] = formRange, s.Backward, position
		if s.Args[2] == none {
			g.operands[2] = literalOperand(1)
		}
		t.loops++
	case program.Each:
		g = t.value(s.Args[0])
		g.form, t.operands[s.Var] = formEach, operand{kind: kindElement, typ: test.Type, level: position.level}
		if s.Position != noVar {
			t.operands[s.Position] = position
		}
		t.loops++
	default:
		if test.Kind == program.Apply && test.Op.Compares() && test.Generic.IsNumber() {
			g = t.on(test.Args[:]...)
			g.generic, g.test = test.Generic, test.Op
		} else {
			g = t.value(s.Args[0])
		}
		g.form = formIf + form(s.Kind-program.If)
	}
	return g
}

// element returns the target list[index].
func (t *transcriber) element(list variable, index ref) operand {
	target, through := t.variable(list), operand{kind: kindHeld}
	if n := t.source.At(index); n.Kind == program.Read {
		through = t.variable(n.Var)
	}
	if through.kind == kindPosition {
		target.kind, target.level = kindPosition, through.level
		return target
	}
	if through.kind != kindVariable || through.number > maxIndex {
		through = t.variable(noVar)
		t.assign(through, index)
	}
	if through.number > maxIndex {
		t.err = fmt.Errorf("it stores in a list, and has more than %d variables of type int", maxIndex)
	}
	target.kind, target.index = kindLookup, through.number
	return target
}

func (t *transcriber) assign(target operand, value ref) {
	g := t.value(value)
	g.form, g.target = formAssign, target
	t.add(g)
}

// value returns a gene with the value of an expression, having written those that hold its parts.
func (t *transcriber) value(r ref) (g gene) {
	n := t.source.At(r)
	var items []ref
	if n.Kind == program.Call || n.Kind == program.List {
		for _, item := range t.source.Items(n.Args[0]) {
			items = append(items, item)
		}
	}
	switch n.Kind {
	case program.Apply:
		g = t.on(n.Args[:]...)
		g.op, g.generic = primitive(n.Op), n.Generic
	case program.Call:
		for _, extra := range slices.Backward(items[min(len(items), 3):]) {
			t.hold(t.value(extra))
		}
		g = t.on(items[:min(len(items), 3)]...)
		g.op = t.function(int(n.Value))
	case program.List:
		g = t.list(n.Type, items)
	default:
		g = t.on(r)
		g.generic = n.Type
	}
	return g
}

// list is value for a list of some items.
func (t *transcriber) list(typ program.Type, items []ref) gene {
	g := gene{generic: typ, operands: [3]operand{literalOperand(0)}}
	switch half := len(items) / 2; {
	case len(items) == 1:
		g.op, g.operands = primitive(program.Single), t.on(items[0]).operands
	case len(items) > 1:
		t.hold(t.list(typ, items[half:]))
		t.hold(t.list(typ, items[:half]))
		g.op, g.operands = primitive(program.Concat), [3]operand{{kind: kindHeld}, {kind: kindHeld}}
	}
	return g
}

func (t *transcriber) hold(g gene) {
	g.form = formHold
	t.add(g)
}

// on returns a gene with some expressions as its operands. The last is held first, as
// the decoder takes the first from the top.
func (t *transcriber) on(args ...ref) (g gene) {
	for i, arg := range slices.Backward(args) {
		switch n := t.source.At(arg); {
		case arg == none:
		case n.Kind == program.Read:
			g.operands[i] = t.variable(n.Var)
		case n.Kind == program.Literal:
			g.operands[i] = t.literal(n)
		default:
			t.hold(t.value(arg))
			g.operands[i].kind = kindHeld
		}
	}
	return g
}

func (t *transcriber) literal(n *program.Node) operand {
	o, c, small := literalOf(t.source, n)
	if small {
		return o
	}
	i := slices.Index(t.Constants, c)
	if i < 0 && c.Type.IsNumber() {
		t.add(gene{form: formNumber, generic: c.Type, number: c.Value})
		return operand{kind: kindHeld}
	}
	if i < 0 || i > maxLiteral {
		t.err = errors.New("it has a constant that the genome lacks")
	}
	return operand{kind: kindConstant, value: int32(i)}
}

func (t *transcriber) function(index int) primitive {
	name := t.source.Functions[index].Name
	if index == t.source.Entry {
		return selfCall
	}
	if t.Library != nil {
		if i := slices.IndexFunc(t.Library.Functions, func(f program.Function) bool { return f.Name == name }); i >= 0 {
			return firstFunction + primitive(i)
		}
	}
	t.err = fmt.Errorf("it calls %s, which the genome lacks", name)
	return noPrimitive
}
