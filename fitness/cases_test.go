package fitness

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/interp"
	"github.com/iris-gp/irisgp/interp/butterfly"
	"github.com/iris-gp/irisgp/interp/iris"
	"github.com/iris-gp/irisgp/interp/stackvm"
)

// A plainProblem runs every case on the interpreter, and remembers nothing.
type plainProblem struct{ *Problem }

func (p plainProblem) NewScorer() evolve.Scorer[interp.Gene] {
	var r *caseRunner
	s := p.Problem.NewScorer()
	switch s := s.(type) {
	case *scorer:
		r = &s.caseRunner
	case *listScorer:
		r = &s.caseRunner
	}
	r.inLanes, r.cache.off = false, true
	return s
}

// typedProblems returns some for the program genome. That of squares is soon solved, and then shrunk.
func typedProblems(t *testing.T) map[string]*Problem {
	ints, lists := []program.Type{program.Int}, []program.Type{program.IntList}
	digits := func(x int64) int64 { return x%10 + x/10 }
	var reversals []Case
	for r := rand.New(rand.NewPCG(1, 2)); len(reversals) < 37; {
		in := []interp.Number{interp.Int(r.Int64N(6))}
		for range int(in[0].Float64()) {
			in = append(in, interp.Int(r.Int64N(40)-20))
		}
		out := slices.Clone(in)
		slices.Reverse(out[1:])
		reversals = append(reversals, Case{in, out})
	}
	problems := map[string]*Problem{}
	for name, c := range map[string]struct {
		machine interp.Machine
		in, out []program.Type
		task    Task
	}{
		"squares":     {iris.New(), ints, ints, Task{Training: casesOf(21, square)}},
		"two outputs": {butterfly.New(), ints, []program.Type{program.Int, program.Int}, Task{Training: casesOf(40, digits, square)}},
		"digits":      {stackvm.New(), ints, ints, Task{Training: casesOf(70, digits)}},
		"reversals":   {iris.New(), lists, lists, Task{Training: reversals, Lists: []bool{true}, OutputLists: []bool{true}}},
	} {
		encoding, err := genome.New(capability.Of(c.machine).Compiler, genome.Options{Inputs: c.in, Outputs: c.out})
		if err == nil {
			problems[name], err = NewProblem(c.task, encoding, Options{Steps: 1000})
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	return problems
}

func TestLanesAndMemosChangeNothingInASearch(t *testing.T) {
	for name, p := range typedProblems(t) {
		var states [2][]byte
		for i, problem := range []evolve.Problem[interp.Gene]{p, plainProblem{p}} {
			s, err := evolve.New(problem, evolve.Config{Seed: 1, Workers: 1, Islands: 8, Population: 40, Simplify: true})
			if err == nil {
				_, err = s.Run(t.Context(), evolve.Stop{Generations: 15}, nil)
			}
			if err == nil {
				states[i], err = s.MarshalBinary()
			}
			if err != nil {
				t.Fatal(err)
			}
			if name == "squares" && s.Progress().FitAt == 0 {
				t.Error("no program was shrunk")
			}
		}
		if !bytes.Equal(states[0], states[1]) {
			t.Errorf("the search for %s takes another course on the interpreter alone", name)
		}
	}
}

func TestScoringTypedProgramsAllocatesNothing(t *testing.T) {
	for name, p := range typedProblems(t) {
		scorer, genomes, errors, tr := p.NewScorer(), randomGenomes(p, 300), make([]float32, 20), new(trial)
		cases := rand.New(rand.NewPCG(1, 2)).Perm(21)
		all := func() {
			for i, genome := range genomes {
				*tr = trial{Genome: genome, Leniency: evolve.Credit, Room: 16, Cases: cases[i/100%2:][:20], Steps: 300, Measure: i % len(p.measures), Errors: errors, Thorough: true}
				scorer.Score(tr)
			}
		}
		all()
		if n := testenv.Allocations(all); n != 0 {
			t.Errorf("%d allocations for %s", n, name)
		}
	}
}
