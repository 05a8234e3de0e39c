package hvm

import (
	"math"
	"slices"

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

func (e *evaluator) Run(limit int) ([]interp.Number, interp.Outcome) {
	e.Start(code.MainFunction, limit)
	e.out = e.out[:0]
	if slices.ContainsFunc(e.outputs, typed.Type.IsSequence) {
		e.readOutputs()
	} else {
		for i := range e.outputs {
			e.out = append(e.out, e.Result(i, len(e.outputs), 0))
		}
	}
	return e.out, e.Outcome()
}

// readOutputs reads the whole normal form, as `exec` does.
func (e *evaluator) readOutputs() {
	m := &e.vm
	e.reader = reader{vm: m, evaluate: true, reading: reading{tokens: e.reader.tokens[:0]}, cells: e.reader.cells[:0]}
	m.holder = &e.reader
	tokens := e.reader.readAll(m.force(0)).tokens
	if m.halt != haltNormal {
		return
	}
	if len(e.outputs) > 1 {
		tokens = tokens[1:]
	}
	for range e.outputs {
		tokens = e.give(tokens)
	}
}

// give adds to the outputs the number or list that tokens begin with, and returns the rest.
func (e *evaluator) give(tokens []term) []term {
	at, length := len(e.out), int64(0)
	e.out = append(e.out, interp.Int(int64(tokens[0].value())))
	if tokens[0].isNumber() {
		return tokens[1:]
	}
	for ; tokens[0].width(e.book.Tree) > 0; length++ { // until #Nil
		tokens = e.give(tokens[1:])
	}
	e.out[at] = interp.Int(length)
	return tokens[1:]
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
