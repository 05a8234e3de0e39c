package butterfly

import (
	"math"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

// formulaEncoding is the genome "formula": a weighted sum with a gene for each
// term. A term may build on earlier ones, and one of weight 0 only serves those.
type formulaEncoding struct {
	machine      Machine
	inputs       int
	names        []string // the inputs, and then the output
	allowed      [ir.Mnemonics]bool
	leastPercent int // of primitive sets that have each allowed instruction
}

func newFormulaEncoding(m Machine, o interp.Options) (interp.Encoding, error) {
	if err := checkFormula(o, termInstructions); err != nil {
		return nil, err
	}
	e := formulaEncoding{machine: m, inputs: o.Inputs, names: append(numbered("x", o.Inputs), "y")}
	all := []ir.Mnemonic{ir.Add, ir.Sub, ir.Mul, ir.Div, ir.Mod, ir.Pow, ir.Sqrt, ir.Exp, ir.Log, ir.Sin, ir.Cos}
	list := allowed(o.Instructions, all...)
	for _, m := range list {
		e.allowed[m] = true
	}
	e.leastPercent = 100 - 100*len(list)/len(all)
	return e, nil
}

func (e formulaEncoding) Length() int { return 7 + min(e.inputs, 20)/2 }

// Named returns the encoding with names for the inputs, and then the output.
func (e formulaEncoding) Named(columns []string) interp.Encoding {
	e.names = renamed(e.names, columns)
	return e
}

func (e formulaEncoding) NewRunner() interp.Runner { return e.newRunner() }

func (e formulaEncoding) newRunner() *formulaRunner {
	return &formulaRunner{straightLine: newStraightLine(e.machine, e.names[:e.inputs])}
}

func (e formulaEncoding) Program(genome []interp.Gene) interp.Program {
	r := e.newRunner()
	r.Load(genome)
	return e.machine.Program(r.program, r.formulaText(e.names))
}

// A formulaRunner decodes formulas, and runs them on rows or on columns.
type formulaRunner struct {
	straightLine
	terms  []readTerm
	offset float64
}

// A readTerm is a term in its place in a formula.
type readTerm struct {
	term
	gene  int     // its index in the genome
	scale float64 // its weight
	live  bool    // it has a weight, or a live term builds on it
	uses  int     // by live terms
	value ir.Operand
	place int // among the live terms
}

// read lists the terms of a genome. An operand that looks back beyond the first
// is the first input, and where there is no input an input is the constant.
func (r *formulaRunner) read(genome []interp.Gene) {
	r.terms, r.offset = r.terms[:0], 0
	for i, g := range genome {
		t := readTerm{gene: i}
		t.wide = isWide(r.f.Params)
		t.unpack(g)
		t.scale = weightFormat.unpack(t.weight)
		if t.size == 0 {
			r.offset = t.scale
			continue
		}
		for k, o := range t.operands {
			if o.back() > len(r.terms) {
				o = 0
			}
			t.operands[k] = o.among(r.f.Params)
		}
		r.terms = append(r.terms, t)
	}
}

// markLive finds the terms that the sum depends on.
func (r *formulaRunner) markLive() {
	for i := len(r.terms) - 1; i >= 0; i-- {
		t := &r.terms[i]
		t.live = t.scale != 0 || t.uses > 0
		if t.live {
			for _, o := range t.operands[:t.size] {
				if o.back() > 0 {
					r.terms[i-o.back()].uses++
				}
			}
		}
	}
}

func (r *formulaRunner) Load(genome []interp.Gene) int {
	r.read(genome)
	r.markLive()
	r.begin()
	sum := ir.Operand{Kind: ir.LabelOperand}
	add := func(weight float64, v ir.Operand) {
		switch op := ir.Add; {
		case sum.Kind == ir.LabelOperand:
			sum = v
		case weight < 0:
			op = ir.Sub
			fallthrough
		default:
			sum = r.f.Assign(op, sum, v)
		}
	}
	// After the first, a negative weight is a subtraction.
	shown := func(weight float64) float64 {
		if sum.Kind == ir.LabelOperand {
			return weight
		}
		return math.Abs(weight)
	}
	for i := range r.terms {
		t := &r.terms[i]
		if t.live {
			r.write(i)
		}
		if w := shown(t.scale); w == 1 {
			add(t.scale, t.value)
		} else if w != 0 {
			add(t.scale, r.f.Assign(ir.Mul, r.float(w), t.value))
		}
	}
	if r.offset != 0 || sum.Kind == ir.LabelOperand {
		add(r.offset, r.float(shown(r.offset)))
	}
	return r.end(sum)
}

// write appends the instructions of a term, without its weight.
func (r *formulaRunner) write(i int) {
	t := &r.terms[i]
	var args [3]ir.Operand
	for k, o := range t.operands[:t.size] {
		switch {
		case o.isConstant():
			args[k] = r.float(constantFormat.unpack(t.constant))
		case o.back() > 0:
			args[k] = r.terms[i-o.back()].value
		default:
			args[k] = r.input(o.input())
		}
	}
	t.value = combine(&t.term, args, r.f.Operate)
}

// combine joins the operands of a term, as instructions or as text.
func combine[T any](t *term, args [3]T, operate func(op ir.Mnemonic, a, b T) T) T {
	v := args[0]
	if t.size > 1 {
		v = operate(termOperators[t.op], v, args[1])
	}
	if t.size > 2 && t.flipped {
		v = operate(termOperators[t.op2], args[2], v)
	} else if t.size > 2 {
		v = operate(termOperators[t.op2], v, args[2])
	}
	if function := termFunctions[t.function]; function != ir.None {
		v = operate(function, v, v)
	}
	return v
}

// Terms fills out with a column of so many rows for each term of the genome, without
// its weight. Afterwards no program is loaded.
func (r *formulaRunner) Terms(out []float64, genome []interp.Gene, in [][]float64, rows int) []float64 {
	r.read(genome)
	r.begin()
	for i := range r.terms {
		r.write(i)
		r.wanted = append(r.wanted, r.terms[i].value)
	}
	out = lists.Resize(out, len(r.terms)*rows)
	r.columns.Run(r.f, r.wanted, in, rows, out)
	return out
}

// Weigh rewrites a genome to have these weights and this offset, without the
// terms that are then dead.
func (r *formulaRunner) Weigh(genome []interp.Gene, weights []float64, offset float64) []interp.Gene {
	r.read(genome)
	for i, w := range weights {
		r.terms[i].scale = w
	}
	r.markLive()
	genome = genome[:0]
	for i := range r.terms {
		t := &r.terms[i]
		if !t.live {
			continue
		}
		t.place, t.weight = len(genome), weightFormat.pack(t.scale)
		for k, o := range t.operands[:t.size] {
			if o.back() > 0 {
				t.operands[k] = oneBack + termOperand(t.place-r.terms[i-o.back()].place-1)
			}
		}
		genome = append(genome, t.pack())
	}
	if offset != 0 || len(genome) == 0 {
		genome = append(genome, (&term{weight: weightFormat.pack(offset)}).pack())
	}
	return genome
}

// Constants appends the constants inside the terms of a genome.
func (r *formulaRunner) Constants(list []float64, genome []interp.Gene) []float64 {
	r.read(genome)
	for i := range r.terms {
		if t := &r.terms[i]; t.hasConstant() {
			list = append(list, constantFormat.unpack(t.constant))
		}
	}
	return list
}

// SetConstants replaces what Constants lists.
func (r *formulaRunner) SetConstants(genome []interp.Gene, list []float64) {
	r.read(genome)
	for i := range r.terms {
		if t := &r.terms[i]; t.hasConstant() {
			t.constant, list = constantFormat.pack(list[0]), list[1:]
			genome[t.gene] = t.pack()
		}
	}
}
