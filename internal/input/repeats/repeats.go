// Package repeats finds the cases that have the same inputs, among as many as a table may hold.
package repeats

import (
	"math/bits"
	"slices"

	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/interp"
)

// Firsts returns, for each of n lists of numbers, the index of the first that is equal to it.
func Firsts(n int, list func(i int) []interp.Number) []int {
	hashes := make([]uint64, n)
	for i := range hashes {
		for _, number := range list(i) {
			hashes[i] = fingerprint.Fold(hashes[i]+1, number.Hash())
		}
	}
	// An open hash table of indexes plus one, which is several times quicker than a map of a million keys.
	size := bits.Len(uint(4 * n))
	table, firsts := make([]int32, 1<<size), make([]int, n)
	for i, hash := range hashes {
		for at := hash >> (64 - size); ; at = (at + 1) % (1 << size) {
			if table[at] == 0 {
				table[at] = int32(i + 1)
			}
			if first := int(table[at] - 1); first == i || hashes[first] == hash && slices.Equal(list(first), list(i)) {
				firsts[i] = first
				break
			}
		}
	}
	return firsts
}
