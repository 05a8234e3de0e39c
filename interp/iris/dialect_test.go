package iris

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	code "github.com/iris-gp/irisgp/internal/code/iris"
	"github.com/iris-gp/irisgp/internal/testenv/programs"
	"github.com/iris-gp/irisgp/interp"
)

const everySwitch = dialect(1<<len(switches) - 1)

// eachDialect runs a test for each switch alone, and for all together.
func eachDialect(t *testing.T, test func(*testing.T, dialect, *rand.Rand)) {
	t.Helper()
	for _, d := range []dialect{code.WithOutput, code.WithMerged, code.WithElse, code.WithCase, code.WithExpressions, everySwitch} {
		t.Run(dialectName(d), func(t *testing.T) { test(t, d, rand.New(rand.NewPCG(3, uint64(d)))) })
	}
}

func interpretersOf(d dialect) (fast, plain *batch) {
	fast, plain = interpreters()
	fast.vm.dialect, plain.vm.dialect = d, d
	return fast, plain
}

func encodingOf(tb testing.TB, d dialect, o interp.Options) interp.Encoding {
	tb.Helper()
	e, err := machine{d}.Encoding(o)
	if err != nil {
		tb.Fatal(err)
	}
	return e
}

func TestDialectBehaviour(t *testing.T) {
	const (
		sign  = "5,1,1,16,1,11,1,1,0,0,0,1,0,1,0,1,-1,0,1,0,1,1" // if R[0] < 0: R[1] = -1, else: R[1] = 1
		three = "4,3,19,0,0,0,1,9,0,14,1,14,0,1,0,1,10,0,1,0,1,30"
	)
	for _, c := range []struct {
		name       string
		dialect    dialect
		line, want string
	}{
		{"a write adds to O", code.WithOutput, "3,0,0,0,3,1,1,1,0,0,0\t4", "end\t3\t4\t4,5"},
		{"O outlives a halt", code.WithOutput, "3,0,1,7,3,1,1,0,1,1,3\t", "divzero\t2\t\t7"},
		{"without its switch, 3 assigns", code.WithElse, "3,0,0,1,7\t", "end\t2\t7"},
		{"an Else takes the first arm", code.WithElse, sign + "\t-5", "end\t3\t-5,-1"},
		{"or the other", code.WithElse, sign + "\t5", "end\t3\t5,1"},
		{"a loop that ran has no Else", code.WithElse, "5,0,1,16,1,11,0,0,0,0,0,1,1,1,0,0,1,0,1,0,1,9\t2", "end\t4\t0"},
		{"a loop that did not run has", code.WithElse, "5,0,1,16,1,11,0,0,0,0,0,1,1,1,0,0,1,0,1,0,1,9\t0", "end\t3\t0,9"},
		{"a Case takes its arm", code.WithCase, three + "\t0", "end\t3\t0,10"},
		{"an arm may be empty", code.WithCase, three + "\t1", "end\t2\t1"},
		{"the choice wraps round", code.WithCase, three + "\t-1", "end\t3\t-1,30"},
		{"a Case without arms", code.WithCase, "4,0,3,0,0,0\t1", "end\t2\t1"},
		{"a table cut short", code.WithCase, "4,9,3,0,1,8\t", "end\t1\t"},
		{"a computed load", code.WithExpressions, "0,0,0,3,1,1,1,0,0,0\t1,5,6", "end\t2\t6,5,6"},
		{"a computed store", code.WithExpressions, "6,1,1,2,0,0,2,0,1,9\t2", "end\t2\t2,0,0,0,9"},
		{"a negative index counts from the end", code.WithExpressions, "0,0,0,3,0,1,-1\t1,5,6", "end\t2\t6,5,6"},
		{"indexes nest without end", code.WithExpressions, "0,0,0" + strings.Repeat(",3,0", maxNesting+1) + ",1,0\t", "undefined\t1\t"},
	} {
		fast, plain := interpretersOf(c.dialect)
		for _, b := range []*batch{fast, plain} {
			if got := answer(t, b, c.line, defaultLimit); got != c.want {
				t.Errorf("%s (plain: %v): got %q, want %q", c.name, b.vm.plain, got, c.want)
			}
		}
	}
}

func TestAMergedProgramChangesItself(t *testing.T) {
	for _, c := range []struct{ name, program, input, want string }{
		{"it reads its own number", "0,1,0,0,259", "0", "0"},
		{"and another", "0,1,0,0,260", "0", "260"},
		{"it sets the next operator", "0,268,0,0,0, 0,1,1,1,3,1,7,0", "2", "21"},
		{"a loop doubles its own literal", "2,3,2,19,0,1,1, 0,1,1,1,1,0,1,0, 0,267,1,1,2,0,267,2", "0", "7"},
		{"it adds a statement at its end", "0,277,0,1,1, 0,279,0,1,1, 0,280,0,0,0, 0,2,0,1,0", "8", "8"},
	} {
		p := mustParse(t, "# iris dialect: merged\n"+c.program)
		for range 2 {
			got, err := p.Exec(interp.Request{Input: &c.input})
			if err != nil || got.Halt != "end" || got.Values[0] != c.want {
				t.Errorf("%s: got %v (%s, %v), want %s", c.name, got.Values, got.Halt, err, c.want)
			}
		}
	}
	long := program{make([]number, maxRegisters), code.WithMerged}
	if got, err := long.Exec(interp.Request{}); err != nil || got.Halt != "bad-index" {
		t.Errorf("a program too long for R halts with %q (%v)", got.Halt, err)
	}
}

// dialectLines returns a maker of batch lines: drawn programs of either genome, some damaged.
func dialectLines(t *testing.T, d dialect, r *rand.Rand) func() string {
	t.Helper()
	encodings := []interp.Encoding{
		encodingOf(t, d, interp.Options{Inputs: 2, Outputs: 1}), encodingOf(t, d, interp.Options{Inputs: 2, Outputs: 1, Genome: "raw"}),
	}
	return func() string {
		e := encodings[r.IntN(3)/2]
		list := strings.Split(source(e.Program(programs.Genome(r, e, e.Length()*3/2, false)).(program).list...), ",")
		for range r.IntN(3) {
			list[r.IntN(len(list))] = programs.IrisNumber(r)
		}
		return strings.Join(list, ",") + "\t" + programs.IrisList(r, r.IntN(5), programs.IrisNumber)
	}
}

func TestFastPathAgreesWithPlainInEveryDialect(t *testing.T) {
	eachDialect(t, func(t *testing.T, d dialect, r *rand.Rand) {
		fast, plain := interpretersOf(d)
		lines := dialectLines(t, d, r)
		for range 2500 {
			line := lines()
			want := answer(t, plain, line, 300)
			for range 2 { // the second run finds the program loaded, and perhaps changed by the first
				if got := answer(t, fast, line, 300); got != want {
					t.Fatalf("%s\ntuned %.900s\nplain %.900s", line, got, want)
				}
			}
		}
	})
}

// Genes of 0.1 use no number that a switch gives another meaning.
func TestSwitchesLeavePlainProgramsAlone(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 5))
	old, _ := interpreters()
	switched, _ := interpretersOf(code.WithElse | code.WithCase | code.WithExpressions)
	for range 2000 {
		line := generators["statements"](r)
		if got, want := answer(t, switched, line, 300), answer(t, old, line, 300); got != want {
			t.Fatalf("%s\ngot  %s\nwant %s", line, got, want)
		}
	}
}

// A cache of scores takes one fingerprint for one behaviour, in the places too.
func TestAFingerprintDecidesAllThatIsScored(t *testing.T) {
	eachDialect(t, func(t *testing.T, d dialect, r *rand.Rand) {
		e := encodingOf(t, d, interp.Options{Inputs: 1, Outputs: 1, Instructions: []string{"add", "if"}})
		runner, seen, again := e.NewRunner().(statementRunner), map[uint64]string{}, 0
		for range 6000 {
			genome := programs.Genome(r, e, e.Length()*3/2, false)
			genome = genome[:min(len(genome), 2)]
			runner.Load(genome)
			before := runner.Fingerprint()
			out, outcome := runner.Run([]number{interp.Int(3)}, interp.Limits{Steps: 99})
			scored := fmt.Sprint(source(runner.list...), out, outcome, runner.Places())
			if runner.Fingerprint() != before {
				t.Fatalf("running %s changed its fingerprint", scored)
			}
			if other, found := seen[before]; found && other != scored {
				t.Fatalf("one fingerprint for\n%s\n%s", other, scored)
			} else if found {
				again++
			}
			if outcome.Kind == interp.Done && runner.Places()[runner.Place(0)] != out[0] {
				t.Fatalf("the output is not in its place: %s", scored)
			}
			seen[before] = scored
		}
		if again == 0 {
			t.Error("no program came twice, so the test shows nothing")
		}
	})
}

func TestAnOutputListIsTheRestOfO(t *testing.T) {
	for _, d := range []dialect{code.WithOutput, everySwitch} {
		r := rand.New(rand.NewPCG(6, 7))
		e := encodingOf(t, d, interp.Options{Inputs: 1, Outputs: 2, OutputLists: []bool{false, true}})
		runner, input, long := e.NewRunner(), "5", 0
		for range 500 {
			genome := programs.Genome(r, e, e.Length()*3/2, false)
			runner.Load(genome)
			out, _ := runner.Run([]number{interp.Int(5)}, interp.Limits{Steps: 200})
			got, err := e.Program(genome).Exec(interp.Request{Input: &input, Limits: interp.Limits{Steps: 200}, Flags: map[string]string{"outputs": "number,list"}})
			want := []string{string(appendValue(nil, out[0])), listText(out[2:])}
			if err != nil || !slices.Equal(got.Values, want) || out[1] != interp.Int(int64(len(out)-2)) {
				t.Fatalf("exec gives %v (%v), and the runner %v", got.Values, err, out)
			}
			if len(out) > 5 {
				long++
			}
		}
		if long < 10 {
			t.Errorf("%s: only %d programs wrote a list", dialectName(d), long)
		}
	}
}

func TestListsWithNoPlaceAreRefused(t *testing.T) {
	for _, c := range []struct {
		dialect dialect
		shape   interp.Options
		want    string
	}{
		{code.WithOutput, interp.Options{Inputs: 1, Outputs: 2, OutputLists: []bool{true, false}}, "only the last output"},
		{code.WithMerged, interp.Options{Inputs: 1, Outputs: 1, Lists: []bool{true}}, "no list as an input"},
		{code.WithMerged, interp.Options{Inputs: 1, Outputs: 1, OutputLists: []bool{true}}, "only together with output"},
	} {
		_, err := machine{c.dialect}.Encoding(c.shape)
		if refusal, ok := errors.AsType[*interp.OptionError](err); !ok || refusal.Option != "dialect" || !strings.Contains(refusal.Cause, c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

func TestAFileNamesItsDialect(t *testing.T) {
	for _, c := range []struct {
		machine    dialect
		text, want string
	}{
		{0, "# iris dialect: case, output\n1", "output, case"},
		{0, "1,\r\n  #Iris Dialect:else\r\n2", "else"},
		{code.WithElse, "1", "else"},
		{0, "1 # iris dialect: else", ""},
		{0, "\n# iris dialect: otherwise", `2:1: unknown dialect "otherwise"`},
		{0, "# iris dialect: else else", "listed twice"},
		{0, "# iris dialect:", "names no dialect"},
		{code.WithCase, "# iris dialect: else", "in the dialect [else], not [case]"},
	} {
		p, err := machine{c.machine}.Parse([]byte(c.text))
		if err != nil && (c.want == "" || !strings.Contains(err.Error(), c.want)) || err == nil && dialectName(p.(program).dialect) != c.want {
			t.Errorf("%q gives %v, %v; want %q", c.text, p, err, c.want)
		}
	}
}

// FuzzDialect takes a file in any dialect through exporting, explaining and running.
func FuzzDialect(f *testing.F) {
	for _, seed := range []string{
		"# iris dialect: output, case\n4,2,15,0,0,0,1,7,1,11,3,0,1,1,3,0,1,2",
		"# iris dialect: merged\n2,3,2,19,0,1,1,0,1,1,1,1,0,1,0,0,267,1,1,2,0,267,2",
		"#iris dialect: else expressions\n5,1,1,14,1,8,0,0,0,0,1,0,1,1,6,0,0,1,0,3,0,0,2",
	} {
		f.Add([]byte(seed), uint8(0))
	}
	f.Add([]byte(specFibonacci), uint8(everySwitch))
	fast, plain := interpreters()
	f.Fuzz(func(t *testing.T, text []byte, bits uint8) {
		parsed, err := machine{dialect(bits) & everySwitch}.Parse(text)
		if err != nil {
			return
		}
		p := parsed.(program)
		exported, _ := p.Export("iris")
		if again := mustParse(t, string(exported)); again.dialect != p.dialect || !slices.Equal(again.list, p.list) || p.Explain() == "" {
			t.Fatalf("%v is exported as %s", p, exported)
		}
		for _, b := range []*batch{fast, plain} {
			b.vm.load(nil)
			b.vm.dialect, b.loaded = p.dialect, nil
		}
		line := source(p.list...) + "\t3,-1,2.5,-4"
		if got, want := answer(t, fast, line, 200), answer(t, plain, line, 200); got != want {
			t.Fatalf("fast %s, plain %s", got, want)
		}
	})
}
