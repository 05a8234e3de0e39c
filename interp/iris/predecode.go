package iris

import (
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/iris"
	"github.com/iris-gp/irisgp/interp"
)

// An instruction is the statement that starts at one position of the program.
// Statements may overlap, so there is a slot for every position.
type instruction struct {
	code opcode
	// truths says when a Flow's condition on a and b is true; see holds.
	truths uint8
	// events is 1, or 0 for a part of an assignment that is not its last.
	events uint8
	// size is the length that R has at least after an assignment to *target.
	size int32
	// first and last delimit the expression among the VM's tokens. Where target is
	// nil, those before middle give the index assigned to.
	first, middle, last int32
	position            int32

	target *number // the cell assigned to, or holding the index assigned to
	a, b   *number // the left and right operand; cells, or numbers in the program
	count  *number // a Flow's turns
	calls  int64   // the events of a Flow's turn, or of a Go that returns

	next *instruction // the following statement, or where a Go leads
	exit *instruction // where a Flow or a Go that returns goes on
	// whole is the assignment that this is, or is a part of. Only the last part
	// changes R, so event can run the whole if any part leaves the fast path.
	whole *instruction
	parts *instruction // the first part of an opAssign or opStore, if it has them
}

type opcode uint8

const (
	opAdd       = opcode(add)       // *target = *a + *b
	opSubtract  = opcode(subtract)  // *target = *a - *b
	opMultiply  = opcode(multiply)  // *target = *a * *b
	opDivide    = opcode(divide)    // *target = *a / *b
	opPower     = opcode(power)     // *target = *a ** *b
	opRemainder = opcode(remainder) // *target = *a % *b
)

const (
	opCopy   = iota + opRemainder + 1 // *target = *a
	opFetch                           // *target = R[*a], only as a part
	opPut                             // R[*target] = *a, only as a part
	opAssign                          // *target = any expression
	opStore                           // R[*target] = any expression
	opFlow                            // up to *count turns of calls events, while the condition holds
	opJump                            // go on at next
	opCall                            // run calls events from next, then go on at exit
	opWrite                           // add any expression to O
	opBranch                          // an Else or a Case, whose header is read at each event
	opEnd                             // past the end of the program
	opRead                            // not read yet, or to be read at each event
)

// notInteger keeps a condition off the fast path. It is never written.
var notInteger = interp.Float(0.5)

// tokensPerNumber bounds the kept expressions. Overlapping statements could
// otherwise take memory that grows with the square of the program's length.
const tokensPerNumber = 4

// predecode reads the statement of in, and keeps it if neither its form nor where
// it leads can depend on R. It reports whether it did.
func (vm *vm) predecode(in *instruction) bool {
	if int(in.position) < vm.dialect.Origin() {
		return false // this is data, which changes unnoticed
	}
	rd := &vm.reader
	first := len(rd.tokens)
	rd.start(float64(in.position))
	h := rd.header()
	condition := rd.pointer
	middle := rd.expressions(h.kind)
	kept := rd.halt == running && !rd.fluid && len(rd.tokens) <= tokensPerNumber*len(vm.program)
	if kept {
		in.first, in.middle, in.last = int32(first), int32(middle), int32(len(rd.tokens))
		in.next = vm.fixed(rd.pointer)
		tokens := rd.tokens[first:]
		vm.bind(tokens)
		switch h.kind {
		case code.Assignment:
			kept = vm.predecodeAssignment(in, h, tokens)
		case code.Go:
			kept = vm.predecodeGo(in, h)
		case code.Flow:
			kept = vm.predecodeFlow(in, h, tokens, condition)
		case code.Else:
			kept = vm.predecodeFlow(in, h, tokens, condition)
			if kept {
				in.code = opBranch
			}
		case code.Case:
			in.code = opBranch
		case code.Write:
			in.code = opWrite
		case code.Store:
			in.code, in.target, in.whole, in.parts = opStore, nil, in, nil
			vm.divide(in, tokens)
		}
	}
	if !kept {
		rd.tokens = rd.tokens[:first]
	}
	return kept
}

// cell returns the cell that n names, as an index or as a negative reference,
// or nil if that is outside R's greatest extent.
func (vm *vm) cell(n number) *number {
	if _, i := code.Split(n); i < maxRegisters {
		return &vm.r.cells[i]
	}
	return nil
}

func (vm *vm) bind(tokens []token) {
	for i := range tokens {
		t := &tokens[i]
		if t.kind != reference {
			continue
		}
		switch cell := vm.cell(*t.at); {
		case cell == nil:
		case isNegative(*t.at):
			t.kind, t.at = indirect, cell
		default:
			t.kind, t.at = bound, cell
		}
	}
}

// simple returns the operands of an expression that is one plain value, or one
// operator on two of them; b is nil for the first, and both for anything else.
func simple(tokens []token) (a, b *number) {
	plain := func(t token) bool { return t.kind == literal || t.kind == bound }
	switch {
	case len(tokens) == 1 && plain(tokens[0]):
		return tokens[0].at, nil
	case len(tokens) == 3 && plain(tokens[0]) && plain(tokens[1]):
		return tokens[1].at, tokens[0].at
	default:
		return nil, nil
	}
}

func (vm *vm) predecodeAssignment(in *instruction, h header, tokens []token) bool {
	in.target = vm.cell(*h.target)
	if in.target == nil {
		return false
	}
	negative, index := code.Split(*h.target)
	in.size, in.events, in.whole, in.parts = int32(index)+1, 1, in, nil
	in.a, in.b = simple(tokens)
	switch {
	case negative:
		in.code = opStore
	case index >= nearRegisters:
		in.code, in.target = opStore, h.target
	case in.a == nil:
		in.code = opAssign
	case in.b == nil:
		in.code = opCopy
	default:
		in.code = opcode(tokens[2].op)
	}
	if in.code >= opAssign {
		vm.divide(in, tokens)
	}
	return true
}

// divide gives an assignment its parts, if there is room for them: instructions
// that work its expression out in temporary cells, one operator each.
func (vm *vm) divide(in *instruction, tokens []token) {
	if len(tokens) > len(vm.temporaries) || len(vm.code)+len(tokens)+1 > cap(vm.code) ||
		slices.ContainsFunc(tokens, func(t token) bool { return t.kind == reference }) {
		return
	}
	if in.code == opStore && vm.dialect.Has(code.WithMerged) {
		return // a store into the program must be noticed
	}
	link := &in.parts
	var last *instruction
	part := func(op opcode, target, a, b *number) *number {
		vm.code = vm.code[:len(vm.code)+1]
		last = &vm.code[len(vm.code)-1]
		last.code, last.events, last.size, last.whole = op, 0, 0, in
		last.target, last.a, last.b = target, a, b
		*link, link = last, &last.next
		return target
	}
	var stack [len(vm.temporaries)]*number
	depth := 0
	for _, t := range tokens {
		switch t.kind {
		case operation:
			depth -= 2
			stack[depth] = part(opcode(t.op), &vm.temporaries[depth], stack[depth+1], stack[depth])
		case lookup:
			depth--
			stack[depth] = part(opFetch, &vm.temporaries[depth], stack[depth], nil)
		case indirect:
			stack[depth] = part(opFetch, &vm.temporaries[depth], t.at, nil)
		default:
			stack[depth] = t.at
		}
		depth++
	}
	switch {
	case in.target == nil:
		part(opPut, stack[0], stack[1], nil)
	case in.code == opStore:
		part(opPut, in.target, stack[0], nil)
	default:
		last.target, last.size = in.target, in.size
	}
	last.events, last.next = 1, in.next
}

// modest returns n if it is a count or a distance that needs no further checks.
func modest(n number) (int64, bool) {
	i, _ := whole(n)
	return i, !isNegative(n) && i < 1<<32
}

func (vm *vm) predecodeGo(in *instruction, h header) bool {
	to, direct := modest(*h.target)
	count, known := modest(*h.count)
	if !direct || !known || h.target.IsFloat() {
		return false
	}
	in.code, in.calls = opCall, count+1
	in.next, in.exit = vm.fixed(float64(to)), in.next
	if count == 0 {
		in.code = opJump
	}
	return true
}

func (vm *vm) predecodeFlow(in *instruction, h header, tokens []token, condition float64) bool {
	calls, known := modest(*h.calls)
	skip, direct := modest(*h.skip)
	in.count = h.count
	if isNegative(*h.count) {
		in.count = vm.cell(*h.count)
	}
	if !known || !direct || in.count == nil {
		return false
	}
	in.code, in.calls = opFlow, max(calls, 1)
	in.exit = vm.fixed(condition + float64(skip))
	in.a, in.b = simple(tokens)
	switch {
	case in.a != nil && in.b == nil:
		in.b, in.truths = &nothing, truths[unequal]
	case in.a != nil:
		in.truths = truths[tokens[2].op]
	default:
		in.a, in.b = &notInteger, &notInteger
	}
	return true
}

// fixed returns the instruction at a whole position from 0 up.
func (vm *vm) fixed(position float64) *instruction {
	return &vm.code[int(min(position, float64(len(vm.program))))]
}
