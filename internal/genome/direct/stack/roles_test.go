package stack

import (
	"math/rand/v2"
	"testing"

	code "github.com/iris-gp/irisgp/internal/code/stack"
	"github.com/iris-gp/irisgp/interp"
)

// The roles, for the tests that run genes on the machine. The machine imports this
// package, so those tests are outside it.
const (
	RoleGlobal   = uint8(roleGlobal)
	RoleClosure  = uint8(roleClosure)
	RoleFunction = uint8(roleFunction)
	RoleCall     = uint8(roleCall)
	RolePerform  = uint8(rolePerform)
	RoleGuarded  = uint8(roleGuarded)
)

// DrawWithRoles draws a genome in which every role is common.
func (g *Genome) DrawWithRoles(r *rand.Rand) []interp.Gene {
	a := primitiveSet{g.Genes.Alphabet(r), g.Inputs, []role{roleGlobal, roleClosure, roleFunction, roleCall, rolePerform}, r.IntN(60), r.IntN(2) == 0}
	genome := make([]interp.Gene, r.IntN(16))
	for i := range genome {
		genome[i] = a.Change(r, a.Draw(r))
		if r.IntN(20) == 0 {
			genome[i] = interp.Gene{r.Uint64(), r.Uint64()}
		}
	}
	return genome
}

// Forbidden lists the instructions of p that are outside the set of g.
func (g *Genome) Forbidden(p *code.Program) []string { return (usedBy(p) &^ g.set).mnemonics() }

func usedBy(p *code.Program) (set instructionSet) {
	for _, f := range p.Functions {
		for _, in := range f.Code {
			set |= 1 << in.Op
		}
	}
	return set
}

func TestDrawnGenesReachEveryInstruction(t *testing.T) {
	for want, names := range map[instructionSet][]string{evolvable: nil, specSet &^ (1 << code.Swap): {specName}} {
		e, err := New(interp.Options{Inputs: 1, Outputs: 1, Instructions: names})
		if err != nil {
			t.Fatal(err)
		}
		r, used := rand.New(rand.NewPCG(5, 6)), instructionSet(0)
		for range 3000 {
			a, genome := e.Alphabet(r), make([]interp.Gene, e.Length())
			for i := range genome {
				genome[i] = a.Draw(r)
			}
			used |= usedBy(e.NewDecoder().Decode(genome))
		}
		if used != want {
			t.Errorf("%v: these differ: %v", names, (used ^ want).mnemonics())
		}
	}
}
