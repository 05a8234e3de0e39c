package statement

import (
	"fmt"
	"slices"

	"github.com/iris-gp/irisgp/interp"
)

// maxScratch is the most registers that genes use beside inputs and outputs.
const maxScratch = 3

// MaxVariables is the most inputs and outputs that a program may have in all.
const MaxVariables = 200

// Genes are the statements of programs of one shape. The inputs are in the first
// registers and the outputs in the next; all but the inputs start at 0.
type Genes struct {
	Inputs, Outputs int
	Allowed         Set
	// Loops adds the compound genes: loops over ranges and lists, floored division,
	// and conditions with arithmetic. The machine's [Outline] must have these Genes.
	Loops bool
	// Lists has a bit for each register that holds the length of a list.
	Lists uint32
	// Steep is [interp.Options.Steep].
	Steep bool
}

// GenesFor returns the genes, with Loops, for a machine that takes statements as
// they are. An error is an [*interp.OptionError].
func GenesFor(machine string, o interp.Options, allowed Set) (Genes, error) {
	e, most := Genes{Inputs: o.Inputs, Outputs: o.Outputs, Allowed: allowed, Loops: true, Steep: o.Steep}, MaxVariables
	for first, lists := range map[int][]bool{0: o.Lists, o.Inputs: o.OutputLists} {
		for i, list := range lists {
			if list {
				e.Lists, most = e.Lists|1<<(first+i), MaxListVariables
			}
		}
	}
	if o.Inputs < 0 || o.Outputs < 1 || o.Inputs+o.Outputs > most {
		return e, &interp.OptionError{Option: "inputs", Cause: fmt.Sprintf(
			"%s evolves programs with at least one output, and at most %d inputs and outputs in all; this task has %d and %d",
			machine, most, o.Inputs, o.Outputs)}
	}
	return e, nil
}

func (e Genes) isList(variable int) bool { return e.Lists>>variable&1 != 0 }

// Registers is the number of registers that drawn genes name.
func (e Genes) Registers() int { return e.Inputs + e.Outputs + maxScratch }

// Length implements [interp.Encoding].
func (e Genes) Length() int { return 5 + min(e.Inputs, 5) + 2*min(e.Outputs, 10) }

// Place implements [interp.Redirector], whose places are the registers.
func (e Genes) Place(output int) int { return e.Inputs + output }

// Redirect implements [interp.Redirector]. It trades the names of two registers,
// which costs no size. An input cannot be renamed, nor can another output, so
// those are copied at the end.
func (e Genes) Redirect(genome []interp.Gene, place, output int) []interp.Gene {
	target := e.Place(output)
	if place < e.Inputs+e.Outputs {
		genome = withoutTrailingHeads(genome)
		from := Register(place)
		return append(genome, Statement{Form: Copy, Target: Register(target), A: from, B: from, C: from}.Pack())
	}
	rename := func(o Operand) Operand {
		switch {
		case o.Mode() == ModeLiteral:
			return o
		case o.Index() == place:
			return o + Operand(target-place)<<2
		case o.Index() == target:
			return o + Operand(place-target)<<2
		default:
			return o
		}
	}
	var s Statement
	for i, g := range genome {
		s.Unpack(g)
		s.Target, s.A, s.B, s.C = rename(s.Target), rename(s.A), rename(s.B), rename(s.C)
		genome[i] = s.Pack()
	}
	return genome
}

// withoutTrailingHeads removes the heads that have nothing in their blocks, and
// would take in a statement that was added at the end.
func withoutTrailingHeads(genome []interp.Gene) []interp.Gene {
	var s Statement
	for i := len(genome) - 1; i >= 0; i-- {
		s.Unpack(genome[i])
		if s.Form.needsBody() {
			genome = slices.Delete(genome, i, i+1)
		} else if s.Form != Start {
			break
		}
	}
	return genome
}
