// Package stack is the code of the stack VM, as data. The machine's parser, its
// compiler and the decoder of its statement genes write it, and the machine runs it.
package stack

import (
	"strconv"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/program"
)

// A Program is a tree of functions, held flat.
type Program struct {
	Functions []Function // the outermost first
	Symbols   []string   // every name, once
	Strings   []string   // the text of the String constants
}

// Size counts the instructions of all functions.
func (p *Program) Size() (size int) {
	for i := range p.Functions {
		size += len(p.Functions[i].Code)
	}
	return size
}

// A Symbol is an index in [Program.Symbols].
type Symbol int32

// LengthField names the field that holds the length n of a list. A list is a Record
// with its elements under the keys 0 to n-1.
const LengthField = "length"

// A Function has the eight fields of the text format, and one more.
type Function struct {
	Children  []int // indexes in [Program.Functions]
	Constants []Constant
	Params    int

	Locals, Refs, Frees, Names []Symbol

	Code []Instruction

	// Native, unless it is nil, is the Go function that runs in place of the code.
	Native *program.Native
}

// Reset empties f, and keeps its memory.
func (f *Function) Reset() {
	f.Children, f.Constants, f.Params, f.Code = f.Children[:0], f.Constants[:0], 0, f.Code[:0]
	f.Locals, f.Refs, f.Frees, f.Names = f.Locals[:0], f.Refs[:0], f.Frees[:0], f.Names[:0]
}

// Intern returns the index of c among the constants of f, and adds it if it is new.
func (f *Function) Intern(c Constant) int32 { return lists.Intern(&f.Constants, c) }

// NameOf returns the name that an instruction's operand picks, if it picks one.
func (f *Function) NameOf(in Instruction) (Symbol, bool) {
	var list []Symbol
	i := int(in.Arg)
	switch in.Op {
	case LoadLocal, StoreLocal:
		list = f.Locals
	case LoadGlobal, StoreGlobal, FieldLoad, FieldStore:
		list = f.Names
	case PushRef:
		list = f.Refs
		if i >= len(list) {
			list, i = f.Frees, i-len(list)
		}
	}
	if i < 0 || i >= len(list) {
		return 0, false
	}
	return list[i], true
}

// A Constant is a value that the text can hold.
type Constant struct {
	Kind  Kind
	Value int32
}

// A Kind is the type of a constant.
type Kind int32

// The kinds, each with its [Constant.Value].
const (
	Integer Kind = iota // the number
	Boolean             // 0 or 1
	None                // 0
	String              // an index in [Program.Strings]
)

// An Instruction is as the text gives it. One that was not parsed has no Line.
type Instruction struct {
	Op        Opcode
	Arg, Line int32
}

// String returns the instruction as it is written.
func (in Instruction) String() string {
	if !in.Op.HasOperand() {
		return spellings[in.Op].mnemonic
	}
	return spellings[in.Op].mnemonic + " " + strconv.Itoa(int(in.Arg))
}
