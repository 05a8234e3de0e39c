package run

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/run/rundir"
	"github.com/iris-gp/irisgp/interp"
)

func must[T any](value T, err error) func(testing.TB) T {
	return func(tb testing.TB) T {
		tb.Helper()
		if err != nil {
			tb.Fatal(err)
		}
		return value
	}
}

// A kind is a way of scoring, as the lines of an experiment that choose it.
type kind struct {
	name, lines string
	typed       bool
}

// kinds lists every genome of every machine, and regression with and without formulas.
func kinds() []kind {
	list := []kind{{name: "iris/regression", lines: "machine: iris\nmetric: mae\n"}}
	for _, m := range machines.All() {
		for _, genome := range m.Info().Genomes {
			k := kind{name: m.Info().Name + "/" + genome, lines: fmt.Sprintf("machine: %s\ngenome: %s\nmetric: absolute\n", m.Info().Name, genome)}
			_, k.typed = m.(interp.Typer)
			if genome == "formula" || genome == "expression" {
				k.lines = strings.Replace(k.lines, "absolute", "mae", 1)
			}
			list = append(list, k)
		}
	}
	return list
}

// experiment returns one of this kind, on so many cases that no short program fits.
func (k kind) experiment(tb testing.TB, cases int, settings ...string) *experiment.Experiment {
	tb.Helper()
	table := []byte("input1,input2,output1\n")
	if k.typed {
		table = []byte("input1,input2,output1,output2\n")
	}
	for i := range cases {
		a, b := i%50, i/50+i%7
		table = fmt.Appendf(table, "%d,%d,%d", a, i/50, a*a+b*b%11)
		if k.typed {
			table = fmt.Appendf(table, ",%d", i)
		}
		table = append(table, '\n')
	}
	dir := tb.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "data.csv"), table, 0o600); err != nil {
		tb.Fatal(err)
	}
	text := k.lines + "problem: {data: data.csv}\nseed: 1\nsearch: {islands: 2, population: 20}\n"
	return must(experiment.Parse(filepath.Join(dir, "e.yaml"), []byte(text), experiment.Settings(settings...)))(tb)
}

var plainIris = kind{lines: "machine: iris\n"}

// started returns a new run, which is closed when the test ends.
func started(tb testing.TB, e *experiment.Experiment) *Run {
	tb.Helper()
	r := must(Start(e, filepath.Join(tb.TempDir(), "run"), 1))(tb)
	tb.Cleanup(func() { _ = r.Close() }) // the test may have closed it
	return r
}

func unwatched(evolve.Progress, time.Duration) {}

func finished(tb testing.TB, r *Run) *rundir.Result {
	tb.Helper()
	return must(r.Evolve(tb.Context(), unwatched))(tb)
}
