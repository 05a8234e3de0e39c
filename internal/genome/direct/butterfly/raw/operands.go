package raw

import (
	"slices"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
)

// This file finds the operands of each node. What it knows of the kinds of values is a guess
// where paths join or variables change. The machine checks every instruction anyway.

// kinds is the set of types that a value may have.
type kinds uint8

const (
	number kinds = 1 << iota
	list         // Nil or a cons
	symbol
	box
	quote
	tuple
	plainFunction
	closure

	anything  kinds = 1<<iota - 1
	callable        = plainFunction | closure
	hasFields       = list | tuple | closure
)

// A signature says what an instruction takes and gives.
type signature struct {
	// letters has one for each operand, as in [ir.Mnemonic.Syntax]. The last repeats if the
	// instruction is variadic.
	letters            string
	first, rest, gives kinds
	acts               bool
}

var (
	onNumbers = signature{letters: "vv", first: number, rest: number, gives: number}
	onValues  = signature{letters: "vv", first: anything, rest: anything, gives: number}
)

var signatures = [mnemonics]signature{
	ir.Label:    {letters: "l"},
	ir.Goto:     {letters: "l", acts: true},
	ir.If:       {letters: "vll", first: number | list, acts: true},
	ir.Ret:      {letters: "v", first: anything, acts: true},
	ir.Phi:      {letters: "v", first: anything, rest: anything, gives: anything},
	ir.Quote:    {letters: "v", first: anything, gives: quote},
	ir.Vdefine:  {letters: "nv", rest: anything, gives: list, acts: true},
	ir.Vstore:   {letters: "nv", rest: anything, gives: list, acts: true},
	ir.Vload:    {letters: "n", gives: anything},
	ir.Box:      {letters: "v", first: anything, gives: box},
	ir.Unbox:    {letters: "v", first: box, gives: anything},
	ir.Setbox:   {letters: "vv", first: box, rest: anything, gives: list, acts: true},
	ir.GetField: {letters: "vk", first: hasFields, gives: anything},
	ir.SetField: {letters: "vkv", first: hasFields, rest: anything, gives: anything, acts: true},
	ir.Tuple:    {letters: "v", first: anything, rest: anything, gives: tuple},
	ir.Closure:  {letters: "vv", first: plainFunction, rest: anything, gives: closure},
	ir.Cons:     {letters: "vv", first: anything, rest: anything, gives: list},
	ir.Call:     {letters: "vv", first: callable, rest: anything, gives: anything, acts: true},
	ir.Eval:     {letters: "v", first: quote, gives: anything, acts: true},
	ir.Int:      {gives: number},
	ir.Float:    {gives: number},
	ir.Symbol:   {gives: symbol},
	ir.Add:      onNumbers, ir.Sub: onNumbers, ir.Mul: onNumbers, ir.Div: onNumbers,
	ir.Gt: onNumbers, ir.Gte: onNumbers, ir.Lt: onNumbers, ir.Lte: onNumbers,
	ir.Eq: onValues, ir.Neq: onValues,
	ir.And: onNumbers, ir.Or: onNumbers, ir.Xor: onNumbers,
	ir.Neg:    {letters: "v", first: number, gives: number},
	ir.Not:    {letters: "v", first: anything, gives: number},
	parameter: {letters: "n"},
}

// letter returns what the operand i of a gene is.
func (g gene) letter(i int) byte {
	letters := signatures[g.form()].letters
	if letters == "" {
		return 'v'
	}
	return letters[min(i, len(letters)-1)]
}

// arity returns the number of operands that a gene itself holds.
func (g gene) arity() int {
	most := len(signatures[g.form()].letters)
	switch form := g.form(); {
	case g.variadic() || form == moreOperands:
		return g.count
	case (form == ir.Ret || form == ir.Vdefine) && g.count < most: // the last is optional
		return most - 1
	default:
		return most
	}
}

// operands returns all that a node asks for. The slice is good until the next call.
func (d *Decoder) operands(n *node) []operand {
	d.asked = d.asked[:0]
	if n.variadic() {
		d.asked = append(d.asked, d.extra[n.more.from:n.more.to]...)
	}
	for i := range n.arity() {
		d.asked = append(d.asked, n.operand(i))
	}
	if len(d.asked) == 0 && n.variadic() && n.form() != ir.Tuple {
		d.asked = append(d.asked, n.operand(0))
	}
	return d.asked[:min(len(d.asked), maxArguments)]
}

// A variable is one that has been given a value.
type variable struct {
	operand
	kinds kinds
}

// A value is an operand that has been found. If it is a slot, its id is not used.
type value struct {
	operand
	node  int
	kinds kinds
}

// takeAll finds the operands of every node that can be reached.
func (d *Decoder) takeAll() {
	d.args = d.args[:0]
	for _, index := range slices.Backward(d.postorder) {
		b := &d.blocks[index]
		for i := b.nodes.from; i < b.nodes.to; i++ {
			n := &d.nodes[i]
			if n.op == ir.Phi {
				d.beginPhi(n, b)
				continue
			}
			if n.source == d.watched && n.source != nowhere {
				d.context.note(d, place{index, i})
			}
			d.take(n, place{index, i})
		}
	}
	for _, index := range d.postorder {
		b := &d.blocks[index]
		for i := b.nodes.from; i < b.nodes.to && d.nodes[i].op == ir.Phi; i++ {
			d.finishPhi(&d.nodes[i], b)
		}
	}
}

// beginPhi lets later nodes use a Phi, before the blocks that loop back to it have been read.
func (d *Decoder) beginPhi(n *node, b *block) {
	n.taken, n.kinds = len(b.previous) > 0 && len(b.previous) <= maxArguments, anything
	if n.taken && d.blocks[b.previous[0]].finished > b.finished {
		if v, found := d.find(n, d.operands(n)[0], anything, d.endOf(b.previous[0])); found {
			n.kinds = v.kinds
		}
	}
}

// finishPhi gives a Phi an operand for each block that leads to it, in the order of the text.
func (d *Decoder) finishPhi(n *node, b *block) {
	if !n.taken {
		return
	}
	n.args.from = len(d.args)
	asked := d.operands(n)
	for i, previous := range b.previous {
		v, _ := d.find(n, asked[min(i, len(asked)-1)], n.kinds, d.endOf(previous))
		d.args = append(d.args, v)
	}
	n.args.to = len(d.args)
}

// take finds the operands of any node but a Phi. One that ends its block is taken whatever
// it finds, because the blocks are settled.
func (d *Decoder) take(n *node, at place) {
	n.args.from, n.taken = len(d.args), true
	for i, o := range d.operands(n) {
		v, found := value{operand: o}, true
		switch letter := n.letter(i); {
		case n.quoted != ir.None && letter == 'n' && o.kind == slot: // a slot may quote the variable
			v, found = d.find(n, o, quote, at)
		case n.op == ir.Quote && (letter == 'n' || n.quoted == ir.None && o.isVariable()):
			v.operand = d.asVariable(o)
		case letter == 'n':
			v.operand = d.asVariable(o)
			found = n.op == ir.Vdefine || d.variable(v.operand) != nil || d.insists(n)
		case letter == 'v':
			v, found = d.find(n, o, d.wanted(n, i), at)
		}
		n.taken = n.taken && (found || n.op.LeavesBlock())
		d.args = append(d.args, v)
	}
	n.args.to = len(d.args)
	args := d.args[n.args.from:]
	if n.taken && n.op == ir.Call && !d.accepts(args[0], len(args)-1) {
		n.taken = d.insists(n)
	}
	if n.taken {
		d.learn(n, args)
	}
}

// wanted returns the kinds that an operand of a node should have.
func (d *Decoder) wanted(n *node, i int) kinds {
	s := &signatures[n.op]
	switch {
	case n.op == ir.Ret && n.function == 0:
		return d.result
	case n.op == ir.Tuple && n.source == nowhere:
		return d.outputs[i]
	case i == 0 && (n.quoted == ir.Call || n.quoted == ir.Closure):
		return quote | plainFunction
	case n.quoted != ir.None:
		return quote
	case i == 0:
		return s.first
	default:
		return s.rest
	}
}

// accepts reports whether a value may be a function of so many arguments.
func (d *Decoder) accepts(callee value, arguments int) bool {
	switch callee.kind {
	case function:
		return int(d.parameterCounts[callee.id]) == arguments
	case builtin:
		return (ir.Mod + ir.Mnemonic(callee.id)).Arity() == arguments
	default:
		return true
	}
}

// learn notes what a node gives, and what it shows about its operands.
func (d *Decoder) learn(n *node, args []value) {
	n.kinds, n.acts = signatures[n.op].gives, signatures[n.op].acts
	switch {
	case n.op.Assigns():
		held := list
		if len(args) > 1 {
			held = args[1].kinds
		}
		d.declare(variable{args[0].operand, held})
	case n.op == ir.Vload && d.variable(args[0].operand) != nil:
		n.kinds = d.variable(args[0].operand).kinds
	case n.op == ir.Call && args[0].kind == builtin:
		n.kinds, n.acts = number, false
	}
	for i, v := range args {
		narrowed := v.kinds & d.wanted(n, i)
		switch {
		case narrowed == 0:
		case v.kind == slot:
			d.nodes[v.node].kinds = narrowed
		case v.isVariable() && d.variable(v.operand) != nil && !n.op.Assigns():
			d.variable(v.operand).kinds = narrowed
		}
	}
}

// insists reports whether a node is to be written though it looks wrong.
func (d *Decoder) insists(n *node) bool {
	if d.transcribing && n.source != nowhere {
		n.keep = true
		d.genes[n.source].keep = true
	}
	return n.keep
}

// find returns the value that an operand of a node names, or else the nearest of a wanted kind.
// If there is none it returns a variable, which the verifier accepts anywhere.
func (d *Decoder) find(n *node, o operand, wanted kinds, at place) (_ value, found bool) {
	if v, exists := d.named(o, at); exists {
		plain := v.kind == slot && d.nodes[v.node].op >= ir.Int
		refused := plain && (n.op == ir.Eval || n.quoted != ir.None) // by the verifier
		if !refused && (v.kinds&wanted != 0 || d.insists(n)) {
			return v, true
		}
	}
	for d.back(&at) {
		other := &d.nodes[at.node]
		statement := other.op.Assigns() || other.op == ir.Setbox
		if other.kinds&wanted != 0 && (!statement || wanted == list) {
			return value{node: at.node, kinds: other.kinds}, true
		}
	}
	for _, v := range slices.Backward(d.variables) {
		if v.kinds&wanted != 0 {
			return value{operand: v.operand, kinds: v.kinds}, true
		}
	}
	return value{operand: operand{kind: local}}, false
}

// named returns the value that an operand names. A variable that has none yet has no kinds.
func (d *Decoder) named(o operand, at place) (v value, exists bool) {
	switch o.kind {
	case slot:
		for d.back(&at) {
			if n := &d.nodes[at.node]; n.tag == o.id {
				return value{node: at.node, kinds: n.kinds}, true
			}
		}
		return v, false
	case function:
		o.id %= mainBody + 1
		return value{operand: o, kinds: plainFunction}, o.id != mainBody
	case builtin:
		o.id %= builtins
		return value{operand: o, kinds: plainFunction}, true
	default:
		v.operand = d.asVariable(o)
		if known := d.variable(v.operand); known != nil {
			v.kinds = known.kinds
		}
		return v, true
	}
}

// asVariable returns the variable that an operand names. Under a harness there are no globals.
func (d *Decoder) asVariable(o operand) operand {
	if o.kind != global || d.harness != "" {
		o.kind = local
	}
	return o
}

func (d *Decoder) variable(o operand) *variable {
	for i := range d.variables {
		if d.variables[i].operand == o {
			return &d.variables[i]
		}
	}
	return nil
}

// declare notes a variable, or what it now holds.
func (d *Decoder) declare(v variable) {
	if known := d.variable(v.operand); known != nil {
		*known = v
	} else {
		d.variables = append(d.variables, v)
	}
}
