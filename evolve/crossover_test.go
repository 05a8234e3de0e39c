package evolve

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestUniformCrossoverTakesHalfOfEachPlace(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var taken [5]int
	for range 2000 {
		child := make([]int, 5)
		crossUniformly(r, child, counting(5))
		for i, g := range child {
			if g == i+1 {
				taken[i]++
			}
		}
	}
	if slices.Min(taken[:]) < 900 || slices.Max(taken[:]) > 1100 {
		t.Errorf("of 2000 children, these took each gene from the mate: %v", taken)
	}
}

func TestNPointCrossoverCutsNTimes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, points := rapid.IntRange(1, 12).Draw(t, "genes"), rapid.IntRange(1, 14).Draw(t, "points")
		child := make([]int, n)
		crossAtPoints(rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)), child, slices.Repeat([]int{1}, n), points)
		if cuts := len(slices.Compact(slices.Clone(child))) - 1; cuts != min(points, n-1) {
			t.Fatalf("%v has %d cuts", child, cuts)
		}
	})
}

func TestPermutationCrossoversOnWorkedCases(t *testing.T) {
	var m matcher[byte]
	pmx := func(a, b []byte) { m.pmx(a, b, 2, 5) }
	ox := func(a, b []byte) { m.ox(a, b, 2, 5) }
	cx := func(a, b []byte) { m.cx(a, b, 0) }
	for _, c := range []struct {
		cross              func(a, b []byte)
		genome, mate, want string
	}{
		{pmx, "abcdefgh", "hcdgabfe", "ebdgafch"}, // a gives way to e; g to d, and d to c
		{ox, "abcdefgh", "hcdgabfe", "cedgafhb"},  // f h b c e, from the sixth place on
		{cx, "abcdefgh", "bacedhgf", "bacdehgf"},  // the cycles are ab, de and fh
		{pmx, "abcdefgh", "STUVWXYZ", "abUVWfgh"}, // with nothing in common, genes pair by place
		{ox, "abcdefgh", "STUVWXYZ", "abUVWfgh"},
		{cx, "abcdefgh", "STUVWXYZ", "SbUdWfYh"},
		{pmx, "aabbcc", "cbaacb", "bbaacc"},
	} {
		child := []byte(c.genome)
		c.cross(child, []byte(c.mate))
		if string(child) != c.want {
			t.Errorf("%s and %s give %s, want %s", c.genome, c.mate, child, c.want)
		}
	}
}

func TestGeneKeysAgreeWithEquality(t *testing.T) {
	type gene struct {
		names  [2]string
		on     bool
		weight float32
		n      uint8
	}
	genes := []gene{{}, {names: [2]string{"a", ""}}, {names: [2]string{"", "a"}}, {names: [2]string{"\x00"}}, {on: true}, {weight: 1}, {n: 1}, {n: 1}}
	for _, a := range genes {
		for _, b := range genes {
			if (geneKey(&a) == geneKey(&b)) != (a == b) {
				t.Errorf("%v and %v", a, b)
			}
		}
	}
}
