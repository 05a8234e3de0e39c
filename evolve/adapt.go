package evolve

import "math/rand/v2"

// A Genome is a type T that brings its own operators. T is a pointer, a slice or
// a map, so that its methods can change it.
//
// If T also has a method Distance(T) float64, [Config.Species] goes by that.
type Genome[T any] interface {
	// Evaluate returns the value to minimise, as f does in [FixedLength]. It must
	// not change the genome.
	Evaluate() (float64, error)
	// Mutate changes the genome a little.
	Mutate(r *rand.Rand)
	// Crossover makes the genome a child of itself and mate. The mate is a copy,
	// which it may change or keep parts of.
	Crossover(mate T, r *rand.Rand)
	// Clone returns a copy that shares nothing that the other methods change.
	Clone() T
}

// Adapt returns the problem of minimising genomes that create draws at random.
//
// The search sees each as a single gene, so the best is Hall()[0].Genome[0].
// [Variation.Point] weighs Mutate, [Variation.Crossover] Crossover, and
// [Variation.Replace] create. Genomes of equal value count as one behaviour.
func Adapt[T Genome[T]](create func(r *rand.Rand) T) Problem[T] {
	p := &function[T]{layout: Fixed, length: 1, alphabet: whole[T](create), f: func(genome []T) (float64, error) { return genome[0].Evaluate() }}
	if _, ok := any(*new(T)).(measurable[T]); ok {
		return measured[T]{p}
	}
	return p
}

// whole is the alphabet of genes that are whole genomes. Genes are shared between
// parents and children, so it only ever changes a clone.
type whole[T Genome[T]] func(*rand.Rand) T

func (create whole[T]) Draw(r *rand.Rand) T { return create(r) }

func (whole[T]) Change(r *rand.Rand, g T) T {
	g = g.Clone()
	g.Mutate(r)
	return g
}

func (whole[T]) Blend(r *rand.Rand, g, mate T) T {
	g = g.Clone()
	g.Crossover(mate.Clone(), r)
	return g
}

type measurable[T any] interface{ Distance(T) float64 }

// measured is an adapted problem whose genomes are measurable.
type measured[T any] struct{ *function[T] }

func (measured[T]) Distance(a, b []T) float64 { return any(a[0]).(measurable[T]).Distance(b[0]) }
