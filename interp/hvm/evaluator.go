package hvm

import (
	"math"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
	genome "github.com/iris-gp/irisgp/internal/genome/direct/hvm"
	typed "github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// unknown stands for a number that a halted reduction could not give.
var unknown = interp.Float(math.NaN())

// An evaluator runs built programs on cases, without allocating once warm. It serves
// the compiler, and is a [genome.Evaluator].
type evaluator struct {
	inputs, outputs []typed.Type

	book      book
	vm        vm
	reader    reader
	arguments arguments
	numbers   []interp.Number // by input; the length of a list
	out       []interp.Number
}

func newEvaluator(inputs, outputs []typed.Type) genome.Evaluator {
	return &evaluator{inputs: inputs, outputs: outputs}
}

func (e *evaluator) Load(t *code.Tree) {
	e.book.reset(t)
	e.book.built = true
	e.book.update()
}

func (e *evaluator) Extend() { e.book.update() }

func (e *evaluator) Take(in []interp.Number) {
	e.arguments, e.numbers = arguments{len(e.inputs), e.arguments.tokens[:0]}, e.numbers[:0]
	for _, t := range e.inputs {
		e.numbers = append(e.numbers, in[0])
		in = e.take(t, in)
	}
}

// take adds the tokens of the value at the start of in, and returns the rest.
func (e *evaluator) take(t typed.Type, in []interp.Number) []interp.Number {
	n, _ := in[0].Uint64()
	in = in[1:]
	if !t.IsSequence() {
		e.arguments.tokens = append(e.arguments.tokens, number(uint32(n)))
		return in
	}
	e.arguments.tokens = append(e.arguments.tokens, listOf(int(n)))
	for range n {
		in = e.take(elementOf(t), in)
	}
	return in
}

// elementOf returns the type of the elements of a list in a lowered program.
func elementOf(list typed.Type) typed.Type {
	if list == typed.StringList {
		return typed.IntList
	}
	return typed.Int
}

func (e *evaluator) Input(i int) interp.Number { return e.numbers[i] }

func (e *evaluator) Start(function uint16, limit int) {
	e.vm.start(&e.book, function, e.arguments, limit)
}

func (e *evaluator) Outcome() interp.Outcome { return e.vm.outcome() }

// Run reads the outputs in the order in which `exec` reads a normal form. It halts at
// the first part that is not what their types say.
func (e *evaluator) Run(limit int) ([]interp.Number, interp.Outcome) {
	e.Start(code.MainFunction, limit)
	m := &e.vm
	e.out, e.reader.cells, m.holder = e.out[:0], append(e.reader.cells[:0], visit{cell: cellAt(0)}), &e.reader
	if len(e.outputs) > 1 {
		all := e.next()
		e.insist(all, e.isConstructor(all, code.OutputsName, len(e.outputs)))
	}
	for i := 0; i < len(e.outputs) && m.halt == haltNormal; i++ {
		e.give(e.outputs[i])
	}
	return e.out, e.Outcome()
}

// next brings the next part of the outputs to head form. Its fields are then next.
func (e *evaluator) next() term {
	m, r := &e.vm, &e.reader
	cell := r.cells[len(r.cells)-1].cell
	r.cells = r.cells[:len(r.cells)-1]
	t := m.force(cell.value())
	if t.tag() == code.CTR {
		for i := t.width(m.book.Tree); i > 0; i-- {
			r.cells = append(r.cells, visit{cell: cellAt(t.value() + i - 1)})
		}
	}
	return t
}

func (e *evaluator) isConstructor(t term, name string, fields int) bool {
	return t.tag() == code.CTR && e.book.Constructors[t.label()].Name == name && int(t.width(e.book.Tree)) == fields
}

// insist halts a run whose output is not as it should be.
func (e *evaluator) insist(t term, right bool) {
	if !right && e.vm.halt == haltNormal {
		e.vm.fail(haltOutput, t)
	}
}

// give adds a number or a list to the outputs.
func (e *evaluator) give(want typed.Type) {
	m, t, at := &e.vm, e.next(), len(e.out)
	e.out = append(e.out, interp.Int(int64(t.value())))
	if !want.IsSequence() {
		e.insist(t, t.tag() == code.W32)
		return
	}
	length := int64(0)
	for ; m.halt == haltNormal && e.isConstructor(t, "Cons", 2); length++ {
		e.give(elementOf(want))
		e.insist(t, len(e.out) <= int(m.top)) // more numbers than cells make a cycle
		if m.halt == haltNormal {
			t = e.next()
		}
	}
	e.insist(t, e.isConstructor(t, "Nil", 0))
	e.out[at] = interp.Int(length)
}

// branchOf returns the head form of a cell in one branch of a choice.
func (m *vm) branchOf(cell uint32, branch int) term {
	for m.halt == haltNormal {
		t := m.force(cell)
		if t.tag() != code.SUP || t.label() < code.LabelChoice {
			return t
		}
		cell = t.value() + uint32(branch>>(t.label()-code.LabelChoice)&1)
	}
	return eraser
}

// Result returns number i of the n that the root gives, in one branch of a
// superposed operand.
func (e *evaluator) Result(i, n, branch int) interp.Number {
	m := &e.vm
	t := m.branchOf(0, branch)
	if n > 1 && t.tag() == code.CTR && t.width(m.book.Tree) == uint32(n) {
		t = m.branchOf(t.value()+uint32(i), branch)
	}
	if m.halt == haltNormal && t.tag() != code.W32 {
		m.fail(haltOutput, t)
	}
	if m.halt != haltNormal {
		return unknown
	}
	return interp.Int(int64(t.value()))
}
