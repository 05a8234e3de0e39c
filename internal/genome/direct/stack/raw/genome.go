package raw

import (
	"cmp"
	"sync"

	"github.com/iris-gp/irisgp/internal/genome/direct"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// A Genome is the raw genome of one task.
type Genome struct {
	// InputTypes and OutputLists describe the values of the task.
	InputTypes  []program.Type
	OutputLists []bool

	streams bool // the harness stream calls what the program returns
	// inputs are the parameters of function 0, and outputs what it must leave on its stack.
	inputs  []variable
	outputs []kinds

	decoders sync.Pool // for the mutations that look at the decoded program
}

// New returns the genome of a task, under the harness stream or none. An error is an
// [*interp.OptionError].
func New(o interp.Options, harness direct.Harness) (*Genome, error) {
	if err := cmp.Or(direct.CheckRaw(o), harness.Check(o)); err != nil {
		return nil, err
	}
	g := &Genome{OutputLists: direct.ListFlags(o.OutputLists, o.Outputs), streams: harness == direct.Stream}
	g.decoders.New = func() any { return g.NewDecoder() }
	for i, list := range direct.ListFlags(o.Lists, o.Inputs) {
		g.InputTypes = append(g.InputTypes, program.TypeAt(nil, o.Lists, i))
		g.inputs = append(g.inputs, variable{name: inputName(i), kinds: kindOfValue(list)})
	}
	for _, list := range g.OutputLists {
		g.outputs = append(g.outputs, kindOfValue(list))
	}
	if g.streams {
		g.inputs = g.inputs[:o.Inputs-1]
		g.outputs = []kinds{callable}
	}
	return g, nil
}

func kindOfValue(list bool) kinds {
	if list {
		return record
	}
	return integer
}

// Length implements [interp.Encoding].
func (*Genome) Length() int { return direct.RawLength }
