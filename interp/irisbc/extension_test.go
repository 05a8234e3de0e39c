package irisbc

import (
	"strings"
	"testing"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
)

func TestExtensions(t *testing.T) {
	const product = `const zero = 0.0.
		fresh = uniti *{ expf zero * id }* assrp *{ id * swapp }*. // x <-> (1/0.0, (x, 0.0))
		main  = fresh *{ id * assrp fmul }*.`
	for _, c := range [][3]string{
		{"fneg", "1.5", "-1.5"},
		{"FNEG", "-0.0", "0.0"},
		{"fadd", "0.1, 0.2, 0.0", "(0.1, (0.2, 0.30000000000000004))"},
		{"fsub", "1.0e20, -2.5e19, 0.0", "(1.0e+20, (-2.5e+19, 1.25e+20))"},
		{"fmul", "1.5, 4.0, 6.0", "(1.5, (4.0, 0.0))"},
		{"fdiv", "1.0, 8.0, -0.0", "(1.0, (8.0, -0.125))"},
		{"fdiv", "1.0, 0.0, 0.0", "ERRSIZE"},
		{"fadd", "0.5, 0.5, 2.0", "ERRSIZE"}, // the bits of 1.0 and 2.0 join to those of infinity
		{"fsqrt", "6.25, 0.0", "(6.25, 2.5)"},
		{"fsqrt", "-1.0, 0.0", "ERRSIZE"},
		{"fless", "1.0, 2.0, false", "(1.0, (2.0, true))"},
		{"fless", "2.0, 2.0, true", "(2.0, (2.0, true))"},
		{"fnat", "7, 0.0", "(7, 7.0)"},
		{"ftrunc", "7.9, 0", "(7.9, 7)"},
		{"ftrunc", "3.0e9, 0", "ERRSIZE"},
		{"vfold", "left ()", "{}"},
		{"vfold", "right (right 3, {left 1.5, right 2})", "{left 1.5, right 2, right 3}"},
		{"uncall vfold", "{{1}, {}, {2, 3}}", "right ({2, 3}, {{1}, {}})"},
		{"vswap", "1, [9], {[], [4, 5], [6]}", "(1, ([4, 5], {[], [9], [6]}))"},
		{"vswap", "2, 9, {4, 5}", "ERRSIZE"},
		{"vlen", "0, {(), (), ()}", "(3, {(), (), ()})"},
		{"main: (-float)[] <-> ?b\nmain = id.", "{- 1.5, - -2.0}", "{- 1.5, - -2.0}"},
		{"each: float[] <-> float[]\neach = vufold +{ id + *{ fneg * each }* }+ vfold. main = each.", "{1.0, -2.0}", "{-1.0, 2.0}"},
		{"const k = {1.5, 0.0}. main = uniti *{ expf k colf k * id }* write 1 read 1 unite.", "2.5", "2.5"},
		{"const k = {1.5}. main = expf k *{ id * vufold +{ id + *{ fneg * id }* }+ vfold }* colf k.", "()", "ERRFRAC"},
		{product, "3.0, 0.5", "(1/0.0, (3.0, (0.5, 1.5)))"},
		{"fadd = swapp. main = fadd.", "1, 2", "(2, 1)"},
	} {
		p := mustParse(t, c[0])
		roundTrips(t, p)
		loaded, err := machine{}.ParseBinary(mustExport(t, p, "irb"))
		if err != nil {
			t.Fatalf("%s: %v", c[0], err)
		}
		if got := run(p, c[1]); got != c[2] || run(loaded, c[1]) != c[2] {
			t.Errorf("%s on %s gives %s, and its binary %s; want %s", c[0], c[1], got, run(loaded, c[1]), c[2])
		}
		if input, _ := parseValue(c[1]); !strings.HasPrefix(c[2], "ERR") {
			back, undone := run(p, c[2], "reverse"), run(mustParse(t, string(mustExport(t, p, "inverse"))), c[2])
			if back != input.String() || undone != back {
				t.Errorf("%s backwards on %s gives %s, and its inverse %s; want %s", c[0], c[2], back, undone, input)
			}
		}
	}
}

// Binaries hold these words.
func TestTheWordsOfExtensions(t *testing.T) {
	for i, mnemonic := range strings.Fields("fneg fadd fsub fmul fdiv fsqrt fless fnat ftrunc vfold vufold vswap vlen") {
		if got, want := mustParse(t, mnemonic).wordsOf(0)[1], code.Word(i+1)<<5; got != want {
			t.Errorf("%s is the word %x, want %x", mnemonic, got, want)
		}
	}
	function := func(w code.Word) []byte {
		return encode(0, [][]code.Word{{code.Word(code.Start), w, code.Word(code.End)}}, nil)
	}
	if p, err := (machine{}).ParseBinary(function(code.IWord(code.ID2, int(vFold)))); err != nil || run(p, "{4}") != "right (4, {})" {
		t.Errorf("opcode 31 is not the inverse of vfold (%v)", err)
	}
	if _, err := (machine{}).ParseBinary(function(code.IWord(code.ID, int(extensionEnd)))); err == nil {
		t.Error("an unknown extension is loaded")
	}
}

func TestElementsCountAsCells(t *testing.T) {
	vm := &vm{image: mustParse(t, "vufold vfold").image}
	vm.reset()
	if h, _ := vm.run(0, vm.newArray(make([]field, maxCells)), false, 10); h != errAlloc {
		t.Errorf("the run ends in %v", halts[h].name)
	}
}
