package iris_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/internal/testenv/programs"
	"github.com/iris-gp/irisgp/interp"
	"github.com/iris-gp/irisgp/interp/iris"
)

func genomeOf(statements ...statement.Statement) (genome []interp.Gene) {
	for _, s := range statements {
		genome = append(genome, s.Pack())
	}
	return genome
}

func encodingOf(tb testing.TB, o interp.Options, dialect ...string) interp.Encoding {
	tb.Helper()
	m, err := iris.New().(interp.Polyglot).InDialect(dialect)
	if err != nil {
		tb.Fatal(err)
	}
	e, err := m.Encoding(o)
	if err != nil {
		tb.Fatal(err)
	}
	return e
}

// eachDialect runs a test for each switch alone, and for all together.
func eachDialect(t *testing.T, test func(*testing.T, []string, *rand.Rand)) {
	t.Helper()
	all := iris.New().(interp.Polyglot).Switches()
	for i, dialect := range append(slices.Collect(slices.Chunk(all, 1)), all) {
		t.Run(strings.Join(dialect, ","), func(t *testing.T) { test(t, dialect, rand.New(rand.NewPCG(3, uint64(i)))) })
	}
}

func TestStatementsEncodeAsTheySay(t *testing.T) {
	genome := genomeOf(
		statement.Statement{Form: statement.Repeat, A: statement.Register(0)},
		statement.Statement{Form: statement.ChainLeft, Target: statement.Register(1), A: statement.Register(1), Op: statement.Subtract, B: statement.Constant(-2), Op2: statement.Multiply, C: statement.Register(2)},
		statement.Statement{Form: statement.Start, Target: statement.Register(2), A: statement.Constant(3)},
		statement.Statement{Form: statement.If, Depth: 1, A: statement.Register(1), Test: statement.AtLeast, B: statement.Constant(9)},
		statement.Statement{Form: statement.ChainRight, Target: statement.Indirect(0), A: statement.Register(1), Op: statement.Remainder, B: statement.Constant(5), Op2: statement.Divide, C: statement.Constant(8)},
		statement.Statement{Form: statement.Go, Depth: 1, Offset: 2, Calls: 1},
		statement.Statement{Form: statement.While, A: statement.Register(2), Test: statement.Greater, B: statement.Constant(0)},
		statement.Statement{Form: statement.Binary, Target: statement.Register(2), A: statement.Register(2), Op: statement.Subtract, B: statement.Constant(1)},
		statement.Statement{Form: statement.If},
	)
	const want = ` 0: R[2] = 3
 5: repeat R[0] times, while R[0] != 0:
12:     R[1] = (R[1] - -2) * R[2]
24:     if R[1] >= 9:
34:         R[R[0]] = 8 / (R[1] % 5)
46:     go to 59; return after 2 events
49: while R[2] > 0:
59:     R[2] = R[2] - 1
`
	if got, _ := encodingOf(t, interp.Options{Inputs: 1, Outputs: 1}).Program(genome).Export("pseudo"); string(got) != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestRepeatOfZeroRunsNoTurn(t *testing.T) {
	runner := encodingOf(t, interp.Options{Inputs: 1, Outputs: 1}).NewRunner()
	runner.Load(genomeOf(
		statement.Statement{Form: statement.Repeat, A: statement.Register(0)},
		statement.Statement{Form: statement.Binary, Target: statement.Register(1), A: statement.Register(1), B: statement.Constant(2)},
	))
	for n, want := range map[int64]int64{-3: 0, 0: 0, 1: 2, 7: 14} {
		if out, o := runner.Run([]interp.Number{interp.Int(n)}, interp.Limits{Steps: 99}); out[0] != interp.Int(want) || o.Halt != "end" {
			t.Errorf("repeat %d times: got %v (%s), want %d", n, out[0], o.Halt, want)
		}
	}
}

func TestRedirectMovesTheAnswer(t *testing.T) {
	runner := encodingOf(t, interp.Options{Inputs: 1, Outputs: 1}).NewRunner()
	in, limits := []interp.Number{interp.Int(5)}, interp.Limits{Steps: 99}
	for place, want := range []int64{4, 6, 30} {
		genome := genomeOf(
			statement.Statement{Form: statement.Binary, Target: statement.Register(1), A: statement.Register(0), B: statement.Constant(1)},
			statement.Statement{Form: statement.Binary, Target: statement.Register(2), A: statement.Register(1), Op: statement.Multiply, B: statement.Register(0)},
			statement.Statement{Form: statement.Binary, Target: statement.Register(0), A: statement.Register(0), Op: statement.Subtract, B: statement.Constant(1)},
			statement.Statement{Form: statement.If, A: statement.Register(0), B: statement.Constant(99)}, // with no block
		)
		runner.Load(runner.(interp.Redirector).Redirect(genome, place, 0))
		if out, _ := runner.Run(in, limits); out[0] != interp.Int(want) {
			t.Errorf("from place %d: got %v, want %d", place, out[0], want)
		}
	}
}

// drawn returns the pseudo-code of many genes, from many primitive sets.
func drawn(t *testing.T, instructions ...string) string {
	t.Helper()
	e, r := encodingOf(t, interp.Options{Inputs: 1, Outputs: 1, Instructions: instructions}), rand.New(rand.NewPCG(5, 6))
	var text strings.Builder
	for range 200 {
		alphabet := e.Alphabet(r)
		genome := make([]interp.Gene, 10)
		for i := range genome {
			genome[i] = alphabet.Change(r, alphabet.Draw(r))
		}
		text.WriteString(programs.Export(t, e.Program(genome), "pseudo"))
	}
	return text.String()
}

func TestInstructionsNarrowTheGenes(t *testing.T) {
	marks := []string{" + ", " - ", " * ", " / ", " ** ", " % ", "if ", "while ", "repeat ", "go to", "R[R["}
	everything := drawn(t)
	for i, name := range statement.Names() {
		if !strings.Contains(everything, marks[i]) {
			t.Errorf("the default genes never use %s", name)
		}
		alone := strings.ReplaceAll(drawn(t, name), ", while", "")
		for j, mark := range marks {
			if strings.Contains(alone, mark) != (i == j) {
				t.Errorf("with only %s, the use of %q is %v", name, mark, i != j)
			}
		}
	}
}

func TestGenesDrawOnEverySwitch(t *testing.T) {
	signs := map[string]string{"output": "output R[0] + ", "merged": "# changes the program", "else": "else:", "case": "when 1:", "expressions": "R[R[0] + "}
	eachDialect(t, func(t *testing.T, dialect []string, r *rand.Rand) {
		e := encodingOf(t, interp.Options{Inputs: 1, Outputs: 1}, dialect...)
		var text strings.Builder
		for range 1000 {
			text.WriteString(programs.Export(t, e.Program(programs.Genome(r, e, e.Length()*3/2, false)), "pseudo"))
		}
		for name, sign := range signs {
			if on := slices.Contains(dialect, name); strings.Contains(text.String(), sign) != on {
				t.Errorf("the use of %q is %v", sign, !on)
			}
		}
		if !slices.Contains(dialect, "merged") && strings.Contains(text.String(), "cut short") {
			t.Error("a drawn statement is cut short")
		}
	})
}
