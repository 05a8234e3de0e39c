package testenv

import "runtime"

// allocationSamples is how often Allocations counts. A stray allocation is too rare
// to spoil so many counts in a row. With more, a slice that grows for ever would
// find room for a whole call, and pass.
const allocationSamples = 3

// Allocations returns how many heap allocations a call of f makes, after one call
// to warm it up. The test must not be parallel.
//
// Go counts allocations for the whole process, so one count may include a stray
// one by the runtime. Strays only add, so the least of several counts is f's own.
func Allocations(f func()) int {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	f()
	least := countAllocations(f)
	for sample := 1; sample < allocationSamples && least > 0; sample++ {
		least = min(least, countAllocations(f))
	}
	return least
}

func countAllocations(f func()) int {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return int(after.Mallocs - before.Mallocs)
}
