package realvec_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/iris-gp/irisgp/realvec"
)

// Each method finds the bottom of Rosenbrock's valley.
func ExampleMinimize() {
	valley := func(x []float64) float64 {
		along, across := 1-x[0], x[1]-x[0]*x[0]
		return along*along + 100*across*across
	}
	for _, method := range []realvec.Method{realvec.DifferentialEvolution, realvec.ParticleSwarm, realvec.CMAES} {
		best, err := realvec.Minimize(context.Background(), valley, realvec.Config{
			Method: method, Lower: []float64{-5, -5}, Upper: []float64{5, 5}, Seed: 1,
		})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s: %.3f\n", method, best.X)
	}
	// Output:
	// de: [1.000 1.000]
	// pso: [1.000 1.000]
	// cmaes: [1.000 1.000]
}

// A callback stops the fit of a decay curve once it is good enough.
func ExampleMinimize_callback() {
	measured := []float64{8, 4, 2, 1, 0.5}
	misfit := func(x []float64) (squares float64) {
		for t, y := range measured {
			squares += math.Pow(x[0]*math.Exp(-x[1]*float64(t))-y, 2)
		}
		return squares
	}
	best, err := realvec.Minimize(context.Background(), misfit, realvec.Config{
		Lower: []float64{0, 0}, Upper: []float64{100, 10},
		Callback: func(best realvec.Result) bool { return best.Value > 1e-9 },
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("y = %.2f exp(-%.3f t); stopped early: %v\n", best.X[0], best.X[1], best.Evaluations < 20_000)
	// Output: y = 8.00 exp(-0.693 t); stopped early: true
}
