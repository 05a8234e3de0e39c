package experiment

import (
	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/program"
)

// Supplied holds what a Go program gives an experiment beside its text. It is part of
// the experiment from the start, so it counts when a machine is chosen. A run's folder
// cannot store Go code, so a run that has any is given it again when it is opened.
type Supplied struct {
	// Table, unless it is nil, is the text of problem.data, which then names no file.
	Table []byte
	// World, unless it is nil, makes the worlds that problem.sensors describes.
	World func() fitness.World
	// Natives join the functions of `primitives:`.
	Natives []*program.Native
}
