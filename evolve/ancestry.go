package evolve

import "slices"

// An Individual is a genome of the population, or an ancestor of one.
type Individual[G any] struct {
	Genome []G
	// Score is measured on the cases of its island, which is counted from 0.
	Score  Score
	Island int
	// Generation is the one that it was born in, counted from 1. It is 0 for a genome
	// that the search started from, or that an earlier release saved.
	Generation int64
	Origin     Origin
}

// An Ancestor is a link in the line of first parents that leads to a champion.
type Ancestor[G any] struct {
	Individual[G]
	// Skipped counts the ancestors that are left out before this one.
	Skipped int
}

// maxAncestry is the most ancestors that a champion keeps.
const maxAncestry = 32

// A birth says where a member came from.
type birth struct {
	Generation int64
	Origin     Origin
	// Link is the number of a record in the island's pedigree, or 0. It is the member's own
	// record if Recorded, and otherwise its parent's. Only parents get a record.
	Link     int32
	Recorded bool
}

func (isl *island[G]) individual(m *member[G]) Individual[G] {
	return Individual[G]{Genome: m.Genome, Score: m.Score, Island: isl.number, Generation: m.Birth.Generation, Origin: m.Birth.Origin}
}

// recordParents links the children to their parents' records, before the island admits them.
func (s *Search[G]) recordParents(isl *island[G]) {
	for i := 0; s.config.Ancestry && i < len(isl.children); i++ {
		c := &isl.children[i]
		parent, _ := isl.parentOf(c)
		if parent == nil || c.dropped {
			continue
		}
		if !parent.Birth.Recorded {
			parent.Birth.Link = isl.Pedigree.add(Ancestor[G]{Individual: isl.individual(parent)}, parent.Birth.Link)
			parent.Birth.Recorded = true
		}
		c.Birth.Link = parent.Birth.Link
	}
}

// ancestry returns the line that ends in a member, the oldest first. If the member is
// a child of this generation, c is that. The line shares no buffer with the island.
func (w *worker[G]) ancestry(isl *island[G], m *member[G], c *child[G]) []Ancestor[G] {
	if !w.search.config.Ancestry {
		return nil
	}
	line := w.line[:0]
	for !m.Birth.Recorded {
		line = append(line, Ancestor[G]{Individual: isl.individual(m)})
		if c == nil || c.elder < 0 {
			break
		}
		m, c = isl.parentOf(c)
	}
	for link := m.Birth.Link; link > 0; link = isl.Pedigree.Records[link-1].Parent {
		line = append(line, isl.Pedigree.ancestor(link))
	}
	slices.Reverse(line)
	w.line = line
	return detached(abridged(line))
}

// abridged leaves ancestors out of a line that is too long: first those that are no better
// than the one before, and then every other one. The first and the last stay.
func abridged[G any](line []Ancestor[G]) []Ancestor[G] {
	for round := 0; len(line) > maxAncestry; round++ {
		kept, skipped, before := line[:1], 0, line[0].Score
		for i := 1; i < len(line); i++ {
			a := line[i]
			a.Skipped += skipped
			skipped = 0
			if i < len(line)-1 && isSpared(round, i, a.Score, before) {
				skipped = a.Skipped + 1
			} else {
				kept = append(kept, a)
			}
			before = a.Score
		}
		line = kept
	}
	return line
}

// isSpared reports whether a round of thinning can do without ancestor i, given its parent's score.
func isSpared(round, i int, score, parent Score) bool {
	if round > 0 {
		return i%2 == 1
	}
	return score.Error > parent.Error || score.Error == parent.Error && score.Size >= parent.Size
}

// detached copies a line, with all its genomes in one new buffer.
func detached[G any](line []Ancestor[G]) []Ancestor[G] {
	size := 0
	for i := range line {
		size += len(line[i].Genome)
	}
	line = slices.Clone(line)
	genes := make([]G, 0, size)
	for i := range line {
		start := len(genes)
		genes = append(genes, line[i].Genome...)
		line[i].Genome = slices.Clip(genes[start:])
	}
	return line
}

// inherit records a line from elsewhere, and returns the birth of the member at its end.
func (isl *island[G]) inherit(line []Ancestor[G]) (b birth) {
	for _, a := range line {
		b = birth{Generation: a.Generation, Origin: a.Origin, Link: isl.Pedigree.add(a, b.Link), Recorded: true}
	}
	return b
}
