package report

import (
	"bytes"
	"encoding/xml"
	"errors"
	"image/png"
	"io"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/run/rundir"
)

func curves(name string, generations int) Curves {
	c := Curves{Name: name}
	for g := range generations {
		row := rundir.Row{rundir.Generation: float64(g + 1), rundir.BestError: float64(9 / (1 + g)), rundir.UpperError: 9}
		if g%7 == 0 { // every child was dropped
			row[rundir.LowerError], row[rundir.MedianError], row[rundir.UpperError] = math.NaN(), math.NaN(), math.NaN()
		}
		c.Rows = append(c.Rows, row)
	}
	return c
}

func TestPlotsAreWellFormed(t *testing.T) {
	for _, runs := range [][]Curves{{curves("one", 1)}, {curves("a<b>&c", 50_000), curves("short", 3)}} {
		svg, err := Plot(runs, "svg")
		for decoder := xml.NewDecoder(bytes.NewReader(svg)); err == nil; {
			_, err = decoder.Token()
		}
		if !errors.Is(err, io.EOF) || len(svg) > 200_000 {
			t.Errorf("an SVG of %d bytes: %v", len(svg), err)
		}
		picture, err := Plot(runs, "png")
		if _, decoding := png.Decode(bytes.NewReader(picture)); errors.Join(err, decoding) != nil {
			t.Error(err, decoding)
		}
	}
}

func TestTimeLeftFollowsTheNearestBudget(t *testing.T) {
	var out strings.Builder
	m := NewMeter(&out, evolve.Stop{Time: time.Hour, Generations: 100})
	m.Update(evolve.Progress{Generations: 25, Evaluations: 5000, Best: evolve.Score{Error: 1.5, Size: 9}}, 10*time.Second)
	m.Update(evolve.Progress{Generations: 26}, 10*time.Second+time.Millisecond) // too soon to be shown
	if want := "generation 25  best error 1.5  size 9  500 evals/s  30s left\n"; out.String() != want {
		t.Errorf("got %q, want %q", out.String(), want)
	}
}

func TestCommandsCanBePasted(t *testing.T) {
	for path, want := range map[string]string{"runs/a-1": "runs/a-1", "it's here": `'it'\''s here'`, "-x": "./-x"} {
		if got := shellWord(path); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
