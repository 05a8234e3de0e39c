package hvm

import (
	"math/rand/v2"
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/interp"
)

// A gene is a statement on numbers, which its kind may give another meaning. X
// and Y name variables that hold lists or functions.
type gene struct {
	statement.Statement
	kind geneKind
	x, y uint8
}

type geneKind uint8

const (
	geneStatement geneKind = iota
	geneBits               // the statement, with [bitOperators] for its operators
	geneLambda             // function X = λz (Op z B), and then the old X if Y is odd
	geneApply              // Target = (function X, applied to A)
	geneCons               // list X = #Cons{A, list Y}, or Y and then A if it [encoding.appends]
	geneMatch              // Target, list X = the head (or else A) and the tail of list X
	geneFold               // for each Target in list X { ... }
	geneRecurse            // Target = the program's own result for A, or B unless A is below the first input
)

// Where the fields stand in a gene's first word, above those of a statement.
const (
	shiftKind = 53
	shiftX    = 56
	shiftY    = 60
)

func (g *gene) unpack(bits interp.Gene) {
	g.Unpack(bits)
	g.kind, g.x, g.y = geneKind(bits[0]>>shiftKind&7), uint8(bits[0]>>shiftX&15), uint8(bits[0]>>shiftY)
}

func (g *gene) pack() interp.Gene {
	bits := g.Pack()
	bits[0] &= 1<<shiftKind - 1
	bits[0] |= uint64(g.kind)<<shiftKind | uint64(g.x)<<shiftX | uint64(g.y)<<shiftY
	return bits
}

// The operators, by those of a statement. No drawn gene has the power.
var (
	plainOperators = [...]uint16{code.OpAdd, code.OpSub, code.OpMul, code.OpDiv, code.OpXor, code.OpMod, code.OpEqual, code.OpLess, code.OpGreater, code.OpUnequal, code.OpAtMost, code.OpAtLeast, code.OpAnd, code.OpOr, code.OpXor}
	bitOperators   = [...]uint16{code.OpAnd, code.OpOr, code.OpXor, code.OpLeft, code.OpRight, code.OpLess}
)

// statementNames lists the instructions that statement genes provide.
var statementNames = []string{"add", "sub", "mul", "div", "mod", "if", "while", "repeat"}

// A family is an instruction that only this machine has.
type family struct {
	name  string
	kinds []geneKind // one is listed as often as it is drawn in a hundred genes
	// So many primitive sets in a hundred have it, without and with a list for an input.
	percent, listPercent int
}

var families = []family{
	{"bits", slices.Repeat([]geneKind{geneBits}, 20), 12, 12},
	{"lambda", slices.Repeat([]geneKind{geneLambda, geneApply}, 5), 8, 8},
	{"list", slices.Repeat([]geneKind{geneCons, geneMatch}, 4), 6, 40},
	{"fold", slices.Repeat([]geneKind{geneFold}, 12), 6, 95},
	{"recurse", slices.Repeat([]geneKind{geneRecurse}, 10), 12, 5},
}

// Instructions lists the values of [interp.Options.Instructions].
func Instructions() []string {
	names := slices.Clone(statementNames)
	for _, f := range families {
		names = append(names, f.name)
	}
	return names
}

// A primitiveSet draws and mutates statements, and now and then makes another kind of
// gene of one. It is an [interp.Alphabet].
type primitiveSet struct {
	*encoding
	statements interp.Alphabet
	kinds      []geneKind // out of a hundred; the rest are statements
}

func (e *encoding) Alphabet(r *rand.Rand) interp.Alphabet {
	a := &primitiveSet{encoding: e, statements: e.genes.Alphabet(r)}
	for _, f := range e.families {
		percent := f.percent
		if e.inputLists > 0 {
			percent = f.listPercent
		}
		if f.name == "list" && e.outputLists > 0 { // nothing else makes an output
			a.kinds = append(a.kinds, slices.Repeat([]geneKind{geneCons}, 16)...)
		}
		if r.IntN(100) < max(percent, e.leastPercent) {
			a.kinds = append(a.kinds, f.kinds...)
		}
	}
	return a
}

func (a *primitiveSet) Draw(r *rand.Rand) interp.Gene {
	var g gene
	g.Unpack(a.statements.Draw(r))
	if roll := r.IntN(100); roll < len(a.kinds) {
		g.kind = a.kinds[roll]
		// The form is no longer read, but it tells Change which parts matter.
		switch g.kind {
		case geneBits:
			g.Form, g.Op = statement.Binary, statement.Operator(r.IntN(len(bitOperators)))
		case geneLambda, geneRecurse:
			g.Form = statement.Binary
		default:
			g.Form = statement.Copy
		}
		a.drawVariables(r, &g)
	}
	return g.pack()
}

// drawVariables draws X and Y. The last list is neither an input nor an output.
func (a *primitiveSet) drawVariables(r *rand.Rand, g *gene) {
	n := a.lists
	if g.kind == geneLambda || g.kind == geneApply {
		n = functionVariables
	}
	g.x, g.y = uint8(r.IntN(n)), uint8(r.IntN(n))
	if g.kind == geneFold && a.inputLists > 0 && r.IntN(4) > 0 {
		g.x = uint8(r.IntN(a.inputLists))
	} else if g.kind == geneCons && a.outputLists > 0 {
		a.drawGrowth(r, g)
	}
}

func (a *primitiveSet) Change(r *rand.Rand, bits interp.Gene) interp.Gene {
	var g gene
	g.unpack(bits)
	switch {
	case a.superposed && g.open(r):
	case g.kind == geneBits && r.IntN(4) == 0:
		g.Op = statement.Operator(r.IntN(len(bitOperators)))
	case g.kind > geneBits && g.kind < geneRecurse && r.IntN(4) == 0:
		a.drawVariables(r, &g)
	default:
		form := g.Form
		g.Unpack(a.statements.Change(r, g.Pack()))
		if g.Form != form {
			g.kind, g.x, g.y = geneStatement, 0, 0
		}
	}
	return g.pack()
}

// appends reports whether a cons gene puts its element last. It takes the field Calls,
// which such a gene has no other use for.
func (e *encoding) appends(g *gene) bool { return e.outputLists > 0 && g.Calls%2 == 1 }

// drawGrowth mostly makes a cons gene add to an output, at either end.
func (a *primitiveSet) drawGrowth(r *rand.Rand, g *gene) {
	g.Calls = uint8(r.IntN(2))
	if r.IntN(4) > 0 {
		g.x = uint8(a.inputLists + r.IntN(a.outputLists))
		g.y = g.x
	}
}
