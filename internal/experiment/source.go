package experiment

import (
	"fmt"

	"github.com/iris-gp/irisgp/internal/capability"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// A sourced encoding has a typed program for every genome.
type sourced interface {
	Source(genome []interp.Gene) *program.Program
}

// Source returns the typed program of a genome, with names, and the arithmetic under
// which it gives the machine's values. An error says why the genome has none.
func (w *Wired) Source(genome []interp.Gene) (*program.Program, program.Arithmetic, error) {
	encoding, ok := w.Encoding.(sourced)
	if !ok {
		return nil, program.Arithmetic{}, fmt.Errorf("the genome %s has no typed program", w.Spec.Genome)
	}
	return encoding.Source(genome), capability.Of(w.Machine).Compiler.Target.Arithmetic, nil
}
