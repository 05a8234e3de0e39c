package realvec

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
)

func sphere(x []float64) (sum float64) {
	for _, v := range x {
		sum += (v - 1) * (v - 1)
	}
	return sum
}

func rastrigin(x []float64) (sum float64) {
	for _, v := range x {
		sum += v*v + 10 - 10*math.Cos(2*math.Pi*v)
	}
	return sum
}

func cube(m Method, n int, lower, upper float64) Config {
	return Config{Method: m, Lower: slices.Repeat([]float64{lower}, n), Upper: slices.Repeat([]float64{upper}, n)}
}

func TestEachMethodFindsKnownMinima(t *testing.T) {
	holed := func(x []float64) float64 { return sphere(x) + 0*math.Sqrt(x[0]) }
	for m := range methods {
		for name, c := range map[string]struct {
			f      func([]float64) float64
			config Config
			least  float64
		}{
			"sphere":      {sphere, cube(m, 8, -50, 20), 0},
			"one number":  {sphere, cube(m, 1, -50, 20), 0},
			"in a corner": {sphere, cube(m, 3, 2, 9), 3},
			"half NaN":    {holed, cube(m, 3, -9, 9), 0},
			"rastrigin":   {rastrigin, cube(m, 2, -4, 6), 0},
		} {
			c.config.Callback = func(r Result) bool { return r.Value > c.least+1e-6 }
			if r, err := Minimize(t.Context(), c.f, c.config); err != nil || r.Value > c.least+1e-6 || r.Value != c.f(r.X) {
				t.Errorf("%s, %s: got %+v, %v", m, name, r, err)
			}
		}
	}
}

func TestBoundsBudgetStartAndSeedHold(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for round := range 150 {
		c := Config{Method: []Method{DifferentialEvolution, ParticleSwarm, CMAES}[round%3], Seed: r.Uint64(), Evaluations: 1 + r.IntN(1500), Population: 4 + r.IntN(9)}
		for range 1 + r.IntN(4) {
			lower, width := 100*r.NormFloat64(), []float64{0, 1e-9, 3, 1e300}[r.IntN(4)]
			c.Lower, c.Upper, c.Start = append(c.Lower, lower), append(c.Upper, lower+width), append(c.Start, lower+width/3)
		}
		constant := func(v float64) func([]float64) float64 { return func([]float64) float64 { return v } }
		f := []func([]float64) float64{sphere, rastrigin, constant(1), constant(math.NaN()), constant(math.Inf(-1))}[r.IntN(5)]
		calls := 0
		got, err := Minimize(t.Context(), func(x []float64) float64 {
			calls++
			for i, v := range x {
				if !(v >= c.Lower[i] && v <= c.Upper[i]) {
					t.Errorf("%+v: called at %v", c, x)
				}
			}
			return f(x)
		}, c)
		again, _ := Minimize(t.Context(), f, c)
		if err != nil || calls != c.Evaluations || got.Evaluations != calls || got.Value > f(c.Start) || !reflect.DeepEqual(got, again) {
			t.Fatalf("%+v: %d calls gave %+v and %v, and then %+v", c, calls, got, err, again)
		}
	}
}

func TestCallbackAndContextStopAtOnce(t *testing.T) {
	for m := range methods {
		c := cube(m, 3, -5, 5)
		c.Population, c.Callback = 10, func(r Result) bool { return r.Generations < 4 }
		if r, err := Minimize(t.Context(), sphere, c); err != nil || r.Generations != 4 || r.Evaluations != 40 {
			t.Errorf("%s: the callback left %+v, %v", m, r, err)
		}
		ctx, cancel := context.WithCancel(t.Context())
		calls := 0
		r, err := Minimize(ctx, func(x []float64) float64 {
			calls++
			if calls == 25 {
				cancel()
			}
			return sphere(x)
		}, c)
		if !errors.Is(err, context.Canceled) || calls != 25 || r.Value != sphere(r.X) {
			t.Errorf("%s: cancelling left %+v, %v", m, r, err)
		}
		if r, err := Minimize(ctx, sphere, c); err == nil || r.X != nil {
			t.Errorf("%s: an ended context left %+v, %v", m, r, err)
		}
		cancel()
	}
}

func TestBadConfigsAreRefused(t *testing.T) {
	zero, one := []float64{0}, []float64{1}
	for want, c := range map[string]Config{
		"bounds are missing":    {},
		`no method "newton"`:    {Method: "newton", Lower: zero, Upper: one},
		"0 upper ones":          {Lower: zero},
		"1 to 0 is no":          {Lower: one, Upper: zero},
		"0 to +Inf is no":       {Lower: zero, Upper: []float64{math.Inf(1)}},
		"start 2 is not within": {Lower: zero, Upper: one, Start: []float64{2}},
		"start has 2":           {Lower: zero, Upper: one, Start: []float64{0, 0}},
		"not 3":                 {Lower: zero, Upper: one, Population: 3},
		"negative":              {Lower: zero, Upper: one, Evaluations: -1},
	} {
		if _, err := Minimize(t.Context(), sphere, c); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
