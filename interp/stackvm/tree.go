package stackvm

import (
	"fmt"

	"github.com/iris-gp/irisgp/internal/export/gocode/tree"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/interp"
)

// Trees implements [tree.Grower]. It makes the choices that the [compiler] makes.
func (e *encoding) Trees(genome []interp.Gene) []*tree.Program {
	if e.set.branches() && !e.set.has(opNot) && !e.set.has(opGoto) {
		return nil // a test may have become its opposite
	}
	c := newCompiler(e)
	c.compile(genome)
	g := &grower{set: e.set, compiler: c}
	g.Builder = tree.NewBuilder(tree.Wrapping, e.Genes, func(o statement.Operand) int { return int(c.variableOf(o)) })
	return g.Build(&c.outline, g.statement)
}

type grower struct {
	*tree.Builder
	compiler *compiler
	set      instructionSet
	loops    int // that are open, in the function being written
}

func (g *grower) statement(s *statement.Statement, inside func() []tree.Stmt) []tree.Stmt {
	r, narrowed := roleOf(s), g.narrowed(*s)
	switch {
	case (r == roleClosure || r == roleFunction) && g.compiler.definable(s) && g.Scope == nil && len(g.Closures) < maxFunctions:
		return []tree.Stmt{g.define(s, inside)}
	case r == roleCall || r == rolePerform:
		if call, possible := g.call(narrowed, r); possible {
			return []tree.Stmt{call}
		}
	case r == roleGuarded && g.set.computes(s.Op) && g.set.tests():
		divisor, divide := g.Operand(s.B), g.Plain(narrowed, inside)
		if g.loops == 0 {
			return []tree.Stmt{tree.When(tree.Unequal.Of(divisor, tree.Number(0)), divide)}
		}
		return []tree.Stmt{tree.When(tree.Equal.Of(divisor, tree.Number(0)), tree.Stmt{Kind: tree.Break}), divide}
	case s.Form == statement.While && g.set.loops(), s.Form.IsHead() && s.Form >= statement.Repeat && g.set.repeats():
		g.loops++
		defer func() { g.loops-- }()
	case s.Form.IsHead() && (s.Form != statement.If || !g.set.branches()):
		return inside()
	}
	return []tree.Stmt{g.Plain(narrowed, inside)}
}

// narrowed returns s with the nearest form, operators and test that the set has.
func (g *grower) narrowed(s statement.Statement) *statement.Statement {
	var computes bool
	s.Op, computes = g.set.operator(s.Op)
	s.Op2, _ = g.set.operator(s.Op2)
	if s.Form <= statement.ChainRight && !computes || s.Form == statement.When && !g.set.branches() {
		s.Form = statement.Copy
	}
	switch ordered := s.Test > statement.Equal && s.Test < statement.And && s.Test != statement.Unequal; {
	case ordered && g.set.orders():
	case !g.set.has(opEq):
		s.Test = statement.Greater
	case ordered, s.Test == statement.And && !g.set.has(opOr), s.Test == statement.Or && !g.set.has(opAnd):
		s.Test = statement.Unequal
	}
	return &s
}

func (g *grower) isList(register int) bool { return g.compiler.isList(variable(register)) }

// shares reports whether a function reaches the variables that are not its own.
func (g *grower) shares() bool { return g.set.hasAll(useClosures) || g.set.hasAll(useGlobals) }

// define makes a closure of a block, and returns the call that stands in its place.
func (g *grower) define(s *statement.Statement, inside func() []tree.Stmt) tree.Stmt {
	index, own := len(g.Closures), map[int]int{}
	g.Closures = append(g.Closures, tree.Closure{})
	f, call, target := &g.Closures[index], tree.Expr{Op: tree.Call, Index: index}, g.Target(s.Target)
	local := func(register int) int {
		if _, known := own[register]; !known {
			own[register] = g.Add(fmt.Sprintf("%c%d", 'a'+min(len(own), 3), index+1))
			f.Locals = append(f.Locals, own[register])
		}
		return own[register]
	}
	for _, o := range [...]statement.Operand{s.A, s.B} {
		if _, known := own[g.Register(o)]; o.Mode() != statement.ModeLiteral && !known && !g.isList(g.Register(o)) {
			call.Args = append(call.Args, g.Operand(o))
			local(g.Register(o))
		}
	}
	f.Params, f.Result = len(f.Locals), local(g.Register(s.Target))
	g.Scope = func(register int) (int, bool) {
		if _, known := own[register]; known || !g.shares() {
			return local(register), true
		}
		return 0, false
	}
	loops := g.loops
	g.loops = 0
	f.Body = inside()
	g.Scope, g.loops = nil, loops
	return tree.Set(target, call)
}

func (g *grower) call(s *statement.Statement, r role) (_ tree.Stmt, possible bool) {
	count, inside := len(g.Closures), g.Scope != nil
	if count == 0 || inside && !g.shares() {
		return tree.Stmt{}, false
	}
	index := count - 1 - int(uint8(s.Offset))%count
	f, recursive := &g.Closures[index], inside && index == count-1
	if recursive && (f.Params == 0 || !g.set.branches()) {
		return tree.Stmt{}, false
	}
	call := tree.Stmt{Kind: tree.Perform, Value: tree.Expr{Op: tree.Call, Index: index, Args: []tree.Expr{g.Value(s), g.Operand(s.C)}[:f.Params]}}
	if r == roleCall || !g.set.has(opPop) {
		call = tree.Set(g.Target(s.Target), call.Value)
	}
	if recursive {
		positive := g.narrowed(statement.Statement{Test: statement.Greater}).Test
		call = tree.When(tree.Op(positive).Of(tree.Var(f.Locals[0]), tree.Number(0)), call)
	}
	return call, true
}
