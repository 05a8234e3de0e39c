package bench

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/bench/internal/everyday"
	"github.com/iris-gp/irisgp/internal/testenv"
)

var (
	releasedBinary = flag.String("released", "", "a binary of the first release; without it, one is built")
	presentBinary  = flag.String("evolve", "", "the binary to compare with it; without it, this checkout is built")
	releaseSeeds   = flag.Int("release-seeds", 3, "the number of seeds for each task of the comparison with the release")
)

const (
	releasedCommit = "de2a23c"
	// releasedVariation is the release's default. Naming it switches the proposals off.
	releasedVariation = "search:\n  variation: {point: 40, insert: 25, delete: 10, replace: 10, swap: 6, umad: 4, crossover: 5}\n"
)

// A hardTask is one that mutation alone does not solve at once.
type hardTask struct{ name, problem string }

// BenchmarkAgainstRelease gives the children scored a second, as a multiple of the
// first release's. The two binaries take turns at whole runs on one worker, each with
// its default genome. Time is processor time, and a row is the geometric mean of its tasks.
func BenchmarkAgainstRelease(b *testing.B) {
	released, present := binaries(b)
	numbers := append(everydayTasks(b, "nth-prime", "totient", "binomial", "digit-persistence"),
		hardTask{"partitions", "problem:\n  sequence: " + yamlList(partitions(40)) + "\n"})
	lists := everydayTasks(b, "sort", "remove-duplicates", "window-maxima", "count-inversions", "trapped-water")
	var permutations []hardTask
	for i := range uint64(2) {
		list := rand.New(rand.NewPCG(i, 6)).Perm(64)
		permutations = append(permutations, hardTask{fmt.Sprint("random-", i+1), "problem:\n  permutation: " + yamlList(list) + "\n"})
	}
	for _, row := range []struct {
		name, machine string
		tasks         []hardTask
		evaluations   int
	}{
		{"iris", "iris", numbers, 300_000},
		{"stack", "stack", numbers, 300_000},
		{"butterfly", "butterfly", numbers, 300_000},
		{"iris-on-lists", "iris", lists, 200_000},
		{"hvm", "hvm", numbers, 50_000},
		{"permutation", "iris-bytecode", permutations, 100_000},
	} {
		b.Run(row.name, func(b *testing.B) {
			var logRatios []float64
			for _, task := range row.tasks {
				b.Run(task.name, func(b *testing.B) {
					text := fmt.Sprintf("machine: %s\n%s%sstop:\n  evaluations: %d\n", row.machine, task.problem, releasedVariation, row.evaluations)
					logRatios = append(logRatios, math.Log(compareRates(b, released, present, text)))
				})
			}
			b.Run("all", func(b *testing.B) {
				if len(logRatios) == 0 {
					b.Skip("-bench left out every task")
				}
				sum := 0.0
				for _, x := range logRatios {
					sum += x
				}
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(math.Exp(sum/float64(len(logRatios))), "x-release")
			})
		})
	}
}

// compareRates runs an experiment on both binaries, and returns the ratio of their rates.
func compareRates(b *testing.B, released, present, experiment string) float64 {
	b.Helper()
	config := filepath.Join(b.TempDir(), "task.yaml")
	if err := os.WriteFile(config, []byte(experiment), 0o600); err != nil {
		b.Fatal(err)
	}
	var before, now throughput
	for i := range max(*releaseSeeds, 1) {
		before.run(b, released, config, *firstSeed+i)
		now.run(b, present, config, *firstSeed+i)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(before.rate(), "released-children/s")
	b.ReportMetric(now.rate(), "children/s")
	b.ReportMetric(now.rate()/before.rate(), "x-release")
	return now.rate() / before.rate()
}

// A throughput adds up the runs of one binary.
type throughput struct{ evaluations, seconds float64 }

func (t *throughput) rate() float64 { return t.evaluations / t.seconds }

func (t *throughput) run(b *testing.B, binary, config string, seed int) {
	b.Helper()
	var complaints bytes.Buffer
	cmd := exec.CommandContext(b.Context(), binary, "-c", config, "--seed", fmt.Sprint(seed), "--workers", "1", "--json", "--out", filepath.Join(b.TempDir(), "run"))
	cmd.Stderr = &complaints
	out, exit := cmd.Output() // a run that solves nothing may exit with an error, and still has a result
	var result struct{ Evaluations float64 }
	if err := json.Unmarshal(out, &result); err != nil || result.Evaluations == 0 {
		b.Fatalf("%s gave no result (%v): %s", binary, exit, &complaints)
	}
	t.evaluations += result.Evaluations
	t.seconds += (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds()
}

// binaries returns the paths of the release's binary and of this checkout's.
func binaries(b *testing.B) (released, present string) {
	b.Helper()
	released, present = *releasedBinary, *presentBinary
	if released == "" {
		source := b.TempDir()
		archive := filepath.Join(source, "release.tar")
		runTool(b, testenv.Root(b), "git", "archive", "-o", archive, releasedCommit)
		runTool(b, source, "tar", "-xf", "release.tar")
		released = build(b, source)
	}
	if present == "" {
		present = build(b, testenv.Root(b))
	}
	return released, present
}

func build(b *testing.B, source string) (binary string) {
	b.Helper()
	binary = filepath.Join(b.TempDir(), "evolve.exe") // Windows needs the extension, and no other system minds it
	runTool(b, source, "go", "build", "-o", binary, "./cmd/evolve")
	return binary
}

func runTool(b *testing.B, dir, name string, args ...string) {
	b.Helper()
	cmd := exec.CommandContext(b.Context(), testenv.Tool(b, name), args...)
	cmd.Dir = dir
	if out, err := cmd.CombinedOutput(); err != nil {
		b.Fatalf("%v: %v\n%s", cmd, err, out)
	}
}

func everydayTasks(b *testing.B, names ...string) (tasks []hardTask) {
	b.Helper()
	for _, name := range names {
		for _, class := range everyday.Classes {
			for _, task := range class.Tasks {
				if task.Name == name {
					tasks = append(tasks, hardTask{name, task.Untyped()})
				}
			}
		}
	}
	if len(tasks) != len(names) {
		b.Fatalf("only %d of %q are everyday tasks", len(tasks), names)
	}
	return tasks
}

// partitions returns the number of ways to write each number below n as a sum.
func partitions(n int) []int {
	ways := make([]int, n)
	ways[0] = 1
	for part := 1; part < n; part++ {
		for sum := part; sum < n; sum++ {
			ways[sum] += ways[sum-part]
		}
	}
	return ways
}

func yamlList(list []int) string { return strings.ReplaceAll(fmt.Sprint(list), " ", ", ") }
