package iris

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/internal/testenv/programs"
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

var generators = programs.IrisLines(New())

func TestRandomProgramsAgreeWithTheOracle(t *testing.T) {
	const limit = 60
	for name, generate := range generators {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := rand.New(rand.NewPCG(uint64(len(name)), uint64(*oracleScale)))
			cases := make([]string, 5000**oracleScale)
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
	for _, a := range programs.IrisEdges {
		for _, b := range programs.IrisEdges {
			for op := range arithmeticOperators {
				cases = append(cases, fmt.Sprintf("0,2,1,0,1,0,0,%d\t%s,%s", op, a, b))
			}
		}
	}
	agree(t, cases, testenv.AskOracle(t, cases, 10), 10)
}
