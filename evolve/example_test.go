package evolve_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/evolve"
)

// A Vector is a genome with its own operators.
type Vector []float64

func NewVector(r *rand.Rand) Vector { return Vector{20*r.Float64() - 10, 20*r.Float64() - 10} }

// Evaluate is Booth's function, which is least at (1, 3).
func (v Vector) Evaluate() (float64, error) {
	a, b := v[0]+2*v[1]-7, 2*v[0]+v[1]-5
	return a*a + b*b, nil
}

func (v Vector) Mutate(r *rand.Rand) { v[r.IntN(len(v))] += 0.1 * r.NormFloat64() }

func (v Vector) Crossover(mate Vector, r *rand.Rand) {
	for i := range v {
		v[i] += r.Float64() * (mate[i] - v[i])
	}
}

func (v Vector) Clone() Vector { return slices.Clone(v) }

// A genome type of one's own runs under every model.
func Example_customGenome() {
	for _, model := range []evolve.Model{
		evolve.Generational, evolve.SteadyState, evolve.DownToSize, evolve.Ring, evolve.MutationOnly, evolve.Annealing,
	} {
		search, err := evolve.New(evolve.Adapt(NewVector), evolve.Config{Model: model, Population: 50})
		if err != nil {
			log.Fatal(err)
		}
		if _, err := search.Run(context.Background(), evolve.Stop{Error: new(1e-3), Generations: 2000}, nil); err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%.1f %s\n", search.Hall()[0].Genome[0], model)
	}
	// Output:
	// [1.0 3.0] generational
	// [1.0 3.0] steady-state
	// [1.0 3.0] down-to-size
	// [1.0 3.0] ring
	// [1.0 3.0] mutation-only
	// [1.0 3.0] annealing
}

// The shortest tour of a grid of 4 by 5 towns has 20 legs of length 1.
func ExamplePermutation() {
	type town struct{ X, Y float64 }
	var towns []town
	for i := range 20 {
		towns = append(towns, town{float64(i % 4), float64(i / 4)})
	}
	tour := evolve.Permutation(towns, func(order []town) (length float64, _ error) {
		for i, from := range order {
			to := order[(i+1)%len(order)]
			length += math.Hypot(to.X-from.X, to.Y-from.Y)
		}
		return length, nil
	})
	search, err := evolve.New(tour, evolve.Config{
		Model: evolve.Ring, Population: 50, Variation: evolve.Variation{Invert: 3, OX: 1}, Migration: evolve.Migration{Every: 20},
	})
	if err != nil {
		log.Fatal(err)
	}
	reason, err := search.Run(context.Background(), evolve.Stop{Stagnation: 200}, nil)
	fmt.Println(search.Progress().Best.Error, reason, err)
	// Output: 20 stagnation <nil>
}

// bits is an alphabet: it draws and changes single genes.
type bits struct{}

func (bits) Draw(r *rand.Rand) bool { return r.IntN(2) == 0 }

func (bits) Change(_ *rand.Rand, bit bool) bool { return !bit }

// The three most valuable ways to pack a bag that holds a weight of 15.
func ExampleFixedLength() {
	weights, values := []float64{12, 2, 1, 1, 4}, []float64{4, 2, 2, 1, 10}
	bag := evolve.FixedLength(len(weights), bits{}, func(packed []bool) (float64, error) {
		var weight, value float64
		for i := range packed {
			if packed[i] {
				weight, value = weight+weights[i], value+values[i]
			}
		}
		if weight > 15 {
			return weight, nil
		}
		return -value, nil
	})
	search, err := evolve.New(bag, evolve.Config{Top: 3})
	if err != nil {
		log.Fatal(err)
	}
	each := func(p evolve.Progress, _ evolve.Census) bool { return p.Generations < 10 }
	if _, err := search.Run(context.Background(), evolve.Stop{}, each); err != nil {
		log.Fatal(err)
	}
	for _, c := range search.Top() {
		fmt.Println(-c.Score.Error)
	}
	// Output:
	// 15
	// 14
	// 13
}
