package episode

import (
	"fmt"
	"math"
	"slices"

	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// A Value is a sensor, an action, or a variable of the memory. Only a sensor may be a list.
type Value struct {
	Name string
	Type program.Type
}

// Starts counts the starts of each set.
type Starts struct{ Training, Validation, Test int }

// Single reports whether there is only one start. Nothing is then left unseen, so that
// start is also the test.
func (s Starts) Single() bool { return s == Starts{Training: 1} }

// Total counts all starts.
func (s Starts) Total() int { return s.Training + s.Validation + s.Test }

// Rules say what a program and its world tell each other, and for how long.
type Rules struct {
	Sensors, Actions, Memory []Value
	// Ticks is the most that an episode lasts.
	Ticks  int
	Starts Starts
	// Machine runs the programs.
	Machine interp.Machine
}

// Inputs returns those of the program.
func (r *Rules) Inputs() []Value { return slices.Concat(r.Sensors, r.Memory) }

// Outputs returns those of the program.
func (r *Rules) Outputs() []Value { return slices.Concat(r.Actions, r.Memory) }

// appendSensors appends what a world has reported, as the machine holds it. Held is false
// if a number is beyond the machine. An error says how the sensors break the rules.
func (r *Rules) appendSensors(in []interp.Number, sensors []float64) (_ []interp.Number, held bool, err error) {
	held = true
	rest := sensors
	for _, sensor := range r.Sensors {
		if len(rest) == 0 {
			return in, false, fmt.Errorf("the sensors end before %s", sensor.Name)
		}
		count := 1
		if sensor.Type.IsList() {
			count = int(min(max(rest[0], 0), float64(len(rest)-1)))
			if float64(count) != rest[0] {
				return in, false, fmt.Errorf("the sensor %s is a list, so it begins with its length; that is %v, and %d numbers follow", sensor.Name, rest[0], len(rest)-1)
			}
			in = append(in, interp.Int(int64(count)))
			rest = rest[1:]
		}
		t := sensor.Type.Element()
		for _, x := range rest[:count] {
			if t == program.Bool && x != 0 && x != 1 || t == program.Int && x != math.Trunc(x) {
				return in, false, fmt.Errorf("the sensor %s has %v, which is no %v", sensor.Name, x, t)
			}
			n, fits := r.hold(x, t)
			in = append(in, n)
			held = held && fits
		}
		rest = rest[count:]
	}
	if len(rest) > 0 {
		return in, false, fmt.Errorf("there are %d numbers, and the sensors take %d", len(sensors), len(sensors)-len(rest))
	}
	return in, held, nil
}

// hold returns a value of a type as the machine holds it. A float that is too small for the machine is 0.
func (r *Rules) hold(x float64, t program.Type) (n interp.Number, fits bool) {
	switch {
	case t != program.Float && x >= 0 && x <= math.MaxInt32: // every machine holds these
		return interp.Int(int64(x)), true
	case t != program.Float && math.Abs(x) <= 1<<53:
		return r.Machine.Hold(interp.Int(int64(x)))
	case t != program.Float || !isFinite(x):
		return n, false
	}
	n, fits = r.Machine.Hold(interp.Float(x))
	if !fits && math.Abs(x) < 1 {
		return interp.Int(0), true
	}
	return n, fits
}

func isFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }
