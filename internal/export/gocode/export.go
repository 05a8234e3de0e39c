// Package gocode exports an evolved program as a Go function with a table test.
//
// The function is plain Go from package translate, which imports only the standard
// library, if the genome has a typed program that agrees with the interpreter on the
// run's cases. Otherwise it is the program's text and a call to its interpreter,
// checked in the same way.
package gocode

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/export/translate"
	"github.com/iris-gp/irisgp/interp"
)

// Format is the value of --format that asks for Go.
const Format = "go"

// longestTable is the most cases that a test holds.
const longestTable = 2000

// A Request is a program to export.
type Request struct {
	// Package and Name are those of the function. They satisfy [IsPackage] and [IsName].
	Package, Name string

	Machine  interp.Machine
	Encoding interp.Encoding
	Genome   []interp.Gene
	// Source is the genome's typed program, or nil if it has none.
	Source *translate.Source
	Task   fitness.Task
	// Steps is the limit on a test case.
	Steps int
	// Type is the program's, on a machine with types.
	Type string
	// Real says that the task is one of regression, whose numbers are all floats.
	Real bool
	// Tolerance is how far a float may be from what the task asks for.
	Tolerance float64
	// Inputs and Outputs are the user's names for the columns, if there are any.
	Inputs, Outputs []string
}

// Files are an export.
type Files struct {
	Function, Test []byte
	// Embedded says that the function calls the machine's interpreter.
	Embedded bool
	// Notes holds what the user should know about them.
	Notes []string
}

// Export writes a program as Go.
func Export(r *Request) (*Files, error) {
	files, refusal := new(Files), "the program has no structured form"
	if r.Source != nil {
		err := files.write(r, r.Source)
		if !errors.Is(err, errDisagrees) {
			return files, err
		}
		refusal = err.Error()
	}
	if r.Source != nil && r.Source.Program.Natives() != nil {
		return nil, fmt.Errorf("%s, and the program's text cannot call a Go function; try another --pick", refusal)
	}
	if slices.ContainsFunc(slices.Concat(r.Task.Types, r.Task.OutputTypes), func(name string) bool { return strings.Contains(name, "str") }) {
		return nil, fmt.Errorf("%s, and a function that calls the interpreter takes no strings; try another --pick", refusal)
	}
	files.Embedded = true
	files.note("%s, so the function holds its text and imports the interpreter from %s", refusal, interpPath)
	return files, files.write(r, nil)
}

// write makes the files from a typed program, or else from the machine's text.
func (files *Files) write(r *Request, source *translate.Source) error {
	cases := slices.Concat(r.Task.Training, r.Task.Validation, r.Task.Test)
	s, err := newSignature(r, cases, source)
	if err != nil {
		return err
	}
	o := &oracle{s, r.Encoding.NewRunner(), interp.Limits{Steps: r.Steps}, source == nil}
	o.runner.Load(r.Genome)
	examples := o.examples(cases, r.Tolerance)
	if len(examples) == 0 {
		return errors.New("the program reaches a limit on every case, so there is nothing to check a function against")
	}
	table, t := spread(examples, longestTable), tolerance{}
	origin := "a program that was evolved on the " + r.Machine.Info().Name + " machine"
	if source == nil {
		files.Function, err = embedded(r, s, table, origin)
	} else {
		if source.Inexact() && s.out.hasFloats() {
			t = looseFor(examples)
		}
		table, err = o.confirm(source, cases, table, t)
		if err == nil {
			files.Function, err = writePlain(s, source, origin)
		}
	}
	if err != nil {
		return err
	}
	endless := len(cases) - len(examples)
	if endless > 0 && files.Embedded {
		files.note("the program reaches a limit on %d of %d cases, which the test leaves out", endless, len(cases))
	} else if endless > 0 {
		files.note("the program reaches a limit on %d of %d cases, which the test leaves out; the function has no limit, and may never return on them", endless, len(cases))
	}
	missed := len(slices.DeleteFunc(examples, func(e example) bool { return !e.missed }))
	if missed > 0 && !r.Real {
		files.note("the program misses %d of %d cases; the test expects what the program gives, and marks them", missed, len(cases))
	}
	files.Test, err = writeTest(s, table, t, !r.Real)
	return err
}

func (files *Files) note(format string, args ...any) {
	files.Notes = append(files.Notes, fmt.Sprintf(format, args...))
}

func embedded(r *Request, s *signature, examples []example, origin string) ([]byte, error) {
	e, err := newEmbedding(r, s)
	if err != nil {
		return nil, err
	}
	for _, x := range examples {
		got, err := e.call(&x)
		if !x.gives(got, tolerance{}) {
			return nil, errors.Join(fmt.Errorf("on the input %.200s the program's text gives %.200s, but its genome gave %.200s", fmt.Sprint(x.in), fmt.Sprint(got), fmt.Sprint(x.out)), err)
		}
	}
	return e.write(origin)
}
