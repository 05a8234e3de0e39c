package stack_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/genome/direct/stack"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/interp"
	"github.com/iris-gp/irisgp/interp/stackvm"
)

// An encoding is a genome, with the machine's way of running it.
type encoding struct {
	interp.Encoding
	genome *stack.Genome
}

func mustEncode(t *testing.T, inputs, outputs int, instructions ...string) encoding {
	t.Helper()
	o := interp.Options{Inputs: inputs, Outputs: outputs, Instructions: instructions}
	e, err := stackvm.New().Encoding(o)
	genome, genomeErr := stack.New(o)
	if err != nil || genomeErr != nil {
		t.Fatal(err, genomeErr)
	}
	return encoding{e, genome}
}

// divisionByZero is the one exception that genes can raise.
const divisionByZero = "IllegalArithmeticException"

func numbers(list ...int) (converted []interp.Number) {
	for _, n := range list {
		converted = append(converted, interp.Int(int64(n)))
	}
	return converted
}

func genes(statements ...statement.Statement) (genome []interp.Gene) {
	for _, s := range statements {
		genome = append(genome, s.Pack())
	}
	return genome
}

var (
	x1, x2, x3, x4 = statement.Register(0), statement.Register(1), statement.Register(2), statement.Register(3)
	one            = statement.Constant(1)
	someSteps      = interp.Limits{Steps: 2000}
)

// Every way of compiling an operator or a test must mean the same.
func TestStatementsMeanWhatTheySay(t *testing.T) {
	operators := map[statement.Operator]func(a, b int) int{
		statement.Add: func(a, b int) int { return a + b }, statement.Subtract: func(a, b int) int { return a - b },
		statement.Multiply: func(a, b int) int { return a * b }, statement.Divide: func(a, b int) int { return a / b },
		statement.Remainder: func(a, b int) int { return a % b },
	}
	for _, set := range []string{"", "add sub mul div if gt eq and or not goto", "add sub mul div if geq eq and or goto"} {
		runner := mustEncode(t, 3, 1, strings.Fields(set)...).NewRunner()
		check := func(want, a, b, c int, statements ...statement.Statement) {
			t.Helper()
			runner.Load(genes(statements...))
			if out, o := runner.Run(numbers(a, b, c), someSteps); o.Kind != interp.Done || !slices.Equal(out, numbers(want)) {
				t.Errorf("[%s] %+v on %d, %d, %d: got %v, %+v; want %d", set, statements, a, b, c, out, o, want)
			}
		}
		for op, f := range operators {
			check(f(0, 7), 0, 7, 0, statement.Statement{Form: statement.Binary, Target: x4, A: statement.Constant(0), Op: op, B: x2})
			check(f(7, 7), 7, 0, 0, statement.Statement{Form: statement.Binary, Target: x4, A: x1, Op: op, B: x1})
			for op2, g := range operators {
				s := statement.Statement{Form: statement.ChainLeft, Target: x4, A: x1, Op: op, B: x2, Op2: op2, C: x3}
				check(g(f(-47, 9), 4), -47, 9, 4, s)
				s.Form = statement.ChainRight
				check(g(1001, f(-47, 9)), -47, 9, 1001, s)
			}
		}
		for i := range 16 {
			a, b := i/4-1, i%4-1
			for test, holds := range map[statement.Operator]bool{
				statement.Equal: a == b, statement.Unequal: a != b, statement.Less: a < b, statement.Greater: a > b, statement.AtMost: a <= b,
				statement.AtLeast: a >= b, statement.And: a != 0 && b != 0, statement.Or: a != 0 || b != 0, statement.Xor: (a != 0) != (b != 0),
			} {
				check(map[bool]int{true: 1}[holds], a, b, 0, statement.Statement{Form: statement.When, A: x1, Test: test, B: x2, Target: x4, C: one})
			}
			check(max(a, 0), a, b, 0, statement.Statement{Form: statement.Count, A: x1, Target: x4})
			check(max(a, b), a, b, 0,
				statement.Statement{Form: statement.While, A: x1, Test: statement.Less, B: x2},
				statement.Statement{Form: statement.Binary, Target: x1, A: x1, Op: statement.Add, B: one},
				statement.Statement{Form: statement.Copy, Target: x4, A: x1})
		}
	}
}

func TestRoles(t *testing.T) {
	genome := genes(
		statement.Statement{Form: statement.Start, Calls: stack.RoleGlobal, Target: x4, A: statement.Constant(3)},
		statement.Statement{Form: statement.If, Calls: stack.RoleClosure, Target: x2, A: x1, B: one},
		statement.Statement{Form: statement.Binary, Calls: stack.RoleCall, Depth: 1, Target: x2, A: x1, Op: statement.Subtract, B: one},
		statement.Statement{Form: statement.Binary, Depth: 1, Target: x2, A: x2, Op: statement.Add, B: x4},
		statement.Statement{Form: statement.Binary, Depth: 1, Target: x3, A: x3, Op: statement.Add, B: x1},
		statement.Statement{Form: statement.Binary, Calls: stack.RolePerform, A: one, Op: statement.Add, B: one},
	)
	const want = `function1(x1) sharing f1, t1:
    y1 = 0
    if 0 < x1:
        y1 = f1(x1 - 1)
    y1 = y1 + t2
    t1 = t1 + x1
    return y1

main(x1):
    t1 = 0
    f1 = closure(function1, &f1, &t1)
    t2 = 3
    y1 = f1(x1)
    f1(1 + 1)
    result y1
`
	e := mustEncode(t, 1, 1)
	if got, _ := e.Program(genome).Export("pseudo"); string(got) != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	runner := e.NewRunner()
	runner.Load(genome)
	runner.Run(numbers(4), someSteps)
	if got := runner.(interp.Redirector).Places(); !slices.Equal(got, numbers(4, 15, 13, 3, 0)) {
		t.Errorf("the places hold %v", got)
	}
}

func TestCountingDownEndsWithAnyComparison(t *testing.T) {
	add := statement.Statement{Form: statement.Binary, Depth: 1, Target: x2, A: x2, Op: statement.Add, B: x1}
	recursion := genes(
		statement.Statement{Form: statement.If, Calls: stack.RoleFunction, Target: x2, A: x1, B: one},
		statement.Statement{Form: statement.Binary, Calls: stack.RoleCall, Depth: 1, Target: x2, A: x1, Op: statement.Subtract, B: one}, add)
	loop := genes(statement.Statement{Form: statement.Repeat, A: x1}, add)
	for _, c := range []struct {
		set    string
		genome []interp.Gene
		want   int
	}{{"gt", recursion, 10}, {"geq", recursion, 10}, {"eq", recursion, 10}, {"gt goto", loop, 16}, {"geq goto", loop, 16}} {
		runner := mustEncode(t, 1, 1, strings.Fields("spec sub if "+c.set)...).NewRunner()
		runner.Load(c.genome)
		if out, o := runner.Run(numbers(4), someSteps); o.Kind != interp.Done || !slices.Equal(out, numbers(c.want)) {
			t.Errorf("%s: got %v, %+v; want %d", c.set, out, o, c.want)
		}
	}
}

func TestGuardedDivision(t *testing.T) {
	divide := statement.Statement{Form: statement.Binary, Calls: stack.RoleGuarded, Target: x2, A: statement.Constant(60), Op: statement.Divide, B: x1}
	skipped := genes(statement.Statement{Form: statement.Start, Target: x2, A: one}, divide)
	ending := genes(
		statement.Statement{Form: statement.While, A: one, Test: statement.Equal, B: one}, divide,
		statement.Statement{Form: statement.Binary, Depth: 1, Target: x1, A: x1, Op: statement.Subtract, B: one})
	runner := mustEncode(t, 1, 1).NewRunner()
	for _, c := range []struct {
		genome   []interp.Gene
		in, want int
	}{{skipped, 0, 1}, {skipped, 5, 12}, {ending, 0, 0}, {ending, 5, 60}} {
		runner.Load(c.genome)
		if out, o := runner.Run(numbers(c.in), someSteps); o.Kind != interp.Done || !slices.Equal(out, numbers(c.want)) {
			t.Errorf("%d genes on %d: got %v, %+v; want %d", len(c.genome), c.in, out, o, c.want)
		}
	}
}

// Under any set of instructions, a program keeps to the set, raises nothing but a
// division by zero, and has its outputs in its places.
func TestGenomesKeepToTheirInstructions(t *testing.T) {
	r, all := rand.New(rand.NewPCG(3, 4)), slices.DeleteFunc(stack.Instructions(), func(name string) bool { return name == "spec" })
	for i := range 600 {
		names := slices.DeleteFunc(slices.Clone(all), func(string) bool { return r.IntN(10) < i%8 })
		e := mustEncode(t, i%3, 1+i%2, names...)
		runner, decoder := e.NewRunner(), e.genome.NewDecoder()
		redirector := runner.(interp.Redirector)
		for range 30 {
			genome := e.genome.DrawWithRoles(r)
			runner.Load(genome)
			redirector.Places() // the scorer counts them before a run
			if forbidden := e.genome.Forbidden(decoder.Decode(genome)); forbidden != nil {
				t.Fatalf("%v allows no %v", names, forbidden)
			}
			out, o := runner.Run(numbers(5, -3)[:e.genome.Inputs], someSteps)
			if o.Kind == interp.Faulted && o.Halt != divisionByZero {
				t.Fatalf("%s raised %s", e.Program(genome).Explain(), o.Halt)
			}
			if o.Kind == interp.Done && !slices.Equal(redirector.Places()[e.genome.Inputs:][:e.genome.Outputs], out) {
				t.Fatalf("%s gave %v, with the places %v", e.Program(genome).Explain(), out, redirector.Places())
			}
		}
	}
}

func TestRedirectMovesAPlaceToTheOutput(t *testing.T) {
	r, e := rand.New(rand.NewPCG(7, 8)), mustEncode(t, 2, 1)
	runner, in := e.NewRunner(), numbers(3, 5)
	redirector := runner.(interp.Redirector)
	for range 2000 {
		a, genome := e.Alphabet(r), make([]interp.Gene, e.Length())
		for i := range genome {
			genome[i] = a.Draw(r)
		}
		runner.Load(genome)
		if _, o := runner.Run(in, someSteps); o.Kind != interp.Done {
			continue
		}
		place := e.genome.Inputs + e.genome.Outputs + r.IntN(3)
		want := redirector.Places()[place]
		genome = redirector.Redirect(genome, place, 0)
		runner.Load(genome)
		if out, o := runner.Run(in, interp.Limits{Steps: 2 * someSteps.Steps}); o.Kind != interp.Done || out[0] != want {
			t.Fatalf("%s gave %v, %+v; want %v", e.Program(genome).Explain(), out, o, want)
		}
	}
}

func TestBadOptions(t *testing.T) {
	for want, o := range map[string]interp.Options{
		"inputs": {Inputs: statement.MaxVariables, Outputs: 1}, "genome": {Outputs: 1, Genome: "terms"},
		"instructions": {Outputs: 1, Instructions: []string{"alloc_record"}},
	} {
		_, err := stackvm.New().Encoding(o)
		if option, ok := errors.AsType[*interp.OptionError](err); !ok || option.Option != want {
			t.Errorf("%+v: got %v", o, err)
		}
	}
}

func TestTheLargestShapeRuns(t *testing.T) {
	e := mustEncode(t, statement.MaxVariables-1, 1)
	runner, r := e.NewRunner(), rand.New(rand.NewPCG(9, 10))
	var genome []interp.Gene
	for range 200 {
		genome = append(genome, e.genome.DrawWithRoles(r)...)
		runner.Load(genome)
		if _, o := runner.Run(make([]interp.Number, e.genome.Inputs), someSteps); o.Kind == interp.Faulted && o.Halt != divisionByZero {
			t.Fatalf("%d genes raised %s", len(genome), o.Halt)
		}
	}
}
