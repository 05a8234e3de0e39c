package evolve

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
)

// A member is a scored genome.
type member[G any] struct {
	Genome    []G
	Score     Score
	Guide     float64   // the mean of Errors
	Errors    []float32 // per case, under the island's measure
	Behaviour uint64
	Varies    bool // its steps differ from case to case
	Uses      int  // children bred from it
	Birth     birth
}

// A child is a slot of a generation.
type child[G any] struct {
	member[G]
	parent  int // index among the members, or -1
	place   int // in a steady state, the index that it takes among the members, or -1
	dropped bool
	// proposed is set if it was worked out from the cases.
	proposed bool
	// rescored is set if it is the member of its slot's number, scored anew.
	rescored bool
	// elder is the index of the member that it descends from, or -1. In a steady state an
	// earlier child may have taken that place; sibling is then its slot, and otherwise -1.
	elder, sibling int
}

// islandState is all of an island that is saved.
type islandState[G any] struct {
	Plan     plan
	Restarts int
	// Sample lists the cases that the island has to fit, and Cases those that
	// the coming generation is scored on. Both are in descending order.
	Sample, Cases []int
	// Members are the possible parents; without a model, one for each behaviour.
	Members []member[G]
	// Rescore is set when Members were scored on other cases than Sample. The
	// coming generation then begins with the members themselves.
	Rescore bool
	// Front holds the scores of the children judged so far, but for beaten ones.
	Front []Score
	// Best is the least guiding error so far; Idle counts evaluations since.
	Best float64
	Idle int
	// Arrivals are migrants, which the coming generation scores as its last children.
	// ArrivalBirths has the birth of each, unless an earlier release saved them.
	Arrivals      [][]G
	ArrivalBirths []birth
	// Temperature is where annealing started, or 0; Warmth is the share that is left.
	Temperature, Warmth float64
	// Shortlist has the [Config.Top] best scores on Sample, without their genomes.
	Shortlist []Champion[G]
	// Start is what [Search.StartFrom] gave the island to begin from.
	Start start[G]
	// Former has the members from before Rescore was set.
	Former   []Individual[G]
	Pedigree pedigree[G]
}

// An island is a population under one plan.
type island[G any] struct {
	islandState[G]
	number int

	// These follow from the saved state.
	alphabet Alphabet[G]
	index    map[uint64]int // from behaviour to member
	costs    []float64      // of the members, in an archive
	elites   [][]int32      // for lexicase: per case, the members that are best on it
	species  []group[G]     // under a model that selects

	// Scratch space for admission and speciation.
	line, kept, repeats, kinds []int32
	heirCounts                 []int32
	gaps                       []float64
	fronts                     fronts

	// These last for one generation.
	children []child[G]
	review   review[G]
	cutOff   []Individual[G] // the children of a first generation that did not end
}

// turn takes a scored generation in, and restarts the island for the other phase.
func (s *Search[G]) turn(isl *island[G], st *stream) {
	s.admit(isl, st.seed(s.config.Seed, isl.number, s.state.Progress.Generations, slotAdmit))
	isl.keepFormer()
	s.restartForPhase(isl, st)
}

func (s *Search[G]) restartForPhase(isl *island[G], st *stream) {
	isl.Pedigree.clear()
	isl.cutOff = nil
	s.restart(isl, st, s.state.Progress.Shrinking)
}

// restart empties the island and gives it a new plan.
func (s *Search[G]) restart(isl *island[G], st *stream, shrinking bool) {
	generation := s.state.Progress.Generations
	r := st.seed(s.config.Seed, isl.number, generation, slotPlan)
	isl.Plan = s.drawPlan(r, isl.Restarts)
	isl.Plan.Started = generation
	isl.Sample = drawCases(r, isl.Sample[:0], s.shape.Training, drawSample(r, &s.config, s.shape))
	isl.Members, isl.Arrivals, isl.Temperature, isl.Warmth = isl.Members[:0], nil, 0, 0
	isl.ArrivalBirths = nil
	rivals := s.seeksRivals(isl)
	switch {
	case rivals && (isl.number+isl.Restarts)%2 == 1:
		s.planRival(&isl.Plan, r)
	// A breeder is more likely to find a far shorter program afresh, so most of its islands go on looking.
	case rivals || shrinking && (!s.workers[0].breeds() || isl.number%4 == 0):
		isl.Plan = plan{Started: generation, Shrinking: true, Selection: Tournament, Steps: s.shrinkSteps(isl), Patience: isl.Plan.Patience}
		if s.shape.Piecewise && s.config.Sample == 0 { // almost any part of a circuit can go, if a sample is all that it must fit
			isl.Sample = drawCases(r, isl.Sample[:0], s.shape.Training, s.shape.Training)
		}
		s.seedFromHall(isl)
	default:
		s.seedFromStart(isl)
	}
	isl.forgetScores()
	s.drawAlphabet(isl, st)
	s.chooseCases(isl, r)
}

const maxHeirs = 8

// heirs returns the members that outlast a restart. Now and then the best few do,
// so that what one plan has found can be finished under another.
func (s *Search[G]) heirs(isl *island[G], r *rand.Rand) []member[G] {
	if s.config.Selection != "" || s.config.Restart != 0 || isl.Plan.Shrinking || len(isl.Start.Genomes) > 0 || r.IntN(8) >= 3 {
		return nil
	}
	slices.SortStableFunc(isl.Members, func(a, b member[G]) int { return s.compareMembers(&a, &b) })
	return isl.Members[:min(len(isl.Members), len(isl.children), maxHeirs)]
}

// shrinkSteps returns the step limit of a shrinking island. That is the usual one, unless a
// fitting program takes far more, or the start does.
func (s *Search[G]) shrinkSteps(isl *island[G]) int {
	steps := max(s.usualSteps, isl.Start.Steps)
	for _, c := range s.state.Hall {
		if c.Fits() {
			steps = max(steps, int(8*c.Score.Steps))
		}
	}
	if s.stepsComeFirst() { // then nothing comes of a far slower child
		steps = min(steps, max(int(farSlower*s.state.Hall[0].Score.Steps), leastSteps))
	}
	return min(steps, s.shape.Steps)
}

// seedFromHall gives a shrinking island the programs that fit every case.
func (s *Search[G]) seedFromHall(isl *island[G]) {
	for _, c := range s.state.Hall {
		if c.Fits() {
			isl.Members = append(isl.Members, member[G]{Genome: slices.Clone(c.Genome), Birth: isl.inherit(c.Ancestry)})
			isl.Plan.MaxGenes = max(isl.Plan.MaxGenes, len(c.Genome)+2)
		}
	}
	if s.config.MaxGenes > 0 {
		isl.Plan.MaxGenes = min(isl.Plan.MaxGenes, s.config.MaxGenes)
	}
}

func (s *Search[G]) drawAlphabet(isl *island[G], st *stream) {
	isl.alphabet = s.problem.Alphabet(st.seed(s.config.Seed, isl.number, isl.Plan.Started, slotAlphabet))
}

// forgetScores marks all that was measured on the old sample as out of date.
func (isl *islandState[G]) forgetScores() {
	isl.Rescore, isl.Front, isl.Best, isl.Idle = true, isl.Front[:0], math.MaxFloat64, 0
	isl.Shortlist = isl.Shortlist[:0]
}

// drawCases appends k of the numbers below n to list, in descending order.
func drawCases(r *rand.Rand, list []int, n, k int) []int {
	for i := n - 1; k > 0; i-- {
		if r.IntN(i+1) < k {
			list = append(list, i)
			k--
		}
	}
	return list
}

// chooseCases settles the cases of the coming generation.
func (s *Search[G]) chooseCases(isl *island[G], r *rand.Rand) {
	n := len(isl.Sample)
	if isl.Plan.Selection != Downsampled {
		isl.Cases = append(isl.Cases[:0], isl.Sample...)
		return
	}
	isl.Cases = drawCases(r, isl.Cases[:0], n, int(math.Ceil(s.config.Downsample*float64(n))))
	for i, at := range isl.Cases {
		isl.Cases[i] = isl.Sample[n-1-at]
	}
}

// effort returns what a generation counts for against the island's patience.
// Against a drawn one, slow programs count for more, so that they do not hold up
// the other islands. The step limit says what is slow on this machine.
func (s *Search[G]) effort(isl *island[G]) int {
	steps := 0
	if s.config.Restart == 0 {
		for i := range isl.children {
			if c := &isl.children[i]; c.dropped {
				steps += isl.Plan.Steps
			} else {
				steps += int(c.Score.Steps) * len(isl.Cases)
			}
		}
	}
	return max(len(isl.children), steps/max(s.usualSteps/5, 1000))
}

// mostGrown is the cap beyond which an island's genomes do not grow.
const mostGrown = 250

// makeRoom raises a drawn cap on typed programs when a child has just made progress near it.
// So they grow as long as the task needs, and no longer than pays.
func (s *Search[G]) makeRoom(isl *island[G]) {
	if s.proposer == nil || s.config.MaxGenes > 0 || isl.Plan.Shrinking {
		return
	}
	for i := range isl.children {
		if c := &isl.children[i]; !c.dropped && c.Guide == isl.Best {
			isl.Plan.MaxGenes = max(isl.Plan.MaxGenes, min(len(c.Genome)+2, mostGrown))
			return
		}
	}
}

// advance takes a scored and reviewed generation in, and readies the next.
func (s *Search[G]) advance(isl *island[G], st *stream) {
	r := st.seed(s.config.Seed, isl.number, s.state.Progress.Generations, slotAdmit)
	isl.Idle += s.effort(isl)
	if isl.review.best < isl.Best {
		isl.Best, isl.Idle = isl.review.best, 0
		s.makeRoom(isl)
	}
	s.recordParents(isl)
	s.admit(isl, r)
	isl.prune()
	isl.Arrivals, isl.ArrivalBirths, isl.Former, isl.cutOff = nil, nil, nil, nil
	isl.Front = append(isl.Front[:0], isl.review.front...)
	isl.Shortlist = append(isl.Shortlist[:0], isl.review.shortlist...)
	switch failed := isl.review.failed; {
	case failed >= 0:
		isl.keepFormer()
		at, _ := slices.BinarySearchFunc(isl.Sample, failed, func(a, b int) int { return b - a })
		isl.Sample = slices.Insert(isl.Sample, at, failed)
		if !s.model(isl).seated() {
			slices.SortStableFunc(isl.Members, func(a, b member[G]) int { return s.compareMembers(&a, &b) })
		}
		isl.Members = isl.Members[:min(len(isl.Members), len(isl.children))]
		isl.forgetScores()
	case isl.Plan.Patience >= 0 && isl.Idle >= isl.Plan.Patience:
		isl.keepFormer()
		isl.Restarts++
		heirs := s.heirs(isl, r)
		if len(heirs) == 0 { // before the restart, which may bring ancestors from the hall
			isl.Pedigree.clear()
		}
		// A circuit shrinks by many small steps, so half of the islands keep at it.
		s.restart(isl, st, isl.Plan.Shrinking && s.shape.Piecewise && isl.number%2 == 0)
		if len(heirs) == 0 || isl.Plan.Shrinking {
			return
		}
		isl.Members = heirs
		for _, m := range heirs {
			isl.Plan.MaxGenes = cmp.Or(s.config.MaxGenes, max(isl.Plan.MaxGenes, min(len(m.Genome)+2, 2*s.shape.Length), len(m.Genome)))
		}
		return
	case isl.Plan.Shrinking && len(isl.Members) == 0:
		s.seedFromHall(isl)
		isl.forgetScores()
	}
	s.chooseCases(isl, r)
	isl.findElites()
}
