// Package fingerprint hashes a program's outputs into its behaviour. Checkpoints
// store behaviours, so the hash is the same in every process and release.
package fingerprint

import "math/bits"

// Fold adds a word to a hash.
func Fold(hash, word uint64) uint64 {
	high, low := bits.Mul64(hash^word^0xa0761d6478bd642f, 0xe7037ed1a0b428db)
	return high ^ low
}

// FoldPair adds two words to a hash, in the time of one.
func FoldPair(hash, a, b uint64) uint64 {
	high, low := bits.Mul64(a^0xe7037ed1a0b428db, b^hash^0xa0761d6478bd642f)
	return high ^ low
}
