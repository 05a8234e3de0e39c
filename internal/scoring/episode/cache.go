package episode

import (
	"sync"

	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
)

// A cache remembers how recent episodes ended, since many children decode to a program
// that has been scored already. It changes nothing but the time. An episode costs far
// more than a lock, so all workers share one.
type cache struct {
	mutex   sync.Mutex
	entries []entry // made when it is first needed
}

const cacheSize = 1 << 16

type entry struct {
	key    uint64
	ending Ending
}

// entry returns the place of an episode, and its key, which is never 0.
func (c *cache) entry(program uint64, start int) (*entry, uint64) {
	if c.entries == nil {
		c.entries = make([]entry, cacheSize)
	}
	key := fingerprint.Fold(program, uint64(start))
	return &c.entries[key%cacheSize], key | 1
}

// recall ends the episodes of a program that are remembered, and reports whether all are over.
func (c *cache) recall(program uint64, episodes []Episode) (over bool) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	over = true
	for i := range episodes {
		e := &episodes[i]
		known, key := c.entry(program, e.Start)
		if known.key == key {
			e.ending = known.ending
			e.end()
		}
		over = over && e.Over()
	}
	return over
}

// keep remembers the episodes of a program that have ended.
func (c *cache) keep(program uint64, episodes []Episode) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	for i := range episodes {
		if e := &episodes[i]; e.ended {
			place, key := c.entry(program, e.Start)
			*place = entry{key, e.ending}
		}
	}
}
