package iris

import (
	"math"
	"math/rand/v2"

	"github.com/iris-gp/irisgp/interp"
)

// rawEncoding is the genome that the language's author had in mind: the list
// itself, a gene per number. A gene's first word is the number, as a float.
type rawEncoding struct {
	convention
	registers int
}

func (rawEncoding) Length() int { return 48 }

func (e rawEncoding) Alphabet(*rand.Rand) interp.Alphabet { return e }

func (e rawEncoding) NewRunner() interp.Runner { return newRunner(e.convention, e) }

func (e rawEncoding) Program(genome []interp.Gene) interp.Program {
	return program{e.decode(nil, genome), e.dialect}
}

func (rawEncoding) decode(list []number, genome []interp.Gene) []number {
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
func (e rawEncoding) Draw(r *rand.Rand) interp.Gene {
	switch roll := r.IntN(100); {
	case roll < 10 && e.dialect&^withMerged != 0: // the first numbers of the dialects' statements
		return rawGene(float64(writeStatement + r.IntN(storeStatement-writeStatement+1)))
	case roll >= 89 && roll < 93 && e.dialect.has(withMerged):
		return rawGene(float64(mergedOrigin + r.IntN(e.Length())))
	case roll < 60:
		return rawGene(float64(r.IntN(3)))
	case roll < 85:
		return rawGene(float64(r.IntN(max(conditionOperators, e.registers))))
	case roll < 93:
		return rawGene(float64(r.IntN(e.Length())))
	default:
		return rawGene(through(r.IntN(e.registers)).Float64())
	}
}

// Change moves a number by one, or draws another.
func (e rawEncoding) Change(r *rand.Rand, g interp.Gene) interp.Gene {
	if r.IntN(3) == 0 {
		return rawGene(math.Trunc(rawValue(g)) + float64(2*r.IntN(2)-1))
	}
	return e.Draw(r)
}
