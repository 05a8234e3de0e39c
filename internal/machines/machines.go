// Package machines is the table of machines. A new machine needs its own
// package and a line here, and nothing else.
package machines

import (
	"github.com/iris-gp/irisgp/interp"
	"github.com/iris-gp/irisgp/interp/butterfly"
	"github.com/iris-gp/irisgp/interp/hvm"
	"github.com/iris-gp/irisgp/interp/iris"
	"github.com/iris-gp/irisgp/interp/irisbc"
	"github.com/iris-gp/irisgp/interp/stackvm"
)

// All returns every machine.
func All() []interp.Machine {
	return []interp.Machine{
		iris.New(),
		irisbc.New(),
		stackvm.New(),
		butterfly.New(),
		hvm.New(),
	}
}

// Names returns the name of every machine.
func Names() []string {
	var names []string
	for _, m := range All() {
		names = append(names, m.Info().Name)
	}
	return names
}

// Named returns the machine of that name.
func Named(name string) (interp.Machine, bool) {
	for _, m := range All() {
		if m.Info().Name == name {
			return m, true
		}
	}
	return nil, false
}
