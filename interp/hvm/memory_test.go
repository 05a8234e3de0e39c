package hvm

import (
	"runtime"
	"strconv"
	"testing"
)

// A stack and a heap that grew by steps would leave several times their size behind.
func TestADeepRecursionAllocatesItsStackAndHeapOnce(t *testing.T) {
	const depth = 3_000_000
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	got, _ := setup{}.run(t, "@f(n) = ~n {0: 0 p: (+ 1 @f(p))} @main = @f("+strconv.Itoa(depth)+")")
	if got != strconv.Itoa(depth)+"\n" {
		t.Errorf("the recursion gave %q", got)
	}
	if _, result := (setup{}).run(t, "@f(x) = (+ @f(x) 1) @main = @f(0)"); result.Halt != "depth" {
		t.Errorf("a recursion without end gave %+v", result)
	}
	runtime.ReadMemStats(&after)
	const reserved = 16*maxFrames + 8*maxCells
	if each := (after.TotalAlloc - before.TotalAlloc) / 2; each > reserved+reserved/4 {
		t.Errorf("a run allocated %d MiB, and its full stack and heap are %d MiB", each>>20, reserved>>20)
	}
}
