package irisgp_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"

	"github.com/iris-gp/irisgp"
	"github.com/iris-gp/irisgp/fitness"
)

// solveIn runs an experiment in a world, and prints how its program does in the test.
func solveIn(create func() fitness.World, text string) {
	dir, remove := scratch()
	defer remove()

	experiment, err := irisgp.Parse(text, irisgp.World(create), irisgp.Seed(1), irisgp.Set("search.shrink=0"))
	if err != nil {
		panic(err)
	}
	run, err := experiment.Run(context.Background(), dir, nil)
	if err != nil {
		panic(err)
	}
	result, err := run.Result()
	if err != nil {
		panic(err)
	}
	fmt.Printf("solved: %v, from %d of %d test starts\n", result.Solved, result.TestCases-result.TestMissed, result.TestCases)
}

// trail has 8 rows of 8 cells, and its edges wrap round.
const trail = "" +
	".###...." +
	"...#...." +
	"...##.#." +
	"......#." +
	"......#." +
	"...#.##." +
	"...#...." +
	"........"

// An ant is at a cell of the trail, and faces along dx and dy.
type ant struct {
	cells              []byte
	x, y, dx, dy, left int
	sensors            [1]float64
}

func (a *ant) Reset(int) []float64 {
	*a = ant{cells: append(a.cells[:0], trail...), dx: 1, left: strings.Count(trail, "#")}
	return a.sense()
}

func (a *ant) Step(actions []float64) (sensors []float64, loss float64, done bool) {
	switch turn := actions[0]; {
	case turn < 0:
		a.dx, a.dy = a.dy, -a.dx
	case turn > 0:
		a.dx, a.dy = -a.dy, a.dx
	default:
		if *a.ahead() == '#' {
			*a.ahead() = '.'
			a.left--
		}
		a.x, a.y = a.x+a.dx, a.y+a.dy
	}
	return a.sense(), float64(a.left), a.left == 0
}

func (a *ant) ahead() *byte { return &a.cells[(a.y+a.dy)&7*8+(a.x+a.dx)&7] }

func (a *ant) sense() []float64 {
	a.sensors[0] = 0
	if *a.ahead() == '#' {
		a.sensors[0] = 1
	}
	return a.sensors[:]
}

// The artificial ant sees only the cell ahead, so its program gets a variable of memory.
// There is one start, which is therefore also the test. `evolve -c ant` has a longer trail.
func Example_ant() {
	solveIn(func() fitness.World { return new(ant) }, `
problem:
  sensors: {food_ahead: bool}
  actions: {turn: int}
  memory: {state: int}
  ticks: 60
  starts: {training: 1, validation: 0, test: 0}`)
	// Output: solved: true, from 1 of 1 test starts
}

// A cartPole has the position and speed of a cart, and the angle and spin of the pole on it.
type cartPole struct {
	state     [4]float64
	ticksLeft float64
}

func (c *cartPole) Reset(start int) []float64 {
	random := rand.New(rand.NewPCG(uint64(start), 0))
	for i := range c.state {
		c.state[i] = random.Float64()/10 - 0.05
	}
	c.ticksLeft = 100
	return c.state[:]
}

func (c *cartPole) Step(actions []float64) (sensors []float64, loss float64, done bool) {
	const tick = 0.02
	position, speed, angle, spin := c.state[0], c.state[1], c.state[2], c.state[3]
	force := -10.0
	if actions[0] > 0 {
		force = 10
	}
	sin, cos := math.Sincos(angle)
	drive := (force + 0.05*spin*spin*sin) / 1.1
	turning := (9.8*sin - cos*drive) / (2.0/3 - cos*cos/22)
	c.state = [4]float64{position + tick*speed, speed + tick*(drive-turning*cos/22), angle + tick*spin, spin + tick*turning}
	if math.Abs(c.state[0]) > 2.4 || math.Abs(c.state[2]) > 0.21 {
		return c.state[:], c.ticksLeft, true
	}
	c.ticksLeft--
	return c.state[:], 0, false
}

// A pole is balanced on a cart, from starts that the search never saw. `evolve -c cart-pole`
// asks for five times as long, from harder starts.
func Example_cartPole() {
	solveIn(func() fitness.World { return new(cartPole) }, `
problem:
  sensors: {position: float, speed: float, angle: float, spin: float}
  actions: {push: float}
  ticks: 100
  starts: {validation: 1000}`)
	// Output: solved: true, from 100 of 100 test starts
}
