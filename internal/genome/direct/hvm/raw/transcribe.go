package raw

import (
	"fmt"
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
	"github.com/iris-gp/irisgp/interp"
)

// maxTranscribed bounds the genes of a transcription, and so the depth of its recursion.
const maxTranscribed = 50_000

// A transcriber writes a tree as genes. Each binder is named by its depth.
type transcriber struct {
	*code.Tree
	harnessed bool
	genes     []gene
	err       error

	constructors []uint16 // by the tree's id, that among the genes
	functions    []uint16 // the tree's ids, in the order of the genes
	uses         []int    // by binder

	// Of the current definition.
	names     map[code.BinderID]uint16 // of the binders in scope
	reachable map[code.BinderID]uint32 // the numbers by which unscoped variables reach them
	unscoped  map[int]code.BinderID    // by gene
}

// Transcribe implements [interp.Transcriber].
func (e *encoding) Transcribe(p interp.Program) ([]interp.Gene, error) {
	text, err := p.Export("hvm")
	if err != nil {
		return nil, err
	}
	tree, main, fault := e.machine.Parse(string(text))
	if fault != nil {
		return nil, fault
	}
	if evolved := slices.IndexFunc(tree.Definitions, func(d code.Definition) bool { return d.Name == evolvedName }); e.harnessed && evolved >= 0 {
		main = uint16(evolved) // the rest of an export is the harness
	}
	if d := tree.Definitions[main]; (d.Arity > 0 || e.harnessed) && int(d.Arity) != len(e.inputs) {
		return nil, fmt.Errorf("@%s has %d parameters, and the task has %d inputs", d.Name, d.Arity, len(e.inputs))
	}
	t := &transcriber{Tree: tree, harnessed: e.harnessed, functions: []uint16{main}, uses: make([]int, len(tree.Binders))}
	for _, n := range tree.Nodes {
		if n.Tag == code.VAR {
			t.uses[n.Value]++
		}
	}
	var declarations []gene
	if !e.harnessed {
		declarations = t.declare(e)
	}
	for i := 0; i < len(t.functions) && t.err == nil; i++ { // the list grows meanwhile
		t.define(i)
	}
	if t.err != nil {
		return nil, t.err
	}
	var genome []interp.Gene
	for _, g := range append(t.genes, declarations...) {
		genome = append(genome, g.pack())
	}
	return genome, nil
}

func (t *transcriber) refuse(format string, args ...any) {
	if t.err == nil {
		t.err = fmt.Errorf(format, args...)
	}
}

// declare gives each constructor its id, and returns genes for those that are not the calling convention's.
func (t *transcriber) declare(e *encoding) (declarations []gene) {
	empty, cons, lists := t.ListConstructors()
	lists = lists && t.Constructors[empty].Siblings == 2 && t.Constructors[empty].First == t.Constructors[cons].First
	if !lists && e.hasLists() {
		t.refuse("the task has a list, so the program must declare: data List { #Nil #Cons{head tail} }")
	}
	for i, c := range t.Constructors {
		id := uint16(len(e.frame.Constructors) + len(declarations))
		switch {
		case lists && i == int(empty):
			id = nilID
		case lists && i == int(cons):
			id = consID
		case c.Name == code.OutputsName && c.Siblings == 1 && int(c.Arity) == len(e.outputs) && c.Arity > 1:
			id = outputsID
		case c.Arity > maxArity || len(declarations) == maxDeclared:
			t.refuse("#%s has more than %d fields, or there are over %d constructors", c.Name, maxArity, maxDeclared)
		default:
			declarations = append(declarations, gene{form: formDeclare, arity: uint8(c.Arity), beginsType: i == int(c.First), title: titleOf(c.Name)})
		}
		t.constructors = append(t.constructors, id)
	}
	return declarations
}

// define writes one of the functions that are reached.
func (t *transcriber) define(function int) {
	d := t.Definitions[t.functions[function]]
	head := gene{form: formDefine, curried: d.Arity == 0}
	if function > 0 {
		head = gene{form: formDefine, arity: uint8(d.Arity), title: titleOf(d.Name)}
	}
	if function > 0 && d.Arity > maxArity || function == maxDeclared {
		t.refuse("@%s has more than %d parameters, or there are over %d functions", d.Name, maxArity, maxDeclared)
	}
	t.names, t.reachable, t.unscoped = map[code.BinderID]uint16{}, map[code.BinderID]uint32{}, map[int]code.BinderID{}
	var parameters []code.BinderID
	for i := range d.Arity {
		parameters = append(parameters, d.First+i)
		if t.Binders[d.First+i].Strict && i >= maxStrict {
			t.refuse("@%s has a strict parameter after its first %d", d.Name, maxStrict)
		} else if t.Binders[d.First+i].Strict {
			head.strictParameters |= 1 << i
		}
	}
	if function > 0 || head != (gene{form: formDefine}) {
		t.genes = append(t.genes, head)
	}
	t.under(parameters, 0, d.Body)
	for at, binder := range t.unscoped {
		number, reached := t.reachable[binder]
		if !reached {
			t.refuse("a moved variable of @%s is used outside its arm", d.Name)
		}
		t.genes[at].value = number
	}
}

// nextName is that of the next binder.
func (t *transcriber) nextName() uint16 { return uint16(len(t.names)) }

// under writes a term in the scope of some binders, so many of which an unscoped variable can reach.
func (t *transcriber) under(binders []code.BinderID, reachable int, body code.NodeID) {
	for i, binder := range binders {
		t.names[binder] = t.nextName()
		if i < reachable {
			t.reachable[binder] = uint32(len(t.reachable))
		}
	}
	if len(t.names) > maxName {
		t.refuse("more than %d variables are in scope at once", maxName)
	}
	t.term(body)
	for _, binder := range binders {
		delete(t.names, binder)
	}
}

func (t *transcriber) put(g gene, parts ...code.NodeID) {
	t.genes = append(t.genes, g)
	for _, part := range parts {
		t.term(part)
	}
}

func (t *transcriber) term(id code.NodeID) {
	if len(t.genes) >= maxTranscribed {
		t.refuse("it has more than %d nodes", maxTranscribed)
	}
	n := t.Nodes[id]
	if t.harnessed && t.namesConstructor(n) {
		t.refuse("it builds or matches a constructor, and under a harness there are none")
	}
	if t.err != nil {
		return
	}
	parts, name := t.ChildrenOf(n), t.nextName()
	switch n.Tag {
	case code.VAR:
		t.variable(n.Value)
	case code.W32:
		t.put(gene{form: formNumber, value: n.Value})
	case code.CHR:
		t.put(gene{form: formCharacter, value: n.Value})
	case code.ERA:
		t.put(gene{form: formEraser})
	case code.LAM:
		t.put(gene{form: formLambda, name: name})
		t.under([]code.BinderID{n.Value}, 1, parts[0])
	case code.APP:
		t.put(gene{form: formApply}, parts...)
	case code.OPX:
		t.put(gene{form: formOperate, label: n.Label}, parts...)
	case code.SUP:
		t.put(gene{form: formSuperpose, label: n.Label}, parts...)
	case code.DUP:
		t.put(gene{form: formDuplicate, name: name, label: n.Label}, parts[0])
		t.under([]code.BinderID{n.Value, n.Value + 1}, 2, parts[1])
	case code.CTR:
		t.put(gene{form: formConstruct, label: t.constructors[n.Label]}, parts...)
	case code.REF:
		t.call(n)
	case code.LET:
		t.let(n)
	default:
		t.cases(n)
	}
}

// namesConstructor reports whether a node is a constructor, or a match with or without a default.
func (t *transcriber) namesConstructor(n code.Node) bool {
	return n.Tag == code.CTR || n.Tag == code.MAT || n.Tag == code.LET && t.Nodes[t.ChildrenOf(n)[1]].Tag == code.IFL
}

func (t *transcriber) variable(binder code.BinderID) {
	switch name, inScope := t.names[binder]; {
	case !inScope:
		t.unscoped[len(t.genes)] = binder
		t.put(gene{form: formUnscoped})
	case t.uses[binder] > 1:
		t.put(gene{form: formBareCopy, name: name})
	default:
		t.put(gene{form: formVariable, name: name})
	}
}

func (t *transcriber) call(n code.Node) {
	if n.Label >= code.FunctionLog {
		t.put(gene{form: formBuiltin, label: n.Label - code.FunctionLog}, t.ChildrenOf(n)...)
		return
	}
	if !slices.Contains(t.functions, n.Label) {
		t.functions = append(t.functions, n.Label)
	}
	t.put(gene{form: formCall, label: uint16(slices.Index(t.functions, n.Label))}, t.ChildrenOf(n)...)
}

// let writes a let, or the match with a default that the parser has made one of.
func (t *transcriber) let(n code.Node) {
	value, body := t.ChildrenOf(n)[0], t.ChildrenOf(n)[1]
	test := t.Nodes[body]
	if test.Tag != code.IFL {
		t.put(gene{form: formLet, name: t.nextName(), strict: n.Label == 1}, value)
		t.under([]code.BinderID{n.Value}, 1, body)
		return
	}
	t.head(gene{form: formTest, label: t.constructors[test.Label]}, test, value)
	for {
		_, _, arms := t.Cases(test)
		t.arm(test, 0)
		_, rest := t.Peel(arms[1], 1+int(test.Value))
		further := t.Nodes[rest]
		if further.Tag != code.IFL {
			t.arm(test, 1)
			return
		}
		if t.constructors[further.Label] < t.constructors[test.Label] {
			t.refuse("a match has arms for #Cons and #Nil, which are declared in that order, and a default too")
		}
		t.put(gene{form: formTest, label: t.constructors[further.Label], continues: true})
		test = further
	}
}

// cases writes a switch, or a match with an arm for each constructor.
func (t *transcriber) cases(n code.Node) {
	subject, _, arms := t.Cases(n)
	if n.Tag == code.SWI && len(arms)-2 > maxNumberedArms {
		t.refuse("a switch has more than %d arms", maxNumberedArms+2)
	}
	order := make([]int, len(arms))
	for i := range order {
		order[i] = i
	}
	if n.Tag == code.SWI {
		t.head(gene{form: formSwitch, numberedArms: uint8(len(arms) - 2)}, n, subject)
	} else {
		t.head(gene{form: formMatch, label: t.constructors[n.Label]}, n, subject)
		slices.SortFunc(order, func(a, b int) int { return int(t.constructors[int(n.Label)+a]) - int(t.constructors[int(n.Label)+b]) })
	}
	if n.Tag == code.SWI && len(arms) < 2 {
		t.refuse("a switch has only one arm")
	}
	for _, i := range order {
		t.arm(n, i)
	}
}

// head writes a match or a switch up to its arms.
func (t *transcriber) head(g gene, n code.Node, subject code.NodeID) {
	_, moved, _ := t.Cases(n)
	if len(moved) > maxMoved {
		t.refuse("a match moves more than %d values", maxMoved)
	}
	g.name, g.moved = t.nextName(), uint8(len(moved))
	t.put(g, subject)
	for _, value := range moved {
		t.term(value)
	}
}

func (t *transcriber) arm(n code.Node, i int) {
	_, moved, arms := t.Cases(n)
	fields := int(t.ArmFields(n, i))
	binders, body := t.Peel(arms[i], fields+len(moved))
	if len(binders) < fields+len(moved) {
		t.refuse("an arm neither names its fields nor is a lambda of them")
	}
	t.under(binders, fields, body)
}
