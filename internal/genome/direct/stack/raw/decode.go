package raw

import (
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/stack"
	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

// A Decoder turns genes into code. It belongs to one goroutine, and keeps its buffers.
type Decoder struct {
	*Genome
	program code.Program
	genes   []gene
	shows   []bool            // by gene: it is part of the program
	texts   map[string]string // every name and String so far, so that each is allocated once
	hash    uint64

	// These are by function of the program, leaving out the harness.
	numbers []uint8
	parents []int

	// These are of the function that is being decoded.
	steps     []step
	stack     []value
	variables []variable
	targets   []target
	pieces    []byte // the text of the moreText genes that no instruction has taken
	reachable bool

	natives  bool // the program loads one
	finished bool // the program did not leave just its outputs on the stack

	// transcribing has the decoder mark genes to be kept, where it would leave them out.
	transcribing bool
	// context is noted after the gene at the place watched.
	watched int
	context context
}

// NewDecoder returns a decoder for one worker.
func (g *Genome) NewDecoder() *Decoder {
	return &Decoder{Genome: g, texts: map[string]string{}, watched: nowhere}
}

// Decode returns the program of a genome. It is good until the next call.
func (d *Decoder) Decode(genome []interp.Gene) *code.Program {
	d.genes, d.shows = lists.Resize(d.genes, len(genome)), lists.Resize(d.shows, len(genome))
	clear(d.shows)
	for i, bits := range genome {
		g := unpack(bits)
		if g.namesVariable() {
			g.text = g.text.name()
		}
		d.genes[i] = g
	}
	p := &d.program
	p.Functions, p.Symbols, p.Strings = p.Functions[:0], p.Symbols[:0], p.Strings[:0]
	d.numbers, d.parents = append(d.numbers[:0], 0), append(d.parents[:0], nowhere)
	d.natives, d.finished, d.hash = false, false, 0
	if d.streams {
		d.writeHarness()
	}
	for i := 0; i < len(d.numbers); i++ { //nolint:intrange // the list grows
		f := d.newFunction()
		d.declareAll(f, i)
		d.selectSteps(d.numbers[i])
		d.write(f, i)
	}
	d.placeNatives()
	return p
}

// Fingerprint returns a hash of the last program.
func (d *Decoder) Fingerprint() uint64 { return d.hash }

func (d *Decoder) fold(n uint64) { d.hash = fingerprint.Fold(d.hash, n) }

// root is the place of function 0 among the functions of the program.
func (g *Genome) root() int {
	if g.streams {
		return 1
	}
	return 0
}

// newFunction adds an empty function to the program. The pointer is good until the next call.
func (d *Decoder) newFunction() *code.Function {
	p := &d.program
	p.Functions = slices.Grow(p.Functions, 1)[:len(p.Functions)+1]
	f := &p.Functions[len(p.Functions)-1]
	f.Reset()
	return f
}

// declareAll finds the parameters, the labels and the outer variables of a function.
func (d *Decoder) declareAll(f *code.Function, index int) {
	d.variables, d.targets = d.variables[:0], d.targets[:0]
	number := d.numbers[index]
	if number == 0 {
		for _, input := range d.inputs {
			d.declareParameter(f, input)
		}
	} else {
		parent := &d.program.Functions[d.root()+d.parents[index]]
		d.declareCaptured(parent.Refs)
		d.declareCaptured(parent.Frees)
	}
	for i, g := range d.genes {
		switch {
		case g.op == code.StoreGlobal && !d.streams:
			d.declare(variable{g.text, anything, global})
		case g.function != number:
		case g.op == parameter && number != 0:
			d.declareParameter(f, variable{g.text, anything, local})
		case g.op == freeVariable:
			d.declare(variable{g.text, anything, captured})
			lists.Intern(&f.Frees, d.nameSymbol(g.text))
			d.fold(^uint64(g.text))
		case g.op == label && d.target(g.operand) == nil:
			d.targets = append(d.targets, target{name: g.operand, source: i, depth: nowhere})
		}
	}
	for _, g := range d.genes {
		if g.function == number && g.op.Jumps() && d.target(g.operand) != nil {
			d.target(g.operand).jumpedTo = true
		}
	}
}

func (d *Decoder) declareParameter(f *code.Function, v variable) {
	f.Params++
	f.Locals = append(f.Locals, d.nameSymbol(v.name))
	d.declare(v)
	d.fold(uint64(v.name))
}

func (d *Decoder) declareCaptured(names []code.Symbol) {
	for _, s := range names {
		d.declare(variable{wordOf(d.program.Symbols[s]), anything, captured})
	}
}

// write gives a function the steps that are needed.
func (d *Decoder) write(f *code.Function, index int) {
	length := 0
	for i := range d.steps {
		s := &d.steps[i]
		s.position = length
		if !s.needed {
			continue
		}
		length++
		if s.op == code.PushRef && !s.free { // all of these come before the free variables
			lists.Intern(&f.Locals, d.nameSymbol(s.text))
			lists.Intern(&f.Refs, d.nameSymbol(s.text))
		}
	}
	d.steps = append(d.steps, step{position: length}) // for a label at the end
	for i := range d.steps {
		s := &d.steps[i]
		if !s.needed {
			continue
		}
		arg := d.argument(f, index, s)
		f.Code = append(f.Code, code.Instruction{Op: s.op, Arg: arg})
		d.fold(uint64(s.op)<<32 | uint64(uint32(arg)))
		if s.source != nowhere {
			d.shows[s.source] = true
		}
	}
	d.fold(uint64(length))
}

// argument returns the number that an instruction is written with.
func (d *Decoder) argument(f *code.Function, index int, s *step) int32 {
	if s.namesVariable() {
		d.fold(uint64(s.text))
	}
	for i := range len(s.fullText) {
		d.fold(uint64(s.fullText[i]))
	}
	switch s.op {
	case code.LoadConst:
		c := d.constant(s)
		d.fold(uint64(c.Kind)<<32 | uint64(uint32(c.Value)))
		return f.Intern(c)
	case code.LoadFunc:
		return d.child(f, index, s.gene)
	case code.LoadLocal, code.StoreLocal:
		return lists.Intern(&f.Locals, d.nameSymbol(s.text))
	case code.LoadGlobal, code.StoreGlobal:
		return lists.Intern(&f.Names, d.nameSymbol(s.text))
	case code.FieldLoad, code.FieldStore:
		return lists.Intern(&f.Names, d.symbol(s.fullText))
	case code.PushRef:
		if s.free {
			return int32(len(f.Refs)) + lists.Intern(&f.Frees, d.nameSymbol(s.text))
		}
		return lists.Intern(&f.Refs, d.nameSymbol(s.text))
	case code.Goto, code.If:
		t := d.target(s.operand)
		d.shows[t.source] = true
		return int32(d.steps[t.step].position - s.position)
	case code.CallM, code.AllocClosureM:
		return int32(s.count())
	default:
		return 0
	}
}

func (d *Decoder) constant(s *step) code.Constant {
	c := code.Constant{Kind: s.kind}
	switch s.kind {
	case code.Integer:
		c.Value = s.operand
	case code.Boolean:
		c.Value = s.operand & 1
	case code.String:
		c.Value = lists.Intern(&d.program.Strings, s.fullText)
	}
	return c
}

// natives counts the functions that the machine supplies.
const natives = 3

// child returns the operand of a load_func, and has the function decoded if it is new.
// Until [Decoder.placeNatives], a native has a negative one.
func (d *Decoder) child(f *code.Function, index int, g gene) int32 {
	if g.native != 0 {
		d.natives = true
		return int32(g.native) - 1 - natives
	}
	if !slices.Contains(d.numbers, g.callee()) {
		d.numbers, d.parents = append(d.numbers, g.callee()), append(d.parents, index)
	}
	return lists.Intern(&f.Children, d.root()+slices.Index(d.numbers, g.callee()))
}

// placeNatives gives the outermost function the stubs of the natives, if it loads one, or if
// one of its own functions is empty and would be taken for one.
func (d *Decoder) placeNatives() {
	p := &d.program
	children := p.Functions[0].Children
	isEmpty := func(i int) bool { return len(p.Functions[i].Code) == 0 }
	if !d.natives && !slices.ContainsFunc(children[:min(len(children), natives)], isEmpty) {
		return
	}
	first := len(p.Functions)
	for _, parameters := range [natives]int{1, 0, 1} {
		d.newFunction().Params = parameters
	}
	outermost := &p.Functions[0]
	outermost.Children = slices.Insert(children, 0, first, first+1, first+2)
	for i := range outermost.Code {
		if outermost.Code[i].Op == code.LoadFunc {
			outermost.Code[i].Arg += natives
		}
	}
}

func (d *Decoder) symbol(name string) code.Symbol {
	return code.Symbol(lists.Intern(&d.program.Symbols, name))
}

func (d *Decoder) nameSymbol(name word) code.Symbol {
	var buffer [wordBytes]byte
	text := name.appendTo(buffer[:0])
	for i, known := range d.program.Symbols {
		if known == string(text) {
			return code.Symbol(i)
		}
	}
	return d.symbol(d.intern(text))
}

// maxTexts bounds what a decoder remembers, should genes bring ever new texts.
const maxTexts = 1 << 16

func (d *Decoder) intern(text []byte) string {
	known, ok := d.texts[string(text)]
	if !ok {
		if len(d.texts) == maxTexts {
			clear(d.texts)
		}
		known = string(text)
		d.texts[known] = known
	}
	return known
}
