package evolve

import (
	"context"
	"slices"
)

// maxTop bounds [Config.Top].
const maxTop = 1000

// behaviourOf tells behaviours apart, even under a scorer that hashes none.
func behaviourOf[G any](m *member[G]) uint64 { return mix(m.Behaviour) ^ floatKey(m.Score.Error) }

// enlist offers c to a list of the best, which has one for each behaviour, and
// returns the list. On a tie the earlier entry stays ahead.
func (s *Search[G]) enlist(list []Champion[G], c Champion[G]) []Champion[G] {
	score, at := c.standing(), len(list)
	for at > 0 && s.hallRanking.compare(score, list[at-1].standing()) < 0 {
		at--
	}
	same := func(old Champion[G]) bool { return old.Behaviour == c.Behaviour }
	if at >= s.config.Top || slices.ContainsFunc(list[:at], same) {
		return list
	}
	c.Ancestry = nil
	list = insert(slices.DeleteFunc(list, same), at, c)
	return list[:min(len(list), s.config.Top)]
}

// shortlist judges the children that are among the best that the island has seen
// on its present cases.
func (w *worker[G]) shortlist(ctx context.Context, isl *island[G]) {
	s, rv := w.search, &isl.review
	if isl.Plan.Selection != Downsampled { // whose cases never stay the same
		rv.shortlist = append(rv.shortlist, isl.Shortlist...)
	}
	for i := range isl.children {
		if c := &isl.children[i]; !c.dropped {
			rv.shortlist = s.enlist(rv.shortlist, Champion[G]{Genome: c.Genome, Score: c.Score, Behaviour: behaviourOf(&c.member)})
		}
	}
	for i := range rv.shortlist {
		if c := &rv.shortlist[i]; len(c.Genome) > 0 { // only newcomers have theirs
			w.enter(ctx, isl, isl.childLike(c), c.Genome)
			c.Genome = nil
		}
	}
}

// childLike returns the child that a newcomer to the shortlist was made of.
func (isl *island[G]) childLike(c *Champion[G]) *child[G] {
	for i := range isl.children {
		if m := &isl.children[i]; !m.dropped && m.Score == c.Score && behaviourOf(&m.member) == c.Behaviour {
			return m
		}
	}
	return &isl.children[0] // only a score of NaN is like none
}

// Top returns the [Config.Top] best genomes so far, one for each behaviour, in
// the order of [Search.Hall]. Unlike the hall, it has genomes that another beats in
// every objective. The genomes must not be changed.
func (s *Search[G]) Top() []Champion[G] { return slices.Clone(s.state.Top) }
