// Package stack is the stack VM's genome "statements": what its genes decode to, and
// the odds with which they are drawn.
//
// The genes are those of package statement, and some have a role that only this
// machine knows: a global, a function, a call or a guarded division (roles.go). A
// [Decoder] writes them as the machine's own code, within a set of instructions (set.go).
package stack

import (
	"fmt"

	code "github.com/iris-gp/irisgp/internal/code/stack"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/interp"
)

// A Genome has a gene per statement. Some genes have a [role] as well.
type Genome struct {
	statement.Genes
	set     instructionSet
	symbols []string // the name of each variable

	// Where some kinds of variable begin. The symbol lengthName names only a field.
	counters, lengthName, records, added variable
}

// New returns the genome of a task. An error is an [*interp.OptionError].
func New(o interp.Options) (*Genome, error) {
	genes, err := statement.GenesFor("the stack machine", o, 0)
	if err != nil {
		return nil, err
	}
	if o.Genome != "" && o.Genome != "statements" {
		return nil, &interp.OptionError{Option: "genome", Cause: fmt.Sprintf("the stack machine has no genome %q", o.Genome)}
	}
	g := &Genome{Genes: genes}
	g.set, err = parseSet(o.Instructions)
	if err != nil {
		return nil, err
	}
	if g.Lists != 0 && !g.set.walks() {
		return nil, &interp.OptionError{Option: "instructions", Cause: "a task with lists needs add, sub, eq, if, goto, and gt or geq"}
	}
	g.Allowed, err = g.set.statements()
	if err != nil {
		return nil, err
	}
	g.layOut()
	return g, nil
}

// layOut names the variables.
func (g *Genome) layOut() {
	g.name("x", g.Inputs)
	g.name("y", g.Outputs)
	g.name("t", g.Registers()-g.Inputs-g.Outputs)
	g.name("f", maxFunctions)
	g.counters = variable(len(g.symbols))
	g.name("k", maxCounters)
	g.lengthName, g.symbols = variable(len(g.symbols)), append(g.symbols, code.LengthField)
	g.records = variable(len(g.symbols))
	for v := variable(0); g.Lists>>v != 0; v++ {
		name := g.symbols[v]
		g.symbols = append(g.symbols, name, name+"_first")
		if g.isList(v) {
			g.symbols[v] += "_length"
		}
	}
	g.added = variable(len(g.symbols))
	g.name("v", maxRegisters-g.Registers())
}

func (g *Genome) name(prefix string, variables int) {
	for i := range variables {
		g.symbols = append(g.symbols, fmt.Sprint(prefix, i+1))
	}
}
