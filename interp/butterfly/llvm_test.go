package butterfly

import (
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/internal/testenv/programs"
	"github.com/iris-gp/irisgp/interp"
)

// sameOutput allows for the last bits, in which the C library's functions may
// differ from Go's. Ints must be the same text.
func sameOutput(got, want string) bool {
	a, _ := strconv.ParseFloat(strings.TrimPrefix(got, "-nan"), 64)
	b, err := strconv.ParseFloat(want, 64)
	switch {
	case got == want || want == "NaN":
		return got == want || strings.HasSuffix(got, "nan")
	case err != nil || !strings.ContainsAny(got+want, ".en"):
		return got == "-0" && want == "0"
	default:
		return a == b || math.Abs(a-b) <= 1e-9*math.Abs(b)
	}
}

// compareWithClang runs a compiled program on those inputs on which it ends.
func compareWithClang(t *testing.T, p *module, inputs ...*string) {
	t.Helper()
	text, err := p.Export("llvm")
	source, binary := filepath.Join(t.TempDir(), "p.ll"), filepath.Join(t.TempDir(), "p.exe")
	if err := errors.Join(err, os.WriteFile(source, text, 0o600)); err != nil {
		t.Fatal(err)
	}
	if out, err := exec.CommandContext(t.Context(), testenv.Tool(t, "clang"), "-O0", source, "-lm", "-o", binary).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s\nfor\n%s", err, out, p.text())
	}
	for _, input := range inputs {
		want, outcome := both(t, p, interp.Request{Input: input, Limits: interp.Limits{Steps: 100_000}})
		if outcome.Kind == interp.Exhausted {
			continue
		}
		var args []string
		if input != nil && *input != "" {
			args = strings.Split(*input, ",")
		}
		want = strings.NewReplacer("(", "", ")", "", " ", "").Replace(want)
		if outcome.Kind == interp.Faulted {
			want = outcome.Halt
		}
		out, err := exec.CommandContext(t.Context(), binary, args...).CombinedOutput()
		got := strings.Split(strings.TrimSpace(string(out)), ",")
		if (err == nil) != (outcome.Kind == interp.Done) || !slices.EqualFunc(got, strings.Split(want, ","), sameOutput) {
			t.Errorf("%s on %v gave %s (%v), want %s", p.text(), args, out, err, want)
		}
	}
}

func TestLLVMOfEvolvedPrograms(t *testing.T) {
	r := rand.New(rand.NewPCG(11, 12))
	for _, o := range shapes {
		e := mustEncode(t, o)
		for range 2 {
			var inputs []*string
			for range 8 {
				inputs = append(inputs, new(joined(drawInputs(r, o.Inputs))))
			}
			compareWithClang(t, e.Program(programs.Genome(r, e, e.Length(), false)).(*module), inputs...)
		}
	}
}

func TestLLVMOfHandWrittenPrograms(t *testing.T) {
	compiled := 0
	eachProgram(t, func(_, src, _ string) {
		p := mustParse(t, src)
		if _, err := p.Export("llvm"); err == nil {
			compareWithClang(t, p, nil)
			compiled++
		}
	})
	if compiled < 10 {
		t.Errorf("only %d programs were numeric", compiled)
	}
}

func TestLLVMOfEveryOperator(t *testing.T) {
	src, inputs := "function @main (%op, %a, %b):\n", []*string{}
	for op := ir.Add; op < ir.Mnemonics; op++ {
		n, name := strconv.Itoa(int(op)), op.String()
		if op >= ir.Mod {
			name = "Call @" + name
		}
		src += lines(strings.ReplaceAll("_n# = Int #|_is# = Eq %op _n#|If _is# Y# N#|Label Y#|_r# = "+name+" %a %b"[:3*op.Arity()]+"|Ret _r#|Label N#|", "#", n))
		for _, pair := range []string{"-7,2", "3,0", "0,-1", "-1,-3", "2,63", "2.5,2", "4,4", "-9223372036854775808,-1"} {
			if op < ir.Sin || len(pair) < 10 {
				inputs = append(inputs, new(n+","+pair))
			}
		}
	}
	compareWithClang(t, mustParse(t, src+"end"), inputs...)
}

func TestLLVMRefusesWhatIsNotNumeric(t *testing.T) {
	const want = `only numeric programs export to LLVM, and "_2 = Box _1" works on values that are no numbers`
	if _, err := mustParse(t, lines("_1 = Int 1|_2 = Box _1")).Export("llvm"); err == nil || err.Error() != want {
		t.Errorf("got %v", err)
	}
}
