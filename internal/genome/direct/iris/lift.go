package iris

import (
	"strings"

	code "github.com/iris-gp/irisgp/internal/code/iris"
	"github.com/iris-gp/irisgp/internal/genome/direct/lift"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// In Iris a power binds more tightly than the sign of its base, and a remainder is
// that of the operands' whole parts.
const (
	powerSource = "def power(a: int, b: int) -> int: return -(abs(a) ** b) if a < 0 else a ** b"
	modSource   = "def mod(a: float, b: float) -> float: return int(a) % int(b)"
)

// Lift implements [lift.Lifter]. A division gives fractions, so the program on integers
// is right only where each comes out whole. The program on floats follows it.
func (e Statements) Lift(genome []interp.Gene) []*program.Program {
	outline := statement.Outline{Genes: e.Genes}
	outline.Read(genome)
	for i := range outline.Body {
		s := &outline.Body[i]
		if roleOf(e.dialect, s) != asWritten || e.dialect.Has(code.WithElse) && s.Depth > 0 && mark(s.Mark)&beginsElse != 0 {
			return nil
		}
		if (s.Form == statement.Repeat || s.Form == statement.Count) && s.A.Mode() == statement.ModeLiteral {
			s.A = statement.Constant(int(literalTurns(s)))
		}
	}
	integers := lift.Rules{Indirect: true, TestsCount: true, EndsOnZero: true, Power: powerSource}
	floats := integers
	floats.Floats, floats.Remainder = true, modSource
	floats.Power = strings.ReplaceAll(powerSource, "int", "float")
	return lift.Outline(&outline, integers, floats)
}
