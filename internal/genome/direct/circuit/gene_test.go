package circuit

import (
	"math/rand/v2"
	"testing"

	"github.com/iris-gp/irisgp/interp"
)

func TestOperationsSurvivePacking(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		o := Unpack(interp.Gene{r.Uint64(), r.Uint64()})
		if o.Kind >= Kinds || o.Target >= MaxWires || Unpack(o.Pack()) != o {
			t.Fatalf("%+v became %+v", o, Unpack(o.Pack()))
		}
	}
}

func TestOnlyUsableKindsAreDrawn(t *testing.T) {
	r, g := rand.New(rand.NewPCG(3, 4)), Genome{Wires: 3, Allowed: 1<<Flip | 1<<Increment | 1<<Loop, Usable: 1<<Increment | 1<<Loop}
	var drawn InstructionSet
	for range 1000 {
		a := g.Alphabet(r)
		o := Unpack(a.Change(r, a.Draw(r)))
		if int(o.Target) >= g.Wires || o.Controls != 0 {
			t.Fatalf("drew %+v", o)
		}
		drawn |= 1 << o.Kind
	}
	if drawn != g.Usable {
		t.Errorf("drew the kinds %b, want %b", drawn, g.Usable)
	}
}
