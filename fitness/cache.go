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
	// These are made when they are first needed. The keys lie apart, to stay near the processor.
	keys    *[cacheSize]uint64
	entries *[cacheSize]entry
	off     bool

	// Of the evaluation under way: its key, or 0 if it is not to be remembered,
	// and the trial's executions before it.
	key    uint64
	before int
}

const (
	cacheSize   = 1 << 11
	cachedCases = 80 // the most cases of a trial that is remembered
)

type entry struct {
	score           evolve.Score
	behaviour       uint64
	executions      int32
	varies, dropped bool
	errors          [cachedCases]float32
}

// recall answers a trial and reports true, if its evaluation is remembered. If not,
// [cache.keep] may follow it. It is given hashes of the trial's program and of its cases.
func (c *cache) recall(t *trial, leniency evolve.Leniency, program, cases uint64) bool {
	c.key, c.before = 0, t.Executions
	if c.off || t.Thorough || len(t.Cases) > cachedCases {
		return false
	}
	key := fingerprint.Fold(uint64(t.Steps), uint64(t.Measure)<<40|uint64(leniency)<<32)
	if t.FitOnly {
		key = fingerprint.Fold(key, 1)
	}
	c.key = fingerprint.Fold(fingerprint.Fold(key, program), cases)
	if c.keys == nil {
		c.keys, c.entries = new([cacheSize]uint64), new([cacheSize]entry)
	}
	if c.key == 0 || c.keys[c.key%cacheSize] != c.key {
		return false
	}
	e := &c.entries[c.key%cacheSize]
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
	c.keys[c.key%cacheSize] = c.key
	e.score, e.behaviour, e.varies, e.dropped = t.Score, t.Behaviour, t.Varies, t.Dropped
	e.executions = int32(t.Executions - c.before)
	copy(e.errors[:], t.Errors)
}
