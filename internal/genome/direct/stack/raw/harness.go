package raw

import (
	code "github.com/iris-gp/irisgp/internal/code/stack"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
)

// writeHarness writes the harness stream as the outermost function. Its one inner function
// is the evolved one, here called make:
//
//	next = make(x1, ...)
//	for i = 0; i < xs.length; i++:
//	    xs[i] = next(xs[i])
//	return xs
func (d *Decoder) writeHarness() {
	f := d.newFunction()
	put := func(op code.Opcode, arg int32) { f.Code = append(f.Code, code.Instruction{Op: op, Arg: arg}) }
	constant := func(n int) int32 { return f.Intern(code.Constant{Kind: code.Integer, Value: int32(n)}) }
	f.Children, f.Params = append(f.Children, d.root()), len(d.inputs)+1
	for _, input := range d.inputs {
		put(code.LoadLocal, lists.Intern(&f.Locals, d.nameSymbol(input.name)))
	}
	xs := lists.Intern(&f.Locals, d.symbol("xs"))
	next := lists.Intern(&f.Locals, d.symbol("next"))
	length := lists.Intern(&f.Locals, d.symbol(code.LengthField))
	i := lists.Intern(&f.Locals, d.symbol("i"))

	put(code.LoadConst, constant(len(d.inputs)))
	put(code.LoadFunc, 0)
	put(code.Call, 0)
	put(code.StoreLocal, next)
	put(code.LoadLocal, xs)
	put(code.FieldLoad, lists.Intern(&f.Names, d.symbol(code.LengthField)))
	put(code.StoreLocal, length)
	put(code.LoadConst, constant(0))
	put(code.StoreLocal, i)
	jump := len(f.Code)
	put(code.Goto, 0)

	put(code.LoadLocal, xs)
	put(code.LoadLocal, i)
	put(code.LoadLocal, xs)
	put(code.LoadLocal, i)
	put(code.IndexLoad, 0)
	put(code.LoadConst, constant(1))
	put(code.LoadLocal, next)
	put(code.Call, 0)
	put(code.IndexStore, 0)
	put(code.LoadLocal, i)
	put(code.LoadConst, constant(1))
	put(code.Add, 0)
	put(code.StoreLocal, i)

	f.Code[jump].Arg = int32(len(f.Code) - jump)
	put(code.LoadLocal, length)
	put(code.LoadLocal, i)
	put(code.Gt, 0)
	put(code.If, int32(jump+1-len(f.Code)))
	put(code.LoadLocal, xs)
}
