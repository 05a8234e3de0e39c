package iris

import (
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/interp"
)

// specFibonacci is the annotated program of the language's specification.
const specFibonacci = "0,0,0,1,5,0,3,0,1,0,0,4,0,1,1,2,3000,4,1000,0,1,1,0,1,1,1,1,2,0,1,0,2,1,1,2,2,0,1," +
	"0,-.1,1,2,-1,2,-2,0,0,0,1,2,0,1,1,0"

func mustParse(tb testing.TB, text string) program {
	tb.Helper()
	p, err := New().Parse([]byte(text))
	if err != nil {
		tb.Fatal(err)
	}
	return p.(program)
}

func TestSpecificationFibonacci(t *testing.T) {
	got, err := mustParse(t, specFibonacci).Exec(interp.Request{})
	if err != nil {
		t.Fatal(err)
	}
	want := []string{"97", "96", "95"}
	for a, b := big.NewInt(0), big.NewInt(1); len(want) < 3+94; a, b = b, a.Add(a, b) {
		want = append(want, a.String())
	}
	if strings.Join(got.Values, ",") != strings.Join(want, ",") || want[96] != "12200160415121876738" {
		t.Errorf("R = %v, want %v", got.Values, want)
	}
	if got.Halt != "overflow" || got.Steps != 375 {
		t.Errorf("halted with %s after %d events, want overflow after 375", got.Halt, got.Steps)
	}
}

// These hold without the oracle; each answer is the original interpreter's.
func TestBehaviour(t *testing.T) {
	fast, plain := interpreters()
	for _, c := range []struct{ name, line, want string }{
		{"the empty program", "\t7", "end\t1\t7"},
		{"the later operand is on the left", "0,0,1,1,3,1,2,1\t", "end\t2\t-1"},
		{"operands keep 15 digits", "0,0,1,1,3,1,1,3,0,0,1,1,3,0,0,2\t", "end\t3\t0.999999999999999"},
		{"integers reach 2^64-1", "0,0,1,1,1,0,0,0\t18446744073709551614", "end\t2\t18446744073709551615"},
		{"and no further", "0,0,1,1,1,0,0,0\t18446744073709551615", "overflow\t1\t18446744073709551615"},
		{"a tiny fraction overflows", "0,0,1,1,100000,1,1,3\t", "overflow\t1\t"},
		{"minus binds less than a power", "0,0,1,1,2,1,-2,4\t", "end\t2\t-4"},
		{"3 ** 32 is exact", "0,0,1,1,32,1,3,4\t", "end\t2\t1853020188851841"},
		{"2 ** 50 is a float", "0,0,1,1,50,1,2,4\t", "overflow\t1\t"},
		{"a square root", "0,0,1,1,0.5,1,2,4\t", "end\t2\t1.4142135623731"},
		{"a remainder has the right operand's sign", "0,0,1,1,-3,1,7.9,5\t", "end\t2\t-2"},
		{"division by zero", "0,0,1,1,0,1,7,3\t", "divzero\t1\t"},
		{"a Go runs one event more than its count", "1,6,1,1,99,0,0,0,0,1,1,0,1,0,1,2,0,2,0,1,3\t", "end\t5\t1,2"},
		{"a count of 0 from R is a while loop", "2,-1,1,99,0,0,0,0,0,1,1,1,0,0,1\t3", "end\t5\t0"},
		{"a negative index counts from the end", "0,-0.1,0,1,9\t-1,5,6", "end\t2\t-1,5,9"},
		{"the 10,000th event halts", "1,0,0\t", "limit\t10000\t"},
	} {
		for _, b := range []*batch{fast, plain} {
			if got := answer(t, b, c.line, defaultLimit); got != c.want {
				t.Errorf("%s (plain: %v): got %q, want %q", c.name, b.vm.plain, got, c.want)
			}
		}
	}
}

func TestHostileProgramsHaltByName(t *testing.T) {
	long := "0,0,100000,1,1,1,1" + strings.Repeat(",0,0,1,1", 99999) + ",0"
	for _, c := range []struct {
		name, program, input string
		limit                int
		want                 string
	}{
		{"a Flow without events", "2,0,-0.1,0,0,1,1", "-1", 0, "spin"},
		{"a long Flow without events", "2,9000000000000000000,-0.1,0,0,1,1", "-1", 0, "spin"},
		{"a store far away", "0,65536,0,1,1", "", 0, "bad-index"},
		{"a store before the start", "0,-0.1,0,1,1", "-2", 0, "bad-index"},
		{"a load far away", "0,0,0,0,1e30", "", 0, "bad-index"},
		{"a jump far away", "1,1e300,0", "", 0, "bad-index"},
		{"too many turns", "2,1e19,1,0,0,1,1", "", 0, "bad-count"},
		{"too many operators", "0,0,1e18,1,1", "", 0, "bad-count"},
		{"an infinite power", "0,0,1,1,-1,1,0,4", "", 0, "infinite"},
		{"recursion", "1,0,1", "", 0, "limit"},
		{"recursion under a raised limit", "1,0,1", "", 1 << 30, "depth"},
		{"nested Flows under a raised limit", "2,1,2,0,0,1,1,1,0,0", "", 1 << 30, "depth"},
		{"a very long expression", long, "", 0, "end"},
	} {
		got, err := mustParse(t, c.program).Exec(interp.Request{Input: &c.input, Limits: interp.Limits{Steps: c.limit}})
		if err != nil || got.Halt != c.want {
			t.Errorf("%s: halted with %q (%v), want %q", c.name, got.Halt, err, c.want)
		}
	}
}

func TestFastPathAgreesWithPlain(t *testing.T) {
	fast, plain := interpreters()
	for name, generate := range generators {
		r := rand.New(rand.NewPCG(1, uint64(len(name))))
		for range 3000 {
			line := generate(r)
			if got, want := answer(t, fast, line, 500), answer(t, plain, line, 500); got != want {
				t.Fatalf("%s\ntuned %s\nplain %s", line, got, want)
			}
		}
	}
}

func TestRunsStartAfresh(t *testing.T) {
	b, _ := interpreters()
	for _, scribble := range []string{
		"0,60000,0,1,7,0,70,0,1,7\t",
		"2,0,2,99,0,1,1,0,-0.1,0,1,7,0,0,1,1,1,0,0,0\t1", // more cells than are listed one by one
	} {
		answer(t, b, scribble, defaultLimit)
		if got := answer(t, b, "0,0,2,0,60000,0,70,1,0,4900,0,0\t", defaultLimit); got != "end\t2\t0" {
			t.Errorf("after %s, R still holds something: %s", scribble, got)
		}
	}
}

func TestOverlappingStatementsTakeLinearMemory(t *testing.T) {
	// From every position this reads as an assignment with 300 operators, and
	// the loop in front calls one position after another.
	p := mustParse(t, "2,0,2,0,0,1,1,1,-0.1,1,0,0,1,1,1,0,0,0,"+strings.Repeat("300,", 5000))
	vm := newVM()
	vm.load(p.list)
	if h, _ := vm.run([]number{interp.Int(18)}, 4000); h != haltLimit {
		t.Fatalf("halted with %s", h.protocolName())
	}
	if most := tokensPerNumber * len(p.list); len(vm.tokens) > most || len(vm.tokens) < most/2 {
		t.Errorf("%d tokens are kept, want nearly %d and no more", len(vm.tokens), most)
	}
}

func TestNoAllocationsOnceWarm(t *testing.T) {
	type run struct{ program, input []number }
	var runs []run
	for name, generate := range generators {
		r := rand.New(rand.NewPCG(2, uint64(len(name))))
		for range 200 {
			program, input, _ := strings.Cut(generate(r), "\t")
			runs = append(runs, run{mustParse(t, program).list, mustParse(t, input).list})
		}
	}
	vm := newVM()
	all := func() {
		for _, r := range runs {
			vm.load(r.program)
			vm.run(r.input, 500)
		}
	}
	if n := testenv.Allocations(all); n != 0 {
		t.Errorf("%v allocations in %d runs", n, len(runs))
	}
}

func BenchmarkSpecificationFibonacci(b *testing.B) {
	vm := newVM()
	vm.load(mustParse(b, specFibonacci).list)
	events := 0
	for b.Loop() {
		_, n := vm.run(nil, defaultLimit)
		events += n
	}
	b.ReportMetric(float64(events)/b.Elapsed().Seconds(), "events/s")
}
