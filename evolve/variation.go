package evolve

import (
	"math/rand/v2"
	"slices"
)

// Variation weighs the operators. A child is its parent after one to three of
// them, each drawn in proportion to its weight. The zero value is the default
// mix; in any other, an operator of weight 0 is never used.
type Variation struct {
	// Point changes one part of one gene.
	Point float64
	// Insert adds a random gene.
	Insert float64
	// Delete removes a gene.
	Delete float64
	// Replace puts a random gene in the place of another.
	Replace float64
	// Swap exchanges two genes.
	Swap float64
	// UMAD, uniform mutation by addition and deletion, gives every gene a chance
	// to gain a random neighbour, and then every gene a chance to be removed.
	UMAD float64
	// Crossover puts a stretch of a second parent in the place of a stretch.
	Crossover float64
}

var (
	defaultVariation = Variation{Point: 40, Insert: 25, Delete: 10, Replace: 10, Swap: 6, UMAD: 4, Crossover: 5}
	shrinkVariation  = Variation{Point: 45, Insert: 4, Delete: 30, Replace: 8, Swap: 10, Crossover: 3}
)

type operator uint8

const (
	opPoint operator = iota
	opInsert
	opDelete
	opReplace
	opSwap
	opUMAD
	opCrossover
	operators
)

func (v Variation) weights() [operators]float64 {
	return [...]float64{v.Point, v.Insert, v.Delete, v.Replace, v.Swap, v.UMAD, v.Crossover}
}

// A wheel draws operators. It holds the running totals of their weights.
type wheel [operators]float64

func (v Variation) wheel() wheel {
	w := v.weights()
	for i := 1; i < len(w); i++ {
		w[i] += w[i-1]
	}
	return w
}

func (w *wheel) spin(r *rand.Rand) operator {
	x := r.Float64() * w[operators-1]
	op := opPoint
	for op < operators-1 && x >= w[op] {
		op++
	}
	return op
}

// mutate applies any operator but crossover. Given from 1 to most genes, it
// returns from 1 to most genes.
func mutate[G any](r *rand.Rand, op operator, genome []G, a Alphabet[G], most int) []G {
	i := r.IntN(len(genome))
	switch {
	case op == opPoint:
		genome[i] = a.Change(r, genome[i])
	case op == opInsert && len(genome) < most:
		genome = insert(genome, r.IntN(len(genome)+1), a.Draw(r))
	case op == opDelete && len(genome) > 1:
		genome = slices.Delete(genome, i, i+1)
	case op == opSwap && len(genome) > 1:
		j := (i + 1 + r.IntN(len(genome)-1)) % len(genome)
		genome[i], genome[j] = genome[j], genome[i]
	case op == opUMAD:
		genome = addAndDelete(r, genome, a, most)
	default: // replacement, which also stands in where there is no room or too few genes
		genome[i] = a.Draw(r)
	}
	return genome
}

func insert[G any](genome []G, at int, g G) []G {
	genome = append(genome, g)
	copy(genome[at+1:], genome[at:])
	genome[at] = g
	return genome
}

// addAndDelete adds and deletes at rates that leave the expected length as it
// was: one gene in ten, but at least one gene of a short genome.
func addAndDelete[G any](r *rand.Rand, genome []G, a Alphabet[G], most int) []G {
	rate := max(0.1, 1/float64(len(genome)))
	for i := len(genome) - 1; i >= 0; i-- {
		if r.Float64() < rate {
			genome = insert(genome, i+r.IntN(2), a.Draw(r))
		}
	}
	for i := len(genome) - 1; i >= 0 && len(genome) > 1; i-- {
		if r.Float64() < rate/(1+rate) {
			genome = slices.Delete(genome, i, i+1)
		}
	}
	for len(genome) > most {
		i := r.IntN(len(genome))
		genome = slices.Delete(genome, i, i+1)
	}
	return genome
}

// cross replaces a stretch of genome, which may be empty, by a stretch of mate.
func cross[G any](r *rand.Rand, genome, mate []G, most int) []G {
	from := r.IntN(len(genome) + 1)
	to := from + r.IntN(len(genome)-from+1)
	start := r.IntN(len(mate))
	length := min(1+r.IntN(len(mate)-start), max(most-len(genome), 0)+to-from)
	return slices.Replace(genome, from, to, mate[start:start+length]...)
}
