package raw

import (
	"slices"
	"strconv"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

// A Decoder turns genes into code. It belongs to one goroutine, and keeps its buffers.
type Decoder struct {
	*Genome
	program ir.Program
	genes   []gene
	shows   []bool          // by gene: it is part of the program
	names   []name          // those of program.Names
	texts   map[name]string // every name so far, so that each is allocated once
	// numbers has the functions that are part of the program, from function 0 on.
	numbers         []uint8
	parameterCounts [mainBody + 1]uint8

	// These are of the function that is being decoded.
	nodes     []node
	blocks    []block
	postorder []int // the blocks that can be reached
	labels    []id
	extra     []operand // those of the moreOperands genes
	asked     []operand
	args      []value
	variables []variable

	// transcribing has the decoder mark genes to be kept, where it would change or leave them out.
	transcribing bool
	// context is noted before the gene at the place watched.
	watched int
	context context
}

// NewDecoder returns a decoder for one worker.
func (g *Genome) NewDecoder() *Decoder {
	return &Decoder{Genome: g, texts: map[name]string{}, watched: nowhere}
}

// Decode returns the program of a genome, which has an @main. It is good until the next call.
func (d *Decoder) Decode(genome []interp.Gene) *ir.Program {
	d.genes, d.shows = lists.Resize(d.genes, len(genome)), lists.Resize(d.shows, len(genome))
	clear(d.shows)
	clear(d.parameterCounts[:])
	hasBody := false
	for i, bits := range genome {
		g := unpack(bits)
		d.genes[i] = g
		hasBody = hasBody || g.function == mainBody
		if g.op == parameter && d.parameterCounts[g.function] < maxArguments {
			d.parameterCounts[g.function]++
		}
	}
	d.parameterCounts[0], d.parameterCounts[mainBody] = uint8(d.parameters), 0
	p := &d.program
	p.Functions, p.Names, p.Evals = p.Functions[:0], p.Names[:0], false
	d.names, d.numbers = d.names[:0], append(d.numbers[:0], 0)

	body := d.newFunction(name{stem: "main"})
	if d.harness != "" {
		d.writeHarness(d.newFunction(name{stem: "main"}))
	} else if hasBody {
		d.decode(body, mainBody)
	}
	for i := 0; i < len(d.numbers); i++ { //nolint:intrange // the list grows
		d.decode(d.newFunction(d.functionName(d.numbers[i])), d.numbers[i])
	}
	return p
}

// Fingerprint returns a hash of the last program.
func (d *Decoder) Fingerprint() (hash uint64) {
	for _, f := range d.program.Functions {
		hash = fingerprint.Fold(hash, uint64(f.Params)<<32|uint64(len(f.Code)))
		for _, name := range f.Locals {
			hash = fingerprint.Fold(hash, uint64(name))
		}
		for _, in := range f.Code {
			hash = fingerprint.Fold(hash, uint64(in.Op)<<56|uint64(in.Quoted)<<48|uint64(uint16(in.Slot))<<32|uint64(in.To))
		}
		for _, o := range f.Operands {
			hash = fingerprint.Fold(fingerprint.Fold(hash, uint64(o.Kind)), uint64(o.N))
		}
	}
	return hash
}

// root is the place of function 0 among the functions of the program.
func (g *Genome) root() int {
	if g.harness != "" {
		return ir.Main + 1
	}
	return ir.Main
}

func (d *Decoder) newFunction(n name) *ir.Function {
	p := &d.program
	p.Functions = slices.Grow(p.Functions, 1)[:len(p.Functions)+1]
	last := &p.Functions[len(p.Functions)-1]
	if *last == nil {
		*last = new(ir.Function)
	}
	f := *last
	f.Clear()
	f.Name, f.Params, f.Locals = d.nameIndex(n), 0, f.Locals[:0]
	return f
}

// decode writes the function that has a number.
func (d *Decoder) decode(f *ir.Function, number uint8) {
	d.declareAll(f, number)
	d.split(number)
	d.connect()
	d.findDominators()
	d.takeAll()
	for i := range d.nodes {
		if n := &d.nodes[i]; n.taken && (n.acts || n.keep) {
			d.need(n)
		}
	}
	for i := len(d.nodes) - 1; i >= 0 && d.transcribing; i-- {
		if n := &d.nodes[i]; n.taken && !n.needed && d.insists(n) {
			d.need(n)
		}
	}
	d.number(f)
	d.write(f)
}

// declareAll finds the parameters of a function, and the globals.
func (d *Decoder) declareAll(f *ir.Function, number uint8) {
	d.variables = d.variables[:0]
	f.Params = int(d.parameterCounts[number])
	add := func(o operand, k kinds) {
		for d.variable(o) != nil { // no two may have one name
			o.id = (o.id + 1) % ids
		}
		d.declare(variable{o, k})
		d.local(f, d.variableName(o.id))
	}
	for i := 0; i < f.Params && number == 0; i++ {
		add(operand{local, id(i)}, d.inputs[i])
	}
	for _, g := range d.genes {
		switch {
		case g.op == ir.Vdefine && d.asVariable(g.operand(0)).kind == global:
			d.declare(variable{g.operand(0), anything})
		case g.op == parameter && g.function == number && len(f.Locals) < f.Params:
			add(operand{local, g.operand(0).id}, anything)
		}
	}
}

// need has a node written, and those whose values it takes.
func (d *Decoder) need(n *node) {
	if n.needed {
		return
	}
	n.needed = true
	for i, v := range d.args[n.args.from:n.args.to] {
		if letter := n.letter(i); v.kind == slot && (letter == 'v' || letter == 'n') {
			d.nodes[v.node].used = true
			d.need(&d.nodes[v.node])
		}
	}
}

// number gives numbers to the slots and the labels that are needed, in the order of the text.
func (d *Decoder) number(f *ir.Function) {
	for _, index := range d.postorder {
		b := &d.blocks[index]
		for i := b.nodes.from; i < b.nodes.to; i++ {
			switch n := &d.nodes[i]; {
			case n.op == ir.Phi && n.needed:
				b.named = true
				d.nameBlocks(b.previous)
			case n.op.LeavesBlock():
				d.nameBlocks(b.next)
			}
		}
	}
	for i := range d.blocks {
		if b := &d.blocks[i]; b.named {
			b.number = int(f.NewLabel().N)
		}
	}
	for i := range d.nodes {
		n := &d.nodes[i]
		n.slot = ir.NoSlot
		if n.needed && (n.used || !n.acts) {
			n.slot = int32(f.Slots)
			f.Slots++
		}
	}
}

func (d *Decoder) nameBlocks(blocks []int) {
	for _, index := range blocks {
		d.blocks[index].named = true
	}
}

func (d *Decoder) label(block int) ir.Operand {
	return ir.Operand{Kind: ir.LabelOperand, N: int64(d.blocks[block].number)}
}

func (d *Decoder) write(f *ir.Function) {
	show := func(source int) {
		if source != nowhere {
			d.shows[source] = true
		}
	}
	for index := range d.blocks {
		b := &d.blocks[index]
		if b.named {
			f.Do(ir.Label, d.label(index))
			show(b.source)
		}
		for i := b.nodes.from; i < b.nodes.to; i++ {
			if n := &d.nodes[i]; n.needed {
				d.writeNode(f, n, b)
				show(n.source)
			}
		}
	}
}

func (d *Decoder) writeNode(f *ir.Function, n *node, b *block) {
	in := ir.Instruction{Op: n.op, Quoted: n.quoted, Slot: n.slot, From: int32(len(f.Operands))}
	if n.form().IsLiteral() {
		in.Quoted = ir.None // as in Quote 3
		f.Operands = append(f.Operands, d.literal(n.gene))
	}
	for i, v := range d.args[n.args.from:n.args.to] {
		switch n.letter(i) {
		case 'l':
			f.Operands = append(f.Operands, d.label(d.blockOf(v.operand)))
		case 'k':
			f.Operands = append(f.Operands, ir.IntLiteral(int64(v.id%fields)))
		default:
			f.Operands = append(f.Operands, d.valueOperand(f, v))
		}
		if n.op == ir.Phi {
			f.Operands = append(f.Operands, d.label(b.previous[i]))
		}
	}
	in.To = int32(len(f.Operands))
	f.Code = append(f.Code, in)
	d.program.Evals = d.program.Evals || n.op == ir.Eval
}

// fields bounds the number of a field, as the text does.
const fields = 1024

func (d *Decoder) literal(g gene) ir.Operand {
	switch g.form() {
	case ir.Int:
		return ir.IntLiteral(int64(g.payload))
	case ir.Float:
		return ir.FloatLiteral(g.float())
	default:
		return ir.Operand{Kind: ir.SymbolOperand, N: int64(d.nameIndex(name{"s", int(g.payload%ids) + 1}))}
	}
}

// valueOperand returns a value as the IR names it. It has a function decoded if that is new.
func (d *Decoder) valueOperand(f *ir.Function, v value) ir.Operand {
	switch v.kind {
	case slot:
		return ir.Operand{Kind: ir.SlotOperand, N: int64(d.nodes[v.node].slot)}
	case local:
		return d.local(f, d.variableName(v.id))
	case global:
		return ir.Operand{Kind: ir.GlobalOperand, N: int64(d.nameIndex(d.variableName(v.id)))}
	case function:
		return ir.Callee(d.root() + int(lists.Intern(&d.numbers, uint8(v.id))))
	default:
		return ir.Builtin(ir.Mod + ir.Mnemonic(v.id))
	}
}

// A name is a stem and, unless that is 0, a number.
type name struct {
	stem   string
	number int
}

func (g *Genome) variableName(v id) name {
	if int(v) < len(g.inputs) {
		return name{"x", int(v) + 1}
	}
	return name{"v", int(v) - len(g.inputs) + 1}
}

func (g *Genome) functionName(number uint8) name {
	switch {
	case number != 0:
		return name{"f", int(number)}
	case g.harness != "":
		return name{stem: makerName}
	default:
		return name{stem: "main"}
	}
}

// nameIndex returns the place of a name among those of the program.
func (d *Decoder) nameIndex(n name) int32 {
	i := lists.Intern(&d.names, n)
	if int(i) < len(d.program.Names) {
		return i
	}
	text, known := d.texts[n]
	if !known {
		text = n.stem
		if n.number > 0 {
			text += strconv.Itoa(n.number)
		}
		d.texts[n] = text
	}
	d.program.Names = append(d.program.Names, text)
	return i
}

func (d *Decoder) local(f *ir.Function, n name) ir.Operand {
	return ir.Local(int(lists.Intern(&f.Locals, d.nameIndex(n))))
}
