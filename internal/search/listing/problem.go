package listing

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/lower"
	"github.com/iris-gp/irisgp/internal/search/proposal"
	"github.com/iris-gp/irisgp/interp"
)

// A Problem is a [fitness.Problem] for the program genome that also proposes children.
type Problem struct {
	*fitness.Problem
	task

	prepare sync.Once
	mutex   sync.Mutex
	idle    []*workshop
}

var _ proposal.Proposer[interp.Gene] = (*Problem)(nil)

// A task is all that an enumeration knows. It has no test cases.
type task struct {
	*genome.Encoding
	*grammar
	// cases has the training and validation cases, the smallest first.
	cases             []fitness.Case
	training          []fitness.Case
	tolerance         float64
	steps, usualSteps int
	sequence          *sequence
	nearLimit         *limit
	truthTable        *truthTable
	survey
}

// onInts reports whether the task is from one int to one int.
func (t *task) onInts() bool {
	one := []program.Type{program.Int}
	return slices.Equal(t.Inputs, one) && slices.Equal(t.Outputs, one)
}

// A workshop is the memory of one enumeration, which the next takes over.
type workshop struct {
	bank
	machine
	scopes []*scope
}

// New returns the problem of a task. Mutants mostly get no more than usualSteps, and
// proposals those of the options.
func New(t fitness.Task, e *genome.Encoding, o fitness.Options, usualSteps int) (*Problem, error) {
	p := &Problem{task: task{Encoding: e, tolerance: o.Tolerance, steps: o.Steps, usualSteps: min(usualSteps, o.Steps)}}
	o.Steps = p.usualSteps
	var err error
	p.Problem, err = fitness.NewProblem(t, e, o)
	p.cases, p.training = slices.Concat(t.Training, t.Validation), t.Training
	if p.onInts() && t.Steep() {
		p.nearLimit = p.limitOf(p.cases)
	}
	if p.onInts() && e.Allows("for", "repeat") {
		p.sequence = sequenceOf(slices.DeleteFunc(slices.Clone(p.cases), func(c fitness.Case) bool { return !p.listable(c) }))
	}
	return p, err
}

// Shape implements [evolve.Problem].
func (p *Problem) Shape() evolve.Shape {
	shape := p.Problem.Shape()
	shape.Steps = p.steps
	return shape
}

// UsualSteps implements [proposal.Proposer].
func (p *Problem) UsualSteps() int { return p.usualSteps }

// Applies implements [proposal.Proposer].
func (p *Problem) Applies(op proposal.Operator) bool {
	return len(p.Inputs) > 0 && (op != proposal.Scaffolding || p.sequence != nil)
}

// leastEffort is the work of the shortest enumeration.
const leastEffort = 1_500_000

// Propose implements [proposal.Proposer]. It runs enumerations until one solves the task, or
// their work is that of the mutants whose time they have.
func (p *Problem) Propose(request proposal.Request[interp.Gene]) proposal.Answer[interp.Gene] {
	p.prepare.Do(p.look)
	e := enumeration{task: &p.task, workshop: p.takeWorkshop(), Request: request, effort: leastEffort << request.Depth}
	defer p.returnWorkshop(e.workshop)
	budget := request.Children * float64(p.workOfChild)
	for len(p.listed) > 0 && !e.solved && request.Context.Err() == nil && request.Rand.Float64()*float64(e.effort) < budget-float64(e.spent) {
		if p.truthTable != nil && chance(request.Rand, odds.circuits) {
			e.proposeCircuit()
		} else {
			e.search()
		}
	}
	return e.answer
}

func (p *Problem) takeWorkshop() *workshop {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if n := len(p.idle); n > 0 {
		w := p.idle[n-1]
		p.idle = p.idle[:n-1]
		return w
	}
	c := p.Compiler()
	w := &workshop{machine: machine{runner: p.NewRunner(), lowerer: lower.New(&c.Target), backend: c.NewBackend(), checks: map[uint64]check{}}}
	w.Arithmetic = c.Target.Arithmetic
	return w
}

func (p *Problem) returnWorkshop(w *workshop) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.idle = append(p.idle, w)
}

// look does the work that only a search with proposals needs.
func (p *Problem) look() {
	slices.SortStableFunc(p.cases, func(a, b fitness.Case) int {
		if len(a.In) != len(b.In) {
			return len(a.In) - len(b.In)
		}
		return cmp.Compare(magnitude(a), magnitude(b))
	})
	p.grammar = newGrammar(p.Encoding)
	p.surveyCases()
	p.truthTable = p.truthTableOf()
}

// magnitude adds up the inputs of a case, without their signs.
func magnitude(c fitness.Case) (sum float64) {
	for _, n := range c.In {
		sum += math.Abs(n.Float64())
	}
	return sum
}
