package butterfly

import (
	"math"
	"math/rand/v2"
	"slices"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// expressionEncoding is the genome "expression": a gene is a node of a nested formula.
// Package formula has the genes, and this file writes their code.
type expressionEncoding struct {
	machine    Machine
	inputs     int
	names      []string // the inputs, and then the output
	primitives formula.PrimitiveSet
	functions  []*formula.Function
	compiled   []*ir.Program // of each function
}

func newExpressionEncoding(m Machine, o interp.Options) (interp.Encoding, error) {
	if err := checkFormula(o, formula.Instructions()); err != nil {
		return nil, err
	}
	return expressionEncoding{machine: m, inputs: o.Inputs, names: append(numbered("x", o.Inputs), "y"), primitives: formula.NewPrimitiveSet(o.Instructions)}, nil
}

// Length leaves room for a term on each input, beside a deep formula.
func (e expressionEncoding) Length() int { return 100 + 2*min(e.inputs, 100) }

// Named returns the encoding with names for the inputs, and then the output.
func (e expressionEncoding) Named(columns []string) interp.Encoding {
	e.names = renamed(e.names, columns)
	return e
}

func (e expressionEncoding) NewRunner() interp.Runner { return e.newRunner() }

func (e expressionEncoding) newRunner() *expressionRunner {
	return &expressionRunner{
		straightLine: newStraightLine(e.machine, e.names[:e.inputs]),
		decoder:      formula.Decoder{Inputs: e.inputs, Functions: e.functions},
		hasPow:       e.primitives.Functions[formula.Pow],
		compiled:     e.compiled,
		linked:       slices.Repeat([]ir.Operand{absent}, len(e.functions)),
		callees:      ownFunctions{},
	}
}

func (e expressionEncoding) Program(genome []interp.Gene) interp.Program {
	r := e.newRunner()
	r.Load(genome)
	return e.machine.Program(r.program, e.names[e.inputs]+" = "+textOf(r.f, e.names, r.callees)+"\n")
}

// Source returns the formula as a typed program on floats.
func (e expressionEncoding) Source(genome []interp.Gene) *program.Program {
	r := e.newRunner()
	r.Load(genome)
	return sourceOf(r.f, e.names[:e.inputs], r.callees)
}

// Alphabet serves searches that know genes alone. In regression, package breed makes the children.
func (e expressionEncoding) Alphabet(*rand.Rand) interp.Alphabet { return e }

func (e expressionEncoding) Draw(r *rand.Rand) interp.Gene {
	n := formula.NewInput(r.IntN(max(e.inputs, 1)), lists.Pick(r, []float64{1, 1, 1, 1, -1, 2, 0.5, 3}))
	if op := formula.Exp + formula.Op(r.IntN(int(formula.Ops-formula.Exp))); r.IntN(3) == 0 && e.primitives.Functions[op] {
		n.Op = op
	} else if r.IntN(6) == 0 {
		n.Op = formula.Group
	}
	n.Args = make([]*formula.Node, r.IntN(3))
	return n.Gene()
}

func (e expressionEncoding) Change(r *rand.Rand, g interp.Gene) interp.Gene {
	word := r.IntN(2)
	g[word] = e.Draw(r)[word]
	return g
}

// An expressionRunner decodes nested formulas, and runs them on rows or on columns.
type expressionRunner struct {
	straightLine
	decoder formula.Decoder
	hasPow  bool         // without it, small powers are multiplied out
	small   []ir.Operand // by value, the slots of the whole numbers that formulas share

	// By the number of a user's function: its code, and what it is in the program, or absent.
	compiled []*ir.Program
	linked   []ir.Operand
	callees  ownFunctions
	operands []ir.Operand // of the calls that are being written
}

// sharedLiterals bounds the whole numbers that are written once.
const sharedLiterals = 5

// absent is an operand that has not been written.
var absent = ir.Operand{Kind: ir.LabelOperand}

func (r *expressionRunner) Load(genome []interp.Gene) int {
	r.begin()
	r.small = r.small[:0]
	for range sharedLiterals {
		r.small = append(r.small, absent)
	}
	return r.end(r.sum(r.decoder.Decode(genome).Args))
}

func (r *expressionRunner) number(x float64) ir.Operand {
	switch {
	case x == 1:
		return r.unit()
	case x < 2 || x >= sharedLiterals || !formula.IsWhole(x):
		return r.float(x)
	case r.small[int(x)] == absent:
		r.small[int(x)] = r.float(x)
	}
	return r.small[int(x)]
}

// sum writes terms, beginning with one of positive weight if there is any. Then the
// negative weights are subtractions.
func (r *expressionRunner) sum(terms []*formula.Node) ir.Operand {
	if len(terms) == 0 {
		return r.float(0)
	}
	first := max(slices.IndexFunc(terms, func(t *formula.Node) bool { return t.Value > 0 }), 0)
	sum := r.term(terms[first], terms[first].Value)
	for i, t := range terms {
		switch {
		case i == first:
		case t.Value < 0:
			sum = r.f.Assign(ir.Sub, sum, r.term(t, -t.Value))
		default:
			sum = r.f.Assign(ir.Add, sum, r.term(t, t.Value))
		}
	}
	return sum
}

// term writes a term under a given weight, as one quotient.
func (r *expressionRunner) term(t *formula.Node, weight float64) ir.Operand {
	above, below := absent, absent
	if divisor := formula.Divisor(weight); divisor != 0 {
		weight, below = math.Copysign(1, weight), r.number(divisor)
	}
	hasAbove := slices.ContainsFunc(t.Args, func(f *formula.Node) bool { return f.Value >= 0 })
	negated := weight == -1 && hasAbove
	if math.Abs(weight) != 1 || !hasAbove {
		above = r.number(weight)
	}
	// Square roots share one sign, which stands above the line if any of them does.
	rootAbove, rootBelow := absent, absent
	for _, f := range t.Args {
		switch v := r.base(f); {
		case f.Value == 0.5:
			rootAbove = r.times(rootAbove, v)
		case f.Value == -0.5:
			rootBelow = r.times(rootBelow, v)
		case f.Value < 0:
			below = r.times(below, r.power(v, -f.Value))
		case negated:
			above, negated = r.f.Assign(ir.Neg, r.power(v, f.Value)), false
		default:
			above = r.times(above, r.power(v, f.Value))
		}
	}
	if rootAbove != absent {
		above = r.times(above, r.power(r.over(rootAbove, rootBelow), 0.5))
	} else if rootBelow != absent {
		below = r.times(below, r.power(rootBelow, 0.5))
	}
	if negated {
		above = r.f.Assign(ir.Neg, above)
	}
	return r.over(above, below)
}

func (r *expressionRunner) times(a, b ir.Operand) ir.Operand {
	if a == absent {
		return b
	}
	return r.f.Assign(ir.Mul, a, b)
}

func (r *expressionRunner) over(a, b ir.Operand) ir.Operand {
	if b == absent {
		return a
	}
	return r.f.Assign(ir.Div, a, b)
}

func (r *expressionRunner) power(v ir.Operand, power float64) ir.Operand {
	switch {
	case power == 1:
		return v
	case power == 0.5:
		return r.f.Operate(ir.Sqrt, v, v)
	case !r.hasPow && power > 1 && power <= formula.MostMultiplied && formula.IsWhole(2*power):
		return r.times(r.power(v, power-1), v)
	default:
		return r.f.Operate(ir.Pow, v, r.number(power))
	}
}

var builtinOf = [formula.Ops]ir.Mnemonic{
	formula.Exp: ir.Exp, formula.Log: ir.Log, formula.Sin: ir.Sin, formula.Cos: ir.Cos, formula.Tan: ir.Tan,
	formula.Tanh: ir.Tanh, formula.Asin: ir.Asin, formula.Acos: ir.Acos, formula.Atan: ir.Atan, formula.Abs: ir.Abs,
	formula.Min: ir.Min, formula.Max: ir.Max, formula.Mod: ir.Mod, formula.Pow: ir.Pow,
}

// base writes a factor without its power.
func (r *expressionRunner) base(f *formula.Node) ir.Operand {
	switch {
	case f.Op == formula.Input:
		return r.input(f.Index)
	case f.Op == formula.Call:
		return r.call(f)
	case f.Op.IsBinary():
		return r.f.Operate(builtinOf[f.Op], r.sum(f.Args[:1]), r.sum(f.Args[1:]))
	case f.Op.IsFunction():
		v := r.sum(f.Args)
		return r.f.Operate(builtinOf[f.Op], v, v)
	default:
		return r.sum(f.Args)
	}
}
