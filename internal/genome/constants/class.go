package constants

import (
	"maps"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/program"
)

// largestClass is the most characters in a class.
const largestClass = 12

// classes returns sets of characters that a task treats alike: those that an output counts,
// those that never reach a text output, and those that alone do.
func classes(examples []example) (found []string) {
	ins, seen, kept := make([]string, len(examples)), map[rune]bool{}, map[rune]bool{}
	for i, e := range examples {
		ins[i] = strings.Join(texts(e.in), "")
		for _, c := range ins[i] {
			seen[c] = true
		}
		for _, c := range strings.Join(texts(e.out), "") {
			kept[c] = true
		}
	}
	add := func(class []rune) {
		if len(class) > 1 && len(class) <= largestClass && 2*len(class) < len(seen) {
			found = append(found, string(class))
		}
	}
	all := slices.Sorted(maps.Keys(seen))
	add(slices.DeleteFunc(slices.Clone(all), func(c rune) bool { return kept[c] }))
	add(slices.DeleteFunc(slices.Clone(all), func(c rune) bool { return !kept[c] }))
	for output, v := range examples[0].out {
		if v.typ == program.Int && len(all) < 256 {
			add(counted(all, ins, func(i int) int { return int(examples[i].out[output].numbers[0].Float64()) }))
		}
	}
	return found
}

// counted returns the characters whose count in each text is a number, or nil. It begins with
// none, and takes in or gives up whichever brings the counts nearest.
func counted(characters []rune, texts []string, number func(i int) int) (class []rune) {
	counts, left := make([][]int, len(characters)), make([]int, len(texts))
	for i, text := range texts {
		left[i] = number(i)
		for k, c := range characters {
			counts[k] = append(counts[k], strings.Count(text, string(c)))
		}
	}
	sign := slices.Repeat([]int{1}, len(characters)) // -1 for those in the class
	for range 4 * largestClass {
		best, most := -1, 0
		for k := range characters {
			gain := 0
			for i, n := range counts[k] {
				gain += sign[k]*n*2*left[i] - n*n
			}
			if gain > most {
				best, most = k, gain
			}
		}
		if best < 0 {
			break
		}
		for i, n := range counts[best] {
			left[i] -= sign[best] * n
		}
		sign[best] = -sign[best]
	}
	for k, c := range characters {
		if sign[k] < 0 && !slices.ContainsFunc(left, func(n int) bool { return n != 0 }) {
			class = append(class, c)
		}
	}
	return class
}
