package worlds

import (
	"math"
	"math/rand/v2"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/scoring/episode"
)

// The usual cart and pole, without friction, in metres, kilograms, seconds and radians.
const (
	// TrackEnd is how far the cart may go from the middle, and PoleLength is the whole pole's.
	TrackEnd   = 2.4
	PoleLength = 1.0

	mostAngle = 12 * math.Pi / 180
	gravity   = 9.8
	poleMass  = 0.1
	totalMass = 1 + poleMass
	pushForce = 10.0
	tick      = 0.02
	// poleArm is from the hinge to the pole's centre of mass.
	poleArm = PoleLength / 2
)

// startRanges bound the position, the speed, the angle and the spin at a start.
var startRanges = [4]float64{1, 0.5, 0.1, 0.3}

// A cartPole is pushed with its full force in each tick: to the right if the action is
// above 0, and otherwise to the left. If the pole falls or the cart leaves the track, the loss
// is the number of ticks that it did not last.
type cartPole struct {
	ticks, left int
	state       [4]float64 // as the sensors have it
}

func openCartPole(s Setup) episode.Local {
	return func() fitness.World { return &cartPole{ticks: s.Ticks} }
}

func (c *cartPole) Reset(start int) []float64 {
	var random rand.PCG
	random.Seed(uint64(start), 0x706f6c65)
	for i, most := range startRanges {
		c.state[i] = most * (float64(int64(random.Uint64())>>11) / (1 << 52))
	}
	c.left = c.ticks
	return c.state[:]
}

// Step takes one step of Euler's method. Each product is rounded before it is added, so
// that every processor agrees.
func (c *cartPole) Step(actions []float64) (sensors []float64, loss float64, done bool) {
	position, speed, angle, spin := c.state[0], c.state[1], c.state[2], c.state[3]
	force := -pushForce
	if actions[0] > 0 {
		force = pushForce
	}
	sin, cos := smallSinCos(angle)
	drive := (force + float64(poleMass*poleArm*spin*spin*sin)) / totalMass
	turning := (float64(gravity*sin) - float64(cos*drive)) / (poleArm * (4.0/3 - float64(poleMass/totalMass*cos*cos)))
	acceleration := drive - float64(poleMass*poleArm/totalMass*turning*cos)
	c.state = [4]float64{
		position + float64(tick*speed), speed + float64(tick*acceleration),
		angle + float64(tick*spin), spin + float64(tick*turning),
	}
	if math.Abs(c.state[0]) > TrackEnd || math.Abs(c.state[2]) > mostAngle {
		return c.state[:], float64(c.left), true
	}
	c.left--
	return c.state[:], 0, false
}

// smallSinCos sums Taylor's series, which within mostAngle are right to 13 digits.
func smallSinCos(x float64) (sin, cos float64) {
	s := x * x
	sin = 1 - float64(s*(1.0/72))
	cos = 1 - float64(s*(1.0/56))
	for _, factors := range [...][2]float64{{1.0 / 42, 1.0 / 30}, {1.0 / 20, 1.0 / 12}, {1.0 / 6, 1.0 / 2}} {
		sin = 1 - float64(s*factors[0]*sin)
		cos = 1 - float64(s*factors[1]*cos)
	}
	return x * sin, cos
}
