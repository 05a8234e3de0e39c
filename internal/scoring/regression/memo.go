package regression

import (
	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
)

// A memo holds the answers to recent trials, because a few parents have most of
// the children, and many children come out alike. An answer includes its counts
// of evaluations and executions, so a run cannot tell that it was remembered.
type memo struct {
	keys    [memoSize]uint64 // 0 where there is no answer
	answers [memoSize]answer
}

type answer struct {
	result evolve.Result
	errors [memoCases]float32
}

const (
	memoSize  = 512
	memoCases = 64 // the largest sample that is drawn
)

// keyOf hashes all that the score of a formula depends on.
func keyOf(formula uint64, t *trial, rows *sample) uint64 {
	return fingerprint.Fold(fingerprint.Fold(fingerprint.Fold(formula, rows.key), uint64(t.Measure)), uint64(t.Steps)) | 1<<63
}

// recall answers a trial if it can.
func (m *memo) recall(key uint64, t *trial) bool {
	if m.keys[key%memoSize] != key {
		return false
	}
	a := &m.answers[key%memoSize]
	t.Result = a.result
	copy(t.Errors, a.errors[:])
	return true
}

func (m *memo) keep(key uint64, t *trial) {
	if a := &m.answers[key%memoSize]; len(t.Errors) <= memoCases {
		m.keys[key%memoSize], a.result = key, t.Result
		copy(a.errors[:], t.Errors)
	}
}
