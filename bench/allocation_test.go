package bench

import (
	"testing"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/internal/testenv/evolved"
)

const children = 250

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
			config, most := evolve.Config{}, 25
			switch task[2] {
			case "expression": // its moves work on trees
				most = 500 * children
			case "program": // without the child that is proposed
				config.Variation = evolve.Variation{Point: 40, Insert: 25, Delete: 10, Replace: 10, Swap: 6, UMAD: 4, Crossover: 5}
			}
			checkCalmestGeneration(t, evolved.Wire(t, task[1], "machine="+task[0], "genome="+task[2], "seed=1"), config, most)
		})
	}
}

// A listing keeps its terms in buffers, but builds its loops and its program as trees.
func TestAProposalAllocatesLittle(t *testing.T) {
	checkCalmestGeneration(t, evolved.Wire(t, "fib", "seed=1"), evolve.Config{}, 1000)
}

// checkCalmestGeneration fails unless some generation of one island allocates at most that often.
func checkCalmestGeneration(t *testing.T, w *experiment.Wired, config evolve.Config, most int) {
	t.Helper()
	config.Seed, config.Workers, config.Islands, config.Population, config.Restart, config.Shrink = 1, 1, 1, children, -1, -1
	search, err := evolve.New(w.Problem, config)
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
}
