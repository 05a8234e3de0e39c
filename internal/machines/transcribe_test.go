package machines

import (
	"bytes"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/interp"
)

// This file holds the raw genomes of the stack VM and Butterfly to [interp.Transcriber].

var rawMachines = []string{"stack", "butterfly"}

func rawEncoding(t *testing.T, m interp.Machine, o interp.Options) interp.Encoding {
	t.Helper()
	o.Genome = "raw"
	encoding, err := m.Encoding(o)
	if err != nil {
		t.Fatal(err)
	}
	return encoding
}

func textOf(t *testing.T, m interp.Machine, p interp.Program) []byte {
	t.Helper()
	text, err := p.Export(m.Info().Formats[0])
	if err != nil {
		t.Fatal(err)
	}
	return text
}

// throughGenes returns a program as the text of its transcription, read afresh, and its size.
func throughGenes(t *testing.T, m interp.Machine, e interp.Encoding, p interp.Program) (_ interp.Program, size int) {
	t.Helper()
	genome, err := e.(interp.Transcriber).Transcribe(p)
	if err != nil || len(genome) == 0 {
		t.Fatalf("%s gave %d genes: %v", textOf(t, m, p), len(genome), err)
	}
	text := textOf(t, m, e.Program(genome))
	again, err := m.Parse(text)
	if err != nil {
		t.Fatalf("%s became %s: %v", textOf(t, m, p), text, err)
	}
	return again, e.NewRunner().Load(genome)
}

// sameRun checks that two programs end alike, in as many steps, and give and print the same.
func sameRun(t *testing.T, m interp.Machine, want, got interp.Program, req interp.Request) {
	t.Helper()
	var printed [2]bytes.Buffer
	var results [2]interp.Result
	for i, p := range []interp.Program{want, got} {
		req.Stdout = &printed[i]
		results[i], _ = p.Exec(req) // an error is one in the outputs, and shows in them
	}
	a, b := results[0], results[1]
	named := strings.ContainsAny(strings.Join(a.Values, ""), "@%sv") // a function, a variable or a symbol gets another name
	if a.Halt == "" || a.Outcome != b.Outcome || !named && !slices.Equal(a.Values, b.Values) || printed[0].String() != printed[1].String() {
		t.Fatalf("%s gave %+v and printed %q, but\n%s gave %+v and printed %q", textOf(t, m, want), a, &printed[0], textOf(t, m, got), b, &printed[1])
	}
}

func TestExportsAreTranscribed(t *testing.T) {
	for _, name := range rawMachines {
		m, _ := Named(name)
		for _, shape := range []string{"nn>n", "n>nn", "ln>l"} {
			o, r := shapeOf(shape), rand.New(rand.NewPCG(11, 12))
			raw := rawEncoding(t, m, o)
			statements, err := m.Encoding(o)
			if err != nil {
				t.Fatal(err)
			}
			input := map[string]string{"nn>n": "7,3", "n>nn": "4", "ln>l": "[3 1 2],2"}[shape]
			for i := range 240 {
				source := []interp.Encoding{raw, raw, statements}[i%3]
				genome := randomGenome(r, source, i%2 == 0)
				p, err := m.Parse(textOf(t, m, source.Program(genome)))
				if err != nil {
					t.Fatal(err)
				}
				again, size := throughGenes(t, m, raw, p)
				if before := source.NewRunner().Load(genome); size > before {
					t.Fatalf("%s has %d instructions, and its transcription %d", textOf(t, m, p), before, size)
				}
				sameRun(t, m, p, again, request(m, input, o.OutputLists))
			}
		}
	}
}

func TestFilesAreTranscribed(t *testing.T) {
	sizes := map[string]int{"counter.mitbc": 36, "fib.mitbc": 28, "loop.mitbc": 25, "counter.bfir": 24, "fib.bfir": 14, "loop.bfir": 17}
	for file, want := range sizes {
		path := filepath.Join(testenv.Root(t), "bench", "lua", "testdata", file)
		m, _ := Choose("", path)
		p, err := ReadProgram(m, path, nil)
		if err != nil {
			t.Fatal(err)
		}
		again, size := throughGenes(t, m, rawEncoding(t, m, shapeOf("n>n")), p)
		if size != want {
			t.Errorf("%s: %d instructions, want %d", file, size, want)
		}
		sameRun(t, m, p, again, request(m, "7", []bool{false}))
	}
}

func TestTheCoursesProgramsAreTranscribed(t *testing.T) {
	m, _ := Named("stack")
	encoding := rawEncoding(t, m, interp.Options{})
	paths, _ := filepath.Glob(filepath.Join(testenv.Shared(t, "cases/stack-vm"), "*", "*.mitbc"))
	if len(paths) < 30 {
		t.Fatalf("only %d programs", len(paths))
	}
	for _, path := range paths {
		p, err := ReadProgram(m, path, nil)
		if err != nil {
			t.Fatal(err)
		}
		if strings.Contains(path, "OutOfRange") {
			if _, err := encoding.(interp.Transcriber).Transcribe(p); err == nil || !strings.Contains(err.Error(), "outside its list") {
				t.Errorf("%s: got %v", path, err)
			}
			continue
		}
		again, _ := throughGenes(t, m, encoding, p)
		sameRun(t, m, p, again, interp.Request{})
		var printed bytes.Buffer
		_, _ = again.Exec(interp.Request{Stdout: &printed})
		if want, _ := os.ReadFile(strings.TrimSuffix(path, "mitbc") + "out"); printed.String() != string(want) {
			t.Errorf("%s printed %q", path, &printed)
		}
	}
}

// oddButterfly has what neither the compiler nor a phrase writes: a main body, a slot that is
// assigned below its use, a Phi out of order and with a dead way in, and long lists of operands.
const oddButterfly = `
_1 = Int 5
Vdefine @offset _1
function @sum (%a, %b, %c, %d, %e):
  _1 = Quote %n
  _2 = Quote %e
  _3 = Quote Add _1 _2
  _4 = Quote Vstore %a _3
  Eval _4
  Vstore @offset %a
end
function @main (%n):
  Label Start
  _unused = Symbol idle
  Goto Test
  Label Dead
  Goto Test
  Label Body
  _next = Add _i _one
  _t = Tuple _i _i _i _i _i _next
  _last = GetField _t 5
  Call @sum _i _i _i _i _last
  Label Test
  _i = Phi _next from Body or %n from Dead or %n from Start
  _one = Int 1
  _limit = Float 9.5
  _more = Lt _i _limit
  If _more then Body else Done
  Label Done
  Ret @offset
end`

func TestAnOddButterflyProgramIsTranscribed(t *testing.T) {
	m, _ := Named("butterfly")
	p, err := m.Parse([]byte(oddButterfly))
	if err != nil {
		t.Fatal(err)
	}
	encoding := rawEncoding(t, m, shapeOf("n>n"))
	again, _ := throughGenes(t, m, encoding, p)
	sameRun(t, m, p, again, request(m, "3", []bool{false}))
	genome, _ := encoding.(interp.Transcriber).Transcribe(p)
	runner := encoding.NewRunner()
	runner.Load(genome)
	if out, outcome := runner.Run([]interp.Number{interp.Int(3)}, listLimits); !slices.Equal(out, []interp.Number{interp.Int(13)}) {
		t.Errorf("got %v, %+v", out, outcome)
	}
}

func TestWhatGenesCannotHoldIsRefused(t *testing.T) {
	function := func(parameters, constants, instructions string) string {
		return "function { functions = [], constants = [" + constants + "], parameter_count = " + parameters +
			", local_vars = [n], local_ref_vars = [], free_vars = [], names = [], instructions = [\n" + instructions + "] }"
	}
	for _, c := range []struct{ machine, text, want string }{
		{"stack", function("0", "", ""), "parameter_count 0, and the number of inputs is 1"},
		{"stack", function("1", "", "goto 5"), "goto 5 on line 2 jumps out of its function"},
		{"stack", function("1", "", "load_local 1"), "load_local 1 on line 2 has an operand outside its list"},
		{"stack", function("1", "\"\a\"", "load_const 0"), "control character"},
		{"butterfly", "function @square (%x):\nend", "it has no function @main"},
		{"butterfly", "function @main (%x, %y):\nend", "@main takes 2 arguments, and is to be given 1"},
		{"butterfly", "function @main (%x):\n_1 = Quote sqrt\nend", "the Quote on line 2 looks up %sqrt"},
		{"butterfly", "function @main (%x):\n_1 = Tuple" + strings.Repeat(" %x", 251) + "\nend", "more than 250 operands"},
	} {
		m, _ := Named(c.machine)
		p, err := m.Parse([]byte(c.text))
		if err != nil {
			t.Fatal(err)
		}
		_, err = rawEncoding(t, m, shapeOf("n>n")).(interp.Transcriber).Transcribe(p)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.text, err, c.want)
		}
	}
}
