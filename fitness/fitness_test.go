package fitness

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/interp"
	"github.com/iris-gp/irisgp/interp/iris"
)

func casesOf(n int, outputs ...func(x int64) int64) (cases []Case) {
	for x := range int64(n) {
		c := Case{In: []interp.Number{interp.Int(x)}}
		for _, f := range outputs {
			c.Out = append(c.Out, interp.Int(f(x)))
		}
		cases = append(cases, c)
	}
	return cases
}

func square(x int64) int64 { return x * x }

func problemOf(t *testing.T, task Task) *Problem {
	t.Helper()
	encoding, err := iris.New().Encoding(interp.Options{Inputs: 1, Outputs: len(task.Training[0].Out)})
	if err != nil {
		t.Fatal(err)
	}
	p, err := NewProblem(task, encoding, Options{Steps: 300})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestSplitInOrder(t *testing.T) {
	for n, want := range map[int][3]int{1: {1, 0, 0}, 3: {2, 0, 1}, 8: {4, 1, 3}, 30: {14, 6, 10}, 91: {16, 45, 30}} {
		cases := casesOf(n, square)
		task := SplitInOrder(cases)
		got := [3]int{len(task.Training), len(task.Validation), len(task.Test)}
		if got != want || fmt.Sprint(slices.Concat(task.Training, task.Validation, task.Test)) != fmt.Sprint(cases) {
			t.Errorf("%d terms are split into %v, want %v in order", n, got, want)
		}
	}
}

func TestHeldOutCasesAreUnseen(t *testing.T) {
	for _, n := range []int{2, 3, 40} {
		task := SplitAtRandom(slices.Repeat(casesOf(n, square), 3), 0.25, rand.New(rand.NewPCG(1, 2)))
		seen := slices.Concat(task.Training, task.Validation)
		if want := 3 * max(n/4, 1); len(task.Test) != want || len(seen) != 3*n-want {
			t.Errorf("of %d cases, %d are seen and %d held out", 3*n, len(seen), len(task.Test))
		}
		for _, c := range task.Test {
			if slices.ContainsFunc(seen, func(other Case) bool { return other.In[0] == c.In[0] }) {
				t.Errorf("%v is both seen and held out", c)
			}
		}
	}
}

// errorOf returns the sum of the errors of some outputs.
func errorOf(m measure, outputs []interp.Number, want []*target) float64 {
	var got column
	got.resize(len(outputs))
	for row, n := range outputs {
		got.set(row, n)
	}
	g := goal{targets: want}
	g.spreadOut()
	return new(scorer).errorsOf(m, &got, &g)
}

func TestMetrics(t *testing.T) {
	big := interp.Uint(math.MaxUint64)
	for _, c := range []struct {
		got, want                    interp.Number
		log, ratio, missed, absolute float64
	}{
		{big, big, 0, 0, 0, 0},
		{interp.Int(0), interp.Int(7), 4, 3.5, 1, 7},
		{interp.Int(-1), interp.Int(1), 2.5, 2.5, 1, 2},
		{interp.Uint(math.MaxUint64 - 1), big, 1, 0.5, 1, 1},
		{missing, interp.Int(0), 65, 64.5, 1, 0x1p64},
	} {
		for metric, want := range map[Metric]float64{Log: c.log, Ratio: c.ratio, Missed: c.missed, Absolute: c.absolute} {
			if got := errorOf(measures[metric], []interp.Number{c.got}, []*target{new(targetOf(c.want))}); got != want {
				t.Errorf("%s of %v for %v is %v, want %v", metric, c.got, c.want, got, want)
			}
		}
	}
}

func TestShapePrefersTheRightGrowth(t *testing.T) {
	var want []*target
	var exact, scaled, level []interp.Number
	for x := range 12 {
		want = append(want, new(targetOf(interp.Int(1<<x))))
		exact, scaled, level = append(exact, interp.Int(1<<x)), append(scaled, interp.Int(32<<x)), append(level, interp.Int(64))
	}
	sum := func(m measure, got []interp.Number) float64 { return errorOf(m, got, want) }
	if sum(shapeMeasure, exact) != 0 || sum(shapeMeasure, scaled) >= sum(shapeMeasure, level) || sum(ratioMeasure, scaled) <= sum(ratioMeasure, level) {
		t.Error("the shape does not put a scaled copy before a constant, as the ratio fails to")
	}
}

func randomGenomes(p *Problem, n int) (genomes [][]interp.Gene) {
	r := rand.New(rand.NewPCG(3, 4))
	for range n {
		alphabet, genome := p.Alphabet(r), make([]interp.Gene, 1+r.IntN(6), 16)
		for i := range genome {
			genome[i] = alphabet.Draw(r)
		}
		genomes = append(genomes, genome)
	}
	return genomes
}

func TestAMendedGenomeHasTheScoreThatItIsGiven(t *testing.T) {
	p := problemOf(t, Task{Training: casesOf(4, square, func(x int64) int64 { return x + 1 })})
	scorer, improved := p.NewScorer(), 0
	score := func(genome []interp.Gene, leniency evolve.Leniency) trial {
		tr := trial{Genome: slices.Clone(genome), Leniency: leniency, Room: 7, Cases: []int{3, 2, 1, 0}, Steps: 300, Thorough: true, Errors: make([]float32, 4)}
		scorer.Score(&tr)
		return tr
	}
	for _, genome := range randomGenomes(p, 2000) {
		strict, credited, mended := score(genome, evolve.Strict), score(genome, evolve.Credit), score(genome, evolve.Mend)
		if afresh := score(mended.Genome, evolve.Strict); afresh.Score != mended.Score || len(mended.Genome) > 7 {
			t.Fatalf("mended to %d genes and %+v, but it scores %+v", len(mended.Genome), mended.Score, afresh.Score)
		}
		if credited.Score.Error > strict.Score.Error || !slices.Equal(credited.Genome, genome) {
			t.Fatalf("credit made %+v of %+v", credited, strict)
		}
		if mended.Score.Error < strict.Score.Error {
			improved++
		}
	}
	if improved < 500 {
		t.Errorf("mending improved only %d genomes", improved)
	}
}

func TestScoringAllocatesNothing(t *testing.T) {
	p := problemOf(t, Task{Training: casesOf(3, square)})
	scorer, genomes, cases, errors, dropped := p.NewScorer(), randomGenomes(p, 500), []int{2, 1, 0}, make([]float32, 3), 0
	tr := new(trial)
	n := testenv.Allocations(func() {
		for i, genome := range genomes {
			*tr = trial{Genome: genome, Leniency: evolve.Credit, Room: 16, Cases: cases, Steps: 300, Measure: i % len(portfolio), Errors: errors}
			scorer.Score(tr)
			if tr.Dropped {
				dropped++
			}
		}
	})
	if n != 0 || dropped == 0 {
		t.Errorf("%v allocations, and %d genomes dropped", n, dropped)
	}
}

func TestTestCasesDoNotSteer(t *testing.T) {
	search := func(task Task) (*Problem, evolve.Champion[interp.Gene], evolve.Progress) {
		p := problemOf(t, task)
		s, err := evolve.New(p, evolve.Config{Seed: 1, Shrink: 2000})
		for err == nil && (evolve.Stop{Solved: true, Generations: 300}).Reason(s.Progress(), 0) == "" {
			_, err = s.Step(t.Context())
		}
		if err != nil {
			t.Fatal(err)
		}
		return p, s.Hall()[0], s.Progress()
	}
	task := SplitInOrder(casesOf(30, square))
	p, best, progress := search(task)
	if g := p.Grade(best.Genome, task.Test, 300); !best.Fits() || g.Cases != 10 || g.Missed != 0 {
		t.Errorf("%+v is graded %+v", best, g)
	}
	task.Test = casesOf(30, func(int64) int64 { return -1 })[20:]
	if _, other, otherProgress := search(task); !slices.Equal(other.Genome, best.Genome) || otherProgress != progress {
		t.Error("other test cases changed the search")
	}
	if g := p.Grade(best.Genome, task.Test, 300); g.Missed != 10 || g.Score.Error == 0 {
		t.Errorf("on wrong test cases, the grade is %+v", g)
	}
}

func TestSmallTermsAreTrainedOnForLonger(t *testing.T) {
	task := SplitInOrder(casesOf(90, func(x int64) int64 { return x % 2 }))
	if got := len(task.Training); got != 40 {
		t.Errorf("%d of 90 bits are trained on, want 40", got)
	}
}

func TestSteepGoesByTheCasesThatTheSearchSees(t *testing.T) {
	doubling, cubes := casesOf(20, func(x int64) int64 { return 1 << x }), casesOf(200, func(x int64) int64 { return x * x * x })
	for name, c := range map[string]struct {
		task Task
		want bool
	}{
		"in training":   {Task{Training: doubling}, true},
		"in validation": {Task{Training: doubling[:9], Validation: doubling[9:]}, true},
		"only in test":  {Task{Training: doubling[:9], Test: doubling[9:]}, false},
		"cubes":         {Task{Training: cubes}, false},
		"lists":         {Task{Training: doubling, Lists: []bool{true}}, false},
	} {
		if got := c.task.Steep(); got != c.want {
			t.Errorf("%s: steep is %v, want %v", name, got, c.want)
		}
	}
}
