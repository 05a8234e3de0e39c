package butterfly

import (
	"slices"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/interp"
)

// This file is a formula's calls of the user's functions. Each that a runner meets is
// added to its program, so the code of a formula has all that it needs.

// Calling returns the encoding with some functions, and the set of its other primitives.
func (e expressionEncoding) Calling(functions []*formula.Function, primitives formula.PrimitiveSet) (interp.Encoding, error) {
	e.functions, e.primitives, e.compiled = functions, primitives, nil
	for _, f := range functions {
		code, err := e.machine.Compile(f.Source)
		if err != nil {
			return nil, err
		}
		e.compiled = append(e.compiled, code)
	}
	return e, nil
}

// ownFunctions has the user's functions in a program, by their operands.
type ownFunctions map[ir.Operand]*formula.Function

// call writes a call.
func (r *expressionRunner) call(n *formula.Node) ir.Operand {
	if r.linked[n.Index] == absent {
		r.linked[n.Index] = r.program.Link(r.compiled[n.Index], n.Function.Name)
		r.callees[r.linked[n.Index]] = n.Function
	}
	first := len(r.operands)
	r.operands = append(r.operands, r.linked[n.Index])
	for i := range n.Args {
		argument := r.sum(n.Args[i : i+1])
		r.operands = append(r.operands, argument)
	}
	value := r.f.Assign(ir.Call, r.operands[first:]...)
	r.operands = r.operands[:first]
	return value
}

// Calls reports whether the loaded formula calls a function of the user's, which does not run on columns.
func (r *expressionRunner) Calls() bool {
	return len(r.callees) > 0 && slices.ContainsFunc(r.f.Operands, func(o ir.Operand) bool { return o.Kind == ir.FunctionOperand })
}
