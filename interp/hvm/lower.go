package hvm

import (
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
)

// A book is a program ready to run: a template for each definition of a tree.
type book struct {
	*code.Tree
	functions []function
	// largest is the most cells that one interaction allocates.
	largest uint32
	// plain turns off the short cuts, for tests: choosing an arm ahead of a call,
	// and remembering stuck dups.
	plain bool
	// built says that the tree comes from the compiler or from genes, so that its loops can be run as such.
	built  bool
	loops  []code.Loop // by function
	looper code.LoopCompiler

	// The functions' slices are cut from these.
	cells  []cell
	holes  []hole
	arms   []template
	forced []uint32

	// Scratch space for lowering.
	meanings []meaning // by binder
	jobs     []job
	uses     []job
}

type function struct {
	body template
	// force lists the arguments to bring to head form: first the strict ones, of
	// which there are so many, and then the subject if there are arms.
	force  []uint32
	strict uint32
	// If the body is a match or switch on a parameter, test is its tag and label.
	// Then a call can copy the one arm that is taken, and not the whole body.
	test term
	arms []template
	// mayLoop is cleared, or else isLoop set, when the function is first called on numbers.
	mayLoop, isLoop bool
}

// A template is a block of cells to be copied to the heap. The first is the root.
type template struct {
	cells []cell
	holes []hole
	// cost counts the interactions that an arm's template has done in advance.
	cost int
}

// A cell's word has an address relative to its template if mask is all ones.
type cell struct{ word, mask term }

// A hole is a cell of a template that takes an argument, or a field of the subject.
type hole struct {
	cell, index uint32
	field       bool
}

// A meaning is what a variable becomes: a term, or else a hole.
type meaning struct {
	word   term
	isHole bool
	hole   hole
}

// A job is a node, and the cell of the template that it belongs in.
type job struct {
	node code.NodeID
	cell uint32
}

func (b *book) reset(t *code.Tree) {
	b.Tree, b.largest = t, 0
	b.functions, b.cells, b.holes, b.arms, b.forced = b.functions[:0], b.cells[:0], b.holes[:0], b.arms[:0], b.forced[:0]
}

// update lowers the definitions that the tree has gained.
func (b *book) update() {
	b.meanings = slices.Grow(b.meanings[:0], len(b.Binders))[:len(b.Binders)]
	for _, c := range b.Constructors {
		b.largest = max(b.largest, 3*c.Arity)
	}
	for _, d := range b.Definitions[len(b.functions):] {
		b.functions = append(b.functions, b.lowerDefinition(d))
	}
}

func (b *book) lowerDefinition(d code.Definition) (f function) {
	start := len(b.forced)
	for i := range d.Arity {
		b.meanings[d.First+i] = meaning{isHole: true, hole: hole{index: i}}
		if b.Binders[d.First+i].Strict {
			b.forced = append(b.forced, i)
			f.strict++
		}
	}
	f.body = b.lower(d.Body)
	if root := b.Nodes[d.Body]; !b.plain && !d.Global && b.choosesAhead(root) {
		subject, moved, arms := b.Cases(root)
		b.forced = append(b.forced, b.Nodes[subject].Value-d.First)
		first := len(b.arms)
		for i, arm := range arms {
			b.arms = append(b.arms, b.lowerArm(arm, b.ArmFields(root, i), moved))
		}
		f.test, f.arms = makeTerm(root.Tag, root.Label, 0), b.arms[first:]
		f.mayLoop = b.built && f.strict+1 == d.Arity
	}
	f.force = b.forced[start:]
	return f
}

// loopOf reports whether a function that may be a loop is one.
func (b *book) loopOf(f *function, id uint16) bool {
	if !f.isLoop {
		b.loops = append(b.loops, make([]code.Loop, max(int(id)+1-len(b.loops), 0))...)
		f.isLoop = b.looper.Compile(&b.loops[id], b.Tree, id)
		f.mayLoop = f.isLoop
	}
	return f.isLoop
}

// choosesAhead reports whether the body of a definition is a match or switch on
// a parameter that moves only parameters, with a lambda in each arm for every
// value that the arm is given.
func (b *book) choosesAhead(root code.Node) bool {
	if root.Tag != code.MAT && root.Tag != code.SWI {
		return false
	}
	for _, id := range b.ChildrenOf(root)[:1+root.Value] {
		if b.Nodes[id].Tag != code.VAR {
			return false
		}
	}
	_, _, arms := b.Cases(root)
	for i, arm := range arms {
		for range b.ArmFields(root, i) + root.Value {
			if b.Nodes[arm].Tag != code.LAM {
				return false
			}
			arm = b.ChildrenOf(b.Nodes[arm])[0]
		}
	}
	return true
}

// lowerArm lowers what is left of an arm when its lambdas have been applied.
func (b *book) lowerArm(arm code.NodeID, fields uint32, moved []code.NodeID) template {
	given := fields + uint32(len(moved))
	for i := range given {
		lambda := b.Nodes[arm]
		if i < fields {
			b.meanings[lambda.Value] = meaning{isHole: true, hole: hole{index: i, field: true}}
		} else {
			b.meanings[lambda.Value] = b.meanings[b.Nodes[moved[i-fields]].Value]
		}
		arm = b.ChildrenOf(lambda)[0]
	}
	t := b.lower(arm)
	t.cost = 1 + int(given)
	return t
}

// lower lays out a term. Variables are filled in last, since one may come
// before its binder.
func (b *book) lower(root code.NodeID) template {
	base, firstHole := len(b.cells), len(b.holes)
	b.grow(base, 1)
	b.jobs, b.uses = append(b.jobs[:0], job{root, 0}), b.uses[:0]
	for len(b.jobs) > 0 {
		j := b.jobs[len(b.jobs)-1]
		b.jobs = b.jobs[:len(b.jobs)-1]
		b.place(base, j)
	}
	for _, use := range b.uses {
		if m := &b.meanings[b.Nodes[use.node].Value]; m.isHole {
			b.holes = append(b.holes, hole{use.cell, m.hole.index, m.hole.field})
		} else {
			b.point(base, use.cell, m.word)
		}
	}
	b.largest = max(b.largest, uint32(len(b.cells)-base))
	return template{cells: b.cells[base:], holes: b.holes[firstHole:]}
}

// place writes one node into the template that begins at base, and leaves its
// children as jobs.
func (b *book) place(base int, j job) {
	n := b.Nodes[j.node]
	children := b.ChildrenOf(n)
	switch {
	case n.Tag == code.VAR:
		b.uses = append(b.uses, j)
		return
	case n.Count == 0:
		b.cells[base+int(j.cell)].word = makeTerm(n.Tag, n.Label, n.Value)
		return
	case n.Tag == code.DUP:
		at := b.grow(base, 1)
		b.meanings[n.Value] = meaning{word: makeTerm(code.DP0, n.Label, at)}
		b.meanings[n.Value+1] = meaning{word: makeTerm(code.DP1, n.Label, at)}
		b.jobs = append(b.jobs, job{children[0], at}, job{children[1], j.cell})
		return
	case n.IsCase():
		for i := n.Value; i > 0; i-- {
			at := b.grow(base, 2)
			b.point(base, j.cell, makeTerm(code.APP, 0, at))
			b.jobs, j.cell = append(b.jobs, job{children[i], at + 1}), at
		}
		b.largest = max(b.largest, 3*uint32(n.Count)+2)
	}
	rest := children[1:]
	if n.IsCase() {
		rest = rest[n.Value:]
	}
	at := b.grow(base, 1+len(rest))
	b.point(base, j.cell, makeTerm(n.Tag, n.Label, at))
	if n.Tag == code.LAM || n.Tag == code.LET {
		b.meanings[n.Value] = meaning{word: cellAt(at)}
	}
	b.jobs = append(b.jobs, job{children[0], at})
	for i, child := range rest {
		b.jobs = append(b.jobs, job{child, at + 1 + uint32(i)})
	}
}

// grow adds n cells to the template that begins at base, and returns the first.
func (b *book) grow(base, n int) uint32 {
	for range n {
		b.cells = append(b.cells, cell{})
	}
	return uint32(len(b.cells) - n - base)
}

func (b *book) point(base int, at uint32, word term) {
	b.cells[base+int(at)] = cell{word, ^term(0)}
}
