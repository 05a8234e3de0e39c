package raw

import (
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/interp"
)

// These are the mutations of tree GP. Each picks a subterm, and leaves the rest of the tree as it is.

var _ evolve.Mutator[interp.Gene] = (*primitiveSet)(nil)

// A mutation is a genome that has been decoded, and the subterm that is to change.
type mutation struct {
	*builder
	genome []interp.Gene
	at     int
	site
}

// begin decodes a genome, and picks a subterm. In a genome that has none, that is empty.
// The mutation must be finished.
func (p *primitiveSet) begin(r *rand.Rand, genome []interp.Gene) mutation {
	g := p.builders.Get().(*builder)
	g.primitiveSet, g.r, g.genes = p, r, g.genes[:0]
	g.d.decode(genome)
	m := mutation{builder: g, genome: genome, at: g.pick(0, len(genome))}
	if m.at < 0 {
		f := &g.d.functions[0] // whose parameters are the first bindings
		m.at, m.site = f.from, site{end: f.from, scope: entry(g.d.arityOf(0)), role: g.d.resultRole(0)}
	} else {
		m.site = g.d.sites[m.at]
	}
	g.enter(m.scope)
	return m
}

// pick draws a gene that begins a subterm, between two places, or returns -1.
func (g *builder) pick(from, to int) int {
	picked, seen := -1, 0
	for i := from; i < to; i++ {
		if g.d.sites[i].end == 0 {
			continue
		}
		seen++
		if g.r.IntN(seen) == 0 {
			picked = i
		}
	}
	return picked
}

func (m *mutation) subterm(at int) []interp.Gene { return m.genome[at:m.d.sites[at].end] }

// finish puts what has been grown in the subterm's place, unless the genome would then have more than most genes.
func (m *mutation) finish(most int) []interp.Gene {
	defer m.builders.Put(m.builder)
	if len(m.genome)-(m.end-m.at)+len(m.genes) > most {
		return m.genome
	}
	return slices.Replace(m.genome, m.at, m.end, m.genes...)
}

// Point implements [evolve.Mutator]. It draws a leaf afresh, changes a field, or swaps two parts.
func (p *primitiveSet) Point(r *rand.Rand, genome []interp.Gene) []interp.Gene {
	m := p.begin(r, genome)
	if m.end == m.at {
		m.grow(0, m.role)
		return m.finish(len(genome))
	}
	g := m.d.genes[m.at]
	pair := (g.form == formApply || g.form == formOperate || g.form == formSuperpose) && m.at+1 < m.end && m.d.sites[m.at+1].end > 0
	switch {
	case g.form.isLeaf() && (g.form != formNumber || r.IntN(2) == 0):
		m.grow(0, m.role)
	case pair && r.IntN(2) == 0:
		first := m.subterm(m.at + 1)
		m.genes = append(append(append(m.genes, genome[m.at]), genome[m.at+1+len(first):m.end]...), first...)
	case g.form == formCall && r.IntN(2) == 0:
		m.genes = append(m.genes, m.subterm(m.at)...)
		m.varyHeadOf(m.d.functionOf(&g))
	default:
		m.genes = append(append(m.genes, p.vary(r, g).pack()), genome[m.at+1:m.end]...)
	}
	return m.finish(len(genome))
}

// varyHeadOf makes a parameter of a function strict, or lazy again, if the function has a gene for that.
func (m *mutation) varyHeadOf(function int) {
	if f := &m.d.functions[function]; f.from > 0 {
		m.genome[f.from-1] = m.vary(m.r, f.head).pack()
	}
}

// The most branches of a first term, and of one that a mutation grows.
const firstBranches, grownBranches = 12, 5

// Insert implements [evolve.Mutator]. It puts a new node above a subterm, or a new term, a
// copy of another subterm, or a call of a new function in its place.
func (p *primitiveSet) Insert(r *rand.Rand, genome []interp.Gene, most int) []interp.Gene {
	m := p.begin(r, genome)
	switch roll := r.IntN(20); {
	case len(genome) == 0:
		m.grow(1+r.IntN(firstBranches), m.role)
		m.genes = m.genes[:min(len(m.genes), most)]
	case m.end == m.at || roll < 6:
		m.grow(1+r.IntN(grownBranches), m.role)
	case roll < 9:
		m.genes = append(m.genes, m.subterm(m.pick(0, len(genome)))...)
	case roll == 9 && slices.Contains(p.branches, gene{form: formCall}):
		return m.abstract(most)
	default:
		m.around(p.branch(r, m.role), r.IntN(3)*r.IntN(2), m.role, m.subterm(m.at))
	}
	return m.finish(most)
}

// abstract replaces the subterm with a call of a new function, which takes it among its arguments.
func (m *mutation) abstract(most int) []interp.Gene {
	head, d := gene{form: formDefine, arity: uint8(1 + m.r.IntN(3))}, m.d
	call := gene{form: formCall, label: uint16(len(d.functions))}
	d.functions = append(d.functions, function{head: head})
	m.settleCalls(int(call.label))
	m.around(call, 0, m.role, m.subterm(m.at))
	callLength := len(m.genes)

	m.genes, m.variables = append(m.genes, head.pack()), m.variables[:0]
	for name := range uint16(head.arity) {
		m.variables = append(m.variables, variable{name: name})
	}
	m.grow(1+m.r.IntN(grownBranches), m.role)
	if len(m.genome)-(m.end-m.at)+len(m.genes) <= most {
		m.genome, m.genes = append(m.genome, m.genes[callLength:]...), m.genes[:callLength]
	}
	return m.finish(most)
}

// settleCalls gives the genome's calls the labels that they have among so many functions, so that one more changes none.
func (m *mutation) settleCalls(functions int) {
	for i, g := range m.d.genes {
		if g.form == formCall {
			g.label = uint16(int(g.label) % functions)
			m.genome[i] = g.pack()
		}
	}
}

// Delete implements [evolve.Mutator]. It puts a part of a subterm, or a leaf, in its place. A
// variable whose binder goes with it comes to mean another.
func (p *primitiveSet) Delete(r *rand.Rand, genome []interp.Gene) []interp.Gene {
	m := p.begin(r, genome)
	part := m.pick(m.at+1, m.end)
	if part >= 0 && r.IntN(2) == 0 {
		part = m.pick(m.at+1, part+1) // nearer the top
	}
	if part < 0 || r.IntN(4) == 0 {
		m.grow(0, m.role)
	} else {
		m.genes = append(m.genes, m.subterm(part)...)
	}
	return m.finish(len(genome))
}
