package experiment

import (
	"errors"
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
