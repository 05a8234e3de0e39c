package evolve

import (
	"math"
	"math/rand/v2"
	"reflect"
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

// chain applies hundreds of the operators that a configuration accepts, to two
// genomes that mate with each other, and checks each result.
func chain(t *rapid.T, p Problem[int], c Config, check func(genome []int) bool) {
	var accepted []operator
	for op := range operators {
		c.Variation = Variation{}
		reflect.ValueOf(&c.Variation).Elem().Field(int(op)).SetFloat(1)
		if _, err := settle(p, c); err == nil {
			accepted = append(accepted, op)
		}
	}
	c.Variation, c.Islands, c.Population, c.Workers = Variation{}, 1, 2, 1
	s, err := New(p, c)
	if err != nil {
		t.Fatal(err)
	}
	w, isl, r := s.workers[0], s.islands[0], rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	genome, mate := w.create(isl, r, nil), w.create(isl, r, nil)
	for range 500 {
		op := pick(r, accepted...)
		if op.mates() {
			genome = w.recombine(isl, r, op, genome, mate)
		} else {
			genome = mutate(r, op, genome, isl.alphabet, isl.Plan.MaxGenes)
		}
		if !check(genome) {
			t.Fatalf("%v left %v", op, genome)
		}
		genome, mate = mate, genome
	}
}

func TestOperatorsKeepGenomesWithinTheirLimit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		most := rapid.IntRange(1, 12).Draw(t, "most")
		chain(t, cubic, Config{MaxGenes: most}, func(genome []int) bool { return len(genome) >= 1 && len(genome) <= most })
		chain(t, cubic, Config{FixedGenes: most}, func(genome []int) bool { return len(genome) == most })
	})
}

func TestPermutationsStayPermutations(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		items := rapid.SliceOfN(rapid.IntRange(0, 15), 2, 12).Draw(t, "items") // some of them equal
		slices.Sort(items)
		chain(t, Permutation(items, disorder), Config{}, func(genome []int) bool {
			return slices.Equal(slices.Sorted(slices.Values(genome)), items)
		})
	})
}

func TestInvertReversesAStretch(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	for range 100 {
		child, from, to := mutate(r, opInvert, counting(8), marks{}, 8), 0, 8
		for from < 7 && child[from] == from+1 {
			from++
		}
		for to > from && child[to-1] == to {
			to--
		}
		slices.Reverse(child[from:to])
		if to-from < 2 || !slices.IsSorted(child) {
			t.Fatalf("turning %d to %d back gives %v", from, to, child)
		}
	}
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
