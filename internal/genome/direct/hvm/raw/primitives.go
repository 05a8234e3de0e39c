package raw

import (
	"fmt"
	"math/rand/v2"
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
	"github.com/iris-gp/irisgp/internal/genome/direct"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

// An instruction is a value of `instructions:`, with the genes that it lets be drawn. One that
// is listed twice is drawn twice as often.
type instruction struct {
	name string
	// percent is the chance that a primitive set has it, where no instructions are named.
	percent int
	genes   []gene
}

func operators(ops ...uint16) (genes []gene) {
	for _, op := range ops {
		genes = append(genes, gene{form: formOperate, label: op})
	}
	return append(genes, gene{form: formNumber})
}

var instructions = []instruction{
	{"add", 90, operators(code.OpAdd, code.OpAdd)},
	{"sub", 60, operators(code.OpSub)},
	{"mul", 60, operators(code.OpMul)},
	{"div", 25, operators(code.OpDiv)},
	{"mod", 25, operators(code.OpMod)},
	{"bits", 10, operators(code.OpAnd, code.OpOr, code.OpXor, code.OpLeft, code.OpRight)},
	{"compare", 25, operators(code.OpEqual, code.OpUnequal, code.OpLess, code.OpGreater, code.OpAtMost, code.OpAtLeast)},
	{"if", 70, []gene{{form: formSwitch}, {form: formSwitch}, {form: formNumber}}},
	{"recurse", 70, []gene{{form: formCall}, {form: formCall}}},
	{"list", 10, []gene{{form: formConstruct}, {form: formConstruct}, {form: formMatch}, {form: formMatch}, {form: formTest}}},
	{"lambda", 25, []gene{{form: formLambda}, {form: formLambda}, {form: formApply}, {form: formApply}, {form: formApply}}},
	{"let", 20, []gene{{form: formLet}}},
	{"sup", 10, []gene{{form: formSuperpose}, {form: formDuplicate}, {form: formDuplicate}, {form: formEraser}, {form: formUnscoped}}},
}

// Instructions lists the values of [interp.Options.Instructions] that this genome takes.
func Instructions() (names []string) {
	for _, in := range instructions {
		names = append(names, in.name)
	}
	return names
}

// allow settles what primitive sets are drawn from. Every set has what is named, and what the task cannot do without.
func (e *encoding) allow(names []string) error {
	if len(names) == 0 && e.harnessed {
		names = []string{"lambda"}
	}
	for _, name := range names {
		if !slices.Contains(Instructions(), name) {
			return &interp.OptionError{Option: "instructions", Cause: fmt.Sprintf("the raw genome has no instruction %q; it has %v", name, Instructions())}
		}
	}
	for _, in := range instructions {
		switch needed := in.name == "list" && !e.harnessed && (e.hasLists() || len(e.outputs) > 1); {
		case needed || slices.Contains(names, in.name):
			in.percent = 100
		case len(names) > 0:
			continue
		}
		e.allowed = append(e.allowed, in)
	}
	return nil
}

// A primitiveSet draws and mutates terms. It is an [interp.Alphabet].
type primitiveSet struct {
	*encoding
	// branches are the genes with parts, and leaves the others but for variables.
	branches, leaves []gene
}

// Alphabet implements [interp.Encoding].
func (e *encoding) Alphabet(r *rand.Rand) interp.Alphabet {
	p := &primitiveSet{encoding: e}
	for p.branches == nil {
		for _, in := range e.allowed {
			if r.IntN(100) < in.percent {
				p.add(in.genes)
			}
		}
	}
	return p
}

func (p *primitiveSet) add(genes []gene) {
	for _, g := range genes {
		switch {
		case !g.form.isLeaf():
			p.branches = append(p.branches, g)
		case !slices.Contains(p.leaves, g):
			p.leaves = append(p.leaves, g)
		}
	}
}

// Draw implements [interp.Alphabet].
func (p *primitiveSet) Draw(r *rand.Rand) interp.Gene {
	if r.IntN(2) == 0 {
		return p.leaf(r, uint16(r.IntN(maxName+1)), anyValue).pack()
	}
	return p.branch(r, anyValue).pack()
}

// Change implements [interp.Alphabet].
func (p *primitiveSet) Change(r *rand.Rand, bits interp.Gene) interp.Gene {
	g := unpack(bits)
	if g.form.isLeaf() && g.form != formNumber {
		return p.leaf(r, uint16(r.IntN(maxName+1)), anyValue).pack()
	}
	return p.vary(r, g).pack()
}

// leaf draws mostly the variable of a name.
func (p *primitiveSet) leaf(r *rand.Rand, name uint16, in role) gene {
	if len(p.leaves) == 0 || r.IntN(3) > 0 {
		return gene{form: formVariable, name: name}
	}
	g := lists.Pick(r, p.leaves)
	if !suits(g.form, in) {
		return gene{form: formVariable, name: name}
	}
	g.value = uint32(max(direct.Constant(r), 0))
	return g
}

// firstDrawnName is above the names of parameters. Drawn names are so many that two seldom meet.
const firstDrawnName = 1 << 8

// drawnLabels is the number of labels that are drawn: few, so that sups and dups meet.
const drawnLabels = 2

// branch draws a gene with parts, if it can one that suits a role.
func (p *primitiveSet) branch(r *rand.Rand, in role) gene {
	g := lists.Pick(r, p.branches)
	for tries := 0; tries < 8 && !suits(g.form, in); tries++ {
		g = lists.Pick(r, p.branches)
	}
	g.name = uint16(firstDrawnName + r.IntN(maxName-2*firstDrawnName))
	switch g.form {
	case formOperate:
	case formSuperpose, formDuplicate:
		g.label = uint16(r.IntN(drawnLabels))
	default:
		g.label = uint16(r.IntN(maxName + 1)) // any function or constructor
	}
	if g.form == formConstruct && in == asList {
		g.label = consID
	} else if g.form == formConstruct && in == asOutputs {
		g.label = outputsID
	}
	g.strict = r.IntN(4) == 0
	if g.form == formSwitch && r.IntN(4) == 0 {
		g.numberedArms = 1
	}
	return g
}

// suits reports whether a term of some form could serve in a role. A lambda is of no use
// where it is applied at once.
func suits(f form, in role) bool {
	switch f {
	case formNumber, formOperate:
		return asNumber.serves(in)
	case formConstruct:
		return asList.serves(in) || in == asOutputs
	case formLambda:
		return in == anyValue
	default:
		return true
	}
}

// vary changes a field of a gene, and leaves it as many parts.
func (p *primitiveSet) vary(r *rand.Rand, g gene) gene {
	switch g.form {
	case formNumber:
		g.value = uint32(direct.Nudge(r, int64(g.value)))
	case formLet:
		g.strict = !g.strict
	case formDefine:
		g.strictParameters ^= 1 << r.IntN(max(int(g.arity), len(p.inputs), 1))
	case formSuperpose, formDuplicate:
		g.label = uint16(r.IntN(drawnLabels))
	case formOperate, formApply:
		if other := p.branch(r, anyValue); other.form == formOperate || other.form == formApply {
			return other
		}
	}
	return g
}
