package regression

import (
	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
)

// A memo holds the answers to recent trials, because a few parents have most of
// the children, and many children come out alike. An answer includes its counts
// of evaluations and executions, so a run cannot tell that it was remembered.
type memo []answer

type answer struct {
	key    uint64 // 0 if there is none
	result evolve.Result
	errors [memoCases]float32
}

const (
	memoSize  = 4096
	memoCases = 64 // the largest sample that is drawn
)

// keyOf hashes all that the score of a formula depends on.
func keyOf(formula uint64, t *trial, rows *sample) uint64 {
	return fingerprint.Fold(fingerprint.Fold(fingerprint.Fold(formula, rows.key), uint64(t.Measure)), uint64(t.Steps)) | 1<<63
}

// recall answers a trial if it can.
func (m memo) recall(key uint64, t *trial) bool {
	a := &m[key%memoSize]
	if a.key != key {
		return false
	}
	t.Result = a.result
	copy(t.Errors, a.errors[:])
	return true
}

func (m memo) keep(key uint64, t *trial) {
	if a := &m[key%memoSize]; len(t.Errors) <= memoCases {
		a.key, a.result = key, t.Result
		copy(a.errors[:], t.Errors)
	}
}
