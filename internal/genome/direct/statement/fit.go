package statement

import (
	"math/rand/v2"

	"github.com/iris-gp/irisgp/interp"
)

// Fit lets an alphabet of [Genes] suit a gene to the genome that it joins. It is for
// the Fit method of an alphabet that wraps one. Only operands change.
func Fit(statements interp.Alphabet, r *rand.Rand, g interp.Gene, genome []interp.Gene) interp.Gene {
	if a, ok := statements.(*alphabet); ok {
		return a.Fit(r, g, genome)
	}
	return g
}
