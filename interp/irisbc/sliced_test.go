package irisbc

import (
	"encoding/binary"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
	"github.com/iris-gp/irisgp/internal/code/reversible"
	"github.com/iris-gp/irisgp/internal/genome/direct/circuit"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/internal/testenv/programs"
	"github.com/iris-gp/irisgp/interp"
)

var slicedPrograms = flag.Int("sliced.programs", 12_000, "how many random programs the bit-sliced tier is tried on")

// A slicedSubject is an encoding on booleans, with one runner for each tier.
type slicedSubject struct {
	interp.Encoding
	lines         int
	sliced, plain *slicedRunner
}

func slicedSubjects(tb testing.TB) (subjects []slicedSubject) {
	tb.Helper()
	for _, s := range [][2]string{
		{"bool", "gates"}, {"bool * bool * bool", "gates"}, {code.Tuple(4).String(), "gates"}, {code.Tuple(6).String(), "gates"}, {code.Tuple(12).String(), "gates"},
		{"((bool * bool) * bool) * bool <-> (bool * bool) * (bool * bool)", "gates"},
		{"bool * bool * bool", "raw"}, {"(bool * bool) * (bool * bool) <-> bool * bool * bool * bool", "raw"},
	} {
		e := encodingOf(tb, s[0], s[1])
		sliced := e.NewRunner().(*slicedRunner)
		subjects = append(subjects, slicedSubject{e, code.Bits(sliced.typ.A), sliced, e.NewRunner().(*slicedRunner)})
	}
	return subjects
}

// agrees runs a genome on random rows in both tiers, under a limit near its own steps. It
// reports whether the program could be sliced.
func (s slicedSubject) agrees(t *testing.T, r *rand.Rand, genome []interp.Gene) bool {
	t.Helper()
	s.sliced.Load(genome)
	s.plain.Load(genome)
	var lines reversible.Slices
	for i := range s.lines {
		lines[i] = r.Uint64() | r.Uint64()&-r.Uint64N(2) // many ones reach the targets of long gates
	}
	inputs, in := lines, make([]interp.Number, s.lines)
	runRow := func(row int, limits interp.Limits) ([]interp.Number, interp.Outcome) {
		for i := range in {
			in[i] = interp.Int(int64(inputs[i] >> row & 1))
		}
		return s.plain.Run(in, limits)
	}
	rows, limits := 1+r.IntN(1<<r.IntN(7)), interp.Limits{Steps: 100_000}
	if r.IntN(2) == 0 {
		_, first := runRow(0, limits)
		limits.Steps = max(first.Steps-3+r.IntN(12), 1)
	}
	got, ok := s.sliced.RunSliced(&lines, rows, limits)
	if !ok {
		if lines != inputs {
			t.Fatalf("%v was not run, but its inputs have changed", genome)
		}
		return false
	}
	var want reversible.Outcomes
	for row := range rows {
		out, o := runRow(row, limits)
		want.Varies, want.Steps = want.Varies || o.Steps*row != want.Steps, want.Steps+o.Steps
		if o.Halt == "limit" {
			want.Exhausted |= 1 << row
			continue
		}
		for i := range s.lines {
			if o.Halt != "end" || out[i] != interp.Int(int64(lines[i]>>row&1)) {
				t.Fatalf("on %v the interpreter gives %v (%s), and output %d of the slices differs:\n%s", in, out, o.Halt, i, s.Program(genome).Explain())
			}
		}
	}
	if got != want {
		t.Fatalf("%d rows within %d steps end in %+v, and on the interpreter in %+v:\n%s", rows, limits.Steps, got, want, s.Program(genome).Explain())
	}
	return true
}

func TestSlicesDoWhatTheInterpreterDoes(t *testing.T) {
	r, subjects := rand.New(rand.NewPCG(11, 12)), slicedSubjects(t)
	for _, s := range subjects {
		_, gates := s.Encoding.(gatesEncoding)
		tried, sliced := *slicedPrograms/len(subjects), 0
		for tries := 0; sliced < tried; tries++ {
			genome := programs.FreshGenome(r, s, 12)
			if gates && tries%2 == 0 {
				genome = programs.Gates(r, 12)
				if tries%500 == 0 { // long enough for halves to move out
					genome = programs.Gates(r, 150)
					for k := range genome {
						genome[k][0] |= 1 << 24
					}
				}
				genome = slices.DeleteFunc(genome, func(g interp.Gene) bool { return circuit.Unpack(g).Kind == circuit.Ancilla })
			}
			if s.agrees(t, r, genome) {
				sliced++
			} else if gates || tries > 4*tried {
				t.Fatalf("after %d programs, this one is not sliced:\n%s", tries, s.Program(genome).Explain())
			}
		}
	}
}

func genesOf(data []byte) (genome []interp.Gene) {
	for ; len(data) >= 10 && len(genome) < 200; data = data[10:] {
		genome = append(genome, interp.Gene{binary.LittleEndian.Uint64(data), uint64(binary.LittleEndian.Uint16(data[8:]))})
	}
	return genome
}

func FuzzSlices(f *testing.F) {
	f.Add([]byte("\x00\x01\x00\x00\x05\x00\x04\x00\x00\x00\x04\x02\x00\x00\x00\x00\x01\x00\x00\x00\x01\x00\x01\x01\x0c\x00\x08\x00\x00\x00"), uint64(1))
	f.Add([]byte("\x08\x00\x00\x00\x01\x00\x00\x00\x00\x00\x16\x00\x00\x00\x07\x00\x00\x00\x00\x00"), uint64(2))
	subjects := slicedSubjects(f)
	f.Fuzz(func(t *testing.T, data []byte, seed uint64) {
		for _, s := range subjects {
			s.agrees(t, rand.New(rand.NewPCG(seed, 0)), genesOf(data))
		}
	})
}

func TestSlicesAllocateNothingOnceWarm(t *testing.T) {
	r := rand.New(rand.NewPCG(13, 14))
	for _, s := range slicedSubjects(t) {
		var genomes [][]interp.Gene
		for range 100 {
			genomes = append(genomes, programs.FreshGenome(r, s, 30))
		}
		lines := new(reversible.Slices)
		if n := testenv.Allocations(func() {
			for _, genome := range genomes {
				s.sliced.Load(genome)
				s.sliced.RunSliced(lines, 64, interp.Limits{Steps: 300})
			}
		}); n != 0 {
			t.Errorf("%v allocations on %s", n, s.sliced.typ)
		}
	}
}

// Text that was written by hand has calls in both directions, which genes never make.
func TestProgramsAreReadBackAsGates(t *testing.T) {
	p := mustParse(t, `
		cnot = dist +{ id + *{ id * swaps }* }+ fact.
		exch = asslp *{ swapp * id }* assrp.
		step = dist +{ *{ id * swapp }* + *{ id * cnot }* }+ fact exch *{ swaps * cnot }*.
		main: bool * bool * bool <-> bool * bool * bool
		main = step *{ id * swapp }* uncall step uniti swapp *{ uncall step * id }* swapp unite.`)
	c, err := p.circuit()
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range c.Table().Rows {
		text := func(bits uint64) string { return fmt.Sprintf("(%v, (%v, %v))", bits&1 != 0, bits&2 != 0, bits&4 != 0) }
		if want := run(p, text(row.In)); text(row.Out) != want {
			t.Errorf("on %s the program gives %s, and its gates %s", text(row.In), want, text(row.Out))
		}
	}
}
