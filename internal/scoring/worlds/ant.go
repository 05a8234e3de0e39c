package worlds

import (
	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/scoring/episode"
)

// An AntWorld is Koza's artificial ant. In each tick it turns left if its action is below 0,
// turns right if that is above 0, and otherwise steps forward. Its loss is the food that is left.
type AntWorld struct {
	// X and Y are the ant's column and row.
	X, Y int

	trail         *Trail
	food          []bool
	pellets, left int
	dx, dy        int // the way that it faces
	sensors       [1]float64
}

// NewAnt returns an ant on a trail.
func NewAnt(t *Trail) *AntWorld {
	return &AntWorld{trail: t, food: make([]bool, len(t.Food)), pellets: t.Pellets()}
}

func openAnt(s Setup) episode.Local { return func() fitness.World { return NewAnt(s.Trail) } }

// Reset implements [fitness.World]. There is only one start.
func (a *AntWorld) Reset(int) []float64 {
	t := a.trail
	copy(a.food, t.Food)
	a.food[t.Start] = false
	a.left = a.pellets
	a.X, a.Y = t.Start%t.Width, t.Start/t.Width
	a.dx, a.dy = 1, 0
	return a.sense()
}

// Step implements [fitness.World].
func (a *AntWorld) Step(actions []float64) (sensors []float64, loss float64, done bool) {
	switch turn := actions[0]; {
	case turn < 0:
		a.dx, a.dy = a.dy, -a.dx
	case turn > 0:
		a.dx, a.dy = -a.dy, a.dx
	default:
		a.X, a.Y = a.ahead()
		if cell := &a.food[a.Y*a.trail.Width+a.X]; *cell {
			*cell = false
			a.left--
		}
	}
	return a.sense(), float64(a.left), a.left == 0
}

func (a *AntWorld) ahead() (x, y int) {
	return wrap(a.X+a.dx, a.trail.Width), wrap(a.Y+a.dy, a.trail.Height)
}

// wrap brings a place that is at most one step beyond an edge back to the grid.
func wrap(at, size int) int {
	switch at {
	case -1:
		return size - 1
	case size:
		return 0
	default:
		return at
	}
}

func (a *AntWorld) sense() []float64 {
	x, y := a.ahead()
	a.sensors[0] = 0
	if a.food[y*a.trail.Width+x] {
		a.sensors[0] = 1
	}
	return a.sensors[:]
}
