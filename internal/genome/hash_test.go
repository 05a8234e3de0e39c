package genome

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/interp"
)

func TestGenomesWithOneFingerprintHaveOneCode(t *testing.T) {
	forEachCompiler(t, func(t *testing.T, m interp.Machine, c *capability.Compiler) {
		r, alike := rand.New(rand.NewPCG(5, 6)), 0
		for _, e := range encodings(t, c) {
			runner := e.NewRunner().(capability.Runner)
			code := func(genome []interp.Gene) string {
				text, _ := e.Program(genome).Export(m.Info().Formats[0]) // a program beyond the machine has none
				return string(text)
			}
			for range 60 {
				set, parent := e.Alphabet(r), randomGenome(r, e)
				child, at := slices.Clone(parent), r.IntN(len(parent))
				child[at] = set.Change(r, child[at])
				if child[at] == parent[at] || runner.Decode(parent) != runner.Decode(child) {
					continue
				}
				alike++
				if code(parent) != code(child) {
					t.Fatalf("these have one fingerprint:\n%v\n%v", e.Source(parent), e.Source(child))
				}
			}
		}
		if alike < 10 {
			t.Errorf("only %d children were known for their parent's program", alike)
		}
	})
}
