package external

import (
	"context"
	"slices"
	"sync"

	"github.com/iris-gp/irisgp/internal/scoring/episode"
)

// A round trip through a pipe costs as much as dozens of ticks of a simple world. So a process
// holds many worlds, each in a numbered slot, and one line advances them all by a tick.
//
// To fill the slots, a search has many workers for each process. They hand their episodes to
// its host and wait. The host's one goroutine then runs their programs between the lines.

const (
	// WorkersPerProcess is how many programs share a process at a time.
	WorkersPerProcess = 32
	// slots is the most worlds that a process holds.
	slots = 256
)

// Worlds are [episode.Worlds] in processes that speak version 2 of the protocol.
type Worlds struct {
	connections
	hosts  []*host
	stages int
}

// NewWorlds returns the worlds of so many processes. It starts none.
func NewWorlds(c Command, r episode.Rules, processes int) *Worlds {
	c.simulates = true
	w := new(Worlds)
	for range processes {
		h := &host{connection: connection{command: c}, rules: r}
		w.hosts = append(w.hosts, h)
		w.add(&h.connection)
	}
	return w
}

// NewStage implements [episode.Worlds].
func (w *Worlds) NewStage() episode.Stage {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	w.stages++
	return &stage{host: w.hosts[w.stages%len(w.hosts)], done: make(chan error, 1)}
}

// A stage is a worker's place at a host.
type stage struct {
	host *host
	done chan error

	// These belong to the host while the worker waits.
	ctx      context.Context
	unseated []episode.Episode
	seated   int
}

func (s *stage) Play(ctx context.Context, episodes []episode.Episode) error {
	s.ctx, s.unseated, s.seated = ctx, episodes, 0
	h := s.host
	h.mutex.Lock()
	h.arrivals = append(h.arrivals, s)
	if !h.busy {
		h.busy = true
		go h.serve()
	}
	h.mutex.Unlock()
	return <-s.done
}

// A host plays the episodes of its stages in one process.
type host struct {
	connection
	rules episode.Rules

	mutex    sync.Mutex
	arrivals []*stage
	busy     bool // serve is running, and owns what follows

	stages        []*stage
	resets, steps []seat // the episodes that the coming line begins, and those that it continues
	free          []int  // slots that have been used
	line          []byte
	reader        replyReader
}

// A seat is an episode in a slot.
type seat struct {
	*episode.Episode
	stage *stage
	slot  int
}

// serve plays until no episode is left. All stages at work have the context of one generation.
func (h *host) serve() {
	for h.admit() {
		for _, s := range h.stages {
			h.seat(s)
		}
		if len(h.resets)+len(h.steps) > 0 {
			h.line = appendTick(h.line[:0], h.rules.Actions, h.resets, h.steps)
			if err := h.ask(h.stages[0].ctx, h.line, h.takeReply); err != nil {
				h.fail(err)
			}
		}
		h.dismiss()
	}
}

// admit takes the arrivals in, and reports whether there is anything to do.
func (h *host) admit() bool {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	h.stages = append(h.stages, h.arrivals...)
	h.arrivals = h.arrivals[:0]
	h.busy = len(h.stages) > 0
	return h.busy
}

// seat gives slots to a stage's episodes, as long as there are any.
func (h *host) seat(s *stage) {
	for len(s.unseated) > 0 && len(h.resets)+len(h.steps) < slots {
		e := &s.unseated[0]
		s.unseated = s.unseated[1:]
		if e.Over() {
			continue
		}
		slot := len(h.resets) + len(h.steps)
		if last := len(h.free) - 1; last >= 0 {
			slot = h.free[last]
			h.free = h.free[:last]
		}
		h.resets = append(h.resets, seat{e, s, slot})
		s.seated++
	}
}

// takeReply tells each episode what its world did, which runs its program.
func (h *host) takeReply(line []byte) error {
	r := &h.reader
	if err := r.read(line, h.rules.Sensors, len(h.resets), len(h.steps)); err != nil {
		return err
	}
	for i, s := range h.resets {
		if err := s.Begin(r.sensors(r.resets[i])); err != nil {
			return err
		}
	}
	for i, s := range h.steps {
		if err := s.Continue(r.sensors(r.steps[i]), r.steps[i].loss, r.steps[i].done); err != nil {
			return err
		}
	}
	return nil
}

// dismiss frees the slots of the episodes that are over, and wakes the workers that have no others.
func (h *host) dismiss() {
	h.steps = append(h.steps, h.resets...)
	h.resets = h.resets[:0]
	h.steps = slices.DeleteFunc(h.steps, func(s seat) bool {
		if s.Over() {
			h.free = append(h.free, s.slot)
			s.stage.seated--
		}
		return s.Over()
	})
	h.stages = slices.DeleteFunc(h.stages, func(s *stage) bool {
		finished := s.seated == 0 && len(s.unseated) == 0
		if finished {
			s.done <- nil
		}
		return finished
	})
}

// fail gives all stages the error that has ended the process.
func (h *host) fail(err error) {
	for _, s := range h.stages {
		s.done <- err
	}
	h.stages, h.resets, h.steps, h.free = nil, nil, nil, nil
}
