package iris

import (
	"slices"

	"github.com/iris-gp/irisgp/internal/gocode/tree"
	"github.com/iris-gp/irisgp/internal/statement"
	"github.com/iris-gp/irisgp/interp"
)

// Trees implements [tree.Grower]: first on integers, and then on decimals. A
// genome with a Go or an indirect operand has none.
func (e statementEncoding) Trees(genome []interp.Gene) []*tree.Program {
	outline := statement.Outline{Genes: e.Genes}
	outline.Read(genome)
	var trees []*tree.Program
	for _, numbers := range []tree.Numbers{tree.IrisIntegers, tree.IrisDecimals} {
		var g grower
		g.Builder = tree.NewBuilder(numbers, e.Genes, func(o statement.Operand) int {
			if o.Mode() == statement.ModeIndirect {
				g.Refuse()
			}
			return o.Index()
		})
		trees = append(trees, g.Build(&outline, g.statement)...)
	}
	return trees
}

type grower struct{ *tree.Builder }

func (g grower) statement(s *statement.Statement, inside func() []tree.Stmt) []tree.Stmt {
	if s.Form == statement.Go {
		g.Refuse()
		return nil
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
	case stmt.Kind == tree.Assign && g.Numbers == tree.IrisIntegers:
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
