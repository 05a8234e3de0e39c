package programs

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

// IrisEdges are numbers at which Perl changes how it computes, indexes or prints.
var IrisEdges = strings.Fields(`0 1 -1 2 -2 3 7 10 -7 31 32 33 35 40 49 50 53 63 64 65 0.5 -0.5 -0.1 0.1 1.5 -1.5 2.5 -2.5
	0.9999999999999999 -0.9999999999999999 1.0000000000000002 0.0001 0.00009999999999999999 0.00009 1e-7 -1e-20 1e-300
	0.3333333333333333 65535 65536 -65535 -65536 29990 4294967295 4294967296 -4294967296 3037000500 99999999999999.95
	999999999999999 999999999999999.4 999999999999999.5 1000000000000000 -1000000000000000 1e15 1000000000000000.0
	2000000000000000 2000000000000001.5 9007199254740991 9007199254740992 9007199254740993 -9007199254740992
	-9007199254740993 9007199254740994.0 4611686018427387904 9223372036854775807 9223372036854775808
	9223372036854775809 9223372036854775808.0 -9223372036854775807 -9223372036854775808 -9223372036854775809
	-9223372036854775808.0 -9.223372036854775808e18 18446744073709551614 18446744073709551615 18446744073709551616
	-18446744073709551615 1e19 -1e19 1e20 -1e20 3e30 1e308`)

// IrisNumber returns a random number as Iris reads it, often one of [IrisEdges].
func IrisNumber(r *rand.Rand) string {
	switch r.IntN(8) {
	case 0, 1:
		return lists.Pick(r, IrisEdges)
	case 2:
		return fmt.Sprint(r.NormFloat64() * 10)
	case 3:
		return fmt.Sprint(r.Int64() >> r.IntN(64) * int64(1-2*r.IntN(2)))
	case 4:
		return fmt.Sprint(float64(r.IntN(81)-40) / 4)
	default:
		return fmt.Sprint(r.IntN(25) - 8)
	}
}

// IrisList joins n drawn texts with commas.
func IrisList(r *rand.Rand, n int, one func(*rand.Rand) string) string {
	list := make([]string, n)
	for i := range list {
		list[i] = one(r)
	}
	return strings.Join(list, ",")
}

// irisGenome returns the numbers of a random genome.
func irisGenome(r *rand.Rand, iris interp.Machine, genome string) string {
	encoding, err := iris.Encoding(interp.Options{Inputs: 2, Outputs: 1, Genome: genome})
	if err != nil {
		panic(err)
	}
	alphabet := encoding.Alphabet(r)
	genes := make([]interp.Gene, 1+r.IntN(encoding.Length()*3/2))
	for i := range genes {
		genes[i] = alphabet.Draw(r)
	}
	text, err := encoding.Program(genes).Export("iris")
	if err != nil {
		panic(err)
	}
	return strings.TrimSpace(string(text))
}

// IrisLines returns generators of random lines of Iris's batch protocol, by the kind of program.
func IrisLines(iris interp.Machine) map[string]func(*rand.Rand) string {
	return map[string]func(*rand.Rand) string{
		"raw": func(r *rand.Rand) string {
			return irisGenome(r, iris, "raw") + "\t" + IrisList(r, r.IntN(7), IrisNumber)
		},
		"statements": func(r *rand.Rand) string {
			return irisGenome(r, iris, "statements") + "\t" + IrisList(r, r.IntN(7), IrisNumber)
		},
		"damaged statements": func(r *rand.Rand) string {
			list := strings.Split(irisGenome(r, iris, "statements"), ",")
			for range 1 + r.IntN(3) {
				list[r.IntN(len(list))] = IrisNumber(r)
			}
			return strings.Join(list, ",") + "\t" + IrisList(r, r.IntN(7), IrisNumber)
		},
		"control from R": func(r *rand.Rand) string {
			piece := func(r *rand.Rand) string {
				return lists.Pick(r, []string{"1,-1,-2", "1,-3,0", "2,-1,-2,-3,0,1,1", "2,2,-0.1,-1,0,0,2", "2,-2,-3,7,0,1,1", "0,-1,0,0,-2", "0,3,1,0,3,1,1,0", "0,4,-1,0,1,0,2,-2"})
			}
			return IrisList(r, 1+r.IntN(4), piece) + "\t" + IrisList(r, 4, IrisNumber)
		},
		"arithmetic": func(r *rand.Rand) string {
			// R[3] = R[0] op R[1], and R[4] = R[3] op R[2].
			return fmt.Sprintf("0,3,1,0,1,0,0,%d,0,4,1,0,2,0,3,%d\t%s", r.IntN(6), r.IntN(6), IrisList(r, 3, IrisNumber))
		},
		"conditions": func(r *rand.Rand) string {
			// if (R[0] op R[1]) op R[2]: R[3] = 1
			return fmt.Sprintf("2,1,1,99,2,0,2,0,1,1,0,0,%d,%d,0,3,0,1,1\t%s", r.IntN(9), r.IntN(9), IrisList(r, 3, IrisNumber))
		},
		"powers": func(r *rand.Rand) string {
			return fmt.Sprintf("0,2,1,0,1,0,0,4,0,3,1,1,0.5,0,2,4,0,4,1,1,-1.5,0,3,4\t%v,%v", r.ExpFloat64()*float64(1+r.IntN(20)), r.NormFloat64()*3)
		},
	}
}
