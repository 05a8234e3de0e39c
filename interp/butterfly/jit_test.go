package butterfly

import (
	"flag"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/iris-gp/irisgp/internal/code/native"
	"github.com/iris-gp/irisgp/internal/testenv/programs"
	"github.com/iris-gp/irisgp/interp"
)

var jitPrograms = flag.Int("programs", 5000, "the random programs that are run both as machine code and by the interpreter")

var jits = sync.Pool{New: func() any { return new(jit) }}

// sameAsMachineCode holds machine code to the interpreter: its result, and unless the
// steps ran out, all that it leaves in memory.
func sameAsMachineCode(tb testing.TB, p *module, req interp.Request) interp.Result {
	tb.Helper()
	code := jits.Get().(*jit)
	defer jits.Put(code)
	interpreted, compiled := new(vm), &vm{jit: code}
	want, wantErr := p.exec(interpreted, req)
	got, err := p.exec(compiled, req)
	if (err == nil) != (wantErr == nil) || !reflect.DeepEqual(got, want) {
		tb.Fatalf("%s\nwithin %d steps gave %+v, but as machine code %+v", p.text(), req.Limits.Steps, want, got)
	}
	if (compiled.jit != nil) != native.Supported && err == nil {
		tb.Fatalf("%s\nwas not compiled", p.text())
	}
	same := func(a, b []value) bool {
		return slices.EqualFunc(a, b, func(x, y value) bool {
			return x == y || x.tag == tagFloat && y.tag == tagFloat && math.IsNaN(x.bits()) && math.IsNaN(y.bits())
		})
	}
	alike := same(interpreted.stack, compiled.stack) && same(interpreted.heap, compiled.heap) && same(interpreted.globals, compiled.globals)
	if !alike && want.Halt != "steps" {
		tb.Fatalf("%s\nleaves other values in memory as machine code", p.text())
	}
	return want
}

func TestMachineCodeOnRandomPrograms(t *testing.T) {
	r, halts := rand.New(rand.NewPCG(5, 6)), map[string]int{}
	var p *module
	steps := 0
	for i := range *jitPrograms {
		if i%10 == 0 { // parsing takes longest
			p = mustParse(t, programs.Butterfly(r))
		} else {
			programs.MutateButterfly(r, p.Program)
		}
		// A limit is ample, or near the steps of the last program, or anywhere below them.
		limit := [...]int{3000, 3000, 3000, steps, steps - r.IntN(20), r.IntN(steps + 1)}[r.IntN(6)]
		result := sameAsMachineCode(t, p, interp.Request{Limits: interp.Limits{Steps: max(limit, 1)}})
		halts[result.Halt]++
		steps = result.Steps
	}
	t.Log(halts)
	for _, name := range haltNames[:haltDepth] {
		if halts[name] == 0 && name != haltNames[haltNative] || halts["end"] < *jitPrograms/10 {
			t.Fatalf("the programs do not end in every way, or too seldom well: %v", halts)
		}
	}
}

// These take many shares of fuel, and meet each limit.
func TestMachineCodeOnLongRuns(t *testing.T) {
	const descend = "function @f (%n):|_1 = Int 1|If %n then Down else Up|Label Down|_2 = Sub %n _1|_3 = Call @f _2|Goto Back|Label Up|Ret _1|Label Back|"
	for _, c := range []struct {
		src, halt string
		steps     int
	}{
		{"Label L|Goto L", "steps", 3*jitFuel + 1},
		{descend + "_4 = Add _3 _1|Ret _4|end|_1 = Int 200000|_2 = Call @f _1", "end", 0},
		{"function @f ():|Call @f|end|Call @f", "depth", 0},
		{descend + strings.Repeat("Vstore %n _1|", 20_000) + "end|_1 = Int 100000|_2 = Call @f _1", "steps", 1_000_000},
		{"Vdefine %l|Label L|_1 = Cons %l %l|Vdefine %m _1|_2 = Tuple _1 _1|SetField _2 1 %m|Goto L", "steps", 2 * jitFuel},
	} {
		p, req := mustParse(t, lines(c.src)), interp.Request{Limits: interp.Limits{Steps: c.steps}}
		want := sameAsMachineCode(t, p, req)
		if got, err := p.Exec(req); err != nil || got.Halt != c.halt || !reflect.DeepEqual(got, want) {
			t.Errorf("%.200s gave %+v (%v), want the halt %s", c.src, got, err, c.halt)
		}
	}
}

func FuzzMachineCode(f *testing.F) {
	r := rand.New(rand.NewPCG(7, 8))
	for range 30 {
		f.Add(programs.Butterfly(r), uint16(r.IntN(2000)))
	}
	f.Fuzz(func(t *testing.T, src string, steps uint16) {
		if p, err := parse(src); err == nil {
			sameAsMachineCode(t, p, interp.Request{Limits: interp.Limits{Steps: 1 + int(steps)}})
		}
	})
}
