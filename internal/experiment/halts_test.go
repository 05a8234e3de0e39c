package experiment

import (
	"bytes"
	"testing"

	"github.com/iris-gp/irisgp/interp"
)

// The replay is of the very generation that the search then runs, so its count
// of limits is that generation's count of dropped children.
func TestHaltsAreThoseOfTheComingGeneration(t *testing.T) {
	for _, machine := range []string{"iris", "stack", "butterfly"} {
		e, err := Load("gcd", Settings("machine="+machine, "seed=1", "limits.steps=40", "search.variation.point=1"))
		if err != nil {
			t.Fatal(err)
		}
		task, _, _ := e.Task()
		w, err := e.Wire(task, 1)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := w.Search.Step(t.Context()); err != nil {
			t.Fatal(err)
		}
		before, _ := w.Search.MarshalBinary()
		halts, err := w.Halts(t.Context())
		if after, _ := w.Search.MarshalBinary(); err != nil || !bytes.Equal(before, after) {
			t.Fatalf("%s: the replay failed, or changed the search: %v", machine, err)
		}
		all, cutOff := 0, 0
		for _, h := range halts {
			all += h.Programs
			if h.Kind == interp.Exhausted {
				cutOff += h.Programs
			}
		}
		if census, _ := w.Search.Step(t.Context()); all != census.Children || cutOff != census.Dropped || cutOff == 0 {
			t.Errorf("%s: the halts are %v, but the generation is %+v", machine, halts, census)
		}
	}
}
