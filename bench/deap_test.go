//go:build unix

package bench

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"github.com/iris-gp/irisgp/internal/run"
	"github.com/iris-gp/irisgp/internal/run/rundir"
	"github.com/iris-gp/irisgp/internal/testenv"
)

// A deapJob is what deap_gp.py reads.
type deapJob struct {
	Inputs     [][]float64 `json:"inputs"`
	Targets    []float64   `json:"targets"`
	Operators  []string    `json:"operators"`
	Population int         `json:"population"`
	Size       float64     `json:"size"`
	Seconds    float64     `json:"seconds"`
	Columns    bool        `json:"columns"`
	Seed       int         `json:"seed"`
}

// An effort is the work of some runs. Seconds are of processor time.
type effort struct{ Evaluations, Nodes, Seconds float64 }

func (e *effort) add(other effort) {
	*e = effort{e.Evaluations + other.Evaluations, e.Nodes + other.Nodes, e.Seconds + other.Seconds}
}

func (e effort) rate() float64 { return e.Evaluations / e.Seconds }

func (e effort) size() float64 { return e.Nodes / e.Evaluations }

var deapOperators = []string{"add", "sub", "mul", "div", "sin", "cos"}

// BenchmarkAgainstDEAP takes turns at whole runs on one core, here and in DEAP,
// with the same training rows, population and operators. DEAP's trees get as many
// nodes, on average, as our programs had instructions.
//
// Our evaluations are the children alone: the points at which constants are tuned
// take their time, but count only in x-deap-with-tuning. DEAP's are the trees that
// it evaluates, row by row as is usual, or for x-deap-numpy on columns.
func BenchmarkAgainstDEAP(b *testing.B) {
	python := testenv.Python(b, "deap")
	for _, c := range []struct {
		genome, search    string
		rows, generations int
	}{{"formula", releasedVariation, 20, 300}, {"formula", releasedVariation, 500, 100}, {"expression", "", 20, 40}, {"expression", "", 500, 15}} {
		b.Run(fmt.Sprint(c.genome, "/", c.rows, "-rows"), func(b *testing.B) {
			defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
			config := friedmanExperiment(b, c.rows, c.search)
			var ours, byRows, byColumns effort
			tuned := 0.0
			for seed := *firstSeed; ours.Seconds+byRows.Seconds+byColumns.Seconds < spell.Seconds(); seed++ {
				spent, evaluations, job := ourTurn(b, config, seed, c.generations)
				if len(job.Targets) < c.rows { // the genome "expression" trains on the validation rows too
					b.Fatalf("the run trained on %d rows", len(job.Targets))
				}
				ours.add(spent)
				tuned += evaluations
				byRows.add(deapTurn(b, python, job))
				job.Columns, job.Seconds = true, job.Seconds/2
				byColumns.add(deapTurn(b, python, job))
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(ours.rate(), "evaluations/s")
			b.ReportMetric(byRows.rate(), "deap-evaluations/s")
			b.ReportMetric(ours.size(), "size")
			b.ReportMetric(byRows.size(), "deap-size")
			b.ReportMetric(ours.rate()/byRows.rate(), "x-deap")
			b.ReportMetric(tuned/ours.Seconds/byRows.rate(), "x-deap-with-tuning")
			b.ReportMetric(ours.rate()/byColumns.rate(), "x-deap-numpy")
		})
	}
}

// friedmanTable returns rows of Friedman's first function of five inputs. Its noise keeps a run from ending early.
func friedmanTable(rows int, seed uint64) []byte {
	r, text := rand.New(rand.NewPCG(seed, 2)), []byte("a,b,c,d,e,y\n")
	for range rows {
		a, b, c, d, e := r.Float64(), r.Float64(), r.Float64(), r.Float64(), r.Float64()
		y := 10*math.Sin(math.Pi*a*b) + 20*(c-0.5)*(c-0.5) + 10*d + 5*e + r.NormFloat64()
		text = fmt.Appendf(text, "%f,%f,%f,%f,%f,%f\n", a, b, c, d, e, y)
	}
	return text
}

// friedmanExperiment writes an experiment with so many training rows, and some more keys.
func friedmanExperiment(tb testing.TB, rows int, keys string) string {
	tb.Helper()
	dir := tb.TempDir()
	writeFile(tb, filepath.Join(dir, "train.csv"), friedmanTable(rows*5/4, 1)) // a fifth of it is for validation
	writeFile(tb, filepath.Join(dir, "test.csv"), friedmanTable(20, 2))
	config := filepath.Join(dir, "friedman.yaml")
	writeFile(tb, config, fmt.Appendf(nil, "machine: butterfly\nproblem: {data: train.csv, test: test.csv}\ninstructions: [%s]\n%s", strings.Join(deapOperators, ", "), keys))
	return config
}

func writeFile(tb testing.TB, path string, text []byte) {
	tb.Helper()
	if err := os.WriteFile(path, text, 0o600); err != nil {
		tb.Fatal(err)
	}
}

// ourTurn does a run. It returns the effort on its children, the count of all its
// evaluations, and the job that matches it.
func ourTurn(tb testing.TB, config string, seed, generations int) (spent effort, evaluations float64, job deapJob) {
	tb.Helper()
	job = deapJob{Operators: deapOperators, Seconds: spell.Seconds() / 4, Seed: seed}
	start := processorSeconds(tb)
	result := wholeRun(tb, config, 1, func(r *run.Run) {
		spent.Seconds = processorSeconds(tb) - start
		job.Population = r.Spec.Search.Islands * r.Spec.Search.Population
		history, _, err := r.Dir.ReadHistory()
		if err != nil {
			tb.Fatal(err)
		}
		for _, row := range history {
			spent.Evaluations += float64(job.Population)
			spent.Nodes += float64(job.Population) * row[rundir.MeanSize]
		}
		for _, c := range r.Cases.Training {
			var in []float64
			for _, x := range c.In {
				in = append(in, x.Float64())
			}
			job.Inputs, job.Targets = append(job.Inputs, in), append(job.Targets, c.Out[0].Float64())
		}
	}, fmt.Sprint("seed=", seed), fmt.Sprint("stop.generations=", generations))
	job.Size = spent.size()
	return spent, float64(result.Evaluations), job
}

func deapTurn(tb testing.TB, python string, job deapJob) (spent effort) {
	tb.Helper()
	text, err := json.Marshal(job)
	if err != nil {
		tb.Fatal(err)
	}
	cmd := exec.CommandContext(tb.Context(), python, "deap_gp.py")
	cmd.Stdin, cmd.Stderr, cmd.Env = bytes.NewReader(text), os.Stderr, append(os.Environ(), "OPENBLAS_NUM_THREADS=1")
	text, err = cmd.Output()
	if err == nil {
		err = json.Unmarshal(text, &spent)
	}
	if err != nil {
		tb.Fatalf("deap_gp.py: %v", err)
	}
	return spent
}

// processorSeconds returns the processor time that this process has used.
func processorSeconds(tb testing.TB) float64 {
	tb.Helper()
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		tb.Fatal(err)
	}
	return float64(usage.Utime.Nano()+usage.Stime.Nano()) / 1e9
}
