package irisgp

import "github.com/iris-gp/irisgp/fitness"

// World gives an experiment the simulation that its programs act in. The experiment describes
// it by problem.sensors, problem.actions and problem.ticks. Each worker calls create for a
// world of its own, perhaps at the same time as others.
//
// A run's folder cannot hold Go code, so [Resume] needs the option again. [Open], and
// the command's export, plot and report, do not.
func World(create func() fitness.World) Option {
	return func(c *config) { c.supplied.World = create }
}
