package worlds

import (
	"crypto/sha256"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/testenv"
)

// play returns the loss of a policy from a start, and the ticks that it took.
func play(w fitness.World, start, ticks int, policy func(sensors []float64) float64) (loss float64, took int) {
	var actions [1]float64
	sensors, done := w.Reset(start), false
	for ; took < ticks && !done; took++ {
		actions[0] = policy(sensors)
		sensors, loss, done = w.Step(actions[:])
	}
	return loss, took
}

// koza plays the well-known solution of the Santa Fe trail: with no
// food ahead it looks left and right, and then steps on.
func koza() func([]float64) float64 {
	next := 0
	return func(sensors []float64) float64 {
		if sensors[0] == 1 {
			next = 0
			return 0
		}
		turn := []float64{-1, 1, 1, -1, 0}[next%5]
		next++
		return turn
	}
}

func mustParse(t *testing.T, text string) *Trail {
	t.Helper()
	trail, err := ParseTrail(text)
	if err != nil {
		t.Fatal(err)
	}
	return trail
}

func TestAnAntThatLooksAboutEatsItsTrail(t *testing.T) {
	trail := mustParse(t, DefaultTrail)
	if loss, _ := play(NewAnt(trail), 0, 600, koza()); loss != 0 || trail.Pellets() != 65 {
		t.Errorf("%v of %d pellets are left", loss, trail.Pellets())
	}
}

func TestTheSantaFeTrailTakesOverFourHundredMoves(t *testing.T) {
	text, err := os.ReadFile(testenv.Shared(t, "problems/classic/santafe.txt"))
	if err != nil {
		t.Fatal(err)
	}
	trail := mustParse(t, string(text))
	if loss, moves := play(NewAnt(trail), 0, 600, koza()); loss != 0 || moves <= 400 || trail.Pellets() != 89 {
		t.Errorf("%v of %d pellets are left after %d moves", loss, trail.Pellets(), moves)
	}
}

func TestTheAntTurnsAndWraps(t *testing.T) {
	ant := NewAnt(mustParse(t, "S..\n...\n#.#\n"))
	ant.Reset(0)
	var got []string
	for _, turn := range []float64{-1, 0, -7, 0} {
		sensors, loss, done := ant.Step([]float64{turn})
		got = append(got, fmt.Sprint(ant.X, ant.Y, sensors, loss, done))
	}
	if want := []string{"0 0 [1] 2 false", "0 2 [0] 1 false", "0 2 [1] 1 false", "2 2 [0] 0 true"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestBadTrailsNameThePlace(t *testing.T) {
	for text, want := range map[string]string{
		"":                         "1:1: the trail has no food",
		"#..\n":                    "1:1: the trail has no food",
		".#.\n  .x.\n":             `2:4: 'x' is no cell`,
		".#.\n..\n":                "2:3: this row has 2 cells, and the first has 3",
		".#.\n\n...\n":             "3:1: an empty line",
		"S#\n.S\n":                 "2:2: this is a second start",
		"32 32\n":                  "1:1: '3' is no cell",
		strings.Repeat("#\n", 257): "257:1: a trail has at most 256",
	} {
		if _, err := ParseTrail(text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.20q: got %v, want %s", text, err, want)
		}
	}
}

func FuzzTrail(f *testing.F) {
	f.Add("\n .##\n S.#\n\n")
	f.Fuzz(func(t *testing.T, text string) {
		trail, err := ParseTrail(text)
		if err != nil {
			return
		}
		if again := mustParse(t, trail.String()); again.String() != trail.String() || len(trail.Food) != trail.Width*trail.Height {
			t.Fatalf("%v reads back as %v", trail, again)
		}
		play(NewAnt(trail), 0, 50, koza())
	})
}

func TestThePoleFallsUnlessItIsBalanced(t *testing.T) {
	w := openCartPole(Setup{Ticks: 500})()
	for start := range 1100 {
		if loss, ticks := play(w, start, 500, func([]float64) float64 { return 1 }); ticks > 20 || loss != float64(501-ticks) {
			t.Fatalf("from start %d, a steady push lasts %d ticks, with a loss of %v", start, ticks, loss)
		}
		if loss, _ := play(w, start, 500, func(s []float64) float64 { return s[0]/4 + s[1] + 8*s[2] + 2*s[3] }); loss != 0 {
			t.Fatalf("start %d cannot be saved", start)
		}
	}
}

// The equations are Barto, Sutton and Anderson's, without friction.
func TestACartMovesByTheTextbook(t *testing.T) {
	c := &cartPole{state: [4]float64{1, 2, 0.2, -3}}
	sin, cos := math.Sincos(0.2)
	turning := (9.8*sin + cos*(-10-0.05*9*sin)/1.1) / (0.5 * (4.0/3 - 0.1*cos*cos/1.1))
	want := []float64{1.04, 2 + 0.02*(10+0.05*(9*sin-turning*cos))/1.1, 0.14, -3 + 0.02*turning}
	got, _, _ := c.Step([]float64{1})
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-12 }) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// candidate returns a policy that writes a digit that no unit has: the last, or else only the only one.
func candidate(careful bool) func([]float64) float64 {
	return func(s []float64) (digit float64) {
		size := len(s) / 3
		for d := 1; d < size-1; d++ {
			if s[1+d]+s[size+1+d]+s[2*size+1+d] > 0 {
				continue
			}
			if digit > 0 && careful {
				return 0
			}
			digit = float64(d)
		}
		return digit
	}
}

func TestASmallSudokuNeedsCare(t *testing.T) {
	kind := Named(Sudoku)
	w := kind.Open(Setup{Starts: kind.Starts.Total()})().(*SudokuWorld)
	solutions, guessed := map[string]bool{}, 0
	for start := range kind.Starts.Total() {
		if loss, ticks := play(w, start, kind.Ticks, func([]float64) float64 { return 5 }); loss != 8 || ticks != 8 {
			t.Fatalf("passing leaves %v blanks after %d ticks", loss, ticks)
		}
		if loss, _ := play(w, start, kind.Ticks, candidate(false)); loss == 0 {
			guessed++
		}
		if loss, _ := play(w, start, kind.Ticks, candidate(true)); loss != 0 {
			t.Fatalf("start %d is left as %v", start, w.Grid)
		}
		solutions[string(w.Grid)] = true
	}
	if len(solutions) != 288 || guessed > 288*3/4 {
		t.Errorf("there are %d solutions, and guessing finds %d", len(solutions), guessed)
	}
}

// A stored run names its starts by their numbers, so those keep their meaning.
func TestStartsAreFrozen(t *testing.T) {
	for name, want := range map[string]string{CartPole: "acaa8c0a", Sudoku: "fc2bed64", Sudoku9: "4b9f623a"} {
		w, digest := Named(name).Open(Setup{Starts: 3})(), sha256.New()
		for start := range 3 {
			fmt.Fprint(digest, w.Reset(start))
		}
		if got := fmt.Sprintf("%.4x", digest.Sum(nil)); got != want {
			t.Errorf("the starts of %s have the digest %s", name, got)
		}
	}
}

func TestALargeSudokuHasOneSolution(t *testing.T) {
	for _, p := range largeSudoku.puzzles(2) {
		all := slices.Collect(p.given.Solutions(nil))
		if len(all) != 1 || !slices.Equal(all[0], p.solution) || strings.Count(string(p.given), "\x00") != 40 {
			t.Errorf("%v has the solutions %v", p.given, all)
		}
	}
}
