package evolve

import (
	"fmt"
	"math/rand/v2"
)

// breed does the work of one slot of the island's generation. Slots may be bred
// in any order and at once, so in a steady state all the work falls to the first.
func (w *worker[G]) breed(isl *island[G], slot int) {
	switch {
	case w.search.model(isl) != SteadyState || isl.Rescore || len(isl.Members) == 0:
		w.fill(isl, slot)
	case slot == 0:
		w.breedInTurn(isl)
	}
}

// fill makes and scores the child of a slot.
func (w *worker[G]) fill(isl *island[G], slot int) {
	s, c := w.search, &isl.children[slot]
	r := w.stream.seed(s.config.Seed, isl.number, s.state.Progress.Generations, slot)
	c.Genome, c.parent, c.Uses, c.proposed = c.Genome[:0], -1, 0, false
	c.Birth, c.rescored, c.elder, c.sibling = birth{Generation: s.state.Progress.Generations + 1}, false, -1, -1
	trial := Trial[G]{Leniency: Credit, Room: s.room, Cases: isl.Cases, Steps: isl.Plan.Steps, Measure: isl.Plan.Measure}
	trial.MeanOnly = s.model(isl) == "" && (isl.Plan.Selection == Archive || isl.Plan.Selection == Tournament)
	if isl.Plan.Shrinking { // sizes must be true ones
		trial.Leniency, trial.Room, trial.FitOnly = Mend, isl.Plan.MaxGenes, true
	}
	switch fromEnd := len(isl.children) - 1 - slot; {
	case fromEnd < len(isl.Arrivals):
		c.Genome = append(c.Genome, isl.Arrivals[fromEnd]...)
		if fromEnd < len(isl.ArrivalBirths) {
			c.Birth = isl.ArrivalBirths[fromEnd]
		}
	case w.breeds() && (!isl.Rescore || slot >= len(isl.Members)):
		w.hatch(isl, slot, r, c)
	case slot == s.proposalSlot(isl) && w.propose(isl, slot, r, c):
		trial.Steps = s.shape.Steps
	case len(isl.Members) == 0 || slot >= len(isl.Members) && s.model(isl).seated():
		c.Genome, c.Birth.Origin = w.create(isl, r, c.Genome), drawnAtRandom
	case isl.Rescore && slot < len(isl.Members):
		c.Genome = append(c.Genome, isl.Members[slot].Genome...)
		c.Birth, c.rescored = isl.Members[slot].Birth, true
	default:
		var genome []G
		c.parent, genome = w.parent(isl, slot, r)
		c.elder = c.parent
		c.Genome, c.Birth.Origin = w.vary(isl, slot, r, append(c.Genome, genome...))
	}
	c.dropped = w.score(&c.member, trial) || isl.Plan.tooSlow(&c.Score)
}

// create appends a random genome to an empty buffer.
func (w *worker[G]) create(isl *island[G], r *rand.Rand, genome []G) []G {
	s, length := w.search, w.search.config.FixedGenes
	if creator, ok := isl.alphabet.(Creator[G]); ok {
		genome = creator.Create(r, genome)
		if len(genome) == 0 || length > 0 && len(genome) != length {
			w.fail(fmt.Errorf("the alphabet created a genome of %d genes, which the layout does not allow", len(genome)))
		}
		return genome[:min(len(genome), isl.Plan.MaxGenes)]
	}
	if mutator, ok := isl.alphabet.(Mutator[G]); ok && length == 0 {
		return mutator.Insert(r, genome, isl.Plan.MaxGenes)
	}
	if length == 0 {
		length = min(max(s.shape.Length/4, 1)+r.IntN(s.shape.Length/2+1), isl.Plan.MaxGenes)
	}
	for range length {
		genome = append(genome, isl.alphabet.Draw(r))
	}
	return genome
}

// parent selects a member for a slot, or takes any while their scores are out of
// date. It returns its index and its genome.
func (w *worker[G]) parent(isl *island[G], slot int, r *rand.Rand) (int, []G) {
	var i int
	switch model := w.search.model(isl); {
	case isl.Rescore:
		i = r.IntN(len(isl.Members))
	case model == "":
		i = w.selectParent(isl, r)
	case model == Ring:
		i = w.search.neighbour(isl, slot, r)
	case model.solitary():
		i = slot
	default:
		g := isl.speciesOf(slot)
		i = w.selectFrom(g, r)
		return int(g.places[i]), g.members[i].Genome
	}
	return i, isl.Members[i].Genome
}

// vary applies one to three operators to a genome.
func (w *worker[G]) vary(isl *island[G], slot int, r *rand.Rand, genome []G) (_ []G, origin Origin) {
	wheel := &w.search.wheel
	if isl.Plan.Shrinking && w.search.config.layout == Free {
		wheel = &w.search.shrinkWheel
	}
	most := max(isl.Plan.MaxGenes, len(genome)) // a proposed parent may be beyond the cap
	for range 3 {
		op := wheel.spin(r)
		origin |= 1 << op
		if op.mates() {
			_, mate := w.parent(isl, slot, r)
			genome = w.recombine(isl, r, op, genome, mate)
		} else {
			genome = mutate(r, op, genome, isl.alphabet, most)
		}
		if r.IntN(2) == 0 {
			break
		}
	}
	return genome, origin
}
