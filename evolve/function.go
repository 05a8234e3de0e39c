package evolve

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
)

// FixedLength returns the problem of minimising f over genomes of so many genes.
//
// The value of f is the error, and may be negative; NaN is worse than any number.
// Only a value of exactly 0 counts as solved. An error from f ends the search.
// Several goroutines call f at once, and it must not change or keep the genome.
func FixedLength[G any](length int, genes Alphabet[G], f func(genome []G) (float64, error)) Problem[G] {
	return &function[G]{layout: Fixed, length: length, alphabet: genes, f: f, keyed: plain(reflect.TypeFor[G]())}
}

// Permutation returns the problem of minimising f, as in [FixedLength], over the
// orders of two items or more. Items may repeat.
func Permutation[G any](items []G, f func(order []G) (float64, error)) Problem[G] {
	return &function[G]{layout: Permuted, length: len(items), alphabet: deck[G](slices.Clone(items)), f: f, keyed: plain(reflect.TypeFor[G]())}
}

// A function is a problem with one case, whose error a function gives.
type function[G any] struct {
	layout   Layout
	length   int
	alphabet Alphabet[G]
	f        func([]G) (float64, error)
	keyed    bool // genomes are told apart by their genes, and not only by their values
}

func (p *function[G]) Shape() Shape { return Shape{Training: 1, Length: p.length, Layout: p.layout} }

func (p *function[G]) Alphabet(*rand.Rand) Alphabet[G] { return p.alphabet }

func (p *function[G]) NewScorer() Scorer[G] { return p }

func (p *function[G]) Score(t *Trial[G]) {
	const worst = 1e300 // leaves room for sums and differences
	value, err := p.f(t.Genome)
	if math.IsNaN(value) {
		value = worst
	}
	value = min(max(value, -worst), worst)
	t.Result = Result{Score: Score{Error: value, Size: len(t.Genome)}, Behaviour: floatKey(value), Evaluations: 1, Executions: 1, Err: err}
	for i := range t.Errors {
		t.Errors[i] = float32(min(max(value, -math.MaxFloat32), math.MaxFloat32))
	}
	for i := 0; p.keyed && i < len(t.Genome); i++ {
		t.Behaviour = mix(t.Behaviour) + geneKey(&t.Genome[i])
	}
}

// A deck is the alphabet of a permutation, whose operators only move genes.
type deck[G any] []G

func (d deck[G]) Draw(r *rand.Rand) G { return pick(r, d...) }

func (deck[G]) Change(_ *rand.Rand, g G) G { return g }

func (d deck[G]) Create(r *rand.Rand, genome []G) []G {
	genome = append(genome, d...)
	r.Shuffle(len(genome), func(i, j int) { genome[i], genome[j] = genome[j], genome[i] })
	return genome
}
