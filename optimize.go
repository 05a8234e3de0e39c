package irisgp

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/input/fault"
)

// An Optimization asks for a program that does what a given one does, but is smaller or faster.
type Optimization struct {
	// File is in the program language, or is a machine's own.
	File string
	// For is "size", which is the default, or "steps", or for a circuit "quantum-cost".
	For string
	// Machine is by default that of the file, or else the one that suits it.
	Machine string
	// Ranges has those of the inputs, each as "n=0..100" or, in their order, as "0..100".
	Ranges []string
	// Outputs may name the types of the outputs of a machine's own file, as in "list,number".
	Outputs string
}

// Optimize returns the experiment whose start and specification is a program. It stops when
// nothing better has turned up for a while, or after a minute. [Set] can change any key.
func Optimize(o Optimization, options ...Option) (*Experiment, error) {
	objectives, known := map[string]string{"size": "size, steps", "steps": "steps, size", "quantum-cost": "quantum-cost, steps"}[cmp.Or(o.For, "size")]
	if !known {
		return nil, fault.At("--for", "%s", fault.Unknown("objective", o.For, []string{"size", "steps", "quantum-cost"}))
	}
	path, err := filepath.Abs(o.File)
	if err != nil {
		return nil, fault.At(o.File, "%v", err)
	}
	var settings []experiment.Setting
	set := func(flag, key, value string) {
		settings = append(settings, experiment.Setting{Flag: flag, Assignment: key + "=" + strconv.Quote(value)})
	}
	set("optimize", "start_from", path)
	if o.Machine != "" {
		set("--machine", "machine", o.Machine)
	}
	if o.Outputs != "" {
		set("--outputs", "problem.outputs", o.Outputs)
	}
	for i, text := range o.Ranges {
		name, value, named := strings.Cut(text, "=")
		if !named || strings.Contains(name, "[") {
			name, value = fmt.Sprint("input", i+1), text
		}
		set("--range "+text, "problem.ranges."+strings.TrimSpace(name), value)
	}
	first := func(c *config) { c.settings = settings }
	text := fmt.Sprintf("{objectives: [error, %s], stop: {time: 1m}}", objectives)
	return parse(o.File, []byte(text), append([]Option{first}, options...))
}
