package raw

import (
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/interp"
)

// A builder draws terms for a decoded genome.
type builder struct {
	*primitiveSet
	r *rand.Rand
	d *decoder
	// variables are those in scope, the innermost last.
	variables []variable
	genes     []interp.Gene
}

type variable struct {
	name  uint16
	holds role
}

// enter sets the scope to that of a site.
func (g *builder) enter(e entry) {
	g.variables = g.variables[:0]
	for ; e != 0; e = g.d.bindings[e].outer {
		g.variables = append(g.variables, variable{g.d.bindings[e].name, g.d.bindings[e].holds})
	}
	slices.Reverse(g.variables)
}

// variable draws one that serves in a role, an inner one more often. It reports whether it found any.
func (g *builder) variable(in role) (name uint16, found bool) {
	for tries := 0; tries < 4 && len(g.variables) > 0 && !found; tries++ {
		at := g.r.IntN(len(g.variables))
		if g.r.IntN(2) == 0 {
			at = max(at, g.r.IntN(len(g.variables)))
		}
		name, found = g.variables[at].name, g.variables[at].holds.serves(in)
	}
	return name, found
}

// grow appends a term that has about so many branches.
func (g *builder) grow(branches int, in role) {
	if branches > 0 {
		g.around(g.branch(g.r, in), branches-1, in, nil)
		return
	}
	switch name, found := g.variable(in); {
	case in == asOutputs:
		g.around(gene{form: formConstruct, label: outputsID}, 0, in, nil)
	case in == asList && (!found || g.r.IntN(4) == 0):
		g.genes = append(g.genes, gene{form: formConstruct, label: nilID}.pack())
	case in == asNumber && !found:
		g.genes = append(g.genes, gene{form: formNumber, value: uint32(g.r.IntN(2))}.pack())
	default:
		g.genes = append(g.genes, g.leaf(g.r, name, in).pack())
	}
}

// around appends a gene and its parts. One of those is kept, if that is not nil, and the others share some branches.
func (g *builder) around(head gene, branches int, in role, kept []interp.Gene) {
	g.genes = append(g.genes, head.pack())
	count := g.countParts(&head)
	keptAt := g.r.IntN(max(count, 1))
	for tries := 0; tries < 2 && kept != nil && count > 0 && !in.serves(g.partOf(&head, keptAt, in).role); tries++ {
		keptAt = g.r.IntN(count)
	}
	for i := range count {
		share := branches
		if i < count-1 {
			share = g.r.IntN(branches + 1)
		}
		p := g.partOf(&head, i, in)
		for n := range p.binds {
			g.variables = append(g.variables, variable{head.name + uint16(n), p.holds.at(n)})
		}
		if kept != nil && i == keptAt {
			g.keep(kept, p.binds)
		} else {
			g.grow(share, p.role)
			branches -= share
		}
		g.variables = g.variables[:len(g.variables)-p.binds]
	}
}

// keep appends a term that is now under some new binders. Mostly one of its leaves becomes a use of one of them.
func (g *builder) keep(kept []interp.Gene, binders int) {
	start := len(g.genes)
	g.genes = append(g.genes, kept...)
	for tries := 0; tries < 3 && binders > 0; tries++ {
		at := start + g.r.IntN(len(kept))
		if unpack(g.genes[at]).form.isLeaf() && g.r.IntN(3) > 0 {
			g.genes[at] = gene{form: formVariable, name: g.variables[len(g.variables)-1-g.r.IntN(binders)].name}.pack()
			return
		}
	}
}

// countParts counts those of a drawn gene, which moves no values.
func (g *builder) countParts(head *gene) int {
	switch d := g.d; d.formOf(head) {
	case formLambda:
		return 1
	case formCall:
		return d.arityOf(d.functionOf(head))
	case formConstruct:
		return int(d.Constructors[d.constructorOf(head)].Arity)
	case formSwitch, formMatch, formTest:
		_, arms := d.caseOf(head)
		return 1 + arms
	default:
		return 2
	}
}

// A part is one of a drawn gene's. The gene binds so many names in it.
type part struct {
	role  role
	binds int
	holds roles
}

func (g *builder) partOf(head *gene, i int, in role) part {
	switch d, f := g.d, g.d.formOf(head); {
	case f == formLambda:
		return part{binds: 1}
	case f == formApply && i == 0:
		return part{role: asFunction}
	case f == formOperate:
		return part{role: asNumber}
	case f == formSuperpose:
		return part{role: in}
	case f == formDuplicate && i == 1:
		return part{role: in, binds: 2}
	case f == formLet && i == 1:
		return part{role: in, binds: 1}
	case f == formCall:
		return part{role: d.parameterRoles(d.functionOf(head)).at(i)}
	case f == formConstruct:
		return part{role: d.fieldRoles(d.constructorOf(head)).at(i)}
	case f == formSwitch, f == formMatch, f == formTest:
		n, _ := d.caseOf(head)
		if i == 0 {
			return part{role: d.subjectRole(n)}
		}
		return part{in, int(d.ArmFields(n, i-1)), d.armRoles(n, i-1)}
	default:
		return part{}
	}
}
