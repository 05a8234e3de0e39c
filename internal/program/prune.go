package program

import (
	"maps"
	"slices"
)

// Prune removes the statements that no result depends on: the introns. An argument
// that its function ignores becomes a zero value. The program gives the same results,
// and may now give some where it halted or never ended.
func (p *Program) Prune() {
	inputs := map[int]variableSet{}
	for i := range p.Functions {
		p.pruneFunction(i, inputs)
	}
}

// PruneCopies is a [Program.Prune] of the entry that changes nothing but the text. It
// removes only assignments of a constant or a variable, which cannot halt.
func (p *Program) PruneCopies() {
	l := liveness{Program: p, onlyCopies: true}
	l.prune(p.Main())
}

type variableSet map[Var]bool

// pruneFunction prunes a function if inputs does not have it yet, and returns the
// parameters that its results depend on.
func (p *Program) pruneFunction(function int, inputs map[int]variableSet) variableSet {
	if needed, pruned := inputs[function]; pruned {
		return needed
	}
	f := &p.Functions[function]
	p.Any(f.Body, func(n *Node) bool {
		if n.Kind == Call && !p.Functions[n.Value].Recursive && p.Functions[n.Value].Native == nil {
			p.dropArguments(n.Args[0], p.pruneFunction(int(n.Value), inputs))
		}
		return false
	})
	l := liveness{Program: p}
	inputs[function] = l.prune(f)
	return inputs[function]
}

// prune removes what is not needed from a function, and returns what is live at its start.
func (l *liveness) prune(f *Function) (live variableSet) {
	l.needed, l.atTurn, l.grew = map[Ref]bool{}, map[Ref]variableSet{}, true
	for l.grew {
		l.grew = false
		live = l.block(f.Body, variableSet{}, place{})
	}
	f.Body = l.sweep(f.Body)
	return live
}

// dropArguments puts zero values for the arguments whose parameters are not needed.
func (p *Program) dropArguments(item Ref, needed variableSet) {
	for v := Var(0); item != None; v++ {
		if argument := *p.At(p.At(item).Args[0]); !needed[v] && argument.Kind != Literal {
			zero := p.Zero(argument.Type)
			p.At(item).Args[0] = zero
		}
		item = p.At(item).Next
	}
}

// A liveness finds the statements of a function that its results depend on. It goes
// from last to first with the live variables, those that a needed statement may yet
// read, and does so again until it finds nothing new.
type liveness struct {
	*Program
	needed map[Ref]bool
	atTurn map[Ref]variableSet // what is live where a turn of a loop ends
	grew   bool
	// onlyCopies takes every statement as needed, unless it is a copy.
	onlyCopies bool
}

// A place says where a block stands in its innermost loop.
type place struct {
	loop      Ref
	afterLoop variableSet
	followed  bool // by a needed statement in the same turn
}

// block returns what is live before a block, given what is live after it.
func (l *liveness) block(first Ref, after variableSet, at place) variableSet {
	live := maps.Clone(after)
	for _, r := range slices.Backward(l.reachable(first)) {
		s := l.At(r)
		var needed bool
		switch s.Kind {
		case Assign:
			needed = live[s.Var]
			delete(live, s.Var)
		case Store, Append, Prepend:
			needed = live[s.Var] || l.onlyCopies
			if needed {
				live[s.Var] = true
			}
		case Return:
			needed, live = true, variableSet{}
		case Break:
			needed, live = l.needed[at.loop], maps.Clone(at.afterLoop)
		case Continue:
			needed, live = at.followed, maps.Clone(l.atTurn[at.loop])
		case If:
			other := l.block(s.Else, live, at)
			live = l.block(s.Body, live, at)
			maps.Copy(live, other)
			needed = l.anyNeeded(s.Body) || l.anyNeeded(s.Else)
		default:
			live = l.loop(r, live)
			needed = l.anyNeeded(s.Body)
		}
		if needed || l.onlyCopies && !l.isCopy(s) {
			l.grew = l.grew || !l.needed[r]
			l.needed[r], at.followed = true, true
			l.addReads(s, live)
		}
	}
	return live
}

func (l *liveness) isCopy(s *Node) bool {
	value := l.At(s.Args[0])
	return s.Kind == Assign && (value.IsLeaf() || value.Kind == List && value.Args[0] == None)
}

// loop returns what is live once a loop's bounds have been worked out.
func (l *liveness) loop(r Ref, after variableSet) variableSet {
	s, known := l.At(r), len(l.atTurn[r])
	live := maps.Clone(after)
	maps.Copy(live, l.atTurn[r])
	if s.Kind == While && l.needed[r] {
		l.addReads(s, live)
	}
	l.atTurn[r] = live
	inside := l.block(s.Body, live, place{loop: r, afterLoop: after})
	if s.Kind == Range || s.Kind == Each {
		delete(inside, s.Var)
		delete(inside, s.Position)
	}
	maps.Copy(live, inside)
	l.grew = l.grew || len(live) > known
	return maps.Clone(live)
}

// addReads adds the variables in the arguments of a statement.
func (l *liveness) addReads(s *Node, live variableSet) {
	for _, argument := range s.Args {
		l.Any(argument, func(n *Node) bool {
			if n.Kind == Read {
				live[n.Var] = true
			}
			return false
		})
	}
}

// reachable returns the statements of a block, up to the first that always leaves it.
func (l *liveness) reachable(r Ref) (statements []Ref) {
	for ; r != None; r = l.At(r).Next {
		statements = append(statements, r)
		if s := l.At(r); s.Kind >= Break || s.Kind == If && l.Leaves(s.Body) && l.Leaves(s.Else) {
			break
		}
	}
	return statements
}

func (l *liveness) anyNeeded(block Ref) bool {
	return slices.ContainsFunc(l.reachable(block), func(r Ref) bool { return l.needed[r] })
}

// sweep returns a block with only its needed statements.
func (l *liveness) sweep(first Ref) Ref {
	var kept Block
	for _, r := range l.reachable(first) {
		if s := l.At(r); l.needed[r] {
			s.Body, s.Else, s.Next = l.sweep(s.Body), l.sweep(s.Else), None
			l.Join(&kept, Block{r, r})
		}
	}
	return kept.First
}
