package experiment

import (
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/textfile"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// This file is the user's own functions: those of `primitives:`, and natives that a Go
// program supplies. A native is declared in that same text, so a run's folder has its
// name and its types.

// readPrimitives puts the text of the file that `primitives:` names in its place, so
// that the run keeps it. It returns the file's path, if there is one.
func (e *Experiment) readPrimitives() (path string, err error) {
	path = e.Spec.Primitives
	if path == "" || strings.Contains(path, "def ") || strings.Contains(strings.TrimSpace(path), "\n") {
		return "", nil
	}
	if !filepath.IsAbs(path) && !strings.HasPrefix(e.places["primitives"], "--") {
		path = filepath.Join(filepath.Dir(e.file), path)
	}
	text, err := textfile.Read(path)
	if err != nil {
		return "", e.fault("primitives", "%v", err)
	}
	e.Spec.Primitives = string(text)
	return path, nil
}

// gatherFunctions completes the text of `primitives:`, with a declaration for each of some
// natives that it lacks.
func (e *Experiment) gatherFunctions(natives []*program.Native) error {
	path, err := e.readPrimitives()
	if err != nil {
		return err
	}
	for i, n := range natives {
		if slices.ContainsFunc(natives[:i], func(other *program.Native) bool { return other.Name == n.Name }) {
			return fault.At("irisgp.Primitive", "there are two Go functions for the primitive %s", n.Name)
		}
		if text := e.Spec.Primitives; !strings.Contains("\n"+text, "\ndef "+n.Name+"(") {
			e.Spec.Primitives = strings.TrimPrefix(strings.TrimRight(text, "\n")+"\n", "\n") + n.Declaration()
		}
	}
	if path != "" {
		_, err = program.Parse(e.Spec.Primitives)
	}
	return machines.Locate(path, err)
}

// isBuiltIn reports whether programs or formulas have a function with a name.
func isBuiltIn(name string) bool { return program.IsPrimitive(name) || name == "mod" || name == "fmod" }

// functions returns those of `primitives:`, with the natives in place; or nil.
func (e *Experiment) functions() (*program.Program, error) {
	if e.Spec.Primitives == "" {
		return nil, nil
	}
	p, err := program.Parse(e.Spec.Primitives)
	if syntax, ok := errors.AsType[*interp.SyntaxError](err); ok {
		return nil, e.fault("primitives", "in its line %d, column %d: %s", syntax.Line, syntax.Column, syntax.Cause)
	}
	if len(p.Functions) > genome.MaxFunctions {
		return nil, e.fault("primitives", "there are %d functions, and the most is %d", len(p.Functions), genome.MaxFunctions)
	}
	for i, f := range p.Functions {
		switch {
		case len(f.Results) > 1:
			return nil, e.fault("primitives", "%s gives %d values; a primitive gives one", f.Name, len(f.Results))
		case isBuiltIn(f.Name):
			return nil, e.fault("primitives", "there is a primitive %s already; give this function another name", f.Name)
		}
		if err := e.supply(&p.Functions[i]); err != nil {
			return nil, err
		}
	}
	for i, f := range p.Functions {
		p.Entry = i
		if _, err := machines.Compile(e.Machine, p); err != nil {
			return nil, e.fault("primitives", "%s: %v", f.Name, err)
		}
	}
	return p, nil
}

// FunctionNames returns those of the user's functions.
func (e *Experiment) FunctionNames() (names []string) {
	library, _ := program.Parse(e.Spec.Primitives) // nil if there are none
	for _, f := range library.Clone().Functions {
		names = append(names, f.Name)
	}
	return names
}

// NativeNames returns those of the user's functions that are written in Go.
func (e *Experiment) NativeNames() (names []string) {
	library, _ := program.Parse(e.Spec.Primitives)
	for _, f := range library.Clone().Functions {
		if f.Native != nil {
			names = append(names, f.Name)
		}
	}
	return names
}

// supply gives a function the native that it declares, if it declares one.
func (e *Experiment) supply(f *program.Function) error {
	i := slices.IndexFunc(e.Supplied.Natives, func(n *program.Native) bool { return n.Name == f.Name })
	describe := func(n *program.Native) string {
		return signatureText(append(slices.Clip(n.Params), n.Result), len(n.Params))
	}
	switch {
	case f.Native == nil && i < 0:
		return nil
	case f.Native == nil:
		return e.fault("primitives", "%s is defined here, and is a Go function too; keep one of the two", f.Name)
	case i < 0:
		return e.fault("primitives", "%s is a Go function, %s, which this program lacks; only one that passes it to irisgp.Primitive can use the experiment or its runs",
			f.Name, describe(f.Native))
	case describe(e.Supplied.Natives[i]) != describe(f.Native):
		return e.fault("primitives", "%s is declared as %s, but the Go function is %s", f.Name, describe(f.Native), describe(e.Supplied.Natives[i]))
	}
	f.Native = e.Supplied.Natives[i]
	return nil
}

// A function is tried on so many made-up arguments.
const trials = 12

// noteBarren tells of each function that halts whatever it is tried on. A search would only leave it out.
func (g *gatherer) noteBarren() {
	library, _ := g.functions() // the experiment has been checked
	_, callable := genome.Chosen(g.Spec.Instructions, library)
	for _, i := range callable {
		library.Entry = i
		if cause := g.barren(library); cause != "" {
			g.note("the primitive %s gave no value for any of %d small arguments, so results are unlikely to have it: %s", library.Main().Name, trials, cause)
		}
	}
}

// barren returns how the entry of a program ends, if it never gives a value; and otherwise "".
func (g *gatherer) barren(p *program.Program) (cause string) {
	backend, _, err := machines.Load(g.Machine, p)
	if err != nil {
		return err.Error()
	}
	for trial := range trials {
		var in []interp.Number
		var words []int64
		for place, t := range p.Main().Inputs() {
			n := int64((trial + place*(1+trial/4)) % 4)
			switch t {
			case program.Bool:
				n %= 2
			case program.StringList:
				n = 0
			}
			in, words = append(in, interp.Int(n)), append(words, wordOf(n, t))
			for k := int64(0); t.IsSequence() && k < n; k++ {
				in, words = append(in, interp.Int(1)), append(words, wordOf(1, t.Item()))
			}
		}
		_, outcome := backend.Run(in, interp.Limits{Steps: g.Machine.Info().Steps})
		if outcome.Kind == interp.Done && !outcome.Early {
			return ""
		}
		cause = fmt.Sprintf("it ends in %q", outcome.Halt)
		if native := p.Main().Native; native != nil {
			if _, err := native.Run(words); err != nil {
				cause = err.Error()
			}
		} else if p.Main().Recursive && outcome.Kind == interp.Exhausted {
			cause += "; does its recursion have an end?"
		}
	}
	return cause
}

// wordOf returns a small whole number as a native takes it for a type.
func wordOf(n int64, t program.Type) int64 {
	if t == program.Float {
		return int64(math.Float64bits(float64(n)))
	}
	return n
}
