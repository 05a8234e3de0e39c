package irisbc

import (
	"errors"
	"fmt"
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
	"github.com/iris-gp/irisgp/internal/code/reversible"
	"github.com/iris-gp/irisgp/internal/genome/direct/circuit"
	"github.com/iris-gp/irisgp/interp"
)

// A gatesEncoding is the genome "gates" on this machine.
type gatesEncoding struct {
	layout
	*circuit.Encoding
}

func (e gatesEncoding) NewRunner() interp.Runner { return e.newRunner(e.NewPlan()) }

func (e gatesEncoding) Program(genome []interp.Gene) interp.Program {
	p := e.NewPlan()
	p.Read(genome)
	return e.program(p.Compile(), notes{pseudo: p.PseudoCode(), plan: p, genes: slices.Clone(genome)})
}

var errForeign = errors.New("it is no program of this machine")

// Transcribe implements [interp.Transcriber], for a program that is a circuit.
func (e gatesEncoding) Transcribe(from interp.Program) ([]interp.Gene, error) {
	p, ok := from.(*program)
	switch {
	case !ok:
		return nil, errForeign
	case !e.Bits:
		return nil, errors.New("only a circuit on booleans can be read back as gates")
	case p.plan != nil && p.plan.Bits && p.plan.Wires == e.Wires:
		return p.genes, nil
	}
	gates, err := p.gates(e.typ)
	return circuit.Genes(gates), err
}

// gates returns those that the entry amounts to, at a type of tuples of booleans.
func (p *program) gates(t *code.Type) ([]reversible.Gate, error) {
	im, err := p.imageAt(t)
	if err != nil {
		return nil, err
	}
	var s slicer
	if _, ok := s.slice(im.words, im.spans, 0, t.A); !ok {
		return nil, circuit.ErrNoCircuit
	}
	return gatesOf(s.ops), nil
}

// imageAt assembles the entry at a type, as function 0.
func (p *program) imageAt(t *code.Type) (*image, error) {
	entry := p.source.entry
	if entry == nil {
		return nil, errors.New("the program has no main")
	}
	a := newAssembler(p.source)
	own := a.instantiate(entry.typ, copies{})
	if !a.unify(own, a.instantiate(t, copies{})) {
		return nil, fmt.Errorf("its main has the type %s, and the task needs %s", entry.typ, t)
	}
	a.requestRoot(entry, own)
	im, fault := a.finish()
	if fault != nil {
		return nil, errors.New(fault.Cause)
	}
	return im, nil
}

// Lines implements [reversible.Labelled].
func (p *program) Lines() []reversible.Line {
	if p.plan == nil {
		return nil
	}
	return p.plan.Lines
}

// circuit returns the program as NOT gates with positive controls.
func (p *program) circuit() (reversible.Circuit, error) {
	if p.plan != nil {
		return p.plan.Circuit()
	}
	if p.source.entry == nil {
		return reversible.Circuit{}, errors.New("the program has no main")
	}
	t := new(solver).instantiate(p.source.entry.typ, copies{})
	unitForUnknown(t, map[*code.Type]bool{}) // a binary has no signature
	lines := code.Bits(t.A)
	if lines == 0 || lines > reversible.MaxLines || lines != code.Bits(t.B) {
		return reversible.Circuit{}, fmt.Errorf("the program is no gate circuit: main has the type %s, and needs a signature on up to %d booleans", p.source.entry.typ, reversible.MaxLines)
	}
	gates, err := p.gates(t)
	if err != nil {
		return reversible.Circuit{}, err
	}
	plan := encodingOfLines(reversible.PlainLines(lines)).NewPlan()
	plan.Read(circuit.Genes(gates))
	return plan.Circuit()
}

// encodingOfLines returns the genome for circuits on some lines, which takes any number
// of them that a circuit may have.
func encodingOfLines(lines []reversible.Line) gatesEncoding {
	t := code.Iso(code.Tuple(len(lines)), code.Tuple(len(lines)))
	l, _ := layoutOf(t)
	e, _ := circuit.New(t, nil)
	e.Lines = lines
	return gatesEncoding{l, e}
}

// parseCircuit reads a circuit in RevLib's format.
func parseCircuit(text []byte) (interp.Program, error) {
	c, err := reversible.ReadReal(string(text))
	if err != nil {
		return nil, err
	}
	p := encodingOfLines(c.Lines).Program(circuit.Genes(c.Gates))
	if u, ok := p.(unprintable); ok {
		return nil, &interp.SyntaxError{Line: 1, Column: 1, Cause: fmt.Sprintf("the circuit's %d gates are too many to assemble: %v", len(c.Gates), u.error)}
	}
	return p, nil
}
