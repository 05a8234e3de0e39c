package program

// This file answers questions about the structure of a program.

// Last returns the last statement of a block, or None.
func (p *Program) Last(block Ref) Ref {
	for block != None && p.At(block).Next != None {
		block = p.At(block).Next
	}
	return block
}

// Changes reports whether a statement of the block, at any depth, assigns v or
// changes its elements.
func (p *Program) Changes(block Ref, v Var) bool {
	for ; block != None; block = p.At(block).Next {
		switch s := p.At(block); {
		case s.Kind <= Prepend:
			if s.Var == v {
				return true
			}
		case p.Changes(s.Body, v) || p.Changes(s.Else, v):
			return true
		}
	}
	return false
}

// Any reports whether test holds for a node at r, inside it, or after it in its block or chain.
func (p *Program) Any(r Ref, test func(*Node) bool) bool {
	for ; r != None; r = p.At(r).Next {
		n := p.At(r)
		if test(n) {
			return true
		}
		for _, part := range [...]Ref{n.Args[0], n.Args[1], n.Args[2], n.Body, n.Else} {
			if part != None && p.Any(part, test) {
				return true
			}
		}
	}
	return false
}

// Reads reports whether v is read at r, inside it, or after it in its block.
func (p *Program) Reads(r Ref, v Var) bool {
	return p.Any(r, func(n *Node) bool { return n.Kind == Read && n.Var == v })
}

// Leaves reports whether every path through a block ends in a Break, a Continue or a Return.
func (p *Program) Leaves(block Ref) bool {
	last := p.At(p.Last(block))
	return block != None && (last.Kind >= Break || last.Kind == If && p.Leaves(last.Body) && p.Leaves(last.Else))
}

// Reached returns the functions that a function calls, directly or through others,
// in the order of their definitions.
func (p *Program) Reached(from int) []int {
	seen := make([]bool, len(p.Functions))
	var visit func(n *Node) bool
	visit = func(n *Node) bool {
		if n.Kind == Call && !seen[n.Value] {
			seen[n.Value] = true
			p.Any(p.Functions[n.Value].Body, visit)
		}
		return false
	}
	p.Any(p.Functions[from].Body, visit)
	var reached []int
	for i, called := range seen {
		if called {
			reached = append(reached, i)
		}
	}
	return reached
}

// Walked returns the sequence that an Each walks, forward or reversed.
func (p *Program) Walked(loop *Node) Ref {
	if n := p.At(loop.Args[0]); n.Is(Reversed) {
		return n.Args[0]
	}
	return loop.Args[0]
}

// ResultVariable returns the local variable that every Return of f gives as its result
// number i, or NoVar.
func (p *Program) ResultVariable(f *Function, i int) Var {
	v := NoVar
	if !p.returnsOnly(f.Body, i, &v) || int(v) < f.Params {
		return NoVar
	}
	return v
}

// returnsOnly reports whether all Returns in a block give *v as result number i. It
// sets *v at the first one.
func (p *Program) returnsOnly(block Ref, i int, v *Var) bool {
	for block != None {
		s := p.At(block)
		block = s.Next
		if s.Kind != Return {
			if s.Kind >= If && (!p.returnsOnly(s.Body, i, v) || s.Else != None && !p.returnsOnly(s.Else, i, v)) {
				return false
			}
			continue
		}
		item := p.At(s.Args[0])
		for range i {
			item = p.At(item.Next)
		}
		value := p.At(item.Args[0])
		if value.Kind != Read || *v != NoVar && *v != value.Var {
			return false
		}
		*v = value.Var
	}
	return true
}
