package lower

import (
	"errors"
	"fmt"
	"slices"

	"github.com/iris-gp/irisgp/internal/program"
)

type (
	ref      = program.Ref
	variable = program.Var
)

const (
	none  = program.None
	noVar = program.NoVar
)

// A Lowerer lowers one program after another for a machine. It allocates nothing once
// it has met its largest program.
type Lowerer struct {
	target *Target
	native [256]bool // by primitive

	out       program.Program
	f         *program.Function // the one being written
	block     program.Block     // where statements are added
	functions []int             // the source of each function of out
	err       error

	frame    frame
	bindings []binding  // of the variables of all open frames
	results  []variable // of all open frames
	loops    []loop     // that are open

	// A temporary is free again when the statement that took it ends.
	temporaries     [program.Types][]variable
	declared, taken [program.Types]int32
}

// A frame is a function of the source while it is being written out.
type frame struct {
	*program.Program
	function *program.Function
	// These say where its own bindings, results and loops begin.
	bindings, results, loops int
	// returned is the flag that a Return sets for the statements after it, or NoVar.
	returned variable
	// inlined is set if the function is written out in place. Otherwise its variables keep
	// their numbers, so an expression that needs no change is not written again.
	inlined bool
}

// A binding says what stands for a variable of the source.
type binding struct {
	// place is the lowered variable, or NoVar for a parameter that is a literal.
	place variable
	// value is that literal, or a Read of the place once one is needed.
	value ref
	// character says that the variable is a string of one character, and value its code.
	character bool
	// within is a list in which the variable is surely an index, or NoVar.
	within variable
}

// maxNodes bounds a lowered program, which can be far larger than its source.
const maxNodes = 1 << 18

var errTooLarge = errors.New("the program is too large once its calls are written out in place")

// New returns a Lowerer for a machine.
func New(target *Target) *Lowerer {
	l := &Lowerer{target: target}
	for _, op := range append([]program.Op{program.Add, program.Sub, program.Mul, program.Quotient}, target.Natives...) {
		l.native[op] = true
	}
	return l
}

// Lower returns the lowered form of p, which is good until the next call. The variables
// of the entry keep their numbers. An error says what the machine lacks.
func (l *Lowerer) Lower(p *program.Program) (*program.Program, error) {
	if p.Main().Native != nil {
		p = p.Calling(p.Entry)
	}
	l.out.Reset()
	l.out.Nodes = append(l.out.Nodes[:0], p.Nodes...)
	l.err, l.functions = nil, append(l.functions[:0], p.Entry)
	for len(l.out.Functions) < len(l.functions) { // each may call for more
		l.function(p, &p.Functions[l.functions[len(l.out.Functions)]])
	}
	return &l.out, l.err
}

// function writes a function that is really called.
func (l *Lowerer) function(p *program.Program, source *program.Function) {
	l.f, l.block = l.out.Define(source.Name), program.Block{}
	l.f.Params, l.f.Recursive = source.Params, source.Recursive
	l.frame = frame{Program: p, function: source, returned: noVar}
	l.bindings, l.results, l.taken = l.bindings[:0], l.results[:0], [program.Types]int32{}
	l.declared = [program.Types]int32{}
	l.f.Variables = append(l.f.Variables, source.Variables...)
	for v := range l.f.Variables {
		l.f.Variables[v].Type = l.held(l.f.Variables[v].Type)
		l.bind(variable(v))
	}
	if source.Native != nil {
		l.f.Native, l.f.Results = source.Native, append(l.f.Results, l.held(source.Results[0]))
		return
	}
	for i, param := range source.Variables[:source.Params] {
		if v := variable(i); source.Recursive && param.Type.IsSequence() && p.Changes(source.Body, v) {
			own := l.f.Declare("", l.held(param.Type))
			l.copyList(own, v)
			l.binding(v).place = own
		}
	}
	var items program.Block
	for i, t := range source.Results {
		result := p.ResultVariable(source, i)
		if result == noVar || slices.Contains(l.results, result) {
			result = l.f.Declare("", l.held(t))
		}
		l.results, l.f.Results = append(l.results, result), append(l.f.Results, l.held(t))
		l.out.Add(&items, program.Item, noVar, l.read(result))
	}
	l.body()
	l.add(program.Return, noVar, items.First)
	l.f.Body = l.block.First
}

// body writes the statements of the frame's function.
func (l *Lowerer) body() {
	inside := l.nested(func() { l.statements(l.frame.function.Body, true) })
	if l.frame.returned != noVar {
		l.assign(l.frame.returned, l.out.Int(0))
	}
	l.out.Join(&l.block, inside)
}

func (l *Lowerer) fail(format string, args ...any) {
	if l.err == nil {
		l.err = fmt.Errorf(format, args...)
	}
}

// held returns the type that stands for t in a lowered program.
func (l *Lowerer) held(t program.Type) program.Type {
	if t == program.Int {
		return t
	}
	return l.heldOther(t)
}

func (l *Lowerer) heldOther(t program.Type) program.Type {
	if !l.target.Holds(t) {
		l.fail("%s cannot hold a value of type %v", l.target.Name, t)
	}
	switch t {
	case program.Bool:
		return program.Int
	case program.String, program.BoolList:
		return program.IntList
	default:
		return t
	}
}

// temporary returns a variable for a value of a source's type.
func (l *Lowerer) temporary(t program.Type) variable {
	t = l.held(t)
	if l.taken[t] == l.declared[t] {
		l.temporaries[t] = append(l.temporaries[t][:l.declared[t]], l.f.Declare("", t))
		l.declared[t]++
	}
	l.taken[t]++
	return l.temporaries[t][l.taken[t]-1]
}

// bind binds the next variable of the newest frame.
func (l *Lowerer) bind(place variable) {
	l.bindings = append(l.bindings, binding{place: place, within: noVar})
}

// bindingTo returns a binding to a lowered leaf.
func (l *Lowerer) bindingTo(leaf ref, character bool) binding {
	b := binding{place: noVar, value: leaf, character: character, within: noVar}
	if n := l.out.At(leaf); n.Kind == program.Read {
		b.place = n.Var
	}
	return b
}

func (l *Lowerer) binding(source variable) *binding {
	return &l.bindings[l.frame.bindings+int(source)]
}

// place returns the lowered variable of one that the source assigns, or that is a list.
func (l *Lowerer) place(source variable) variable { return l.binding(source).place }

// mentions reports whether an expression of the source reads a lowered variable.
func (l *Lowerer) mentions(e ref, v variable) bool {
	return l.frame.Any(e, func(n *program.Node) bool { return n.Kind == program.Read && l.place(n.Var) == v })
}

// isRead reports whether a lowered expression is the variable v.
func (l *Lowerer) isRead(value ref, v variable) bool {
	n := l.out.At(value)
	return n.Kind == program.Read && n.Var == v
}

func (l *Lowerer) typeOf(v variable) program.Type { return l.f.Variables[v].Type }

func (l *Lowerer) read(v variable) ref { return l.out.Read(v, l.typeOf(v)) }

func (l *Lowerer) add(kind program.Kind, v variable, arg ref) *program.Node {
	return l.out.Add(&l.block, kind, v, arg)
}

func (l *Lowerer) assign(v variable, value ref) {
	if !l.isRead(value, v) || l.target.Lazy {
		l.add(program.Assign, v, value)
	}
}

// ints applies a primitive to two lowered integers.
func (l *Lowerer) ints(op program.Op, a, b ref) ref { return l.out.Binary(op, program.Int, a, b) }

// step adds the statement v = v op 1.
func (l *Lowerer) step(v variable, op program.Op) {
	l.assign(v, l.ints(op, l.read(v), l.out.Int(1)))
}

// nested returns the statements that write adds, as a block of their own.
func (l *Lowerer) nested(write func()) program.Block {
	outer := l.block
	l.block = program.Block{}
	write()
	inside := l.block
	l.block = outer
	return inside
}

// branch adds an If. Other may be nil.
func (l *Lowerer) branch(test ref, then, other func()) {
	body, otherwise := l.nested(then).First, none
	if other != nil {
		otherwise = l.nested(other).First
	}
	if body == none && otherwise != none && l.out.At(test).Generic == program.Int {
		test, body, otherwise = l.opposite(test), otherwise, none
	}
	s := l.add(program.If, noVar, test)
	s.Body, s.Else = body, otherwise
}

// opposite returns the negation of a lowered comparison of integers.
func (l *Lowerer) opposite(test ref) ref {
	n := l.out.At(test)
	return l.ints(n.Op.Opposite(), n.Args[0], n.Args[1])
}
