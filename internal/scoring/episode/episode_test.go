package episode_test

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/scoring/episode"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/interp"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func wire(text string, world func() fitness.World, workers int, settings ...string) *experiment.Wired {
	e := must(experiment.Supplied{World: world}.Parse("e.yaml", []byte(text), experiment.Settings(append(settings, "seed=1")...)))
	task, _, err := e.Task()
	return must(e.Wire(must(task, err), workers))
}

func genes(w *experiment.Wired, source string) []interp.Gene {
	return must(w.Encoding.(*genome.Encoding).Transcribe(must(program.Parse(source))))
}

// An echo shows a digit in each tick, and wants back the one of two ticks before. Its
// loss counts the mistakes. Starts from hostile on show other digits.
type echo struct {
	start, tick, hostile int
	loss                 float64
	sensors              [1]float64
}

const echoTask = `problem:
  sensors: {digit: int}
  actions: {earlier: int}
  memory: {a: int, b: int}
  ticks: 8
  starts: {training: 6, validation: 2, test: 4}
search: {islands: 2, population: 60}`

func newEcho() fitness.World { return &echo{hostile: math.MaxInt} }

func (e *echo) digit(tick int) float64 {
	if tick < 0 {
		return 0
	}
	if e.start >= e.hostile {
		return 77
	}
	return float64(1 + (e.start+tick*tick)%9)
}

func (e *echo) Reset(start int) []float64 {
	e.start, e.tick, e.loss = start, 0, 0
	e.sensors[0] = e.digit(0)
	return e.sensors[:]
}

func (e *echo) Step(actions []float64) ([]float64, float64, bool) {
	if actions[0] != e.digit(e.tick-2) {
		e.loss++
	}
	e.tick++
	e.sensors[0] = e.digit(e.tick)
	return e.sensors[:], e.loss, false
}

func TestMemoryIsCarriedOnEveryMachine(t *testing.T) {
	const head = "def f(digit: int, a: int, b: int) -> tuple[int, int, int]:\n    "
	for _, machine := range []string{"iris", "stack", "butterfly", "hvm"} {
		w := wire(echoTask, newEcho, 1, "machine="+machine)
		for body, want := range map[string]float64{
			"return b, digit, a":            0,
			"return a, b, digit":            0,
			"c = digit\n    return b, c, a": 0,
			"return a, digit, b":            6,
			"while digit > 0:\n        a += 0\n        b = digit\n    return a, a, b": episode.MostError,
		} {
			grade := w.Problem.Grade(genes(w, head+body), w.Cases.Test, 1000)
			if grade.Err != nil || grade.Cases != 4 || grade.Score.Error != want {
				t.Errorf("%s, %q: got %+v, want the error %v", machine, body, grade, want)
			}
		}
	}
}

func TestARecordTellsTheWorstEpisode(t *testing.T) {
	w := wire(echoTask, func() fitness.World { return &echo{hostile: 10} }, 1)
	g := genes(w, "def f(digit: int, a: int, b: int) -> tuple[int, int, int]:\n    return b % 10, digit, a")
	r := must(w.Problem.(*episode.Problem).Record(t.Context(), g, 1000))
	got := fmt.Sprint(len(r.Endings), r.Endings[0].Start, r.Endings[0].Error, r.Start, r.Calls[2], r.Losses)
	if got != "4 8 0 10 {[77 77 77] [7 77 77]} [0 0 1 2 3 4 5 6]" || !r.Keeps(w.Rules()) {
		t.Errorf("got %s", got)
	}
}

func state(w *experiment.Wired, generations int64) []byte {
	must(w.Search.Run(context.Background(), evolve.Stop{Generations: generations}, nil))
	return must(w.Search.MarshalBinary())
}

func TestASearchDependsOnNoWorkerSaveOrTestStart(t *testing.T) {
	want := state(wire(echoTask, newEcho, 1), 6)
	restored := wire(echoTask, newEcho, 2)
	if err := restored.Search.UnmarshalBinary(state(wire(echoTask, newEcho, 1), 3)); err != nil {
		t.Fatal(err)
	}
	for name, w := range map[string]*experiment.Wired{
		"three workers": wire(echoTask, newEcho, 3), "a restore": restored,
		"other test starts": wire(echoTask, func() fitness.World { return &echo{hostile: 8} }, 1),
	} {
		if !bytes.Equal(state(w, 6), want) {
			t.Errorf("the search differs with %s", name)
		}
	}
}

// One scorer remembers episodes and calls from trial to trial, and the other is new each time.
func TestRememberingChangesNoScore(t *testing.T) {
	w, r := wire(echoTask, newEcho, 1), rand.New(rand.NewPCG(1, 2))
	warm := w.Problem.NewScorer()
	for range 20 {
		alphabet, g := w.Problem.Alphabet(r), make([]interp.Gene, 6)
		for i := range g {
			g[i] = alphabet.Draw(r)
		}
		for _, first := range []int{4, 0, 2} {
			trial := evolve.Trial[interp.Gene]{Genome: g, Cases: []int{first, 5, 1}, Steps: 10 + r.IntN(2)*20, FitOnly: r.IntN(2) == 0, Errors: make([]float32, 3)}
			other := trial
			other.Errors = make([]float32, 3)
			warm.Score(&trial)
			episode.New(w.Rules(), func() episode.Worlds { return episode.Local(newEcho) }, w.Encoding, 1).NewScorer().Score(&other)
			if trial.Result != other.Result || fmt.Sprint(trial.Errors) != fmt.Sprint(other.Errors) {
				t.Fatalf("got %+v, and afresh %+v", trial, other)
			}
		}
	}
}

func TestAWarmScorerAllocatesNothing(t *testing.T) {
	for _, problem := range []string{"{world: ant, memory: {state: int}}", "{world: cart-pole, starts: {validation: 0}}", "{world: sudoku}"} {
		w, r := wire("problem: "+problem, nil, 1), rand.New(rand.NewPCG(1, 2))
		alphabet, genes := w.Problem.Alphabet(r), make([]interp.Gene, 120)
		for i := range genes {
			genes[i] = alphabet.Draw(r)
		}
		scorer, cases, errors, steps := w.Problem.NewScorer(), []int{0}, make([]float32, 1), 250
		var trial evolve.Trial[interp.Gene]
		scoreAll := func() {
			steps++ // so that nothing is remembered
			for i := 0; i < len(genes); i += 6 {
				trial = evolve.Trial[interp.Gene]{Genome: genes[i : i+6], Cases: cases, Steps: steps, Errors: errors}
				scorer.Score(&trial)
			}
		}
		for range 40 { // a machine's heap fills before it is collected
			scoreAll()
		}
		if n := testenv.Allocations(scoreAll); n > 0 {
			t.Errorf("%s: %d allocations", problem, n)
		}
	}
}

// A fixed world always answers alike.
type fixed struct {
	sensors []float64
	loss    float64
}

func (f fixed) Reset(int) []float64                       { return f.sensors }
func (f fixed) Step([]float64) ([]float64, float64, bool) { return nil, f.loss, true }

func TestAWorldThatBreaksTheRulesIsNamed(t *testing.T) {
	const text = "{machine: hvm, problem: {sensors: {on: bool, near: list of int}, actions: {go: bool}, ticks: 5}}"
	for want, world := range map[string]fixed{
		"from start 0, after 0 ticks: the sensors end before near": {sensors: []float64{1}},
		"the sensor on has 2, which is no bool":                    {sensors: []float64{2, 0}},
		"the sensor near has 0.5, which is no int":                 {sensors: []float64{0, 1, 0.5}},
		"its length; that is 3, and 1 numbers follow":              {sensors: []float64{0, 3, 1}},
		"its length; that is NaN":                                  {sensors: []float64{0, math.NaN()}},
		"there are 3 numbers, and the sensors take 2":              {sensors: []float64{0, 0, 1}},
		"does not fit the hvm machine":                             {sensors: []float64{0, 1, -1}},
		"after 1 ticks: the loss is -1":                            {sensors: []float64{0, 0}, loss: -1},
	} {
		e := must(experiment.Supplied{World: func() fitness.World { return world }}.Parse("e.yaml", []byte(text), nil))
		if _, _, err := e.Task(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
