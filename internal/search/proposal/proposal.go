// Package proposal joins the search to operators that work a child out from the cases,
// where a mutation would draw one at random.
package proposal

import (
	"context"
	"math/rand/v2"
)

// An Operator is a way of working a child out.
type Operator uint8

// The operators.
const (
	// Listing builds programs bottom-up from the inputs.
	Listing Operator = iota
	// Pairs also builds on what the members of an island compute.
	Pairs
	// Scaffolding also builds on the earlier terms of a sequence.
	Scaffolding
	// Completion fills a gap in a circuit with the gates that make every row right.
	Completion
	// Resynthesis replaces some gates of a circuit by no more that do the same.
	Resynthesis

	// Operators counts them.
	Operators
)

// A Proposer is a problem that has such operators. Its methods may be called
// concurrently, and depend on nothing but their arguments.
type Proposer[G any] interface {
	// Applies reports whether an operator can work on the problem.
	Applies(Operator) bool
	// UsualSteps is the step limit that suits mutants. The problem's own may be far
	// higher, so that a proposed program with nested loops has room.
	UsualSteps() int
	// Propose works out a child.
	Propose(Request[G]) Answer[G]
}

// A Request asks for one child.
type Request[G any] struct {
	Context  context.Context
	Rand     *rand.Rand
	Operator Operator
	// Children is the number of mutants whose time the operator may take.
	Children float64
	// Depth says how it is to be spent: each step up doubles the length of one try.
	Depth int
	// Stalled says that the island has long made no progress.
	Stalled bool
	// Room is the most genes that the child may have.
	Room int
	// MeanSteps, unless it is 0, is what the child's mean steps on the training cases must stay under.
	MeanSteps float64
	// Parent selects a member of the island, or gives nil if there is none.
	Parent func() []G
}

// An Answer is a child, or nil, and the count of what the machine ran on the way to it.
type Answer[G any] struct {
	Genome                  []G
	Evaluations, Executions int
}
