package stackvm

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/interp"
)

// finalState runs a program, and describes all that the run left.
func finalState(p *program, args []interp.Number, steps int, run func(*vm) halt) (string, halt) {
	var out strings.Builder
	vm := &vm{console: newConsole(nil, &out)}
	vm.load(p)
	vm.start(args, nil, steps)
	h := run(vm)
	vm.flush()
	return fmt.Sprint(vm.outcome(h), vm.describe(h), vm.mem[:vm.sp], vm.frames[:vm.depth], vm.heap.words, out.String()), h
}

func checkAgainstPlain(t *testing.T, p *program, args []interp.Number, steps int) halt {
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

// Faults in working programs reach further than random instructions would.
func TestShortcutsDoWhatStepsDo(t *testing.T) {
	r, e, halts := rand.New(rand.NewPCG(1, 2)), mustEncode(t, 2, 2), map[halt]int{}
	for range 15_000 {
		p := newCompiler(e).compile(genomeWithRoles(r, e))
		for range r.IntN(4) {
			f := &p.functions[r.IntN(len(p.functions))]
			in := &f.code[r.IntN(len(f.code))]
			if in.op, in.arg = opcode(r.IntN(int(opCallM)+1)), r.Int32N(3); in.op.jumps() {
				in.arg = r.Int32N(13) - 6
			}
			if len(f.constants) > 0 && r.IntN(4) == 0 {
				p.strings = []string{"s"}
				f.constants[r.IntN(len(f.constants))] = []value{none, yes, no, makeValue(kindString, 0), 1 << 31}[r.IntN(5)]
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
