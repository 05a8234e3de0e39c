package run

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/run/rundir"
	"github.com/iris-gp/irisgp/interp"
)

var printedNumber = regexp.MustCompile(`[^(), ]+`)

// afresh parses a program's text and runs it as exec does. It returns the mean
// absolute error and the mean steps; the error is NaN if an output is missing.
func afresh(t *testing.T, m interp.Machine, text string, cases []fitness.Case, limit int) (distance, steps float64) {
	t.Helper()
	program := must(m.Parse([]byte(text)))(t)
	for _, c := range cases {
		input := strings.ReplaceAll(strings.Trim(fmt.Sprint(c.In), "[]"), " ", ",")
		result := must(program.Exec(interp.Request{
			Input: &input, Limits: interp.Limits{Steps: limit}, Stdin: strings.NewReader(""), Stdout: io.Discard, Stderr: io.Discard,
		}))(t)
		steps += float64(result.Steps)
		got := printedNumber.FindAllString(strings.Join(result.Values, ","), -1)
		if result.Kind != interp.Done || len(got) != len(c.Out) {
			distance = math.NaN()
			continue
		}
		for i, want := range c.Out {
			distance += math.Abs(must(strconv.ParseFloat(got[i], 64))(t) - want.Float64())
		}
	}
	return distance / float64(len(cases)), steps / float64(len(cases))
}

func TestStoredProgramsGiveTheirRecordedScores(t *testing.T) {
	// A missing or infinite output is recorded as a vast error.
	agree := func(got, recorded float64) bool {
		return math.Abs(got-recorded) <= 1e-9*recorded || !(got < math.Inf(1)) && recorded > 1e15
	}
	for _, k := range kinds() {
		t.Run(k.name, func(t *testing.T) {
			t.Parallel()
			r := started(t, k.experiment(t, 100, "stop.generations=40", "ranking=pareto"))
			best := finished(t, r).Best
			if file := must(os.ReadFile(r.Dir.File(rundir.BestName + r.Machine.Info().Extension)))(t); string(file) != best.Text+"\n" {
				t.Errorf("the file holds %s, and the result %s", file, best.Text)
			}
			stored := must(Open(r.Dir.Path))(t)
			var front []*rundir.Program
			if err := json.Unmarshal(must(stored.Export("json", "front"))(t), &front); err != nil || len(front) < 2 {
				t.Fatalf("a front of %d (%v)", len(front), err)
			}
			for _, p := range append(front, best) {
				training, steps := afresh(t, r.Machine, p.Text, stored.Cases.Training, r.Spec.Limits.Steps)
				test, _ := afresh(t, r.Machine, p.Text, stored.Cases.Test, r.Spec.Limits.TestSteps)
				if !agree(training, p.TrainError) || !agree(test, *p.TestError) || !agree(steps, p.Steps) {
					t.Errorf("%s\ngives the errors %v and %v in %v steps, but %v and %v in %v are recorded",
						p.Text, training, test, steps, p.TrainError, *p.TestError, p.Steps)
				}
			}
		})
	}
}
