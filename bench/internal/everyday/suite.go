// Package everyday is a suite of small programming tasks, such as a user would
// bring. A task is a name, a generator for each input, and a Go function that
// gives the right output. The search sees only the cases that these make.
//
// A hash of its name puts each task in the tuning half, on which the search may
// be tuned, or in the reporting half, on which it is only measured. So a task is
// never renamed, and never added or dropped for how the search does on it.
package everyday

import (
	"crypto/sha256"
	"slices"
	"time"
)

// A Class is the tasks of one kind. Loops are counted in the plain program for
// a task, which calls no primitive on a whole list, such as sum or sorted.
type Class struct {
	Name   string
	Budget time.Duration // for one run
	Tasks  []Task
}

// Classes is the whole suite.
var Classes = []Class{
	{"one-loop", 5 * time.Second, oneLoop},
	{"nested", 20 * time.Second, nested},
	{"text-and-floats", 20 * time.Second, slices.Concat(textTasks, floatTasks)},
}

// The halves of the suite.
const (
	Tuning    = "tuning"
	Reporting = "reporting"
)

// Half returns [Tuning] or [Reporting].
func (t Task) Half() string {
	if t.hash()[0]%2 == 0 {
		return Tuning
	}
	return Reporting
}

func (t Task) hash() [32]byte { return sha256.Sum256([]byte(t.Name)) }
