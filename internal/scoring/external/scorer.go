package external

import (
	"context"
	"math"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/internal/scoring/episode"
	"github.com/iris-gp/irisgp/interp"
)

type trial = evolve.Trial[interp.Gene]

// A scorer scores genomes for one worker.
type scorer struct {
	connection
	problem *Problem
	cases   []fitness.Case
	runner  interp.Runner
	request request
}

func (p *Problem) scorerOf(cases []fitness.Case) *scorer {
	return &scorer{connection: connection{command: p.command}, problem: p, cases: cases, runner: p.encoding.NewRunner()}
}

// Score runs the genome, and asks the process what its outputs are worth.
func (s *scorer) Score(t *trial) {
	s.run(t)
	if t.Dropped {
		return
	}
	errors, err := s.judge(t)
	if err != nil {
		t.Err, t.Dropped = err, true
		return
	}
	for i, e := range errors {
		e = episode.Bounded(e)
		t.Score.Error += e / float64(len(errors))
		t.Errors[i] = float32(e)
		// A scorer that reads the text may tell programs of equal outputs apart.
		t.Behaviour = fingerprint.Fold(t.Behaviour, math.Float64bits(e))
	}
}

// run is one evaluation. It puts the cases into the request.
func (s *scorer) run(t *trial) {
	t.Score.Size, t.Evaluations = s.runner.Load(t.Genome), 1
	s.request.reset()
	steps := 0
	for row, number := range t.Cases {
		in := s.cases[number].In
		out, outcome := s.runner.Run(in, interp.Limits{Steps: t.Steps})
		t.Executions++
		t.Varies = row > 0 && (t.Varies || outcome.Steps*row != steps)
		steps += outcome.Steps
		if outcome.Kind == interp.Exhausted && !t.Thorough {
			t.Dropped = true
			return
		}
		if outcome.Kind != interp.Done || outcome.Early || !finite(out) {
			out = nil
		}
		for _, n := range out {
			t.Behaviour = fingerprint.Fold(t.Behaviour, n.Hash())
		}
		s.request.add(in, out)
	}
	t.Score.Steps = float64(steps) / float64(len(t.Cases))
}

func finite(numbers []interp.Number) bool {
	for _, n := range numbers {
		if !(math.Abs(n.Float64()) <= math.MaxFloat64) {
			return false
		}
	}
	return true
}

func (s *scorer) judge(t *trial) (errors []float64, err error) {
	ctx := t.Context
	if ctx == nil {
		ctx = context.Background()
	}
	text, err := s.problem.encoding.Program(t.Genome).Export(s.problem.format)
	if err != nil {
		return nil, err
	}
	err = s.ask(ctx, s.request.finish(text), func(line []byte) (err error) {
		errors, err = parseErrors(line, len(t.Cases))
		return err
	})
	return errors, err
}
