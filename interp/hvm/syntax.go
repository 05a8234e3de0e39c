package hvm

import (
	"slices"
	"sync"
)

// levelsPerStack is how many levels of a tree one goroutine parses or lists.
const levelsPerStack = 1 << 12

// onNewStack calls f on another goroutine, and waits for it. A deep tree is handed
// on in this way, so that no one stack grows with it.
func onNewStack(f func()) {
	var deeper sync.WaitGroup
	deeper.Go(f)
	deeper.Wait()
}

// A tree is a program as the parser and the decoder of genes both make it. Its
// parts refer to each other by index, so that it can be reused without garbage.
type tree struct {
	nodes        []node
	children     []nodeID
	binders      []binder
	definitions  []definition
	constructors []constructor
}

type (
	nodeID   int32
	binderID = uint32
)

// A node is a term of a [tree]. Its children are the cells of its tag, with two
// exceptions: a DUP has a value and a body, and a match or switch has its moved
// values between its subject and its arms.
type node struct {
	tag   tag
	label uint16
	// value is a number; or the binder of a VAR, LAM or LET; or the first of the
	// two binders of a DUP; or the count of moved values.
	value        uint32
	first, count int32 // the children
}

type binder struct {
	name   string
	used   bool
	strict bool // of a parameter
	// numbered asks for a number after the name, to tell it from its namesakes.
	numbered bool
}

type definition struct {
	name  string
	first binderID // the parameters are consecutive binders
	arity uint32
	body  nodeID
	// global is set if a variable stands outside the body of its binder.
	global bool
}

type constructor struct {
	name, typeName string
	arity          uint32
	first          uint16 // of its type's constructors,
	siblings       uint32 // which are so many
}

func (t *tree) reset() {
	*t = tree{t.nodes[:0], t.children[:0], t.binders[:0], t.definitions[:0], t.constructors[:0]}
}

func (t *tree) add(kind tag, label uint16, value uint32, children ...nodeID) nodeID {
	t.nodes = append(t.nodes, node{kind, label, value, int32(len(t.children)), int32(len(children))})
	t.children = append(t.children, children...)
	return nodeID(len(t.nodes) - 1)
}

func (t *tree) newBinder(name string) binderID {
	t.binders = append(t.binders, binder{name: name})
	return binderID(len(t.binders) - 1)
}

func (t *tree) childrenOf(n node) []nodeID { return t.children[n.first:][:n.count] }

// cases returns the parts of a match or switch.
func (t *tree) cases(n node) (subject nodeID, moved, arms []nodeID) {
	children := t.childrenOf(n)
	return children[0], children[1:][:n.value], children[1+n.value:]
}

func (n node) isCase() bool { return n.tag >= tagMAT && n.tag <= tagSWI }

// armFields returns the number of values that a match or switch gives to an arm,
// beside the moved ones.
func (t *tree) armFields(n node, arm int) uint32 {
	switch {
	case n.tag == tagMAT || n.tag == tagIFL && arm == 0:
		return t.constructors[int(n.label)+arm].arity
	case n.tag == tagIFL || arm == int(n.label)-1:
		return 1
	default:
		return 0
	}
}

// listConstructors returns the ids of #Nil and #Cons{head tail}, if both exist.
func (t *tree) listConstructors() (empty, cons uint16, ok bool) {
	find := func(name string, arity uint32) int {
		return slices.IndexFunc(t.constructors, func(c constructor) bool { return c.name == name && c.arity == arity })
	}
	e, c := find("Nil", 0), find("Cons", 2)
	return uint16(e), uint16(c), e >= 0 && c >= 0
}

// builtins are the functions from functionLog on.
var builtins = [...]definition{{name: "LOG", arity: 1}, {name: "SUP", arity: 3}, {name: "DUP", arity: 3}}

func (t *tree) definition(id uint16) *definition {
	if id >= functionLog {
		return &builtins[id-functionLog]
	}
	return &t.definitions[id]
}

// width returns the number of cells that a term of this program points to.
func (t *tree) width(x term) uint32 {
	switch x.tag() {
	case tagDP0, tagDP1, tagVAR, tagLAM:
		return 1
	case tagLET, tagAPP, tagOPX, tagOPY, tagSUP:
		return 2
	case tagIFL:
		return 3
	case tagSWI:
		return 1 + uint32(x.label())
	case tagMAT:
		return 1 + t.constructors[x.label()].siblings
	case tagCTR:
		return t.constructors[x.label()].arity
	case tagREF:
		return t.definition(x.label()).arity
	default:
		return 0
	}
}
