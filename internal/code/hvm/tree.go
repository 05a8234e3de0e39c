package hvm

import "slices"

// A Tree is a program, as the parser, the compiler and the decoder of genes make it. Its
// parts refer to each other by index, so that it can be reused without garbage.
type Tree struct {
	Nodes        []Node
	Children     []NodeID
	Binders      []Binder
	Definitions  []Definition
	Constructors []Constructor
}

// A NodeID is an index in [Tree.Nodes].
type NodeID int32

// A BinderID is an index in [Tree.Binders].
type BinderID = uint32

// A Node is a term of a [Tree]. Its children are the cells of its tag, with two
// exceptions: a DUP has a value and a body, and a match or switch has its moved
// values between its subject and its arms.
type Node struct {
	Tag   Tag
	Label uint16
	// Value is a number; or the binder of a VAR, LAM or LET; or the first of the
	// two binders of a DUP; or the count of moved values.
	Value        uint32
	First, Count int32 // the children
}

// A Binder is a variable, where a lambda, a let, a dup or a definition introduces it.
type Binder struct {
	Name   string
	Used   bool
	Strict bool // of a parameter
	// Numbered asks for a number after the name, to tell it from its namesakes.
	Numbered bool
}

// A Definition is a function.
type Definition struct {
	Name  string
	First BinderID // the parameters are consecutive binders
	Arity uint32
	Body  NodeID
	// Global is set if a variable stands outside the body of its binder.
	Global bool
}

// A Constructor is one case of a data type.
type Constructor struct {
	Name, TypeName string
	Arity          uint32
	First          uint16 // of its type's constructors,
	Siblings       uint32 // which are so many
}

// Reset empties t, and keeps its memory.
func (t *Tree) Reset() { t.Truncate(&Tree{}) }

// Truncate takes back all that t has gained since it was copied to earlier.
func (t *Tree) Truncate(earlier *Tree) {
	t.Nodes = t.Nodes[:len(earlier.Nodes)]
	t.Children = t.Children[:len(earlier.Children)]
	t.Binders = t.Binders[:len(earlier.Binders)]
	t.Definitions = t.Definitions[:len(earlier.Definitions)]
	t.Constructors = t.Constructors[:len(earlier.Constructors)]
}

// Add adds a node.
func (t *Tree) Add(kind Tag, label uint16, value uint32, children ...NodeID) NodeID {
	t.Nodes = append(t.Nodes, Node{kind, label, value, int32(len(t.Children)), int32(len(children))})
	t.Children = append(t.Children, children...)
	return NodeID(len(t.Nodes) - 1)
}

// NewBinder adds a binder.
func (t *Tree) NewBinder(name string) BinderID {
	t.Binders = append(t.Binders, Binder{Name: name})
	return BinderID(len(t.Binders) - 1)
}

// ChildrenOf returns the children of n.
func (t *Tree) ChildrenOf(n Node) []NodeID { return t.Children[n.First:][:n.Count] }

// Cases returns the parts of a match or switch.
func (t *Tree) Cases(n Node) (subject NodeID, moved, arms []NodeID) {
	children := t.ChildrenOf(n)
	return children[0], children[1:][:n.Value], children[1+n.Value:]
}

// IsCase reports whether n is a match or a switch.
func (n Node) IsCase() bool { return n.Tag >= MAT && n.Tag <= SWI }

// ArmFields returns the number of values that a match or switch gives to an arm,
// beside the moved ones.
func (t *Tree) ArmFields(n Node, arm int) uint32 {
	switch {
	case n.Tag == MAT || n.Tag == IFL && arm == 0:
		return t.Constructors[int(n.Label)+arm].Arity
	case n.Tag == IFL || arm == int(n.Label)-1:
		return 1
	default:
		return 0
	}
}

// ListConstructors returns the ids of #Nil and #Cons{head tail}, if both exist.
func (t *Tree) ListConstructors() (empty, cons uint16, ok bool) {
	find := func(name string, arity uint32) int {
		return slices.IndexFunc(t.Constructors, func(c Constructor) bool { return c.Name == name && c.Arity == arity })
	}
	e, c := find("Nil", 0), find("Cons", 2)
	return uint16(e), uint16(c), e >= 0 && c >= 0
}

// Builtins are the functions from [FunctionLog] on.
var Builtins = [...]Definition{{Name: "LOG", Arity: 1}, {Name: "SUP", Arity: 3}, {Name: "DUP", Arity: 3}}

// Definition returns a function, which may be built in.
func (t *Tree) Definition(id uint16) *Definition {
	if id >= FunctionLog {
		return &Builtins[id-FunctionLog]
	}
	return &t.Definitions[id]
}

// Share gives each use of a binder a copy of its own, by putting dups around the body that the
// uses are in. Their labels count up from the given one. The body keeps its id.
func (t *Tree) Share(binder BinderID, uses []NodeID, body NodeID, label uint16) {
	if len(uses) < 2 {
		return
	}
	copied := Binder{Name: t.Binders[binder].Name, Used: true, Numbered: true}
	open := uses[0]
	for i, use := range uses[1:] {
		first := BinderID(len(t.Binders))
		t.Binders = append(t.Binders, copied, copied)
		t.Nodes[open].Value, t.Nodes[use].Value = first, first+1
		open = t.Var(binder)
		inner := NodeID(len(t.Nodes))
		t.Add(DUP, label+uint16(i), first, open, inner)
		t.Nodes[body], t.Nodes[inner] = t.Nodes[inner], t.Nodes[body]
	}
}

// Lambdas wraps body in a lambda for each of n consecutive binders.
func (t *Tree) Lambdas(first BinderID, n int, body NodeID) NodeID {
	for ; n > 0; n-- {
		body = t.Add(LAM, 0, first+BinderID(n-1), body)
	}
	return body
}

// Peel returns the binders of up to n leading lambdas, and the term below them.
func (t *Tree) Peel(id NodeID, n int) (binders []BinderID, body NodeID) {
	for ; n > 0 && t.Nodes[id].Tag == LAM; n-- {
		binders, id = append(binders, t.Nodes[id].Value), t.ChildrenOf(t.Nodes[id])[0]
	}
	return binders, id
}
