package butterfly

import (
	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/numeric/portable"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
)

// blockRows is how many rows an instruction takes at a time. The columns that
// are live at once then stay in the processor's first cache.
const blockRows = 256

// A columnProgram is a straight-line function of Floats, ready to run on
// columns. It keeps its buffers from one function to the next.
//
// Its columns are numbered: first the inputs, and then blocks of scratch space.
type columnProgram struct {
	steps     []columnStep
	constants []columnConstant
	results   []int32
	inputs    int32
	used      int32 // columns

	slots   []columnSlot
	free    []int32
	scratch []float64
	views   [][]float64 // by column, for the block of rows in hand
}

type columnStep struct {
	op        ir.Mnemonic
	dst, a, b int32
}

type columnConstant struct {
	column int32
	value  float64
}

type columnSlot struct {
	column int32
	last   int32 // the last live instruction that uses it; 0 if it is dead
	one    bool  // it is the constant 1
}

// compile prepares to compute the wanted slots of f, and drops all other code.
// The function has Floats, operators and calls of built-in functions only.
func (c *columnProgram) compile(f *ir.Function, wanted []ir.Operand) {
	c.steps, c.constants, c.results, c.free = c.steps[:0], c.constants[:0], c.results[:0], c.free[:0]
	c.inputs, c.used, c.slots = int32(f.Params), int32(f.Params), lists.Resize(c.slots, f.Slots)
	clear(c.slots)
	forever := int32(len(f.Code) + 1)
	for _, o := range wanted {
		c.slots[o.N].last = forever
	}
	live := func(in *ir.Instruction) bool { return in.Slot != ir.NoSlot && c.slots[in.Slot].last > 0 }
	for i := int32(len(f.Code)) - 1; i >= 0; i-- {
		if in := &f.Code[i]; live(in) {
			for _, o := range f.Args(in) {
				if o.Kind == ir.SlotOperand {
					c.slots[o.N].last = max(c.slots[o.N].last, i)
				}
			}
		}
	}
	for i := range f.Code {
		if in := &f.Code[i]; live(in) {
			c.instruction(in.Op, f.Args(in), &c.slots[in.Slot], int32(i), forever)
		}
	}
	for _, o := range wanted {
		c.results = append(c.results, c.column(o))
	}
}

func (c *columnProgram) instruction(op ir.Mnemonic, args []ir.Operand, slot *columnSlot, at, forever int32) {
	if op == ir.Call {
		op, args = ir.Mnemonic(args[0].N), args[1:]
	}
	a, b := args[0], args[len(args)-1]
	switch {
	case op == ir.Float: // its column is filled once, so no step may write to it
		*slot = columnSlot{c.used, forever, a.Float() == 1}
		c.constants, c.used = append(c.constants, columnConstant{c.used, a.Float()}), c.used+1
	case op == ir.Mul && a.Kind == ir.LocalOperand && b.Kind == ir.SlotOperand && c.slots[b.N].one: // an input is a Float already
		slot.column, slot.last = c.column(a), forever
	default:
		for _, o := range args {
			if o.Kind == ir.SlotOperand && c.slots[o.N].last == at {
				c.free, c.slots[o.N].last = append(c.free, c.column(o)), forever
			}
		}
		if n := len(c.free); n > 0 {
			slot.column, c.free = c.free[n-1], c.free[:n-1]
		} else {
			slot.column, c.used = c.used, c.used+1
		}
		c.steps = append(c.steps, columnStep{op, slot.column, c.column(a), c.column(b)})
	}
}

func (c *columnProgram) column(o ir.Operand) int32 {
	if o.Kind == ir.LocalOperand {
		return int32(o.N)
	}
	return c.slots[o.N].column
}

// Run fills out with the wanted slots of f on so many rows, one column after another.
func (c *columnProgram) Run(f *ir.Function, wanted []ir.Operand, in [][]float64, rows int, out []float64) {
	c.compile(f, wanted)
	c.scratch, c.views = lists.Resize(c.scratch, int(c.used-c.inputs)*blockRows), lists.Resize(c.views, int(c.used))
	for i := c.inputs; i < c.used; i++ {
		c.views[i] = c.scratch[(i-c.inputs)*blockRows:][:min(rows, blockRows)]
	}
	for _, constant := range c.constants {
		vector.Fill(c.views[constant.column], constant.value)
	}
	for first := 0; first < rows; first += blockRows {
		n := min(blockRows, rows-first)
		for i, column := range in {
			c.views[i] = column[first:]
		}
		for _, s := range c.steps {
			operateOnColumns(s.op, c.views[s.dst][:n], c.views[s.a], c.views[s.b])
		}
		for i, column := range c.results {
			copy(out[i*rows+first:], c.views[column][:n])
		}
	}
}

func operateOnColumns(op ir.Mnemonic, dst, a, b []float64) {
	switch op {
	case ir.Add:
		vector.Add(dst, a, b)
	case ir.Sub:
		vector.Sub(dst, a, b)
	case ir.Mul:
		vector.Mul(dst, a, b)
	case ir.Div:
		vector.Div(dst, a, b)
	case ir.Sqrt:
		vector.Sqrt(dst, a)
	case ir.Exp, ir.Log, ir.Sin, ir.Cos, ir.Tan, ir.Tanh, ir.Asin, ir.Acos, ir.Atan, ir.Abs:
		functions[op].Map(dst, a)
	case ir.Pow:
		portable.PowColumns(dst, a, b)
	case ir.Min:
		for i := range dst {
			dst[i] = vector.Lesser(a[i], b[i])
		}
	case ir.Max:
		for i := range dst {
			dst[i] = vector.Greater(a[i], b[i])
		}
	default:
		for i := range dst {
			dst[i] = operateOnFloats(op, a[i], b[i])
		}
	}
}
