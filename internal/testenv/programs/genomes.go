package programs

import (
	"math/rand/v2"

	"github.com/iris-gp/irisgp/internal/genome/direct/circuit"
	"github.com/iris-gp/irisgp/interp"
)

// Genome returns from one to so many genes, each drawn and then changed as a search would.
// If wild is set, a third of them are any bits.
func Genome(r *rand.Rand, e interp.Encoding, most int, wild bool) []interp.Gene {
	alphabet, genome := e.Alphabet(r), make([]interp.Gene, 1+r.IntN(most))
	for i := range genome {
		genome[i] = alphabet.Change(r, alphabet.Draw(r))
		if wild && r.IntN(3) == 0 {
			genome[i] = interp.Gene{r.Uint64(), r.Uint64()}
		}
	}
	return genome
}

// FreshGenome returns from one to so many drawn genes, of which only a third are then changed.
func FreshGenome(r *rand.Rand, e interp.Encoding, most int) []interp.Gene {
	alphabet, genome := e.Alphabet(r), make([]interp.Gene, 1+r.IntN(most))
	for i := range genome {
		genome[i] = alphabet.Draw(r)
		if r.IntN(3) == 0 {
			genome[i] = alphabet.Change(r, genome[i])
		}
	}
	return genome
}

// Gates returns up to so many genes of the genome "gates", with every field drawn at random.
func Gates(r *rand.Rand, most int) []interp.Gene {
	genome := make([]interp.Gene, r.IntN(most+1))
	for i := range genome {
		o := circuit.Unpack(interp.Gene{r.Uint64()})
		o.Depth %= 4
		genome[i] = o.Pack()
	}
	return genome
}
