package listing

import (
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/search/proposal"
	"github.com/iris-gp/irisgp/interp"
)

// An enumeration is one listing, under one draw of rules and loops, for one output after another.
type enumeration struct {
	*task
	*workshop
	proposal.Request[interp.Gene]
	effort, spent int

	answer proposal.Answer[interp.Gene]
	solved bool
	// standing is that of the answer: the outputs that it has right, and its first miss in the next.
	standing [2]int

	// These are drawn anew for each output.
	design
	output  int
	sample  []int
	parents [][]interp.Gene
	// base has the outputs that are right so far, or is nil. Right counts them.
	base  *member
	right int
	tried map[uint64]bool
}

// An attempt is an enumeration on one sample.
type attempt struct {
	*enumeration
	// r draws the same again in each attempt of an enumeration.
	r            *rand.Rand
	rules, folds []*rule
	top          *scope
	scopesUsed   int
	salts        uint64
	// account is the share of work that is being spent.
	account *int

	want                          column
	inputs, sequences, separators []*term
	members                       []result
	evolved                       []term

	iteration *iteration // the last that met the output in the sample

	root  *goal
	queue []*goal
	spans int

	// over is set once the attempt has found cases that a candidate failed.
	over bool
	// bound is the cost of the genome that it has found. It goes on to look for a cheaper one.
	bound    int
	found    []interp.Gene
	failures []int
	tries    int
}

const (
	mostAttempts = 10
	mostTries    = 60
)

// search looks for all outputs that a parent does not have right.
func (e *enumeration) search() {
	e.base, e.right = nil, 0
	open := e.Rand.Perm(len(e.Outputs))
	if parent := e.Parent(); len(open) > 1 && parent != nil {
		wrong := slices.DeleteFunc(slices.Clone(open), func(output int) bool {
			missed, _ := e.misses(parent, output, 1)
			return missed == nil
		})
		if len(wrong) > 0 && len(wrong) < len(open) {
			e.base, e.right, open = &member{parent, -1}, len(open)-len(wrong), wrong
		}
	}
	for _, e.output = range open {
		genome := e.solve()
		if genome == nil {
			return
		}
		e.base = &member{genome, -1}
		e.right++
		e.propose(genome, 0)
	}
	e.solved = true
}

// propose makes a genome the answer, if it gets further than the one so far.
func (e *enumeration) propose(genome []interp.Gene, firstMiss int) {
	if standing := [2]int{e.right, firstMiss}; e.answer.Genome == nil || slices.Compare(standing[:], e.standing[:]) > 0 {
		e.answer.Genome, e.standing = genome, standing
	}
}

// solve returns a genome that has the output right in all cases, or nil.
func (e *enumeration) solve() []interp.Gene {
	e.drawDesign()
	e.sample, e.tried = e.drawSample(), map[uint64]bool{}
	seed, limit := e.Rand.Uint64(), e.spent+e.effort*3/2
	e.spent += workOfProgram
	for attempts := 0; attempts < mostAttempts && e.spent < limit && len(e.sample) > 0 && e.Context.Err() == nil; attempts++ {
		a := attempt{enumeration: e, r: rand.New(rand.NewPCG(seed, 0)), account: new(int), bound: e.mostCostly()}
		a.attempt(seed)
		if a.found != nil || a.failures == nil {
			return a.found
		}
		e.sample = append(a.failures, e.sample[:min(len(e.sample), mostSample)]...)
	}
	return nil
}

// genomes returns the ways of writing an answer as genes.
func (a *attempt) genomes(answer *term) (genomes [][]interp.Gene) {
	var programs []*program.Program
	if a.Operator == proposal.Scaffolding {
		programs = a.scaffolds(answer)
	} else {
		programs = append(programs, a.newWriter(answer).plain(answer))
	}
	for _, p := range programs {
		a.spend(workOfProgram)
		if p == nil || a.tried[p.Hash()] || !a.Permits(p) {
			continue
		}
		a.tried[p.Hash()] = true
		if genome, err := a.Transcribe(p); err == nil && len(genome) <= a.Room {
			genomes = append(genomes, genome)
		}
	}
	return genomes
}

// try runs an answer on the machine. If that shows it wrong, the cases that show it end the
// attempt. A tree is not sure to be worth that, unless it is nearly right.
func (a *attempt) try(answer *term, sure bool) {
	if answer == nil || a.over || int(answer.cost) >= a.bound {
		return
	}
	a.tries++
	a.over = a.tries > mostTries
	most := 2
	if !sure {
		most = 2 + len(a.cases)/12
	}
	var failures []int
	for _, genome := range a.genomes(answer) {
		if a.tooSlow(genome) {
			continue
		}
		missed, slow := a.misses(genome, a.output, most)
		if missed == nil && a.lacksHeadroom() {
			failures = nil
			continue
		}
		if missed == nil {
			a.found, a.bound = genome, int(answer.cost)
			return
		}
		a.propose(genome, missed[0])
		if !slow && (sure || len(missed) < most) {
			failures = missed[:min(len(missed), 3)]
		}
	}
	for _, number := range failures {
		if a.found == nil && !slices.Contains(a.sample, number) && a.canBeRow(number) {
			a.over, a.failures = true, append(a.failures, number)
		}
	}
}

// canBeRow reports whether a case that need not be listed can join the sample.
func (e *enumeration) canBeRow(number int) bool {
	c := e.cases[number]
	return e.listable(c) && e.admits(number) && len(c.In)+len(c.Out) <= 2*e.longest
}

// proposeNearest proposes the term that is right in the most rows, for mutation to go on from.
func (a *attempt) proposeNearest() {
	if a.over || a.answer.Genome != nil || a.root.partials == nil {
		return
	}
	for _, genome := range a.genomes(a.root.bestPartial()) {
		a.propose(genome, 0)
	}
}
