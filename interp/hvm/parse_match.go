package hvm

import (
	"cmp"
	"math"
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
)

// An arm is an arm of a match or switch, with its lambdas.
type arm struct {
	kind code.Tag // CTR, W32, or VAR for the default
	key  uint32   // the constructor or the number
	name string   // of the default
	// least is the n of a default that is written n+name, or nil.
	least *uint32
	body  code.NodeID
	at    position
}

// match reads a match or switch from after its "~".
func (p *parser) match(at position) code.NodeID {
	parts := []code.NodeID{p.term()} // the subject, and the moved values
	var moved []string
	for p.accept("!") {
		nameAt := p.here()
		name := p.binderName()
		moved = append(moved, name)
		switch {
		case p.accept("="):
			parts = append(parts, p.term())
		case code.IsReusable(name):
			parts = append(parts, p.markedVariable(name, nameAt))
		default:
			parts = append(parts, p.variable(name, nameAt))
		}
	}
	var arms []arm
	open := p.here()
	for p.expect("{"); p.until("}", open); {
		arms = append(arms, p.arm(moved))
	}
	slices.SortStableFunc(arms, func(a, b arm) int { return cmp.Or(cmp.Compare(b.kind, a.kind), cmp.Compare(a.key, b.key)) })
	p.checkArms(arms, at)
	if p.err != nil {
		return parts[0]
	}
	kind, label := code.MAT, uint16(arms[0].key)
	if arms[0].kind == code.W32 {
		kind, label = code.SWI, uint16(len(arms))
	} else if arms[len(arms)-1].kind == code.VAR {
		return p.chain(parts, moved, arms)
	}
	for _, a := range arms {
		parts = append(parts, a.body)
	}
	return p.Add(kind, label, uint32(len(moved)), parts...)
}

func (p *parser) arm(moved []string) arm {
	a := arm{at: p.here()}
	var names []string
	if p.accept("#") {
		name := p.name("the name of a constructor")
		id, known := p.constructorIDs[name]
		fields, given := p.fieldNames()
		if !known {
			p.failAt(a.at, "the constructor #%s is not declared; a match must come after its data", name)
		} else if want := int(p.Constructors[id].Arity); given && len(fields) != want {
			p.failAt(a.at, "the number of fields of #%s is %d, but here it has %d", name, want, len(fields))
		}
		a.kind, a.key, names = code.CTR, uint32(id), fields
	} else {
		name := p.name("an arm")
		switch n, _, numeric := readNumber(name); {
		case numeric && p.accept("+"):
			name, p.current = p.binderName(), true
			a.kind, a.name, a.least, names = code.VAR, name, &n, []string{name}
		case numeric:
			a.kind, a.key = code.W32, n
		default:
			a.kind, a.name, names = code.VAR, name, []string{name}
		}
	}
	p.expect(":")
	names = append(names, moved...)
	first, body := p.within(names...)
	p.accept(";")
	a.body = p.Lambdas(first, len(names), body)
	return a
}

// checkArms checks sorted arms.
func (p *parser) checkArms(arms []arm, at position) {
	if len(arms) == 0 || arms[0].kind == code.VAR {
		p.failAt(at, "a match needs an arm for a constructor or for 0")
	} else if len(arms) > math.MaxUint16 {
		p.failAt(at, "a match may have at most %d arms", math.MaxUint16)
	}
	for i, a := range arms {
		switch first := arms[0]; {
		case p.err != nil:
			return
		case i > 0 && a.kind == arms[i-1].kind && a.key == arms[i-1].key:
			p.failAt(a.at, "an earlier arm is for the same case")
		case a.least != nil && first.kind != code.W32:
			p.failAt(a.at, "one match cannot have arms for both numbers and constructors")
		case a.least != nil && *a.least != uint32(i):
			p.failAt(a.at, "the arms before this end at %d, so it must be %d+%s", i-1, i, a.name)
		case a.kind == code.VAR:
		case a.kind != first.kind:
			p.failAt(a.at, "one match cannot have arms for both numbers and constructors")
		case a.kind == code.W32 && a.key != uint32(i):
			p.failAt(a.at, "the switch has no arm for %d", i)
		case a.kind == code.CTR && p.Constructors[a.key].First != p.Constructors[first.key].First:
			p.failAt(a.at, "#%s and #%s belong to different types", p.Constructors[first.key].Name, p.Constructors[a.key].Name)
		}
	}
	if p.err != nil || arms[0].kind == code.W32 || arms[len(arms)-1].kind == code.VAR {
		return
	}
	c := p.Constructors[arms[0].key]
	for i := range int(c.Siblings) {
		if id := int(c.First) + i; i == len(arms) || int(arms[i].key) != id {
			p.failAt(at, "the match has no arm for #%s, and no default", p.Constructors[id].Name)
			return
		}
	}
}

// chain lowers a match with a default to a lazy let and an IFL for each other
// arm. Each IFL passes the subject and the moved values on to the next.
func (p *parser) chain(parts []code.NodeID, moved []string, arms []arm) code.NodeID {
	last := len(arms) - 1
	rest := arms[last].body
	for i := last - 1; ; i-- {
		first := p.NewBinder(arms[last].name)
		given := []code.NodeID{p.Add(code.VAR, 0, first)}
		if i == 0 {
			given = append(append(given, parts[1:]...), arms[0].body, rest)
			return p.Add(code.LET, 0, first, parts[0], p.Add(code.IFL, uint16(arms[0].key), uint32(len(moved)), given...))
		}
		for _, name := range moved {
			given = append(given, p.Add(code.VAR, 0, p.NewBinder(name)))
		}
		test := p.Add(code.IFL, uint16(arms[i].key), uint32(len(moved)), append(given, arms[i].body, rest)...)
		rest = p.Lambdas(first, 1+len(moved), test)
	}
}
