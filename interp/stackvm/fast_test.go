package stackvm

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/code/stack"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// finalState runs a program, and describes all that the run left.
func finalState(p *bytecode, args []interp.Number, steps int, run func(*vm) halt) (string, halt) {
	var out strings.Builder
	vm := &vm{console: newConsole(nil, &out)}
	vm.load(p)
	vm.start(args, make([]program.Type, len(args)), steps)
	h := run(vm)
	vm.flush()
	return fmt.Sprint(vm.outcome(h), vm.describe(h), vm.mem[:vm.sp], vm.frames[:vm.depth], vm.heap.words, out.String()), h
}

func checkAgainstPlain(t *testing.T, p *bytecode, args []interp.Number, steps int) halt {
	t.Helper()
	want, h := finalState(p, args, steps, func(vm *vm) (h halt) {
		for h == running {
			h = vm.step()
		}
		return h
	})
	if got, _ := finalState(p, args, steps, (*vm).run); got != want {
		t.Fatalf("%s\nwith %d steps:\n fast %s\nplain %s", p.text(), steps, got, want)
	}
	return h
}

// genomeWithFunctions draws a genome in which the roles of genes, such as a function or
// a call, are common.
func genomeWithFunctions(r *rand.Rand, e interp.Encoding) []interp.Gene {
	alphabet, genome := e.Alphabet(r), make([]interp.Gene, r.IntN(16))
	for i := range genome {
		var s statement.Statement
		s.Unpack(alphabet.Draw(r))
		if r.IntN(2) == 0 {
			s.Form = []statement.Form{statement.Start, statement.If, statement.Binary}[r.IntN(3)]
			s.Calls = uint8(r.IntN(7))
		}
		genome[i] = s.Pack()
	}
	return genome
}

// Faults in working programs reach further than random instructions would.
func TestShortcutsDoWhatStepsDo(t *testing.T) {
	e, err := New().Encoding(interp.Options{Inputs: 2, Outputs: 2})
	if err != nil {
		t.Fatal(err)
	}
	r, halts := rand.New(rand.NewPCG(1, 2)), map[halt]int{}
	for range 15_000 {
		p := e.Program(genomeWithFunctions(r, e)).(*bytecode)
		for range r.IntN(4) {
			f := &p.Functions[r.IntN(len(p.Functions))]
			in := &f.Code[r.IntN(len(f.Code))]
			in.Op, in.Arg = stack.Opcode(r.IntN(int(stack.CallM)+1)), r.Int32N(3)
			if in.Op.Jumps() {
				in.Arg = r.Int32N(13) - 6
			}
			if len(f.Constants) > 0 && r.IntN(4) == 0 {
				p.Strings = []string{"s"}
				f.Constants[r.IntN(len(f.Constants))] = []stack.Constant{
					{Kind: stack.None}, {Kind: stack.Boolean, Value: 1}, {Kind: stack.Boolean}, {Kind: stack.String}, {Value: math.MinInt32},
				}[r.IntN(5)]
			}
		}
		halts[checkAgainstPlain(t, p, []interp.Number{interp.Int(int64(r.Int32N(6))), interp.Int(int64(r.Int32N(9) - 4))}, r.IntN(300))]++
		checkLabels(t, p)
	}
	for h := haltEnd; h <= haltSteps; h++ {
		if halts[h] < 20 {
			t.Errorf("only %d runs ended with %s", halts[h], outcomes[h].Halt)
		}
	}
}
