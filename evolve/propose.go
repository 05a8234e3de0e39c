package evolve

import (
	"context"
	"math/bits"
	"math/rand/v2"

	"github.com/iris-gp/irisgp/internal/search/proposal"
)

// deepest is the highest depth of a proposal. Every second generation has depth 0, every
// fourth depth 1, and so on, so each depth has an equal share of the time.
const deepest = 6

// longProgram is the number of genes from which a shrinking island gives proposals their full share.
const longProgram = 24

// Proposals weighs the operators that work a child out from the cases, which experiments
// with typed programs or circuits have. Together they make one child per island and generation. So a
// weight is a share of the time, beside the total of the weights of [Config.Variation].
type Proposals struct {
	// Listing builds expressions and loops bottom-up from the inputs.
	Listing float64
	// Pairs also builds on what the members of an island compute.
	Pairs float64
	// Scaffolding also builds on the earlier terms of a sequence.
	Scaffolding float64
	// Completion fills a gap in a circuit with the gates that make every row right.
	Completion float64
	// Resynthesis replaces some gates of a circuit by no more that do the same.
	Resynthesis float64
}

var defaultProposals = Proposals{Listing: 200, Pairs: 20, Scaffolding: 120, Completion: 100, Resynthesis: 300}

func (p Proposals) weights() [proposal.Operators]float64 {
	return [...]float64{p.Listing, p.Pairs, p.Scaffolding, p.Completion, p.Resynthesis}
}

// settleProposals picks the default weights, or checks those that were given, and takes
// away those of operators that do not apply. Mutates says that a variation was given.
func settleProposals[G any](c *Config, problem Problem[G], mutates bool) error {
	proposer, proposes := problem.(proposal.Proposer[G])
	p := &c.Proposals
	switch {
	case *p == Proposals{} && (mutates || !proposes || c.Model != "" || c.layout != Free):
		return nil
	case *p == Proposals{}:
		*p = defaultProposals
	case p.Completion+p.Resynthesis > 0 && (!proposes || !problem.Shape().Piecewise):
		return refuse("Variation", "completion and resynthesis need a circuit on booleans, and the genome gates")
	case p.Listing+p.Pairs+p.Scaffolding > 0 && (!proposes || problem.Shape().Piecewise):
		return refuse("Variation", "listing, pairs and scaffolding need the program genome, and cases with exact outputs")
	case c.layout != Free:
		return refuse("Variation", "operators that work a child out do not suit a genome of fixed length")
	}
	for op, weight := range []*float64{&p.Listing, &p.Pairs, &p.Scaffolding, &p.Completion, &p.Resynthesis} {
		if !proposer.Applies(proposal.Operator(op)) {
			*weight = 0
		}
	}
	return nil
}

// findProposer notes what the problem offers, if it proposes children.
func (s *Search[G]) findProposer() {
	s.usualSteps = s.shape.Steps
	if proposer, proposes := s.problem.(proposal.Proposer[G]); proposes {
		s.usualSteps = proposer.UsualSteps()
		if s.config.Proposals != (Proposals{}) {
			s.proposer = proposer
		}
	}
}

// proposalSlot returns the slot of an island's proposed child, or -1. The first generation
// is all random. The slot comes early, so that other workers breed the rest meanwhile.
func (s *Search[G]) proposalSlot(isl *island[G]) int {
	switch {
	case s.proposer == nil || s.state.Progress.Generations == 0:
		return -1
	case isl.Rescore && len(isl.Members) > 0: // it begins with the members
		return len(isl.children) - 1
	default:
		return 0
	}
}

// propose has an operator work out a child, and reports whether it gave one.
func (w *worker[G]) propose(isl *island[G], slot int, r *rand.Rand, c *child[G]) bool {
	s := w.search
	weights, total := s.config.Proposals.weights(), 0.0
	for _, weight := range weights {
		total += weight
	}
	depth := min(bits.TrailingZeros64(uint64(s.state.Progress.Generations)), deepest)
	share := min(total/s.wheel[operators-1], 100) / (1 + deepest/2.0)
	if isl.Plan.Shrinking && !s.shape.Piecewise { // it looks for a shorter way to fit, which only a long program is likely to have
		length := min(float64(isl.Plan.MaxGenes)/longProgram, 1)
		depth, share = min(depth, 2), share*length*length
	}
	request := proposal.Request[G]{Context: w.ctx, Rand: r, Room: s.room, MeanSteps: isl.Plan.MeanSteps, Depth: depth, Children: share * float64(len(isl.children)<<depth)}
	request.Stalled = isl.Idle >= max(isl.Plan.Patience, basePatience)/2
	for x := float64(r.Float64() * total); request.Operator < proposal.Operators-1 && x >= weights[request.Operator]; request.Operator++ {
		x -= weights[request.Operator]
	}
	request.Parent = func() []G {
		if len(isl.Members) == 0 || slot >= len(isl.Members) && s.model(isl).seated() {
			return nil
		}
		_, genome := w.parent(isl, slot, r)
		return genome
	}
	answer := s.proposer.Propose(request)
	w.evaluations += int64(answer.Evaluations)
	w.executions += int64(answer.Executions)
	c.Genome, c.proposed = append(c.Genome, answer.Genome...), answer.Genome != nil
	c.Birth.Origin = 1 << (firstProposal + request.Operator)
	return c.proposed
}

// reviewProposal judges a proposed child that fits the sample. A smaller child may fit that
// too, and so be judged in its place, but the proposal was checked on all the cases.
func (w *worker[G]) reviewProposal(ctx context.Context, isl *island[G], c *child[G]) {
	if isl.Plan.Rival && w.search.ranking.covered(isl.review.front, &c.Score) { // such an island may find one in every generation
		return
	}
	if c.proposed && !c.dropped && c.Guide == 0 && !isl.Plan.Shrinking {
		if failed := w.enter(ctx, isl, c, c.Genome); isl.review.failed < 0 {
			isl.review.failed = failed
		}
	}
}
