package repeats

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/iris-gp/irisgp/interp"
)

func TestFirstsAgreesWithASearch(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for n := range 200 {
		lists := make([][]interp.Number, n)
		for i := range lists {
			for range r.IntN(4) {
				lists[i] = append(lists[i], interp.Float(float64(r.IntN(5))/2))
			}
		}
		for i, first := range Firsts(n, func(i int) []interp.Number { return lists[i] }) {
			if want := slices.IndexFunc(lists, func(list []interp.Number) bool { return slices.Equal(list, lists[i]) }); first != want {
				t.Fatalf("list %d of %v: got %d, want %d", i, lists, first, want)
			}
		}
	}
}
