package butterfly

import (
	"slices"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/program"
)

// A compiler writes lowered programs as Butterfly IR. It keeps its buffers.
type compiler struct {
	source    *program.Program
	code      ir.Program
	body      ir.Function   // the main body, which stays empty
	functions []ir.Function // one for each of the source's
	names     []name        // of functions and locals; in the code's names, they follow the helpers'
	budget    int           // the nodes that may still be visited: one that is shared counts each time

	// These are of the function that is being written.
	*ir.Function
	variables []variable
	literals  []literal
	defined   []bool     // by local: every path to here has defined it
	depth     int        // of the blocks that are open
	empty     ir.Operand // a local that holds Nil, once it is needed
	arguments []ir.Operand
}

// A variable is where a variable of the source is kept.
type variable struct {
	program.Variable
	local ir.Operand
	held  bool // it has its local
	list
}

// A literal is a number that stands at the top of its function, so that no loop spends a step on it.
type literal struct{ value, slot ir.Operand }

const (
	// maxLiterals is the most literals at the top of a function. Any others stand where they are used.
	maxLiterals = 64
	// maxArguments leaves room on a line for the other words of a Call, a Tuple or a header.
	maxArguments = maxOperands - 8
)

var mnemonicOf = [...]ir.Mnemonic{
	program.Add: ir.Add, program.Sub: ir.Sub, program.Mul: ir.Mul, program.Quotient: ir.Div, program.Div: ir.Div, program.Mod: ir.Mod,
	program.Eq: ir.Eq, program.Ne: ir.Neq, program.Lt: ir.Lt, program.Le: ir.Lte, program.Gt: ir.Gt, program.Ge: ir.Gte,
	program.BitAnd: ir.And, program.BitOr: ir.Or, program.BitXor: ir.Xor, program.ToInt: ir.Trunc, program.FloatPow: ir.Pow,
	program.Sqrt: ir.Sqrt, program.Exp: ir.Exp, program.Log: ir.Log, program.Sin: ir.Sin, program.Cos: ir.Cos,
}

// compile reports whether the code is within the bounds on a program's text. It
// writes the entry last, so that c.variables is the entry's afterwards.
func (c *compiler) compile(p *program.Program) bool {
	c.source = p
	c.budget = 4 * maxInstructions
	c.names = c.names[:0]
	c.functions = lists.Resize(c.functions, len(p.Functions))
	c.code = ir.Program{Functions: append(c.code.Functions[:0], &c.body), Typed: true}
	for i := range c.functions {
		c.code.Functions = append(c.code.Functions, &c.functions[i])
	}
	for i := range slices.Backward(p.Functions) {
		if !c.function(i) {
			return false
		}
	}
	takesList := slices.ContainsFunc(p.Main().Variables[:c.Params], func(v program.Variable) bool { return v.Type.IsList() })
	c.code.Lists = takesList || slices.ContainsFunc(p.Main().Results, program.Type.IsList)
	lines := 0
	for _, f := range c.code.Functions {
		lines += len(f.Code)
	}
	return lines <= maxInstructions
}

// function writes one function, unless it is far too large.
func (c *compiler) function(index int) bool {
	f := &c.source.Functions[index]
	c.Function = &c.functions[index]
	c.Clear()
	c.Params = f.Params
	c.Native = f.Native
	c.Locals = c.Locals[:0]
	c.literals = c.literals[:0]
	c.defined = c.defined[:0]
	c.empty = ir.Operand{}
	if index == 0 {
		c.Name = c.newName(name{given: "main", sigil: '@'})
	} else {
		c.Name = c.newName(name{given: f.Name, sigil: '@', number: index})
	}
	c.variables = lists.Resize(c.variables, len(f.Variables))
	clear(c.variables)
	for i := range f.Variables {
		c.variables[i].Variable = f.Variables[i]
	}
	for v := range program.Var(f.Params) {
		c.defined[c.local(v).N] = true
	}
	if f.Native != nil { // its text ends in an exception that names it
		c.Do(ir.Ret, ir.Operand{Kind: ir.GlobalOperand, N: int64(c.newName(name{given: f.Name, suffix: "_is_not_supplied"}))})
		return f.Params <= maxArguments
	}
	c.survey(f.Body)
	if c.budget < 0 || max(f.Params, len(f.Results)) > maxArguments {
		return false
	}
	c.declareCursors()
	for v := range program.Var(f.Params) {
		switch param := &c.variables[v]; {
		case param.Type.IsList():
			param.mayHoldInts = param.Type == program.FloatList
			c.assignList(v, param.local, false)
		case param.Type == program.Float && index == 0:
			c.set(param.local, c.toFloat(param.local))
		}
	}
	c.block(f.Body)
	return true
}

// survey writes the literals of a block or an expression, and notes what is done to each list.
func (c *compiler) survey(r program.Ref) {
	for r != program.None && c.budget >= 0 {
		c.budget--
		n := c.source.At(r)
		r = n.Next
		switch {
		case n.Kind == program.Literal:
			c.literal(literalOf(n))
		case n.Kind == program.Read:
		case n.Kind == program.Assign:
			c.surveyOperand(n.Args[0])
		case n.Kind == program.Apply && n.Op <= program.Div:
			c.surveyOperand(n.Args[0])
			c.surveyOperand(n.Args[1])
		case n.Is(program.Index):
			c.surveyIndex(c.source.At(n.Args[0]).Var, n.Args[1])
		case n.Kind == program.Store:
			c.surveyIndex(n.Var, n.Args[0])
			c.survey(n.Args[1])
		case n.Kind == program.If || n.Kind == program.While:
			condition := c.source.At(n.Args[0])
			c.surveyOperand(condition.Args[0])
			if !c.testsForZero(condition) {
				c.surveyOperand(condition.Args[1])
			}
			c.survey(n.Body)
			c.survey(n.Else)
		default:
			c.surveyList(n)
			c.survey(n.Args[0])
			c.survey(n.Args[1])
			c.survey(n.Body)
		}
	}
}

func (c *compiler) surveyOperand(r program.Ref) {
	if c.source.Nodes[r].Kind != program.Read {
		c.survey(r)
	}
}

func (c *compiler) newName(n name) int32 {
	c.names = append(c.names, n)
	return int32(len(helpers.Names) + len(c.names) - 1)
}

// newLocal adds a local that is named after a variable.
func (c *compiler) newLocal(v program.Var, suffix string) ir.Operand {
	return c.newNamedLocal(name{given: c.variables[v].Name, sigil: '%', number: int(v), suffix: suffix})
}

func (c *compiler) newNamedLocal(n name) ir.Operand {
	c.Locals = append(c.Locals, c.newName(n))
	c.defined = append(c.defined, false)
	return ir.Local(len(c.Locals) - 1)
}

// local returns the local of a variable. One that is never used has none.
func (c *compiler) local(v program.Var) ir.Operand {
	if x := &c.variables[v]; x.held {
		return x.local
	}
	return c.hold(v)
}

func (c *compiler) hold(v program.Var) ir.Operand {
	x := &c.variables[v]
	x.local, x.held = c.newLocal(v, ""), true
	return x.local
}

// set assigns a local. Vdefine may be repeated, so it serves wherever the local may be new.
func (c *compiler) set(local, value ir.Operand) {
	if c.defined[local.N] {
		c.Do(ir.Vstore, local, value)
		return
	}
	c.Do(ir.Vdefine, local, value)
	c.defined[local.N] = c.depth == 0
}

func literalOf(n *program.Node) ir.Operand {
	if n.Type == program.Float {
		return ir.FloatLiteral(n.Float())
	}
	return ir.IntLiteral(n.Value)
}

// literal returns a slot that holds a number. Slots that stand before the first label are shared.
func (c *compiler) literal(value ir.Operand) ir.Operand {
	for i := range c.literals {
		if l := &c.literals[i]; l.value.N == value.N && l.value.Kind == value.Kind {
			return l.slot
		}
	}
	op := ir.Int
	if value.Kind == ir.FloatOperand {
		op = ir.Float
	}
	slot := c.Assign(op, value)
	if c.Labels == 0 && len(c.literals) < maxLiterals {
		c.literals = append(c.literals, literal{value, slot})
	}
	return slot
}

func (c *compiler) integer(i int64) ir.Operand { return c.literal(ir.IntLiteral(i)) }

func (c *compiler) toFloat(number ir.Operand) ir.Operand {
	return c.Assign(ir.Mul, number, c.literal(ir.FloatLiteral(1)))
}

func (c *compiler) block(r program.Ref) {
	for ; r != program.None && len(c.Code) <= maxInstructions; r = c.source.At(r).Next {
		c.statement(c.source.At(r))
	}
}

// innerBlock writes a block that may not run, after its label.
func (c *compiler) innerBlock(label ir.Operand, r program.Ref) {
	c.Do(ir.Label, label)
	c.depth++
	c.block(r)
	c.depth--
}

func (c *compiler) statement(s *program.Node) {
	switch s.Kind {
	case program.Assign:
		if c.source.At(s.Args[0]).Kind == program.List {
			c.assignList(s.Var, c.empty, true)
		} else {
			c.assign(s.Var, c.expression(s.Args[0]))
		}
	case program.Store:
		cell := c.cell(s.Var, s.Args[0])
		c.Do(ir.SetField, cell, headField, c.expression(s.Args[1]))
	case program.Append, program.Prepend:
		c.insert(s)
	case program.If:
		c.branch(s)
	case program.While, program.Each:
		c.loop(s)
	case program.Return:
		c.arguments = c.arguments[:0]
		c.addArguments(s.Args[0])
		if len(c.arguments) == 1 {
			c.Do(ir.Ret, c.arguments[0])
		} else {
			c.Do(ir.Ret, c.Assign(ir.Tuple, c.arguments...))
		}
	}
}

func (c *compiler) assign(v program.Var, value ir.Operand) {
	if c.variables[v].Type.IsList() {
		c.assignList(v, value, false)
	} else {
		c.set(c.local(v), value)
	}
}

// addArguments evaluates a chain of items, which holds no call.
func (c *compiler) addArguments(chain program.Ref) {
	for _, item := range c.source.Items(chain) {
		c.arguments = append(c.arguments, c.expression(item))
	}
}

func (c *compiler) branch(s *program.Node) {
	then, otherwise := c.NewLabel(), c.NewLabel()
	c.jumpIf(s.Args[0], then, otherwise)
	c.innerBlock(then, s.Body)
	if s.Else == program.None {
		c.Do(ir.Label, otherwise)
		return
	}
	end := c.NewLabel()
	c.Do(ir.Goto, end)
	c.innerBlock(otherwise, s.Else)
	c.Do(ir.Label, end)
}

// loop puts the test below the body, which saves a Goto in each turn.
func (c *compiler) loop(s *program.Node) {
	var rest ir.Operand // of the list that an Each walks
	var walked program.Var
	if s.Kind == program.Each {
		walked = c.source.At(s.Args[0]).Var
		rest = c.newLocal(walked, "_rest")
		c.set(rest, c.chain(walked))
	}
	body, test, end := c.NewLabel(), c.NewLabel(), c.NewLabel()
	c.Do(ir.Goto, test)
	c.Do(ir.Label, body)
	c.depth++
	if s.Kind == program.Each {
		c.assign(s.Var, c.element(walked, rest))
		c.Do(ir.Vstore, rest, c.Assign(ir.GetField, rest, tailField))
	}
	c.block(s.Body)
	c.depth--
	c.Do(ir.Label, test)
	if s.Until != program.NoVar {
		more := c.NewLabel()
		c.Do(ir.If, c.local(s.Until), end, more)
		c.Do(ir.Label, more)
	}
	if s.Kind == program.Each {
		c.Do(ir.If, rest, body, end)
	} else {
		c.jumpIf(s.Args[0], body, end)
	}
	c.Do(ir.Label, end)
}

// testsForZero reports whether a condition is x != 0 or x == 0, which If tests by itself.
func (c *compiler) testsForZero(condition *program.Node) bool {
	return (condition.Op == program.Ne || condition.Op == program.Eq) && c.source.IsInt(condition.Args[1], 0)
}

func (c *compiler) jumpIf(r program.Ref, yes, no ir.Operand) {
	switch condition := c.source.At(r); {
	case !c.testsForZero(condition):
		c.Do(ir.If, c.expression(r), yes, no)
	case condition.Op == program.Ne:
		c.Do(ir.If, c.expression(condition.Args[0]), yes, no)
	default:
		c.Do(ir.If, c.expression(condition.Args[0]), no, yes)
	}
}

// expression writes what an expression needs, and returns its value. That of a list is a chain of conses.
func (c *compiler) expression(r program.Ref) ir.Operand {
	switch n := c.source.At(r); {
	case n.Kind == program.Literal:
		return c.literal(literalOf(n))
	case n.Kind == program.Read:
		return c.chain(n.Var)
	case n.Kind == program.Call:
		c.arguments = append(c.arguments[:0], ir.Callee(ir.Main+int(n.Value)))
		c.addArguments(n.Args[0])
		return c.Assign(ir.Call, c.arguments...)
	case n.Op == program.Len:
		return c.variables[c.source.At(n.Args[0]).Var].length
	case n.Op == program.Index:
		v := c.source.At(n.Args[0]).Var
		return c.element(v, c.cell(v, n.Args[1]))
	case n.Op == program.ToFloat:
		return c.toFloat(c.expression(n.Args[0]))
	case n.Args[1] == program.None:
		a := c.expression(n.Args[0])
		return c.Operate(mnemonicOf[n.Op], a, a)
	default:
		return c.Operate(mnemonicOf[n.Op], c.expression(n.Args[0]), c.expression(n.Args[1]))
	}
}
