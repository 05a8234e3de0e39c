package irisbc

import (
	"fmt"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/genome/direct/circuit"
	"github.com/iris-gp/irisgp/interp"
)

// An encoding decodes genomes to programs of one type.
type encoding struct {
	*wiring
	circuit.Genome
}

// Encoding takes a task without a type for one on a tuple of nats.
func (machine) Encoding(o interp.Options) (interp.Encoding, error) {
	if o.Genome != "" && o.Genome != "gates" {
		return nil, &interp.OptionError{Option: "genome", Cause: fmt.Sprintf("iris-bytecode has no genome %q", o.Genome)}
	}
	if o.Type == "" {
		nats := func(n int) string { return strings.Join(slices.Repeat([]string{"nat"}, min(max(n, 1), 99)), " * ") }
		o.Type = nats(o.Inputs) + " <-> " + nats(o.Outputs)
	}
	t, err := parseSignature(o.Type)
	if err != nil {
		return nil, &interp.OptionError{Option: "type", Cause: err.Error()}
	}
	var e encoding
	e.wiring, err = wiringOf(t)
	if err != nil {
		return nil, err
	}
	if e.in.width != o.Inputs || e.out.width != o.Outputs {
		return nil, &interp.OptionError{Option: "type", Cause: fmt.Sprintf("%s does not have %d inputs and %d outputs", t, o.Inputs, o.Outputs)}
	}
	e.Allowed, err = circuit.ParseInstructions(o.Instructions)
	if err != nil {
		return nil, err
	}
	e.describeWires()
	if !slices.ContainsFunc([]circuit.Kind{circuit.Flip, circuit.Swap, circuit.Increment, circuit.Decrement}, e.Usable.Has) {
		return nil, &interp.OptionError{Option: "instructions", Cause: fmt.Sprintf("no primitive that is allowed can change a value of %s", t.a)}
	}
	return e, nil
}

// describeWires tells the genome what the wires are, and which kinds of gene fit one.
func (e *encoding) describeWires() {
	e.Wires, e.Bits = len(e.wires), e.allBits()
	e.Compound = slices.ContainsFunc(e.wires, func(w wire) bool { return !w.nat && !w.typ.isBool() })
	f := e.frame()
	for k := range circuit.Kinds {
		for i := range e.wires {
			if e.Allowed.Has(k) && f.fit(&circuit.Operation{Kind: k, Target: uint8(i)}) {
				e.Usable |= 1 << k
			}
		}
	}
}

func (e encoding) NewRunner() interp.Runner {
	r := &runner{plan: plan{wiring: e.wiring}, out: make([]interp.Number, e.out.width)}
	r.vm.image = new(image)
	return r
}

// Program reads the emitted words as a binary would be read, and so checks them.
func (e encoding) Program(genome []interp.Gene) interp.Program {
	p, im := &plan{wiring: e.wiring}, new(image)
	p.read(genome)
	new(emitter).compile(p, im)
	var functions [][]word
	for _, s := range im.spans {
		functions = append(functions, im.words[s.start:s.end+1])
	}
	var constants []string
	if slices.ContainsFunc(im.words, word.expands) {
		constants = []string{"false", "0"}
	}
	s, err := load(encode(0, functions, constants))
	if err == nil {
		s.entry.signature = new(solver).instantiate(e.typ, copies{})
		checked, fault := newProgram(s)
		if checked != nil && fault == nil {
			checked.plan = p
			return checked
		}
		err = fault
	}
	return unprintable{err}
}

// An unprintable program is one beyond the assembler's limits, which takes
// thousands of genes.
type unprintable struct{ error }

func (u unprintable) Export(string) ([]byte, error) { return nil, u.error }

func (u unprintable) Explain() string { return u.Error() + "\n" }

func (u unprintable) Exec(interp.Request) (interp.Result, error) { return interp.Result{}, u.error }

type runner struct {
	plan    plan
	emitter emitter
	vm      vm
	out     []interp.Number
}

func (r *runner) Load(genome []interp.Gene) int {
	r.plan.read(genome)
	r.emitter.compile(&r.plan, r.vm.image)
	return r.plan.size()
}

func (r *runner) Run(in []interp.Number, limits interp.Limits) ([]interp.Number, interp.Outcome) {
	r.vm.heap.clear()
	h, steps := r.vm.run(0, r.vm.raise(&r.plan.in, in), false, limits.Steps)
	if h == haltEnd {
		r.vm.flatten(&r.plan.out, r.vm.tag, r.vm.bare, r.out)
	}
	return r.out, h.outcome(steps)
}
