package cluster

import (
	"context"
	"math"
	"sync"
	"time"
)

// A window limits the bytes that are under way on a link, to one part and what the
// link has carried in about the last pulse. So a fast link soon has no limit to
// speak of, and on a slow one a sign of life never waits long behind data.
type window struct {
	mu       sync.Mutex
	underway int
	carried  float64 // bytes, fading with their age
	fadedAt  time.Time
	movedAt  time.Time

	turn  chan struct{} // held by the one transfer that waits for room
	freed chan struct{} // signals that there may be room
}

func newWindow() *window { return &window{turn: make(chan struct{}, 1), freed: make(chan struct{}, 1)} }

// size returns the limit. The mutex must be held.
func (w *window) size() int {
	now := time.Now()
	w.carried *= math.Exp(-float64(now.Sub(w.fadedAt)) / float64(pulse))
	w.fadedAt = now
	return maxPart + int(w.carried)
}

// parts returns how many whole parts may be under way, which is at least one.
func (w *window) parts() int {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.size() / maxPart
}

// count takes note of bytes that have arrived.
func (w *window) count(bytes int) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.size()
	w.carried += float64(bytes)
	w.movedAt = time.Now()
}

// idleFor returns the time since anything arrived.
func (w *window) idleFor() time.Duration {
	w.mu.Lock()
	defer w.mu.Unlock()
	return time.Since(w.movedAt)
}

// carry waits for room for up to a part's bytes, and then calls transfer, which
// makes one round trip to the server and returns the bytes that it moved.
func (w *window) carry(ctx context.Context, bytes int, transfer func(context.Context) (int, error)) error {
	if err := w.reserve(ctx, bytes); err != nil {
		return err
	}
	defer w.release(bytes)
	ctx, cancel := context.WithTimeout(ctx, 2*patience)
	defer cancel()
	moved, err := transfer(ctx)
	if err == nil {
		w.count(moved)
	}
	return err
}

func (w *window) reserve(ctx context.Context, bytes int) error {
	select {
	case w.turn <- struct{}{}:
		defer func() { <-w.turn }()
	case <-ctx.Done():
		return ctx.Err()
	}
	for !w.tryReserve(bytes) {
		select {
		case <-w.freed:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	return nil
}

func (w *window) tryReserve(bytes int) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.underway > 0 && w.underway+bytes > w.size() {
		return false
	}
	w.underway += bytes
	return true
}

func (w *window) release(bytes int) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.underway -= bytes
	select {
	case w.freed <- struct{}{}:
	default:
	}
}
