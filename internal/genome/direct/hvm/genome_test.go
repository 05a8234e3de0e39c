package hvm

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/interp"
)

// RealMachine is the HVM machine. That imports this package, so machine_test.go sets it.
var RealMachine interp.Machine

var shapes = []interp.Options{
	{Inputs: 1, Outputs: 1},
	{Inputs: 2, Outputs: 1, Lists: []bool{true, false}},
	{Inputs: 2, Outputs: 2, Lists: []bool{false, true}},
	{Inputs: 0, Outputs: 1},
	{Inputs: 70, Outputs: 3},
}

// A sample is a genome with one case's inputs, as numbers and as text.
type sample struct {
	genome []interp.Gene
	in     []interp.Number
	text   string
}

// samples returns an encoding and genomes for it, with genes of every kind.
func samples(t *testing.T, o interp.Options, n int) (*encoding, []sample) {
	t.Helper()
	o.Genome = cmp.Or(o.Genome, Terms)
	made, err := RealMachine.Encoding(o)
	if err != nil {
		t.Fatal(err)
	}
	e, r, all := made.(*encoding), rand.New(rand.NewPCG(9, 10)), make([]sample, n)
	e.leastPercent = 60
	for i := range all {
		s, a := &all[i], e.Alphabet(r)
		for range r.IntN(14) {
			s.genome = append(s.genome, a.Change(r, a.Draw(r)))
			if i%5 == 0 && r.IntN(2) == 0 {
				s.genome = append(s.genome, interp.Gene{r.Uint64(), r.Uint64()})
			}
		}
		var texts []string
		for _, list := range e.isList {
			count := r.Int64N(6)
			s.in = append(s.in, interp.Int(count))
			if !list {
				texts = append(texts, fmt.Sprint(count))
				continue
			}
			for range count {
				s.in = append(s.in, interp.Int(r.Int64N(9)))
			}
			texts = append(texts, fmt.Sprint(s.in[len(s.in)-int(count):]))
		}
		s.text = strings.Join(texts, ",")
	}
	return e, all
}

func textOf(t *testing.T, p interp.Program) string {
	t.Helper()
	text, err := p.Export("hvm")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// A datum is what a variable holds when steps are run one after another.
type datum struct {
	n    uint32
	list []uint32
	f    func(uint32) uint32
}

// A stepper runs an outline directly. It gives up when it has run for too long.
type stepper struct {
	*outline
	fuel int
}

var truth = map[bool]uint32{true: 1}

func (p *stepper) operate(op uint16, a, b uint32) uint32 {
	p.fuel--
	var quotient uint32
	if b != 0 {
		quotient = a / b
	}
	return [...]uint32{
		code.OpAdd: a + b, code.OpSub: a - b, code.OpMul: a * b, code.OpDiv: quotient, code.OpMod: a - quotient*b,
		code.OpEqual: truth[a == b], code.OpUnequal: truth[a != b], code.OpLess: truth[a < b],
		code.OpGreater: truth[a > b], code.OpAtMost: truth[a <= b], code.OpAtLeast: truth[a >= b],
		code.OpAnd: a & b, code.OpOr: a | b, code.OpXor: a ^ b, code.OpLeft: a << (b & 31), code.OpRight: a >> (b & 31),
	}[op]
}

func (p *stepper) main(inputs []datum) []datum {
	v := make([]datum, len(p.names))
	for i := range v {
		v[i].f = func(z uint32) uint32 { return z }
	}
	for i, in := range inputs {
		v[p.parameters[i]] = in
	}
	p.run(v, 0, len(p.steps))
	return v
}

func (p *stepper) run(v []datum, from, to int) {
	get := func(o operand) datum {
		if o.kind == code.VAR {
			return v[o.value]
		}
		return datum{n: o.value}
	}
	for i := from; i < to && p.fuel > 0; i++ {
		s := &p.steps[i]
		if s.kind < stepIf {
			v[s.target] = p.assigned(v, s, get(s.in[0]), get(s.in[1]), get(s.in[2]))
			continue
		}
		end, a := slices.IndexFunc(p.steps, func(e step) bool { return e.kind == stepEnd && e.head == i }), get(s.in[0])
		for turn := uint32(0); p.fuel > 0; turn++ {
			p.fuel--
			if s.kind == stepRepeat && turn == a.n || s.kind == stepFold && int(turn) == len(a.list) || s.kind == stepIf && turn == 1 ||
				s.kind <= stepWhile && p.operate(s.op, get(s.in[0]).n, get(s.in[1]).n) == 0 {
				break
			}
			if s.kind == stepFold {
				v[s.target].n = a.list[turn]
			}
			p.run(v, i+1, end)
		}
		i = end
	}
}

func (p *stepper) assigned(v []datum, s *step, a, b, c datum) datum {
	switch {
	case s.kind == stepBinary:
		return datum{n: p.operate(s.op, a.n, b.n)}
	case s.kind == stepChainLeft:
		return datum{n: p.operate(s.op2, p.operate(s.op, a.n, b.n), c.n)}
	case s.kind == stepChainRight:
		return datum{n: p.operate(s.op2, c.n, p.operate(s.op, a.n, b.n))}
	case s.kind == stepWhen && p.operate(s.op, a.n, b.n) != 0:
		return c
	case s.kind == stepWhen:
		return v[s.target]
	case s.kind == stepLambda:
		return datum{f: func(z uint32) uint32 { return p.operate(s.op, z, a.n) }}
	case s.kind == stepCompose:
		return datum{f: func(z uint32) uint32 { return b.f(p.operate(s.op, z, a.n)) }}
	case s.kind == stepApply:
		return datum{n: b.f(a.n)}
	case s.kind == stepCons:
		return datum{list: append([]uint32{a.n}, b.list...)}
	case s.kind == stepAppend:
		return datum{list: append(slices.Clone(b.list), a.n)}
	case s.kind == stepHead && len(b.list) > 0:
		return datum{n: b.list[0]}
	case s.kind == stepTail && len(a.list) > 0:
		return datum{list: a.list[1:]}
	case s.kind == stepRecurse && p.operate(code.OpLess, a.n, c.n) == 0:
		return b
	case s.kind == stepRecurse:
		v = append([]datum{a}, v[1:]...)
		var inputs []datum
		for _, parameter := range p.parameters {
			inputs = append(inputs, v[parameter])
		}
		return p.main(inputs)[p.genes.Place(0)]
	default:
		return a
	}
}

// inputsOf returns the inputs of a sample, as the runner takes them.
func inputsOf(r *runner, s sample) []datum {
	inputs, rest := make([]datum, len(r.isList)), s.in
	for i, list := range r.isList {
		var numbers []interp.Number
		numbers, rest, _ = interp.Next(rest, list)
		for _, number := range numbers {
			n, _ := number.Uint64()
			inputs[i] = datum{n: uint32(n), list: append(inputs[i].list, uint32(n))}
		}
	}
	return inputs
}

func TestListOutputsAreWhatTheirGenesSay(t *testing.T) {
	o := interp.Options{Inputs: 2, Outputs: 3, Lists: []bool{true}, OutputLists: []bool{true, false, true}}
	e, all := samples(t, o, 2000)
	l, appends := e.NewRunner().(struct{ interp.Runner }).Runner.(*runner), 0
	for _, s := range all {
		l.Load(s.genome)
		direct := stepper{&l.outline, 300}
		variables := direct.main(inputsOf(l, s))
		if direct.fuel <= 0 {
			continue
		}
		var want []string
		for i, v := range e.results {
			if o.OutputLists[i] {
				want = append(want, fmt.Sprint(variables[v].list))
			} else {
				want = append(want, fmt.Sprint(variables[v].n))
			}
		}
		out, outcome := l.Run(s.in, interp.Limits{Steps: 1_000_000})
		if outcome.Kind != interp.Done || !slices.Equal(interp.Values(out, o.OutputLists), want) {
			t.Fatalf("%s on %s: %+v with %v, not %v", e.Program(s.genome).Explain(), s.text, outcome, out, want)
		}
		if slices.ContainsFunc(l.steps, func(s step) bool { return s.kind == stepAppend }) {
			appends++
		}
	}
	if appends < 200 {
		t.Errorf("only %d programs append", appends)
	}
}

func TestTermsDoWhatTheirGenesSay(t *testing.T) {
	limits, kinds := interp.Limits{Steps: 20_000}, map[stepKind]int{}
	for _, o := range shapes {
		e, all := samples(t, o, 2000)
		r := e.NewRunner().(*runner)
		for _, s := range all {
			r.Load(s.genome)
			direct := stepper{&r.outline, 300}
			want := direct.main(inputsOf(r, s))
			if direct.fuel <= 0 {
				continue
			}
			_, outcome := r.Run(s.in, limits)
			for i, got := range r.Places() {
				if outcome.Kind != interp.Done || got != interp.Int(int64(want[i].n)) {
					t.Fatalf("%s on %s: %+v, and place %d is %v, not %d", e.Program(s.genome).Explain(), s.text, outcome, i, got, want[i].n)
				}
			}
			for _, step := range r.steps {
				kinds[step.kind]++
			}
		}
	}
	for kind := range stepEnd {
		if kinds[kind] < 50 && kind != stepAppend { // which needs a list for an output
			t.Errorf("steps of kind %d were tried only %d times", kind, kinds[kind])
		}
	}
}

// The parser accepts only closed affine terms.
func TestExportsRunAsTheirGenomes(t *testing.T) {
	for _, o := range shapes {
		e, all := samples(t, o, 600)
		r := e.NewRunner()
		for _, s := range all {
			r.Load(s.genome)
			out, outcome := r.Run(s.in, interp.Limits{Steps: 1000})
			text := textOf(t, e.Program(s.genome))
			parsed, err := RealMachine.Parse([]byte(text))
			if err != nil {
				t.Fatalf("%s: %v", text, err)
			}
			result, err := parsed.Exec(interp.Request{Input: &s.text, Limits: interp.Limits{Steps: 1000}})
			if err != nil || result.Outcome != outcome || outcome.Kind == interp.Done && fmt.Sprint(result.Values) != fmt.Sprint(out) {
				t.Fatalf("%s on %s: exec gave %+v, the runner %v, %+v", text, s.text, result, out, outcome)
			}
		}
	}
}

func TestRedirectMovesAPlaceToTheOutput(t *testing.T) {
	e, all := samples(t, shapes[2], 500)
	r, limits, moved := e.NewRunner().(*runner), interp.Limits{Steps: 5000}, 0
	for i, s := range all {
		s.genome = append(s.genome, interp.Gene{}) // a = a, so that no block is left waiting for a gene
		r.Load(s.genome)
		_, outcome := r.Run(s.in, limits)
		place := i % e.registers
		if want := r.Places()[place]; outcome.Kind == interp.Done && !want.IsFloat() && i%5 != 0 {
			r.Load(r.Redirect(s.genome, place, 0))
			if out, outcome := r.Run(s.in, limits); outcome.Kind == interp.Done && out[0] != want {
				t.Fatalf("%s gives %v, not %v", e.Program(s.genome).Explain(), out[0], want)
			}
			moved++
		}
	}
	if moved < 200 {
		t.Errorf("only %d genomes were redirected", moved)
	}
}

func TestBranchesAgreeWithTheirGenomes(t *testing.T) {
	limits, compared := interp.Limits{Steps: 5000}, 0
	for _, o := range shapes[:3] {
		o.Genome = Superposed
		e, all := samples(t, o, 1500)
		together, alone := e.NewRunner().(*brancher), e.NewRunner().(*brancher)
		for _, s := range all {
			n := together.Superpose(s.genome)
			if n == 0 || slices.ContainsFunc(together.steps, func(s step) bool { return s.kind == stepRecurse }) {
				continue
			}
			places, outcome := together.RunBranches(s.in, limits)
			for branch := 0; branch < n && outcome.Kind == interp.Done; branch++ {
				genome := slices.Clone(s.genome)
				together.Settle(genome, branch)
				if alone.Superpose(genome) != 0 {
					t.Fatal("a settled genome is still open")
				}
				alone.Load(genome)
				if _, o := alone.Run(s.in, limits); o.Kind != interp.Done || slices.Contains(alone.Places(), unknown) {
					continue
				}
				if got := places[branch*e.registers:][:e.registers]; !slices.Equal(got, alone.Places()) {
					t.Fatalf("%s on %s: branch %d has %v, not %v", e.Program(genome).Explain(), s.text, branch, got, alone.Places())
				}
				compared++
			}
		}
	}
	if compared < 3000 {
		t.Errorf("only %d branches were compared", compared)
	}
}

func TestBranchesShareInteractions(t *testing.T) {
	o := shapes[0]
	o.Genome = Superposed
	e, all := samples(t, o, 3000)
	r, alone, together, oneByOne := e.NewRunner().(*brancher), e.NewRunner().(*brancher), 0, 0
	for _, s := range all {
		if r.Superpose(s.genome) == 0 {
			continue
		}
		_, outcome := r.RunBranches(s.in, interp.Limits{Steps: 1000})
		for branch := 0; branch < branches && outcome.Kind == interp.Done; branch++ {
			genome := slices.Clone(s.genome)
			r.Settle(genome, branch)
			alone.Load(genome)
			places := alone.define(r.others)
			alone.evaluator.Extend()
			alone.evaluator.Take(s.in)
			alone.evaluator.Start(places, 4000)
			for i := range r.others.size() {
				alone.evaluator.Result(i, r.others.size(), 0)
			}
			oneByOne += alone.evaluator.Outcome().Steps
		}
		if outcome.Kind == interp.Done {
			together += outcome.Steps
		}
	}
	t.Logf("%d interactions together, and %d one by one", together, oneByOne)
	if together == 0 || together >= oneByOne {
		t.Error("nothing was saved")
	}
}

func TestPlacesAndBranchesAllocateNothingOnceWarm(t *testing.T) {
	o := shapes[1]
	o.Genome = Superposed
	e, all := samples(t, o, 500)
	r, limits := e.NewRunner().(*brancher), interp.Limits{Steps: RealMachine.Info().Steps}
	n := testenv.Allocations(func() {
		for _, s := range all {
			if r.Superpose(s.genome) > 0 {
				r.RunBranches(s.in, limits)
			}
			r.Load(s.genome)
			r.Run(s.in, limits)
			r.Places()
		}
	})
	if n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestInstructionsNarrowTheGenes(t *testing.T) {
	e, err := RealMachine.Encoding(interp.Options{Inputs: 1, Outputs: 1, Instructions: []string{"mul", "lambda"}})
	if err != nil {
		t.Fatal(err)
	}
	r, texts := rand.New(rand.NewPCG(1, 1)), ""
	for range 300 {
		a := e.Alphabet(r)
		var genome []interp.Gene
		for range 20 {
			genome = append(genome, a.Change(r, a.Draw(r)))
		}
		texts += textOf(t, e.Program(genome))
	}
	if strings.ContainsAny(texts, "+-/%~#^<") || !strings.Contains(texts, "(* ") || !strings.Contains(texts, "λ") {
		t.Errorf("the programs are not those of mul and lambda: %.500s", texts)
	}
}

func TestRefusedOptions(t *testing.T) {
	for _, c := range []struct {
		interp.Options
		option string
	}{
		{interp.Options{Inputs: 200, Outputs: 1}, "inputs"},
		{interp.Options{Inputs: 16, Outputs: 1, Lists: slices.Repeat([]bool{true}, 16)}, "inputs"},
		{interp.Options{Outputs: 1, Genome: "gates"}, "genome"},
		{interp.Options{Outputs: 1, Instructions: []string{"pow"}}, "instructions"},
	} {
		_, err := RealMachine.Encoding(c.Options)
		if e, ok := errors.AsType[*interp.OptionError](err); !ok || e.Option != c.option {
			t.Errorf("%+v: got %v", c.Options, err)
		}
	}
}
