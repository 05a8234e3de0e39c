package evolve

import (
	"bytes"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/iris-gp/irisgp/internal/testenv"
)

func mustRun[G any](tb testing.TB, p Problem[G], c Config, stop Stop) *Search[G] {
	tb.Helper()
	s, err := New(p, c)
	if err != nil {
		tb.Fatal(err)
	}
	if _, err := s.Run(tb.Context(), stop, nil); err != nil {
		tb.Fatal(err)
	}
	return s
}

// disorder counts the pairs that are out of order.
func disorder(order []int) (pairs float64, _ error) {
	for i, a := range order {
		for _, b := range order[:i] {
			if b > a {
				pairs++
			}
		}
	}
	return pairs, nil
}

type coin struct{}

func (coin) Draw(r *rand.Rand) bool { return r.IntN(2) == 0 }

func (coin) Change(_ *rand.Rand, g bool) bool { return !g }

func tails(coins []bool) (n float64, _ error) {
	for _, heads := range coins {
		if !heads {
			n++
		}
	}
	return n, nil
}

// reaches checks that each model and selection brings a problem down to an error,
// and takes the same course on more workers and across a restore.
func reaches[G any](t *testing.T, p Problem[G], target float64) {
	var ways []Config
	for _, model := range models {
		ways = append(ways, Config{Model: model})
	}
	for _, selection := range selections {
		ways = append(ways, Config{Selection: selection})
	}
	for i, c := range ways {
		c.Seed, c.Islands, c.Population, c.Workers, c.Top = uint64(i), 2, 30, 1, 3
		stop := Stop{Error: &target, Generations: 1000}
		straight := mustRun(t, p, c, stop)
		if best := straight.Progress().Best; best.Error > target {
			t.Errorf("%s%s ends at %+v", c.Model, c.Selection, best)
		}
		c.Workers = 5
		early, _ := mustRun(t, p, c, Stop{Generations: max(straight.Progress().Generations/2, 1)}).MarshalBinary()
		restored, _ := New(p, c)
		if err := restored.UnmarshalBinary(early); err != nil {
			t.Fatal(err)
		}
		if _, err := restored.Run(t.Context(), stop, nil); err != nil {
			t.Fatal(err)
		}
		want, _ := straight.MarshalBinary()
		if got, err := restored.MarshalBinary(); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s%s takes another course when restored (%v)", c.Model, c.Selection, err)
		}
	}
}

func TestEveryModelRunsEveryKindOfGenome(t *testing.T) {
	t.Run("fixed", func(t *testing.T) { reaches(t, FixedLength(30, coin{}, tails), 0) })
	t.Run("permutation", func(t *testing.T) { reaches(t, Permutation(counting(10), disorder), 0) })
	t.Run("adapted", func(t *testing.T) { reaches(t, Adapt(newPoint), -2.999) })
}

func TestEachPermutationCrossoverSorts(t *testing.T) {
	for _, v := range []Variation{{Swap: 1, PMX: 3}, {Swap: 1, OX: 3}, {Swap: 1, CX: 3}} {
		c := Config{Variation: v, Islands: 1, Workers: 1, Restart: -1}
		s := mustRun(t, Permutation(counting(12), disorder), c, Stop{Solved: true, Generations: 100})
		if best := s.Hall()[0].Genome; !slices.Equal(best, counting(12)) {
			t.Errorf("%+v ends at %v", v, best)
		}
		if n := testenv.Allocations(func() { runUntil(t, s, Stop{Generations: s.Progress().Generations + 1}) }); n > 25 {
			t.Errorf("%+v: %v allocations for %d children", v, n, DefaultPopulation)
		}
	}
}

func TestValuesThatAreNoNumbersDoNoHarm(t *testing.T) {
	reaches(t, FixedLength(12, coin{}, func(coins []bool) (float64, error) {
		switch {
		case !coins[0]:
			return math.NaN(), nil
		case !coins[1] && !coins[2]:
			return math.Inf(1), nil
		}
		return tails(coins)
	}), 0)
}

func TestSelectionSeesSmallDifferences(t *testing.T) {
	p := FixedLength(40, coin{}, func(coins []bool) (float64, error) {
		n, err := tails(coins)
		return 1e12 + n, err
	})
	if best := mustRun(t, p, Config{Islands: 1}, Stop{Generations: 40}).Progress().Best; best.Error != 1e12 {
		t.Errorf("the best is %+v", best)
	}
}

type short struct{ coin }

func (short) Create(_ *rand.Rand, buffer []bool) []bool { return append(buffer, true) }

func TestACreatorMustKeepToTheLength(t *testing.T) {
	s, err := New(FixedLength(3, short{}, tails), Config{})
	if err != nil {
		t.Fatal(err)
	}
	if _, err := s.Step(t.Context()); err == nil {
		t.Error("a genome of one gene is accepted")
	}
}
