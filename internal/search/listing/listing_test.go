package listing

import (
	"bytes"
	"context"
	"flag"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/evaluate"
	"github.com/iris-gp/irisgp/internal/search/proposal"
	"github.com/iris-gp/irisgp/internal/testenv/programs"
	"github.com/iris-gp/irisgp/interp"
)

const testSteps = 200_000

func parse(t *testing.T, source string) *program.Program {
	t.Helper()
	p, err := program.Parse(source)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// encodingOf returns the genome for programs with the shape of one, and with its texts as constants.
func encodingOf(t *testing.T, machine, source string, instructions ...string) *genome.Encoding {
	t.Helper()
	p := parse(t, source)
	m, _ := machines.Named(machine)
	o := genome.Options{Inputs: p.Main().Inputs(), Outputs: p.Main().Results, Instructions: instructions}
	for _, text := range p.Texts {
		o.Constants = append(o.Constants, genome.Constant{Type: program.String, Text: text})
	}
	e, err := genome.New(capability.Of(m).Compiler, o)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func drawValue(r *rand.Rand, t program.Type) (v evaluate.Value) {
	switch t {
	case program.Int:
		return evaluate.Int(1 + r.Int64N(60))
	case program.Float:
		return evaluate.Value{Float: float64(1+r.IntN(4000)) / 100}
	case program.String:
		for range 1 + r.IntN(12) {
			v.Items = append(v.Items, evaluate.Int(int64("abcdefg  "[r.IntN(9)])))
		}
	default:
		for range 1 + r.IntN(8) {
			v.Items = append(v.Items, drawValue(r, t.Element()))
		}
	}
	return v
}

// taskOf returns cases of a program: random ones or, if there are terms, its first so many.
func taskOf(t *testing.T, source string, terms int) fitness.Task {
	t.Helper()
	p, r := parse(t, source), rand.New(rand.NewPCG(2, 2))
	var cases []fitness.Case
	for n := 0; n < terms || terms == 0 && n < 150; n++ {
		in := []evaluate.Value{evaluate.Int(int64(n))}
		if terms == 0 {
			in = nil
			for _, typ := range p.Main().Inputs() {
				in = append(in, drawValue(r, typ))
			}
		}
		evaluator := evaluate.Evaluator{Arithmetic: program.Arithmetic{Least: -1 << 63, Most: 1<<64 - 1, Roomy: true}, Steps: 1e6}
		out, err := evaluator.Run(p, in)
		if err != nil {
			t.Fatal(err)
		}
		cases = append(cases, fitness.Case{In: evaluate.Numbers(in, p.Main().Inputs()), Out: evaluate.Numbers(out, p.Main().Results)})
	}
	task := fitness.SplitInOrder(cases)
	for _, typ := range p.Main().Inputs() {
		task.Types, task.Lists = append(task.Types, typ.String()), append(task.Lists, typ.IsSequence())
	}
	for _, typ := range p.Main().Results {
		task.OutputTypes, task.OutputLists = append(task.OutputTypes, typ.String()), append(task.OutputLists, typ.IsSequence())
	}
	return task
}

func problemOf(t *testing.T, task fitness.Task, e *genome.Encoding) *Problem {
	t.Helper()
	p, err := New(task, e, fitness.Options{Steps: testSteps, Tolerance: 1e-6}, 5000)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// solve has one operator propose, with no mutation, until a child is right on the test cases.
func solve(t *testing.T, p *Problem, test []fitness.Case, op proposal.Operator, parent []interp.Gene) []interp.Gene {
	t.Helper()
	r := rand.New(rand.NewPCG(3, 3))
	for i := range 600 {
		answer := p.Propose(proposal.Request[interp.Gene]{
			Context: t.Context(), Rand: r, Operator: op, Children: 500, Depth: i % 3, Room: 200,
			Parent: func() []interp.Gene { return parent },
		})
		if answer.Genome != nil && p.Grade(answer.Genome, test, testSteps).Missed == 0 {
			return answer.Genome
		}
	}
	t.Fatal("no proposal is right on the test cases")
	return nil
}

func TestEachWayOfMeetingAGoalSolvesATask(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		machine, source string
		terms           int
	}{
		"a pair":           {"stack", "def f(a: int, b: int, c: int) -> int:\n return max(a, c) * (b + c)", 0},
		"a weighted sum":   {"hvm", "def f(a: int, b: int) -> int:\n return 37 * a * b + 1001 * b + 70000", 0},
		"a sum of floats":  {"butterfly", "def f(x: float, y: float) -> float:\n return 0.125 * x * y - 2.7", 0},
		"a threshold":      {"iris", "def f(a: int, b: int) -> bool:\n return a + b < 53", 0},
		"a split":          {"iris", "def f(a: int, b: int) -> int:\n return a * b if a < b else 23 * a - 19", 0},
		"a guarded fold":   {"iris", "def f(xs: list[int], n: int) -> int:\n s = 0\n for x in xs:\n  if x > n:\n   s += x * x\n return s", 0},
		"a filter":         {"hvm", "def f(xs: list[int]) -> list[int]:\n ys = []\n for x in xs:\n  if x < 31:\n   ys.append(x)\n return ys", 0},
		"nested loops":     {"stack", "def f(xs: list[int]) -> list[int]:\n ys = []\n for x in xs:\n  n = 0\n  for y in xs:\n   n += int(y > x)\n  ys.append(n)\n return ys", 0},
		"a worn number":    {"iris", "def f(n: int) -> list[int]:\n ys = []\n while n > 0:\n  ys.append(n % 2)\n  n //= 2\n return ys", 0},
		"a search":         {"iris", "def f(a: int) -> int:\n k = 0\n while k * k < a:\n  k += 1\n return k", 0},
		"an iteration":     {"stack", "def f(a: int, b: int) -> int:\n while b != 0:\n  a, b = b, a % b\n return a", 0},
		"joined text":      {"butterfly", "def f(s: str) -> str:\n ws: list[str] = []\n for w in s.split():\n  ws.append(str(len(w)))\n return \"<<\" + \", \".join(ws)", 0},
		"a list read back": {"iris", "def f(xs: list[int]) -> list[int]:\n ys = []\n for x in xs:\n  ys.append(max(x, ys[-2] + 1))\n return ys", 0},
		"two outputs":      {"iris", "def f(xs: list[int]) -> tuple[int, list[int]]:\n return max(xs) - len(xs), sorted(xs)[::-1]", 0},
		"earlier terms":    {"iris", "def f(n: int) -> int:\n a, b = 1, 0\n for i in range(1, n + 1):\n  a, b = a + (i - 1) * b, a\n return a", 22},
		"a table":          {"stack", "def f(n: int) -> int:\n a = [1]\n for i in range(1, n + 1):\n  a.append(a[i - 1] + a[i // 2])\n return a[n]", 40},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			task, op := taskOf(t, c.source, c.terms), proposal.Listing
			if c.terms > 0 {
				op = proposal.Scaffolding
			}
			solve(t, problemOf(t, task, encodingOf(t, c.machine, c.source)), task.Test, op, nil)
		})
	}
}

func TestPairsBuildOnAMembersVariables(t *testing.T) {
	t.Parallel()
	const loop = "def f(a: int, b: int) -> int:\n h = 7\n for i in range(a):\n  h = (h * h + i + b) % 1009\n"
	source := loop + " return h * b - a"
	task, e := taskOf(t, source, 0), encodingOf(t, "iris", source)
	parent, err := e.Transcribe(parse(t, loop+" return a"))
	if err != nil {
		t.Fatal(err)
	}
	solve(t, problemOf(t, task, e), task.Test, proposal.Pairs, parent)
}

// The last terms are near 2^64, so (4n - 2) times the one before is beyond it.
func TestAScaffoldLeavesHeadroom(t *testing.T) {
	t.Parallel()
	const source = "def f(n: int) -> int:\n c = 1\n for i in range(1, n + 1):\n  c = c * (4 * i - 2) // (i + 1)\n return c"
	task := taskOf(t, source, 37)
	search, err := evolve.New(problemOf(t, task, encodingOf(t, "iris", source)), evolve.Config{Seed: 1, Islands: 2, Simplify: true})
	for err == nil && (evolve.Stop{Solved: true, Generations: 300}).Reason(search.Progress(), 0) == "" {
		_, err = search.Step(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
	p := problemOf(t, task, encodingOf(t, "iris", source))
	if best := search.Hall()[0].Genome; p.Grade(best, task.Test, testSteps).Missed > 0 {
		t.Errorf("the shrunk program misses the largest terms:\n%v", p.Source(best))
	}
}

func TestASequenceWithGapsIsScaffolded(t *testing.T) {
	t.Parallel()
	const source = "def f(n: int) -> int:\n a = 5\n for i in range(1, n + 1):\n  a = a * 3 + i * i\n return a"
	whole := taskOf(t, source, 30)
	task := fitness.Task{Training: slices.Concat(whole.Training[:2], whole.Training[3:9], whole.Training[10:], whole.Validation)}
	solve(t, problemOf(t, task, encodingOf(t, "iris", source)), slices.Concat(whole.Training, whole.Test), proposal.Scaffolding, nil)
}

func TestProposalsKeepToTheInstructions(t *testing.T) {
	t.Parallel()
	const source = "def f(a: int, b: int) -> int:\n return a * b + a"
	task := taskOf(t, source, 0)
	p := problemOf(t, task, encodingOf(t, "iris", source, "add", "repeat"))
	if text := p.Source(solve(t, p, task.Test, proposal.Listing, nil)).String(); strings.ContainsAny(text, "*/%") || !strings.Contains(text, "for _ in") {
		t.Errorf("with only add and repeat, it proposes\n%s", text)
	}
}

// noise is a task that no short program solves.
const noise = "def f(n: int) -> int:\n return (n * n * n * 7919 + 13) % 1013 % 97"

func TestASeedGivesOneCourseOnAnyWorkersAndAcrossASave(t *testing.T) {
	t.Parallel()
	task, e := taskOf(t, noise, 40), encodingOf(t, "iris", noise)
	run := func(workers int, saved []byte, generations int64) []byte {
		search, err := evolve.New(problemOf(t, task, e), evolve.Config{Seed: 5, Workers: workers, Population: 60})
		if err == nil && saved != nil {
			err = search.UnmarshalBinary(saved)
		}
		for err == nil && search.Progress().Generations < generations {
			_, err = search.Step(t.Context())
		}
		if err == nil {
			saved, err = search.MarshalBinary()
		}
		if err != nil {
			t.Fatal(err)
		}
		return saved
	}
	if !bytes.Equal(run(1, nil, 18), run(3, run(2, nil, 7), 18)) {
		t.Error("the two searches differ")
	}
}

func TestEvaluationsCountOnlyWhatTheMachineRan(t *testing.T) {
	t.Parallel()
	p := problemOf(t, taskOf(t, noise, 40), encodingOf(t, "iris", noise))
	request := proposal.Request[interp.Gene]{Context: t.Context(), Rand: rand.New(rand.NewPCG(4, 4)), Children: 3000, Depth: 3, Room: 100, Parent: func() []interp.Gene { return nil }}
	if answer := p.Propose(request); answer.Evaluations > 300 || answer.Executions < answer.Evaluations {
		t.Errorf("listing thousands of terms counts as %d evaluations and %d executions", answer.Evaluations, answer.Executions)
	}
	var cancel context.CancelFunc
	request.Context, cancel = context.WithCancel(t.Context())
	cancel()
	if answer := p.Propose(request); answer.Genome != nil || answer.Evaluations > 0 {
		t.Errorf("a request that is called off gets %+v", answer)
	}
}

var oddTasks = flag.Int("odd-tasks", 80, "the number of random tasks to propose for")

// Odd tasks are where a proposal is likeliest to be malformed: all types, and few or equal cases.
func TestAnyTaskGetsSoundProposals(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(6, 6))
	for i := range *oddTasks {
		o := genome.Options{Constants: []genome.Constant{{Type: program.String, Text: "é "}}}
		var task fitness.Task
		for range 1 + r.IntN(2) {
			in, out := program.Type(r.IntN(int(program.Types))*r.IntN(2)), program.Type(r.IntN(int(program.Types))*r.IntN(2))
			o.Inputs, task.Types, task.Lists = append(o.Inputs, in), append(task.Types, in.String()), append(task.Lists, in.IsSequence())
			o.Outputs, task.OutputTypes, task.OutputLists = append(o.Outputs, out), append(task.OutputTypes, out.String()), append(task.OutputLists, out.IsSequence())
		}
		m, _ := machines.Named([]string{"butterfly", "butterfly", "iris", "stack", "hvm"}[i%5])
		e, err := genome.New(capability.Of(m).Compiler, o)
		if err != nil {
			continue // the machine lacks a type
		}
		set, runner := e.Alphabet(r), e.NewRunner()
		draw := func() (genes []interp.Gene) {
			for range 12 {
				genes = append(genes, set.Draw(r))
			}
			return genes
		}
		runner.Load(draw())
		for range 1 + r.IntN(3)*r.IntN(25) {
			values := func(types []program.Type) []interp.Number {
				shape := program.Program{Functions: []program.Function{{Params: len(types)}}}
				for _, typ := range types {
					shape.Main().Declare("", typ)
				}
				return evaluate.Numbers(programs.Inputs(r, &shape, e.Compiler().Target.Arithmetic), types)
			}
			c := fitness.Case{In: values(o.Inputs), Out: values(o.Outputs)}
			if out, outcome := runner.Run(c.In, interp.Limits{Steps: 2000}); i%4 > 0 && outcome.Kind == interp.Done {
				c.Out = slices.Clone(out)
			}
			task.Training = append(task.Training, c)
		}
		p := problemOf(t, task, e)
		for op := range proposal.Operators {
			if !p.Applies(op) {
				continue
			}
			answer := p.Propose(proposal.Request[interp.Gene]{
				Context: t.Context(), Rand: r, Operator: op, Children: 200, Room: 60, Parent: draw,
			})
			if _, err := program.Parse(e.Source(answer.Genome).String()); err != nil || len(answer.Genome) > 60 {
				t.Fatalf("task %d: a proposal of %d genes: %v", i, len(answer.Genome), err)
			}
		}
	}
}
