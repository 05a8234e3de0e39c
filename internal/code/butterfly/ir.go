// Package butterfly is Butterfly IR as data: its instructions, and a builder of
// functions. The machine and the genomes that decode straight to its code both
// import it, under the name ir.
package butterfly

import (
	"math"
	"strconv"
	"strings"

	"github.com/iris-gp/irisgp/internal/program"
)

// A Mnemonic names an instruction or, from Mod on, a built-in function.
type Mnemonic uint8

// The instructions, and then the built-in functions.
const (
	None Mnemonic = iota
	Label
	Goto
	If
	Ret
	Phi
	Quote
	Vdefine
	Vstore
	Vload
	Box
	Unbox
	Setbox
	GetField
	SetField
	Tuple
	Closure
	Cons
	Call
	Eval
	Int
	Float
	Symbol
	Add
	Sub
	Mul
	Div
	Gt
	Gte
	Lt
	Lte
	Eq
	Neq
	And
	Or
	Xor
	Neg
	Not

	Mod
	Pow
	Sqrt
	Exp
	Log
	Sin
	Cos
	Trunc
	Tan
	Tanh
	Asin
	Acos
	Atan
	Abs
	Min
	Max

	// Mnemonics counts them.
	Mnemonics
)

// syntax gives each mnemonic's name and operands.
var syntax = [Mnemonics]struct{ name, operands string }{
	Label: {"Label", "l"}, Goto: {"Goto", "l"}, If: {"If", "vll"}, Ret: {"Ret", "?v"},
	Phi: {"Phi", ""}, Quote: {"Quote", ""}, Eval: {"Eval", "v"}, Call: {"Call", "v*v"},
	Vdefine: {"Vdefine", "n?v"}, Vstore: {"Vstore", "nv"}, Vload: {"Vload", "n"},
	Box: {"Box", "v"}, Unbox: {"Unbox", "v"}, Setbox: {"Setbox", "vv"},
	GetField: {"GetField", "vk"}, SetField: {"SetField", "vkv"},
	Tuple: {"Tuple", "*v"}, Closure: {"Closure", "v*v"}, Cons: {"Cons", "vv"},
	Int: {"Int", "i"}, Float: {"Float", "f"}, Symbol: {"Symbol", "s"},
	Add: {"Add", "vv"}, Sub: {"Sub", "vv"}, Mul: {"Mul", "vv"}, Div: {"Div", "vv"},
	Gt: {"Gt", "vv"}, Gte: {"Gte", "vv"}, Lt: {"Lt", "vv"}, Lte: {"Lte", "vv"},
	Eq: {"Eq", "vv"}, Neq: {"Neq", "vv"}, And: {"And", "vv"}, Or: {"Or", "vv"},
	Xor: {"Xor", "vv"}, Neg: {"Neg", "v"}, Not: {"Not", "v"},
	Mod: {"Mod", "vv"}, Pow: {"Pow", "vv"}, Sqrt: {"Sqrt", "v"}, Exp: {"Exp", "v"},
	Log: {"Log", "v"}, Sin: {"Sin", "v"}, Cos: {"Cos", "v"}, Trunc: {"Trunc", "v"},
	Tan: {"Tan", "v"}, Tanh: {"Tanh", "v"}, Asin: {"Asin", "v"}, Acos: {"Acos", "v"}, Atan: {"Atan", "v"},
	Abs: {"Abs", "v"}, Min: {"Min", "vv"}, Max: {"Max", "vv"},
}

func (m Mnemonic) String() string { return syntax[m].name }

// Syntax has a letter for each operand: v a value, n a variable's name, l a label,
// k a field's number, and i, f or s a literal. After "?" an operand is optional, and
// after "*" it repeats.
func (m Mnemonic) Syntax() string { return syntax[m].operands }

// Arity is the number of operands of an operator or a built-in function.
func (m Mnemonic) Arity() int { return len(syntax[m].operands) }

// LeavesBlock reports whether m ends a basic block.
func (m Mnemonic) LeavesBlock() bool { return m == Goto || m == If || m == Ret }

// IsLiteral reports whether m is Int, Float or Symbol.
func (m Mnemonic) IsLiteral() bool { return m >= Int && m <= Symbol }

// Compares reports whether m is one of the six comparisons.
func (m Mnemonic) Compares() bool { return m >= Gt && m <= Neq }

// Assigns reports whether m assigns a variable.
func (m Mnemonic) Assigns() bool { return m == Vdefine || m == Vstore }

// An OperandKind says what an operand's number is.
type OperandKind uint8

// The kinds of operand.
const (
	SlotOperand     OperandKind = iota // a slot of the function
	LocalOperand                       // an index in Function.Locals
	GlobalOperand                      // an index in Program.Names
	FunctionOperand                    // an index in Program.Functions
	BuiltinOperand                     // a mnemonic
	LabelOperand                       // a label of the function
	IntOperand                         // the integer itself
	FloatOperand                       // the float's bits
	SymbolOperand                      // an index in Program.Names
)

// An Operand is a value, a variable or a label that an instruction names.
type Operand struct {
	Kind   OperandKind
	Column int32
	N      int64
}

// Local returns a variable of the function.
func Local(i int) Operand { return Operand{Kind: LocalOperand, N: int64(i)} }

// Callee returns a function of the program.
func Callee(i int) Operand { return Operand{Kind: FunctionOperand, N: int64(i)} }

// Builtin returns a built-in function.
func Builtin(m Mnemonic) Operand { return Operand{Kind: BuiltinOperand, N: int64(m)} }

// IntLiteral returns the operand of an Int, or a field's number.
func IntLiteral(i int64) Operand { return Operand{Kind: IntOperand, N: i} }

// FloatLiteral returns the operand of a Float.
func FloatLiteral(f float64) Operand {
	return Operand{Kind: FloatOperand, N: int64(math.Float64bits(f))}
}

// Float returns the value of a float literal.
func (o Operand) Float() float64 { return math.Float64frombits(uint64(o.N)) }

// IsVariable reports whether o is a local or a global.
func (o Operand) IsVariable() bool { return o.Kind == LocalOperand || o.Kind == GlobalOperand }

// IsFunction reports whether o names a function, perhaps a built-in one.
func (o Operand) IsFunction() bool { return o.Kind == FunctionOperand || o.Kind == BuiltinOperand }

// NoSlot is the slot of an instruction whose value is not kept.
const NoSlot = -1

// An Instruction is one line of a function.
type Instruction struct {
	Op Mnemonic
	// Quoted is the instruction that a Quote quotes, if it quotes one.
	Quoted       Mnemonic
	Slot         int32
	From, To     int32 // its stretch of Function.Operands; a Phi's are value, label, value, ...
	Line, Column int32
}

// A Function is a named function, or the main body.
type Function struct {
	Name     int32   // an index in Program.Names
	Params   int     // they are the first locals
	Locals   []int32 // indexes in Program.Names
	Code     []Instruction
	Operands []Operand
	// Slots and Labels count them. Their names are nil in an evolved function.
	Slots, Labels         int
	SlotNames, LabelNames []string
	// Native, unless it is nil, is the Go function that runs in place of the code.
	Native *program.Native
}

// Args returns the operands of one of its instructions.
func (f *Function) Args(in *Instruction) []Operand { return f.Operands[in.From:in.To] }

// SlotName returns a slot as the text writes it.
func (f *Function) SlotName(i int64) string {
	if f.SlotNames == nil {
		return "_" + strconv.FormatInt(i+1, 10)
	}
	return f.SlotNames[i]
}

// LabelName returns a label as the text writes it.
func (f *Function) LabelName(i int64) string {
	if f.LabelNames == nil {
		return "L" + strconv.FormatInt(i+1, 10)
	}
	return f.LabelNames[i]
}

// Size counts the instructions; labels are none.
func (f *Function) Size() int { return len(f.Code) - f.Labels }

// A Program is a main body, which is Functions[0], and the functions beside it.
type Program struct {
	Names     []string // of variables, functions and symbols, without their sigils
	Functions []*Function
	Evals     bool // some function has an Eval
	Lists     bool // it was evolved for a task with lists
	// Typed marks the code of a typed program. It reads no variable before defining it,
	// and gives a cons only if it has Lists.
	Typed bool
}

// Main is the index of @main in an evolved program, whose main body is empty.
const Main = 1

// FunctionNamed returns the index of the named function, or -1.
func (p *Program) FunctionNamed(name string) int {
	for i, f := range p.Functions {
		if i > 0 && p.Names[f.Name] == name {
			return i
		}
	}
	return -1
}

// Size counts the instructions of all functions.
func (p *Program) Size() int {
	size := 0
	for _, f := range p.Functions {
		size += f.Size()
	}
	return size
}

// FloatText returns the shortest text that reads back as the Float f.
func FloatText(f float64) string {
	format := byte('g')
	if size := math.Abs(f); size >= 1e-4 && size < 1e15 {
		format = 'f'
	}
	text := strconv.FormatFloat(f, format, -1, 64)
	if !strings.ContainsAny(text, ".eIN") {
		text += ".0"
	}
	return text
}
