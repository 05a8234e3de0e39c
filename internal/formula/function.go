package formula

import (
	"math"
	"sync"

	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/lower"
	"github.com/iris-gp/irisgp/interp"
)

// A Function is one of the user's, from floats to a float, which a [Call] applies. It is
// safe for concurrent use.
type Function struct {
	Name   string
	Params int
	// Number is its place among the functions of a task, which genes store.
	Number int
	// Source is the program whose entry it is.
	Source *program.Program
	// Body is the function as a formula of its parameters, or nil if it is none.
	Body *Node

	steps   int
	callers sync.Pool
}

// A caller is what one goroutine needs to work a function out.
type caller struct {
	backend capability.Backend
	in      []interp.Number
	words   []int64
}

// NewFunction returns the entry of a program that a machine compiles. A call has so many steps.
func NewFunction(source *program.Program, number int, c *capability.Compiler, steps int) *Function {
	f := &Function{Name: source.Main().Name, Params: source.Main().Params, Number: number, Source: source, steps: steps}
	f.Body, _ = FromProgram(source, source.Entry, nil)
	f.callers.New = func() any {
		backend := c.NewBackend()
		lowered, _ := lower.New(&c.Target).Lower(source)
		_, _ = backend.Load(lowered, nil)
		return &caller{backend: backend}
	}
	return f
}

// Of returns a call, of terms that it draws for the parameters.
func (f *Function) Of(draw func() *Node) *Node {
	call := &Node{Op: Call, Index: f.Number, Function: f, Value: 1}
	for range f.Params {
		call.Args = append(call.Args, draw())
	}
	return call
}

// Map fills out with the function of a column for each parameter. From the first row on
// which it halts, out is NaN.
func (f *Function) Map(out []float64, args [][]float64) {
	c := f.callers.Get().(*caller)
	defer f.callers.Put(c)
	given := true
	for row := range out {
		if given {
			out[row], given = f.at(c, args, row)
		}
		if !given {
			out[row] = math.NaN()
		}
	}
}

func (f *Function) at(c *caller, args [][]float64, row int) (value float64, given bool) {
	if native := f.Source.Main().Native; native != nil {
		c.words = c.words[:0]
		for _, column := range args {
			c.words = append(c.words, int64(math.Float64bits(column[row])))
		}
		result, err := native.Run(c.words)
		return math.Float64frombits(uint64(result[0])), err == nil
	}
	c.in = c.in[:0]
	for _, column := range args {
		c.in = append(c.in, interp.Float(column[row]))
	}
	out, outcome := c.backend.Run(c.in, interp.Limits{Steps: f.steps})
	if outcome.Kind != interp.Done {
		return 0, false
	}
	return out[0].Float64(), true
}

// ofNumbers returns a call whose terms are all numbers.
func (f *Function) ofNumbers(terms []*Node) float64 {
	var args [][]float64
	for _, t := range terms {
		args = append(args, []float64{t.Value})
	}
	out := []float64{0}
	f.Map(out, args)
	return out[0]
}
