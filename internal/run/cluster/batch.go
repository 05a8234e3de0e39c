package cluster

import (
	"errors"
	"sync"
)

// A batch is the tasks of one [Farm.Run], and the results so far.
type batch struct {
	number         int
	tasks, results [][]byte
	done           []bool
	missing        int
	sent           bool
	failure        error

	mu sync.Mutex // for while results are collected
}

// lacks reports whether a label is that of a result which the batch has yet to get.
func (b *batch) lacks(lab label) bool {
	b.mu.Lock()
	defer b.mu.Unlock()
	return lab.Batch == b.number && lab.Index < len(b.done) && !b.done[lab.Index]
}

// enter takes in a result or a failure, unless a duplicate was quicker.
func (b *batch) enter(lab label, result []byte) {
	b.mu.Lock()
	defer b.mu.Unlock()
	switch {
	case b.done[lab.Index]:
	case lab.Failure != "":
		b.failure = errors.New(printable(lab.Failure))
	default:
		b.results[lab.Index], b.done[lab.Index] = result, true
		b.missing--
	}
}
