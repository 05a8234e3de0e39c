package bench

import (
	"testing"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/internal/testenv/evolved"
)

// A search allocates when an island restarts, a champion is judged, or a buffer
// first meets a longer program. So the test counts in the calmest of some generations.
func TestAWarmGenerationAllocatesNothingPerChild(t *testing.T) {
	tasks := [][3]string{{"iris-bytecode", "hwb4", "gates"}, {"iris-bytecode", "add", "gates"}, {"hvm", "hvm-list-sum", "terms"}}
	for _, m := range machines.All() {
		for _, genome := range experiment.Genomes(m) {
			if name := m.Info().Name; name != "iris-bytecode" {
				tasks = append(tasks, [3]string{name, "fib", genome})
			}
		}
	}
	for _, task := range tasks {
		t.Run(task[0]+"/"+task[1]+"/"+task[2], func(t *testing.T) {
			const children = 250
			most := 25
			if task[2] == "expression" { // its moves work on trees
				most = 500 * children
			}
			w := evolved.Wire(t, task[1], "machine="+task[0], "genome="+task[2], "seed=1")
			search, err := evolve.New(w.Problem, evolve.Config{Seed: 1, Workers: 1, Islands: 1, Population: children, Restart: -1, Shrink: -1})
			if err != nil {
				t.Fatal(err)
			}
			step := func() {
				if _, err := search.Step(t.Context()); err != nil {
					t.Fatal(err)
				}
			}
			least := testenv.Allocations(step)
			for try := 0; try < 50 && least > most; try++ { // buffers grow with the programs at first
				least = testenv.Allocations(step)
			}
			if least > most {
				t.Errorf("%d allocations for %d children", least, children)
			}
		})
	}
}
