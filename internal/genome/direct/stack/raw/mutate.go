package raw

import (
	"math/rand/v2"
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/stack"
	"github.com/iris-gp/irisgp/internal/genome/direct"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

// A primitiveSet draws and mutates genes. Each leaves some parts of the machine out of its
// phrases, since every part that a task does not need dilutes the draws.
type primitiveSet struct {
	*Genome
	operators []code.Opcode

	branches, loops, functions, records, strings, globals bool
}

var (
	arithmetic  = []code.Opcode{code.Add, code.Sub, code.Mul, code.Div}
	comparisons = []code.Opcode{code.Gt, code.Geq, code.Eq}
	connectives = []code.Opcode{code.And, code.Or}

	variableNames  = []word{wordOf("a"), wordOf("b"), wordOf("c"), wordOf("d"), wordOf("e"), wordOf("g")}
	parameterNames = []word{wordOf("x"), wordOf("y"), wordOf("z")}
	fieldNames     = []word{wordOf(code.LengthField), wordOf("key")}
	shortStrings   = []word{wordOf(""), wordOf("0"), wordOf("1"), wordOf("key")}

	// common has the instructions that a single gene is more often than any other.
	common = []code.Opcode{code.LoadConst, code.LoadLocal, code.LoadLocal, code.StoreLocal, code.LoadFunc, code.PushRef, code.AllocRecord, label}
)

// Alphabet implements [interp.Encoding]. The result is also an evolve.Mutator.
func (g *Genome) Alphabet(r *rand.Rand) interp.Alphabet {
	hasList := slices.ContainsFunc(g.inputs, func(v variable) bool { return v.kinds == record })
	s := &primitiveSet{
		Genome: g, operators: []code.Opcode{code.Add, code.Sub},
		branches: r.IntN(2) == 0, loops: r.IntN(2) == 0, functions: r.IntN(4) == 0,
		records: r.IntN(5) == 0 || hasList, strings: r.IntN(5) == 0, globals: r.IntN(4) == 0 && !g.streams,
	}
	if r.IntN(4) > 0 {
		s.operators = append(s.operators, code.Mul)
	}
	if r.IntN(2) == 0 {
		s.operators = append(s.operators, code.Div)
	}
	return s
}

// Draw returns any one instruction or directive.
func (s *primitiveSet) Draw(r *rand.Rand) interp.Gene {
	g := gene{op: code.Opcode(r.IntN(int(moreText)))}
	if r.IntN(2) == 0 {
		g.op = lists.Pick(r, common)
	}
	if r.IntN(3) == 0 {
		g.function = uint8(1 + r.IntN(2))
	}
	s.drawOperand(r, &g)
	return g.pack()
}

// drawOperand draws what an instruction names.
func (s *primitiveSet) drawOperand(r *rand.Rand, g *gene) {
	switch {
	case g.op == code.LoadConst:
		g.kind, g.operand, g.text = code.Integer, int32(direct.Nudge(r, int64(g.operand))), 0
		if r.IntN(8) == 0 {
			g.kind, g.text = code.Kind(r.IntN(len(constantKinds))), lists.Pick(r, shortStrings)
		}
	case g.op == code.LoadFunc:
		g.native, g.operand = 0, 1+r.Int32N(2)
	case g.namesVariable():
		g.text, g.free = lists.Pick(r, variableNames[:3]), g.function != 0 && r.IntN(2) == 0
		if len(s.inputs) > 0 && r.IntN(2) == 0 {
			g.text = lists.Pick(r, s.inputs).name
		}
	case g.namesField():
		g.text = lists.Pick(r, fieldNames)
	default:
		g.operand = r.Int32N(3)
	}
}

// Change gives an instruction another operand, or puts one of its family in its place.
func (s *primitiveSet) Change(r *rand.Rand, bits interp.Gene) interp.Gene {
	g := unpack(bits)
	g.keep = false
	switch {
	case slices.Contains(arithmetic, g.op):
		g.op = lists.Pick(r, s.operators)
	case slices.Contains(comparisons, g.op):
		g.op = lists.Pick(r, comparisons)
	case slices.Contains(connectives, g.op):
		g.op = lists.Pick(r, connectives)
	case g.op == code.LoadLocal && r.IntN(3) == 0:
		g.op = code.LoadConst
		s.drawOperand(r, &g)
	case g.op >= code.Opcodes || g.op.HasOperand():
		s.drawOperand(r, &g)
	default:
		fresh := unpack(s.Draw(r))
		fresh.function = g.function
		g = fresh
	}
	return g.pack()
}

// Point changes one gene. Where it can, that takes a variable or a label from another gene of
// the same function.
func (s *primitiveSet) Point(r *rand.Rand, genome []interp.Gene) []interp.Gene {
	at := r.IntN(len(genome))
	g := unpack(genome[at])
	for range r.IntN(4) * 4 {
		other := unpack(lists.Pick(r, genome))
		switch {
		case other.function != g.function:
			continue
		case g.namesVariable() && other.namesVariable() && other.text != g.text:
			g.text, g.free = other.text, other.free
		case g.op == code.LoadConst && other.op == code.LoadLocal:
			g = other
		case g.op.Jumps() && other.op == label && other.operand != g.operand:
			g.operand = other.operand
		default:
			continue
		}
		genome[at] = g.pack()
		return genome
	}
	genome[at] = s.Change(r, genome[at])
	return genome
}

// Delete removes one gene, or a few in a row.
func (*primitiveSet) Delete(r *rand.Rand, genome []interp.Gene) []interp.Gene {
	return direct.DeleteStretch(r, genome)
}

// Insert adds a phrase that suits the stack and the variables at a random place. To make
// room it removes the genes that do not show. Given no genes, it writes a whole program.
func (s *primitiveSet) Insert(r *rand.Rand, genome []interp.Gene, most int) []interp.Gene {
	d := s.decoders.Get().(*Decoder)
	defer s.decoders.Put(d)
	d.watched = nowhere
	d.Decode(genome)
	d.watched = d.pickPlace(r)
	d.context.begin(s, r, genome)
	d.Decode(genome)
	if len(genome) == 0 {
		d.context.program()
	} else {
		d.context.phrase(2)
	}
	phrase, at := d.context.genes, d.watched+1
	if len(genome)+len(phrase) > most {
		genome, at = d.withoutIntrons(genome, at)
	}
	switch {
	case len(genome)+len(phrase) <= most && len(phrase) > 0:
		return slices.Insert(genome, at, phrase...)
	case len(genome) > 0:
		return s.Point(r, genome)
	case len(phrase) > 0:
		return append(genome, phrase[len(phrase)-most:]...)
	default:
		return append(genome, s.Draw(r))
	}
}

// pickPlace returns the place of a gene that shows in the decoded program, or nowhere.
func (d *Decoder) pickPlace(r *rand.Rand) int {
	picked, count := nowhere, 1
	for i, shows := range d.shows {
		if !shows {
			continue
		}
		count++
		if r.IntN(count) == 0 {
			picked = i
		}
	}
	return picked
}

// withoutIntrons removes from the decoded genome the genes that do not show. It also returns
// where a place in it has moved to.
func (d *Decoder) withoutIntrons(genome []interp.Gene, place int) (kept []interp.Gene, moved int) {
	kept = genome[:0]
	for i := range genome {
		if !d.shows[i] {
			continue
		}
		kept = append(kept, genome[i])
		if i < place {
			moved++
		}
	}
	return kept, moved
}
