package evolve

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// marks is an alphabet that shows what an operator did: a drawn gene is 0, and
// a changed one is negated.
type marks struct{}

func (marks) Draw(*rand.Rand) int { return 0 }

func (marks) Change(_ *rand.Rand, g int) int { return -g }

func counting(n int) (genome []int) {
	for i := range n {
		genome = append(genome, i+1)
	}
	return genome
}

func TestEachOperatorDoesItsJob(t *testing.T) {
	type effect struct{ length, drawn, changed int }
	r := rand.New(rand.NewPCG(1, 1))
	for op, want := range map[operator]effect{
		opPoint: {8, 0, 1}, opInsert: {9, 1, 0}, opDelete: {7, 0, 0}, opReplace: {8, 1, 0}, opSwap: {8, 0, 0},
	} {
		for range 100 {
			child := mutate(r, op, counting(8), marks{}, 20)
			got := effect{length: len(child)}
			var kept []int
			for _, g := range child {
				switch {
				case g == 0:
					got.drawn++
				case g < 0:
					got.changed++
				default:
					kept = append(kept, g)
				}
			}
			if got != want || slices.IsSorted(kept) == (op == opSwap) {
				t.Fatalf("operator %d gave %v", op, child)
			}
		}
	}
}

func TestAddAndDeleteKeepsTheMeanLength(t *testing.T) {
	r, length, drawn := rand.New(rand.NewPCG(2, 2)), 0, 0
	for range 5000 {
		child := mutate(r, opUMAD, counting(20), marks{}, 100)
		length += len(child)
		drawn += len(child) - len(slices.DeleteFunc(child, func(g int) bool { return g == 0 }))
	}
	if math.Abs(float64(length)/5000-20) > 0.2 || math.Abs(float64(drawn)/5000-2/1.1) > 0.1 {
		t.Errorf("the mean length is %v, of which %v are new", float64(length)/5000, float64(drawn)/5000)
	}
}

func TestCrossoverTakesAStretchOfTheMate(t *testing.T) {
	r, mate := rand.New(rand.NewPCG(3, 3)), []int{-1, -2, -3, -4}
	for range 200 {
		child := cross(r, counting(6), mate, 20)
		at := slices.IndexFunc(child, func(g int) bool { return g < 0 })
		taken := slices.DeleteFunc(slices.Clone(child), func(g int) bool { return g > 0 })
		if at < 0 || !slices.Equal(child[at:][:len(taken)], mate[-taken[0]-1:][:len(taken)]) {
			t.Fatalf("got %v", child)
		}
	}
}

func TestOperatorsKeepGenomesWithinTheirLimit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		most := rapid.IntRange(1, 12).Draw(t, "most")
		r, genome := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)), counting(1)
		for _, op := range rapid.SliceOfN(rapid.Uint8Max(uint8(operators-1)), 200, 200).Draw(t, "operators") {
			if operator(op) == opCrossover {
				genome = cross(r, genome, counting(most), most)
			} else {
				genome = mutate(r, operator(op), genome, marks{}, most)
			}
			if len(genome) < 1 || len(genome) > most {
				t.Fatalf("operator %d left %d genes", op, len(genome))
			}
		}
	})
}

func TestAnOperatorOfWeightZeroIsNeverDrawn(t *testing.T) {
	r, w := rand.New(rand.NewPCG(4, 4)), Variation{Insert: 1, Swap: 3}.wheel()
	var drawn [operators]int
	for range 4000 {
		drawn[w.spin(r)]++
	}
	if drawn[opInsert]+drawn[opSwap] != 4000 || drawn[opInsert] < 900 || drawn[opInsert] > 1100 {
		t.Errorf("drawn: %v", drawn)
	}
}
