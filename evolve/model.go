package evolve

import (
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
)

// A Model says who breeds and whose place a child takes. Under every model, a
// generation is [Config.Population] children on each island.
//
// Without a model, an island keeps one member for each behaviour, as its
// [Selection] describes. Under a model, members may be alike.
type Model string

// The models.
const (
	// Generational replaces the members by their children, but for the best
	// [Config.Elite].
	Generational Model = "generational"
	// SteadyState breeds one child at a time, which takes the place of the worse
	// of two members unless it is worse still, and can be the next child's parent.
	// So an island keeps only one worker busy.
	SteadyState Model = "steady-state"
	// DownToSize, or (μ+λ), keeps the best [Config.Survivors] of the members and
	// their children together.
	DownToSize Model = "down-to-size"
	// Ring seats the members in a circle. Each is challenged by a child of itself
	// or its two neighbours, so that good genes spread slowly.
	Ring Model = "ring"
	// MutationOnly has each member climb by itself: its mutant takes its place
	// unless it is worse.
	MutationOnly Model = "mutation-only"
	// Annealing is [MutationOnly] that also accepts a mutant that is worse by d in
	// the first objective, with the chance exp(-d/temperature).
	Annealing Model = "annealing"
)

var models = []Model{Generational, SteadyState, DownToSize, Ring, MutationOnly, Annealing}

// seated reports whether each slot's child contests the member of the same number.
func (m Model) seated() bool { return m == Ring || m.solitary() }

// solitary reports whether members never mate.
func (m Model) solitary() bool { return m == MutationOnly || m == Annealing }

// model returns the model in force on an island. Shrinking has none.
func (s *Search[G]) model(isl *island[G]) Model {
	if isl.Plan.Shrinking {
		return ""
	}
	return s.config.Model
}

// succeed is admission under a model.
func (s *Search[G]) succeed(isl *island[G], r *rand.Rand) {
	switch model := s.config.Model; {
	case isl.Rescore || len(isl.Members) == 0 || isl.Plan.Selection == Downsampled:
		isl.Members, isl.Rescore = isl.Members[:0], false
		for i := range isl.children {
			isl.adopt(&isl.children[i], len(isl.Members))
		}
		if model == DownToSize {
			isl.line = count(isl.line, len(isl.Members))
			isl.kept = append(isl.kept[:0], s.downToSize(isl, s.config.Survivors)...)
			isl.cull()
		}
	case model == SteadyState:
		for i := range isl.children {
			isl.adopt(&isl.children[i], isl.children[i].place)
		}
	case model.seated():
		seats := len(isl.Members)
		for i := range isl.children {
			switch c := &isl.children[i]; {
			case i >= seats:
				isl.adopt(c, len(isl.Members))
			case !c.dropped && s.unseats(isl, &c.member, &isl.Members[i], r):
				isl.adopt(c, i)
			}
		}
	default:
		s.renewSpecies(isl)
	}
	if s.config.Model == Annealing {
		s.cool(isl)
	}
	s.reindex(isl)
}

// adopt makes a child the member at a place, which may be one past the last.
// It passes over a dropped child, and a place of -1.
func (isl *island[G]) adopt(c *child[G], at int) {
	if c.dropped || at < 0 {
		return
	}
	if at == len(isl.Members) {
		isl.Members = slices.Grow(isl.Members, 1)[:at+1] // keeps the buffers of an earlier member
	}
	isl.Members[at], c.member = c.member, isl.Members[at]
}

// renewSpecies settles who survives of each species and its children.
func (s *Search[G]) renewSpecies(isl *island[G]) {
	isl.kept = isl.kept[:0]
	n := len(isl.species)
	for k := range isl.species {
		isl.line = append(isl.line[:0], isl.species[k].places...)
		if s.config.Model == Generational {
			s.sortBestFirst(isl.Members, isl.line)
			isl.line = isl.line[:min(max(s.config.Elite, 0), len(isl.line))]
		}
		for slot := k; slot < len(isl.children); slot += n {
			if c := &isl.children[slot]; !c.dropped {
				isl.line = append(isl.line, int32(len(isl.Members)))
				isl.adopt(c, len(isl.Members))
			}
		}
		if s.config.Model == DownToSize {
			isl.line = s.downToSize(isl, (s.config.Survivors+n-1-k)/n)
		}
		isl.kept = append(isl.kept, isl.line...)
	}
	isl.cull()
}

// downToSize returns the best n of the island's line. Members that behave like
// a better one come last, or copies of the best would soon be all there is.
func (s *Search[G]) downToSize(isl *island[G], n int) []int32 {
	line := isl.line
	if s.config.Selection == NSGA2 {
		s.sortByFronts(&isl.fronts, isl.Members, line)
		return line[:min(n, len(line))]
	}
	s.sortBestFirst(isl.Members, line)
	clear(isl.index)
	distinct, repeats := line[:0], isl.repeats[:0]
	for _, i := range line {
		behaviour := isl.Members[i].Behaviour
		if _, seen := isl.index[behaviour]; seen {
			repeats = append(repeats, i)
		} else {
			distinct, isl.index[behaviour] = append(distinct, i), int(i)
		}
	}
	isl.repeats = repeats
	return append(distinct, repeats...)[:min(n, len(line))]
}

// cull drops the members that are not listed as kept, and spares their buffers.
func (isl *island[G]) cull() {
	slices.Sort(isl.kept)
	for to, from := range isl.kept {
		isl.Members[to], isl.Members[from] = isl.Members[from], isl.Members[to]
	}
	isl.Members = isl.Members[:len(isl.kept)]
}

// neighbour returns the better of two draws from a seat and those beside it.
func (s *Search[G]) neighbour(isl *island[G], seat int, r *rand.Rand) int {
	n := len(isl.Members)
	a, b := (seat+n-1+r.IntN(3))%n, (seat+n-1+r.IntN(3))%n
	if s.compareMembers(&isl.Members[b], &isl.Members[a]) < 0 {
		return b
	}
	return a
}

// count returns the numbers below n, in the buffer of list.
func count(list []int32, n int) []int32 {
	list = lists.Resize(list, n)
	for i := range list {
		list[i] = int32(i)
	}
	return list
}
