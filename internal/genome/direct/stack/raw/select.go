package raw

import (
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/stack"
)

// This file selects the instructions of a function: those that find their operands, and
// whose value is used. It reads the genes once from top to bottom, so where paths join, what it
// knows of the stack is a guess. The machine checks every instruction anyway.

// kinds is the set of types that a value may have.
type kinds uint8

const (
	integer kinds = 1 << iota
	boolean
	none
	text
	record
	callable
	reference

	anything = 1<<iota - 1
)

var constantKinds = [...]kinds{code.Integer: integer, code.Boolean: boolean, code.None: none, code.String: text}

// A signature says what an instruction takes from the stack, the top last, and what it gives.
type signature struct {
	takes []kinds
	gives kinds
	// acts marks an instruction that matters even if nothing takes its value.
	acts bool
}

var (
	oneValue    = []kinds{anything}
	twoValues   = []kinds{anything, anything}
	twoIntegers = []kinds{integer, integer}
	twoBooleans = []kinds{boolean, boolean}
)

// signatures leaves out the arguments of a call and the Refs of a closure.
var signatures = [code.Opcodes]signature{
	code.LoadConst:     {},
	code.LoadFunc:      {gives: callable},
	code.LoadLocal:     {gives: anything},
	code.StoreLocal:    {takes: oneValue, acts: true},
	code.LoadGlobal:    {gives: anything},
	code.StoreGlobal:   {takes: oneValue, acts: true},
	code.PushRef:       {gives: reference},
	code.LoadRef:       {takes: []kinds{reference}, gives: anything},
	code.StoreRef:      {takes: []kinds{reference, anything}, acts: true},
	code.AllocRecord:   {gives: record},
	code.FieldLoad:     {takes: []kinds{record}, gives: anything},
	code.FieldStore:    {takes: []kinds{record, anything}, acts: true},
	code.IndexLoad:     {takes: []kinds{record, anything &^ reference}, gives: anything},
	code.IndexStore:    {takes: []kinds{record, anything &^ reference, anything}, acts: true},
	code.AllocClosure:  {takes: []kinds{integer, callable}, gives: callable},
	code.Call:          {takes: []kinds{integer, callable}, gives: anything, acts: true},
	code.Return:        {takes: oneValue, acts: true},
	code.Add:           {takes: twoIntegers, gives: integer},
	code.Sub:           {takes: twoIntegers, gives: integer},
	code.Mul:           {takes: twoIntegers, gives: integer},
	code.Div:           {takes: twoIntegers, gives: integer},
	code.Neg:           {takes: []kinds{integer}, gives: integer},
	code.Gt:            {takes: twoIntegers, gives: boolean},
	code.Geq:           {takes: twoIntegers, gives: boolean},
	code.Eq:            {takes: twoValues, gives: boolean},
	code.And:           {takes: twoBooleans, gives: boolean},
	code.Or:            {takes: twoBooleans, gives: boolean},
	code.Not:           {takes: []kinds{boolean}, gives: boolean},
	code.Goto:          {acts: true},
	code.If:            {takes: []kinds{boolean}, acts: true},
	code.Dup:           {takes: oneValue, acts: true},
	code.Swap:          {takes: twoValues, acts: true},
	code.Pop:           {takes: oneValue},
	code.AllocClosureM: {gives: callable},
	code.CallM:         {gives: anything, acts: true},
}

// A step is an instruction that has found its operands.
type step struct {
	gene
	source   int    // the place of its gene in the genome, or nowhere if the decoder added it
	fullText string // of its String or field
	user     int    // the step that takes its value, or nowhere
	needed   bool   // it is to be written
	position int    // in the written code
}

const nowhere = -1

// A value is what is known of one on the stack.
type value struct {
	kinds kinds
	step  int // the one that gave it, or nowhere
}

// A variable is one that an instruction can read.
type variable struct {
	name  word
	kinds kinds
	home  home
}

// A home says which instructions reach a variable.
type home uint8

const (
	local home = iota
	global
	captured // a free variable
)

// A target is a label of the function.
type target struct {
	name     int32
	source   int  // the place of its gene
	jumpedTo bool // some gene names it
	depth    int  // of the stack at an earlier jump to it, or nowhere
	step     int  // the first after it
}

// selectSteps fills d.steps with the instructions of the function that has a number.
func (d *Decoder) selectSteps(number uint8) {
	d.steps, d.stack, d.pieces = d.steps[:0], d.stack[:0], d.pieces[:0]
	d.reachable = true
	bare := false
	for i, g := range d.genes {
		if g.function != number {
			continue
		}
		d.shows[i] = g.op > label
		switch {
		case g.op == label:
			d.land(g, i)
		case g.op == moreText:
			d.pieces = g.text.appendTo(d.pieces)
		case g.op == bareEnd:
			bare = true
		case g.op < code.Opcodes:
			d.consider(step{gene: g, source: i, fullText: d.fullText(g)})
		}
		if i == d.watched {
			d.context.note(d)
		}
	}
	switch {
	case !d.reachable:
	case number != 0:
		d.needTop(1)
	case bare:
		d.needTop(len(d.stack))
	default:
		d.finish()
	}
	d.needOperands()
}

// fullText joins the text of a String or a field to the pieces before it.
func (d *Decoder) fullText(g gene) string {
	if !g.isString() && !g.namesField() {
		return ""
	}
	whole := g.text.appendTo(d.pieces)
	if g.namesField() || !printable(whole) {
		whole = asName(whole)
	}
	d.pieces = whole[:0]
	return d.intern(whole)
}

// consider takes an instruction, unless it cannot be written or would surely fail.
func (d *Decoder) consider(s step) {
	if !d.reachable || !d.writable(s.gene) {
		return
	}
	takes, gives, fits := d.operands(s.gene)
	if !fits && d.transcribing {
		s.keep = true
		d.genes[s.source].keep = true
	}
	if fits || s.keep {
		d.take(s, min(takes, len(d.stack)), gives)
	}
}

// writable reports whether the text format can hold an instruction here.
func (d *Decoder) writable(g gene) bool {
	switch {
	case g.op.Jumps():
		return d.target(g.operand) != nil
	case g.op == code.LoadFunc && g.native != 0:
		return g.function == 0 && !d.streams
	case g.op == code.LoadFunc: // a function lies inside one other
		return !slices.Contains(d.numbers, g.callee())
	case g.op == code.LoadGlobal || g.op == code.StoreGlobal:
		return !d.streams
	default:
		return true
	}
}

// operands returns how many values an instruction takes, what it gives, and whether it
// finds all that it needs.
func (d *Decoder) operands(g gene) (takes int, gives kinds, fits bool) {
	s := &signatures[g.op]
	takes, gives, fits = len(s.takes), s.gives, d.holds(0, s.takes...)
	switch g.op {
	case code.LoadConst:
		gives = constantKinds[g.kind]
	case code.LoadLocal, code.LoadGlobal, code.PushRef:
		v := d.variable(g.text, homeOf(g))
		fits = v != nil || g.op == code.PushRef && !g.free
		if v != nil && g.op != code.PushRef {
			gives = v.kinds
		}
	case code.Add:
		if d.holds(0, text, anything) || d.holds(0, anything, text) {
			gives = text
			if fits {
				gives |= integer
			}
			fits = true
		}
	case code.Return:
		fits = fits && (g.function != 0 || len(d.outputs) == 1 && d.holds(0, d.outputs...))
	case code.Call, code.AllocClosure:
		count, known := d.countBeneathTop()
		takes += count
		fits = fits && known && d.holdsArguments(g.op, 2, count)
	case code.CallM, code.AllocClosureM:
		takes = g.count() + 1
		fits = d.holds(g.count(), callable) && d.holdsArguments(g.op, 0, g.count())
	}
	return takes, gives, fits
}

func homeOf(g gene) home {
	switch {
	case g.op == code.LoadGlobal || g.op == code.StoreGlobal:
		return global
	case g.op == code.PushRef && g.free:
		return captured
	default:
		return local
	}
}

// holds reports whether the stack may have values of these kinds, beneath so many others.
func (d *Decoder) holds(above int, wanted ...kinds) bool {
	first := len(d.stack) - above - len(wanted)
	for i, k := range wanted {
		if first < 0 || d.stack[first+i].kinds&k == 0 {
			return false
		}
	}
	return true
}

// holdsArguments is holds for the arguments of a call, or the Refs of a closure.
func (d *Decoder) holdsArguments(op code.Opcode, above, count int) bool {
	wanted := reference
	if op == code.Call || op == code.CallM {
		wanted = anything
	}
	for i := range count {
		if !d.holds(above+i, wanted) {
			return false
		}
	}
	return true
}

// countBeneathTop returns the second value of the stack, if it is a constant count.
func (d *Decoder) countBeneathTop() (count int, known bool) {
	if len(d.stack) < 2 || d.stack[len(d.stack)-2].step == nowhere {
		return 0, false
	}
	s := &d.steps[d.stack[len(d.stack)-2].step]
	if s.op != code.LoadConst || s.kind != code.Integer || s.operand < 0 || s.operand > maxCount {
		return 0, false
	}
	return int(s.operand), true
}

// take adds a step, and does to the stack what it would.
func (d *Decoder) take(s step, takes int, gives kinds) {
	index, rest := len(d.steps), len(d.stack)-takes
	s.user, s.needed = nowhere, s.keep || signatures[s.op].acts
	var top, second kinds = anything, anything
	for _, v := range d.stack[rest:] {
		second, top = top, v.kinds
		if d.stays(v) { // so it must be taken off the stack
			s.needed = true
		}
		if v.step != nowhere {
			d.steps[v.step].user = index
		}
	}
	d.steps, d.stack = append(d.steps, s), d.stack[:rest]
	switch s.op {
	case code.StoreLocal, code.StoreGlobal:
		d.declare(variable{s.text, top, homeOf(s.gene)})
	case code.Dup:
		d.stack = append(d.stack, value{top, nowhere}, value{top, nowhere})
	case code.Swap:
		d.stack = append(d.stack, value{top, nowhere}, value{second, nowhere})
	case code.Goto, code.If:
		d.needTop(len(d.stack))
		d.target(s.operand).depth = len(d.stack)
		d.reachable = s.op == code.If
	case code.Return:
		d.stack, d.reachable = d.stack[:0], false
	}
	if gives != 0 {
		d.stack = append(d.stack, value{gives, index})
	}
}

// stays reports whether a value is sure to be computed.
func (d *Decoder) stays(v value) bool { return v.step == nowhere || d.steps[v.step].needed }

// needTop has the top values of the stack computed.
func (d *Decoder) needTop(count int) {
	for _, v := range d.stack[max(len(d.stack)-count, 0):] {
		if v.step != nowhere {
			d.steps[v.step].needed = true
		}
	}
}

// land places a label.
func (d *Decoder) land(g gene, source int) {
	t := d.target(g.operand)
	if t.source != source || !t.jumpedTo {
		return
	}
	d.needTop(len(d.stack))
	if !d.reachable && t.depth != nowhere {
		d.stack = d.stack[:min(len(d.stack), t.depth)]
		for len(d.stack) < t.depth {
			d.stack = append(d.stack, value{anything, nowhere})
		}
	}
	t.step, d.reachable = len(d.steps), true
}

// finish ends the program with its outputs on the stack, as far as a pop, a 0 or a
// return can see to that.
func (d *Decoder) finish() {
	add := func(op code.Opcode) {
		d.take(step{gene: gene{op: op}, source: nowhere}, len(signatures[op].takes), 0)
		d.finished = true
	}
	outputs := len(d.outputs)
	for outputs > 0 && len(d.stack) > 0 && !d.holds(0, d.outputs[outputs-1]) {
		add(code.Pop)
	}
	for len(d.stack) < outputs {
		add(code.LoadConst)
		d.stack = append(d.stack, value{integer, len(d.steps) - 1})
	}
	d.needTop(outputs)
	beneath := d.stack[:len(d.stack)-outputs]
	if outputs == 1 && !d.streams && slices.ContainsFunc(beneath, d.stays) {
		add(code.Return)
	}
	d.finished = d.finished || len(beneath) > 0
}

// needOperands spreads the need for a step to those whose values it takes.
func (d *Decoder) needOperands() {
	for i := len(d.steps) - 1; i >= 0; i-- {
		s := &d.steps[i]
		s.needed = s.needed || s.user != nowhere && d.steps[s.user].needed
		if !s.needed && d.transcribing && s.source != nowhere {
			s.needed = true
			d.genes[s.source].keep = true
		}
	}
}

func (d *Decoder) target(name int32) *target {
	for i := range d.targets {
		if d.targets[i].name == name {
			return &d.targets[i]
		}
	}
	return nil
}

func (d *Decoder) variable(name word, h home) *variable {
	for i := range d.variables {
		if v := &d.variables[i]; v.name == name && v.home == h {
			return v
		}
	}
	return nil
}

// declare notes a variable, or what it now holds.
func (d *Decoder) declare(v variable) {
	if known := d.variable(v.name, v.home); known != nil {
		*known = v
	} else {
		d.variables = append(d.variables, v)
	}
}
