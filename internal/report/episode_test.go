package report

import (
	"fmt"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/scoring/episode"
	"github.com/iris-gp/irisgp/internal/scoring/worlds"
	"github.com/iris-gp/irisgp/interp"
)

// acted returns the episode of some actions in a built-in world.
func acted(world string, setup worlds.Setup, actions ...float64) *Episode {
	kind, record := worlds.Named(world), new(episode.Record)
	w := kind.Open(setup)()
	sensors := w.Reset(0)
	for _, action := range actions {
		call := fitness.Case{Out: []interp.Number{interp.Float(action)}}
		for _, x := range sensors {
			call.In = append(call.In, interp.Float(x))
		}
		var loss float64
		sensors, loss, _ = w.Step([]float64{action})
		record.Calls = append(record.Calls, call)
		record.Losses = append(record.Losses, loss)
	}
	return &Episode{Record: record, Rules: episode.Rules{Sensors: kind.Sensors, Actions: kind.Actions}, World: world, Setup: setup}
}

func TestAnAntIsDrawnAcrossAnEdge(t *testing.T) {
	trail, _ := worlds.ParseTrail("S#.\n...\n#..\n")
	got := fmt.Sprint(acted(worlds.Ant, worlds.Setup{Trail: trail}, -1, 0).scenes()[0].Paths)
	for _, want := range []string{"{filled lost M1.1 0.1h", "{filled eaten M0.1 2.1h", "{walk M0.5 0.5l0 -0.5M0.5 2.5l-0 0.5}"} {
		if !strings.Contains(got, want) {
			t.Errorf("there is no %s in %s", want, got)
		}
	}
}

func TestACartIsDrawnWithAChartForEachSignal(t *testing.T) {
	e := acted(worlds.CartPole, worlds.Setup{Ticks: 500}, 1e308, -1e308, 1)
	var titles []string
	for _, c := range e.charts() {
		titles = append(titles, c.Title)
	}
	if got := strings.Join(titles, " "); got != "position speed angle spin push loss" || len(e.scenes()) != 3 || strings.Contains(fmt.Sprint(e.charts()), "NaN") {
		t.Errorf("got %d scenes, and the charts %v", len(e.scenes()), e.charts())
	}
}

func TestASudokuShowsItsWrongDigit(t *testing.T) {
	wrong := 0
	for digit := range 4 {
		labels := acted(worlds.Sudoku, worlds.Setup{Starts: 1}, 0, float64(1+digit)).scenes()[0].Labels
		if len(labels) != 10 || labels[8].Text != fmt.Sprint(1+digit) {
			t.Fatalf("got %v", labels)
		}
		if labels[8].Class == "lost" {
			wrong++
		}
	}
	if wrong != 3 {
		t.Errorf("%d of the four digits are wrong", wrong)
	}
}
