package run

import (
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/interp"
)

// Readable returns a genome's program as a summary or a report shows it: in the program
// language where it has a typed program, and otherwise as the machine's pseudo-code.
// A formula and a reversible circuit have plainer forms of their own.
func (r *Run) Readable(genome []interp.Gene) ([]byte, error) {
	if !r.Spec.IsFormula() && capability.Of(r.Machine).Compiler != nil {
		if source, _, err := r.Source(genome); err == nil {
			return []byte(source.String()), nil
		}
	}
	return r.Encoding.Program(genome).Export("pseudo")
}
