// Package lists holds the operations on slices that searches and machines share,
// and that package slices lacks.
package lists

import (
	"math/rand/v2"
	"slices"
)

// Resize returns a list of length n, in the buffer of list if that has room.
// What it holds is unspecified.
func Resize[T any](list []T, n int) []T { return slices.Grow(list[:0], n)[:n] }

// Zeroed is [Resize] for a list of zero values.
func Zeroed[T any](list []T, n int) []T {
	list = Resize(list, n)
	clear(list)
	return list
}

// Intern returns the index of an item in a list, and appends the item if it is new.
func Intern[T comparable](list *[]T, item T) int32 {
	i := slices.Index(*list, item)
	if i < 0 {
		i = len(*list)
		*list = append(*list, item)
	}
	return int32(i)
}

// Pick returns an element at random. The list must not be empty.
func Pick[T any](r *rand.Rand, list []T) T { return list[r.IntN(len(list))] }

// Union returns the items of a, and then those of b that a lacks.
func Union[T comparable](a, b []T) []T {
	return slices.Concat(a, slices.DeleteFunc(slices.Clone(b), func(item T) bool { return slices.Contains(a, item) }))
}
