package evolve

import (
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
)

// breedInTurn breeds a steady-state island's generation, one child after
// another. The children enter only the species, which are copies; each notes its
// place, so that admission can do the same to the members.
func (w *worker[G]) breedInTurn(isl *island[G]) {
	s, members := w.search, len(isl.Members)
	s.speciate(isl)
	holders := lists.Resize(isl.line, max(members, len(isl.children))) // for each place, the slot of the child that has taken it
	isl.line = holders
	for i := range holders {
		holders[i] = -1
	}
	for slot := 0; slot < len(isl.children) && w.ctx.Err() == nil; slot++ {
		w.fill(isl, slot)
		c, g := &isl.children[slot], isl.speciesOf(slot)
		c.place = -1
		if c.elder >= 0 {
			c.sibling = int(holders[c.elder])
		}
		if c.dropped {
			continue
		}
		at := len(g.members)
		if members < len(isl.children) {
			g.members, g.places = append(g.members, c.member), append(g.places, int32(members))
			members++
		} else {
			at = s.loser(g, w.stream.Rand)
			if s.compareMembers(&c.member, &g.members[at]) > 0 {
				continue
			}
			g.members[at] = c.member
		}
		c.place = int(g.places[at])
		holders[c.place] = int32(slot)
		if s.config.Selection == Elitism {
			s.promote(g, int32(at))
		}
	}
}

// loser returns the worse of two members.
func (s *Search[G]) loser(g *group[G], r *rand.Rand) int {
	a, b := r.IntN(len(g.members)), r.IntN(len(g.members))
	if s.compareMembers(&g.members[b], &g.members[a]) > 0 {
		return b
	}
	return a
}

// promote keeps the group's list of its best up to date, after a newcomer has
// taken a place from a member that was no better.
func (s *Search[G]) promote(g *group[G], newcomer int32) {
	g.order = slices.DeleteFunc(g.order, func(i int32) bool { return i == newcomer })
	at, _ := slices.BinarySearchFunc(g.order, newcomer, func(a, b int32) int { return s.compareMembers(&g.members[a], &g.members[b]) })
	g.order = insert(g.order, at, newcomer)
	g.order = g.order[:min(len(g.order), s.truncated(g))]
}
