package listing

import (
	"math"
	"sort"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/interp"
)

// This file is for sequences that head for the limit of the machine's integers. There
// a * m // d can fit every case at hand, and yet overflow on terms that the machine holds.
// So programs with headroom are preferred: those that halt only when their output must.

// A limit is what is known of a steep task from one int to one int.
type limit struct {
	last int64 // the input of the largest output
	// least and most bound the machine's integers.
	least, most float64
	steps       int
}

// limitOf returns that of some cases, or nil.
func (t *task) limitOf(cases []fitness.Case) (l *limit) {
	arithmetic, peak := t.Compiler().Target.Arithmetic, 0.0
	for _, c := range cases {
		if n, whole := c.In[0].Int64(); whole && n > 2 && n < 1<<16 && !arithmetic.Wraps && math.Abs(c.Out[0].Float64()) > peak {
			l, peak = &limit{n, float64(arithmetic.Least), float64(arithmetic.Most), t.usualSteps}, math.Abs(c.Out[0].Float64())
		}
	}
	return l
}

// hasHeadroom reports whether the program that a runner has loaded goes on well past the
// cases, or else until its next output would be beyond the limit. It also counts its runs.
func (l *limit) hasHeadroom(runner interp.Runner, in *[1]interp.Number) (_ bool, runs int) {
	run := func(n int64) (out float64, halts bool) {
		runs++
		in[0] = interp.Int(n)
		outputs, outcome := runner.Run(in[:], interp.Limits{Steps: l.steps})
		if outcome.Kind != interp.Done || outcome.Early {
			return 0, outcome.Kind != interp.Exhausted
		}
		return outputs[0].Float64(), false
	}
	further := int(l.last)*3/5 + 2
	more := sort.Search(further, func(i int) bool {
		_, halts := run(l.last + int64(i) + 1)
		return halts
	})
	if more == further {
		return true, runs
	}
	var last [3]float64
	for i := range last {
		last[i], _ = run(l.last + int64(more+i-2))
	}
	before, growth := math.Abs(last[1]/last[0]), math.Abs(last[2]/last[1])
	quickening := max(growth/before, 1)
	next := last[2] * max(growth, before) * quickening * quickening * 1.2
	return next > l.most || -math.Abs(next) < l.least && min(last[1], last[2]) < 0, runs
}

// patientDepth is the depth from which an answer is taken even without headroom.
const patientDepth = 5

// lacksHeadroom reports whether the loaded genome, which fits, is to be passed over for now.
func (e *enumeration) lacksHeadroom() bool {
	if e.nearLimit == nil || e.Depth >= patientDepth {
		return false
	}
	has, runs := e.nearLimit.hasHeadroom(e.runner, new([1]interp.Number))
	e.answer.Executions += runs
	return !has
}

// A headroomScorer keeps the shrinking from trading headroom for size. To the islands, a
// child without it looks twice as large and as slow; the hall of fame has true scores.
type headroomScorer struct {
	evolve.Scorer[interp.Gene]
	*limit
	runner interp.Runner
	in     [1]interp.Number
	// known remembers programs by their fingerprints, since most children that fit are alike.
	known [256]struct {
		fingerprint uint64
		has         bool
		runs        int
	}
}

// NewScorer implements [evolve.Problem].
func (p *Problem) NewScorer() evolve.Scorer[interp.Gene] {
	if p.nearLimit == nil {
		return p.Problem.NewScorer()
	}
	return &headroomScorer{Scorer: p.Problem.NewScorer(), limit: p.nearLimit, runner: p.NewRunner()}
}

func (s *headroomScorer) Score(t *evolve.Trial[interp.Gene]) {
	s.Scorer.Score(t)
	if !t.FitOnly || t.Dropped || t.Score.Error != 0 {
		return
	}
	typed := s.runner.(capability.Runner)
	fingerprint := typed.Decode(t.Genome)
	known := &s.known[fingerprint%uint64(len(s.known))]
	if known.fingerprint != fingerprint {
		typed.Compile()
		known.fingerprint = fingerprint
		known.has, known.runs = s.hasHeadroom(s.runner, &s.in)
	}
	t.Executions += known.runs
	if !known.has {
		t.Score.Size, t.Score.Steps = 2*t.Score.Size, 2*t.Score.Steps
	}
}
