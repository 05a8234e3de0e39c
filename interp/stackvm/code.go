package stackvm

import "github.com/iris-gp/irisgp/internal/code/stack"

// A bytecode is the machine's code as an [interp.Program].
type bytecode stack.Program

// The opcodes that only the linker writes.
const (
	opLoadCell  = stack.Opcodes + iota // → v; load_local of a shared variable
	opStoreCell                        // v →; store_local of a shared variable
	opPushFree                         // → ref; push_ref of a free variable
	opInvalid                          // any instruction whose operand is outside its list
	opEnd                              // just past the last instruction of a function
	opcodes
)

// popCounts has the least that each instruction takes from the stack.
var popCounts = [opcodes]int{
	stack.StoreLocal: 1, stack.StoreGlobal: 1, opStoreCell: 1, stack.LoadRef: 1, stack.StoreRef: 2,
	stack.FieldLoad: 1, stack.FieldStore: 2, stack.IndexLoad: 2, stack.IndexStore: 3,
	stack.AllocClosure: 2, stack.AllocClosureM: 1, stack.Call: 2, stack.CallM: 1, stack.Return: 1,
	stack.Add: 2, stack.Sub: 2, stack.Mul: 2, stack.Div: 2, stack.Neg: 1,
	stack.Gt: 2, stack.Geq: 2, stack.Eq: 2, stack.And: 2, stack.Or: 2, stack.Not: 1,
	stack.If: 1, stack.Dup: 1, stack.Swap: 2, stack.Pop: 1,
}

// A native is a function that the machine supplies.
type native uint8

const (
	notNative native = iota
	nativePrint
	nativeInput
	nativeIntcast
	nativeInGo // a user's, which only compiled programs have
)

var natives = [...]struct {
	name   string
	params int
}{nativePrint: {"print", 1}, nativeInput: {"input", 0}, nativeIntcast: {"intcast", 1}}

// native returns what a function stands for: the first three of the outermost
// function are natives if they have no instructions.
func (p *bytecode) native(index int) native {
	for i, child := range p.Functions[0].Children {
		if i >= int(nativeIntcast) {
			break
		}
		if child == index && len(p.Functions[index].Code) == 0 {
			return nativePrint + native(i)
		}
	}
	return notNative
}
