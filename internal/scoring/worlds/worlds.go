// Package worlds has the built-in simulations: the artificial ant, the cart and pole, and
// sudoku. Each is a [fitness.World] like any of a user's, and allocates nothing in an episode.
package worlds

import (
	"slices"

	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/scoring/episode"
)

// The names of the worlds.
const (
	Ant      = "ant"
	CartPole = "cart-pole"
	Sudoku   = "sudoku"
	Sudoku9  = "sudoku-9x9"
)

// A Kind is a built-in world.
type Kind struct {
	Name, Summary    string
	Sensors, Actions []episode.Value
	// Ticks and Starts are the defaults.
	Ticks  int
	Starts episode.Starts
	// Open returns the worlds of an experiment.
	Open func(Setup) episode.Local
}

// A Setup is what an experiment says of its world.
type Setup struct {
	Ticks, Starts int
	// Trail is the ant's.
	Trail *Trail
}

// All returns the built-in worlds.
func All() []Kind {
	units := values(program.IntList, "row", "column", "box")
	return []Kind{
		{
			Name: Ant, Summary: "eat all the food on a trail, seeing only the cell ahead",
			Sensors: values(program.Bool, "food_ahead"), Actions: values(program.Int, "turn"),
			Ticks: 600, Starts: episode.Starts{Training: 1}, Open: openAnt,
		},
		{
			Name: CartPole, Summary: "keep a pole upright on a cart, and the cart on its track",
			Sensors: values(program.Float, "position", "speed", "angle", "spin"), Actions: values(program.Float, "push"),
			Ticks: 500, Starts: episode.Starts{Training: 100, Validation: 900, Test: 100}, Open: openCartPole,
		},
		{
			Name: Sudoku, Summary: "fill the 8 blanks of a 4x4 sudoku, one at a time",
			Sensors: units, Actions: values(program.Int, "digit"),
			Ticks: 64, Starts: episode.Starts{Training: 100, Validation: 116, Test: 72}, Open: smallSudoku.open,
		},
		{
			Name: Sudoku9, Summary: "fill the 40 blanks of a 9x9 sudoku, one at a time",
			Sensors: units, Actions: values(program.Int, "digit"),
			Ticks: 1600, Starts: episode.Starts{Training: 50, Validation: 50, Test: 100}, Open: largeSudoku.open,
		},
	}
}

// Names returns those of the built-in worlds.
func Names() (names []string) {
	for _, k := range All() {
		names = append(names, k.Name)
	}
	return names
}

// Named returns the world with a name, or else the zero value.
func Named(name string) Kind {
	if i := slices.Index(Names(), name); i >= 0 {
		return All()[i]
	}
	return Kind{}
}

func values(t program.Type, names ...string) (list []episode.Value) {
	for _, name := range names {
		list = append(list, episode.Value{Name: name, Type: t})
	}
	return list
}
