package stackvm

import (
	"fmt"
	"math"
	"slices"

	"github.com/iris-gp/irisgp/internal/code/stack"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/lower"
	"github.com/iris-gp/irisgp/interp"
)

var _ capability.Machine = machine{}

// Capabilities says that the machine compiles typed programs without floats.
func (machine) Capabilities() capability.Set {
	return capability.Set{Opcodes: true, Harnesses: harnesses, Compiler: &capability.Compiler{
		Target: lower.Target{
			Name:       "stack",
			Arithmetic: program.Arithmetic{Least: math.MinInt32, Most: math.MaxInt32, Wraps: true},
			Nested:     true,
			CallsGo:    true,
			Natives:    []program.Op{program.Mod, program.Neg},
		},
		NewBackend: func() capability.Backend { return new(backend) },
	}}
}

// A backend compiles lowered programs, and runs them.
type backend struct {
	runner
	compiler   compiler
	translator stack.Translator
	watched    []program.Var
}

var errTooLong = fmt.Errorf("the program needs a function of more than %d instructions on the stack machine", maxInstructions)

func (b *backend) Load(p *program.Program, watched []program.Var) (size int, err error) {
	if !b.compiler.compile(p) {
		return 0, errTooLong
	}
	b.watched, b.inputs = watched, b.inputs[:0]
	for _, parameter := range p.Main().Variables[:p.Main().Params] {
		b.inputs = append(b.inputs, parameter.Type)
	}
	return b.load((*bytecode)(&b.compiler.code)), nil
}

func (b *backend) Watched(values []interp.Number) {
	for i, v := range b.watched {
		values[i] = b.local(b.slotOf(v))
	}
}

// slotOf returns the slot of a variable of the entry, or -1 if it has none.
func (b *backend) slotOf(v program.Var) int {
	if v == program.NoVar {
		return -1
	}
	return int(b.compiler.slots[valueOf(v)]) - 1
}

// Program gives the code with names, which it does not need in order to run.
func (b *backend) Program() interp.Program {
	c := &b.compiler
	p := &bytecode{Functions: slices.Clone(c.code.Functions), Symbols: []string{stack.LengthField}}
	globals := nameSet{stack.LengthField: true}
	for i, f := range c.source.Functions {
		p.Symbols = append(p.Symbols, globals.add(f.Name, fmt.Sprint("f", i)))
	}
	for i := range p.Functions {
		f := &p.Functions[i]
		names := localNames(&c.source.Functions[c.origin(i)])
		f.Locals = slices.Clone(f.Locals)
		for slot, s := range f.Locals {
			f.Locals[slot] = p.symbol(names[s-c.localSymbol(0)])
		}
		if f.Native != nil {
			p.standIn(f)
		}
	}
	return p
}

// symbol returns the symbol of a name, and adds it if it is new.
func (p *bytecode) symbol(name string) stack.Symbol {
	return stack.Symbol(lists.Intern(&p.Symbols, name))
}

// localNames names each [local] of f. Variables that have a name choose first.
func localNames(f *program.Function) []string {
	names, taken := make([]string, valueOf(program.Var(len(f.Variables)))), nameSet{}
	for i, v := range f.Variables {
		if isName(v.Name) && !taken[v.Name] {
			names[valueOf(program.Var(i))] = taken.add(v.Name, "")
		}
	}
	for i, v := range f.Variables {
		value := valueOf(program.Var(i))
		switch {
		case names[value] != "":
		case i < f.Params:
			names[value] = taken.add(v.Name, fmt.Sprint("x", i+1))
		default:
			names[value] = taken.add(v.Name, fmt.Sprint("v", i+1-f.Params))
		}
		if v.Type.IsList() {
			names[lengthOf(program.Var(i))] = taken.add(names[value]+"_length", "")
		}
	}
	names[divisor] = taken.add("divisor", "")
	return names
}

// A nameSet holds the names that are in use in one scope.
type nameSet map[string]bool

// add takes name or, if the text format cannot hold that, fallback. One that is in use
// gets a number.
func (s nameSet) add(name, fallback string) string {
	if !isName(name) {
		name = fallback
	}
	unique := name
	for n := 2; s[unique]; n++ {
		unique = fmt.Sprint(name, "_", n)
	}
	s[unique] = true
	return unique
}
