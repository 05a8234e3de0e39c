package irisbc

import (
	code "github.com/iris-gp/irisgp/internal/code/bytecode"
	"github.com/iris-gp/irisgp/internal/code/reversible"
	"github.com/iris-gp/irisgp/interp"
)

// A decoder makes words of one genome after another.
type decoder interface {
	// Read takes in a genome, and returns the size of its program.
	Read(genome []interp.Gene) (size int)
	// Compile returns that program.
	Compile() *code.Program
}

// A runner runs decoded programs on the interpreter.
type runner struct {
	layout
	decoder  decoder
	compiled bool
	vm       vm
	parts    []storedValue // of the constants
	outputs  []interp.Number
}

func (l layout) newRunner(d decoder) interp.Runner {
	r := &runner{layout: l, decoder: d}
	r.vm.image = new(image)
	if n := code.Bits(l.typ.A); n > 0 && n <= reversible.MaxLines && n == code.Bits(l.typ.B) {
		return &slicedRunner{runner: r, parts: map[uint64]slicedPart{}}
	}
	return r
}

func (r *runner) Load(genome []interp.Gene) int {
	r.compiled = false
	return r.decoder.Read(genome)
}

// compile makes the image, which a program that runs bit-sliced never needs.
func (r *runner) compile() {
	p, im := r.decoder.Compile(), r.vm.image
	im.words, im.spans, im.stored, r.parts = p.Words, p.Spans, im.stored[:0], r.parts[:0]
	for _, c := range p.Constants {
		im.stored = append(im.stored, r.store(c.Type, c.N))
	}
	r.compiled = true
}

// store is [valueOf] for the heap. It takes its memory from parts.
func (r *runner) store(t *code.Type, n int) *storedValue {
	v := storedValue{bare: unit}
	t = t.Find()
	switch {
	case t.Kind == code.NatType:
		v.bare = field(n)
	case t.Kind == code.IsoType:
		v.bare = kindFunction | field(n)
	case t.IsBool():
		v.tag = uint32(n)
	case t.Kind == code.SumType:
		return r.store(t.A, 0)
	case t.Kind == code.ProductType:
		v = storedValue{bare: kindPair, a: r.store(t.A, 0), b: r.store(t.B, 0)}
	case t.Kind == code.FoldType:
		v = storedValue{bare: kindFold, a: r.store(t.A, 0)}
	}
	r.parts = append(r.parts, v)
	return &r.parts[len(r.parts)-1]
}

func (r *runner) Run(in []interp.Number, limits interp.Limits) ([]interp.Number, interp.Outcome) {
	if !r.compiled {
		r.compile()
	}
	vm, from := &r.vm, supply{numbers: in}
	vm.reset()
	input := vm.raise(r.in, &from)
	if from.short {
		return nil, errType.outcome(0)
	}
	h, steps := vm.run(0, input, false, limits.Steps)
	if h == haltEnd {
		r.outputs = vm.flatten(r.out, vm.pack(vm.tag, vm.bare), r.outputs[:0])
	}
	return r.outputs, h.outcome(steps)
}
