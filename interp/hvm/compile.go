package hvm

import (
	"fmt"
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	typed "github.com/iris-gp/irisgp/internal/program"
)

// Bounds on compiling one program.
const (
	maxNodes     = 1 << 18
	maxFunctions = 1 << 15
	maxWork      = 1 << 26
)

var errTooLarge = fmt.Errorf("the program is too large for hvm, which compiles at most %d nodes", maxNodes)

// operators gives the machine's operator for each native primitive.
var operators = [...]uint16{
	typed.Add: code.OpAdd, typed.Sub: code.OpSub, typed.Mul: code.OpMul, typed.Quotient: code.OpDiv, typed.Mod: code.OpMod,
	typed.Eq: code.OpEqual, typed.Ne: code.OpUnequal, typed.Lt: code.OpLess,
	typed.Le: code.OpAtMost, typed.Gt: code.OpGreater, typed.Ge: code.OpAtLeast,
	typed.BitAnd: code.OpAnd, typed.BitOr: code.OpOr, typed.BitXor: code.OpXor,
}

// A compiler turns a lowered program into closed affine terms. Like its builder it
// goes from the last statement to the first, and leaves out those that are dead.
//
// The builder's variables are those of the function being compiled, and then a length
// for each (compile_list.go).
type compiler struct {
	code.Builder
	namer
	p *typed.Program
	f *typed.Function

	// called lists the functions of p that the code calls, the entry first. So many of
	// them are defined.
	called  []callee
	defined int
	// loops counts the loops and calls compiled. Each runs where it stands, even if its value
	// then goes unused. So the code ends only where the pruned program does.
	loops int
	work  int // counts what has been done, even if it was then taken back

	backward []bool            // by variable: the list is kept last element first
	changed  []bool            // by variable: scratch space for [compiler.resultsOf]
	carried  [][]code.Variable // by loop: what its function has been found to need
	store    []code.Variable   // carried is cut from this

	// Stacks.
	statements []typed.Ref
	results    []code.Variable
	uses       []use
}

// A callee is a function of the program, with the id of its definition.
type callee struct {
	function int
	id       uint16
}

// compile makes the tree of p.
func (c *compiler) compile(p *typed.Program) error {
	c.Reset()
	c.p, c.work = p, 0
	c.called, c.defined = append(c.called[:0], callee{p.Entry, c.Reserve("main")}), 0
	for ; c.defined < len(c.called) && !c.tooLarge(); c.defined++ {
		next := c.called[c.defined]
		f := &c.p.Functions[next.function]
		c.results = c.results[:0]
		for _, r := range c.p.Items(c.p.At(c.p.Last(f.Body)).Args[0]) {
			c.results = append(c.results, code.Variable(c.p.At(r).Var))
		}
		c.define(next.id, f, c.results)
	}
	if c.tooLarge() {
		return errTooLarge
	}
	return nil
}

// tooLarge reports whether a bound has been passed. Once it has, it stays so.
func (c *compiler) tooLarge() bool {
	if len(c.Nodes) > maxNodes || len(c.Definitions) > maxFunctions {
		c.work = maxWork
	}
	return c.work >= maxWork
}

// define fills in a definition that does the statements of f, and gives some variables.
func (c *compiler) define(id uint16, f *typed.Function, results []code.Variable) {
	c.f, c.store = f, c.store[:0]
	c.carried = lists.Zeroed(c.carried, len(c.p.Nodes))
	c.changed = lists.Zeroed(c.changed, 2*len(f.Variables))
	c.backward = lists.Zeroed(c.backward, 2*len(f.Variables))
	c.findBackward(f.Body)
	c.nameVariables(f)
	c.Begin(c.names, c.variables())

	c.Body = c.Tuple(code.OutputsName, results)
	for _, v := range results {
		c.turn(v)
	}
	c.block(f.Body)

	first := code.BinderID(len(c.Binders))
	for _, name := range c.names[:f.Params] {
		c.NewBinder(name)
	}
	for v := range code.Variable(f.Params) {
		c.receive(v)
		c.Bind(v, first+code.BinderID(v))
	}
	for v := range c.variables() { // what is still live is read only on paths that are never taken
		if c.isList(v) {
			c.SetEmpty(v)
		} else {
			c.SetNumber(v, 0)
		}
	}
	d := &c.Definitions[id]
	d.First, d.Arity, d.Body = first, uint32(f.Params), c.Body
}

// variables counts the builder's variables.
func (c *compiler) variables() code.Variable { return code.Variable(len(c.names)) }

// block puts the statements of a block before the body.
func (c *compiler) block(first typed.Ref) {
	base := len(c.statements)
	for r := first; r != typed.None; r = c.p.At(r).Next {
		c.statements = append(c.statements, r)
	}
	for i := len(c.statements) - 1; i >= base && !c.tooLarge(); i-- {
		c.statement(c.statements[i])
	}
	c.statements = c.statements[:base]
}

func (c *compiler) statement(r typed.Ref) {
	base := len(c.results)
	s := c.p.At(r)
	v, from := code.Variable(s.Var), c.p.At(s.Args[0])
	c.work++
	switch {
	case s.Kind == typed.Return:
	case s.Kind == typed.If || s.Kind.IsLoop():
		c.assign(r, c.resultsOf(s))
	case s.Kind != typed.Assign:
		c.changeLength(s)
		c.assign(r, c.ifLive(v))
	case from.Kind == typed.Literal:
		c.SetNumber(v, uint32(from.Value))
	case from.Kind == typed.Read:
		c.Copy(v, code.Variable(from.Var))
	case from.Is(typed.Len):
		c.Copy(v, c.lengthOf(c.listIn(from)))
	case from.Kind == typed.List:
		c.SetEmpty(v)
		c.SetNumber(c.lengthOf(v), 0)
	default:
		c.receive(v)
		c.assign(r, c.ifLive(v))
	}
	c.results = c.results[:base]
}

// ifLive returns v as the only result of a statement, or none if it is dead.
func (c *compiler) ifLive(v code.Variable) []code.Variable {
	base := len(c.results)
	if c.Live(v) {
		c.results = append(c.results, v)
	}
	return c.results[base:]
}

// assign gives the results of a statement to their uses in the body.
func (c *compiler) assign(r typed.Ref, results []code.Variable) {
	if len(results) == 0 {
		return
	}
	if len(results) > 1 {
		arm := c.Unpack(results)
		tuple := c.value(r, results)
		c.Body = c.Add(code.MAT, c.TupleType(code.TupleName, len(results)), 0, tuple, arm)
		return
	}
	only := c.OnlyUse(results[0])
	after, loops := c.Body, c.loops
	value := c.value(r, results)
	c.Body = after
	if c.loops == loops || c.demands(after, only, demandDepth) {
		c.Replace(only, value)
		return
	}
	const strict = 1
	binder := c.Fresh(c.names[results[0]])
	c.Nodes[only].Value = binder
	c.Body = c.Add(code.LET, strict, binder, value, after)
}

// demandDepth is how far down a term [compiler.demands] looks.
const demandDepth = 6

// demands reports whether reducing a term is sure to reduce a part of it.
func (c *compiler) demands(whole, part code.NodeID, depth int) bool {
	if whole == part || depth == 0 {
		return whole == part
	}
	n := c.Nodes[whole]
	children := c.ChildrenOf(n)
	switch {
	case n.Tag == code.OPX:
	case n.Tag == code.DUP:
		children = children[1:]
	case n.IsCase() || n.Tag == code.REF && c.Definitions[n.Label].Name == reverseName:
		children = children[:1]
	default:
		return false
	}
	return slices.ContainsFunc(children, func(child code.NodeID) bool { return c.demands(child, part, depth-1) })
}

// value returns the term that gives the results of a statement, as the newest node.
func (c *compiler) value(r typed.Ref, results []code.Variable) code.NodeID {
	switch s := c.p.At(r); {
	case s.Kind == typed.Assign:
		return c.expression(s.Args[0])
	case s.Kind == typed.If:
		return c.branch(s, results)
	case s.Kind.IsLoop():
		return c.loop(r, results)
	default:
		return c.changedList(s)
	}
}

func (c *compiler) expression(r typed.Ref) code.NodeID {
	c.work++
	switch n := c.p.At(r); {
	case n.Kind == typed.Literal || c.tooLarge():
		return c.Number(uint32(n.Value))
	case n.Kind == typed.Read:
		return c.inOrder(code.Variable(n.Var))
	case n.Kind == typed.Call:
		return c.call(n)
	case n.Op == typed.Len:
		return c.Use(c.lengthOf(c.listIn(n)))
	case n.Op == typed.Index:
		list := c.listIn(n)
		return c.Add(code.REF, c.helper("at"), 0, c.Use(list), c.position(list, n.Args[1]))
	default:
		return c.Operation(operators[n.Op], c.expression(n.Args[0]), c.expression(n.Args[1]))
	}
}

func (c *compiler) call(n *typed.Node) code.NodeID {
	c.loops++
	i := slices.IndexFunc(c.called, func(f callee) bool { return f.function == int(n.Value) })
	if i < 0 {
		i = len(c.called)
		c.called = append(c.called, callee{int(n.Value), c.Reserve("function")})
	}
	mark := c.Mark()
	for _, argument := range c.p.Items(n.Args[0]) {
		c.Push(c.expression(argument))
	}
	return c.Gather(code.REF, c.called[i].id, 0, mark)
}
