package cluster

import (
	"fmt"
	"time"
)

// health is what a farm knows of whether its work goes on.
type health struct {
	setback                setback
	lastResult, lastAnswer time.Time // of a worker, and of the queue

	// deliveries is how often tasks had been handed out when that was counted, and
	// idleDeliveries how many of those times were since the last result.
	deliveries, idleDeliveries uint64
	counted                    time.Time
	futile                     bool
}

// futileDeliveries is how often each task may be handed out, with no result coming
// back, before that is taken for a fault.
const futileDeliveries = 3

const futileText = "tasks are handed out again and again, and no result comes back; the workers may be dying, or their link too slow"

// countDeliveries takes in how often the server has handed out the job's tasks.
func (f *Farm) countDeliveries(total uint64, b *batch) {
	if !f.lastResult.After(f.counted) { // or else some of these brought that result
		f.idleDeliveries += total - min(f.deliveries, total) // a new queue counts from 0
	}
	f.deliveries, f.counted = total, time.Now()
	f.futile = f.idleDeliveries > uint64(futileDeliveries*b.missing)
	if f.futile {
		f.note(futileText)
	}
}

// Stall says why no result has come of late, or returns nil if one has or the
// workers are only busy. Ask after [Farm.Run] was cut off.
func (f *Farm) Stall() error {
	var cause string
	switch {
	case time.Since(f.lastResult) < patience:
		return nil
	case !f.conn.IsConnected():
		cause = "the server at " + f.url + " is gone"
	case f.setback.cause != nil:
		cause = fmt.Sprintf("cannot %s at %s: %v", f.setback.what, f.url, f.setback.cause)
	case f.roster.present() == 0:
		cause = "no worker is present"
	case f.futile:
		cause = futileText
	case time.Since(f.lastAnswer) > patience && f.window.idleFor() > patience:
		cause = "the work queue at " + f.url + " does not answer"
	default:
		return nil
	}
	return fmt.Errorf("no result has come for %v: %s", time.Since(f.lastResult).Round(time.Second), cause)
}
