package butterfly

import (
	"strings"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/genome/direct/lift"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// powerSource defines @Pow of Ints, which truncates where the exponent is negative.
const powerSource = "def power(a: int, b: int) -> int: return a ** b if b >= 0 else (1 // a) ** -b"

// Lift implements [lift.Lifter].
func (e statementEncoding) Lift(genome []interp.Gene) []*program.Program {
	c := e.newCompiler()
	c.read(genome)
	rules := lift.Rules{Role: c.role, Power: powerSource}
	if e.floats {
		rules = lift.Rules{Role: c.role, Floats: true, RoundsUp: true, Remainder: modSource}
	}
	if c.weight != 1 || c.offset != 0 {
		rules.Scale = &[2]float64{c.weight, c.offset}
	}
	return lift.Outline(&c.outline, rules)
}

// role tells the lifter what a statement calls.
func (c *compiler) role(s *statement.Statement) lift.Role {
	switch callee := c.callee(s); {
	case callee == ir.None:
		return lift.Plain
	case callee != ir.Call:
		return lift.Role(strings.ToLower(callee.String()))
	case s.Calls == folding:
		return lift.Folding
	default:
		return lift.Recursive
	}
}
