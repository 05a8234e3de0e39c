package combinator

import (
	"slices"
	"strings"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
	"github.com/iris-gp/irisgp/interp"
)

// A Decoder makes programs of genomes, for one goroutine. It reuses its memory.
type Decoder struct {
	*Encoding
	rewriter
	writer code.Writer

	genes     []instruction
	instances []instance

	// Of the function that is being decoded:
	function uint8
	// changes has the steps that changed the type, and have not been made good.
	changes []change
	// parked has the types on the channels, as nested pairs with the latest first, or is nil.
	parked *code.Type
	// inexact says that some gene was moved or left out.
	inexact bool

	text *strings.Builder // if it is set, it gets the pseudo-code
}

// An instance is a function at one type.
type instance struct {
	function uint8
	index    int // in the program
}

type change struct {
	step
	parked *code.Type // before it
}

// maxInstances bounds the functions of a program.
const maxInstances = 24

// NewDecoder returns the state for one goroutine.
func (e *Encoding) NewDecoder() *Decoder { return &Decoder{Encoding: e} }

// Read decodes a genome, and returns the count of its words, without START and END.
func (d *Decoder) Read(genome []interp.Gene) int {
	d.genes, d.instances, d.arena, d.inexact = d.genes[:0], d.instances[:0], d.arena[:0], false
	for _, g := range genome {
		d.genes = append(d.genes, unpack(g))
	}
	p := &d.writer.Program
	d.writer.Reset()
	p.Constants, p.Channels = p.Constants[:0], p.Channels[:0]
	d.instanceOf(0, d.from, d.to)
	for next := 0; next < len(d.instances); { // a function adds those that it calls
		d.define(d.instances[next])
		next++
	}
	return len(p.Words) - 2*len(p.Spans)
}

// Compile returns the program that was read last.
func (d *Decoder) Compile() *code.Program { return &d.writer.Program }

// instanceOf returns the index of a function at a type. A new one is defined later.
func (d *Decoder) instanceOf(function uint8, from, to *code.Type) int {
	for _, in := range d.instances {
		if in.function == function && code.SameType(d.writer.Program.Signatures[in.index].A, from) {
			return in.index
		}
	}
	index := d.writer.Declare(d.node(code.IsoType, from, to))
	d.instances = append(d.instances, instance{function, index})
	return index
}

func (d *Decoder) define(in instance) {
	signature := d.writer.Program.Signatures[in.index]
	d.function, d.typ, d.parked, d.steps, d.changes = in.function, signature.A, nil, d.steps[:0], d.changes[:0]
	if in.function == conversion {
		d.steps = append(d.steps, d.route...)
	} else {
		for i := range d.genes {
			if g := &d.genes[i]; g.function == in.function && !d.search(g, d.typ, path{}, false) {
				d.inexact = true
			}
		}
		d.finish(signature.B)
	}
	d.write(d.steps, 0)
	d.writer.Define(in.index)
	if d.text != nil {
		d.describe(in.index)
	}
}

// search performs a gene at the first place that suits it, in the part t of the value. It tries
// the gene's own path, then each place on the way back from there, with all that is inside that.
func (d *Decoder) search(g *instruction, t *code.Type, place path, inSum bool) bool {
	inside := func(which int) bool {
		return hasSides(t) && place.depth < maxGeneDepth && d.search(g, side(t, which), place.to(which), inSum || t.Kind == code.SumType)
	}
	if first := g.place.turn(place.depth); place.depth < g.place.depth {
		return inside(first) || d.perform(g, t, place, inSum) || inside(1-first)
	}
	return d.perform(g, t, place, inSum) || inside(0) || inside(1)
}

// perform adds the steps of a gene at a place, if it suits the type t that is there.
func (d *Decoder) perform(g *instruction, t *code.Type, place path, inSum bool) bool {
	first, typ, parked := len(d.steps), d.typ, d.parked
	d.add(g, t, place, inSum)
	if len(d.steps) == first {
		return false
	}
	if nodes(d.typ) > maxNodes {
		d.steps, d.typ, d.parked = d.steps[:first], typ, parked
		return false
	}
	d.inexact = d.inexact || place != g.place
	for _, s := range d.steps[first:] {
		d.changes = append(d.changes, change{s, parked})
	}
	for i, c := range d.changes {
		if c.parked == d.parked && code.SameType(c.before, d.typ) {
			d.changes = d.changes[:i]
			break
		}
	}
	return true
}

// add is perform without the bookkeeping. It adds no step if the gene does not suit.
func (d *Decoder) add(g *instruction, t *code.Type, place path, inSum bool) {
	switch g.kind {
	case call, uncall:
		d.call(g, t, place, inSum)
	case expF:
		d.borrow(g, t, place, inSum)
	case expN:
		d.openTrace(g, t, place)
	case write: // in only one half of a sum, it would leave the channels in doubt
		if !inSum && t.Kind == code.ProductType && isData(t.A) {
			d.parked = d.product(t.A, d.parked)
			d.push(write, place, d.channelOf(t.A), t.B)
		}
	case read:
		if top := d.parked; !inSum && top != nil {
			d.parked = top.B
			d.push(read, place, d.channelOf(top.A), d.product(top.A, t))
		}
	default:
		part, imm := d.result(g.kind, t), 0
		switch {
		case part == nil:
			return
		case g.kind == ufold && t.Kind == code.NatType && g.operand%2 == 1:
			part = d.sum(zero, t)
		case g.kind == colF:
			imm = slices.IndexFunc(d.writer.Program.Constants, func(c code.Constant) bool { return c.Type == t.A.A })
		}
		d.push(g.kind, place, imm, part)
	}
}

// beside returns the type that a type code can name: t itself, unless it is of a kind that holds
// nothing, and then the other side of its sum or its pair.
func (d *Decoder) beside(t *code.Type, empty code.Kind, place path) *code.Type {
	if t.Kind != empty || place.depth == 0 {
		return t
	}
	place.turns ^= 1 << (place.depth - 1)
	return place.in(d.typ)
}

// openTrace brings a type a in: 0 becomes -a + a, and any other x becomes -a + (a + x). Once that
// is undone, the genes that worked on a + x are the body of a loop.
func (d *Decoder) openTrace(g *instruction, t *code.Type, place path) {
	typeCode := g.typeCode
	a := d.spell(&typeCode, d.beside(t, code.ZeroType, place))
	both := d.sum(d.node(code.NegType, a, nil), a)
	if t.Kind == code.ZeroType {
		d.push(expN, place, 0, both)
		return
	}
	d.do(zeroI, place)
	d.push(expN, place.to(0), 0, both)
	d.do(assRS, place)
}

// mayCall reports whether a helper can be used here. A function may call itself, or an earlier
// one, only in a half of a sum: anywhere else the recursion would never end.
func (d *Decoder) mayCall(function uint8, inSum bool) bool {
	return (inSum || function > d.function) && function != 0 && function != conversion && len(d.instances) < maxInstances &&
		slices.ContainsFunc(d.genes, func(g instruction) bool { return g.function == function })
}

func (d *Decoder) call(g *instruction, t *code.Type, place path, inSum bool) {
	takes, gives := d.from, d.to
	if g.kind == uncall {
		takes, gives = gives, takes
	}
	switch function := uint8(g.operand); {
	case function == 0 && inSum, function == conversion && d.route != nil:
		if code.SameType(t, takes) {
			d.push(g.kind, place, d.instanceOf(function, d.from, d.to), gives)
		}
	case d.mayCall(function, inSum):
		d.push(g.kind, place, d.instanceOf(function, t, t), t)
	}
}

// borrow brings a constant c in: () becomes (1/c, c), and any other x becomes (1/c, (c, x)).
func (d *Decoder) borrow(g *instruction, t *code.Type, place path, inSum bool) {
	beside, typeCode := d.beside(t, code.UnitType, place), g.typeCode
	var c code.Constant
	if function := uint8(g.operand); typeCode&symbolMask == functionSymbol && d.mayCall(function, inSum) {
		c = code.Constant{Type: d.node(code.IsoType, beside, beside), N: d.instanceOf(function, beside, beside)}
	} else if spelt := d.spell(&typeCode, beside); HasLeast(spelt) {
		c.Type = d.node(spelt.Kind, spelt.A, spelt.B) // a node of its own, by which colf knows the constant
		if spelt.Kind == code.NatType {
			c.N = int(g.operand)
		} else if spelt.IsBool() {
			c.N = int(g.operand % 2)
		}
	} else {
		return
	}
	p := &d.writer.Program
	p.Constants = append(p.Constants, c)
	both := d.product(d.node(code.FracType, c.Type, nil), c.Type)
	if t.Kind == code.UnitType {
		d.push(expF, place, len(p.Constants)-1, both)
		return
	}
	d.do(unitI, place)
	d.push(expF, place.to(0), len(p.Constants)-1, both)
	d.do(assRP, place)
}

// HasLeast reports whether a [code.Constant] can be of type t.
func HasLeast(t *code.Type) bool {
	t = t.Find()
	switch t.Kind {
	case code.SumType:
		return HasLeast(t.A)
	case code.ProductType:
		return HasLeast(t.A) && HasLeast(t.B)
	case code.FoldType:
		return t.A.Find().Kind == code.SumType && t.A.Find().A.Find().Kind == code.UnitType
	default:
		return t.Kind == code.UnitType || t.Kind == code.NatType
	}
}

// isData reports whether the values of t can be read back from a channel by any code.
func isData(t *code.Type) bool {
	return !t.Has(code.ZeroType) && !t.Has(code.NegType) && !t.Has(code.FracType) && !t.Has(code.IsoType)
}

// channelOf returns the channel that carries a type.
func (d *Decoder) channelOf(t *code.Type) int {
	p := &d.writer.Program
	i := slices.IndexFunc(p.Channels, func(other *code.Type) bool { return code.SameType(t, other) })
	if i < 0 {
		i, p.Channels = len(p.Channels), append(p.Channels, t)
	}
	return 1 + i
}
