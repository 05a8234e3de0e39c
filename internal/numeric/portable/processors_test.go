package portable_test

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/formula/breed"
	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/numeric/portable"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
	_ "github.com/iris-gp/irisgp/internal/scoring/worlds" // so that its code is searched for fused operations
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/interp"
	"github.com/iris-gp/irisgp/interp/iris"
	"github.com/iris-gp/irisgp/realvec"
)

const module = "github.com/iris-gp/irisgp"

// With this variable set, the test binary only prints its digests.
const digestsVariable = "IRISGP_PRINT_DIGESTS"

func TestMain(m *testing.M) {
	if os.Getenv(digestsVariable) == "" {
		os.Exit(m.Run())
	}
	fmt.Print(functionDigests(), searchDigests())
}

func digest(name, text string) string {
	return fmt.Sprintf("%s %x\n", name, sha256.Sum256([]byte(text)))
}

// functionDigests hashes each function's results on numbers of every size.
func functionDigests() (lines string) {
	for name, f := range map[string]func(float64) float64{
		"exp": vector.Exp.Of, "log": vector.Log.Of, "sin": vector.Sin.Of, "cos": vector.Cos.Of,
		"pow":       func(x float64) float64 { return portable.Pow(x, x/7) },
		"whole pow": func(x float64) float64 { return portable.Pow(x, float64(math.Float64bits(x)%41)-20) },
	} {
		r := rand.New(rand.NewPCG(1, 2))
		var text []byte
		for range 5000 {
			for _, x := range []float64{math.Float64frombits(r.Uint64()), math.Float64frombits(r.Uint64() >> 12), float64(r.IntN(1_600_000)-800_000) / 1000} {
				text = strconv.AppendUint(text, interp.Float(f(x)).Hash(), 16)
			}
		}
		lines += digest(name, string(text))
	}
	return lines
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// table is a noisy law, with one input so large that its sine needs a long reduction.
func table() fitness.Task {
	r, cases := rand.New(rand.NewPCG(3, 4)), make([]fitness.Case, 50)
	for i := range cases {
		a, b := float64(1+r.IntN(4000))/1000, float64(r.IntN(1e9))/7
		y := 3.7/(a+0.6183) + float64(r.IntN(100))/1000
		cases[i] = fitness.Case{In: []interp.Number{interp.Float(a), interp.Float(b)}, Out: []interp.Number{interp.Float(y)}}
	}
	return fitness.SplitAtRandom(cases, 0.25, r)
}

// searchDigests hashes the whole state of some short searches.
func searchDigests() (lines string) {
	search := func(name string, p evolve.Problem[interp.Gene]) []evolve.Champion[interp.Gene] {
		s := must(evolve.New(p, evolve.Config{Seed: 1, Workers: 1, Islands: 2, Population: 100}))
		must(s.Run(context.Background(), evolve.Stop{Generations: 8}, nil))
		lines += digest(name, string(must(s.MarshalBinary())))
		return s.Hall()
	}
	encoding := func(machine, genome string, instructions ...string) interp.Encoding {
		m, _ := machines.Named(machine)
		return must(m.Encoding(interp.Options{Inputs: 2, Outputs: 1, Genome: genome, Instructions: instructions}))
	}
	task := table()
	search("iris", must(fitness.NewProblem(task, encoding("iris", "statements"), fitness.Options{Steps: 300})))
	search("butterfly", must(fitness.NewProblem(task, encoding("butterfly", "floats"), fitness.Options{Steps: 300})))
	var squares fitness.Task // which run in lanes on one processor, and not on the other
	for n := range int64(21) {
		squares.Training = append(squares.Training, fitness.Case{In: []interp.Number{interp.Int(n)}, Out: []interp.Number{interp.Int(n * n % 37)}})
	}
	ints := []program.Type{program.Int}
	typed := must(genome.New(capability.Of(iris.New()).Compiler, genome.Options{Inputs: ints, Outputs: ints}))
	search("program", must(fitness.NewProblem(squares, typed, fitness.Options{Steps: 300})))
	for _, o := range []regression.Options{
		{Metric: regression.MSE}, {Metric: regression.MAE}, {Metric: regression.R2, Tuning: realvec.DifferentialEvolution}, {Metric: regression.MSE, Tuning: realvec.ParticleSwarm},
	} {
		o.Tolerance, o.Steps = regression.DefaultTolerance(task), 2000
		name := "regression " + o.Metric + " " + string(o.Tuning)
		p := must(regression.New(task, encoding("butterfly", "formula", "add", "mul", "div", "pow", "exp", "log", "sin", "cos", "mod"), o))
		best := p.Rank(search(name, p))[0]
		lines += digest(name+" report", string(must(json.Marshal(must(p.Report(best.Genome, task.Test, o.Steps))))))
	}
	for _, metric := range []string{regression.MSE, regression.Huber} {
		o := regression.Options{Metric: metric, Steps: 2000, Steering: &breed.Steering{Primitives: formula.NewPrimitiveSet(nil)}}
		p := must(regression.New(task, encoding("butterfly", "expression"), o))
		s := must(evolve.New(p, evolve.Config{Seed: 1, Workers: 1, Islands: 3, Population: 12}))
		must(s.Run(context.Background(), evolve.Stop{Generations: 3}, nil))
		best := p.Rank(s.Hall(), s.Favourites()...)[0]
		lines += digest("expression "+metric, string(must(s.MarshalBinary()))+string(must(json.Marshal(best))))
	}
	return lines
}

// digestsOf runs a test binary, and returns its digests in order.
func digestsOf(t *testing.T, setting string, command ...string) []string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
	cmd.Env, cmd.Stderr = append(os.Environ(), digestsVariable+"=1", "GODEBUG="+setting), t.Output()
	out, err := cmd.Output()
	if err != nil || len(out) == 0 {
		t.Fatalf("%s printed %q: %v", command, out, err)
	}
	return slices.Sorted(strings.Lines(string(out)))
}

func TestScoresAreTheSameWithoutFMAAndVectors(t *testing.T) {
	t.Parallel()
	if diff := cmp.Diff(digestsOf(t, "", os.Args[0]), digestsOf(t, "cpu.all=off", os.Args[0])); diff != "" {
		t.Error(diff)
	}
}

// fusedInstruction finds the file and line of one in the compiler's listing.
var fusedInstruction = regexp.MustCompile(`\(` + regexp.QuoteMeta(module) + `/(\S+\.go):(\d+)\)\s+FN?M(?:ADD|SUB)[DS]\s`)

// A fused operation may change a score only once in a long while. So beyond running
// on arm64, this test wants the compiler to fuse nothing that the source does not.
func TestScoresAreTheSameOnARM64(t *testing.T) {
	t.Parallel()
	qemu, binary := testenv.Tool(t, "qemu-aarch64"), filepath.Join(t.TempDir(), "arm64.test")
	build := exec.CommandContext(t.Context(), testenv.Tool(t, "go"), "test", "-c", "-trimpath", "-vet=off", "-gcflags="+module+"/...=-S", "-o", binary)
	build.Env = append(os.Environ(), "GOOS=linux", "GOARCH=arm64", "CGO_ENABLED=0")
	listing, err := build.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, listing[max(len(listing)-2000, 0):])
	}
	if diff := cmp.Diff(digestsOf(t, "", os.Args[0]), digestsOf(t, "", qemu, binary)); diff != "" {
		t.Error(diff)
	}

	explicit := 0
	for line := range bytes.Lines(listing) {
		if !bytes.Contains(line, []byte("\tFM")) && !bytes.Contains(line, []byte("\tFNM")) { // the expression is slow
			continue
		}
		place := fusedInstruction.FindSubmatch(line)
		if place == nil {
			continue
		}
		source := must(os.ReadFile(filepath.Join(testenv.Root(t), string(place[1]))))
		if strings.Contains(strings.Split(string(source), "\n")[must(strconv.Atoi(string(place[2])))-1], "math.FMA(") {
			explicit++
		} else {
			t.Errorf("%s:%s: arm64 fuses a product with a sum; wrap the product in float64()", place[1], place[2])
		}
	}
	if explicit == 0 {
		t.Error("the listing shows no fused operation, not even those of math.FMA")
	}
}
