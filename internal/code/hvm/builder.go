package hvm

import "slices"

// A Variable is a place that an imperative program assigns to: an index in the
// names given to [Builder.Begin].
type Variable int32

// A Builder turns assignments into closed affine terms, without allocating once warm.
//
// It works from the result backwards. A use of a variable is a node that waits in
// the variable's list until the assignment is reached. If none waits, the variable
// is dead and the assignment is left out; if one does, the value takes its place; if
// more do, dups share the value among them.
type Builder struct {
	Tree
	// Body is what has been built of the current term.
	Body NodeID

	names     []string
	functions Variable // the first variable that holds a function
	// scopes has, for each open scope, each variable's list of uses. A link is a node
	// plus one, and is kept in its value. The innermost scope is last, and is waiting.
	scopes, waiting []uint32
	parts           []NodeID // a stack of children for nodes to come
}

// Begin opens the outermost scope of a function. Its variables have these names, and
// hold functions from a certain one on.
func (b *Builder) Begin(names []string, functions Variable) {
	b.names, b.functions, b.scopes = names, functions, b.scopes[:0]
	b.Enter()
}

// Enter opens a scope in which no use waits.
func (b *Builder) Enter() {
	start, n := len(b.scopes), len(b.names)
	b.scopes = slices.Grow(b.scopes, n)[:start+n]
	b.waiting = b.scopes[start:]
	clear(b.waiting)
}

// Leave returns to the enclosing scope.
func (b *Builder) Leave() {
	b.scopes = b.scopes[:len(b.scopes)-len(b.names)]
	b.waiting = b.scopes[len(b.scopes)-len(b.names):]
}

// Use returns a new use of v.
func (b *Builder) Use(v Variable) NodeID {
	use := b.Add(VAR, 0, 0)
	b.Await(v, use)
	return use
}

// Await puts a node among the uses that wait for v.
func (b *Builder) Await(v Variable, use NodeID) {
	b.Nodes[use].Value = b.waiting[v]
	b.waiting[v] = uint32(use) + 1
}

// Live reports whether a use waits for v.
func (b *Builder) Live(v Variable) bool { return b.waiting[v] != 0 }

// NextUse takes a use of v, which is live.
func (b *Builder) NextUse(v Variable) NodeID {
	use := NodeID(b.waiting[v] - 1)
	b.waiting[v] = b.Nodes[use].Value
	return use
}

// OnlyUse puts dups around the body until one use of v is left, and takes that.
func (b *Builder) OnlyUse(v Variable) NodeID {
	label := LabelData
	if v >= b.functions {
		label = LabelFunction
	}
	use := b.NextUse(v)
	for b.Live(v) {
		other := b.NextUse(v)
		first, second := b.Fresh(b.names[v]), b.Fresh(b.names[v])
		b.Nodes[use].Value, b.Nodes[other].Value = first, second
		use = b.Add(VAR, 0, 0)
		b.Body = b.Add(DUP, label, first, use, b.Body)
	}
	return use
}

// Replace puts the newest node, which is value, in the place of a use.
func (b *Builder) Replace(use, value NodeID) {
	b.Nodes[use] = b.Nodes[value]
	b.Nodes = b.Nodes[:value]
}

// Copy is the assignment of another variable to v: the uses wait for that instead.
func (b *Builder) Copy(v, from Variable) {
	for v != from && b.Live(v) {
		b.Await(from, b.NextUse(v))
	}
}

// SetNumber is the assignment of a literal to v: each use becomes the number.
func (b *Builder) SetNumber(v Variable, n uint32) {
	for b.Live(v) {
		b.Nodes[b.NextUse(v)] = Node{Tag: W32, Value: n}
	}
}

// SetEmpty is the assignment of the empty list to v: each use becomes #Nil.
func (b *Builder) SetEmpty(v Variable) {
	for b.Live(v) {
		b.Nodes[b.NextUse(v)] = Node{Tag: CTR, Label: b.ListType()}
	}
}

// Fresh returns a binder that is told from its namesakes by a number.
func (b *Builder) Fresh(name string) BinderID {
	binder := b.NewBinder(name)
	b.Binders[binder].Numbered = true
	return binder
}

// Bind makes the uses of v mean a binder.
func (b *Builder) Bind(v Variable, binder BinderID) {
	if b.Live(v) {
		use := b.OnlyUse(v)
		b.Nodes[use].Value = binder
	}
}

// BindAll gives some variables consecutive binders, and returns the first.
func (b *Builder) BindAll(variables []Variable, numbered bool) BinderID {
	first := BinderID(len(b.Binders))
	for _, v := range variables {
		b.Binders = append(b.Binders, Binder{Name: b.names[v], Numbered: numbered})
	}
	for i, v := range variables {
		b.Bind(v, first+BinderID(i))
	}
	return first
}

// Unpack is the assignment of a tuple to several variables: it binds them, and
// returns the body as the arm of a match on the tuple.
func (b *Builder) Unpack(variables []Variable) (arm NodeID) {
	first := b.BindAll(variables, true)
	return b.Lambdas(first, len(variables), b.Body)
}

// Mark returns the place from which [Builder.Gather] is to take parts.
func (b *Builder) Mark() int { return len(b.parts) }

// Push adds parts for a node to come.
func (b *Builder) Push(parts ...NodeID) { b.parts = append(b.parts, parts...) }

// Gather makes a node of the parts that were pushed since a mark.
func (b *Builder) Gather(kind Tag, label uint16, value uint32, mark int) NodeID {
	n := b.Add(kind, label, value, b.parts[mark:]...)
	b.parts = b.parts[:mark]
	return n
}
