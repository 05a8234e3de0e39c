package evolve

import (
	"cmp"
	"slices"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
)

// A matcher is the scratch space of the crossovers for permutations.
//
// They work on any two sequences of one length, by first pairing each gene of
// the one with a gene of the other: equal genes in the order in which they
// occur, and then those left over, likewise. The child has one gene of each
// pair. So parents with the same genes have a child with those genes.
type matcher[G any] struct {
	keys [2][]keyedPlace
	// twin has, for each place of the mate, the place of its pair in the genome.
	// back is the inverse.
	twin, back []int32
	before     []G
}

type keyedPlace struct {
	key   uint64
	place int32
}

func (m *matcher[G]) match(genome, mate []G) {
	n := len(genome)
	m.before = append(m.before[:0], genome...)
	m.twin, m.back = lists.Resize(m.twin, n), lists.Resize(m.back, n)
	for side, genes := range [2][]G{genome, mate} {
		keys := lists.Resize(m.keys[side], n)
		for i := range genes {
			keys[i], m.twin[i], m.back[i] = keyedPlace{geneKey(&genes[i]), int32(i)}, -1, -1
		}
		slices.SortFunc(keys, func(a, b keyedPlace) int { return cmp.Or(cmp.Compare(a.key, b.key), cmp.Compare(a.place, b.place)) })
		m.keys[side] = keys
	}
	for own, other := m.keys[0], m.keys[1]; len(own) > 0 && len(other) > 0; {
		switch a, b := own[0], other[0]; {
		case a.key < b.key:
			own = own[1:]
		case a.key > b.key:
			other = other[1:]
		default:
			m.twin[b.place], m.back[a.place] = a.place, b.place
			own, other = own[1:], other[1:]
		}
	}
	free := 0
	for place, twin := range m.twin {
		if twin < 0 {
			free += slices.Index(m.back[free:], -1)
			m.twin[place], m.back[free] = int32(free), int32(place)
		}
	}
}

// taken reports whether the pair of a gene of the genome lies in a stretch of the mate.
func (m *matcher[G]) taken(place, from, to int) bool {
	return from <= int(m.back[place]) && int(m.back[place]) < to
}

// pmx is partially mapped crossover. The child has a stretch of the mate. A gene
// outside it that would then occur twice gives way to the one that its pair displaced.
func (m *matcher[G]) pmx(genome, mate []G, from, to int) {
	m.match(genome, mate)
	for i := range genome {
		if from <= i && i < to {
			genome[i] = mate[i]
			continue
		}
		source := i
		for m.taken(source, from, to) {
			source = int(m.back[source])
		}
		genome[i] = m.before[source]
	}
}

// ox is order crossover. The child has a stretch of the mate, and after it, going
// round, the other genes in the order that the genome has them from there on.
func (m *matcher[G]) ox(genome, mate []G, from, to int) {
	m.match(genome, mate)
	copy(genome[from:to], mate[from:to])
	n, next := len(genome), to
	for i := range n {
		if source := (to + i) % n; !m.taken(source, from, to) {
			genome[next%n] = m.before[source]
			next++
		}
	}
}

// cx is cycle crossover. The places fall into cycles on which both parents have
// the same genes. The child takes every other cycle from the mate, beginning with
// that of start, so each gene is where one of the parents has it. Places on which
// the parents agree do not count as a turn.
func (m *matcher[G]) cx(genome, mate []G, start int) {
	m.match(genome, mate)
	taking := true
	for i := range genome {
		place := (start + i) % len(genome)
		if twin := int(m.twin[place]); twin < 0 || twin == place && geneKey(&genome[place]) == geneKey(&mate[place]) {
			continue
		}
		for m.twin[place] >= 0 {
			if taking {
				genome[place] = mate[place]
			}
			next := int(m.twin[place])
			m.twin[place], place = -1, next
		}
		taking = !taking
	}
}
