package stack

import (
	code "github.com/iris-gp/irisgp/internal/code/stack"
	"github.com/iris-gp/irisgp/internal/genome/direct/lift"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// Lift implements [lift.Lifter]. A genome that defines functions has no typed program,
// because they share its variables.
func (g *Genome) Lift(genome []interp.Gene) []*program.Program {
	d := g.NewDecoder()
	if len(d.Decode(genome).Functions) > 1 {
		return nil
	}
	for i := range d.outline.Body {
		g.narrow(&d.outline.Body[i])
	}
	return lift.Outline(&d.outline, lift.Rules{Role: func(s *statement.Statement) lift.Role {
		if roleOf(s) == roleGuarded && g.set.tests() {
			return lift.Guarded
		}
		return lift.Plain
	}})
}

// narrow gives s the form, operators and test that the decoder finds for it in the set.
func (g *Genome) narrow(s *statement.Statement) {
	var computes bool
	s.Op, computes = g.set.operator(s.Op)
	s.Op2, _ = g.set.operator(s.Op2)
	if s.Form <= statement.ChainRight && !computes || s.Form == statement.When && !g.set.branches() {
		s.Form = statement.Copy
	}
	switch ordered := s.Test > statement.Equal && s.Test < statement.And && s.Test != statement.Unequal; {
	case ordered && g.set.orders():
	case !g.set.has(code.Eq):
		s.Test = statement.Greater
	case ordered, s.Test == statement.And && !g.set.has(code.Or), s.Test == statement.Or && !g.set.has(code.And):
		s.Test = statement.Unequal
	}
}
