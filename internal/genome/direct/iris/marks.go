package iris

import (
	"math/rand/v2"

	code "github.com/iris-gp/irisgp/internal/code/iris"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

// A mark is the bits of a statement gene that say what a dialect makes of
// the statement. A part whose switch is off, or that the form has no use for, is
// not read. Checkpoints depend on the layout.
type mark uint8

// A role is the low bits of a mark.
type role uint8

const (
	asWritten role = iota
	writes         // output: the value goes to O, not to Target
	gathers        // expressions: R[A op B] stands for A op B
	scatters       // expressions: R[A op B] = C
	patches        // merged: Target is a number of the program
	peeks          // merged: A is a number of the program
	chooses        // case: an If is a Case on A; a When sets Target to B or C, by A
	selects        // else: a When sets Target to A if its test fails
	roles
)

const (
	beginsElse mark = 1 << 3 // inside an If, this statement begins the other arm
	joinsArm   mark = 1 << 4 // inside a Case, it stays in the arm of the one before
	// keepsCount lets a Repeat have a literal count above mostRepeats, in 0.1 too.
	// It is never drawn: only a transcribed program has it.
	keepsCount mark = 1 << 5
)

// aim draws the number of the program that s patches or peeks at. That is in the
// statement Offset away, and Calls from its end; an assignment has no other use for them.
func aim(r *rand.Rand, s *statement.Statement) {
	s.Offset, s.Calls = int8(r.IntN(8)-4), uint8(r.IntN(8))
	if r.IntN(2) == 0 { // the last number, which in a plain assignment is its value
		s.Calls = 0
	}
}

// needs says, for each role, its switch and the forms that can play it.
var needs = [roles]struct {
	dialect code.Dialect
	forms   uint16
}{
	writes:   {code.WithOutput, assignments | 1<<statement.When},
	gathers:  {code.WithExpressions, assignments &^ (1 << statement.Copy)},
	scatters: {code.WithExpressions, 1 << statement.Binary},
	patches:  {code.WithMerged, assignments},
	peeks:    {code.WithMerged, assignments},
	chooses:  {code.WithCase, 1<<statement.If | 1<<statement.When},
	selects:  {code.WithElse, 1 << statement.When},
}

const assignments = 1<<statement.Copy | 1<<statement.Binary | 1<<statement.ChainLeft | 1<<statement.ChainRight

func allows(d code.Dialect, r role, f statement.Form) bool {
	return d.Has(needs[r].dialect) && needs[r].forms>>f&1 != 0
}

// roleOf returns the role that s plays in a dialect.
func roleOf(d code.Dialect, s *statement.Statement) role {
	if r := role(s.Mark) % roles; allows(d, r, s.Form) {
		return r
	}
	return asWritten
}

// A markingSet is a primitive set that marks the genes of another. It too leaves
// some things out, so that not every draw is diluted by all of them.
type markingSet struct {
	interp.Alphabet
	dialect code.Dialect

	// These are chances in a hundred.
	roles [roles]int // of a gene that can play the role
	elses int        // of a gene beginning an Else
	tests int        // of any gene becoming an If or a When
}

// Alphabet implements [interp.Encoding].
func (e Statements) Alphabet(r *rand.Rand) interp.Alphabet {
	plain := e.Genes.Alphabet(r)
	if e.dialect == 0 {
		return plain
	}
	a := &markingSet{Alphabet: plain, dialect: e.dialect, elses: lists.Pick(r, []int{0, 15, 30})}
	for i := gathers; i <= peeks; i++ {
		a.roles[i] = lists.Pick(r, []int{0, 0, 5, 20})
	}
	a.roles[writes] = lists.Pick(r, []int{5, 20})
	if e.toList {
		a.roles[writes] += 15
	}
	a.roles[chooses], a.roles[selects] = lists.Pick(r, []int{0, 25, 60}), lists.Pick(r, []int{0, 25, 60})
	if e.dialect.Has(code.WithElse|code.WithCase) && e.ifs {
		a.tests = lists.Pick(r, []int{0, 5, 15})
	}
	return a
}

func (a *markingSet) Draw(r *rand.Rand) interp.Gene {
	var s statement.Statement
	s.Unpack(a.Alphabet.Draw(r))
	if r.IntN(100) < a.tests {
		s.Form = lists.Pick(r, []statement.Form{statement.If, statement.When})
	}
	var m mark
	first := role(r.IntN(int(roles)))
	for i := range roles {
		if next := (first + i) % roles; allows(a.dialect, next, s.Form) && r.IntN(100) < a.roles[next] {
			m = mark(next)
		}
	}
	if a.dialect.Has(code.WithElse) && r.IntN(100) < a.elses {
		m |= beginsElse
	}
	if a.dialect.Has(code.WithCase) && r.IntN(4) == 0 {
		m |= joinsArm
	}
	if now := role(m) % roles; now == patches || now == peeks {
		aim(r, &s)
	}
	s.Mark = uint8(m)
	return s.Pack()
}

// Fit lets the plain primitive set suit a gene to a genome, if it can. The mark stays.
func (a *markingSet) Fit(r *rand.Rand, g interp.Gene, genome []interp.Gene) interp.Gene {
	type fitter interface {
		Fit(r *rand.Rand, g interp.Gene, genome []interp.Gene) interp.Gene
	}
	if plain, ok := a.Alphabet.(fitter); ok {
		return plain.Fit(r, g, genome)
	}
	return g
}

// Change mostly changes the statement, and otherwise one part of its mark.
func (a *markingSet) Change(r *rand.Rand, g interp.Gene) interp.Gene {
	var s statement.Statement
	s.Unpack(g)
	m, now, next := mark(s.Mark), roleOf(a.dialect, &s), role(r.IntN(int(roles)))
	switch roll := r.IntN(100); {
	case roll < 3 && a.dialect.Has(code.WithElse):
		m ^= beginsElse
	case roll >= 3 && roll < 6 && a.dialect.Has(code.WithCase):
		m ^= joinsArm
	case roll >= 6 && roll < 12 && now != asWritten:
		m -= mark(now)
	case roll >= 12 && roll < 40 && next != now && allows(a.dialect, next, s.Form):
		m = m&^mark(roles-1) | mark(next)
		if next == patches || next == peeks {
			aim(r, &s)
		}
	case roll >= 40 && roll < 60 && (now == patches || now == peeks):
		aim(r, &s)
	case roll >= 40 && roll < 60 && (now == scatters || now == chooses && s.Form == statement.When):
		// The plain form has no use for C, or for the test, so draw what matters.
		var fresh statement.Statement
		fresh.Unpack(a.Alphabet.Draw(r))
		s.C = fresh.C
	default:
		return a.Alphabet.Change(r, g)
	}
	s.Mark = uint8(m)
	return s.Pack()
}
