package run

import (
	"context"
	"errors"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/run/rundir"
	"github.com/iris-gp/irisgp/internal/search/proposal"
	"github.com/iris-gp/irisgp/interp"
)

// A scorer that is called off amid a slow program must leave most cases unrun.
func TestEveryScorerGivesUpWhenCalledOff(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, k := range kinds() {
		t.Run(k.name, func(t *testing.T) {
			t.Parallel()
			r, random := must(Check(k.experiment(t, 3000, "limits.steps=20000"), 1))(t), rand.New(rand.NewPCG(1, 2))
			shape, scorer := r.Problem.Shape(), r.Problem.NewScorer()
			slow, most := 2000.0, len(r.Cases.Training)/2
			if r.Spec.IsFormula() { // it runs on all rows at once, and a fit would do so hundreds of times
				slow, most = 0, 3*len(r.Cases.Training)
			}
			for tried, found := 0, 0; found < 30; tried++ {
				if tried == 20_000 {
					t.Fatalf("only %d programs are slow", found)
				}
				var genome []interp.Gene
				for alphabet := r.Problem.Alphabet(random); len(genome) < 2*shape.Length; {
					genome = append(genome, alphabet.Draw(random))
				}
				if r.Problem.Grade(genome, r.Cases.Training[:16], shape.Steps).Score.Steps < slow {
					continue
				}
				found++
				trial := evolve.Trial[interp.Gene]{
					Genome: genome, Leniency: evolve.Leniency(found % 3), Room: 1000, Cases: random.Perm(shape.Training), Steps: shape.Steps,
					Thorough: true, Errors: make([]float32, shape.Training), Context: ctx,
				}
				scorer.Score(&trial)
				if trial.Executions > most {
					t.Fatalf("it went on for %d executions", trial.Executions)
				}
			}
		})
	}
}

// forever stands for work that would take hours. A run that waits for it fails its test.
const forever = time.Minute

// A proposing problem is that of the default genome.
type proposing interface {
	experiment.Scoring
	proposal.Proposer[interp.Gene]
}

// An endless problem's evaluations, or else its tests, do not end by themselves.
type endless struct {
	proposing
	t       *testing.T
	reached func()
}

func (e endless) wait(ctx context.Context) {
	e.reached()
	select {
	case <-ctx.Done():
	case <-time.After(forever):
		e.t.Error("the run waited")
	}
}

func (e endless) NewScorer() evolve.Scorer[interp.Gene] { return e }
func (e endless) Score(t *evolve.Trial[interp.Gene])    { e.wait(t.Context) }

func (e endless) Grade([]interp.Gene, []fitness.Case, int) fitness.Grade {
	e.wait(e.t.Context())
	return fitness.Grade{}
}

// bothWays tests a run that is ended by its time limit, and one that is interrupted
// as soon as it reaches endless work.
func bothWays(t *testing.T, test func(ctx context.Context, t *testing.T, r *Run, problem endless, stopped string)) {
	t.Helper()
	for stopped, limit := range map[string]string{"time": "300ms", rundir.Interrupted: "1h"} {
		t.Run(stopped, func(t *testing.T) {
			t.Parallel()
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			r := started(t, plainIris.experiment(t, 40, "stop={generations: 2, time: "+limit+"}"))
			problem := endless{r.Problem.(proposing), t, func() {}}
			if stopped == rundir.Interrupted {
				problem.reached = cancel
			}
			test(ctx, t, r, problem, stopped)
		})
	}
}

// resumedToTheEnd requires the run to go on to the result of one that was left alone.
func resumedToTheEnd(t *testing.T, r *Run, settings ...string) {
	t.Helper()
	if err := r.Close(); err != nil {
		t.Fatal(err)
	}
	r = must(Resume(r.Dir.Path, experiment.Settings(settings...), 1))(t)
	got, want := finished(t, r).Best, finished(t, started(t, plainIris.experiment(t, 40, "stop.generations=2"))).Best
	if err := r.Close(); err != nil || got.Untested || got.Provisional || got.Text != want.Text || *got.TestError != *want.TestError {
		t.Errorf("resumed, it gives %+v, want %+v (%v)", got, want, err)
	}
}

func TestTheFirstGenerationIsCutOff(t *testing.T) {
	bothWays(t, func(ctx context.Context, t *testing.T, r *Run, problem endless, stopped string) {
		search := r.Search
		r.Search = must(evolve.New[interp.Gene](problem, evolve.Config{Seed: 1, Islands: 2, Population: 20, Workers: 1}))(t)
		result := must(r.Evolve(ctx, unwatched))(t)
		if result.Stopped != stopped || result.Generations != 0 || result.Best != nil {
			t.Errorf("got %+v", result)
		}
		r.Search = search
		resumedToTheEnd(t, r, "stop.time=")
	})
}

// A slowJudge scores children as usual, but never ends the judging of a champion.
type slowJudge struct{ endless }

func (j slowJudge) NewScorer() evolve.Scorer[interp.Gene] {
	return slowJudging{j.endless, j.proposing.NewScorer()}
}

type slowJudging struct {
	endless endless
	scorer  evolve.Scorer[interp.Gene]
}

func (s slowJudging) Score(t *evolve.Trial[interp.Gene]) {
	if t.Thorough {
		s.endless.Score(t)
	} else {
		s.scorer.Score(t)
	}
}

func TestAFirstGenerationThatIsCutOffLeavesAProgram(t *testing.T) {
	bothWays(t, func(ctx context.Context, t *testing.T, r *Run, problem endless, stopped string) {
		r.Search = must(evolve.New[interp.Gene](slowJudge{problem}, evolve.Config{Seed: 1, Islands: 2, Population: 20, Workers: 1}))(t)
		result := must(r.Evolve(ctx, unwatched))(t)
		if result.Stopped != stopped || result.Solved || result.Best == nil || !result.Best.Provisional || result.Best.ValidationMissed != nil {
			t.Fatalf("got %+v, with %+v", result, result.Best)
		}
		if exported := must(must(Open(r.Dir.Path))(t).Export("", "best"))(t); string(exported) != result.Best.Text+"\n" {
			t.Errorf("the run exports %s, and reported %s", exported, result.Best.Text)
		}
		resumedToTheEnd(t, r, "stop.time=")
	})
}

// A stubborn problem's evaluations do not heed an interrupt, as a long save does not.
type stubborn struct{ endless }

func (s stubborn) NewScorer() evolve.Scorer[interp.Gene] { return s }

func (s stubborn) Score(*evolve.Trial[interp.Gene]) {
	s.reached()
	select {}
}

func TestAnInterruptDoesNotWaitForALargePopulation(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	r := started(t, plainIris.experiment(t, 40, "stop.generations=2"))
	r.Search = must(evolve.New[interp.Gene](stubborn{endless{r.Problem.(proposing), t, cancel}}, evolve.Config{Seed: 1, Workers: 1}))(t)
	r.Spec.Search.Population = largePopulation
	if _, err := r.EvolveWithin(ctx, unwatched); !errors.Is(err, ErrLeft) {
		t.Fatalf("got %v", err)
	}
	resumedToTheEnd(t, r)
}

func TestTheTestIsCutOff(t *testing.T) {
	bothWays(t, func(ctx context.Context, t *testing.T, r *Run, problem endless, stopped string) {
		for range 2 {
			must(r.Search.Step(ctx))(t)
		}
		r.Problem = problem
		if err := r.save(); err != nil {
			t.Fatal(err)
		}
		r.Spec.Stop.Generations++ // or only the report would be left, which has no time limit
		result := must(r.Evolve(ctx, unwatched))(t)
		if !result.Best.Untested || result.Best.TestError != nil || result.Best.Text == "" || result.Solved {
			t.Errorf("got %+v", result.Best)
		}
		if stopped == rundir.Interrupted && result.Stopped != stopped {
			t.Errorf("it stopped for %s", result.Stopped)
		}
		if err := r.Close(); err != nil {
			t.Fatal(err)
		}
		r = must(Resume(r.Dir.Path, nil, 1))(t)
		if best := finished(t, r).Best; r.Close() != nil || best.Untested || best.TestCases == 0 {
			t.Errorf("resumed, it gives %+v", best)
		}
	})
}

func TestOpeningIsCutOff(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	_, err := OpenWithin(ctx, func() (*Run, error) {
		endless{t: t, reached: cancel}.wait(t.Context())
		return nil, errors.New("too late")
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
