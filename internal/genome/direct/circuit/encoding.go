package circuit

import (
	"fmt"
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
	"github.com/iris-gp/irisgp/internal/code/reversible"
	"github.com/iris-gp/irisgp/interp"
)

// Name is what `genome:` calls this genome.
const Name = "gates"

// An Encoding is the genome for programs of one type.
type Encoding struct {
	Genome
	*wiring
	// Lines may say what the wires of a circuit stand for.
	Lines []reversible.Line
	// Costed makes the size of a circuit its quantum cost.
	Costed bool
}

// An Owner is a machine's encoding that is built on an [Encoding].
type Owner interface{ Gates() *Encoding }

// Gates implements [Owner].
func (e *Encoding) Gates() *Encoding { return e }

// Takes reports whether the genome can make programs of a type, and has some instructions.
func Takes(t *code.Type, instructions []string) bool {
	_, typeErr := wiringOf(t)
	_, nameErr := ParseInstructions(instructions)
	return typeErr == nil && nameErr == nil
}

// New returns the encoding of a type A <-> B, with some of [InstructionNames] or with all.
// Its error is an [*interp.OptionError].
func New(t *code.Type, instructions []string) (*Encoding, error) {
	w, err := wiringOf(t)
	if err != nil {
		return nil, err
	}
	e := &Encoding{wiring: w, Genome: Genome{Wires: len(w.wires), Bits: code.Bits(t.A) > 0, Named: len(instructions) > 0}}
	e.Allowed, err = ParseInstructions(instructions)
	if err != nil {
		return nil, err
	}
	e.Compound = slices.ContainsFunc(e.wires, func(w wire) bool { return !w.nat && !w.typ.IsBool() })
	f := e.frame()
	for k := range Kinds {
		for i := range e.wires {
			if e.Allowed.Has(k) && f.fit(&Operation{Kind: k, Target: uint8(i)}) {
				e.Usable |= 1 << k
			}
		}
	}
	if !slices.ContainsFunc([]Kind{Flip, Swap, Increment, Decrement}, e.Usable.Has) {
		return nil, &interp.OptionError{Option: "instructions", Cause: fmt.Sprintf("no primitive that is allowed can change a value of %s", t.A)}
	}
	return e, nil
}

// NewPlan returns the decoder for one goroutine.
func (e *Encoding) NewPlan() *Plan { return &Plan{Encoding: e} }
