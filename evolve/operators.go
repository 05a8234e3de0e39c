package evolve

import (
	"math/bits"
	"strings"

	"github.com/iris-gp/irisgp/internal/search/brood"
	"github.com/iris-gp/irisgp/internal/search/proposal"
)

// An Origin is the set of operators that made a genome. [Search.OperatorNames] names them.
type Origin uint32

// The bits of an origin, which are stored. The lowest are the operators of [Variation]
// or, where a breeder makes the children, its moves. Those of [Proposals] follow.
const (
	firstProposal    = 20
	countedOperators = firstProposal + proposal.Operators

	drawnAtRandom Origin = 1 << 30
	givenAsStart  Origin = 1 << 31
)

// OperatorNames returns those of an origin's operators. A first genome is "random" or "start".
// One that an earlier release saved has no name.
func (s *Search[G]) OperatorNames(o Origin) (names []string) {
	switch o {
	case drawnAtRandom:
		return []string{"random"}
	case givenAsStart:
		return []string{"start"}
	}
	for bit, name := range s.operatorNames {
		if o>>bit&1 == 1 && name != "" {
			names = append(names, name)
		}
	}
	return names
}

// nameOperators names those that the search may use.
func (s *Search[G]) nameOperators() {
	if breeder, ok := s.workers[0].scorer.(brood.Breeder[G]); ok {
		copy(s.operatorNames[:firstProposal], breeder.Moves())
		return
	}
	weights, whileShrinking := s.config.Variation.weights(), shrinkVariation.weights()
	shrinks := s.config.Shrink >= 0 && len(s.ranking) > 1 && s.config.layout == Free
	for op := range operators {
		if weights[op] > 0 || shrinks && whileShrinking[op] > 0 {
			s.operatorNames[op] = strings.ReplaceAll(op.String(), "-", "_") // as an experiment has it
		}
	}
	for op, weight := range s.config.Proposals.weights() {
		if weight > 0 {
			s.operatorNames[firstProposal+op] = [proposal.Operators]string{"listing", "pairs", "scaffolding", "completion", "resynthesis"}[op]
		}
	}
}

// An OperatorCount says how an operator did in one generation. A child of
// several operators counts for each of them.
//
// A child is a success if its error is lower than its first parent's or, while fitting
// programs are being shrunk, if it fits and is better in the other objectives. A child
// of [Proposals] has no parent, and must beat every member of its island.
type OperatorCount struct {
	Name                string
	Children, Successes int
}

// Operators returns a generation's count for each operator that the search may use, always in the same order.
func (s *Search[G]) Operators(c Census) []OperatorCount {
	counts := make([]OperatorCount, 0, len(s.operatorNames))
	for bit, name := range s.operatorNames {
		if name != "" {
			counts = append(counts, OperatorCount{name, int(c.operators.Children[bit]), int(c.operators.Successes[bit])})
		}
	}
	return counts
}

// An operatorTally has the counts by the bits of an [Origin].
type operatorTally struct{ Children, Successes [countedOperators]int32 }

func (t *operatorTally) add(other *operatorTally) {
	for bit := range t.Children {
		t.Children[bit] += other.Children[bit]
		t.Successes[bit] += other.Successes[bit]
	}
}

// countOperators tallies the island's children, before it has admitted them.
func (s *Search[G]) countOperators(isl *island[G], t *operatorTally) {
	// By bit, the failures and the successes. An origin has up to three bits, and the
	// last row takes those that it lacks, which is quicker than a loop of uncertain length.
	var outcomes [33][2]int32
	for i := range isl.children {
		c, outcome := &isl.children[i], 0
		parent, _ := isl.parentOf(c)
		switch {
		case parent == nil && !c.proposed:
			continue
		case c.dropped:
		case parent != nil && s.improves(isl, &c.member, parent), parent == nil && s.leads(isl, c):
			outcome = 1
		}
		rest := uint32(c.Birth.Origin)
		for range 3 {
			outcomes[bits.TrailingZeros32(rest)][outcome]++
			rest &= rest - 1
		}
	}
	for bit := range t.Children {
		t.Children[bit], t.Successes[bit] = outcomes[bit][0]+outcomes[bit][1], outcomes[bit][1]
	}
}

func (s *Search[G]) improves(isl *island[G], m, old *member[G]) bool {
	if isl.Plan.Shrinking {
		return m.Guide == 0 && s.compareMembers(m, old) < 0
	}
	return m.Guide < old.Guide
}

// leads reports whether a child improves on every member or, while their scores are
// out of date, on every other child.
func (s *Search[G]) leads(isl *island[G], c *child[G]) bool {
	if !isl.Rescore {
		for i := range isl.Members {
			if !s.improves(isl, &c.member, &isl.Members[i]) {
				return false
			}
		}
		return true
	}
	for i := range isl.children {
		if other := &isl.children[i]; other != c && !other.dropped && !s.improves(isl, &c.member, &other.member) {
			return false
		}
	}
	return true
}

// parentOf returns the member that a child is a variation of, or nil. If that is itself a
// child of this generation, as in a steady state or when the members are scored anew, it
// also returns it as that.
func (isl *island[G]) parentOf(c *child[G]) (*member[G], *child[G]) {
	sibling := c.sibling
	switch {
	case c.elder < 0:
		return nil, nil
	case isl.Rescore && c.elder < len(isl.children) && isl.children[c.elder].rescored && !isl.children[c.elder].dropped:
		sibling = c.elder
	case sibling < 0:
		return &isl.Members[c.elder], nil
	}
	return &isl.children[sibling].member, &isl.children[sibling]
}
