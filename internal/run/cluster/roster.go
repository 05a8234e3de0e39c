package cluster

import (
	"encoding/json"
	"fmt"
	"sync"
	"time"
)

// A roster follows the workers that answer a job's announcements, and tells the
// user who comes, goes and refuses, and when there is no one.
type roster struct {
	version, url string
	note         func(format string, args ...any)

	mu      sync.Mutex
	workers map[string]presence
	working int       // those that accept the job
	remind  time.Time // when to say that there are none
}

type presence struct {
	name    string
	accepts bool
	heard   time.Time
}

func newRoster(version, url string, note func(string, ...any), now time.Time) *roster {
	return &roster{version: version, url: url, note: note, workers: map[string]presence{}, remind: now.Add(3 * pulse)}
}

// hear takes in a worker's answer.
func (r *roster) hear(data []byte, now time.Time) {
	var a answer
	if json.Unmarshal(data, &a) != nil || a.ID == "" {
		return
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	p, known := r.workers[a.ID]
	if a.Leaving {
		r.drop(a.ID, "has left")
		return
	}
	if !known {
		p.name = fmt.Sprintf("%.100s", a.Name)
		switch {
		case a.Version != r.version:
			r.note("worker %s is refused: it has version %.100s, and this run needs version %s", p.name, a.Version, r.version)
		case a.Refusal != "":
			r.note("worker %s refuses the run: %.*s", p.name, maxReason, a.Refusal)
		default:
			p.accepts = true
			r.working++
			r.note("worker %s has joined (%d present)", p.name, r.working)
		}
	}
	p.heard = now
	r.workers[a.ID] = p
}

// present counts the workers that accept the job.
func (r *roster) present() int {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.working
}

func (r *roster) drop(id, how string) {
	if p := r.workers[id]; p.accepts {
		r.working--
		r.note("worker %s %s (%d present)", p.name, how, r.working)
	}
	delete(r.workers, id)
}

// call drops the workers that have fallen silent. While the server is away, no
// one can be heard, and no one is blamed.
func (r *roster) call(connected bool, now time.Time) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for id, p := range r.workers {
		if !connected {
			p.heard = now
			r.workers[id] = p
		} else if now.Sub(p.heard) > patience {
			r.drop(id, "has fallen silent, and its tasks go to others")
		}
	}
	if r.working > 0 || !connected {
		r.remind = now.Add(3 * pulse)
	} else if now.After(r.remind) {
		r.note("no worker is present, so the run is waiting; start one with `evolve worker --nats %s`", r.url)
		r.remind = now.Add(time.Minute)
	}
}
