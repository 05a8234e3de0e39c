package experiment

import (
	"fmt"
	"slices"

	"github.com/iris-gp/irisgp/internal/machines"
)

// checkDialect puts the machine in the experiment's dialect.
func (e *Experiment) checkDialect() error {
	names := e.Spec.Dialect
	for i := range names { // one more at a time, to place a fault
		if _, err := machines.InDialect(e.Machine, names[:i+1]); err != nil {
			return e.fault(fmt.Sprintf("dialect[%d]", i), "%v", err)
		}
	}
	return e.setDialect(names)
}

func (e *Experiment) setDialect(names []string) error {
	m, err := machines.InDialect(e.Machine, names)
	if err != nil {
		return e.fault("dialect", "%v", err)
	}
	e.Machine, e.Spec.Dialect = m, nil
	if len(names) > 0 {
		e.Spec.Dialect = slices.Sorted(slices.Values(names))
	}
	return nil
}
