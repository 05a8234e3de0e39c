package fitness

import (
	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
)

// A cache remembers one worker's recent evaluations, since many children decode to
// a program that has been scored already. A remembered one counts the executions
// that it first took. So a hit changes nothing but the time, and it does not
// matter which worker has seen what.
type cache struct {
	entries memo[entry]
	off     bool

	// Of the evaluation under way: its entry, or nil if it is not to be remembered,
	// and the trial's executions before it.
	pending *entry
	before  int
}

const (
	cacheSize   = 1 << 13
	cachedCases = 80 // the most cases of a trial that is remembered
)

type entry struct {
	score                 evolve.Score
	behaviour             uint64
	executions            int32
	kept, varies, dropped bool
	errors                [cachedCases]float32
}

// recall answers a trial and reports true, if its evaluation is remembered. If not,
// [cache.keep] may follow it. It is given hashes of the trial's program and of its cases.
func (c *cache) recall(t *trial, leniency evolve.Leniency, program, cases uint64) bool {
	c.pending, c.before = nil, t.Executions
	if c.off || t.Thorough || len(t.Cases) > cachedCases {
		return false
	}
	key := fingerprint.Fold(uint64(t.Steps), uint64(t.Measure)<<40|uint64(leniency)<<32)
	if t.FitOnly {
		key = fingerprint.Fold(key, 1)
	}
	e, known := c.entries.find(fingerprint.Fold(fingerprint.Fold(key, program), cases), cacheSize)
	if !known || !e.kept {
		c.pending, e.kept = e, false
		return false
	}
	t.Score, t.Behaviour, t.Varies, t.Dropped = e.score, e.behaviour, e.varies, e.dropped
	t.Executions += int(e.executions)
	copy(t.Errors, e.errors[:])
	return true
}

// keep remembers the evaluation that has just ended, unless it was cancelled.
func (c *cache) keep(t *trial) {
	e := c.pending
	if e == nil || t.Dropped && t.Context != nil && t.Context.Err() != nil {
		return
	}
	e.kept = true
	e.score, e.behaviour, e.varies, e.dropped = t.Score, t.Behaviour, t.Varies, t.Dropped
	e.executions = int32(t.Executions - c.before)
	copy(e.errors[:], t.Errors)
}
