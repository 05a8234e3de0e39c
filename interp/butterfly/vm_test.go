package butterfly

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/numeric/portable"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/interp"
)

// lines lets a test write a program on one line, with "|" for each break.
func lines(text string) string { return strings.ReplaceAll(text, "|", "\n") }

func mustParse(tb testing.TB, src string) *module {
	tb.Helper()
	p, err := parse(src)
	if err != nil {
		tb.Fatalf("%v in\n%s", err, src)
	}
	return p
}

// both runs a program with and without the joining of instructions, and as machine code,
// none of which must show. It returns its values or its exception.
func both(tb testing.TB, p *module, req interp.Request) (string, interp.Outcome) {
	tb.Helper()
	fast, err := p.exec(new(vm), req)
	plain, plainErr := p.exec(&vm{lowerer: lowerer{plain: true}}, req)
	if err != nil || plainErr != nil {
		return fmt.Sprint("error: ", err), interp.Outcome{}
	}
	if fast.Outcome != plain.Outcome || fmt.Sprint(fast.Values) != fmt.Sprint(plain.Values) {
		tb.Fatalf("%s\ngave %+v, but lowered plainly %+v", p.text(), fast, plain)
	}
	sameAsMachineCode(tb, p, req)
	return strings.Join(fast.Values, ",") + fast.Exception, fast.Outcome
}

func TestTheSpecificationsExamples(t *testing.T) {
	spec, err := os.ReadFile(testenv.Shared(t, "spec/butterfly-ir.txt"))
	if err != nil {
		t.Fatal(err)
	}
	text, _, _ := strings.Cut(string(spec), "\nDefinitions")
	examples := regexp.MustCompile(`(?m)^Example \d:.*$`).Split(text, -1)[1:]
	for i, c := range []struct{ more, want string }{
		{"", "3"}, {"", "1.0"}, {"", "10"},
		{"_1 = Int 7|_2 = Call @square _1", "49"},
		{"_1 = Int 100|_2 = Call @make-withdraw _1|_3 = Int 30|Call _2 _3|_4 = Call _2 _3", "40"},
	} {
		if got, _ := both(t, mustParse(t, examples[i]+lines(c.more)), interp.Request{}); got != c.want {
			t.Errorf("example %d gave %s, want %s", i+1, got, c.want)
		}
	}
}

// Each case of testdata/programs.txt is "== name", a program, and "=> result".
func eachProgram(tb testing.TB, visit func(name, src, want string)) {
	tb.Helper()
	text, err := os.ReadFile("testdata/programs.txt")
	if err != nil {
		tb.Fatal(err)
	}
	for _, c := range strings.Split(strings.ReplaceAll(string(text), "\r", ""), "\n== ")[1:] {
		name, rest, _ := strings.Cut(c, "\n")
		src, want, _ := strings.Cut(rest, "\n=> ")
		visit(name, lines(src), strings.TrimSpace(want))
	}
}

func TestPrograms(t *testing.T) {
	eachProgram(t, func(name, src, want string) {
		t.Run(name, func(t *testing.T) {
			p := mustParse(t, src)
			if got, _ := both(t, p, interp.Request{Limits: interp.Limits{Steps: 20_000_000}}); got != want {
				t.Errorf("got %q, want %q", got, want)
			}
			if again := mustParse(t, p.text()).text(); again != p.text() {
				t.Errorf("%s prints back as %s", p.text(), again)
			}
		})
	})
}

func TestIntegersAreExactOrOverflow(t *testing.T) {
	edges := []int64{0, 1, -1, 2, -2, 3, -7, 62, 63, 64, 3037000499, 3037000500, -1 << 32, 1 << 31, math.MaxInt64, math.MinInt64, math.MinInt64 + 1}
	for op, exact := range map[string]func(z, a, b *big.Int) *big.Int{
		"Add": (*big.Int).Add, "Sub": (*big.Int).Sub, "Mul": (*big.Int).Mul, "Div": (*big.Int).Quo, "Call @Mod": (*big.Int).Rem,
		"And": (*big.Int).And, "Or": (*big.Int).Or, "Xor": (*big.Int).Xor,
		"Call @Pow": func(z, a, b *big.Int) *big.Int { return z.Exp(a, b, nil) },
	} {
		p := mustParse(t, lines("function @main (%a, %b):|_1 = "+op+" %a %b|Ret _1|end"))
		for _, a := range edges {
			for _, b := range edges {
				want := "divzero"
				if op == "Call @Pow" && (b < 0 || b > 64) {
					continue
				} else if b != 0 || op != "Div" && op != "Call @Mod" {
					z := exact(new(big.Int), big.NewInt(a), big.NewInt(b))
					want = z.String()
					if !z.IsInt64() {
						want = "overflow"
					}
				}
				if got, o := both(t, p, interp.Request{Input: new(fmt.Sprint(a, ",", b))}); got != want && o.Halt != want {
					t.Errorf("%s %d %d gave %s, want %s", op, a, b, got, want)
				}
			}
		}
	}
}

func TestCallingConvention(t *testing.T) {
	p := mustParse(t, lines("function @main (%a, %b):|_1 = Mul %a @k|_2 = Tuple _1 %b|Ret _2|end|"+
		"function @twice (%x):|_1 = Add %x %x|Ret _1|end|_1 = Int 10|Vdefine @k _1"))
	for _, c := range []struct{ entry, input, want string }{
		{"", "3, -4", "30,-4"},
		{"", "0.5,2.5", "5,2.5"},
		{"twice", "1.0", "2.0"},
		{"@twice", "4", "8"},
		{"main", "1,2", "(10, 2)"},
		{"", "1", "error: @main (%a, %b) takes 2 arguments, but --input gives 1"},
		{"", "1,x", `error: --input, value 2: "x" is not a number`},
		{"", "1,9223372036854775808", `error: --input, value 2: "9223372036854775808" does not fit an Int, which has 64 bits`},
		{"half", "1", "error: the program has no function @half to call; --entry names one (it has: @main, @twice)"},
	} {
		req := interp.Request{Input: &c.input}
		if c.entry != "" {
			req.Flags = map[string]string{"entry": c.entry}
		}
		if got, _ := both(t, p, req); got != c.want {
			t.Errorf("--entry %q --input %q gave %s, want %s", c.entry, c.input, got, c.want)
		}
	}
}

func TestAStepIsAnInstruction(t *testing.T) {
	p := mustParse(t, lines("function @f ():|Label L0|Ret|end|_1 = Int 1|If _1 then A else B|Label B|_2 = Int 2|Label A|Call @f|_3 = Quote 5|Eval _3"))
	for limit, want := range map[int]interp.Outcome{7: {Halt: "end", Steps: 7}, 6: {Halt: "steps", Kind: interp.Exhausted, Steps: 6}} {
		if _, got := both(t, p, interp.Request{Limits: interp.Limits{Steps: limit}}); got != want {
			t.Errorf("within %d steps: got %+v, want %+v", limit, got, want)
		}
	}
}

func TestGarbageIsCollected(t *testing.T) {
	// The list keeps every thousandth cons, through a global, a box and a callee.
	p := mustParse(t, lines(`function @pair (%a, %b):|_1 = Tuple %a %a %a|_2 = Cons %a %b|Ret _2|end
		Vdefine %nil|_1 = Box %nil|Vdefine @list _1|_2 = Int 0|Vdefine %i _2|Vdefine %sum _2|_3 = Int 1|_4 = Int 1000|_5 = Int 300000
		Label Make|_6 = Unbox @list|_7 = Call @pair %i _6|_8 = Call @Mod %i _4|If _8 then Next else Keep
		Label Keep|Setbox @list _7
		Label Next|_9 = Add %i _3|Vstore %i _9|_10 = Lt %i _5|If _10 then Make else Sum
		Label Sum|_11 = Unbox @list|Vdefine %rest _11
		Label More|_12 = GetField %rest 0|_13 = Add %sum _12|Vstore %sum _13|_14 = GetField %rest 1|Vstore %rest _14|If %rest then More else Done
		Label Done|Ret %sum`))
	vm := new(vm)
	if result, err := p.exec(vm, interp.Request{}); err != nil || fmt.Sprint(result.Values) != "[44850000]" || cap(vm.heap) > 8*minHeap {
		t.Errorf("got %+v (%v) with a heap of %d cells", result, err, cap(vm.heap))
	}
}

func TestTheHeapIsBounded(t *testing.T) {
	p := mustParse(t, lines("Vdefine %all|Label L|_1 = Tuple"+strings.Repeat(" %all", 1000)+"|Vstore %all _1|Goto L"))
	if result, _ := p.Exec(interp.Request{}); result.Halt != "memory" || result.Kind != interp.Exhausted {
		t.Errorf("got %+v", result)
	}
}

func TestRemainderIsExact(t *testing.T) {
	r, xs := rand.New(rand.NewPCG(1, 2)), []float64{0, 0.1, 0.3, -0.5, 1, 3, 1e300, 5e-324, math.Inf(1), math.NaN()}
	for range 150 {
		xs = append(xs, r.NormFloat64()*math.Pow(10, 8*r.NormFloat64()))
	}
	for _, a := range xs {
		for _, b := range xs {
			if got, want := portable.Remainder(a, b), math.Mod(a, b); fmt.Sprint(got) != fmt.Sprint(want) {
				t.Fatalf("%v mod %v gave %v, want %v", a, b, got, want)
			}
		}
	}
}
