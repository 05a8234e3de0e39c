package hvm

import (
	"math/rand/v2"
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/interp"
)

const (
	// An open operand is a tree of sups so deep, with a label for each level.
	choiceLevels = 3
	branches     = 1 << choiceLevels
	// So many changes in a hundred open the operand that they look at, if it is a
	// literal and if it is not. Trying literals together pays most.
	openLiteralPercent, openOtherPercent = 30, 5
	// branchesFactor is how many times the steps of one program all branches may take.
	branchesFactor = 4
	// largestLiteral is the most that an operand of a gene holds.
	largestLiteral = 1<<18 - 1
)

// valueOperands returns how many of A, B and C go into the value that g assigns.
func (g *gene) valueOperands() int {
	switch {
	case g.kind > geneBits:
		return 0
	case g.Form == statement.Copy || g.Form == statement.Start:
		return 1
	case g.Form == statement.Binary:
		return 2
	case g.Form == statement.ChainLeft || g.Form == statement.ChainRight:
		return 3
	default:
		return 0
	}
}

// open leaves an operand of g to be settled by trial, now and then. That takes
// the fields of a jump, which this machine lacks: Calls names the operand, and
// Offset seeds its candidates. Until then the gene decodes as before.
func (g *gene) open(r *rand.Rand) bool {
	n := g.valueOperands()
	if n == 0 {
		return false
	}
	i, percent := r.IntN(n), openOtherPercent
	if g.operands()[i].Mode() == statement.ModeLiteral {
		percent = openLiteralPercent
	}
	if r.IntN(100) >= percent {
		return false
	}
	g.Calls, g.Offset = uint8(1+i), int8(r.Uint32())
	return true
}

func (g *gene) isOpen() bool { return g.Calls > 0 && int(g.Calls) <= g.valueOperands() }

func (g *gene) openOperand() int { return int(g.Calls) - 1 }

func (g *gene) operands() [3]*statement.Operand { return [...]*statement.Operand{&g.A, &g.B, &g.C} }

// choice returns the superposition of the candidates whose numbers end in the
// given bits. Every copy of it has the same labels, so all choose together.
func (d *decoder) choice(level, bits int) code.NodeID {
	if level == choiceLevels {
		return d.value(d.operand(d.candidates[bits]))
	}
	return d.Add(code.SUP, code.LabelChoice+uint16(level), 0, d.choice(level+1, bits), d.choice(level+1, bits|1<<level))
}

// A brancher is a runner that is also an [interp.Brancher].
type brancher struct {
	*runner
	source  rand.PCG
	results []interp.Number
}

func (s *brancher) Superpose(genome []interp.Gene) int {
	var g gene
	at := slices.IndexFunc(genome, func(bits interp.Gene) bool {
		g.unpack(bits)
		return g.isOpen()
	})
	if at < 0 {
		return 0
	}
	s.source.Seed(genome[at][0], genome[at][1])
	s.drawCandidates(&g)
	s.Load(genome) // for a gene that calls @main
	s.read(genome, at)
	s.others = s.assignedRegisters()
	s.function = s.define(s.others)
	s.evaluator.Extend()
	return branches
}

// drawCandidates draws operands other than the open one and than one another:
// mostly neighbours of a literal, at every scale, and registers in place of a register.
func (s *brancher) drawCandidates(g *gene) {
	old := *g.operands()[g.openOperand()]
	draw := func(n int) int { return int(s.source.Uint64() % uint64(n)) }
	for i := 0; i < branches; {
		c := statement.Constant(1 + draw(10))
		switch roll := draw(8); {
		case old.Mode() == statement.ModeLiteral && roll < 6:
			reach := 1 + max(old.Value(), -old.Value(), 8)>>draw(6)
			c = statement.Constant(min(max(old.Value()+draw(2*reach+1)-reach, 1), largestLiteral))
		case old.Mode() != statement.ModeLiteral && roll < 6 && g.Form != statement.Start:
			c = statement.Register(draw(s.registers))
		}
		if c != old && !slices.Contains(s.candidates[:i], c) {
			s.candidates[i] = c
			i++
		}
	}
}

func (s *brancher) RunBranches(in []interp.Number, limits interp.Limits) ([]interp.Number, interp.Outcome) {
	s.evaluator.Take(in)
	s.evaluator.Start(s.function, branchesFactor*limits.Steps)
	n := s.others.size()
	for branch := range branches {
		places, i := s.results[branch*s.registers:][:s.registers], 0
		s.untouched(places)
		for v := range s.others.all() {
			places[v] = s.evaluator.Result(i, n, branch)
			i++
		}
	}
	return s.results, s.evaluator.Outcome()
}

func (s *brancher) Settle(genome []interp.Gene, branch int) {
	var g gene
	for i, bits := range genome {
		g.unpack(bits)
		if !g.isOpen() {
			continue
		}
		if i == s.opened {
			*g.operands()[g.openOperand()] = s.candidates[branch]
		}
		g.Calls, g.Offset = 0, 0
		genome[i] = g.pack()
	}
}
