package stack

import (
	"fmt"

	code "github.com/iris-gp/irisgp/internal/code/stack"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/interp"
)

// An instructionSet has a bit for each opcode that genes may compile to.
type instructionSet uint64

const (
	everyInstruction instructionSet = 1<<(code.Pop+1) - 1

	useMoves    instructionSet = 1<<code.LoadConst | 1<<code.LoadLocal | 1<<code.StoreLocal // always allowed
	useGlobals  instructionSet = 1<<code.LoadGlobal | 1<<code.StoreGlobal
	useCalls    instructionSet = 1<<code.LoadFunc | 1<<code.Call
	useClosures instructionSet = 1<<code.AllocClosure | 1<<code.PushRef | 1<<code.LoadRef | 1<<code.StoreRef
	useRecords  instructionSet = 1<<code.AllocRecord | 1<<code.FieldLoad | 1<<code.FieldStore | 1<<code.IndexLoad | 1<<code.IndexStore

	evolvable = everyInstruction &^ useRecords
	specSet   = useMoves | useGlobals | useCalls | useClosures | 1<<code.Add | 1<<code.Dup | 1<<code.Swap | 1<<code.Pop
)

// specName stands for specSet, the instructions of the machine's specification.
const specName = "spec"

// Instructions lists the names that [interp.Options.Instructions] may hold.
func Instructions() []string { return append(evolvable.mnemonics(), specName) }

// parseSet returns the set of some names; none means all.
func parseSet(names []string) (instructionSet, error) {
	if len(names) == 0 {
		return evolvable, nil
	}
	set := useMoves
	for _, name := range names {
		switch op, known := code.OpcodeNamed(name); {
		case name == specName:
			set |= specSet
		case known && evolvable.has(op):
			set |= 1 << op
		default:
			return 0, &interp.OptionError{Option: "instructions", Cause: fmt.Sprintf("the stack machine's genes have no instruction %q", name)}
		}
	}
	return set, nil
}

func (s instructionSet) has(op code.Opcode) bool { return s&(1<<op) != 0 }

func (s instructionSet) hasAll(t instructionSet) bool { return s&t == t }

func (s instructionSet) mnemonics() (names []string) {
	for op, name := range code.Mnemonics() {
		if s.has(code.Opcode(op)) {
			names = append(names, name)
		}
	}
	return names
}

func (s instructionSet) orders() bool { return s.has(code.Gt) || s.has(code.Geq) }

func (s instructionSet) branches() bool { return s.has(code.If) && (s.orders() || s.has(code.Eq)) }

// tests reports whether the set can jump on a number being 0.
func (s instructionSet) tests() bool { return s.hasAll(1<<code.If | 1<<code.Eq) }

func (s instructionSet) loops() bool { return s.branches() && s.has(code.Goto) }

func (s instructionSet) repeats() bool {
	return s.loops() && s.orders() && (s.has(code.Add) || s.has(code.Sub))
}

// walks reports whether the set can loop over a list or a range.
func (s instructionSet) walks() bool {
	return s.repeats() && s.hasAll(1<<code.Add|1<<code.Sub|1<<code.Eq)
}

func (s instructionSet) computes(op statement.Operator) bool {
	switch op {
	case statement.Power:
		return false
	case statement.Remainder:
		return s.hasAll(1<<code.Div | 1<<code.Mul | 1<<code.Sub)
	default:
		return s.has(code.Add + code.Opcode(op))
	}
}

// operator returns op or, if the set lacks it, the first operator that it has.
func (s instructionSet) operator(op statement.Operator) (statement.Operator, bool) {
	if s.computes(op) {
		return op, true
	}
	for op = statement.Add; op <= statement.Divide; op++ {
		if s.computes(op) {
			return op, true
		}
	}
	return 0, false
}

// statements returns the statements that the set can compile.
func (s instructionSet) statements() (statement.Set, error) {
	var names []string
	for name, possible := range map[string]bool{
		"add": s.has(code.Add), "sub": s.has(code.Sub), "mul": s.has(code.Mul), "div": s.has(code.Div), "mod": s.computes(statement.Remainder),
		"if": s.branches(), "while": s.loops(), "repeat": s.repeats(), "for": s.walks(),
	} {
		if possible {
			names = append(names, name)
		}
	}
	if len(names) == 0 {
		return 0, nil
	}
	return statement.ParseSet(names)
}
