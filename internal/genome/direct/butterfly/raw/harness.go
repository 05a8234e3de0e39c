package raw

import (
	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/genome/direct"
)

// makerName is the name of the evolved function, where @main is a harness.
const makerName = "make"

// writeHarness writes @main. It calls @make with all inputs but the last. No gene can name
// its parameters, so not even Eval, which looks in the callers, shows @make the last input.
func (d *Decoder) writeHarness(f *ir.Function) {
	f.Params = len(d.inputs)
	var buffer [maxArguments]ir.Operand
	args := append(buffer[:0], ir.Callee(d.root()))
	for i := range d.inputs {
		args = append(args, d.local(f, name{"input", i + 1}))
	}
	last := args[len(args)-1]
	made := f.Assign(ir.Call, args[:len(args)-1]...)
	if d.harness == direct.Stream {
		d.writeStream(f, made, last)
		return
	}
	f.Do(ir.Vdefine, d.local(f, d.variableName(id(d.parameters))), last)
	f.Do(ir.Ret, f.Assign(ir.Eval, made))
	d.program.Evals = true
}

// writeStream puts in the place of each element of a list what a function gives for it.
func (d *Decoder) writeStream(f *ir.Function, next, elements ir.Operand) {
	rest := d.local(f, name{stem: "rest"})
	test, body, done := f.NewLabel(), f.NewLabel(), f.NewLabel()
	head, tail := ir.IntLiteral(0), ir.IntLiteral(1)
	f.Do(ir.Vdefine, rest, elements)
	f.Do(ir.Label, test)
	f.Do(ir.If, rest, body, done)
	f.Do(ir.Label, body)
	element := f.Assign(ir.GetField, rest, head)
	f.Do(ir.SetField, rest, head, f.Assign(ir.Call, next, element))
	f.Do(ir.Vstore, rest, f.Assign(ir.GetField, rest, tail))
	f.Do(ir.Goto, test)
	f.Do(ir.Label, done)
	f.Do(ir.Ret, elements)
}
