package machines

import (
	"flag"
	"math"
	"math/rand/v2"
	"sync/atomic"
	"testing"
	"time"

	"github.com/iris-gp/irisgp/interp"
)

var (
	soakGenomes = flag.Int("genomes", 4000, "the random genomes that TestRandomGenomes runs on each machine")
	soakSeed    = flag.Uint64("seed", 1, "their seed")
)

// hang is how long a genome may take: thousands of times what any needs.
const hang = time.Minute

// TestRandomGenomes runs genomes that no search has sifted, for tasks of every
// shape, on inputs from the edges of the machine's numbers.
func TestRandomGenomes(t *testing.T) {
	for _, m := range All() {
		t.Run(m.Info().Name, func(t *testing.T) {
			t.Parallel()
			var running atomic.Pointer[[]interp.Gene]
			watchdog := time.AfterFunc(hang, func() { t.Errorf("%v hangs", running.Load()); panic("a genome hangs") })
			defer watchdog.Stop()
			r, halts := rand.New(rand.NewPCG(*soakSeed, 0)), map[string]int{}
			const perTask = 200
			for done := 0; done < *soakGenomes; done += perTask {
				o := randomTask(r, m)
				encoding, err := m.Encoding(o)
				if err != nil {
					t.Fatalf("%+v: %v", o, err)
				}
				runner := encoding.NewRunner()
				for i := range perTask {
					genome := randomGenome(r, encoding, i%3 == 0)
					for i == 0 && len(genome) < 500 {
						genome = append(genome, randomGenome(r, encoding, false)...)
					}
					running.Store(&genome)
					watchdog.Reset(hang)
					runner.Load(genome)
					for range 2 {
						in, limits := randomInputs(r, m, o), interp.Limits{Steps: 1 + r.IntN(2000)}
						out, outcome := runner.Run(in, limits)
						halts[outcome.Halt]++
						if outcome.Steps < 0 || outcome.Steps > limits.Steps || outcome.Kind == interp.Done && len(interp.Values(out, o.OutputLists)) != o.Outputs {
							t.Fatalf("%+v: %v on %v within %d steps gave %v, %+v", o, genome, in, limits.Steps, out, outcome)
						}
					}
				}
			}
			t.Log(halts)
		})
	}
}

func randomTask(r *rand.Rand, m interp.Machine) interp.Options {
	genomes := m.Info().Genomes
	o := interp.Options{Inputs: 1 + r.IntN(4), Outputs: 1 + r.IntN(3), Genome: genomes[r.IntN(len(genomes))], Steep: r.IntN(4) == 0}
	if _, oneToOne := m.(interp.Typer); oneToOne {
		o.Outputs = o.Inputs
	} else if o.Genome == "formula" || o.Genome == "expression" {
		o.Outputs = 1
	} else if m.Info().Lists && (o.Genome == genomes[0] || o.Genome == "raw") && r.IntN(3) == 0 {
		genome := o.Genome
		o = shapeOf(listShapes[r.IntN(len(listShapes))])
		o.Genome = genome
	}
	return o
}

var edges = []interp.Number{
	interp.Int(-1), interp.Int(math.MaxInt32), interp.Int(math.MinInt32), interp.Int(math.MaxUint32), interp.Int(math.MaxInt64),
	interp.Int(math.MinInt64), interp.Uint(math.MaxUint64), interp.Float(0.5), interp.Float(-1e300), interp.Float(5e-324),
}

func randomInputs(r *rand.Rand, m interp.Machine, o interp.Options) (in []interp.Number) {
	for i := range o.Inputs {
		count := 1
		if o.Lists != nil && o.Lists[i] {
			count = r.IntN(6)
			in = append(in, interp.Int(int64(count)))
		}
		for range count {
			n := interp.Int(r.Int64N(12))
			if edge, held := m.Hold(edges[r.IntN(len(edges))]); held && r.IntN(4) == 0 {
				n = edge
			}
			in = append(in, n)
		}
	}
	return in
}
