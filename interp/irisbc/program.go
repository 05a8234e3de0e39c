package irisbc

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/iris-gp/irisgp/internal/genome/direct/circuit"
	"github.com/iris-gp/irisgp/interp"
)

// execLimit is the default step limit of a program that is run by hand.
const execLimit = 1_000_000_000

// A program is a source that has been checked and linked.
type program struct {
	*linked
	notes
}

// notes are what the genes of an evolved program said.
type notes struct {
	pseudo string
	// Under the genome "gates":
	plan  *circuit.Plan
	genes []interp.Gene
}

func newProgram(s *source) (*program, *interp.SyntaxError) {
	if fault := s.check(); fault != nil {
		return nil, fault
	}
	l, fault := s.link()
	return &program{linked: l}, fault
}

func (p *program) Export(format string) ([]byte, error) {
	switch format {
	case "irs":
		return p.disassemble()
	case "irb":
		return p.binary(), nil
	case "inverse":
		return p.exportInverse("irs")
	case "inverse-irb":
		return p.exportInverse("irb")
	case "real", "qasm":
		c, err := p.circuit()
		if err != nil {
			return nil, err
		}
		if format == "qasm" {
			return c.QASM(), nil
		}
		return c.Real(), nil
	case "pseudo":
		if p.pseudo != "" {
			return []byte(p.pseudo), nil
		}
		return []byte(p.listing(false)), nil
	default:
		return nil, fmt.Errorf("iris-bytecode has no format %q", format)
	}
}

func (p *program) exportInverse(format string) ([]byte, error) {
	if p.source.entry == nil {
		return nil, errors.New("the program has no main to invert")
	}
	inverted, fault := newProgram(p.source.inverse())
	if fault != nil {
		return nil, fault
	}
	return inverted.Export(format)
}

func (p *program) Explain() string {
	if p.pseudo != "" {
		return p.pseudo + "\n" + p.listing(true)
	}
	return p.listing(true)
}

func (p *program) entryNamed(name string) (*function, error) {
	if f := cmp.Or(p.source.named[name], p.source.named["f"+name]); f != nil {
		return f, nil
	}
	var names []string
	for _, f := range p.source.functions[:min(len(p.source.functions), 20)] {
		names = append(names, f.name)
	}
	return nil, fmt.Errorf("there is no function %.40q; choose one with --entry (%s)", name, strings.Join(names, ", "))
}

// prepare assembles f at the type that the input gives it.
func (p *program) prepare(f *function, input *value, backward bool) (*image, *storedValue, int, error) {
	a := newAssembler(p.source)
	t := a.instantiate(f.typ, copies{})
	given, takes := t.A, f.typ.Find().A
	if backward {
		given, takes = t.B, f.typ.Find().B
	}
	var missing error
	input.eachFunction(func(v *value) {
		if p.source.named[v.name] == nil {
			missing = fmt.Errorf("--input: the function %.40s is not defined", v.name)
		}
	})
	if missing != nil {
		return nil, nil, 0, missing
	}
	if !a.conform(input, given) {
		return nil, nil, 0, fmt.Errorf("--input: %s takes %s, and %.80s is not of that type", f.name, takes, input)
	}
	index := a.requestRoot(f, t)
	var stored *storedValue
	if _, fault := a.finish(); fault == nil {
		given = a.instances[index].typ.Find().A
		if backward {
			given = a.instances[index].typ.Find().B
		}
		stored = a.store(input, given, a.request)
	}
	im, fault := a.finish() // for the functions in the input
	if fault != nil {
		return nil, nil, 0, fmt.Errorf("--input: at this input's type, %s", fault.Cause)
	}
	return im, stored, index, nil
}

// Exec runs the entry on the input, which is () by default.
func (p *program) Exec(req interp.Request) (interp.Result, error) {
	f, err := p.entryNamed(cmp.Or(req.Flags["entry"], "main"))
	if err != nil {
		return interp.Result{}, err
	}
	input := &value{}
	if req.Input != nil {
		input, err = parseValue(*req.Input)
		if err != nil {
			return interp.Result{}, fmt.Errorf("--input:%w", err)
		}
	}
	backward := req.Flags["reverse"] == "true"
	im, stored, index, err := p.prepare(f, input, backward)
	if err != nil {
		return interp.Result{}, err
	}
	vm := &vm{image: im, channels: channels{in: bufio.NewScanner(req.Stdin), out: req.Stdout}}
	vm.in.Buffer(nil, 16<<20)
	if req.Flags["trace"] == "true" {
		vm.traceTo(req.Stdout)
	}
	vm.reset()
	h, steps := vm.run(index, vm.build(stored), backward, cmp.Or(req.Limits.Steps, execLimit))
	result := interp.Result{Outcome: h.outcome(steps)}
	if h != haltEnd {
		result.Exception = fmt.Sprintf("%s: %s, at %s", halts[h].name, halts[h].meaning, vm.place())
		if line := im.sites[vm.here()].line; line > 0 {
			result.Exception += fmt.Sprintf(" (line %d)", line)
		}
		return result, nil
	}
	result.Values = []string{vm.value().String()}
	if vm.backward != backward {
		result.Notice = "the machine turned round, and left by the end at which it came in"
	}
	return result, nil
}
