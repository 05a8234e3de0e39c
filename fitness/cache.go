package fitness

import (
	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/interp"
)

// A cache remembers one worker's recent evaluations, since many children decode to
// a program that has been scored already. A remembered one counts the executions
// that it first took. So a hit changes nothing but the time, and it does not
// matter which worker has seen what.
type cache struct {
	entries []entry // made when it is first needed
	off     bool

	// Of the evaluation under way: its key, or 0 if it is not to be remembered,
	// and the trial's executions before it.
	key    uint64
	before int
}

const (
	cacheSize   = 1 << 12
	cachedCases = 80 // the most cases of a trial that is remembered
)

type entry struct {
	key             uint64
	score           evolve.Score
	behaviour       uint64
	executions      int32
	varies, dropped bool
	errors          [cachedCases]float32
}

// begin loads the trial's genome, and reports whether its evaluation was
// remembered and is therefore done. If not, [cache.keep] may follow it. Cases is a
// hash of the trial's.
func (c *cache) begin(t *trial, runner interp.Runner, leniency evolve.Leniency, cases uint64) bool {
	t.Score = evolve.Score{Size: runner.Load(t.Genome)}
	t.Evaluations++
	c.key, c.before = 0, t.Executions
	if c.off || t.Thorough || len(t.Cases) > cachedCases {
		return false
	}
	key := fingerprint.Fold(uint64(t.Steps), uint64(t.Measure)<<40|uint64(leniency)<<32)
	if t.FitOnly {
		key = fingerprint.Fold(key, 1)
	}
	if f, ok := runner.(interp.Fingerprinter); ok {
		key = fingerprint.Fold(key, f.Fingerprint())
	} else {
		for _, g := range t.Genome {
			key = fingerprint.Fold(fingerprint.Fold(key, g[0]), g[1])
		}
	}
	key = fingerprint.Fold(key, cases)
	c.key = key
	if c.entries == nil {
		c.entries = make([]entry, cacheSize)
	}
	e := &c.entries[key%cacheSize]
	if key == 0 || e.key != key {
		return false
	}
	t.Score, t.Behaviour, t.Varies, t.Dropped = e.score, e.behaviour, e.varies, e.dropped
	t.Executions += int(e.executions)
	copy(t.Errors, e.errors[:])
	return true
}

// keep remembers the evaluation that has just ended, unless it was cancelled.
func (c *cache) keep(t *trial) {
	if c.key == 0 || t.Dropped && t.Context != nil && t.Context.Err() != nil {
		return
	}
	e := &c.entries[c.key%cacheSize]
	e.key, e.score, e.behaviour, e.varies, e.dropped = c.key, t.Score, t.Behaviour, t.Varies, t.Dropped
	e.executions = int32(t.Executions - c.before)
	copy(e.errors[:], t.Errors)
}
