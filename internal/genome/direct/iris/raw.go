package iris

import (
	"math"
	"math/rand/v2"

	code "github.com/iris-gp/irisgp/internal/code/iris"
	"github.com/iris-gp/irisgp/interp"
)

// Raw is the genome that the language's author had in mind: the list itself, a gene
// per number. A gene's first word is the number, as a float.
type Raw struct {
	Dialect code.Dialect
	// Registers is the number of registers that drawn genes favour.
	Registers int
}

// Length implements [interp.Encoding].
func (Raw) Length() int { return 48 }

// Alphabet implements [interp.Encoding].
func (e Raw) Alphabet(*rand.Rand) interp.Alphabet { return e }

// Decode implements [Decoder].
func (Raw) Decode(list []interp.Number, genome []interp.Gene) []interp.Number {
	for _, g := range genome {
		list = append(list, interp.Float(rawValue(g)))
	}
	return list
}

func rawValue(g interp.Gene) float64 {
	if f := math.Float64frombits(g[0]); !math.IsNaN(f) && !math.IsInf(f, 0) {
		return f
	}
	return 0
}

func rawGene(f float64) interp.Gene { return interp.Gene{math.Float64bits(f)} }

// Draw favours the small numbers that most places in a statement want.
func (e Raw) Draw(r *rand.Rand) interp.Gene {
	switch roll := r.IntN(100); {
	case roll < 10 && e.Dialect&^code.WithMerged != 0: // the first numbers of the dialects' statements
		return rawGene(float64(code.Write + r.IntN(code.Store-code.Write+1)))
	case roll >= 89 && roll < 93 && e.Dialect.Has(code.WithMerged):
		return rawGene(float64(code.MergedOrigin + r.IntN(e.Length())))
	case roll < 60:
		return rawGene(float64(r.IntN(3)))
	case roll < 85:
		return rawGene(float64(r.IntN(max(code.ConditionOperators, e.Registers))))
	case roll < 93:
		return rawGene(float64(r.IntN(e.Length())))
	default:
		return rawGene(code.Through(r.IntN(e.Registers)).Float64())
	}
}

// Change moves a number by one, or draws another.
func (e Raw) Change(r *rand.Rand, g interp.Gene) interp.Gene {
	if r.IntN(3) == 0 {
		return rawGene(math.Trunc(rawValue(g)) + float64(2*r.IntN(2)-1))
	}
	return e.Draw(r)
}
