package iris

import "github.com/iris-gp/irisgp/internal/numeric/fingerprint"

// Fingerprint implements [interp.Fingerprinter]. A program that changes itself
// changes its copy in R, so the list is still the one that was loaded.
func (r *runner) Fingerprint() uint64 {
	// Two hashes take turns, so that one need not wait for the other.
	this, other := uint64(len(r.list)), uint64(r.dialect)
	for _, n := range r.list {
		this, other = other, fingerprint.Fold(this, n.Hash())
	}
	return fingerprint.Fold(fingerprint.Fold(0, this), other)
}
