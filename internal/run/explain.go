package run

import (
	"fmt"

	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// Explain returns a typed program above the code that it was compiled to.
func Explain(source *program.Program, m interp.Machine, code interp.Program) string {
	return fmt.Sprintf("%v\nCompiled for %s:\n\n%s", source, m.Info().Name, code.Explain())
}

// Explain returns the machine's code with its pseudo-code. Where there is a typed program, that comes first.
func (m *Model) Explain() (string, error) {
	r := m.run
	code, err := m.Code()
	switch {
	case err != nil:
		return "", err
	case r.Parts != nil:
		formulas, err := m.Readable()
		return string(formulas) + "\n" + code.Explain(), err
	case r.Spec.Genome != genome.Name:
		return code.Explain(), nil
	}
	source, _, err := r.Source(m.champions[0].Genome)
	return Explain(source, r.Machine, code), err
}
