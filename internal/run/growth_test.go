package run

import (
	"fmt"
	"runtime"
	"testing"
	"time"

	"github.com/iris-gp/irisgp/evolve"
)

// These tests read the memory of the whole process, so none of them is parallel.

func memory() (live, allocated float64) {
	var m runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&m)
	return float64(m.HeapAlloc), float64(m.TotalAlloc)
}

func TestMemoryStaysFlat(t *testing.T) {
	const warm, generations = 2000, 10_000
	for _, k := range kinds() {
		t.Run(k.name, func(t *testing.T) {
			if k.name == "butterfly/expression" { // its buffers grow until they have met the largest formula
				k.lines += "instructions: [add, mul]\nformula: {max_size: 14}\n"
			}
			r := started(t, k.experiment(t, 8, "search={islands: 1, population: 4, max_genes: 8, restart: 400}", "limits.steps=200",
				fmt.Sprintf("stop={solved: false, generations: %d}", generations)))
			var live []float64
			must(r.Evolve(t.Context(), func(p evolve.Progress, _ time.Duration) {
				if p.Generations == warm || p.Generations == generations {
					now, _ := memory()
					live = append(live, now)
				}
			}))(t)
			// One row of the history, kept for each generation, would be over 100 bytes.
			// The hall of fame and its ancestries are bounded, but are still filling up.
			if each := (live[1] - live[0]) / (generations - warm); each > 64 {
				t.Errorf("memory grows by %.0f bytes a generation", each)
			}
		})
	}
}

func TestTenTimesTheWorkCostsNoMoreThanThat(t *testing.T) {
	for _, k := range kinds() {
		t.Run(k.name, func(t *testing.T) {
			cost := func(population, cases int) (executions, allocated float64) {
				e := k.experiment(t, cases, fmt.Sprint("search.population=", population), "search.sample=16", "limits.steps=200")
				_, before := memory()
				r := started(t, e)
				for range 5 {
					must(r.Search.Step(t.Context()))(t)
				}
				if err := r.save(); err != nil {
					t.Fatal(err)
				}
				_, after := memory()
				return float64(r.Search.Progress().Executions), after - before
			}
			executions, allocated := cost(50, 400)
			for what, size := range map[string][2]int{"population": {500, 400}, "cases": {50, 4000}} {
				// The searches take different paths, and buffers grow by steps.
				if e, a := cost(size[0], size[1]); e > 15*executions || a > 15*allocated {
					t.Errorf("ten times the %s takes %.1f times the executions and %.1f times the memory", what, e/executions, a/allocated)
				}
			}
		})
	}
}
