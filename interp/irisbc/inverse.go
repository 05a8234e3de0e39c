package irisbc

import (
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
)

// inverse returns a source whose main undoes the entry of s. The entry's items
// are inverted and reversed; if anything else uses the entry, it stays too, under
// another name.
func (s *source) inverse() *source {
	forward := "forward"
	for s.named[forward] != nil {
		forward += "_"
	}
	used := false
	rename := func(name string) string {
		used = used || name == s.entry.name
		if name == "main" {
			return forward
		}
		return name
	}
	inverted, c := newSource(), new(solver)
	add := func(name string, f *function, backward bool) {
		g, t := inverted.function(name), c.instantiate(f.typ, copies{})
		g.signature = t
		if backward {
			g.signature = code.Iso(t.B, t.A)
		}
		body := copyItems(f.body, backward, rename)
		if backward && s.usesChannels() {
			body = secondSidesFirst(body)
		}
		inverted.define(g, f.position, body)
	}
	for _, k := range s.constants {
		k.value = k.value.renamed(rename)
		inverted.constants = append(inverted.constants, k)
	}
	add("main", s.entry, true)
	for _, f := range s.functions {
		if f != s.entry {
			add(rename(f.name), f, false)
		}
	}
	if used {
		add(rename(s.entry.name), s.entry, false)
	}
	inverted.entry = inverted.named["main"]
	return inverted
}

// copyItems copies items without their types, inverted if backward.
func copyItems(items []item, backward bool, rename func(string) string) (copied []item) {
	for _, it := range items {
		c := item{op: it.op, position: it.position, imm: it.imm, left: copyItems(it.left, backward, rename), right: copyItems(it.right, backward, rename)}
		if it.callee != "" {
			c.callee = rename(it.callee)
		}
		if backward && it.op != code.SumS && it.op != code.ProdS {
			c.op = code.Canonical(it.op.Inverse())
		}
		if backward && it.op == code.ID {
			c.imm = int(extension(it.imm).inverse())
		}
		copied = append(copied, c)
	}
	if backward {
		slices.Reverse(copied)
	}
	return copied
}

func (s *source) usesChannels() (uses bool) {
	for _, f := range s.functions {
		walk(f.body, func(it *item) { uses = uses || it.op == code.Read || it.op == code.Write })
	}
	return uses
}

// secondSidesFirst makes each pair work on its second side before its first, as a backward run
// does. Only a channel can tell the difference.
func secondSidesFirst(items []item) (ordered []item) {
	for _, it := range items {
		it.left, it.right = secondSidesFirst(it.left), secondSidesFirst(it.right)
		idle := func(half []item) bool { return len(half) == 1 && half[0].op == code.ID }
		if it.op == code.ProdS && !idle(it.left) && !idle(it.right) {
			second := it
			second.left, it.right = []item{{op: code.ID}}, []item{{op: code.ID}}
			ordered = append(ordered, second)
		}
		ordered = append(ordered, it)
	}
	return ordered
}
