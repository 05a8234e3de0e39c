package raw

import (
	"math"
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

// A decoder turns genomes into trees, without allocating once warm.
type decoder struct {
	*encoding
	code.Builder
	scopes

	genes     []gene
	functions []function // the entry, and then one for each definition among the genes
	reached   []int      // the functions that are called, in the order of their ids
	titles    []title    // of the declared constructors
	// next is the gene to be read, and end that at which the current definition ends.
	next, end int
	// sites has, for each gene, where it stands in its term.
	sites []site
	// label is that of the next dup which shares a variable.
	label uint16
}

// A function is a definition among the genes.
type function struct {
	head     gene
	from, to int // the genes of its body
	id       int // among the tree's definitions, or -1 while nothing calls it
}

// A site is a subterm of a genome. That of a gene which is not read has no end.
type site struct {
	end   int   // the gene after its last
	scope entry // the innermost binder around it
	role  role
}

// firstSharingLabel is the label of the first dup that the decoder puts in. Each has its own.
const firstSharingLabel = 1 << 14

// maxDeclared bounds the functions of a genome, and its constructors. Further ones are passed over.
const maxDeclared = 1 << 14

func (e *encoding) newDecoder() *decoder {
	d := &decoder{encoding: e}
	d.Tree = code.Tree{
		Nodes: slices.Clone(e.frame.Nodes), Children: slices.Clone(e.frame.Children), Binders: slices.Clone(e.frame.Binders),
		Definitions: slices.Clone(e.frame.Definitions), Constructors: slices.Clone(e.frame.Constructors),
	}
	return d
}

// decode makes the tree of a genome. It leaves out the functions that nothing calls.
func (d *decoder) decode(genome []interp.Gene) {
	d.Truncate(&d.frame)
	d.closeScopes()
	d.genes, d.sites = lists.Resize(d.genes, len(genome)), lists.Resize(d.sites, len(genome))
	clear(d.sites)
	for i, bits := range genome {
		d.genes[i] = unpack(bits)
	}
	d.readHeads()
	d.reached, d.label = d.reached[:0], firstSharingLabel
	d.reach(0)
	for defined := 0; defined < len(d.reached); { // the list grows meanwhile
		d.define(d.reached[defined])
		defined++
	}
}

// readHeads finds the definitions, and declares the constructors.
func (d *decoder) readHeads() {
	d.functions, d.titles = append(d.functions[:0], function{to: len(d.genes), id: -1}), d.titles[:0]
	for i, g := range d.genes {
		switch last := &d.functions[len(d.functions)-1]; {
		case g.form == formDefine && i == 0:
			last.head, last.from = g, 1
		case g.form == formDefine && len(d.functions) < maxDeclared:
			last.to = i
			d.functions = append(d.functions, function{head: g, from: i + 1, to: len(d.genes), id: -1})
		case g.form == formDeclare && !d.harnessed && len(d.titles) < maxDeclared:
			d.declare(g)
		}
	}
	for i := len(d.Constructors) - 1; i >= len(d.frame.Constructors); i-- {
		c := &d.Constructors[i]
		c.Siblings = uint32(i-int(c.First)) + 1
		if i+1 < len(d.Constructors) && d.Constructors[i+1].First == c.First {
			c.Siblings = d.Constructors[i+1].Siblings
		}
	}
}

func (d *decoder) declare(g gene) {
	c := code.Constructor{Arity: uint32(g.arity), First: uint16(len(d.Constructors))}
	if !g.beginsType && len(d.titles) > 0 {
		c.First = d.Constructors[len(d.Constructors)-1].First
	}
	d.Constructors, d.titles = append(d.Constructors, c), append(d.titles, g.title)
}

func (d *decoder) functionOf(call *gene) int { return int(call.label) % len(d.functions) }

// arityOf counts the parameters of a function.
func (d *decoder) arityOf(function int) int {
	switch head := &d.functions[function].head; {
	case function > 0:
		return int(head.arity)
	case head.curried && !d.harnessed:
		return 0
	default:
		return len(d.inputs)
	}
}

// reach returns the id of a function, which is then to be defined.
func (d *decoder) reach(function int) uint16 {
	f := &d.functions[function]
	if f.id < 0 {
		f.id = len(d.Definitions)
		d.Definitions = append(d.Definitions, code.Definition{Arity: uint32(d.arityOf(function))})
		d.reached = append(d.reached, function)
	}
	return uint16(f.id)
}

// define reads the body of a function. Its parameters are named from 0.
func (d *decoder) define(function int) {
	f := &d.functions[function]
	d.next, d.end = f.from, f.to
	arity := int(d.Definitions[f.id].Arity)
	first := d.bind(0, arity, 0, d.parameterRoles(function))
	body := d.term(d.resultRole(function))
	d.release(arity, body)
	for i := range arity {
		parameter := first + code.BinderID(i)
		d.Binders[parameter].Strict = d.isBare(parameter) || i < maxStrict && f.head.strictParameters>>i&1 == 1
	}
	definition := &d.Definitions[f.id]
	definition.First, definition.Body, definition.Global = first, body, d.resolveUnscoped()
}

// peek returns the gene that begins the next term, or nil at the end of the definition.
func (d *decoder) peek() *gene {
	for ; d.next < d.end; d.next++ {
		if g := &d.genes[d.next]; g.form < formDefine {
			return g
		}
	}
	return nil
}

// term reads a term. If the genes have run out, that is the innermost variable.
func (d *decoder) term(r role) code.NodeID {
	g := d.peek()
	if g == nil {
		return d.use(d.innermost, false)
	}
	at, scope := d.next, d.innermost
	d.next++
	n := d.node(g, r)
	d.sites[at] = site{d.next, scope, r}
	return n
}

// node reads the parts of a gene.
func (d *decoder) node(g *gene, r role) code.NodeID {
	switch d.formOf(g) {
	case formVariable, formBareCopy:
		return d.use(d.lookUp(g.name), g.form == formBareCopy)
	case formUnscoped:
		return d.useUnscoped(g.value)
	case formNumber:
		return d.Number(g.value)
	case formEraser:
		return d.Add(code.ERA, 0, 0)
	case formCharacter:
		return d.character(g.value)
	case formLambda:
		binder, body := d.under(g.name, 1, anyValue)
		return d.Lambdas(binder, 1, body)
	case formApply:
		return d.pair(code.APP, 0, asFunction, anyValue)
	case formOperate:
		return d.pair(code.OPX, g.label%(code.OpRight+1), asNumber, asNumber)
	case formSuperpose:
		return d.pair(code.SUP, g.label, r, r)
	case formDuplicate:
		value := d.term(anyValue)
		binder, body := d.under(g.name, 2, r)
		return d.Add(code.DUP, g.label, binder, value, body)
	case formLet:
		return d.let(g, r)
	case formConstruct:
		id := d.constructorOf(g)
		return d.withParts(code.CTR, id, d.Constructors[id].Arity, d.fieldRoles(id))
	case formSwitch, formMatch:
		return d.cases(g, r)
	case formTest:
		return d.withDefault(g, r)
	case formCall:
		id := d.reach(d.functionOf(g))
		return d.withParts(code.REF, id, d.Definitions[id].Arity, d.parameterRoles(d.functionOf(g)))
	default:
		id := code.FunctionLog + g.label%uint16(len(code.Builtins))
		return d.withParts(code.REF, id, d.Definition(id).Arity, nil)
	}
}

// character returns one that an escape can spell, or else a number.
func (d *decoder) character(value uint32) code.NodeID {
	if value > math.MaxUint16 {
		return d.Number(value)
	}
	return d.Add(code.CHR, 0, value)
}

func (d *decoder) pair(tag code.Tag, label uint16, left, right role) code.NodeID {
	first := d.term(left)
	second := d.term(right)
	return d.Add(tag, label, 0, first, second)
}

func (d *decoder) withParts(tag code.Tag, label uint16, count uint32, parts roles) code.NodeID {
	mark := d.Mark()
	for i := range int(count) {
		d.Push(d.term(parts.at(i)))
	}
	return d.Gather(tag, label, 0, mark)
}

// let is strict if its variable has bare copies, which only an evaluated value can bear.
func (d *decoder) let(g *gene, r role) code.NodeID {
	value := d.term(anyValue)
	binder, body := d.under(g.name, 1, r)
	if g.strict || d.isBare(binder) {
		return d.Add(code.LET, 1, binder, value, body)
	}
	return d.Add(code.LET, 0, binder, value, body)
}
