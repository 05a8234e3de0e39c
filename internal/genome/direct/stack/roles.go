package stack

import (
	"math/rand/v2"
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/stack"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/interp"
)

// A role gives a statement a meaning that only this machine has. It is kept in
// the field Calls, which otherwise serves only Go, a form that is not drawn here.
// A role counts only on its own form.
type role uint8

const (
	plain role = iota
	// On a Start: Target is a global.
	roleGlobal
	// On an If: the block is a function, which is called on the spot. Its
	// parameters are the registers among A and B, and its result is its own Target.
	// It reaches the other registers through Refs, or as globals.
	roleClosure
	roleFunction
	// On a Binary: Target = f(A Op B, C), or the call alone. Offset counts back
	// from the function that was begun last.
	roleCall
	rolePerform
	// On a Binary that divides by a register: if that is 0, the innermost loop ends
	// or, outside a loop, the statement is skipped.
	roleGuarded
	roles
)

var roleForms = [roles]statement.Form{
	roleGlobal: statement.Start, roleClosure: statement.If, roleFunction: statement.If,
	roleCall: statement.Binary, rolePerform: statement.Binary, roleGuarded: statement.Binary,
}

func roleOf(s *statement.Statement) role {
	if r := role(s.Calls); r < roles && roleForms[r] == s.Form && (r != roleGuarded || divides(s)) {
		return r
	}
	return plain
}

// divides reports whether s is one division, or remainder, by a register.
func divides(s *statement.Statement) bool {
	return s.Form == statement.Binary && (s.Op == statement.Divide || s.Op == statement.Remainder) && s.B.Mode() != statement.ModeLiteral
}

// A primitiveSet gives a role to some of the statements that another one draws.
type primitiveSet struct {
	statements interp.Alphabet
	inputs     int
	roles      []role // an entry is repeated to give it weight
	percent    int    // of genes that have one of those
	guards     bool   // the other divisions are drawn guarded
}

// Alphabet draws a primitive set. It mostly leaves roles out, since a task that needs
// none is solved sooner without them. Where there are no loops, calls are the only way
// to do a thing twice, and so are drawn more often.
func (g *Genome) Alphabet(r *rand.Rand) interp.Alphabet {
	a := &primitiveSet{statements: g.Genes.Alphabet(r), inputs: g.Inputs, percent: 4}
	weigh := func(what role, allowed bool, weight int) {
		if allowed {
			a.roles = append(a.roles, slices.Repeat([]role{what}, weight)...)
		}
	}
	if g.set.hasAll(useCalls) && (r.IntN(6) == 0 || !g.set.loops() && r.IntN(3) > 0) {
		a.percent = 15 + r.IntN(20)
		weigh(roleClosure, g.set.hasAll(useClosures), 3)
		weigh(roleFunction, g.set.hasAll(useGlobals) || !g.set.hasAll(useClosures), 2)
		weigh(roleCall, true, 6)
		weigh(rolePerform, g.set.has(code.Pop), 1)
	}
	weigh(roleGlobal, g.set.hasAll(useGlobals) && r.IntN(6) == 0, 1)
	a.guards = g.set.has(code.Div) && g.set.tests() && r.IntN(4) > 0
	return a
}

func (a *primitiveSet) statement(r *rand.Rand) (s statement.Statement) {
	s.Unpack(a.statements.Draw(r))
	return s
}

// Draw ties fields together as programs do: a function's parameter is mostly an
// input, and a call often steps it down.
func (a *primitiveSet) Draw(r *rand.Rand) interp.Gene {
	s := a.statement(r)
	if len(a.roles) == 0 || r.IntN(100) >= a.percent {
		if a.guards { // on any statement, since a change may make it a division
			s.Calls = uint8(roleGuarded)
		}
		return s.Pack()
	}
	role := a.roles[r.IntN(len(a.roles))]
	s.Form, s.Calls = roleForms[role], uint8(role)
	if s.Form != statement.Start && a.inputs > 0 && r.IntN(10) < 7 {
		s.A = statement.Register(r.IntN(a.inputs))
	}
	if s.Form != statement.Start && r.IntN(2) == 0 {
		s.Op, s.B = statement.Subtract, statement.Constant(1)
	}
	return s.Pack()
}

// Fit implements the search's Fitter. The role stays.
func (a *primitiveSet) Fit(r *rand.Rand, g interp.Gene, genome []interp.Gene) interp.Gene {
	return statement.Fit(a.statements, r, g, genome)
}

// Change also draws the parts that only a role reads, and the role itself.
func (a *primitiveSet) Change(r *rand.Rand, g interp.Gene) interp.Gene {
	var s statement.Statement
	s.Unpack(g)
	switch role, roll := roleOf(&s), r.IntN(12); {
	case roll == 0 && role != plain:
		s.Calls = uint8(plain)
	case roll == 0 && a.guards && divides(&s):
		s.Calls = uint8(roleGuarded)
	case roll == 0 && len(a.roles) > 0:
		if drawn := a.roles[r.IntN(len(a.roles))]; roleForms[drawn] == s.Form {
			s.Calls = uint8(drawn)
		}
	case role == plain || role == roleGlobal || role == roleGuarded || roll > 3:
	case s.Form == statement.If:
		s.Target = a.statement(r).Target
	case roll == 1:
		s.Offset = int8(r.IntN(maxFunctions))
	default:
		s.C = a.statement(r).C
	}
	if changed := s.Pack(); changed != g {
		return changed
	}
	return a.statements.Change(r, g)
}
