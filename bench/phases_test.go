package bench

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime/pprof"
	"strings"
	"testing"
	"time"

	"github.com/iris-gp/irisgp/internal/testenv"
)

// phases lists the parts of a run, each with the functions that do it. A sample
// of the profile belongs to the first phase that has a function on its stack.
var phases = []struct {
	name      string
	functions *regexp.Regexp
	// frequent says that no profile can miss it, unless its functions were renamed.
	frequent bool
}{
	{"scoring", regexp.MustCompile(`irisgp/fitness\.\(\*\w+\)\.Score\b`), true},
	{"selection", regexp.MustCompile(`evolve\.\(\*\w+\[.*\]\)\.(parent|admit|findElites)\b`), true},
	{"variation", regexp.MustCompile(`evolve\.\(\*worker\[.*\]\)\.(vary|create)\b|evolve\.\(\*stream\)\.seed\b`), true},
	{"checkpointing", regexp.MustCompile(`run\.\(\*Run\)\.save\b|irisgp/internal/run/rundir\.`), false},
}

// BenchmarkPhases profiles whole runs of fib.yaml on one worker, folder and
// report included, and gives each phase's share of the processor time. Selection
// is that of parents and of survivors. The metric %-overhead is the sum of
// selection, variation and checkpointing.
func BenchmarkPhases(b *testing.B) {
	tool := testenv.Tool(b, "go")
	for _, machine := range []string{"iris", "stack", "butterfly", "hvm"} {
		b.Run(machine, func(b *testing.B) {
			profile := profileOf(b, func() {
				for seed, start := *firstSeed, time.Now(); time.Since(start) < *spell; seed++ {
					wholeRun(b, "fib", 1, nil, "machine="+machine, fmt.Sprint("seed=", seed))
				}
			})
			traces, err := exec.CommandContext(b.Context(), tool, "tool", "pprof", "-traces", profile).Output()
			if err != nil {
				b.Fatalf("go tool pprof: %v", err)
			}
			shares := sharesOf(string(traces))
			b.ReportMetric(0, "ns/op")
			for _, phase := range phases {
				if phase.frequent && shares[phase.name] == 0 {
					b.Fatalf("no sample has a function of %s: %s", phase.name, phase.functions)
				}
				b.ReportMetric(shares[phase.name], "%-"+phase.name)
			}
			b.ReportMetric(shares["other"], "%-other")
			b.ReportMetric(shares["selection"]+shares["variation"]+shares["checkpointing"], "%-overhead")
		})
	}
}

// profileOf returns the path of a CPU profile of f.
func profileOf(b *testing.B, f func()) string {
	b.Helper()
	file, err := os.Create(filepath.Join(b.TempDir(), "cpu.prof"))
	if err != nil {
		b.Fatal(err)
	}
	if err := pprof.StartCPUProfile(file); err != nil {
		b.Skip("needs the profiler to itself: ", errors.Join(err, file.Close()))
	}
	defer func() {
		pprof.StopCPUProfile()
		if err := file.Close(); err != nil {
			b.Error(err)
		}
	}()
	f()
	return file.Name()
}

// traceHead matches the rule above a stack in the output of pprof -traces, and
// the time spent in that stack.
var traceHead = regexp.MustCompile(`(?m)^-+\+-+\n +(\S+)`)

// sharesOf returns the percentage of the time that each phase took, and "other".
func sharesOf(traces string) map[string]float64 {
	shares, total := map[string]float64{}, 0.0
	stacks := traceHead.Split(traces, -1)[1:]
	for i, head := range traceHead.FindAllStringSubmatch(traces, -1) {
		spent, _ := time.ParseDuration(strings.Replace(head[1], "mins", "m", 1))
		name := "other"
		for _, phase := range phases {
			if phase.functions.MatchString(stacks[i]) {
				name = phase.name
				break
			}
		}
		shares[name] += spent.Seconds()
		total += spent.Seconds()
	}
	for name := range shares {
		shares[name] *= 100 / total
	}
	return shares
}

func TestASampleBelongsToItsFirstPhase(t *testing.T) {
	const rule, evolve = "-----------+------\n", "github.com/iris-gp/irisgp/evolve.(*worker[go.shape.[2]uint64])"
	shares := sharesOf("Type: cpu\n" +
		rule + "     1.50s   github.com/iris-gp/irisgp/fitness.(*scorer).Score\n" +
		rule + "     200ms   " + evolve + ".parent (inline)\n             " + evolve + ".vary\n" +
		rule + "     200ms   " + evolve + ".vary\n" +
		rule + "     100ms   runtime.gcDrain\n" + rule)
	if got, want := fmt.Sprintf("%.0f %.0f %.0f %.0f", shares["scoring"], shares["selection"], shares["variation"], shares["other"]), "75 10 10 5"; got != want {
		t.Errorf("the shares are %s, want %s", got, want)
	}
}
