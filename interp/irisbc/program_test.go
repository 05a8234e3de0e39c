package irisbc

import (
	"bytes"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/interp"
)

func mustParse(tb testing.TB, text string) *program {
	tb.Helper()
	p, err := New().Parse([]byte(text))
	if err != nil {
		tb.Fatalf("%v, in:\n%.2000s", err, text)
	}
	return p.(*program)
}

func arithmetic(tb testing.TB) string {
	tb.Helper()
	text, err := os.ReadFile("testdata/arithmetic.irs")
	if err != nil {
		tb.Fatal(err)
	}
	return string(text)
}

func mustExport(tb testing.TB, p interp.Program, format string) []byte {
	tb.Helper()
	data, err := p.Export(format)
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

// run returns what a program prints and gives, or the name of its exception.
// The flags are "entry=NAME", "reverse", "trace" and "stdin=TEXT".
func run(p interp.Program, input string, flags ...string) string {
	var out strings.Builder
	req := interp.Request{Input: &input, Flags: map[string]string{}, Stdout: &out, Limits: interp.Limits{Steps: 5_000_000}}
	for _, flag := range flags {
		name, value, given := strings.Cut(flag, "=")
		req.Flags[name] = value
		if !given {
			req.Flags[name] = "true"
		}
	}
	req.Stdin = strings.NewReader(req.Flags["stdin"])
	switch result, err := p.Exec(req); {
	case err != nil:
		return err.Error()
	case result.Exception != "":
		return out.String() + result.Halt
	default:
		return out.String() + result.Values[0]
	}
}

// TestWorkedPrograms runs the programs of the machine's description, against its
// table of results in both directions.
func TestWorkedPrograms(t *testing.T) {
	page, err := os.ReadFile(testenv.Shared(t, "machines/iris-bytecode.md"))
	if err != nil {
		t.Fatal(err)
	}
	_, worked, _ := strings.Cut(string(page), "## Worked programs")
	parts := strings.Split(worked, "```")
	p, results, checked := mustParse(t, parts[1]), regexp.MustCompile("`([^`]*)` → `([^`]*)`"), 0
	for _, row := range regexp.MustCompile(`(?m)^\| (\w+) \|(.*)\|(.*)\|$`).FindAllStringSubmatch(parts[2], -1) {
		for i, direction := range []string{"forward", "reverse"} {
			for _, c := range results.FindAllStringSubmatch(row[2+i], -1) {
				checked++
				if run(p, c[1], "entry="+row[1], direction) != c[2] {
					t.Errorf("%s %s on %s: got %s, want %s", row[1], direction, c[1], run(p, c[1], "entry="+row[1], direction), c[2])
				}
			}
		}
	}
	if checked < 24 {
		t.Errorf("only %d results were found to check", checked)
	}
}

func TestPrograms(t *testing.T) {
	lib := arithmetic(t)
	for _, c := range []struct{ text, input, flags, want string }{
		{lib, "3, 4", "", "(3, 7)"},
		{lib, "(3, 7)", "reverse", "(3, 4)"},
		{lib, "(3, 2)", "reverse", "ERRZERO"},
		{lib, "(1, 2147483647)", "", "ERRSIZE"},
		{lib, "(20000, 0)", "", "(20000, 20000)"},
		{lib, "(5, false)", "entry=parity", "(5, true)"},
		{lib, "true", "entry=clean", "true"},
		{lib, "true", "entry=dirty", "ERRFRAC"},
		{lib, "true", "", "--input: main takes (nat * nat), and true is not of that type"},
		{lib, "(1,", "", `--input:1:4: want a value, such as 3, true, (1, 2), left () or [1, 2], not the end`},
		{"+{ID + SWAPS}+", "right left right 7", "", "right right right 7"},
		{"main: ((nat + (nat + nat)) + (nat + nat)) <-> ?b\nmain = swaps.", "right right 1", "", "left right 1"},
		{"*{ UNITI; *{ ID * EXPF; COLF }*; * ID }*", "((), ())", "", "(((), ()), ())"},
		{"expf", "()", "", "(1/(0, 0), (0, 0))"},
		{"const c = 1. main = colf c.", "(1/2, 2)", "", "ERRFRAC"},
		{"ufold:list +{ id + swapp }+", "[1, 2, 3]", "", "right ([2, 3], 1)"},
		{"fold:tree", "right (1, 2)", "", "fold right (1, 2)"},
		{"not = swaps. main = eval.", "(&not, true)", "", "(&not, false)"},
		{"succ = zeroi fold. main = deval.", "(&succ, 5)", "", "(&succ, 4)"},
		{"succ = zeroi fold. main = deval.", "(&succ, 5)", "reverse", "(&succ, 6)"},
		{"const f = &not. not = swaps. main = uniti *{ expf f * id }* assrp *{ id * eval }*.", "left left 1", "", "(1/&not, (&not, right left 1))"},
		{"not = swaps. main = ufold:list +{ id + *{ not * main }* }+ fold:list.", "[true, false]", "", "[false, true]"},
		{"coln", "right 5", "", "left -5"},
		{"read 0 swapp write 0", "1", "stdin=[left 2]", "1\n[left 2]"},
		{"read 0", "(8, 9)", "reverse", "8\n9"},
		{"read 0", "()", "", "ERRIO"},
		{"read 0 *{ swaps * id }*", "()", "stdin=3", "ERRIO"},
		{"write 1 write 2 read 1 read 2", "(left 1, (right [2], 3))", "", "(right [2], (left 1, 3))"},
		{"write 1 read 1 *{ swaps * id }*", "(left left 1, 2)", "", "(right left 1, 2)"},
		{"write 1 read 2", "(1, 2)", "", "ERRIO"},
		{"main = main.", "()", "", "ERRALLOC"},
		{"main = uniti *{ expf * id }* write 1 main.", "()", "", "ERRALLOC"},
	} {
		p := mustParse(t, c.text)
		if got := run(p, c.input, c.flags); got != c.want {
			t.Errorf("%.80s on %s %s:\n got %s\nwant %s", c.text, c.input, c.flags, got, c.want)
		}
		roundTrips(t, p)
	}
}

// roundTrips checks that text and binary both give the same words again.
func roundTrips(t *testing.T, p *program) {
	t.Helper()
	binary, text := mustExport(t, p, "irb"), mustExport(t, p, "irs")
	if !bytes.Equal(mustExport(t, mustParse(t, string(text)), "irb"), binary) {
		t.Fatalf("this disassembly assembles to other words:\n%s", text)
	}
	loaded, err := machine{}.ParseBinary(binary)
	if err != nil {
		t.Fatalf("%v, in the binary of:\n%s", err, text)
	}
	if again := mustExport(t, loaded, "irs"); !bytes.Equal(mustExport(t, loaded, "irb"), binary) ||
		!bytes.Equal(mustExport(t, mustParse(t, string(again)), "irb"), binary) {
		t.Fatalf("the binary of\n%s\nloads as other words:\n%s", text, again)
	}
}

func TestTrace(t *testing.T) {
	const want = `   1  forward   main+1       +{           right 3                  [!]
   2  forward   main+3       uncall succ  3                        [! Right]
   3  backward  succ+2       fold         3                        [! Right Call]
   4  backward  succ+1       zeroi        right 2                  [! Right Call]
   5  backward  succ+0       start        2                        [! Right Call]
   6  forward   main+4       }+           2                        [! Right]
   7  forward   main+5       end          right 2                  [!]
right 2`
	if got := run(mustParse(t, "succ = zeroi fold. main = +{ + uncall succ }+."), "right 3", "trace"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestWordsHaveTheirFields(t *testing.T) {
	p := mustParse(t, "main: ((nat + (nat + nat)) + bool) <-> ?b\nmain = swaps +{ id id + uniti *{ id * swaps }* }+.")
	want := []code.Word{12, 2 | 3<<5 | 2<<18, 14 | 2<<5 | 2<<14 | 5<<23, 0, 0, 4, 15 | 2<<5, 0, 2 | 1<<5 | 2<<18, 16 | 2<<5, 17 | 2<<5 | 2<<14 | 5<<23, 19}
	if got := mustExport(t, p, "irb"); !bytes.Equal(got, encode(0, [][]code.Word{want}, nil)) || !bytes.HasPrefix(got, []byte("IRIS\x00\x00\x00\x00\x01\x00\x00\x00\x0c\x00\x00\x00\x0c")) {
		t.Errorf("got %x, want the words %x", got, want)
	}
}

func TestALongHalfBecomesAFunction(t *testing.T) {
	p := mustParse(t, "+{ "+strings.Repeat("zeroi fold ", 300)+" + id }+")
	if got := run(p, "left 1"); got != "left 301" || len(p.order) != 2 {
		t.Errorf("got %s, from %d functions", got, len(p.order))
	}
	roundTrips(t, p)
}

func TestSourceErrors(t *testing.T) {
	for text, want := range map[string]string{
		"main =\n  zeroi fold\n  swapp.":                "3:3: type error: swapp takes (?a * ?b), but is given nat",
		"main: nat <-> bool\nmain = id.":                "1:1: type error: main gives nat, but its signature wants bool",
		"f = swapp.\nmain = fold f.":                    "2:13: type error: f takes (?a * ?b), but is given nat",
		"main = uniti main swapp unite asslp main.":     "type error",
		"id:nat id:bool":                                "1:8: type error: id takes bool, but is given nat",
		"main = nothing.":                               "1:8: the function nothing is not defined",
		"const c = &g. main = id.":                      "1:7: the function g is not defined",
		"f: nat <-> nat\nmain = id.":                    "1:1: f has a signature, but no definition",
		"main: nta <-> nat\nmain = id.":                 `1:7: want a type`,
		"main = id.\nmain = id.":                        "2:1: main is already defined on line 1",
		"main = id\nf = id.":                            `2:1: want ".", not "f"`,
		"+{ id }+":                                      `1:7: want "+", not "}+"`,
		"swaps = id.":                                   "1:1: want the name of a function",
		"read x":                                        "1:6: want a channel",
		"const c = 2147483648. main = id.":              "1:11: want a nat from 0 to 2147483647",
		"// nothing":                                    "1:11: the program defines no function",
		"const c = 1.":                                  "the program defines no function",
		strings.Repeat("(", 20000):                      "the nesting is deeper",
		strings.Repeat("zeroi ", 600) + "swaps +{ + }+": "more than 511 variants",
		"main = id.\nmain: (nat":                        `want ")"`,
	} {
		if _, err := New().Parse([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60q:\n got %v\nwant %s", text, err, want)
		}
	}
}

func TestExponentialTypesAreRefused(t *testing.T) {
	text := "f0 = uniti."
	for i := range 40 {
		text += fmt.Sprintf("\nf%d = f%d f%[2]d.", i+1, i)
	}
	if _, err := New().Parse([]byte(text)); err == nil || !strings.Contains(err.Error(), "too large") {
		t.Errorf("got %v", err)
	}
}

func TestDamagedBinaries(t *testing.T) {
	start, end := code.Word(code.Start), code.Word(code.End)
	main := func(words ...code.Word) []byte { return encode(0, [][]code.Word{words}, nil) }
	good := mustExport(t, mustParse(t, arithmetic(t)), "irb")
	for want, data := range map[string][]byte{
		"does not begin with \"IRIS\"":                      []byte("SIRI"),
		"at byte 4: the entry is function 1, but there are": encode(1, [][]code.Word{{start, end}}, nil),
		"4 bytes follow the end":                            append(bytes.Clone(good), 0, 0, 0, 0),
		"at byte 16: the function does not begin":           main(end, end),
		"at byte 20: call names function 7":                 main(start, code.IWord(code.Call, 7), end),
		"at byte 20: expf names constant 1":                 main(start, code.IWord(code.ExpF, 1), end),
		"at byte 20: ERRCXT: }+ is out of place":            main(start, code.Word(code.SumE), end),
		"at byte 20: ERRCXT: this *{ has no matching":       main(start, code.IWord(code.ProdS, 2), 0, 0, code.IWord(code.ProdE, 3), end),
		"at byte 24: type error: swapp takes":               main(start, code.Word(code.Fold), code.Word(code.SwapP), end),
		"at byte 24: swaps counts 2 variants":               main(start, code.Word(code.Ufold), code.SWord(code.SwapS, 2, 1), end),
		"constant 0 is not a value":                         encode(0, [][]code.Word{{start, end}}, []string{"(("}),
	} {
		if _, err := (machine{}).ParseBinary(data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	for n := len(magic); n < len(good); n++ {
		if _, err := (machine{}).ParseBinary(good[:n]); err == nil || !strings.Contains(err.Error(), "cut short") {
			t.Fatalf("cut at %d: %v", n, err)
		}
	}
}

// Words that no loader lets through must still end in an exception.
func TestTheMachineGuardsItself(t *testing.T) {
	for w, want := range map[code.Word]halt{
		code.Word(code.SwapP): errType, code.Word(code.UnitE): errType, code.IWord(code.Ufold, code.FoldOther): errType, code.IWord(code.Call, code.EvalImm): errType,
		code.IWord(code.ProdS, 1): errType, code.Word(code.SumE): errCxt, code.Word(code.ProdE): errCxt, code.Word(code.Start): errCxt, code.Word(code.ExpN): errZero,
	} {
		vm := &vm{image: &image{words: []code.Word{code.Word(code.Start), w, code.Word(code.End)}, spans: []code.Span{{Start: 0, End: 2}}}}
		vm.reset()
		if h, _ := vm.run(0, 5, false, 9); h != want {
			t.Errorf("%s on a nat: got %s, want %s", code.Mnemonics[w.Op()], halts[h].name, halts[want].name)
		}
	}
}

func TestNoAllocationsOnceWarm(t *testing.T) {
	p := mustParse(t, arithmetic(t)+"all = *{ add * clean }* write 3 read 3.")
	input, _ := parseValue("((50, 2), true)")
	im, stored, index, err := p.prepare(p.source.named["all"], input, false)
	if err != nil {
		t.Fatal(err)
	}
	vm := &vm{image: im}
	n := testenv.Allocations(func() {
		vm.reset()
		if h, _ := vm.run(index, vm.build(stored), false, 1e6); h != haltEnd || len(vm.cells) > 20 {
			t.Fatalf("%s, with %d cells", halts[h].name, len(vm.cells))
		}
	})
	if n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func exercise(p interp.Program) {
	for _, format := range New().Info().Formats {
		_, _ = p.Export(format)
	}
	p.Explain()
	for _, input := range []string{"()", "(2, 3)", "right true", "[1]", "(&main, left 1)"} {
		for _, reverse := range []string{"true", "false"} {
			_, _ = p.Exec(interp.Request{
				Input: &input, Limits: interp.Limits{Steps: 300}, Flags: map[string]string{"reverse": reverse, "trace": "true"},
				Stdin: strings.NewReader("left 1\n2\n"), Stdout: new(bytes.Buffer),
			})
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{arithmetic(f), "+{ID + SWAPS}+", "main: x.(1 + (?a * x)) <-> -1/?b\nmain = read 0 eval fold:list.", "const c = [&main]. main = expf write 1."} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		p, err := New().Parse(text)
		if err != nil {
			return
		}
		exercise(p)
		if printed, err := p.Export("irs"); err == nil {
			mustParse(t, string(printed))
		}
	})
}

func FuzzParseBinary(f *testing.F) {
	f.Add(mustExport(f, mustParse(f, arithmetic(f)), "irb"))
	f.Add(mustExport(f, mustParse(f, "swaps +{ eval + ufold:list read 1 }+"), "irb"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if p, err := (machine{}).ParseBinary(data); err == nil {
			exercise(p)
			mustExport(t, p, "irb")
		}
	})
}
