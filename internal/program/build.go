package program

import (
	"math"
	"slices"
)

// A Block is a list of statements, or a chain of items, while it is being built.
type Block struct{ First, Last Ref }

// Reset empties p, and keeps its memory.
func (p *Program) Reset() {
	p.Functions, p.Entry, p.Texts = p.Functions[:0], 0, p.Texts[:0]
	p.Nodes = append(p.Nodes[:0], Node{})
}

// Define adds an empty function, in the memory of an earlier one if there is any. The
// pointer is good until the next is added.
func (p *Program) Define(name string) *Function {
	p.Functions = slices.Grow(p.Functions, 1)[:len(p.Functions)+1]
	f := &p.Functions[len(p.Functions)-1]
	*f = Function{Name: name, Variables: f.Variables[:0], Results: f.Results[:0]}
	return f
}

// Declare adds a variable to f.
func (f *Function) Declare(name string, t Type) Var {
	f.Variables = append(f.Variables, Variable{name, t})
	return Var(len(f.Variables) - 1)
}

// New adds a node of a kind, for the caller to fill in.
func (p *Program) New(kind Kind) (Ref, *Node) {
	r := len(p.Nodes)
	p.Nodes = append(p.Nodes, Node{})
	n := &p.Nodes[r]
	n.Kind, n.Position, n.Until = kind, NoVar, NoVar
	return Ref(r), n
}

// Add adds a statement with one argument to the end of a block, for the caller to
// fill in further.
func (p *Program) Add(b *Block, kind Kind, v Var, arg Ref) *Node {
	r, n := p.New(kind)
	n.Var, n.Args[0] = v, arg
	p.Join(b, Block{r, r})
	return n
}

// Join adds the statements of more to the end of b.
func (p *Program) Join(b *Block, more Block) {
	switch {
	case more.First == None:
	case b.First == None:
		*b = more
	default:
		p.At(b.Last).Next = more.First
		b.Last = more.Last
	}
}

// Literal returns a literal, given its [Node.Value].
func (p *Program) Literal(t Type, value int64) Ref {
	r, n := p.New(Literal)
	n.Type, n.Value = t, value
	return r
}

// Int returns the literal i.
func (p *Program) Int(i int64) Ref { return p.Literal(Int, i) }

// Float returns the literal f, which is finite.
func (p *Program) Float(f float64) Ref { return p.Literal(Float, int64(math.Float64bits(f))) }

// Text returns the literal s.
func (p *Program) Text(s string) Ref {
	p.Texts = append(p.Texts, s)
	return p.Literal(String, int64(len(p.Texts)-1))
}

// Zero returns the zero value of a type: 0, 0.0, False, "" or [].
func (p *Program) Zero(t Type) Ref {
	switch {
	case t.IsList():
		return p.List(t, None)
	case t == String:
		return p.Text("")
	default:
		return p.Literal(t, 0)
	}
}

// List returns a list of type t, given its chain of items.
func (p *Program) List(t Type, items Ref) Ref {
	r, n := p.New(List)
	n.Type, n.Args[0] = t, items
	return r
}

// Read returns the value of a variable of type t.
func (p *Program) Read(v Var, t Type) Ref {
	r, n := p.New(Read)
	n.Type, n.Var = t, v
	return r
}

// Call returns a call, given its chain of arguments.
func (p *Program) Call(function int, args Ref) Ref {
	r, n := p.New(Call)
	n.Type, n.Value, n.Args[0] = p.Functions[function].Results[0], int64(function), args
	return r
}

// Apply returns a primitive on operands that fit its signature for generic.
func (p *Program) Apply(op Op, generic Type, args ...Ref) Ref {
	r, n := p.New(Apply)
	n.Type, n.Op, n.Generic = op.Signature(generic).Result, op, generic
	copy(n.Args[:], args)
	return r
}

// Binary is Apply for two operands, of which the second may be None.
func (p *Program) Binary(op Op, generic Type, a, b Ref) Ref {
	r, n := p.New(Apply)
	n.Type, n.Op, n.Generic = op.Signature(generic).Result, op, generic
	n.Args[0], n.Args[1] = a, b
	return r
}

// Subscript returns what an index or a slice bound means in a sequence: a negative
// literal counts from the end.
func (p *Program) Subscript(sequence, index Ref) Ref {
	n := *p.At(index)
	if n.Kind != Literal || n.Value >= 0 || n.Value == math.MinInt64 {
		return index
	}
	return p.Apply(Sub, Int, p.Apply(Len, p.At(sequence).Type, sequence), p.Int(-n.Value))
}

// SimplifyStep rewrites a Range whose step is the literal 1 or -1 as one without a
// step. That one counts down safely on a machine without negative numbers.
func (p *Program) SimplifyStep(loop *Node) {
	switch from, to, step := loop.Args[0], loop.Args[1], loop.Args[2]; {
	case p.IsInt(step, 1):
		loop.Args[2] = None
	case p.IsInt(step, -1):
		loop.Args, loop.Backward = [3]Ref{p.successor(to), p.successor(from)}, true
	}
}

// successor returns the integer after r.
func (p *Program) successor(r Ref) Ref {
	switch n := *p.At(r); {
	case n.Kind == Literal && n.Value < math.MaxInt64:
		return p.Int(n.Value + 1)
	case n.Is(Sub) && p.IsInt(n.Args[1], 1):
		return n.Args[0]
	default:
		return p.Apply(Add, Int, r, p.Int(1))
	}
}

// Calling returns a copy of p with a new entry, which only calls one of its functions.
func (p *Program) Calling(function int) *Program {
	c := p.Clone()
	callee := c.Functions[function]
	c.Entry = len(c.Functions)
	f := c.Define("f")
	f.Params, f.Results, f.Variables = callee.Params, callee.Results, slices.Clone(callee.Variables[:callee.Params])
	var args, results, body Block
	for i, v := range f.Variables {
		c.Add(&args, Item, NoVar, c.Read(Var(i), v.Type))
	}
	c.Add(&results, Item, NoVar, c.Call(function, args.First))
	c.Add(&body, Return, NoVar, results.First)
	f.Body = body.First
	return c
}

// Clone returns a copy to which functions and nodes can be added. The clone of nil is empty.
func (p *Program) Clone() *Program {
	if p == nil {
		return &Program{Nodes: make([]Node, 1)}
	}
	return &Program{Functions: slices.Clone(p.Functions), Entry: p.Entry, Nodes: slices.Clone(p.Nodes), Texts: slices.Clone(p.Texts)}
}

// Include copies in the functions of another program, and returns the index that each gets. One that
// p has already, with the same text, is shared, unless it is the other's entry.
func (p *Program) Include(other *Program) (indexes []int) {
	texts, nodes := len(p.Texts), Ref(len(p.Nodes)-1)
	move := func(refs ...*Ref) {
		for _, r := range refs {
			if *r != None {
				*r += nodes
			}
		}
	}
	var added []Function
	for i, f := range other.Functions {
		index := p.FunctionNamed(f.Name)
		if index < 0 || i == other.Entry || p.Definition(index) != other.Definition(i) {
			index = len(p.Functions) + len(added)
			move(&f.Body)
			added = append(added, f)
		}
		indexes = append(indexes, index)
	}
	for _, n := range other.Nodes[1:] {
		move(&n.Args[0], &n.Args[1], &n.Args[2], &n.Body, &n.Else, &n.Next)
		if n.Kind == Call {
			n.Value = int64(indexes[n.Value])
		} else if n.Kind == Literal && n.Type == String {
			n.Value += int64(texts)
		}
		p.Nodes = append(p.Nodes, n)
	}
	p.Functions, p.Texts = append(p.Functions, added...), append(p.Texts, other.Texts...)
	return indexes
}
