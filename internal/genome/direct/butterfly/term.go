package butterfly

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

// A term is a gene of a formula, unpacked: weight * function((a op b) op2 c).
// It has every field whatever its size, so that a change of size keeps the rest.
type term struct {
	// size is the number of operands. With none, the weight is the formula's offset.
	size     uint8
	op, op2  uint8 // indexes in termOperators
	flipped  bool  // c stands to the left of op2
	function uint8 // an index in termFunctions
	operands [3]termOperand
	// The numbers stay packed, in weightFormat and constantFormat.
	weight, constant uint64
	// wide says that the task has more inputs than a byte can name. It is set before
	// unpack, since the gene then has another layout.
	wide bool
}

var (
	termOperators = [8]ir.Mnemonic{ir.Add, ir.Sub, ir.Mul, ir.Div, ir.Mod, ir.Pow, ir.Add, ir.Mul}
	termFunctions = [8]ir.Mnemonic{1: ir.Sqrt, ir.Exp, ir.Log, ir.Sin, ir.Cos}
)

// A termOperand is an input, the term's constant, or the unweighted value of
// the term so many genes back.
type termOperand uint16

const (
	theConstant termOperand = 200 // below it are the first inputs
	oneBack     termOperand = 224
	laterInputs termOperand = 256 // the others, which only a wide term has

	// A wide term's operand is a byte on one of so many pages.
	operandPages = 9
	// maxFormulaInputs is the most inputs of a formula.
	maxFormulaInputs = 2000
)

// isWide reports whether the terms of a task with so many inputs are wide.
func isWide(inputs int) bool { return inputs > int(theConstant) }

// inputOperand returns the operand that stands for an input.
func inputOperand(input int) termOperand {
	if input >= int(theConstant) {
		return termOperand(input) + laterInputs - theConstant
	}
	return termOperand(input)
}

// input is the inverse of [inputOperand].
func (o termOperand) input() int {
	if o >= laterInputs {
		return int(o - laterInputs + theConstant)
	}
	return int(o)
}

func (o termOperand) isConstant() bool { return o >= theConstant && o < oneBack }

// back returns how far back the operand looks, or 0.
func (o termOperand) back() int {
	if o < oneBack || o >= laterInputs {
		return 0
	}
	return int(o-oneBack) + 1
}

// among returns what the operand stands for in a task of so many inputs.
func (o termOperand) among(inputs int) termOperand {
	switch {
	case o >= theConstant && o < laterInputs || o.input() < inputs:
		return o
	case inputs == 0:
		return theConstant
	default:
		return inputOperand(o.input() % inputs)
	}
}

// The layout of a gene, which checkpoints depend on. The first word has the
// constant and then the operands; the second has the weight and then these.
const (
	shiftOperands = 40
	shiftSize     = 48
	shiftOp       = 50
	shiftOp2      = 53
	shiftFunction = 56
	shiftFlipped  = 59
)

// A wide term has its operands' pages as one number of ten bits. Six of those follow
// a shorter constant in the first word, and four end the second.
const (
	shiftLowPages  = 34
	shiftHighPages = 60
	lowPagesBits   = shiftOperands - shiftLowPages
)

var wideConstantFormat = decimalFormat{28, 6, 8}

// operandsOf returns the three operands of a gene.
func operandsOf(g interp.Gene, wide bool) (operands [3]termOperand) {
	bytes := g[0] >> shiftOperands
	operands = [3]termOperand{termOperand(uint8(bytes)), termOperand(uint8(bytes >> 8)), termOperand(uint8(bytes >> 16))}
	if wide {
		pages := g[0]>>shiftLowPages&(1<<lowPagesBits-1) | g[1]>>shiftHighPages<<lowPagesBits
		for i := range operands {
			operands[i] |= termOperand(pages%operandPages) << 8
			pages /= operandPages
		}
	}
	return operands
}

// constantIn returns the constant of a gene, in constantFormat.
func constantIn(g interp.Gene, wide bool) uint64 {
	if wide {
		return constantFormat.pack(wideConstantFormat.unpack(g[0]))
	}
	return g[0] & constantFormat.mask()
}

func (t *term) unpack(g interp.Gene) {
	t.constant, t.weight, t.operands = constantIn(g, t.wide), g[1]&weightFormat.mask(), operandsOf(g, t.wide)
	t.size, t.op, t.op2 = uint8(g[1]>>shiftSize)&3, uint8(g[1]>>shiftOp)&7, uint8(g[1]>>shiftOp2)&7
	t.function, t.flipped = uint8(g[1]>>shiftFunction)&7, g[1]>>shiftFlipped&1 == 1
}

func (t *term) pack() interp.Gene {
	g := interp.Gene{t.constant, t.weight | uint64(t.size)<<shiftSize | uint64(t.op)<<shiftOp |
		uint64(t.op2)<<shiftOp2 | uint64(t.function)<<shiftFunction}
	if t.flipped {
		g[1] |= 1 << shiftFlipped
	}
	if t.wide {
		var pages uint64
		for _, o := range slices.Backward(t.operands[:]) {
			pages = pages*operandPages + uint64(o>>8)
		}
		g[0] = wideConstantFormat.pack(constantFormat.unpack(t.constant)) | pages&(1<<lowPagesBits-1)<<shiftLowPages
		g[1] |= pages >> lowPagesBits << shiftHighPages
	}
	g[0] |= (uint64(uint8(t.operands[0])) | uint64(uint8(t.operands[1]))<<8 | uint64(uint8(t.operands[2]))<<16) << shiftOperands
	return g
}

func (t *term) hasConstant() bool {
	for _, o := range t.operands[:t.size] {
		if o.isConstant() {
			return true
		}
	}
	return false
}

// A termPrimitiveSet draws terms. Its lists repeat an entry to give it weight.
type termPrimitiveSet struct {
	inputs               int
	operators, functions []uint8
	// Of a hundred operands, so many are the constant, and so many earlier terms.
	constants, earlier int
}

// termOdds says how many primitive sets in a hundred have an operator or a function,
// and its weight in them. Scaling adds the terms, so products are wanted most.
var termOdds = [ir.Mnemonics]struct{ percent, weight int }{
	ir.Add: {80, 2}, ir.Sub: {60, 1}, ir.Mul: {100, 5}, ir.Div: {50, 2}, ir.Mod: {3, 1}, ir.Pow: {15, 1},
	ir.Sqrt: {25, 1}, ir.Exp: {30, 1}, ir.Log: {25, 1}, ir.Sin: {25, 1}, ir.Cos: {25, 1},
}

func (e formulaEncoding) Alphabet(r *rand.Rand) interp.Alphabet {
	a := &termPrimitiveSet{inputs: e.inputs, constants: lists.Pick(r, []int{0, 10, 20, 30}), earlier: lists.Pick(r, []int{10, 20, 30})}
	draw := func(list []uint8, table []ir.Mnemonic) []uint8 {
		for i, m := range table {
			if odds := termOdds[m]; e.allowed[m] && r.IntN(100) < max(odds.percent, e.leastPercent) {
				for range odds.weight {
					list = append(list, uint8(i))
				}
			}
		}
		return list
	}
	a.operators, a.functions = draw(nil, termOperators[:6]), draw(nil, termFunctions[:])
	for range 2 + len(a.functions) {
		a.functions = append(a.functions, 0)
	}
	return a
}

var weightOne = weightFormat.pack(1)

// Dice make several small draws of one random word. Each is the high half of a product, whose
// low half is random enough for the next. Together they must take well under 64 bits.
type dice uint64

// roll returns a number from 0 to n-1.
func (d *dice) roll(n int) int {
	high, low := bits.Mul64(uint64(*d), uint64(n))
	*d = dice(low)
	return int(high)
}

func (d *dice) pick(list []uint8) uint8 { return list[d.roll(len(list))] }

func (a *termPrimitiveSet) Draw(r *rand.Rand) interp.Gene {
	d, more := dice(r.Uint64()), dice(r.Uint64())
	t := term{
		size: a.size(&d), op: a.operator(&d), op2: a.operator(&d), flipped: d.roll(2) == 0, function: d.pick(a.functions),
		operands: [...]termOperand{a.operand(&d), a.operand(&more), a.operand(&more)}, weight: weightOne, constant: drawConstant(&more),
		wide: isWide(a.inputs),
	}
	return t.pack()
}

func (a *termPrimitiveSet) size(d *dice) uint8 {
	if len(a.operators) == 0 {
		return 1
	}
	return d.pick([]uint8{1, 2, 2, 2, 3, 3})
}

func (a *termPrimitiveSet) operator(d *dice) uint8 {
	if len(a.operators) == 0 {
		return 0 // fills a field that is not read
	}
	return d.pick(a.operators)
}

func (a *termPrimitiveSet) operand(d *dice) termOperand {
	switch roll := d.roll(100); {
	case roll < a.constants || a.inputs == 0:
		return theConstant
	case roll < a.constants+a.earlier:
		return oneBack + termOperand(d.pick([]uint8{0, 0, 0, 0, 1, 1, 2, 3}))
	default:
		return inputOperand(d.roll(a.inputs))
	}
}

// drawConstant returns 1, 2 or 3, or as often a number of two digits. One in four is negative.
func drawConstant(d *dice) uint64 {
	digits, exponent := 1+d.roll(3), 0
	if d.roll(2) == 0 {
		digits, exponent = 10+d.roll(90), [...]int{-4, -3, -2, -2, -2, -1, -1, -1, 0, 1}[d.roll(10)]
	}
	if d.roll(4) == 0 {
		digits = -digits
	}
	return constantFormat.join(int64(digits), exponent)
}

func (a *termPrimitiveSet) Change(r *rand.Rand, g interp.Gene) interp.Gene {
	t := term{wide: isWide(a.inputs)}
	t.unpack(g)
	if t.size == 0 {
		return a.Draw(r)
	}
	changed := g
	for tries := 0; tries < 4 && changed == g; tries++ {
		d := dice(r.Uint64())
		switch roll := d.roll(12); {
		case roll < 4 && t.hasConstant(): // by a step of any order of magnitude
			step := math.Ldexp(float64(r.Float64())-0.5, 2-d.roll(10))
			t.constant = constantFormat.pack(constantFormat.unpack(t.constant) * (1 + step))
		case roll < 6:
			t.operands[d.roll(int(t.size))] = a.operand(&d)
		case roll < 8:
			t.size = a.size(&d)
		case roll == 8:
			t.function = d.pick(a.functions)
		case roll == 9 && t.size == 3:
			t.op2, t.flipped = a.operator(&d), d.roll(2) == 0
		case roll == 10 && t.size > 1:
			t.op = a.operator(&d)
		default:
			t.operands[0], t.operands[1] = t.operands[1], t.operands[0]
		}
		changed = t.pack()
	}
	return changed
}
