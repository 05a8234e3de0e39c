package hvm

import code "github.com/iris-gp/irisgp/internal/code/hvm"

// maxHeld bounds the nodes that one branch of a collapse has read, and those
// that all waiting branches hold together.
const maxHeld = 1 << 22

// A collapser lists the terms that a superposed term stands for, breadth-first.
//
// A branch reads the term depth-first until it ends, meets an eraser, or meets a
// sup that no earlier turn decides. There it forks, and both halves join the
// queue. All that a branch holds is in lists that are never changed, so a fork
// copies nothing.
type collapser struct {
	*vm
	serials
	queue []branch // the first is being read
	held  int      // the sum of the branches' shares
	walk  int      // counts the calls of roots
}

type branch struct {
	next  visit
	sides *turn     // of the stuck dups above next, the nearest first
	above *ancestor // the nearest node with a cell that is being read
	made  *turn     // every turn made, the latest first
	spare *turn     // turns of earlier siblings, in the order in which they decide sups
	out   *output

	read  int // nodes read on the way here
	share int // those of them that it answers for
}

// A turn is a side of a label.
type turn struct {
	label uint16
	side  uint32
	// depth is that of the ancestor whose children share the turn; a fork's is 0.
	depth int
	next  *turn
}

// An ancestor is a node, one of whose children is being read.
type ancestor struct {
	node   term
	child  uint32
	sides  *turn
	made   *turn // as it was when the child began
	depth  int
	parent *ancestor
	walk   int
}

// An output is a list of tokens, the last first.
type output struct {
	token term
	prior *output
}

func (c *collapser) roots(see func(*term)) {
	c.walk++
	for i := range c.queue {
		see(&c.queue[i].next.cell)
		for a := c.queue[i].above; a != nil && a.walk != c.walk; a = a.parent {
			a.walk = c.walk
			see(&a.node)
		}
	}
}

func (c *collapser) moved(to func(uint32) (uint32, bool)) { c.serials.moved(to) }

// collapse gives each result of the root to yield, until that returns false.
func (m *vm) collapse(yield func(reading) bool) {
	c := &collapser{vm: m, queue: []branch{{next: visit{cell: cellAt(0)}}}}
	m.holder = c
	for len(c.queue) > 0 && m.halt == haltNormal {
		whole := c.advance(&c.queue[0])
		b := c.queue[0]
		c.queue[0], c.held = branch{}, c.held-b.share
		c.queue = c.queue[1:]
		if whole && !yield(b.out.reading()) {
			return
		}
	}
}

// advance reads on until b ends, and reports whether it ended in a whole result.
func (c *collapser) advance(b *branch) bool {
	for dups := 0; ; {
		t := c.reach(b.next)
		if t.tag() > code.DP1 { // a dup is read through, and is not kept
			b.read, b.share, c.held, dups = b.read+1, b.share+1, c.held+1, 0
		}
		dups++
		if c.halt == haltNormal && max(b.read, c.held, dups) > maxHeld {
			c.fail(haltSize, busy)
		}
		switch {
		case c.halt != haltNormal || t.tag() == code.ERA:
			return false
		case t.tag() == code.DP0 || t.tag() == code.DP1:
			b.sides = &turn{label: t.label(), side: uint32(t.tag()), next: b.sides}
			b.next = visit{cellAt(t.value()), true}
		case t.tag() == code.SUP:
			if !b.decide(t) {
				c.fork(*b, t)
				return false
			}
		default:
			token, _ := c.token(t)
			b.out = &output{token, b.out}
			if t.tag() != code.VAR && t.width(c.book.Tree) > 0 {
				b.descend(t)
			} else if !c.moveOn(b) {
				return true
			}
		}
	}
}

// decide enters the side of a sup that a dup above it or an earlier sibling's
// turn has chosen, if there is one.
func (b *branch) decide(sup term) bool {
	var chosen *turn
	chosen, b.sides = b.sides.take(sup.label())
	if chosen == nil {
		chosen, b.spare = b.spare.take(sup.label())
		if chosen == nil {
			return false
		}
		b.made = &turn{chosen.label, chosen.side, chosen.depth, b.made}
	}
	b.next = visit{cell: cellAt(sup.value() + chosen.side)}
	return true
}

func (c *collapser) fork(b branch, sup term) {
	made := b.made
	b.share = b.share/2 + 1
	for side := range uint32(2) {
		b.next, b.made = visit{cell: cellAt(sup.value() + side)}, &turn{label: sup.label(), side: side, next: made}
		c.queue, c.held = append(c.queue, b), c.held+b.share
	}
}

func (b *branch) descend(t term) {
	depth := 1
	if b.above != nil {
		depth += b.above.depth
	}
	b.above = &ancestor{node: t, sides: b.sides, made: b.made, depth: depth, parent: b.above}
	b.next = visit{cellAt(t.value()), settles(t, 0)}
}

// moveOn goes from a finished term to the next sibling of it or of an ancestor,
// and hands that sibling the turns made in the one before. It reports whether
// there is one.
func (c *collapser) moveOn(b *branch) bool {
	for b.above != nil && b.above.child+1 == b.above.node.width(c.book.Tree) {
		b.above = b.above.parent
	}
	if b.above == nil {
		return false
	}
	a := *b.above
	for b.spare != nil && b.spare.depth > a.depth {
		b.spare = b.spare.next
	}
	for t := b.made; t != a.made; t = t.next {
		if t.depth <= a.depth {
			b.spare = &turn{t.label, t.side, a.depth, b.spare}
		}
	}
	a.child, a.made = a.child+1, b.made
	b.above, b.sides = &a, a.sides
	b.next = visit{cellAt(a.node.value() + a.child), settles(a.node, a.child)}
	return true
}

// take returns the first turn with a label, or nil, and the list without it.
func (t *turn) take(label uint16) (found, rest *turn) {
	for found = t; found != nil && found.label != label; {
		found = found.next
	}
	if found == nil {
		return nil, t
	}
	link := &rest
	for ; t != found; t = t.next {
		*link = new(*t)
		link = &(*link).next
	}
	*link = found.next
	return found, rest
}

func (o *output) reading() reading {
	n := 0
	for p := o; p != nil; p = p.prior {
		n++
	}
	tokens := make([]term, n)
	for ; o != nil; o = o.prior {
		n--
		tokens[n] = o.token
	}
	return reading{tokens: tokens}
}
