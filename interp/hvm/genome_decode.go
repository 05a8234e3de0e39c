package hvm

import "strconv"

// The labels of evolved dups, and the first of those of a superposed operand.
const (
	labelData uint16 = iota
	labelFunction
	labelChoice
)

// A decoder turns an outline into closed affine terms, without allocating.
//
// It works from the result backwards. A use of a variable is a node that waits in
// the variable's list until the step that assigns to it is reached. If none
// waits, the step is left out; if one does, the value takes its place; if more
// do, dups share the value among them. A block becomes a function of the
// variables that it needs.
type decoder struct {
	outline
	tree

	// waiting has, for the function being built and those that call it, each
	// variable's list of uses. A link is a node plus one, and is kept in its value.
	waiting [maxBlocks + 1][256]uint32
	level   int

	body  nodeID   // what has been built of the current term
	parts []nodeID // a stack of children for nodes to come
}

// define adds a function that takes the inputs and gives some variables. They
// are in a constructor if there are several.
func (d *decoder) define(results set) uint16 {
	for i := range d.steps {
		d.steps[i].carried = set{}
	}
	if d.lists > 1 {
		d.listType()
	}
	id := d.reserve("main")
	if d.outputLists > 0 {
		d.body = d.resultTuple()
	} else {
		d.body = d.tuple(outputsName, results)
	}
	d.sequence(0, len(d.steps))
	first := binderID(len(d.binders))
	for _, v := range d.parameters {
		d.newBinder(d.names[v])
	}
	for i, v := range d.parameters {
		d.bind(v, first+binderID(i))
	}
	for v := range d.wanted().all() {
		d.initialize(v)
	}
	d.definitions[id] = definition{name: "main", first: first, arity: uint32(len(d.parameters)), body: d.body}
	return id
}

func (d *decoder) reserve(name string) uint16 {
	d.definitions = append(d.definitions, definition{name: name})
	return uint16(len(d.definitions) - 1)
}

func (d *decoder) use(v variable) nodeID {
	n := d.tree.add(tagVAR, 0, d.waiting[d.level][v])
	d.waiting[d.level][v] = uint32(n) + 1
	return n
}

// nextUse takes a use of v from its list, which must have one.
func (d *decoder) nextUse(v variable) nodeID {
	n := nodeID(d.waiting[d.level][v] - 1)
	d.waiting[d.level][v] = d.nodes[n].value
	return n
}

func (d *decoder) wants(v variable) bool { return d.waiting[d.level][v] != 0 }

func (d *decoder) wanted() (s set) {
	for v := range variable(len(d.names)) {
		if d.wants(v) {
			s.add(v)
		}
	}
	return s
}

// fresh returns a binder that is told from its namesakes by a number.
func (d *decoder) fresh(name string) binderID {
	b := d.newBinder(name)
	d.binders[b].numbered = true
	return b
}

// onlyUse puts dups around the body until one use of v is left, and takes that.
func (d *decoder) onlyUse(v variable) nodeID {
	label := labelData
	if v >= d.function(0) {
		label = labelFunction
	}
	use := d.nextUse(v)
	for d.wants(v) {
		other := d.nextUse(v)
		d.nodes[use].value, d.nodes[other].value = d.fresh(d.names[v]), d.fresh(d.names[v])
		first := d.nodes[use].value
		use = d.tree.add(tagVAR, 0, 0)
		d.body = d.tree.add(tagDUP, label, first, use, d.body)
	}
	return use
}

// bind makes the uses of v mean a binder.
func (d *decoder) bind(v variable, b binderID) {
	if d.wants(v) {
		use := d.onlyUse(v)
		d.nodes[use].value = b
	}
}

// replace puts the newest node, which is value, in the place of a use.
func (d *decoder) replace(use, value nodeID) {
	d.nodes[use], d.nodes = d.nodes[value], d.nodes[:value]
}

// initialize gives each use of v its own 0, empty list or identity function.
func (d *decoder) initialize(v variable) {
	for d.wants(v) {
		switch use := d.nextUse(v); {
		case v >= d.function(0):
			z := d.fresh("arg")
			d.replace(use, d.lambdas(z, 1, d.tree.add(tagVAR, 0, z)))
		case v >= d.list(0):
			d.replace(use, d.tree.add(tagCTR, d.listType(), 0))
		default:
			d.nodes[use] = node{tag: tagW32}
		}
	}
}

// sequence puts some steps before the body.
func (d *decoder) sequence(from, to int) {
	for i := to - 1; i >= from; i-- {
		s := &d.steps[i]
		switch from := s.in[0]; {
		case s.kind == stepEnd:
			d.block(s.head, i)
			i = s.head
		case s.kind == stepCopy && from.kind == tagW32:
			for d.wants(s.target) {
				d.nodes[d.nextUse(s.target)] = node{tag: tagW32, value: from.value}
			}
		case s.kind == stepCopy && from.kind == tagVAR:
			for list := &d.waiting[d.level][from.value]; from != s.target.operand() && d.wants(s.target); {
				use := d.nextUse(s.target)
				d.nodes[use].value, *list = *list, uint32(use)+1
			}
		case d.wants(s.target):
			use := d.onlyUse(s.target)
			d.replace(use, d.expression(s))
		}
	}
}

var blockNames = [...]string{"if", "while", "repeat", "fold"}

// block puts a call of a new function before the body. The function switches or
// matches on its first parameter: one arm gives the results, and the other does
// the block's steps and, in a loop, calls the function again.
func (d *decoder) block(head, end int) {
	h := &d.steps[head]
	results := d.wanted().and(h.assigns)
	if results == (set{}) {
		return
	}
	carried, after := d.carried(head, end, results), d.body
	id := d.reserve(blockNames[h.kind-stepIf])
	d.level++
	d.blockFunction(id, head, end, carried, results)
	d.level--
	d.body = after
	if results.size() == 1 {
		for v := range results.all() {
			use := d.onlyUse(v)
			d.replace(use, d.call(id, d.subject(h), carried))
		}
		return
	}
	fields := d.bindAll(results, true)
	arm := d.lambdas(fields, results.size(), d.body)
	d.body = d.tree.add(tagMAT, d.tupleType("", results.size()), 0, d.call(id, d.subject(h), carried), arm)
}

func (d *decoder) blockFunction(id uint16, head, end int, carried, results set) {
	h, n := &d.steps[head], carried.size()
	d.body = d.tuple("", results)
	done := d.lambdas(d.bindAll(carried, false), n, d.body)

	kind, label, name, element := tagSWI, uint16(2), "test", binderID(0)
	rest := d.newBinder("_")
	switch h.kind {
	case stepIf:
		d.body = d.tuple("", results)
	case stepWhile:
		d.body = d.call(id, d.subject(h), carried)
	case stepFold:
		kind, label, element = tagMAT, d.listType(), d.fresh(d.names[h.target])
		name, d.binders[rest].name = "items", "rest"
		d.body = d.call(id, d.tree.add(tagVAR, 0, rest), carried)
	default:
		name, d.binders[rest].name = "times", "left"
		d.body = d.call(id, d.tree.add(tagVAR, 0, rest), carried)
	}
	if d.sequence(head+1, end); h.kind == stepFold {
		d.bind(h.target, element)
	}
	moved := d.bindAll(carried, false)
	again := d.lambdas(rest, 1, d.lambdas(moved, n, d.body))
	if h.kind == stepFold {
		again = d.lambdas(element, 1, again)
	}

	first, start := d.newBinder(name), len(d.parts)
	d.parts = append(d.parts, d.tree.add(tagVAR, 0, first))
	for v := range carried.all() {
		b := d.newBinder(d.names[v])
		d.binders[b].strict = v < d.list(0)
		d.parts = append(d.parts, d.tree.add(tagVAR, 0, b))
	}
	d.parts = append(d.parts, done, again)
	f := &d.definitions[id]
	f.first, f.arity, f.body = first, uint32(1+n), d.gather(kind, label, uint32(n), start)
}

// bindAll gives some variables consecutive binders, and returns the first.
func (d *decoder) bindAll(variables set, numbered bool) binderID {
	first := binderID(len(d.binders))
	for v := range variables.all() {
		b := d.newBinder(d.names[v])
		d.binders[b].numbered = numbered
	}
	b := first
	for v := range variables.all() {
		d.bind(v, b)
		b++
	}
	return first
}

// gather makes a node of the parts from start on.
func (d *decoder) gather(kind tag, label uint16, value uint32, start int) nodeID {
	n := d.tree.add(kind, label, value, d.parts[start:]...)
	d.parts = d.parts[:start]
	return n
}

func (d *decoder) call(id uint16, subject nodeID, carried set) nodeID {
	start := len(d.parts)
	d.parts = append(d.parts, subject)
	for v := range carried.all() {
		d.parts = append(d.parts, d.use(v))
	}
	return d.gather(tagREF, id, 0, start)
}

// tuple returns one variable as it is, and several in a constructor.
func (d *decoder) tuple(name string, variables set) nodeID {
	start := len(d.parts)
	for v := range variables.all() {
		if variables.size() == 1 {
			return d.use(v)
		}
		d.parts = append(d.parts, d.use(v))
	}
	return d.gather(tagCTR, d.tupleType(name, variables.size()), 0, start)
}

var tupleNames = func() (names [256]string) {
	for i := range names {
		names[i] = "T" + strconv.Itoa(i)
	}
	return names
}()

// tupleType returns the one constructor of a type, which it declares if need be.
// A type without a name is called after its number of fields.
func (d *decoder) tupleType(name string, fields int) uint16 {
	if name == "" {
		name = tupleNames[fields]
	}
	for i, c := range d.constructors {
		if c.name == name && int(c.arity) == fields {
			return uint16(i)
		}
	}
	id := uint16(len(d.constructors))
	d.constructors = append(d.constructors, constructor{name, name, uint32(fields), id, 1})
	return id
}

// listType returns #Nil, which #Cons follows, and declares them if need be.
func (d *decoder) listType() uint16 {
	id, _, declared := d.listConstructors()
	if !declared {
		id = uint16(len(d.constructors))
		d.constructors = append(d.constructors, constructor{"Nil", "List", 0, id, 2}, constructor{"Cons", "List", 2, id, 2})
	}
	return id
}
