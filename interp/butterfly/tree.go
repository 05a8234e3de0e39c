package butterfly

import (
	"fmt"
	"math"
	"slices"

	"github.com/iris-gp/irisgp/internal/export/gocode/tree"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/interp"
)

var treeOps = [...]tree.Op{
	irAdd: tree.Add, irSub: tree.Subtract, irMul: tree.Multiply, irDiv: tree.Divide, irMod: tree.Remainder, irPow: tree.Power,
	irSqrt: tree.Sqrt, irExp: tree.Exp, irLog: tree.Log, irSin: tree.Sin, irCos: tree.Cos,
}

// Trees implements [tree.Grower].
func (e statementEncoding) Trees(genome []interp.Gene) []*tree.Program {
	c, numbers := e.newCompiler(), tree.Checked
	if c.compile(genome); e.floats {
		numbers = tree.Floats
	}
	g := &grower{Builder: tree.NewBuilder(numbers, e.Genes, c.register), compiler: c}
	if slices.ContainsFunc(c.outline.Body, func(s statement.Statement) bool { return c.callee(&s) == irCall }) {
		g.entered, g.next = g.Add("entered"), g.Add("next")
		g.Body = append(g.Body, tree.Set(g.entered, g.Operand(statement.Register(0))))
	}
	trees, y := g.Build(&c.outline, g.statement), e.Inputs
	if c.weight != 1 {
		g.Body = append(g.Body, tree.Set(y, tree.Multiply.Of(tree.Number(c.weight), tree.Var(y))))
	}
	if c.offset != 0 {
		g.Body = append(g.Body, tree.Set(y, tree.Add.Of(tree.Var(y), tree.Number(c.offset))))
	}
	return trees
}

type grower struct {
	*tree.Builder
	compiler *compiler
	// The variables of a recursion: this call's first argument, and the next one's.
	entered, next int
}

func (g *grower) statement(s *statement.Statement, inside func() []tree.Stmt) []tree.Stmt {
	switch callee := g.compiler.callee(s); callee {
	case irNone:
		return []tree.Stmt{g.Plain(s, inside)}
	case irCall:
		return g.recurse(s)
	default:
		return []tree.Stmt{tree.Set(g.Target(s.Target), treeOps[callee].Of(g.Value(s)))}
	}
}

func (g *grower) recurse(s *statement.Statement) []tree.Stmt {
	if slices.ContainsFunc(g.Variables, func(v tree.Variable) bool { return v.List }) {
		g.Refuse()
	}
	next, target := tree.Var(g.next), g.Target(s.Target)
	call := tree.Recurse.Of(next)
	for i := 1; i < g.Inputs; i++ {
		if call.Args = append(call.Args, tree.Var(i)); i == 1 && s.Calls != folding {
			call.Args[1] = g.Operand(s.C)
		}
	}
	body := []tree.Stmt{tree.Set(target, call)}
	if s.Calls == folding {
		body = []tree.Stmt{tree.Set(g.next, call), tree.Set(target, tree.Op(s.Op2).Of(g.Operand(s.C), next))}
	}
	nearer := tree.And.Of(tree.AtLeast.Of(next, tree.Number(0)), tree.Less.Of(next, tree.Var(g.entered)))
	return []tree.Stmt{tree.Set(g.next, g.Value(s)), tree.When(nearer, body...)}
}

// Trees implements [tree.Grower], with a statement for each term.
func (e formulaEncoding) Trees(genome []interp.Gene) []*tree.Program {
	r, p := e.newRunner(), &tree.Program{Numbers: tree.Floats, Inputs: e.inputs, Outputs: []int{e.inputs}}
	r.Load(genome)
	for _, name := range append(tree.Numbered("x", e.inputs), "y") {
		p.Add(name)
	}
	y, first := e.inputs, true
	add := func(weight float64, scaled func(float64) tree.Expr) {
		switch op := tree.Add; {
		case first:
			p.Body, first = append(p.Body, tree.Set(y, scaled(weight))), false
		case weight < 0:
			op = tree.Subtract
			fallthrough
		default:
			p.Body = append(p.Body, tree.Set(y, op.Of(tree.Var(y), scaled(math.Abs(weight)))))
		}
	}
	values := make([]tree.Expr, len(r.terms))
	for i, t := range r.terms {
		if !t.live {
			continue
		}
		if values[i] = termTree(&t.term, values[:i]); t.uses > 0 {
			u := p.Add(fmt.Sprint("u", len(p.Variables)-y))
			p.Body, values[i] = append(p.Body, tree.Set(u, values[i])), tree.Var(u)
		}
		if t.scale != 0 {
			add(t.scale, func(weight float64) tree.Expr {
				if weight == 1 {
					return values[i]
				}
				return tree.Multiply.Of(tree.Number(weight), values[i])
			})
		}
	}
	if r.offset != 0 {
		add(r.offset, tree.Number)
	}
	return []*tree.Program{p}
}

// termTree returns a term without its weight, given the terms before it.
func termTree(t *term, earlier []tree.Expr) tree.Expr {
	var args [3]tree.Expr
	for k, o := range t.operands[:t.size] {
		switch {
		case o.isConstant():
			args[k] = tree.Number(constantFormat.unpack(t.constant))
		case o.back() > 0:
			args[k] = earlier[len(earlier)-o.back()]
		default:
			args[k] = tree.Var(int(o))
		}
	}
	return combine(t, args, func(op mnemonic, a, b tree.Expr) tree.Expr { return treeOps[op].Of([]tree.Expr{a, b}[:op.arity()]...) })
}
