package stackvm

import (
	"fmt"

	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/interp"
)

// An instructionSet has a bit for each opcode that genes may compile to.
type instructionSet uint64

const (
	everyInstruction instructionSet = 1<<(opPop+1) - 1

	useMoves    instructionSet = 1<<opLoadConst | 1<<opLoadLocal | 1<<opStoreLocal // always allowed
	useGlobals  instructionSet = 1<<opLoadGlobal | 1<<opStoreGlobal
	useCalls    instructionSet = 1<<opLoadFunc | 1<<opCall
	useClosures instructionSet = 1<<opAllocClosure | 1<<opPushRef | 1<<opLoadRef | 1<<opStoreRef
	useRecords  instructionSet = 1<<opAllocRecord | 1<<opFieldLoad | 1<<opFieldStore | 1<<opIndexLoad | 1<<opIndexStore

	evolvable = everyInstruction &^ useRecords
	specSet   = useMoves | useGlobals | useCalls | useClosures | 1<<opAdd | 1<<opDup | 1<<opSwap | 1<<opPop
)

// specName stands for specSet, the instructions of the machine's specification.
const specName = "spec"

// parseSet returns the set of some names; none means all.
func parseSet(names []string) (instructionSet, error) {
	if len(names) == 0 {
		return evolvable, nil
	}
	set := useMoves
	for _, name := range names {
		switch op, known := opcodeNamed(name); {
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

func (s instructionSet) has(op opcode) bool { return s&(1<<op) != 0 }

func (s instructionSet) hasAll(t instructionSet) bool { return s&t == t }

func (s instructionSet) mnemonics() (names []string) {
	for op := range opPop + 1 {
		if s.has(op) {
			names = append(names, forms[op].mnemonic)
		}
	}
	return names
}

func (s instructionSet) orders() bool { return s.has(opGt) || s.has(opGeq) }

func (s instructionSet) branches() bool { return s.has(opIf) && (s.orders() || s.has(opEq)) }

// tests reports whether the set can jump on a number being 0.
func (s instructionSet) tests() bool { return s.hasAll(1<<opIf | 1<<opEq) }

func (s instructionSet) loops() bool { return s.branches() && s.has(opGoto) }

func (s instructionSet) repeats() bool {
	return s.loops() && s.orders() && (s.has(opAdd) || s.has(opSub))
}

// walks reports whether the set can loop over a list or a range.
func (s instructionSet) walks() bool { return s.repeats() && s.hasAll(1<<opAdd|1<<opSub|1<<opEq) }

func (s instructionSet) computes(op statement.Operator) bool {
	switch op {
	case statement.Power:
		return false
	case statement.Remainder:
		return s.hasAll(1<<opDiv | 1<<opMul | 1<<opSub)
	default:
		return s.has(opAdd + opcode(op))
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
		"add": s.has(opAdd), "sub": s.has(opSub), "mul": s.has(opMul), "div": s.has(opDiv), "mod": s.computes(statement.Remainder),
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
