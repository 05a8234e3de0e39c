package bench

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/code/lanes"
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/interp"
	"github.com/iris-gp/irisgp/interp/hvm"
)

// BenchmarkAgainstGo gives each machine's distance from plain Go on one core. Both
// sides must give the right answers. The stack VM and Butterfly are also measured
// on the programs of bench/lua.
func BenchmarkAgainstGo(b *testing.B) {
	for _, task := range []struct {
		machine string
		configs []string
	}{{"iris", configs}, {"stack", []string{"fib"}}, {"butterfly", []string{"fib"}}, {"hvm", []string{"fib"}}} {
		for _, config := range task.configs {
			b.Run(task.machine+"/"+config, func(b *testing.B) {
				w := solved(b, config, "machine="+task.machine)
				championAgainst(b, w, plainTasks[config], func(list []int64) []int64 { return list })
			})
		}
	}
	b.Run("iris-bytecode/3_17", func(b *testing.B) {
		w := solved(b, "3_17")
		gates := gatesOf(b, w.Encoding.Program(w.Search.Hall()[0].Genome))
		championAgainst(b, w, func(in []int64) int64 { return plainCircuit(gates, in[0]) }, func(bits []int64) []int64 {
			word := int64(0)
			for _, bit := range bits {
				word = word<<1 | bit
			}
			return []int64{word}
		})
	})
	b.Run("hvm/tree", func(b *testing.B) { reductionAgainst(b, "tree", plainTree) })
	b.Run("hvm/compose", func(b *testing.B) { reductionAgainst(b, "compose", plainCompose) })
}

// solved returns the first search, of consecutive seeds, that solves an experiment.
func solved(b *testing.B, config string, settings ...string) *experiment.Wired {
	b.Helper()
	for i := range *seeds {
		w, _ := solve(b, config, *firstSeed+i, settings...)
		if best := w.Search.Hall()[0]; best.Fits() && w.Problem.Grade(best.Genome, w.Cases.Test, w.Spec.Limits.TestSteps).Missed == 0 {
			return w
		}
	}
	b.Fatal("no seed solves", config)
	return nil
}

// championAgainst runs a search's champion and a Go function on all the cases.
// The function has inputs and output as pack gives them.
func championAgainst(b *testing.B, w *experiment.Wired, plain func([]int64) int64, pack func([]int64) []int64) {
	b.Helper()
	packed := func(numbers []interp.Number) (list []int64) {
		for _, n := range numbers {
			whole, _ := n.Uint64()
			list = append(list, int64(whole))
		}
		return pack(list)
	}
	cases := slices.Concat(w.Cases.Training, w.Cases.Validation, w.Cases.Test)
	var inputs [][]int64
	for _, c := range cases {
		inputs = append(inputs, packed(c.In))
		if plain(packed(c.In)) != packed(c.Out)[0] {
			b.Fatalf("Go gives %d for %v, want %v", plain(packed(c.In)), c.In, c.Out)
		}
	}
	const passes = 100 // so that reading the clock does not count
	runner, limits := w.Encoding.NewRunner(), interp.Limits{Steps: w.Spec.Limits.TestSteps}
	runner.Load(w.Search.Hall()[0].Genome)
	inGo := func() {
		for range passes {
			for _, in := range inputs {
				plain(in)
			}
		}
	}
	reportDistance(b, func() {
		for range passes {
			for i := range cases {
				runner.Run(cases[i].In, limits)
			}
		}
	}, inGo)

	typed, ok := runner.(capability.Runner)
	if !ok || !lanes.Available() || typed.InLanes() == nil {
		return
	}
	code, batches := typed.InLanes(), make([]lanes.Batch, (len(cases)+lanes.Width-1)/lanes.Width)
	for i, c := range cases {
		if i%lanes.Width == 0 {
			batches[i/lanes.Width].Reset(make([]bool, len(c.In)))
		}
		batches[i/lanes.Width].Set(i%lanes.Width, c.In)
	}
	inLanes := func() {
		for range passes {
			for i := range cases {
				if i%lanes.Width == 0 {
					code.Run(&batches[i/lanes.Width], lanes.MostSteps, true)
				}
				if !(code.Ended | code.Halted).Has(i) {
					runner.Run(cases[i].In, limits)
				}
			}
		}
	}
	b.ReportMetric(float64(timeOf(inLanes))/float64(timeOf(inGo)), "x-slower-in-lanes")
}

// gatesOf reads a circuit's RevLib export.
func gatesOf(b *testing.B, p interp.Program) (gates []gate) {
	b.Helper()
	text, err := p.Export("real")
	if err != nil {
		b.Fatal(err)
	}
	bits := map[string]int64{}
	for line := range strings.Lines(string(text)) {
		switch words := strings.Fields(line); {
		case strings.HasPrefix(line, ".variables"):
			for i, name := range words[1:] {
				bits[name] = 1 << (len(words) - 2 - i)
			}
		case strings.HasPrefix(line, "t"):
			g := gate{target: bits[words[len(words)-1]]}
			for _, name := range words[1 : len(words)-1] {
				g.controls |= bits[name]
			}
			gates = append(gates, g)
		}
	}
	return gates
}

func reductionAgainst(b *testing.B, name string, plain func() uint32) {
	b.Helper()
	text, err := os.ReadFile(testenv.Shared(b, "cases/hvm/bench_"+name+".hvm"))
	if err != nil {
		b.Fatal(err)
	}
	program, err := hvm.New().Parse(text)
	if err != nil {
		b.Fatal(err)
	}
	want := []string{fmt.Sprint(plain())}
	reportDistance(b, func() {
		if result, err := program.Exec(interp.Request{}); err != nil || !slices.Equal(result.Values, want) {
			b.Fatalf("the machine gives %v (%v), and Go %v", result.Values, err, want)
		}
	}, func() { plain() })
}

func reportDistance(b *testing.B, machine, plain func()) {
	b.Helper()
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(timeOf(machine))/float64(timeOf(plain)), "x-slower-than-go")
}
