package episode

import (
	"fmt"
	"math"
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/interp"
)

// The least and the most that an error above 0 counts for. The search keeps errors as
// float32, in which a smaller one would pass for exact. A program that halts gets the most.
const (
	leastError = 1e-30
	MostError  = 1e30
)

// Bounded returns an error of 0 or more as the search counts it.
func Bounded(e float64) float64 {
	if e == 0 {
		return 0
	}
	return min(max(e, leastError), MostError)
}

// watchedTicks is how many ticks pass between looks at a context.
const watchedTicks = 64

// An Ending is how an episode went.
type Ending struct {
	Start int     `json:"start"`
	Error float64 `json:"error"`
	Ticks int     `json:"ticks"`
	// Halt is empty unless the program gave no actions in its last tick.
	Halt string `json:"halt,omitempty"`

	exhausted bool
	steps     int
	behaviour uint64 // a hash of all that the world reported
}

// An Episode is one program's way through a world. A [Stage] resets a world to its Start and
// calls Begin. Until it is Over, the stage then steps the world with its Actions and calls Continue.
// An error of those two says how the world broke the rules.
type Episode struct {
	Start   int
	Actions []float64

	player     *player
	row        int // among the player's episodes
	ending     Ending
	ended      bool
	in, memory []interp.Number
}

// reset readies e for a start, and keeps its buffers.
func (e *Episode) reset(p *player, row, start int) {
	*e = Episode{Start: start, Actions: e.Actions[:0], player: p, row: row, ending: Ending{Start: start}, in: e.in[:0], memory: e.memory[:0]}
	for range p.Memory {
		e.memory = append(e.memory, interp.Int(0))
	}
}

// Over reports whether the episode has ended, or is no longer needed.
func (e *Episode) Over() bool { return e.ended || e.row > e.player.last }

// Begin takes the sensors at the start.
func (e *Episode) Begin(sensors []float64) error { return e.act(sensors) }

// Continue takes what the world made of the last actions.
func (e *Episode) Continue(sensors []float64, loss float64, done bool) error {
	if loss < 0 {
		return e.fault(fmt.Errorf("the loss is %v; want 0 or more", loss))
	}
	if math.IsNaN(loss) { // wild actions can do that to a sound world
		loss = MostError
	}
	p := e.player
	e.ending.Error = Bounded(loss)
	if p.watch != nil {
		p.watch.Losses = append(p.watch.Losses, e.ending.Error)
	}
	if done || e.ending.Ticks == p.Ticks {
		e.end()
		return nil
	}
	return e.act(sensors)
}

// act calls the program.
func (e *Episode) act(sensors []float64) error {
	p := e.player
	if e.ending.Ticks%watchedTicks == 0 && p.calledOff() {
		p.last = -1
		return nil
	}
	var held bool
	var err error
	e.in, held, err = p.appendSensors(e.in[:0], sensors)
	if err != nil {
		return e.fault(err)
	}
	if !held {
		e.ending.Halt = haltSensor
		e.fail()
		return nil
	}
	sensed := foldAll(0, e.in)
	e.ending.behaviour = fingerprint.Fold(e.ending.behaviour, sensed)
	e.ending.Ticks++
	e.in = append(e.in, e.memory...)
	out := p.call(e.in, foldAll(fingerprint.Fold(p.key, sensed), e.memory), &e.ending)
	if out == nil {
		e.fail()
		return nil
	}
	if p.watch != nil {
		p.watch.Calls = append(p.watch.Calls, fitness.Case{In: slices.Clone(e.in), Out: slices.Clone(out)})
	}
	e.Actions = e.Actions[:0]
	for _, n := range out[:len(p.Actions)] {
		e.Actions = append(e.Actions, n.Float64())
	}
	copy(e.memory, out[len(p.Actions):])
	return nil
}

func foldAll(hash uint64, numbers []interp.Number) uint64 {
	for _, n := range numbers {
		hash = fingerprint.Fold(hash, n.Hash())
	}
	return hash
}

// fail ends an episode whose program has halted.
func (e *Episode) fail() {
	e.ending.Error = MostError
	e.end()
}

func (e *Episode) end() {
	e.ended = true
	if p := e.player; p.stops(&e.ending) {
		p.last = min(p.last, e.row)
	}
}

func (e *Episode) fault(err error) error {
	return fmt.Errorf("from start %d, after %d ticks: %w", e.Start, e.ending.Ticks, err)
}
