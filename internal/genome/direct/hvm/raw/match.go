package raw

import code "github.com/iris-gp/irisgp/internal/code/hvm"

// This file decodes matches and switches, to the very trees that the parser makes of their text.

// formOf returns the form as which a gene is decoded. Under a harness genes have no
// constructors, and one that would name any is an application.
func (d *decoder) formOf(g *gene) form {
	if d.harnessed && (g.form == formConstruct || g.form == formMatch || g.form == formTest) {
		return formApply
	}
	return g.form
}

func (d *decoder) constructorOf(g *gene) uint16 { return uint16(int(g.label) % len(d.Constructors)) }

// caseOf returns the tag and label of a match, a switch or a test, and counts its arms.
func (d *decoder) caseOf(g *gene) (_ code.Node, arms int) {
	switch g.form {
	case formSwitch:
		return code.Node{Tag: code.SWI, Label: uint16(g.numberedArms) + 2}, int(g.numberedArms) + 2
	case formTest:
		return code.Node{Tag: code.IFL, Label: d.constructorOf(g)}, 2
	default:
		c := &d.Constructors[d.constructorOf(g)]
		return code.Node{Tag: code.MAT, Label: c.First}, int(c.Siblings)
	}
}

// cases reads the parts of a match or a switch.
func (d *decoder) cases(g *gene, r role) code.NodeID {
	n, arms := d.caseOf(g)
	mark := d.Mark()
	d.Push(d.term(d.subjectRole(n)))
	d.pushMoved(g)
	var moved movedNames
	for i := range arms {
		d.Push(d.arm(g, n, i, &moved, r))
	}
	return d.Gather(n.Tag, n.Label, uint32(g.moved), mark)
}

func (d *decoder) pushMoved(g *gene) {
	for range g.moved {
		d.Push(d.term(anyValue))
	}
}

// movedNames has the first moved variable of the first arm, once that has been read.
type movedNames struct {
	first code.BinderID
	known bool
}

// arm reads an arm, with lambdas for its fields and then for the moved values.
func (d *decoder) arm(g *gene, n code.Node, arm int, moved *movedNames, r role) code.NodeID {
	fields := int(d.ArmFields(n, arm))
	count := fields + int(g.moved)
	first := d.bind(g.name, count, fields, d.armRoles(n, arm))
	body := d.term(r)
	d.release(count, body)
	own := first + code.BinderID(fields)
	if !moved.known {
		*moved = movedNames{own, true}
	}
	for i := range code.BinderID(g.moved) {
		d.namesakes = append(d.namesakes, [2]code.BinderID{own + i, moved.first + i})
	}
	return d.Lambdas(first, count, body)
}

// withDefault reads a match with a default: a lazy let of the subject, and a chain of tests.
func (d *decoder) withDefault(g *gene, r role) code.NodeID {
	value := d.term(d.typeRole(d.constructorOf(g)))
	mark, subject := d.Mark(), d.NewBinder("")
	d.Push(d.Var(subject))
	d.pushMoved(g)
	return d.Add(code.LET, 0, subject, value, d.test(g, d.constructorOf(g), mark, new(movedNames), r))
}

// test reads the two arms of a test for a constructor, whose subject and moved values have been pushed.
func (d *decoder) test(g *gene, id uint16, mark int, moved *movedNames, r role) code.NodeID {
	n := code.Node{Tag: code.IFL, Label: id}
	d.Push(d.arm(g, n, 0, moved, r))
	if further, continues := d.continuation(id); continues {
		inner, first := d.Mark(), code.BinderID(len(d.Binders))
		for range 1 + g.moved {
			d.Push(d.Var(d.NewBinder("")))
		}
		d.Push(d.Lambdas(first, 1+int(g.moved), d.test(g, further, inner, moved, r)))
	} else {
		d.Push(d.arm(g, n, 1, moved, r))
	}
	return d.Gather(code.IFL, id, uint32(g.moved), mark)
}

// continuation reads the next gene, if it adds an arm for a later constructor of the same type.
func (d *decoder) continuation(id uint16) (further uint16, continues bool) {
	g := d.peek()
	if g == nil || g.form != formTest || !g.continues {
		return 0, false
	}
	further = d.constructorOf(g)
	if further <= id || d.Constructors[further].First != d.Constructors[id].First {
		return 0, false
	}
	d.next++
	return further, true
}
