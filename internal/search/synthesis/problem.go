// Package synthesis works circuits out from a truth table, where a mutation would draw one
// at random. It has two operators, which know gates and nothing of any one function.
//
// Completion keeps the two ends of a parent, and puts between them whatever gates make every
// row right. It is the transformation-based method of Miller, Maslov and Dueck.
//
// Resynthesis takes some gates of a right circuit that touch only a few lines, and looks for
// fewer that do the same. It walks a few random gates, and looks the rest up in a listing of all
// short circuits, which is made when it is first needed.
//
// Both only propose: the machine scores the child like any other.
package synthesis

import (
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/iris-gp/irisgp/internal/code/reversible"
	"github.com/iris-gp/irisgp/internal/genome/direct/circuit"
	"github.com/iris-gp/irisgp/internal/scoring/truthtable"
	"github.com/iris-gp/irisgp/internal/search/proposal"
	"github.com/iris-gp/irisgp/interp"
)

// A Problem is a [truthtable.Problem] for the genome "gates" that also proposes children.
type Problem struct {
	*truthtable.Problem
	encoding *circuit.Encoding
	idle     sync.Pool // of workshops
}

var _ proposal.Proposer[interp.Gene] = (*Problem)(nil)

// New adds the operators to a problem.
func New(p *truthtable.Problem, e *circuit.Encoding) *Problem {
	return &Problem{Problem: p, encoding: e}
}

// UsualSteps implements [proposal.Proposer].
func (p *Problem) UsualSteps() int { return p.Shape().Steps }

// Applies implements [proposal.Proposer]. Where rows are held out, the task is to generalise,
// and completion would only learn the others by heart.
func (p *Problem) Applies(op proposal.Operator) bool {
	allowed := p.encoding.Allowed.Has(circuit.Flip) && p.encoding.Allowed.Has(circuit.Control)
	return allowed && (op == proposal.Resynthesis || op == proposal.Completion && p.Shape().Validation == 0)
}

// A workshop is the memory of one proposal, which the next takes over.
type workshop struct {
	*rand.Rand
	rows   []reversible.Row
	lines  int
	costed bool
	plan   *circuit.Plan

	// gates is the best circuit so far, and right says that it gives every row.
	gates []reversible.Gate
	right bool
	// work is what may still be spent, in about nanoseconds.
	work int

	completer
	resynthesizer
}

// The work of a mutant: its share of the search's own, and that for each gene.
const workOfChild, workOfGene = 1500, 25

// longCircuit is the count of gates from which a right circuit gets its full share of work. Listings
// soon find the best of a shorter one.
const longCircuit = 12

// Propose implements [proposal.Proposer]. A wrong parent is completed only once its island has
// stalled, because a circuit that evolves from nothing is often far smaller.
func (p *Problem) Propose(request proposal.Request[interp.Gene]) proposal.Answer[interp.Gene] {
	w, ok := p.idle.Get().(*workshop)
	if !ok {
		w = &workshop{rows: p.Rows(), lines: p.encoding.Wires, costed: p.encoding.Costed, plan: p.encoding.NewPlan()}
	}
	defer p.idle.Put(w)
	w.plan.Read(request.Parent())
	parent, _ := w.plan.Circuit() // one with an ancilla has no gates
	w.Rand, w.gates = request.Rand, append(w.gates[:0], parent.Gates...)
	w.right = !slices.ContainsFunc(w.rows, func(r reversible.Row) bool { return uint64(run(w.gates, uint16(r.In)))&r.Care != r.Out })
	w.work = int(request.Children * float64(workOfChild+workOfGene*len(w.gates)))
	if n := len(w.gates); w.right && n < longCircuit {
		w.work = w.work / longCircuit * n / longCircuit * n / longCircuit * n
	}
	try := w.resynthesize
	if request.Operator == proposal.Completion {
		try = w.complete
	}
	changed := false
	if w.right && len(w.gates) > 0 || request.Stalled && request.Operator == proposal.Completion {
		for w.work > 0 && request.Context.Err() == nil {
			changed = try() || changed
		}
	}
	if !changed || len(w.gates) > request.Room {
		return proposal.Answer[interp.Gene]{}
	}
	child := circuit.Genes(w.gates)
	w.plan.Read(child)
	if !w.plan.Assembles() {
		return proposal.Answer[interp.Gene]{}
	}
	return proposal.Answer[interp.Gene]{Genome: child}
}

// run returns what some NOT gates with positive controls make of a row.
func run(gates []reversible.Gate, row uint16) uint16 {
	for _, g := range gates {
		row = apply(g, row)
	}
	return row
}

func apply(g reversible.Gate, row uint16) uint16 {
	unmet := uint32(g.Controls &^ row)
	return row ^ uint16((unmet-1)>>31<<g.Target)
}

// cost returns the size of some gates, as the search measures it.
func (w *workshop) cost(gates []reversible.Gate) int {
	if w.costed {
		return reversible.QuantumCost(gates, w.lines)
	}
	return len(gates)
}
