package hvm

import (
	"cmp"
	"math"
	"slices"
)

// An arm is an arm of a match or switch, with its lambdas.
type arm struct {
	kind tag    // CTR, W32, or VAR for the default
	key  uint32 // the constructor or the number
	name string // of the default
	body nodeID
	at   position
}

// match reads a match or switch from after its "~".
func (p *parser) match(at position) nodeID {
	parts := []nodeID{p.term()} // the subject, and the moved values
	var moved []string
	for p.accept("!") {
		nameAt := p.here()
		name := p.binderName()
		if moved = append(moved, name); p.accept("=") {
			parts = append(parts, p.term())
		} else {
			parts = append(parts, p.variable(name, nameAt))
		}
	}
	var arms []arm
	open := p.here()
	for p.expect("{"); p.until("}", open); {
		arms = append(arms, p.arm(moved))
	}
	slices.SortStableFunc(arms, func(a, b arm) int { return cmp.Or(cmp.Compare(b.kind, a.kind), cmp.Compare(a.key, b.key)) })
	if p.checkArms(arms, at); p.err != nil {
		return parts[0]
	}
	kind, label := tagMAT, uint16(arms[0].key)
	if arms[0].kind == tagW32 {
		kind, label = tagSWI, uint16(len(arms))
	} else if arms[len(arms)-1].kind == tagVAR {
		return p.chain(parts, moved, arms)
	}
	for _, a := range arms {
		parts = append(parts, a.body)
	}
	return p.add(kind, label, uint32(len(moved)), parts...)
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
		} else if want := int(p.constructors[id].arity); given && len(fields) != want {
			p.failAt(a.at, "the number of fields of #%s is %d, but here it has %d", name, want, len(fields))
		}
		a.kind, a.key, names = tagCTR, uint32(id), fields
	} else {
		name := p.name("an arm")
		if n, _, numeric := readNumber(name); numeric {
			a.kind, a.key = tagW32, n
		} else {
			a.kind, a.name, names = tagVAR, name, []string{name}
		}
	}
	p.expect(":")
	names = append(names, moved...)
	first, body := p.within(names...)
	p.accept(";")
	a.body = p.lambdas(first, len(names), body)
	return a
}

// checkArms checks sorted arms.
func (p *parser) checkArms(arms []arm, at position) {
	if len(arms) == 0 || arms[0].kind == tagVAR {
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
		case a.kind == tagVAR:
		case a.kind != first.kind:
			p.failAt(a.at, "one match cannot have arms for both numbers and constructors")
		case a.kind == tagW32 && a.key != uint32(i):
			p.failAt(a.at, "the switch has no arm for %d", i)
		case a.kind == tagCTR && p.constructors[a.key].first != p.constructors[first.key].first:
			p.failAt(a.at, "#%s and #%s belong to different types", p.constructors[first.key].name, p.constructors[a.key].name)
		}
	}
	if p.err != nil || arms[0].kind == tagW32 || arms[len(arms)-1].kind == tagVAR {
		return
	}
	c := p.constructors[arms[0].key]
	for i := range int(c.siblings) {
		if id := int(c.first) + i; i == len(arms) || int(arms[i].key) != id {
			p.failAt(at, "the match has no arm for #%s, and no default", p.constructors[id].name)
			return
		}
	}
}

// chain lowers a match with a default to a lazy let and an IFL for each other
// arm. Each IFL passes the subject and the moved values on to the next.
func (p *parser) chain(parts []nodeID, moved []string, arms []arm) nodeID {
	last := len(arms) - 1
	rest := arms[last].body
	for i := last - 1; ; i-- {
		first := p.newBinder(arms[last].name)
		given := []nodeID{p.add(tagVAR, 0, first)}
		if i == 0 {
			given = append(append(given, parts[1:]...), arms[0].body, rest)
			return p.add(tagLET, 0, first, parts[0], p.add(tagIFL, uint16(arms[0].key), uint32(len(moved)), given...))
		}
		for _, name := range moved {
			given = append(given, p.add(tagVAR, 0, p.newBinder(name)))
		}
		test := p.add(tagIFL, uint16(arms[i].key), uint32(len(moved)), append(given, arms[i].body, rest)...)
		rest = p.lambdas(first, 1+len(moved), test)
	}
}
