package ranges

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

func sampler(t *testing.T, texts ...string) *Sampler {
	t.Helper()
	s := &Sampler{Rand: rand.New(rand.NewPCG(1, 2))}
	for _, text := range texts {
		r, err := Parse(text)
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		s.Ranges = append(s.Ranges, r)
	}
	return s
}

func TestEveryInputOfASmallRangeIsDrawn(t *testing.T) {
	for text, want := range map[string]struct {
		typ   program.Type
		count int
	}{
		"-5..1e2": {program.Int, 106}, "7": {program.Int, 1}, "-9..-3": {program.Int, 7}, "bool": {program.Bool, 2},
		"0..3 of 1..3": {program.IntList, 40}, "2 of bool": {program.BoolList, 4},
		"1..2 of [a-c ]": {program.String, 20}, "0..2 of 1 of [x-]": {program.StringList, 7},
	} {
		s, seen := sampler(t, text), map[string]bool{}
		for range 3000 {
			in := s.Draw()
			if !Contain(s.Ranges, in) {
				t.Fatalf("%s gave %v", text, in)
			}
			seen[fmt.Sprint(in)] = true
		}
		if r := s.Ranges[0]; r.Type != want.typ || len(seen) != want.count || Count(s.Ranges) != float64(want.count) {
			t.Errorf("%s is %v with %v inputs, of which %d were drawn; want %+v", text, r.Type, Count(s.Ranges), len(seen), want)
		}
	}
}

func TestEdgesAreFavoured(t *testing.T) {
	s := sampler(t, "-1000000..1000000", "-1000000..1000000")
	s.Landmarks = []int64{54321}
	var firsts []int64
	equal := 0
	for range 200 {
		in := s.Draw()
		firsts = append(firsts, whole(in[0]))
		if in[0] == in[1] {
			equal++
		}
	}
	for _, n := range []int64{0, 1, -1, -1000000, 1000000, 54320, 54321, 54322} {
		if !slices.Contains(firsts, n) {
			t.Errorf("%d was not drawn", n)
		}
	}
	if equal < 15 || !slices.ContainsFunc(firsts, func(n int64) bool { return n > 200_000 && n < 900_000 }) {
		t.Errorf("%d pairs were equal, among %v", equal, firsts)
	}
}

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		"": "is no number", "9..1": "9 is above 1", "0-9": "is no number", "1..1e30": "no whole number", "0.0..inf": "is beyond",
		"[a-z]": "needs a length", "3 of []": "no set of characters", "3 of [z-a]": "wrong order", "-1..3 of bool": "is no length",
		"3 of [^a]": "a negation or an escape", `3 of [\d]`: "a negation or an escape",
		"2 of 2 of 0..1": "no lists", "999 of 999 of [a]": "characters in all",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

// What parses must print as itself, and hold what is drawn from it.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{"-5..100", "-1.5..2.0e20", "0..8 of -9..9", "3 of 1..5 of [a-f ]", "4 of bool", "-4611686018427387903..4611686018427387903"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		r, err := Parse(text)
		if err != nil {
			return
		}
		s := sampler(t, r.String())
		if again := s.Ranges[0]; again.String() != r.String() || again.Type != r.Type {
			t.Fatalf("%q prints as %v, and then as %v", text, r, again)
		}
		wider := []Range{r.Wider(func(interp.Number) bool { return true })}
		for range 20 {
			if in := s.Draw(); !Contain(s.Ranges, in) || !Contain(wider, in) {
				t.Fatalf("%q gave %v", text, in)
			}
		}
	})
}
