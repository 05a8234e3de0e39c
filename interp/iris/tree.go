package iris

import (
	"slices"

	"github.com/iris-gp/irisgp/internal/export/gocode/tree"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/interp"
)

// Trees implements [tree.Grower]: first on integers, and then on decimals.
func (e statementEncoding) Trees(genome []interp.Gene) (trees []*tree.Program) {
	outline := statement.Outline{Genes: e.Genes}
	outline.Read(genome)
	jumps := slices.ContainsFunc(outline.Body, func(s statement.Statement) bool { return s.Form == statement.Go })
	for _, numbers := range []tree.Numbers{tree.IrisIntegers, tree.IrisDecimals} {
		g := &grower{Builder: tree.NewBuilder(numbers, e.Genes, statement.Operand.Index), hidden: e.Registers()}
		if g.Indirect = true; jumps {
			trees = append(trees, g.unravel(&outline)...)
		} else {
			trees = append(trees, g.Build(&outline, g.inOrder)...)
		}
	}
	return trees
}

type grower struct {
	*tree.Builder
	hidden int // the first register that no gene names
	last   statement.Statement
}

// inOrder is statement, where statements follow one another as they are written.
func (g *grower) inOrder(s *statement.Statement, inside func() []tree.Stmt) []tree.Stmt {
	// The first half of a floored division has tested the divisor.
	tested := s.Form == statement.Binary && g.last.Form == statement.ChainRight && g.last.Op == statement.Remainder &&
		g.last.Depth == s.Depth && g.last.B == s.B && g.last.Target.Index() >= g.hidden && g.last.Target != s.B
	g.last = *s
	stmts := g.statement(s, inside)
	if tested {
		return stmts[len(stmts)-1:]
	}
	return stmts
}

func (g *grower) statement(s *statement.Statement, inside func() []tree.Stmt) []tree.Stmt {
	if (s.Form == statement.Repeat || s.Form == statement.Count) && s.A.Mode() == statement.ModeIndirect {
		direct := *s
		direct.A, s = statement.Register(s.A.Index()), &direct
	}
	stmt := g.Plain(s, inside)
	switch value := &stmt.Value; {
	case stmt.Kind == tree.Repeat && value.Op == tree.Literal:
		value.Number = min(max(value.Number, 2), 4)
	case stmt.Kind == tree.Repeat: // its register is tested before each turn
		changes := value.Op == tree.Read && tree.Has(stmt.Body, func(s tree.Stmt) bool { return s.Sets(value.Index) })
		if changes || g.Numbers == tree.IrisDecimals {
			stmt.Body = slices.Insert(stmt.Body, 0, tree.When(tree.Equal.Of(*value, tree.Number(0)), tree.Stmt{Kind: tree.Break}))
		}
	case value.Op == tree.Element && value.Index > 0 && g.Variables[value.Index-1].List:
		value.Op = tree.LateElement
	case (stmt.Kind == tree.Assign || stmt.Kind == tree.Store) && g.Numbers == tree.IrisIntegers:
		return append(divisorGuards(*value), stmt)
	}
	return []tree.Stmt{stmt}
}

// divisorGuards ends the program where e would divide by zero, which is a halt
// like any other.
func divisorGuards(e tree.Expr) (guards []tree.Stmt) {
	for _, arg := range e.Args {
		guards = append(guards, divisorGuards(arg)...)
	}
	if e.Op != tree.Divide && e.Op != tree.Remainder || e.Args[1].Op == tree.Literal && !e.Args[1].Is(0) {
		return guards
	}
	return append(guards, tree.When(tree.Equal.Of(e.Args[1], tree.Number(0)), tree.Stmt{Kind: tree.Return}))
}
