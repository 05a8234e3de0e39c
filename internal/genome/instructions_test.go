package genome

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// partsOf names the primitives, calls and blocks in the programs of many drawn and mutated genomes.
func partsOf(e *Encoding) string {
	r, seen := rand.New(rand.NewPCG(6, 6)), map[string]bool{}
	blocks := map[program.Kind]string{program.If: "if", program.While: "while", program.Repeat: "repeat", program.Range: "for"}
	for range 250 {
		set, genes := e.Alphabet(r), make([]interp.Gene, 6)
		for i := range genes {
			genes[i] = set.Draw(r)
			for range r.IntN(6) {
				genes[i] = set.Change(r, genes[i])
			}
		}
		p := e.Source(genes)
		p.Any(p.Main().Body, func(n *program.Node) bool {
			seen[n.Op.Primitive().Name], seen[blocks[n.Kind]] = true, true
			if n.Kind == program.Call {
				seen[p.Functions[n.Value].Name+"()"] = true
			}
			return false
		})
	}
	return strings.TrimSpace(strings.Join(slices.Sorted(maps.Keys(seen)), " "))
}

func TestProgramsHaveJustTheInstructions(t *testing.T) {
	m, _ := machines.Named("butterfly")
	library, err := program.Parse(`
def sign(n: int) -> int: return n // abs(n)
def twice(n: int) -> int: return 2 * n
def implies(p: bool, q: bool) -> bool: return q or not p
`)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		typ                program.Type
		library            *program.Program
		instructions, want string
	}{
		{program.Int, nil, "mul max", "max mul"},
		{program.Int, nil, "add floordiv", "add floordiv"},
		{program.Int, nil, "sub if", "eq ge gt if le lt ne sub"},
		{program.Int, nil, "mod while lt", "lt mod while"},
		{program.Bool, nil, "and or nand nor", "and nand nor or"},
		{program.Bool, nil, "gates", "nand nor xor"},
		{program.Bool, nil, "and or not if", "and choose if not or"},
		{program.Int, library, "sign add", "add sign()"},
		{program.Int, library, "twice", "twice()"},
		{program.Bool, library, "implies not", "implies() not"},
	} {
		o := Options{Inputs: types{c.typ, c.typ}, Outputs: types{c.typ}, Library: c.library, Instructions: strings.Fields(c.instructions)}
		e, err := New(capability.Of(m).Compiler, o)
		if err != nil {
			t.Fatal(err)
		}
		if got := partsOf(e); got != c.want {
			t.Errorf("under [%s], programs have %q, want %q", c.instructions, got, c.want)
		}
	}
}
