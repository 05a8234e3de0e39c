package raw

import (
	"cmp"
	"sync"

	"github.com/iris-gp/irisgp/internal/genome/direct"
	"github.com/iris-gp/irisgp/interp"
)

// A Genome is the raw genome of one task.
type Genome struct {
	// InputLists and OutputLists say which values of the task are lists.
	InputLists, OutputLists []bool

	harness direct.Harness
	// inputs has the kinds of the task's inputs, which are the variables 0, 1 and so on. The
	// first few are the parameters of function 0.
	inputs     []kinds
	parameters int
	outputs    []kinds
	result     kinds // of what function 0 returns

	decoders sync.Pool // for the mutations that look at the decoded program
}

// New returns the genome of a task, under a harness or none. An error is an [*interp.OptionError].
func New(o interp.Options, harness direct.Harness) (*Genome, error) {
	if err := cmp.Or(direct.CheckRaw(o), harness.Check(o)); err != nil {
		return nil, err
	}
	g := &Genome{InputLists: direct.ListFlags(o.Lists, o.Inputs), OutputLists: direct.ListFlags(o.OutputLists, o.Outputs), harness: harness}
	g.inputs, g.outputs, g.parameters = kindsOf(g.InputLists), kindsOf(g.OutputLists), o.Inputs
	g.decoders.New = func() any { return g.NewDecoder() }
	switch {
	case harness == direct.Stream:
		g.parameters--
		g.result = callable
	case harness == direct.Eval:
		g.parameters--
		g.result = quote
	case o.Outputs == 1:
		g.result = g.outputs[0]
	default:
		g.result = tuple
	}
	return g, nil
}

func kindsOf(lists []bool) (all []kinds) {
	for _, isList := range lists {
		if isList {
			all = append(all, list)
		} else {
			all = append(all, number)
		}
	}
	return all
}

// Length implements [interp.Encoding].
func (*Genome) Length() int { return direct.RawLength }
