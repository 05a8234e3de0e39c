package evolve

import (
	"math/rand/v2"
	"slices"
)

// cross replaces a stretch of genome, which may be empty, by a stretch of mate.
func cross[G any](r *rand.Rand, genome, mate []G, most int) []G {
	from := r.IntN(len(genome) + 1)
	to := from + r.IntN(len(genome)-from+1)
	start := r.IntN(len(mate))
	length := min(1+r.IntN(len(mate)-start), max(most-len(genome), 0)+to-from)
	return slices.Replace(genome, from, to, mate[start:start+length]...)
}

// recombine applies an operator that takes a mate. All but the plain crossover of
// free genomes keep the length: they work on the places that both parents have.
func (w *worker[G]) recombine(isl *island[G], r *rand.Rand, op operator, genome, mate []G) []G {
	c := &w.search.config
	if op == opCrossover && c.layout == Free {
		return cross(r, genome, mate, max(isl.Plan.MaxGenes, len(genome)))
	}
	n := min(len(genome), len(mate))
	own, mate := genome[:n], mate[:n]
	switch op {
	case opCrossover:
		crossInPlace(r, own, mate, isl.alphabet)
	case opUniform:
		crossUniformly(r, own, mate)
	case opNPoint:
		crossAtPoints(r, own, mate, c.Points)
	case opPMX:
		from, to := stretch(r, n)
		w.matcher.pmx(own, mate, from, to)
	case opOX:
		from, to := stretch(r, n)
		w.matcher.ox(own, mate, from, to)
	default:
		w.matcher.cx(own, mate, r.IntN(n))
	}
	return genome
}

// stretch draws at least one of n places in a row.
func stretch(r *rand.Rand, n int) (from, to int) {
	a, b := r.IntN(n), r.IntN(n)
	return min(a, b), max(a, b) + 1
}

// crossInPlace takes a stretch of mate, or blends the two if the alphabet can.
func crossInPlace[G any](r *rand.Rand, genome, mate []G, a Alphabet[G]) {
	if blender, ok := a.(Blender[G]); ok {
		for i := range genome {
			genome[i] = blender.Blend(r, genome[i], mate[i])
		}
		return
	}
	from, to := stretch(r, len(genome))
	copy(genome[from:to], mate[from:to])
}

func crossUniformly[G any](r *rand.Rand, genome, mate []G) {
	for i := range genome {
		if r.IntN(2) == 0 {
			genome[i] = mate[i]
		}
	}
}

// crossAtPoints changes parent at so many of the gaps between genes, or at all
// of them if there are fewer.
func crossAtPoints[G any](r *rand.Rand, genome, mate []G, points int) {
	taking := false
	for i := 1; i < len(genome); i++ {
		if r.IntN(len(genome)-i) < points {
			taking = !taking
			points--
		}
		if taking {
			genome[i] = mate[i]
		}
	}
}
