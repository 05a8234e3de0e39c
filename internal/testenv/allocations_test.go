package testenv

import "testing"

// escaped keeps what a test allocates from being optimised away.
var escaped []byte

func TestAllocationsIgnoresStrays(t *testing.T) {
	calls := 0
	got := Allocations(func() {
		calls++
		if calls <= allocationSamples { // the warm-up, and every count but the last
			escaped = make([]byte, 64)
		}
	})
	if got != 0 {
		t.Errorf("got %d allocations, want 0", got)
	}
}

func TestAllocationsCountsASingleRealOne(t *testing.T) {
	if got := Allocations(func() { escaped = make([]byte, 64) }); got != 1 {
		t.Errorf("got %d allocations, want 1", got)
	}
}

func TestAllocationsSeesASliceThatIsNeverReset(t *testing.T) {
	var leak []int
	got := Allocations(func() {
		for i := range 10_000 {
			leak = append(leak, i)
		}
	})
	if got == 0 {
		t.Errorf("no allocations for %d numbers", len(leak))
	}
}
