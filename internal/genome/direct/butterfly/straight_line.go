package butterfly

import (
	"fmt"
	"slices"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/interp"
)

// checkFormula refuses options that no formula can meet, given the instructions that it may use.
func checkFormula(o interp.Options, instructions []string) error {
	switch {
	case o.Outputs != 1:
		return &interp.OptionError{Option: "genome", Cause: fmt.Sprintf("a formula has one output, but this task has %d", o.Outputs)}
	case o.Inputs < 0 || o.Inputs > maxFormulaInputs:
		return &interp.OptionError{Option: "inputs", Cause: fmt.Sprintf("a formula has at most %d inputs, but this task has %d", maxFormulaInputs, o.Inputs)}
	case len(o.Instructions) > 0 && !slices.ContainsFunc(o.Instructions, func(name string) bool { return slices.Contains(instructions, name) }):
		return &interp.OptionError{Option: "instructions", Cause: "a formula has no branches, loops or calls; list operators and functions, such as add, mul and sin"}
	default:
		return nil
	}
}

// A straightLine is a function of Floats without branches, which a decoder writes anew
// for each genome. It runs on rows or on columns.
type straightLine struct {
	Interpreter
	program *ir.Program
	f       *ir.Function

	// These are slots, or labels until they are needed.
	promoted []ir.Operand // each input as a Float
	one      ir.Operand
	wanted   []ir.Operand // what the columns are to compute
	columns  ColumnInterpreter
}

func newStraightLine(m Machine, inputs []string) straightLine {
	p := newProgram(inputs, len(inputs))
	return straightLine{
		Interpreter: m.NewInterpreter(p, nil), columns: m.NewColumnInterpreter(),
		program: p, f: p.Functions[ir.Main], promoted: make([]ir.Operand, len(inputs)),
	}
}

func (s *straightLine) begin() {
	s.f.Clear()
	s.Reload()
	s.wanted, s.one.Kind = s.wanted[:0], ir.LabelOperand
	for i := range s.promoted {
		s.promoted[i].Kind = ir.LabelOperand
	}
}

// end writes the return of a value, and gives the size of the code.
func (s *straightLine) end(value ir.Operand) int {
	s.f.Do(ir.Ret, value)
	s.wanted = append(s.wanted, value)
	return s.f.Size()
}

func (s *straightLine) float(x float64) ir.Operand { return s.f.Assign(ir.Float, ir.FloatLiteral(x)) }

// unit returns the slot of 1.0.
func (s *straightLine) unit() ir.Operand {
	if s.one.Kind == ir.LabelOperand {
		s.one = s.float(1)
	}
	return s.one
}

// input makes an input a Float, so that 1/2 is not 0 where a row has whole numbers.
func (s *straightLine) input(i int) ir.Operand {
	if s.promoted[i].Kind == ir.LabelOperand {
		s.promoted[i] = s.f.Assign(ir.Mul, ir.Local(i), s.unit())
	}
	return s.promoted[i]
}

// RunColumns fills out with what Run would give for each row.
func (s *straightLine) RunColumns(in [][]float64, out []float64) {
	s.columns.Run(s.f, s.wanted, in, len(out), out)
}
