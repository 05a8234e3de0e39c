package genome

import (
	"encoding/binary"
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/iris-gp/irisgp/internal/code/lanes"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

var lanePrograms = flag.Int("lane-programs", 12_000, "random programs that each machine runs both in lanes and on its interpreter")

// A laneCheck holds the lanes of one machine to its interpreter, for one shape of program.
type laneCheck struct {
	machine interp.Machine
	*runner
	isList []bool
	batch  lanes.Batch
	in     [lanes.Width][]interp.Number
	out    []interp.Number
	// endings counts the cases by their halt, or as "left" to the interpreter.
	endings map[string]int
}

func laneChecks(tb testing.TB, name string) (checks []*laneCheck) {
	if !lanes.Available() {
		tb.Log("this processor has no lanes, so every case is left to the interpreter")
	}
	m, _ := machines.Named(name)
	shapes := []Options{
		{Inputs: types{program.Int}, Outputs: types{program.Int}},
		{Inputs: types{program.Int, program.Int}, Outputs: types{program.Int}, Constants: []Constant{{Value: 1_000_003}, {Value: math.MinInt32}}},
		{Inputs: types{program.Int, program.Bool}, Outputs: types{program.Int, program.Bool}},
		{Inputs: types{program.IntList, program.Int}, Outputs: types{program.IntList}},
		{Inputs: types{program.IntList, program.IntList}, Outputs: types{program.Int}},
		{Inputs: types{program.String}, Outputs: types{program.String, program.Int}},
	}
	if name != "iris" { // whose lists are the only ones in lanes
		shapes = shapes[:3]
	}
	endings := map[string]int{}
	for _, o := range shapes {
		e, err := New(capability.Of(m).Compiler, o)
		if err != nil {
			tb.Fatal(err)
		}
		c := &laneCheck{machine: m, runner: e.newRunner(), endings: endings}
		if places, ok := e.NewRunner().(redirector); ok {
			c.runner = places.runner
		}
		for _, t := range o.Inputs {
			c.isList = append(c.isList, t.IsSequence())
		}
		checks = append(checks, c)
	}
	return checks
}

// number draws a small number, or one in so many near a power of two.
func (c *laneCheck) number(r *rand.Rand, oneIn int) interp.Number {
	if r.IntN(oneIn) == 0 {
		power := []int{15, 31, 32, 48, 50, 53, 62, 63, r.IntN(64)}[r.IntN(9)]
		n := (int64(1)<<power + r.Int64N(5) - 2) * (1 - 2*r.Int64N(2))
		if held, ok := c.machine.Hold(interp.Int(n)); ok {
			return held
		}
	}
	return interp.Int(r.Int64N(24) - 4)
}

func (c *laneCheck) drawCases(r *rand.Rand) (cases int) {
	c.batch.Reset(c.isList)
	cases, oneIn := min(1+r.IntN(2*lanes.Width), lanes.Width), 2<<r.IntN(7)
	for lane := range cases {
		in := c.in[lane][:0]
		for _, t := range c.Inputs {
			switch t {
			case program.Bool:
				in = append(in, interp.Int(r.Int64N(2)))
			case program.Int:
				in = append(in, c.number(r, oneIn))
			default:
				length := r.IntN(8)
				in = append(in, interp.Int(int64(length)))
				for range length {
					in = append(in, c.number(r, oneIn))
				}
			}
		}
		c.in[lane] = in
		c.batch.Set(lane, in)
	}
	return cases
}

// check runs a genome on drawn cases, and reports whether it has the form for lanes.
func (c *laneCheck) check(t *testing.T, r *rand.Rand, genome []interp.Gene) bool {
	c.Load(genome)
	code := c.InLanes()
	if code == nil {
		return false
	}
	cases, limit, thorough := c.drawCases(r), 1+r.IntN(8<<r.IntN(11)), r.IntN(2) == 0
	code.Run(&c.batch, limit, thorough)
	for lane, in := range c.in[:cases] {
		got, known := code.Outcome(lane)
		if !known {
			c.endings["left"]++
			continue
		}
		c.endings[got.Halt]++
		out, want := c.Run(in, interp.Limits{Steps: limit})
		same := got == want && code.Ended.Has(lane) == (want.Kind == interp.Done && !want.Early)
		c.out = c.out[:0]
		if same && code.Ended.Has(lane) {
			c.out = code.AppendOutputs(c.out, lane)
			same = slices.Equal(c.out, out)
			for i, n := range (redirector{c.runner}).Places() {
				same = same && n == interp.Int(code.At(code.Watched[i])[lane])
			}
		}
		if !same {
			t.Fatalf("on %v within %d steps, a lane gives %v, %+v and the interpreter %v, %+v (or their places differ):\n%v",
				in, limit, c.out, got, out, want, c.Source(genome))
		}
		if got.Kind == interp.Exhausted && !thorough {
			break
		}
	}
	return true
}

var machinesWithLanes = []string{"iris", "stack", "butterfly"}

func TestLanesGiveWhatTheInterpreterGives(t *testing.T) {
	for _, name := range machinesWithLanes {
		t.Run(name, func(t *testing.T) {
			r, checks := rand.New(rand.NewPCG(1, 2)), laneChecks(t, name)
			var genome []interp.Gene
			tried, translated := 0, 0
			for translated < *lanePrograms && tried < 3**lanePrograms {
				c := checks[r.IntN(len(checks))]
				set := c.Alphabet(r).(*primitiveSet)
				for i := range 100 {
					switch at := r.IntN(len(genome) + 1); {
					case i%20 == 0:
						genome = randomGenome(r, c.Encoding)
					case at < len(genome) && r.IntN(2) == 0:
						genome[at] = set.Change(r, genome[at])
					default:
						genome = slices.Insert(genome, at, set.Fit(r, set.Draw(r), genome))
					}
					tried++
					if c.check(t, r, genome) {
						translated++
					}
				}
			}
			endings := checks[0].endings
			t.Logf("%d of %d programs ran in lanes; their cases: %v", translated, tried, endings)
			if translated < *lanePrograms {
				t.Error("most programs were refused")
			}
			if lanes.Available() && (len(endings) < 3 || 20*endings["left"] > endings["end"]) {
				t.Error("the lanes met few kinds of halt, or left many cases")
			}
		})
	}
}

func FuzzLanes(f *testing.F) {
	var checks []*laneCheck
	for _, name := range machinesWithLanes {
		checks = append(checks, laneChecks(f, name)...)
	}
	r := rand.New(rand.NewPCG(3, 4))
	for i := range 4 * len(checks) {
		genes, err := binary.Append(nil, binary.LittleEndian, randomGenome(r, checks[i%len(checks)].Encoding))
		if err != nil {
			f.Fatal(err)
		}
		f.Add(uint8(i), r.Uint64(), genes)
	}
	f.Fuzz(func(t *testing.T, which uint8, seed uint64, genes []byte) {
		genome := make([]interp.Gene, min(len(genes)/16, 100))
		if _, err := binary.Decode(genes, binary.LittleEndian, genome); err != nil {
			t.Fatal(err)
		}
		checks[int(which)%len(checks)].check(t, rand.New(rand.NewPCG(seed, 0)), genome)
	})
}
