package report

import (
	"fmt"
	"math"
	"strings"

	"github.com/iris-gp/irisgp/internal/scoring/worlds"
)

// A scene is a picture of a built-in world. Its shapes have classes, as a chart's do.
type scene struct {
	Title, Class, ViewBox string
	Paths                 []chartPath
	Labels                []sceneLabel
	Key                   []chartKey
}

type sceneLabel struct {
	Class, Text string
	X, Y        float64
}

// draw adds a shape in SVG's notation, where each _ stands for one of the numbers.
func (s *scene) draw(class, shape string, numbers ...float64) {
	for _, x := range numbers {
		shape = strings.Replace(shape, "_", fmt.Sprintf("%.5g", x), 1)
	}
	s.Paths = append(s.Paths, chartPath{class, shape})
}

// grid returns a scene of square cells.
func grid(title, class string, width, height int) scene {
	s := scene{Title: title, Class: class, ViewBox: fmt.Sprintf("-.1 -.1 %d.2 %d.2", width, height)}
	s.rule("ruled", width, height, 1)
	return s
}

// rule draws a line after every so many cells.
func (s *scene) rule(class string, width, height, every int) {
	for x := 0; x <= width; x += every {
		s.draw(class, "M_ 0v_", float64(x), float64(height))
	}
	for y := 0; y <= height; y += every {
		s.draw(class, "M0 _h_", float64(y), float64(width))
	}
}

// scenes draws the episode, if the world is a built-in one.
func (e *Episode) scenes() []scene {
	switch e.World {
	case worlds.Ant:
		return []scene{e.antScene()}
	case worlds.CartPole:
		return e.cartScenes()
	case worlds.Sudoku, worlds.Sudoku9:
		return []scene{e.sudokuScene()}
	default:
		return nil
	}
}

// action returns the only one of a tick.
func (e *Episode) action(tick int) []float64 {
	return []float64{e.Record.Calls[tick].Out[0].Float64()}
}

// antScene walks the ant again, and draws its path on the trail.
func (e *Episode) antScene() scene {
	t := e.Setup.Trail
	ant, visited := worlds.NewAnt(t), make([]bool, len(t.Food))
	ant.Reset(0)
	var walk scene
	walked := map[[4]int]bool{}
	for tick := range e.Record.Calls {
		x, y := ant.X, ant.Y
		ant.Step(e.action(tick))
		visited[ant.Y*t.Width+ant.X] = true
		// Over an edge, the ant leaves on one side and comes in on the other.
		dx, dy := halfStep(ant.X-x), halfStep(ant.Y-y)
		if move := [4]int{x, y, ant.X, ant.Y}; !walked[move] && (dx != 0 || dy != 0) {
			walked[move] = true
			walk.draw("walk", "M_ _l_ _M_ _l_ _", float64(x)+0.5, float64(y)+0.5, dx, dy, float64(ant.X)+0.5, float64(ant.Y)+0.5, -dx, -dy)
		}
	}
	s := grid("The ant's path", "trail", t.Width, t.Height)
	square := func(class string, cell int) {
		s.draw("filled "+class, "M_ _h.8v.8h-.8z", float64(cell%t.Width)+0.1, float64(cell/t.Width)+0.1)
	}
	for cell, food := range t.Food {
		if food && visited[cell] {
			square("eaten", cell)
		} else if food {
			square("lost", cell)
		}
	}
	square("picked", t.Start)
	s.Paths = append(s.Paths, walk.Paths...)
	s.Key = []chartKey{{"dot picked", "start"}, {"walk", "path"}, {"dot eaten", "food eaten"}, {"dot lost", "food left"}}
	return s
}

// halfStep returns half of the step that changes a place by so much, where edges wrap round.
func halfStep(change int) float64 {
	if change < -1 || change > 1 {
		return math.Copysign(0.5, float64(-change))
	}
	return float64(change) / 2
}

// cartFrames is how many moments of the cart and pole are drawn.
const cartFrames = 12

// cartScenes draws the cart and its pole at evenly spaced ticks, with an arrow for the push.
func (e *Episode) cartScenes() (scenes []scene) {
	calls := e.Record.Calls
	frames := min(len(calls), cartFrames)
	for frame := range frames {
		tick := frame * (len(calls) - 1) / max(frames-1, 1)
		x, angle := calls[tick].In[0].Float64(), calls[tick].In[2].Float64()
		push := -1.0
		if e.action(tick)[0] > 0 {
			push = 1
		}
		s := scene{Title: english.Sprintf("tick %d", tick), Class: "frame", ViewBox: "-2.75 -1.1 5.5 1.5"}
		s.draw("typical", "M_ .1v.2H_v-.2M0 .3v.08", -worlds.TrackEnd, worlds.TrackEnd)
		s.draw("filled other", "M_ 0h.5v.25h-.5z", x-0.25)
		s.draw("walk third", "M_ 0l_ _", x, worlds.PoleLength*math.Sin(angle), -worlds.PoleLength*math.Cos(angle))
		s.draw("filled picked", "M_ .125l_ -.09v.18z", x-0.28*push, -0.16*push)
		scenes = append(scenes, s)
	}
	return scenes
}

// sudokuScene fills the grid again, and numbers the digits in the order in which they were written.
func (e *Episode) sudokuScene() scene {
	w := worlds.Named(e.World).Open(e.Setup)().(*worlds.SudokuWorld)
	w.Reset(e.Record.Start)
	box := w.Grid.BoxSide()
	side := box * box
	s := grid("The grid", "sudoku", side, side)
	s.rule("formula", side, side, box)
	label := func(class string, cell, number int, offset float64) {
		s.Labels = append(s.Labels, sceneLabel{class, fmt.Sprint(number), float64(cell%side) + offset, float64(cell/side) + offset})
	}
	for cell, digit := range w.Grid {
		if digit != 0 {
			label("formula", cell, int(digit), 0.5)
		}
	}
	written := 0
	for tick := range e.Record.Calls {
		cell := w.Cell
		_, _, done := w.Step(e.action(tick))
		if digit := w.Grid[cell]; digit != 0 {
			written++
			class := "other"
			if done && e.Record.Losses[tick] > 0 {
				class = "lost"
			}
			label(class, cell, int(digit), 0.5)
			label("order typical", cell, written, 0.17)
		}
		if done {
			break
		}
	}
	s.Key = []chartKey{{"dot formula", "given"}, {"dot other", "written, with its turn"}, {"dot lost", "wrong"}}
	return s
}
