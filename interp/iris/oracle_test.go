package iris

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/interp"
)

var oracleScale = flag.Int("oracle.scale", 1, "multiplies the number of random programs given to the oracle")

// answer runs one line of the batch protocol.
func answer(tb testing.TB, b *batch, line string, limit int) string {
	tb.Helper()
	text, fault := b.answer(nil, []byte(line), limit)
	if fault != nil {
		tb.Fatalf("%s: %v", line, fault)
	}
	return string(text)
}

// interpreters returns the fast interpreter and the plain one.
func interpreters() (fast, plain *batch) {
	fast, plain = &batch{vm: newVM()}, &batch{vm: newVM()}
	plain.vm.plain = true
	return fast, plain
}

// agree holds both the fast and the plain interpreter to the given answers.
func agree(t *testing.T, cases, answers []string, limit int) {
	t.Helper()
	fast, plain := interpreters()
	wrong, halts := 0, map[string]int{}
	for i, line := range cases {
		name, _, _ := strings.Cut(answers[i], "\t")
		halts[name]++
		for _, b := range []*batch{fast, plain} {
			if got := answer(t, b, line, limit); got != answers[i] {
				wrong++
				if wrong <= 10 {
					t.Errorf("%s (plain: %v)\n got %.300s\nwant %.300s", line, b.vm.plain, got, answers[i])
				}
				break
			}
		}
	}
	t.Logf("%d of %d cases disagree; halts: %v", wrong, len(cases), halts)
}

func TestCorpus(t *testing.T) {
	text, err := os.ReadFile(testenv.Shared(t, "iris/corpus.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	var cases, answers []string
	for line := range strings.Lines(string(text)) {
		fields := strings.SplitN(strings.TrimSuffix(line, "\n"), "\t", 3)
		cases, answers = append(cases, fields[0]+"\t"+fields[1]), append(answers, fields[2])
	}
	if len(cases) < 4000 {
		t.Fatalf("the corpus has only %d cases", len(cases))
	}
	agree(t, cases, answers, defaultLimit)
}

// edges are numbers at which Perl changes how it computes, indexes or prints.
var edges = strings.Fields(`0 1 -1 2 -2 3 7 10 -7 31 32 33 35 40 49 50 53 63 64 65 0.5 -0.5 -0.1 0.1 1.5 -1.5 2.5 -2.5
	0.9999999999999999 -0.9999999999999999 1.0000000000000002 0.0001 0.00009999999999999999 0.00009 1e-7 -1e-20 1e-300
	0.3333333333333333 65535 65536 -65535 -65536 29990 4294967295 4294967296 -4294967296 3037000500 99999999999999.95
	999999999999999 999999999999999.4 999999999999999.5 1000000000000000 -1000000000000000 1e15 1000000000000000.0
	2000000000000000 2000000000000001.5 9007199254740991 9007199254740992 9007199254740993 -9007199254740992
	-9007199254740993 9007199254740994.0 4611686018427387904 9223372036854775807 9223372036854775808
	9223372036854775809 9223372036854775808.0 -9223372036854775807 -9223372036854775808 -9223372036854775809
	-9223372036854775808.0 -9.223372036854775808e18 18446744073709551614 18446744073709551615 18446744073709551616
	-18446744073709551615 1e19 -1e19 1e20 -1e20 3e30 1e308`)

func pick(r *rand.Rand, list []string) string { return list[r.IntN(len(list))] }

func randomValue(r *rand.Rand) string {
	switch r.IntN(8) {
	case 0, 1:
		return pick(r, edges)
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

func randomList(r *rand.Rand, n int, one func(*rand.Rand) string) string {
	list := make([]string, n)
	for i := range list {
		list[i] = one(r)
	}
	return strings.Join(list, ",")
}

// randomGenome returns the numbers of a random genome.
func randomGenome(r *rand.Rand, genome string) []number {
	encoding, err := machine{}.Encoding(interp.Options{Inputs: 2, Outputs: 1, Genome: genome})
	if err != nil {
		panic(err)
	}
	alphabet := encoding.Alphabet(r)
	genes := make([]interp.Gene, 1+r.IntN(encoding.Length()*3/2))
	for i := range genes {
		genes[i] = alphabet.Draw(r)
	}
	return encoding.Program(genes).(program).list
}

// generators make random lines of the batch protocol, each of its own kind.
var generators = map[string]func(*rand.Rand) string{
	"raw": func(r *rand.Rand) string {
		return source(randomGenome(r, "raw")...) + "\t" + randomList(r, r.IntN(7), randomValue)
	},
	"statements": func(r *rand.Rand) string {
		return source(randomGenome(r, "statements")...) + "\t" + randomList(r, r.IntN(7), randomValue)
	},
	"damaged statements": func(r *rand.Rand) string {
		list := strings.Split(source(randomGenome(r, "statements")...), ",")
		for range 1 + r.IntN(3) {
			list[r.IntN(len(list))] = randomValue(r)
		}
		return strings.Join(list, ",") + "\t" + randomList(r, r.IntN(7), randomValue)
	},
	"control from R": func(r *rand.Rand) string {
		piece := func(r *rand.Rand) string {
			return pick(r, []string{"1,-1,-2", "1,-3,0", "2,-1,-2,-3,0,1,1", "2,2,-0.1,-1,0,0,2", "2,-2,-3,7,0,1,1", "0,-1,0,0,-2", "0,3,1,0,3,1,1,0", "0,4,-1,0,1,0,2,-2"})
		}
		return randomList(r, 1+r.IntN(4), piece) + "\t" + randomList(r, 4, randomValue)
	},
	"arithmetic": func(r *rand.Rand) string {
		// R[3] = R[0] op R[1], and R[4] = R[3] op R[2].
		return fmt.Sprintf("0,3,1,0,1,0,0,%d,0,4,1,0,2,0,3,%d\t%s", r.IntN(6), r.IntN(6), randomList(r, 3, randomValue))
	},
	"conditions": func(r *rand.Rand) string {
		// if (R[0] op R[1]) op R[2]: R[3] = 1
		return fmt.Sprintf("2,1,1,99,2,0,2,0,1,1,0,0,%d,%d,0,3,0,1,1\t%s", r.IntN(9), r.IntN(9), randomList(r, 3, randomValue))
	},
	"powers": func(r *rand.Rand) string {
		return fmt.Sprintf("0,2,1,0,1,0,0,4,0,3,1,1,0.5,0,2,4,0,4,1,1,-1.5,0,3,4\t%v,%v", r.ExpFloat64()*float64(1+r.IntN(20)), r.NormFloat64()*3)
	},
}

func TestRandomProgramsAgreeWithTheOracle(t *testing.T) {
	const limit = 60
	for name, generate := range generators {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := rand.New(rand.NewPCG(uint64(len(name)), uint64(*oracleScale)))
			cases := make([]string, 15000**oracleScale)
			for i := range cases {
				cases[i] = generate(r)
			}
			agree(t, cases, testenv.AskOracle(t, cases, limit), limit)
		})
	}
}

func TestEveryPairOfEdgesAgreesWithTheOracle(t *testing.T) {
	t.Parallel()
	var cases []string
	for _, a := range edges {
		for _, b := range edges {
			for op := range arithmeticOperators {
				cases = append(cases, fmt.Sprintf("0,2,1,0,1,0,0,%d\t%s,%s", op, a, b))
			}
		}
	}
	agree(t, cases, testenv.AskOracle(t, cases, 10), 10)
}
