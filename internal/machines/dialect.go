package machines

import (
	"fmt"

	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/interp"
)

// InDialect returns m with the named switches on, or m itself if none is named.
func InDialect(m interp.Machine, switches []string) (interp.Machine, error) {
	if len(switches) == 0 {
		return m, nil
	}
	polyglot := capability.Of(m).Dialects
	if polyglot == nil {
		return nil, fmt.Errorf("the %s machine has no dialects", m.Info().Name)
	}
	return polyglot.InDialect(switches)
}

// Switches names all that the dialects of any machine may have.
func Switches() (names []string) {
	for _, m := range All() {
		if polyglot := capability.Of(m).Dialects; polyglot != nil {
			names = append(names, polyglot.Switches()...)
		}
	}
	return names
}
