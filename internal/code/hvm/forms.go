package hvm

import "slices"

// This file has the terms, types and functions that built programs are made of.

// TupleName names the constructors that hold the several results of a block.
const TupleName = "T"

// Number returns a literal.
func (t *Tree) Number(n uint32) NodeID { return t.Add(W32, 0, n) }

// Var returns the variable of a binder.
func (t *Tree) Var(binder BinderID) NodeID { return t.Add(VAR, 0, binder) }

// Find returns the function of a name, if there is one.
func (t *Tree) Find(name string) (id uint16, defined bool) {
	i := slices.IndexFunc(t.Definitions, func(f Definition) bool { return f.Name == name })
	return uint16(i), i >= 0
}

// Call returns a call of a block's function, on its subject and some variables.
func (b *Builder) Call(id uint16, subject NodeID, variables []Variable) NodeID {
	mark := b.Mark()
	b.Push(subject)
	for _, v := range variables {
		b.Push(b.Use(v))
	}
	return b.Gather(REF, id, 0, mark)
}

// Tuple returns one variable as it is, and several in a constructor.
func (b *Builder) Tuple(name string, variables []Variable) NodeID {
	if len(variables) == 1 {
		return b.Use(variables[0])
	}
	mark := b.Mark()
	for _, v := range variables {
		b.Push(b.Use(v))
	}
	return b.Gather(CTR, b.TupleType(name, len(variables)), 0, mark)
}

// TupleType returns the one constructor of a type, which it declares if need be.
func (b *Builder) TupleType(name string, fields int) uint16 {
	for i, c := range b.Constructors {
		if c.Name == name && int(c.Arity) == fields {
			return uint16(i)
		}
	}
	id := uint16(len(b.Constructors))
	b.Constructors = append(b.Constructors, Constructor{name, name, uint32(fields), id, 1})
	return id
}

// Operation returns left op right. A division whose divisor could be 0 is a call.
func (b *Builder) Operation(op uint16, left, right NodeID) NodeID {
	if divisor := b.Nodes[right]; (op == OpDiv || op == OpMod) && (divisor.Tag != W32 || divisor.Value == 0) {
		return b.Add(REF, b.division(op), 0, left, right)
	}
	return b.Add(OPX, op, 0, left, right)
}

// division returns the function for / or %, which it defines if need be. Dividing
// by 0 gives 0 and leaves all as the remainder, so no built term faults.
func (b *Builder) division(op uint16) uint16 {
	name := [...]string{"div", "mod"}[op-OpDiv]
	if id, defined := b.Find(name); defined {
		return id
	}
	n, by, whole := b.NewBinder("n"), b.NewBinder("by"), b.NewBinder("n")
	less, part := b.NewBinder("less"), b.NewBinder("n")
	byZero := b.Var(whole)
	if op == OpDiv {
		b.Nodes[byZero] = Node{Tag: W32}
	}
	divisor := b.Add(OPX, OpAdd, 0, b.Var(less), b.Number(1))
	divided := b.Add(OPX, op, 0, b.Var(part), divisor)
	body := b.Add(SWI, 2, 1, b.Var(by), b.Var(n), b.Lambdas(whole, 1, byZero), b.Lambdas(less, 2, divided))
	b.Definitions = append(b.Definitions, Definition{Name: name, First: n, Arity: 2, Body: body})
	return uint16(len(b.Definitions) - 1)
}

// Either returns a switch that takes yes for any subject but 0.
func (b *Builder) Either(subject, no, yes NodeID) NodeID {
	return b.Add(SWI, 2, 0, subject, no, b.Lambdas(b.NewBinder("_"), 1, yes))
}

// Appending returns the function that puts an element after a list, which it defines
// if need be.
func (b *Builder) Appending() uint16 {
	const name = "append"
	if id, defined := b.Find(name); defined {
		return id
	}
	id, empty := b.Reserve(name), b.ListType()
	items, last, only := b.NewBinder("items"), b.NewBinder("last"), b.NewBinder("last")
	head, rest, later := b.NewBinder("head"), b.NewBinder("rest"), b.NewBinder("last")
	single := b.Add(CTR, empty+1, 0, b.Var(only), b.Add(CTR, empty, 0))
	longer := b.Add(CTR, empty+1, 0, b.Var(head), b.Add(REF, id, 0, b.Var(rest), b.Var(later)))
	body := b.Add(MAT, empty, 1, b.Var(items), b.Var(last), b.Lambdas(only, 1, single), b.Lambdas(head, 3, longer))
	b.Definitions[id] = Definition{Name: name, First: items, Arity: 2, Body: body}
	return id
}

// Reserve adds a function, to be filled in later.
func (b *Builder) Reserve(name string) uint16 {
	b.Definitions = append(b.Definitions, Definition{Name: name})
	return uint16(len(b.Definitions) - 1)
}

// ListType returns #Nil, which #Cons follows, and declares them if need be.
func (b *Builder) ListType() uint16 {
	id, _, declared := b.ListConstructors()
	if !declared {
		id = uint16(len(b.Constructors))
		b.Constructors = append(b.Constructors, Constructor{"Nil", "List", 0, id, 2}, Constructor{"Cons", "List", 2, id, 2})
	}
	return id
}
