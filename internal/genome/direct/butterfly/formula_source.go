package butterfly

import (
	"fmt"
	"slices"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

var floatPrimitives = [ir.Mnemonics]program.Op{
	ir.Add: program.Add, ir.Sub: program.Sub, ir.Mul: program.Mul, ir.Div: program.Div, ir.Pow: program.FloatPow,
	ir.Sqrt: program.Sqrt, ir.Exp: program.Exp, ir.Log: program.Log, ir.Sin: program.Sin, ir.Cos: program.Cos, ir.Neg: program.Neg,
	ir.Tan: called("tan(_)"), ir.Tanh: called("tanh(_)"), ir.Asin: called("asin(_)"), ir.Acos: called("acos(_)"), ir.Atan: called("atan(_)"),
	ir.Abs: called("abs(_)"), ir.Min: called("min(_, _)"), ir.Max: called("max(_, _)"),
}

// called returns the primitive that is written so.
func called(written string) program.Op {
	for op, row := range program.Primitives() {
		if row.Written == written {
			return op
		}
	}
	return program.NoOp
}

// modSource defines @Mod of Floats, which is no primitive. It is long division in
// binary, of which every step is exact.
const modSource = `def mod(a: float, b: float) -> float:
    rest = abs(a)
    divisor = abs(b)
    if rest < divisor:
        return a
    if not (rest - rest == 0.0 and divisor > 0.0):
        return 0.0 / 0.0
    step = divisor
    while step + step <= rest:
        step += step
    while rest >= divisor:
        if rest >= step:
            rest -= step
        step /= 2.0
    return -1.0 * rest if a < 0.0 else rest
`

// Source returns a formula as a typed program on floats.
func (e formulaEncoding) Source(genome []interp.Gene) *program.Program {
	r := e.newRunner()
	r.Load(genome)
	return sourceOf(r.f, e.names[:e.inputs], nil)
}

// sourceOf reads a typed program off straight-line code, so it has the same operations in
// the same order. A value that is used more than once becomes a variable.
func sourceOf(code *ir.Function, inputs []string, functions ownFunctions) *program.Program {
	var library *program.Program
	numbers := map[ir.Operand]int{} // of the functions that it calls
	for o, f := range functions {
		library, numbers[o] = f.Source, f.Source.Entry
	}
	p := library.Clone()
	if slices.Contains(code.Operands, ir.Builtin(ir.Mod)) {
		mod, _ := program.Parse(modSource) // a test parses it
		numbers[ir.Builtin(ir.Mod)] = p.Include(mod)[0]
	}
	name := "f"
	for p.FunctionNamed(name) >= 0 {
		name += "_"
	}
	p.Entry = len(p.Functions)
	f := p.Define(name)
	f.Params = len(inputs)
	f.Results = []program.Type{program.Float}
	for _, name := range inputs {
		declare(p, name)
	}
	uses := make([]int, code.Slots)
	for _, o := range code.Operands {
		if o.Kind == ir.SlotOperand {
			uses[o.N]++
		}
	}
	values := make([]program.Ref, code.Slots)
	var body, results program.Block
	for _, in := range code.Code {
		args := code.Args(&in)
		if in.Op == ir.Ret {
			p.Add(&results, program.Item, program.NoVar, values[args[0].N])
			break
		}
		value := translate(p, in.Op, args, values, numbers)
		if uses[in.Slot] > 1 && !p.At(value).IsLeaf() {
			v := declare(p, fmt.Sprint("u", len(f.Variables)-f.Params+1))
			p.Add(&body, program.Assign, v, value)
			value = p.Read(v, program.Float)
		}
		values[in.Slot] = value
	}
	p.Add(&body, program.Return, program.NoVar, results.First)
	f.Body = body.First
	return p
}

// translate returns an instruction of a formula as an expression, given those of the slots before it
// and the numbers of the functions in p.
func translate(p *program.Program, op ir.Mnemonic, args []ir.Operand, values []program.Ref, functions map[ir.Operand]int) program.Ref {
	function, called := functions[args[0]]
	switch {
	case op == ir.Float:
		return p.Float(args[0].Float())
	case args[0].Kind == ir.LocalOperand: // an input times 1.0
		return p.Read(program.Var(args[0].N), program.Float)
	case op == ir.Call:
		op, args = ir.Mnemonic(args[0].N), args[1:]
	}
	var operands []program.Ref
	for _, o := range args {
		operands = append(operands, values[o.N])
	}
	if !called {
		return p.Apply(floatPrimitives[op], program.Float, operands...)
	}
	var items program.Block
	for _, operand := range operands {
		p.Add(&items, program.Item, program.NoVar, operand)
	}
	return p.Call(function, items.First)
}

// declare adds a float to the entry, with underscores after its name until that is free.
func declare(p *program.Program, name string) program.Var {
	f := p.Main()
	for p.FunctionNamed(name) >= 0 || program.IsReserved(name) || slices.ContainsFunc(f.Variables, func(v program.Variable) bool { return v.Name == name }) {
		name += "_"
	}
	return f.Declare(name, program.Float)
}
