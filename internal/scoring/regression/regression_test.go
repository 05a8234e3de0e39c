package regression

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/interp"
	"github.com/iris-gp/irisgp/interp/butterfly"
)

// tableOf samples a function of two inputs from 1 to 4, with noise of a given size.
func tableOf(rows int, noise float64, f func(a, b float64) float64) fitness.Task {
	r, cases := rand.New(rand.NewPCG(1, 2)), make([]fitness.Case, rows)
	for i := range cases {
		a, b := 1+3*r.Float64(), float64(1+r.IntN(4))
		cases[i] = fitness.Case{In: []interp.Number{interp.Float(a), interp.Float(b)}, Out: []interp.Number{interp.Float(f(a, b) + noise*r.NormFloat64())}}
	}
	return fitness.SplitAtRandom(cases, 0.25, r)
}

func problemOf(t *testing.T, task fitness.Task, metric, genome string, instructions ...string) *Problem {
	t.Helper()
	encoding, err := butterfly.New().Encoding(interp.Options{Inputs: 2, Outputs: 1, Genome: genome, Instructions: instructions})
	if err != nil {
		t.Fatal(err)
	}
	p, err := New(task, encoding, Options{Metric: metric, Tolerance: DefaultTolerance(task), Steps: 2000})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func search(t *testing.T, p *Problem, workers, generations int) []evolve.Champion[interp.Gene] {
	t.Helper()
	s, err := evolve.New(p, evolve.Config{Seed: 1, Workers: workers, Shrink: -1})
	for i := 0; err == nil && i < generations && s.Progress().FitAt == 0; i++ {
		_, err = s.Step(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
	return s.Hall()
}

func TestFitFindsWeightsAndDropsIdleTerms(t *testing.T) {
	rows := sampleOf(tableOf(80, 0, func(a, b float64) float64 { return 2.5*a - 0.125*a*b + 1000 }).Training)
	var terms []float64
	for _, term := range []func(a, b float64) float64{
		func(_, b float64) float64 { return b },
		func(a, _ float64) float64 { return a },
		func(a, _ float64) float64 { return 3*a + 1 },
		func(_, b float64) float64 { return 1 / (b - 2) },
		func(_, _ float64) float64 { return 0.1 },
		func(a, b float64) float64 { return a * b },
	} {
		for i := range rows.want {
			terms = append(terms, term(rows.in[0][i], rows.in[1][i]))
		}
	}
	var f weighing
	f.solve(terms, rows)
	f.round(1e-8)
	if !slices.Equal(f.weights, []float64{0, 2.5, 0, 0, 0, -0.125}) || f.offset != 1000 || f.squares > 1e-18 {
		t.Errorf("got the weights %v, the offset %v and the squares %v", f.weights, f.offset, f.squares)
	}
}

func TestConstantsAreTuned(t *testing.T) {
	task := tableOf(120, 0, func(a, b float64) float64 { return 3.7*b/(a+0.6183) - 12 })
	p := problemOf(t, task, MSE, "formula", "add", "mul", "div")
	best := search(t, p, 1, 200)[0]
	if grade := p.Grade(best.Genome, task.Test, 2000); !best.Fits() || grade.Missed > 0 {
		t.Errorf("%+v is the grade of %s", grade, p.encoding.Program(best.Genome).Explain())
	}
}

func TestFloatsReachBranches(t *testing.T) {
	task := tableOf(60, 0, func(a, b float64) float64 { return 0.37*max(a, b) + 5.5 })
	p := problemOf(t, task, MSE, "floats", "add", "if")
	best := search(t, p, 1, 60)[0]
	if grade := p.Grade(best.Genome, task.Test, 2000); !best.Fits() || grade.Missed > 0 {
		t.Errorf("%+v is the grade of %s", grade, p.encoding.Program(best.Genome).Explain())
	}
}

// The exported text, run as exec runs it, must have the recorded error.
func TestExportsReproduceTheirScores(t *testing.T) {
	task := tableOf(90, 0.1, func(a, b float64) float64 { return math.Sin(1.3*a) + b/2 })
	for _, c := range [][2]string{{MSE, "formula"}, {MAE, "formula"}, {R2, "formula"}, {MSE, "floats"}} {
		p := problemOf(t, task, c[0], c[1])
		for _, champion := range search(t, p, 1, 4) {
			text, _ := p.encoding.Program(champion.Genome).Export("bfir")
			program, err := butterfly.New().Parse(text)
			if err != nil {
				t.Fatal(err)
			}
			var mae, mse float64
			for _, row := range task.Training {
				result, _ := program.Exec(interp.Request{Input: new(fmt.Sprint(row.In[0], ",", row.In[1]))})
				got, _ := strconv.ParseFloat(strings.Join(result.Values, ","), 64)
				d, n := got-row.Out[0].Float64(), float64(len(task.Training))
				mae, mse = mae+math.Abs(d)/n, mse+d*d/n
			}
			want := map[string]float64{MSE: mse, MAE: mae, R2: mse / weights(nil).variance(task.Training)}[c[0]]
			report, _ := p.Report(champion.Genome, task.Test, 2000)
			if math.Abs(champion.Score.Error/want-1) > 1e-12 || math.Abs(report.TrainMSE/mse-1) > 1e-12 {
				t.Fatalf("%v: %s has the error %v, but %v was recorded and %+v reported", c, text, want, champion.Score.Error, report)
			}
		}
	}
}

func TestWorkersDoNotChangeTheRun(t *testing.T) {
	p := problemOf(t, tableOf(1200, 0.1, func(a, b float64) float64 { return math.Exp(-0.8*a) * b }), MSE, "formula")
	if one, three := search(t, p, 1, 4), search(t, p, 3, 4); !reflect.DeepEqual(one, three) {
		t.Errorf("one worker found %v, and three %v", one, three)
	}
}

func TestRankPrefersTheLawToTheNoise(t *testing.T) {
	law := func(a, b float64) float64 { return 2*a - b }
	p := problemOf(t, tableOf(60, 0.5, law), MSE, "formula")
	hall, truth := search(t, p, 1, 30), tableOf(1000, 0, law).Training
	chosen, _ := p.Report(p.Rank(hall)[0].Genome, truth, 2000)
	closest, _ := p.Report(hall[0].Genome, truth, 2000)
	if *chosen.TestR2 <= *closest.TestR2 || *chosen.TestR2 < 0.9 || *chosen.LinearTestR2 < 0.98 {
		t.Errorf("against the law, %s has R² %v, %s has %v, and a linear fit %v",
			chosen.Formula, *chosen.TestR2, closest.Formula, *closest.TestR2, *chosen.LinearTestR2)
	}
}

func TestAwkwardTargets(t *testing.T) {
	for name, f := range map[string]func(a, b float64) float64{
		"constant": func(_, _ float64) float64 { return 0.1 },
		"zero":     func(_, _ float64) float64 { return 0 },
		"tiny":     func(a, b float64) float64 { return 6.626e-34 * a * b },
		"large":    func(a, b float64) float64 { return 5.97e24 * a / b },
	} {
		task := tableOf(40, 0, f)
		p := problemOf(t, task, R2, "formula")
		best := search(t, p, 1, 10)[0]
		if report, _ := p.Report(best.Genome, task.Test, 2000); !best.Fits() || !(*report.TestR2 > 0.999999) {
			t.Errorf("%s: %s has R² %v", name, report.Formula, *report.TestR2)
		}
	}
}

func TestScoringAllocatesNothingUnlessItTunes(t *testing.T) {
	p := problemOf(t, tableOf(100, 0.1, math.Hypot), MSE, "formula")
	r, s := rand.New(rand.NewPCG(3, 4)), p.NewScorer()
	var trials []trial
	for range 500 {
		a := p.Alphabet(r)
		if genome := []interp.Gene{a.Draw(r), a.Draw(r), a.Draw(r), a.Draw(r)}; !lucky(genome) {
			trials = append(trials, trial{Genome: genome, Leniency: evolve.Credit, Room: 9, Cases: []int{5, 3, 1, 0}, Steps: 250, Errors: make([]float32, 4)})
		}
	}
	n := testenv.Allocations(func() {
		for i := range trials {
			s.Score(&trials[i])
		}
	})
	if n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestNoNumberIsNeverWithinTheTolerance(t *testing.T) {
	p := &Problem{Options: Options{Metric: R2, Tolerance: 1e300}}
	_, squares, missed := p.distances([]float64{math.NaN(), math.Inf(-1), 1})
	if e := p.errorFrom(squares, 1e-80); missed != 2 || !(e < 1e100) {
		t.Errorf("%d were missed, with the error %v", missed, e)
	}
}
