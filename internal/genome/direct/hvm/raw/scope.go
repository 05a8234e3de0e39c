package raw

import (
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
)

// This file gives each variable its binder, and keeps terms affine.

// An entry is an index in [scopes.bindings]. The first stands for no binder.
type entry int32

// A binding is a binder that genes can name.
type binding struct {
	name   uint16
	holds  role
	binder code.BinderID
	outer  entry
	depth  int32 // counts it and the bindings around it
	// lastUse begins a list of its uses. A link is a node plus one, and is kept in the node's value.
	lastUse uint32
	bare    bool
}

// A mark sets the name of a binder apart.
type mark struct {
	binder code.BinderID
	prefix string
}

// The prefixes of names.
const (
	bareMark     = "&"
	unscopedMark = "$"
)

// An unscopedUse waits for the end of its definition.
type unscopedUse struct {
	node   code.NodeID
	number uint32
}

// scopes holds the binders of the genome being decoded.
type scopes struct {
	bindings  []binding
	innermost entry
	marks     []mark
	// namesakes pairs each moved variable of a later arm with that of the first, whose name it must have.
	namesakes [][2]code.BinderID

	// Of the current definition: the binders that an unscoped variable can mean, and such variables.
	reachable []code.BinderID
	unscoped  []unscopedUse

	uses []code.NodeID // scratch space
}

func (s *scopes) closeScopes() {
	s.bindings, s.innermost = append(s.bindings[:0], binding{}), 0
	s.marks, s.namesakes = s.marks[:0], s.namesakes[:0]
}

// bind opens the scope of some binders with consecutive names, and returns the first. An
// unscoped variable can reach so many of them.
func (d *decoder) bind(name uint16, count, reachable int, holds roles) code.BinderID {
	first := code.BinderID(len(d.Binders))
	for i := range count {
		binder := d.NewBinder("")
		d.bindings = append(d.bindings, binding{name: name + uint16(i), holds: holds.at(i), binder: binder, outer: d.innermost, depth: d.bindings[d.innermost].depth + 1})
		d.innermost = entry(len(d.bindings) - 1)
		if i < reachable {
			d.reachable = append(d.reachable, binder)
		}
	}
	return first
}

// release closes the scope of the innermost binders, and puts dups around their body for those that need them.
func (d *decoder) release(count int, body code.NodeID) {
	for range count {
		b := d.bindings[d.innermost]
		d.innermost, d.uses = b.outer, d.uses[:0]
		for link := b.lastUse; link != 0; {
			use := &d.Nodes[link-1]
			d.uses = append(d.uses, code.NodeID(link-1))
			link, use.Value = use.Value, b.binder
		}
		d.Binders[b.binder].Used = len(d.uses) > 0
		if b.bare {
			d.marks = append(d.marks, mark{b.binder, bareMark})
		} else if len(d.uses) > 1 {
			d.Share(b.binder, d.uses, body, d.label)
			d.label += uint16(len(d.uses) - 1)
		}
	}
}

// under reads a term in the scope of new binders, and returns the first of those too.
func (d *decoder) under(name uint16, count int, r role) (code.BinderID, code.NodeID) {
	first := d.bind(name, count, count, nil)
	body := d.term(r)
	d.release(count, body)
	return first, body
}

// lookUp returns the nearest binding of a name. Failing that, the name counts along those in scope.
func (s *scopes) lookUp(name uint16) entry {
	for e := s.innermost; e != 0; e = s.bindings[e].outer {
		if s.bindings[e].name == name {
			return e
		}
	}
	e := s.innermost
	for range int32(name) % max(s.bindings[e].depth, 1) {
		e = s.bindings[e].outer
	}
	return e
}

// use returns a variable or, outside every binder, the number 0.
func (d *decoder) use(e entry, bare bool) code.NodeID {
	if e == 0 {
		return d.Number(0)
	}
	b := &d.bindings[e]
	use := d.Add(code.VAR, 0, b.lastUse)
	b.lastUse, b.bare = uint32(use)+1, b.bare || bare
	return use
}

// isBare reports whether a binder that has been released has bare copies.
func (s *scopes) isBare(binder code.BinderID) bool {
	return slices.Contains(s.marks, mark{binder, bareMark})
}

// useUnscoped returns an eraser, until [decoder.resolveUnscoped] finds it a binder.
func (d *decoder) useUnscoped(number uint32) code.NodeID {
	use := d.Add(code.ERA, 0, 0)
	d.unscoped = append(d.unscoped, unscopedUse{use, number})
	return use
}

// resolveUnscoped ends a definition. Each unscoped variable gets its binder if that has no
// other use. It reports whether any did.
func (d *decoder) resolveUnscoped() (resolved bool) {
	for _, u := range d.unscoped {
		if len(d.reachable) == 0 {
			break
		}
		if binder := d.reachable[u.number%uint32(len(d.reachable))]; !d.Binders[binder].Used {
			d.Nodes[u.node] = code.Node{Tag: code.VAR, Value: binder}
			d.Binders[binder].Used, resolved = true, true
			d.marks = append(d.marks, mark{binder, unscopedMark})
		}
	}
	d.reachable, d.unscoped = d.reachable[:0], d.unscoped[:0]
	return resolved
}
