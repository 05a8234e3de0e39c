package hvm

import (
	"math"

	"github.com/iris-gp/irisgp/interp"
)

// unknown stands in a place whose value could not be had.
var unknown = interp.Float(math.NaN())

// placesFactor is how many times the steps of a run its other places may take.
const placesFactor = 2

// A runner runs genomes, and is an [interp.Redirector]. A program holds only what
// its outputs need, so the other places come from a second function, which is
// made and run when they are asked for.
type runner struct {
	decoder
	book book
	vm   vm

	// Of the last run.
	arguments []argument
	elements  []term
	limit     int
	out       []interp.Number

	others   set    // the registers, other than outputs, that the genome assigns to
	function uint16 // which gives them, or mainFunction before it is made
	hopeless bool   // it ran out of steps on one case, and is spared the rest
	places   []interp.Number
	ended    bool // the last run ended well, and places has yet to be filled
}

func (e *encoding) NewRunner() interp.Runner {
	r := &runner{
		decoder:   decoder{outline: outline{encoding: e}},
		arguments: make([]argument, len(e.parameters)),
		out:       make([]interp.Number, e.genes.Outputs),
		places:    make([]interp.Number, e.registers),
	}
	if e.outputLists > 0 {
		return &listRunner{runner: r}
	}
	if e.superposed {
		return &brancher{runner: r, results: make([]interp.Number, branches*e.registers)}
	}
	return r
}

func (r *runner) Load(genome []interp.Gene) int {
	r.read(genome, -1)
	r.reset()
	r.book.reset(&r.tree)
	r.define(r.outputs)
	r.book.update()
	r.others, r.function = r.assignedRegisters().without(r.outputs), mainFunction
	r.hopeless, r.ended = false, false
	return len(r.nodes)
}

func (r *runner) assignedRegisters() (s set) {
	for v := range variable(r.registers) {
		if r.assigns.has(v) {
			s.add(v)
		}
	}
	return s
}

// take makes arguments of a case's inputs, in which a list is its length and
// then its elements.
func (r *runner) take(in []interp.Number) {
	r.elements = r.elements[:0]
	for _, n := range in {
		u, _ := n.Uint64()
		r.elements = append(r.elements, number(uint32(u)))
	}
	rest := r.elements
	for i, list := range r.isList {
		n := 1
		if list {
			n, rest = int(rest[0].value()), rest[1:]
		}
		r.arguments[i], rest = argument{list, rest[:n]}, rest[n:]
	}
}

func (r *runner) Run(in []interp.Number, limits interp.Limits) ([]interp.Number, interp.Outcome) {
	r.take(in)
	r.limit = limits.Steps
	r.vm.start(&r.book, mainFunction, r.arguments, r.limit)
	for i := range r.out {
		r.out[i] = r.vm.result(i, len(r.out), 0)
	}
	r.ended = r.vm.halt == haltNormal
	return r.out, r.vm.outcome()
}

// result returns number i of the n that the root gives, in one branch of a
// superposed operand.
func (m *vm) result(i, n, branch int) interp.Number {
	t := m.branchOf(0, branch)
	if n > 1 && t.tag() == tagCTR && m.book.width(t) == uint32(n) {
		t = m.branchOf(t.value()+uint32(i), branch)
	}
	if m.halt == haltNormal && t.tag() != tagW32 {
		m.fail(haltOutput, t)
	}
	if m.halt != haltNormal {
		return unknown
	}
	return interp.Int(int64(t.value()))
}

// Places implements [interp.Redirector].
func (r *runner) Places() []interp.Number {
	if !r.ended {
		return r.places
	}
	r.ended = false
	r.untouched(r.places)
	copy(r.places[r.genes.Inputs:], r.out)
	n := r.others.size()
	if n == 0 {
		return r.places
	}
	if r.function == mainFunction {
		r.function = r.define(r.others)
		r.book.update()
	}
	if !r.hopeless {
		r.vm.start(&r.book, r.function, r.arguments, placesFactor*r.limit)
	}
	i := 0
	for v := range r.others.all() {
		if r.places[v] = unknown; !r.hopeless {
			r.places[v] = r.vm.result(i, n, 0)
		}
		i++
	}
	r.hopeless = r.hopeless || halts[r.vm.halt].kind == interp.Exhausted
	return r.places
}

// untouched fills places as the last run found them.
func (r *runner) untouched(places []interp.Number) {
	clear(places)
	for i, v := range r.parameters {
		if !r.isList[i] {
			places[v] = interp.Int(int64(r.arguments[i].elements[0].value()))
		}
	}
}

// Place implements [interp.Redirector].
func (r *runner) Place(output int) int { return r.genes.Place(output) }

// Redirect implements [interp.Redirector]. It is that of statements, which knows
// nothing of the bits above them.
func (r *runner) Redirect(genome []interp.Gene, place, output int) []interp.Gene {
	if place < r.genes.Inputs+r.genes.Outputs {
		return r.genes.Redirect(genome, place, output)
	}
	for i, g := range genome {
		r.genes.Redirect(genome[i:i+1], place, output)
		genome[i][0] |= g[0] >> shiftKind << shiftKind
	}
	return genome
}
