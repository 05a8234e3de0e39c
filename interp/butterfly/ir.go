package butterfly

import (
	"math"
	"strconv"
)

// A mnemonic names an instruction or, from irMod on, a built-in function.
type mnemonic uint8

const (
	irNone mnemonic = iota
	irLabel
	irGoto
	irIf
	irRet
	irPhi
	irQuote
	irVdefine
	irVstore
	irVload
	irBox
	irUnbox
	irSetbox
	irGetField
	irSetField
	irTuple
	irClosure
	irCons
	irCall
	irEval
	irInt
	irFloat
	irSymbol
	irAdd
	irSub
	irMul
	irDiv
	irGt
	irGte
	irLt
	irLte
	irEq
	irNeq
	irAnd
	irOr
	irXor
	irNeg
	irNot

	irMod
	irPow
	irSqrt
	irExp
	irLog
	irSin
	irCos
	mnemonics
)

// syntax gives each mnemonic's name and a letter for each operand: v a value,
// n a variable's name, l a label, k a field's number, and
// i, f or s a literal. After "?" an operand is optional, and after "*" it repeats.
var syntax = [mnemonics]struct{ name, operands string }{
	irLabel: {"Label", "l"}, irGoto: {"Goto", "l"}, irIf: {"If", "vll"}, irRet: {"Ret", "?v"},
	irPhi: {"Phi", ""}, irQuote: {"Quote", ""}, irEval: {"Eval", "v"}, irCall: {"Call", "v*v"},
	irVdefine: {"Vdefine", "n?v"}, irVstore: {"Vstore", "nv"}, irVload: {"Vload", "n"},
	irBox: {"Box", "v"}, irUnbox: {"Unbox", "v"}, irSetbox: {"Setbox", "vv"},
	irGetField: {"GetField", "vk"}, irSetField: {"SetField", "vkv"},
	irTuple: {"Tuple", "*v"}, irClosure: {"Closure", "v*v"}, irCons: {"Cons", "vv"},
	irInt: {"Int", "i"}, irFloat: {"Float", "f"}, irSymbol: {"Symbol", "s"},
	irAdd: {"Add", "vv"}, irSub: {"Sub", "vv"}, irMul: {"Mul", "vv"}, irDiv: {"Div", "vv"},
	irGt: {"Gt", "vv"}, irGte: {"Gte", "vv"}, irLt: {"Lt", "vv"}, irLte: {"Lte", "vv"},
	irEq: {"Eq", "vv"}, irNeq: {"Neq", "vv"}, irAnd: {"And", "vv"}, irOr: {"Or", "vv"},
	irXor: {"Xor", "vv"}, irNeg: {"Neg", "v"}, irNot: {"Not", "v"},
	irMod: {"Mod", "vv"}, irPow: {"Pow", "vv"}, irSqrt: {"Sqrt", "v"}, irExp: {"Exp", "v"},
	irLog: {"Log", "v"}, irSin: {"Sin", "v"}, irCos: {"Cos", "v"},
}

func (m mnemonic) String() string { return syntax[m].name }

// arity is the number of operands of an operator or a built-in function.
func (m mnemonic) arity() int { return len(syntax[m].operands) }

func (m mnemonic) leavesBlock() bool { return m == irGoto || m == irIf || m == irRet }
func (m mnemonic) isLiteral() bool   { return m >= irInt && m <= irSymbol }
func (m mnemonic) compares() bool    { return m >= irGt && m <= irNeq }
func (m mnemonic) assigns() bool     { return m == irVdefine || m == irVstore }

// An operandKind says what an operand's number is.
type operandKind uint8

const (
	slotOperand     operandKind = iota // a slot of the function
	localOperand                       // an index in function.locals
	globalOperand                      // an index in program.names
	functionOperand                    // an index in program.functions
	builtinOperand                     // a mnemonic
	labelOperand                       // a label of the function
	intOperand                         // the integer itself
	floatOperand                       // the float's bits
	symbolOperand                      // an index in program.names
)

type operand struct {
	kind   operandKind
	column int32
	n      int64
}

func local(i int) operand        { return operand{kind: localOperand, n: int64(i)} }
func builtin(m mnemonic) operand { return operand{kind: builtinOperand, n: int64(m)} }
func intLiteral(i int64) operand { return operand{kind: intOperand, n: i} }
func floatLiteral(f float64) operand {
	return operand{kind: floatOperand, n: int64(math.Float64bits(f))}
}

func (o operand) float() float64   { return math.Float64frombits(uint64(o.n)) }
func (o operand) isVariable() bool { return o.kind == localOperand || o.kind == globalOperand }
func (o operand) isFunction() bool { return o.kind == functionOperand || o.kind == builtinOperand }

// noSlot is the slot of an instruction whose value is not kept.
const noSlot = -1

type instruction struct {
	op mnemonic
	// quoted is the instruction that a Quote quotes, if it quotes one.
	quoted       mnemonic
	slot         int32
	from, to     int32 // its stretch of function.operands; a Phi's are value, label, value, ...
	line, column int32
}

// A function is a named function, or the main body.
type function struct {
	name     int32   // an index in program.names
	params   int     // they are the first locals
	locals   []int32 // indexes in program.names
	code     []instruction
	operands []operand
	// slots and labels count them. Their names are nil in a decoded function.
	slots, labels         int
	slotNames, labelNames []string
}

func (f *function) args(in *instruction) []operand { return f.operands[in.from:in.to] }

func (f *function) slotName(i int64) string {
	if f.slotNames == nil {
		return "_" + strconv.FormatInt(i+1, 10)
	}
	return f.slotNames[i]
}

func (f *function) labelName(i int64) string {
	if f.labelNames == nil {
		return "L" + strconv.FormatInt(i+1, 10)
	}
	return f.labelNames[i]
}

// clear empties a decoded function, and keeps its buffers.
func (f *function) clear() { f.code, f.operands, f.slots, f.labels = f.code[:0], f.operands[:0], 0, 0 }

// do appends an instruction whose value is not kept.
func (f *function) do(op mnemonic, args ...operand) {
	from := int32(len(f.operands))
	for _, a := range args { //nolint:staticcheck // for two or three, a loop is quicker than memmove
		f.operands = append(f.operands, a)
	}
	f.code = append(f.code, instruction{op: op, slot: noSlot, from: from, to: int32(len(f.operands))})
}

// assign appends an instruction, and returns its new slot.
func (f *function) assign(op mnemonic, args ...operand) operand {
	f.do(op, args...)
	f.code[len(f.code)-1].slot = int32(f.slots)
	f.slots++
	return operand{kind: slotOperand, n: int64(f.slots - 1)}
}

// operate appends an operator, or the call of a built-in function.
func (f *function) operate(op mnemonic, a, b operand) operand {
	switch {
	case op < irMod:
		return f.assign(op, a, b)
	case op.arity() == 1:
		return f.assign(irCall, builtin(op), a)
	default:
		return f.assign(irCall, builtin(op), a, b)
	}
}

func (f *function) newLabel() operand {
	f.labels++
	return operand{kind: labelOperand, n: int64(f.labels - 1)}
}

// size counts the instructions; labels are none.
func (f *function) size() int { return len(f.code) - f.labels }

// A layout declares what the closures of a function capture.
type layout struct {
	name     string
	function operand
	captures []string
	line     int32
}

// A program is a main body, which is functions[0], and the functions beside it.
type program struct {
	names     []string // of variables, functions and symbols, without their sigils
	functions []*function
	layouts   []layout
	evals     bool // some function has an Eval
	lists     bool // it was decoded for a task with lists
	// spelling has the case in which the text names each built-in function.
	spelling [mnemonics]string
	// pseudo is the pseudo-code of a decoded program, whose genes say more
	// about its structure than its instructions do.
	pseudo string
}

// function returns the index of the named function, or -1.
func (p *program) function(name string) int {
	for i, f := range p.functions {
		if i > 0 && p.names[f.name] == name {
			return i
		}
	}
	return -1
}
