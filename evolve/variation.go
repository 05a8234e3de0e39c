package evolve

import (
	"math/rand/v2"
	"slices"
)

// Variation weighs the operators. A child is its parent after one to three of
// them, each drawn in proportion to its weight. The zero value is the default
// mix for the layout; in any other, an operator of weight 0 is never used.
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
	// Crossover puts a stretch of a second parent in the place of a stretch. Where
	// lengths are fixed, it is the stretch at the same place; see also [Blender].
	Crossover float64
	// Invert reverses a stretch.
	Invert float64
	// Uniform takes each gene from either parent.
	Uniform float64
	// NPoint changes from one parent to the other at [Config.Points] places.
	NPoint float64
	// PMX, OX and CX are partially mapped, order and cycle crossover, whose child
	// of two permutations is a permutation. Of other parents, they treat the genes
	// that only one has as equal, pair by pair. Genes must be made of numbers,
	// booleans and strings.
	PMX, OX, CX float64
}

var (
	defaultVariation = Variation{Point: 40, Insert: 25, Delete: 10, Replace: 10, Swap: 6, UMAD: 4, Crossover: 5}
	shrinkVariation  = Variation{Point: 45, Insert: 4, Delete: 30, Replace: 8, Swap: 10, Crossover: 3}

	fixedVariation    = Variation{Point: 50, Replace: 15, Swap: 5, Crossover: 15, Uniform: 15}
	permutedVariation = Variation{Swap: 25, Invert: 50, OX: 25}
	wholeVariation    = Variation{Point: 60, Crossover: 40}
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
	opInvert
	opUniform
	opNPoint
	opPMX
	opOX
	opCX
	operators
)

func (op operator) String() string {
	return [operators]string{"point", "insert", "delete", "replace", "swap", "umad", "crossover", "invert", "uniform", "n-point", "pmx", "ox", "cx"}[op]
}

// mates reports whether the operator takes a second parent.
func (op operator) mates() bool { return op == opCrossover || op >= opUniform }

func (v Variation) weights() [operators]float64 {
	return [...]float64{v.Point, v.Insert, v.Delete, v.Replace, v.Swap, v.UMAD, v.Crossover, v.Invert, v.Uniform, v.NPoint, v.PMX, v.OX, v.CX}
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
	total := w[operators-1]
	x, op := r.Float64()*total, opPoint
	for x >= w[op] && w[op] < total {
		op++
	}
	return op
}

// mutate applies any operator that takes no mate. Given from 1 to most genes, it
// returns from 1 to most genes.
func mutate[G any](r *rand.Rand, op operator, genome []G, a Alphabet[G], most int) []G {
	i := r.IntN(len(genome))
	mutator, own := a.(Mutator[G])
	switch {
	case own && op == opPoint:
		genome = mutator.Point(r, genome)
	case own && op == opInsert:
		genome = mutator.Insert(r, genome, most)
	case own && op == opDelete:
		genome = mutator.Delete(r, genome)
	case op == opPoint:
		genome[i] = a.Change(r, genome[i])
	case op == opInsert && len(genome) < most:
		genome = insert(genome, r.IntN(len(genome)+1), drawFor(r, a, genome))
	case op == opDelete && len(genome) > 1:
		genome = slices.Delete(genome, i, i+1)
	case op == opSwap && len(genome) > 1:
		j := (i + 1 + r.IntN(len(genome)-1)) % len(genome)
		genome[i], genome[j] = genome[j], genome[i]
	case op == opInvert && len(genome) > 1:
		j := (i + 1 + r.IntN(len(genome)-1)) % len(genome)
		slices.Reverse(genome[min(i, j) : max(i, j)+1])
	case op == opUMAD:
		genome = addAndDelete(r, genome, a, most)
	default: // replacement, which also stands in where there is no room or too few genes
		genome[i] = drawFor(r, a, genome)
	}
	return genome
}

// drawFor draws a gene that is to join a genome.
func drawFor[G any](r *rand.Rand, a Alphabet[G], genome []G) G {
	if fitter, ok := a.(Fitter[G]); ok {
		return fitter.Fit(r, a.Draw(r), genome)
	}
	return a.Draw(r)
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
			genome = insert(genome, i+r.IntN(2), drawFor(r, a, genome))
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
