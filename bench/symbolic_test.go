//go:build unix

package bench

import (
	"crypto/sha256"
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/internal/testenv/evolved"
)

var (
	lawSeconds   = flag.Float64("law-seconds", 16, "the processor time for a law; the default is 8 s on two cores")
	tableSeconds = flag.Float64("table-seconds", 10, "the processor time for a split of a table; the default is 5 s on two cores")
	namedSeeds   = flag.Int("named-seeds", 10, "the number of seeds for each named law")
	everyLaw     = flag.Int("every-law", 1, "takes one law in so many")
)

// halves names those of the laws and the tables. The defaults were tuned on the first alone.
var halves = [...]string{"tuning", "reporting"}

func halfOf(name string) string { return halves[sha256.Sum256([]byte(name))[0]%2] }

// A symbolicJob and its answer are what symbolic.py reads and writes.
type (
	symbolicJob struct {
		Kind    string  `json:"kind"`
		Law     string  `json:"law"`
		Noise   float64 `json:"noise"`
		Seed    int     `json:"seed"`
		Formula string  `json:"formula"`
		Train   string  `json:"train"`
		Test    string  `json:"test"`
		Seconds float64 `json:"seconds"`
	}
	symbolicAnswer struct {
		Published, Named []string
		Table, Formula   string
		Found            bool
		R2               float64
	}
	helper func(symbolicJob) symbolicAnswer
)

// startHelper runs symbolic.py in a Python that has a module.
func startHelper(b *testing.B, module string) helper {
	b.Helper()
	cmd := exec.CommandContext(b.Context(), testenv.Python(b, module), "symbolic.py", testenv.Shared(b, "problems/laws"))
	cmd.Env, cmd.Stderr = append(os.Environ(), "OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1"), os.Stderr
	in, errIn := cmd.StdinPipe()
	out, errOut := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil || errIn != nil || errOut != nil {
		b.Fatal(err, errIn, errOut)
	}
	b.Cleanup(func() { _ = cmd.Wait() }) // the context has ended it
	jobs, answers := json.NewEncoder(in), json.NewDecoder(out)
	return func(job symbolicJob) (answer symbolicAnswer) {
		if err := jobs.Encode(job); err != nil {
			b.Fatal(err)
		}
		if err := answers.Decode(&answer); err != nil {
			b.Fatal(err)
		}
		return answer
	}
}

// A split is the files of some training and test rows.
type split struct{ train, test string }

// newSplit holds out a random quarter of the rows of a CSV table.
func newSplit(b *testing.B, table string, seed int) split {
	b.Helper()
	dir, lines := b.TempDir(), strings.Split(strings.TrimSpace(table), "\n")
	s, rows := split{filepath.Join(dir, "train.csv"), filepath.Join(dir, "test.csv")}, lines[1:]
	rand.New(rand.NewPCG(uint64(seed), 0)).Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	for path, part := range map[string][]string{s.test: rows[:len(rows)/4], s.train: rows[len(rows)/4:]} {
		if err := os.WriteFile(path, []byte(lines[0]+"\n"+strings.Join(part, "\n")+"\n"), 0o600); err != nil {
			b.Fatal(err)
		}
	}
	return s
}

func wireSplit(b *testing.B, s split, seed int) *experiment.Wired {
	b.Helper()
	config := s.train + ".yaml"
	if err := os.WriteFile(config, fmt.Appendf(nil, "machine: butterfly\nmetric: mse\nproblem: {data: %q, test: %q}\n", s.train, s.test), 0o600); err != nil {
		b.Fatal(err)
	}
	return evolved.Wire(b, config, fmt.Sprint("seed=", seed))
}

// fitFormula runs a default search on one core, for at most some processor time.
func fitFormula(b *testing.B, s split, seed int, seconds float64) *regression.Report {
	b.Helper()
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	end := processorSeconds(b) + seconds
	w := wireSplit(b, s, seed)
	for w.Stop().Reason(w.Search.Progress(), 0) == "" && processorSeconds(b) < end {
		if _, err := w.Search.Step(b.Context()); err != nil {
			b.Fatal(err)
		}
	}
	report, err := w.Regression(w.Hall()[0].Genome)
	if err != nil {
		b.Fatal(err)
	}
	return report
}

// A system returns a formula for a split, and its test R².
type system func(s split, seed int, seconds float64) (formula string, r2 float64)

// eachSystem runs a benchmark for this project and for gplearn.
func eachSystem(b *testing.B, run func(b *testing.B, ask helper, solve system)) {
	b.Run("irisgp", func(b *testing.B) {
		run(b, startHelper(b, "json"), func(s split, seed int, seconds float64) (string, float64) {
			report := fitFormula(b, s, seed, seconds)
			return report.Formula, *report.TestR2
		})
	})
	b.Run("gplearn", func(b *testing.B) {
		ask := startHelper(b, "gplearn")
		run(b, ask, func(s split, seed int, seconds float64) (string, float64) {
			answer := ask(symbolicJob{Kind: "gplearn", Train: s.train, Test: s.test, Seed: seed, Seconds: seconds})
			return answer.Formula, answer.R2
		})
	})
}

var noises = []struct {
	name  string
	share float64
}{{"clean", 0}, {"noisy", 0.01}}

// finds reports whether a system comes back with a law, and prints its formula if not.
func finds(b *testing.B, ask helper, solve system, job symbolicJob) bool {
	b.Helper()
	job.Kind = "table"
	job.Formula, _ = solve(newSplit(b, ask(job).Table, job.Seed), job.Seed, *lawSeconds)
	job.Kind = "judge"
	found := ask(job).Found
	if !found && testing.Verbose() {
		fmt.Printf("missed %s, seed %d: %.200s\n", job.Law, job.Seed, job.Formula)
	}
	return found
}

// BenchmarkLaws counts the shared laws that come back as the law, clean and with 1% noise.
func BenchmarkLaws(b *testing.B) {
	eachSystem(b, func(b *testing.B, ask helper, solve system) {
		for _, half := range halves {
			laws := slices.DeleteFunc(ask(symbolicJob{Kind: "list"}).Published, func(law string) bool { return halfOf(law) != half })
			for _, noise := range noises {
				b.Run(half+"/"+noise.name, func(b *testing.B) {
					var tried, found float64
					for i := 0; i < len(laws); i += *everyLaw {
						tried++
						if finds(b, ask, solve, symbolicJob{Law: laws[i], Noise: noise.share, Seed: *firstSeed}) {
							found++
						}
					}
					b.ReportMetric(0, "ns/op")
					b.ReportMetric(tried, "laws")
					b.ReportMetric(found, "found")
					b.ReportMetric(100*found/tried, "%")
				})
			}
		}
	})
}

// BenchmarkNamedLaws counts the seeds in which each of six well-known laws comes back.
func BenchmarkNamedLaws(b *testing.B) {
	eachSystem(b, func(b *testing.B, ask helper, solve system) {
		for _, law := range ask(symbolicJob{Kind: "list"}).Named {
			b.Run(law, func(b *testing.B) {
				for _, noise := range noises {
					found := 0.0
					for i := range *namedSeeds {
						if finds(b, ask, solve, symbolicJob{Law: law, Noise: noise.share, Seed: *firstSeed + i}) {
							found++
						}
					}
					b.ReportMetric(found, noise.name)
				}
				b.ReportMetric(0, "ns/op")
			})
		}
	})
}

// BenchmarkTables reports the mean over the shared tables of the median test R², beside that of a
// line, and counts the runs that are more than 0.1 below their line.
func BenchmarkTables(b *testing.B) {
	files, err := filepath.Glob(filepath.Join(testenv.Shared(b, "problems/regression"), "*.tsv"))
	if err != nil {
		b.Fatal(err)
	}
	eachSystem(b, func(b *testing.B, _ helper, solve system) {
		for _, half := range halves {
			b.Run(half, func(b *testing.B) {
				var tables, sum, lineSum, below float64
				for _, file := range files {
					name := strings.TrimSuffix(filepath.Base(file), ".tsv")
					if halfOf(name) != half {
						continue
					}
					own, line, far := onTable(b, solve, file)
					tables, sum, lineSum, below = tables+1, sum+own, lineSum+line, below+far
					if testing.Verbose() {
						fmt.Printf("%-30s R² %.3f, line %.3f, far below it %v\n", name, own, line, far)
					}
				}
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(tables, "tables")
				b.ReportMetric(sum/tables, "R²")
				b.ReportMetric(lineSum/tables, "line-R²")
				b.ReportMetric(below, "runs-below-line")
			})
		}
	})
}

// onTable returns the median test R² of a system and of a line, and how often the system is far below the line.
func onTable(b *testing.B, solve system, file string) (own, line, below float64) {
	b.Helper()
	text, err := os.ReadFile(file)
	if err != nil {
		b.Fatal(err)
	}
	var owns, lines []float64
	for i := range *tableSeeds {
		s := newSplit(b, strings.ReplaceAll(string(text), "\t", ","), *firstSeed+i)
		_, r2 := solve(s, *firstSeed+i, *tableSeconds)
		owns, lines = append(owns, r2), append(lines, lineR2(b, s))
		if !(r2 >= lines[i]-0.1) {
			below++
		}
	}
	return median(owns), median(lines), below
}

// lineR2 returns the test R² of ordinary least squares, which every report has.
func lineR2(b *testing.B, s split) float64 {
	b.Helper()
	report, err := wireSplit(b, s, 1).Regression(nil)
	if err != nil {
		b.Fatal(err)
	}
	return *report.LinearTestR2
}
