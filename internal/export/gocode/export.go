// Package gocode exports an evolved program as a Go function with a table test.
//
// An encoding that is a [tree.Grower] offers structured forms of a genome. Each is
// run here, through the support functions that its Go would call, on the run's
// cases and on inputs near them. The first that agrees with the interpreter is
// written out, and imports only the standard library. If none does, the export is
// the program's text and a call to its interpreter, checked in the same way.
package gocode

import (
	"errors"
	"fmt"
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/export/gocode/tree"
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
	Task     fitness.Task
	// Steps is the limit on a test case.
	Steps int
	// Type is the program's, on a machine with types.
	Type string
	// Real says that the task is one of regression, whose numbers are all floats.
	Real bool
	// Inputs and Target are the user's names for the columns, if there are any.
	Inputs []string
	Target string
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
	cases := slices.Concat(r.Task.Training, r.Task.Validation, r.Task.Test)
	s, err := newSignature(r, cases)
	if err != nil {
		return nil, err
	}
	o := &oracle{s, r.Machine, r.Encoding.NewRunner(), interp.Limits{Steps: r.Steps}}
	o.runner.Load(r.Genome)
	examples := o.examples(cases)
	if len(examples) == 0 {
		return nil, errors.New("the program reaches a limit on every case, so there is nothing to check a function against")
	}
	files, table := new(Files), spread(examples, longestTable)
	origin := "a program that was evolved on the " + r.Machine.Info().Name + " machine"
	f, t, refusal := structure(r, o, examples)
	if files.Embedded = refusal != ""; files.Embedded {
		files.note("%s, so the function holds its text and imports the interpreter from %s", refusal, interpPath)
		files.Function, err = embedded(r, s, table, origin)
	} else {
		files.Function, err = writeStructured(s, f, origin)
	}
	if err != nil {
		return nil, err
	}
	if endless := len(cases) - len(examples); endless > 0 && files.Embedded {
		files.note("the program reaches a limit on %d of %d cases, which the test leaves out", endless, len(cases))
	} else if endless > 0 {
		files.note("the program reaches a limit on %d of %d cases, which the test leaves out; the function has no limit, and may never return on them", endless, len(cases))
	}
	if missed := len(slices.DeleteFunc(examples, func(e example) bool { return !e.missed })); missed > 0 && !r.Real {
		files.note("the program misses %d of %d cases; the test expects what the program gives, and marks them", missed, len(cases))
	}
	files.Test, err = writeTest(s, table, t, !r.Real)
	return files, err
}

func (f *Files) note(format string, args ...any) {
	f.Notes = append(f.Notes, fmt.Sprintf(format, args...))
}

// structure returns the first structured form that agrees with the interpreter, and
// how closely; or else it says why there is none.
func structure(r *Request, o *oracle, examples []example) (_ form, _ tolerance, refusal string) {
	var trees []*tree.Program
	if grower, grows := r.Encoding.(tree.Grower); grows {
		trees = grower.Trees(r.Genome)
	}
	if len(trees) == 0 {
		return form{}, tolerance{}, "the program has no structured form"
	}
	probes := o.probes(examples)
	for _, p := range trees {
		f, t := newForm(p, o.signature), tolerance{}
		if inexact(p) && o.out.number == typeFloat64 {
			t = looseFor(examples)
		}
		// Beyond the cases, a function may say that a number is too large for it.
		strays := func(e example) bool {
			got, err := f.call(&e)
			return !e.gives(got, t) && !errors.Is(err, errOverflow)
		}
		if disagreement(f.call, examples, t) == nil && !slices.ContainsFunc(probes, strays) {
			return f, t, ""
		}
	}
	return form{}, tolerance{}, "plain Go would not compute just what the program does"
}

// disagreement returns the first example on which a function does not do as the
// interpreter did, or nil.
func disagreement(call func(*example) (values, error), examples []example, t tolerance) *example {
	for i := range examples {
		if got, err := call(&examples[i]); !examples[i].gives(got, t) || errors.Is(err, errEndless) {
			return &examples[i]
		}
	}
	return nil
}

func embedded(r *Request, s *signature, examples []example, origin string) ([]byte, error) {
	e, err := newEmbedding(r, s)
	if err != nil {
		return nil, err
	}
	if x := disagreement(e.call, examples, tolerance{}); x != nil {
		got, err := e.call(x)
		return nil, errors.Join(fmt.Errorf("on the input %.200s the program's text gives %.200s, but its genome gave %.200s", fmt.Sprint(x.in), fmt.Sprint(got), fmt.Sprint(x.out)), err)
	}
	return e.write(origin)
}
