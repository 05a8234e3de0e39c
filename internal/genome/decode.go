package genome

import (
	"slices"

	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

type (
	ref      = program.Ref
	variable = program.Var
)

const (
	none  = program.None
	noVar = program.NoVar
)

// A decoder builds the program of one genome after another, in the same memory. The
// user's functions come first in it, and stay.
type decoder struct {
	*Encoding
	program.Program
	f *program.Function // the entry
	// The sizes of the program when it has only the user's functions.
	nodes, texts int

	// variables gives, by type and number, one more than each variable that is in use.
	variables [program.Types][256]variable
	states    []state       // of each variable
	initial   program.Block // gives a first value to each variable that needs one

	blocks  []block // that are open, from the function's body inward
	serials int32   // blocks so far
	// openSerials has the serial of the open block at each depth, and otherwise 0.
	openSerials [256]int32
	loops       []loop // the open loops that have variables
	held        []ref
	divisor     ref // of the current gene, if one may be 0
	gene        gene
}

// A state is what the decoder knows of a variable.
type state struct {
	role   role
	typ    program.Type
	number uint8 // of a local
	// It has surely been assigned while the block with this serial is open at this depth.
	depth  uint8
	serial int32
	read   ref // the node that reads it, once there is one
}

// A role says what a variable is for.
type role uint8

const (
	roleNumbered role = iota // an input, an output or a local
	roleCounter
	roleElement
)

// A block is an open block.
type block struct {
	// head is the statement that it belongs to, which joins the outer block when this closes.
	head   ref
	body   program.Block
	isElse bool
	left   bool // no path reaches its end
}

func newDecoder(e *Encoding) *decoder {
	d := &decoder{Encoding: e}
	d.Reset()
	if given := e.Library; given != nil {
		d.Functions = append(d.Functions, given.Functions...)
		d.Nodes, d.Texts = append(d.Nodes[:0], given.Nodes...), append(d.Texts, given.Texts...)
	}
	d.Entry, d.nodes, d.texts = len(d.Functions), len(d.Nodes), len(d.Texts)
	d.f = d.Define("f")
	d.f.Params, d.f.Results = len(d.Inputs), slices.Clone(d.Outputs)
	return d
}

// decode makes d.Program the program of a genome.
func (d *decoder) decode(genome []interp.Gene) {
	d.begin()
	for i := range genome {
		if isStart(&genome[i]) {
			d.gene.unpack(genome[i])
			d.start(&d.gene)
		}
	}
	afterHead := false
	for i := range genome {
		if isStart(&genome[i]) {
			continue
		}
		g := &d.gene
		g.unpack(genome[i])
		if g.form == formElse {
			g.depth++ // it belongs to the block that it ends
		}
		if !afterHead {
			d.close(int(g.depth))
		}
		d.divisor = none
		afterHead = d.statement(g)
	}
	d.close(0)
	d.giveOutputs()
	d.Join(&d.initial, d.blocks[0].body)
	d.f.Body = d.initial.First
}

// begin forgets the last program, and declares the inputs.
func (d *decoder) begin() {
	for i := range d.states {
		if s := &d.states[i]; s.role == roleNumbered {
			d.variables[s.typ%program.Types][s.number] = 0
		}
	}
	d.Nodes, d.Texts = d.Nodes[:d.nodes], d.Texts[:d.texts]
	d.f.Variables, d.f.Recursive = d.f.Variables[:0], false
	d.states, d.held, d.initial = d.states[:0], d.held[:0], program.Block{}
	d.blocks, d.serials, d.openSerials[0] = append(d.blocks[:0], block{}), 1, 1
	for i, t := range d.Inputs {
		v := d.variable(t, d.numbers[i])
		d.assigned(&d.states[v])
	}
}

// named returns the variable with a type and a number, or NoVar if it is not in use.
func (d *decoder) named(t program.Type, number uint8) variable { return d.variables[t][number] - 1 }

// variable is named, but declares the variable if need be.
func (d *decoder) variable(t program.Type, number uint8) variable {
	if v := d.variables[t][number]; v != 0 {
		return v - 1
	}
	return d.declareNumbered(t, number)
}

func (d *decoder) declareNumbered(t program.Type, number uint8) variable {
	d.states = append(d.states, state{typ: t, number: number, serial: -1})
	d.variables[t][number] = variable(len(d.states))
	return d.f.Declare("", t)
}

// declareOfLoop declares a variable that its loop assigns.
func (d *decoder) declareOfLoop(t program.Type, r role) variable {
	d.states = append(d.states, state{typ: t, role: r, serial: 1})
	return d.f.Declare("", t)
}

func (d *decoder) isAssigned(s *state) bool { return d.openSerials[s.depth] == s.serial }

// assigned notes that the innermost block assigns a variable.
func (d *decoder) assigned(s *state) {
	if !d.isAssigned(s) {
		s.depth = uint8(len(d.blocks) - 1)
		s.serial = d.openSerials[s.depth]
	}
}

// read returns the value of v. If v may have none yet, the function begins by clearing it.
func (d *decoder) read(v variable) ref {
	s := &d.states[v]
	if !d.isAssigned(s) {
		d.initialise(v, d.Zero(s.typ))
	}
	if s.read == none {
		s.read = d.Read(v, s.typ)
	}
	return s.read
}

// initialise makes the function begin by assigning v.
func (d *decoder) initialise(v variable, value ref) {
	d.Add(&d.initial, program.Assign, v, value)
	d.states[v].depth, d.states[v].serial = 0, 1
}

// startProduct gives 1 to a variable that has no value yet, and is multiplied in place.
// From 0 it would stay 0.
func (d *decoder) startProduct(target *operand) {
	if target.kind != kindVariable || !target.typ.IsNumber() || !d.Holds(target.typ) {
		return
	}
	if v := d.variable(target.typ, target.number); !d.isAssigned(&d.states[v]) {
		d.initialise(v, d.literal(1, target.typ))
	}
}

func (d *decoder) typeOf(r ref) program.Type { return d.At(r).Type }

func (d *decoder) inner() *block { return &d.blocks[len(d.blocks)-1] }

// join adds a finished statement to the innermost block, unless no path leads there.
func (d *decoder) join(statement ref) {
	if b := d.inner(); !b.left {
		d.Join(&b.body, program.Block{First: statement, Last: statement})
		b.left = d.At(statement).Kind >= program.If && d.Leaves(statement)
	}
}

// add joins a new statement with one argument.
func (d *decoder) add(kind program.Kind, v variable, arg ref) *program.Node {
	r, n := d.New(kind)
	n.Var, n.Args[0] = v, arg
	d.join(r)
	return n
}

// open begins the block of a new statement, and returns the statement.
func (d *decoder) open(kind program.Kind, arg ref) *program.Node {
	r, n := d.New(kind)
	n.Var, n.Args[0] = noVar, arg
	d.serials++
	d.openSerials[uint8(len(d.blocks))] = d.serials
	d.blocks = append(d.blocks, block{head: r})
	return n
}

// close ends blocks until at most depth are open. A statement with nothing inside is left out.
func (d *decoder) close(depth int) {
	for len(d.blocks)-1 > depth {
		d.closeInner()
	}
}

func (d *decoder) closeInner() {
	b := *d.inner()
	d.blocks, d.held = d.blocks[:len(d.blocks)-1], d.held[:0]
	d.openSerials[uint8(len(d.blocks))] = 0
	if b.isElse {
		d.At(b.head).Else = b.body.First
	} else {
		d.At(b.head).Body = b.body.First
	}
	empty := b.body.First == none && d.At(b.head).Body == none
	if n := len(d.loops); n > 0 && d.loops[n-1].head == b.head {
		d.endLoop(&d.loops[n-1], b.body)
		d.loops = d.loops[:n-1]
	}
	if !empty {
		d.join(b.head)
	}
}

func (d *decoder) inLoop() bool {
	for _, b := range d.blocks[1:] {
		if d.At(b.head).Kind.IsLoop() {
			return true
		}
	}
	return false
}

// start adds a formStart. No loop is open yet, so its operands are plain.
func (d *decoder) start(g *gene) {
	t := d.heldType(g.generic)
	if g.operands[0].needsLoop() {
		g.operands[0] = literalOperand(0)
	}
	d.assign(d.variable(t, g.target.number), d.operand(&g.operands[0], t))
}

// statement adds a gene, and reports whether it is a head.
func (d *decoder) statement(g *gene) (head bool) {
	room := len(d.blocks) <= maxDepth
	switch g.form {
	case formAssign:
		if g.target.needsLoop() {
			d.openLoops(&g.target)
		}
		if g.op == primitive(program.Mul) && (g.operands[0] == g.target || g.operands[1] == g.target) {
			d.startProduct(&g.target)
		}
		value := d.value(g)
		depth := len(d.blocks) - 1
		if g.guarded && d.divisor != none {
			d.guard(g)
		}
		d.put(g, value)
		d.close(depth)
	case formWhen:
		d.when(g)
	case formHold:
		value := d.value(g)
		d.held = append(d.held, value)
	case formNumber:
		d.held = append(d.held, d.number(g))
	case formElse:
		return d.otherArm()
	case formBreak:
		d.exit(program.Break)
	case formContinue:
		d.exit(program.Continue)
	case formReturn:
		d.giveOutputs()
	case formIf:
		if room {
			d.open(program.If, d.condition(g, &g.operands[2]))
		}
		return room
	default:
		if room {
			d.loopHead(g)
		}
		return room
	}
	return false
}

// guard adds the test of a divisor. Outside loops, that opens a block for the statement.
func (d *decoder) guard(g *gene) {
	if !d.inLoop() {
		d.open(program.If, d.comparedWithZero(program.Ne, d.divisor))
		return
	}
	d.open(program.If, d.comparedWithZero(program.Eq, d.divisor))
	d.leaveLoop(g)
	d.closeInner()
}

func (d *decoder) when(g *gene) {
	d.openLoops(&g.target)
	d.openLoops(&g.operands[2])
	zero := literalOperand(0)
	test := d.condition(g, &zero)
	depth := len(d.blocks) - 1
	d.open(program.If, test)
	t := d.targetType(&g.target)
	var value ref
	if g.outer != noPrimitive && g.target.kind < kindAppend {
		g.swapped = false
		if g.outer == primitive(program.Mul) {
			d.startProduct(&g.target)
		}
		value = d.applyOuter(g, d.operand(&g.target, t))
	} else {
		value = d.operand(&g.operands[2], t)
	}
	d.put(g, value)
	d.close(depth)
}

// otherArm begins the else of the innermost block, and reports whether that can have one.
func (d *decoder) otherArm() bool {
	b := d.inner()
	if b.head == none || d.At(b.head).Kind != program.If || b.isElse {
		return false
	}
	d.At(b.head).Body = b.body.First
	d.serials++
	d.openSerials[uint8(len(d.blocks)-1)] = d.serials
	*b, d.held = block{head: b.head, isElse: true}, d.held[:0]
	return true
}

// exit adds a Break or a Continue, if a loop is open.
func (d *decoder) exit(kind program.Kind) {
	if d.inLoop() {
		d.add(kind, noVar, none)
	}
}

// leaveLoop adds a gene's Break or its Return, if a loop is open.
func (d *decoder) leaveLoop(g *gene) {
	if g.returns && d.inLoop() {
		d.giveOutputs()
	} else {
		d.exit(program.Break)
	}
}

func (d *decoder) giveOutputs() {
	if d.inner().left {
		return
	}
	var items program.Block
	for i, t := range d.Outputs {
		d.Add(&items, program.Item, noVar, d.read(d.variable(t, d.numbers[len(d.Inputs)+i])))
	}
	d.add(program.Return, noVar, items.First)
}

func (d *decoder) assign(v variable, value ref) {
	s := &d.states[v]
	if value == s.read {
		return
	}
	if b := d.inner(); !b.left {
		d.Add(&b.body, program.Assign, v, value)
	}
	d.assigned(s)
}

// targetType returns the type of the values that a target takes.
func (d *decoder) targetType(o *operand) program.Type {
	if o.kind < kindElement {
		return d.heldType(o.typ)
	}
	return d.heldType(o.typ).Element()
}

// put adds the statement that gives a value to the gene's target. If that cannot take
// it, the variable with the value's type and the target's number does.
func (d *decoder) put(g *gene, value ref) {
	if o := &g.target; o.kind < kindElement || !d.putInSequence(o, value) {
		d.assign(d.variable(d.typeOf(value), o.number), value)
	}
	if g.breaks {
		d.leaveLoop(g)
	}
}

// putInSequence is put for a target that has to do with a sequence. It reports whether
// that takes the value.
func (d *decoder) putInSequence(o *operand, value ref) bool {
	if o.kind == kindElement {
		if v := d.ownElement(o); v != noVar && d.f.Variables[v].Type == d.typeOf(value) {
			d.assign(v, value)
			return true
		}
	}
	if !o.typ.IsSequence() || !d.Holds(o.typ) || o.kind == kindLength || o.typ == program.String && o.kind < kindAppend {
		return false
	}
	value = d.convert(value, o.typ.Element())
	if value == none {
		return false
	}
	v := d.variable(o.typ, o.number)
	switch sequence := d.read(v); {
	case o.typ == program.String && o.kind == kindAppend:
		d.assign(v, d.Apply(program.Concat, o.typ, sequence, value))
	case o.typ == program.String:
		d.assign(v, d.Apply(program.Concat, o.typ, value, sequence))
	case o.kind == kindAppend:
		d.add(program.Append, v, value)
	case o.kind == kindPrepend:
		d.add(program.Prepend, v, value)
	default:
		d.add(program.Store, v, d.indexIn(o)).Args[1] = value
	}
	return true
}
