package irisbc

import (
	code "github.com/iris-gp/irisgp/internal/code/bytecode"
	"github.com/iris-gp/irisgp/internal/genome/direct/combinator"
	"github.com/iris-gp/irisgp/interp"
)

// A rawEncoding is the genome "raw" on this machine.
type rawEncoding struct {
	layout
	*combinator.Encoding
}

func (e rawEncoding) NewRunner() interp.Runner { return e.newRunner(e.NewDecoder()) }

func (e rawEncoding) Program(genome []interp.Gene) interp.Program {
	d := e.NewDecoder()
	d.Read(genome)
	return e.program(d.Compile(), notes{pseudo: e.PseudoCode(genome)})
}

// Transcribe implements [interp.Transcriber].
func (e rawEncoding) Transcribe(from interp.Program) ([]interp.Gene, error) {
	p, ok := from.(*program)
	if !ok {
		return nil, errForeign
	}
	im, err := p.imageAt(e.typ)
	if err != nil {
		return nil, err
	}
	assembled := &code.Program{Words: im.words, Spans: im.spans, Constants: make([]code.Constant, len(im.stored))}
	for at, w := range im.words {
		if !w.Expands() {
			continue
		}
		fraction, v := im.sites[at].out, p.source.constants[im.origins[w.Imm()]].value
		if w.Op() == code.ColF {
			fraction = im.sites[at].in
		}
		c := code.Constant{Type: fraction.Find().B, N: v.n}
		if v.isTruth(rightValue) {
			c.N = 1
		}
		if combinator.HasLeast(c.Type) && valueOf(c).String() == v.String() {
			assembled.Constants[w.Imm()] = c
		}
	}
	return e.Encoding.Transcribe(combinator.Source{Program: assembled, Types: func(at int) (in, out *code.Type) { return im.sites[at].in, im.sites[at].out }})
}
