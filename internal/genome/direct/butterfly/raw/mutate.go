package raw

import (
	"math"
	"math/rand/v2"
	"slices"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/genome/direct"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

// A primitiveSet draws and mutates genes. Each leaves some parts of the machine out of its
// phrases, since every part that a task does not need dilutes the draws.
type primitiveSet struct {
	*Genome
	operators []ir.Mnemonic

	branches, loops, functions, boxes, quotes, symbols, floats bool
}

var (
	comparisons = []ir.Mnemonic{ir.Gt, ir.Gte, ir.Lt, ir.Lte, ir.Eq, ir.Neq}

	// common has the instructions that a single gene is more often than any other.
	common = []ir.Mnemonic{ir.Int, ir.Label, ir.Label, ir.Phi, ir.Quote, ir.Add, ir.Sub, ir.Mul}
)

// fewIDs is how many tags, labels and variables a gene that is drawn alone chooses among.
const fewIDs = 4

// Alphabet implements [interp.Encoding]. The result is also an evolve.Mutator.
func (g *Genome) Alphabet(r *rand.Rand) interp.Alphabet {
	s := &primitiveSet{
		Genome: g, operators: []ir.Mnemonic{ir.Add, ir.Sub},
		branches: r.IntN(2) == 0, loops: r.IntN(3) > 0, functions: r.IntN(4) == 0, boxes: r.IntN(4) == 0,
		quotes: r.IntN(6) == 0, symbols: r.IntN(8) == 0, floats: r.IntN(8) == 0,
	}
	if r.IntN(4) > 0 {
		s.operators = append(s.operators, ir.Mul, ir.Mul)
	}
	if r.IntN(2) == 0 {
		s.operators = append(s.operators, ir.Div, ir.Mod)
	}
	if r.IntN(8) == 0 {
		s.operators = append(s.operators, ir.And, ir.Or, ir.Xor)
	}
	return s
}

// Draw returns any one instruction or parameter.
func (s *primitiveSet) Draw(r *rand.Rand) interp.Gene {
	g := gene{op: ir.Label + ir.Mnemonic(r.IntN(int(parameter))), tag: id(r.IntN(fewIDs)), count: 1 + r.IntN(2)}
	if r.IntN(3) == 0 {
		g.op = lists.Pick(r, common)
	}
	if g.op == ir.Quote && r.IntN(2) == 0 {
		g.quoted = ir.Vdefine + ir.Mnemonic(r.IntN(int(ir.Mod-ir.Vdefine)))
	}
	if r.IntN(4) == 0 {
		g.function = uint8(1 + r.IntN(2))
	}
	if g.form().IsLiteral() {
		drawLiteral(r, &g)
		return g.pack()
	}
	for i := range maxOperands {
		g.setOperand(i, s.drawOperand(r, g, i))
	}
	return g.pack()
}

func drawLiteral(r *rand.Rand, g *gene) {
	switch g.form() {
	case ir.Int:
		g.payload = uint64(direct.Nudge(r, int64(g.payload)))
	case ir.Float:
		g.payload = math.Float64bits(float64(direct.Nudge(r, int64(min(max(2*g.float(), -1e9), 1e9)))) / 2)
	default:
		g.payload = r.Uint64N(2)
	}
}

// drawOperand draws the operand i of a gene.
func (s *primitiveSet) drawOperand(r *rand.Rand, g gene, i int) operand {
	letter, calls := g.letter(i), i == 0 && (g.form() == ir.Call || g.form() == ir.Closure)
	switch roll := r.IntN(20); {
	case letter == 'k':
		return operand{id: id(r.IntN(2))}
	case calls && roll < 10:
		return operand{function, id(r.IntN(3))}
	case calls && roll < 15:
		return operand{builtin, id(r.IntN(int(builtins)))}
	case letter == 'l' || letter == 'v' && roll < 12:
		return operand{slot, id(r.IntN(fewIDs))}
	case roll == 19:
		return operand{global, id(len(s.inputs))}
	default:
		return operand{local, id(r.IntN(len(s.inputs) + 2))}
	}
}

// Change gives an instruction another operand, or puts one of its family in its place.
func (s *primitiveSet) Change(r *rand.Rand, bits interp.Gene) interp.Gene {
	g := unpack(bits)
	g.keep = false
	form := &g.op
	if g.quoted != ir.None {
		form = &g.quoted
	}
	operator := lists.Pick(r, s.operators)
	switch {
	case form.IsLiteral():
		drawLiteral(r, &g)
	case form.Compares() && r.IntN(4) > 0:
		*form = lists.Pick(r, comparisons)
	case *form >= ir.Add && *form <= ir.Xor && operator < ir.Mod && r.IntN(4) > 0:
		*form = operator
	case g.arity() > 0:
		i := r.IntN(g.arity())
		g.setOperand(i, s.drawOperand(r, g, i))
	default:
		return s.Draw(r)
	}
	return g.pack()
}

// Point changes one gene. Half of the time, that takes an operand from a gene of the same
// function, mostly a near one: its slot, or one of its own operands.
func (s *primitiveSet) Point(r *rand.Rand, genome []interp.Gene) []interp.Gene {
	at := r.IntN(len(genome))
	g := unpack(genome[at])
	for try := 0; try < 4 && g.arity() > 0 && (try > 0 || r.IntN(2) == 0); try++ {
		other := unpack(genome[max(at-1-r.IntN(1+r.IntN(16)), 0)])
		if r.IntN(4) == 0 {
			other = unpack(lists.Pick(r, genome))
		}
		i, k := r.IntN(g.arity()), r.IntN(other.arity()+1)
		switch {
		case other.function != g.function:
			continue
		case k < other.arity() && other.letter(k) == g.letter(i):
			g.setOperand(i, other.operand(k))
		case g.letter(i) == 'v' && signatures[other.op].gives != 0:
			g.setOperand(i, operand{slot, other.tag})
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

// Insert adds a phrase before an instruction of the program, and makes the phrase's value one of
// its operands. To make room it removes the genes that do not show. Given no genes, it writes
// a whole program.
func (s *primitiveSet) Insert(r *rand.Rand, genome []interp.Gene, most int) []interp.Gene {
	d := s.decoders.Get().(*Decoder)
	defer s.decoders.Put(d)
	c := &d.context
	d.watched = nowhere
	if len(genome) == 0 {
		c.begin(s, r, nil)
		c.program()
		return append(genome, c.genes[max(len(c.genes)-most, 0):]...)
	}
	d.Decode(genome)
	at := d.pickUser(r)
	if at == nowhere {
		return s.Insert(r, genome[:0], most)
	}
	d.watched = at
	c.begin(s, r, genome)
	d.Decode(genome)
	user := d.genes[at]
	user.setOperand(c.operand, c.phrase(c.old, 2).operand)
	if len(genome)+len(c.genes) > most {
		genome, at = d.withoutIntrons(genome, at)
	}
	if len(genome)+len(c.genes) > most {
		return s.Point(r, genome)
	}
	genome[at] = user.pack()
	return slices.Insert(genome, at, c.genes...)
}

// valueOperands counts the operands of a gene that are values.
func (g gene) valueOperands() (count int) {
	for i := range g.arity() {
		if g.letter(i) == 'v' {
			count++
		}
	}
	return count
}

// pickUser returns the place of a gene of the decoded program that takes a value, or nowhere.
func (d *Decoder) pickUser(r *rand.Rand) int {
	picked, count := nowhere, 0
	for i, g := range d.genes {
		if !d.shows[i] || g.op == ir.Phi || g.valueOperands() == 0 {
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
	for i, g := range d.genes {
		declares := g.op >= parameter && (g.function == mainBody || slices.Contains(d.numbers, g.function))
		if !d.shows[i] && !declares {
			continue
		}
		kept = append(kept, genome[i])
		if i < place {
			moved++
		}
	}
	return kept, moved
}
