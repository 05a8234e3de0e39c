// Package brood is how a search hands the making of its children to a scorer, for genomes
// that operators on single genes would only break.
package brood

import (
	"context"
	"math/rand/v2"
)

// A Breeder is a scorer that makes every child itself. The search still selects the parents,
// and has each child scored.
type Breeder[G any] interface {
	// Breed appends a child to an empty buffer. It must depend on the request alone.
	Breed(request Request[G], buffer []G) Answer[G]
	// Moves names its operators, of which there are at most 20.
	Moves() []string
	// Merit says how well a champion is likely to do on new cases; less is better. The search keeps
	// those of most merit, even if the hall of fame has a smaller one that fits the noise better.
	Merit(genome []G) float64
}

// An Answer is a child, and the count of what was run on the way to it.
type Answer[G any] struct {
	Child []G
	// Moves has a bit for each of [Breeder.Moves] that was made on the first parent, at most three. It is 0 for a child without one.
	Moves                   uint32
	Evaluations, Executions int
}

// A Request asks for a child of an island.
type Request[G any] struct {
	// Context ends when the child is no longer wanted.
	Context context.Context
	Rand    *rand.Rand
	// Parent selects a member, and Best returns the fittest. Both give nil if there is none.
	Parent, Best func() []G
	// Cases and Measure are those that the child will be scored by, and Room is its most genes.
	Cases         []int
	Measure, Room int
	// Shrinking says that the members fit every case.
	Shrinking bool
}
