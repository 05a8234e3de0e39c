package evolve

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
)

// fronts is the scratch space of [Search.sortByFronts]. Its lists go by member.
type fronts struct {
	scores   []Score
	crowding []float64
	front    []int32
	previous []int32 // the member that joined the same front before, or -1
	last     []int32 // by front: the member that joined it last
}

// sortByFronts puts some members in the order of NSGA-II: by Pareto front, and
// within a front the least crowded first. Of members with equal scores only the
// newest stands on a front, and the others behind it, so that copies cannot
// fill the first.
func (s *Search[G]) sortByFronts(f *fronts, members []member[G], line []int32) {
	n := len(members)
	f.scores, f.crowding = lists.Resize(f.scores, n), lists.Resize(f.crowding, n)
	f.front, f.previous, f.last = lists.Resize(f.front, n), lists.Resize(f.previous, n), f.last[:0]
	// In this order, a member comes after all that cover it. And if a front covers
	// it, so does every front before.
	s.sortBestFirst(members, line)
	for _, i := range line {
		f.scores[i], f.crowding[i] = members[i].guided(), 0
		k := sort.Search(len(f.last), func(k int) bool { return !f.covers(s.ranking, k, i) })
		if k == len(f.last) {
			f.last = append(f.last, -1)
		}
		f.front[i], f.previous[i], f.last[k] = int32(k), f.last[k], i
	}
	rest := line
	for _, i := range f.last {
		size := 0
		for ; i >= 0; i = f.previous[i] {
			rest[size] = i
			size++
		}
		f.sortByCrowding(s.ranking, rest[:size])
		rest = rest[size:]
	}
}

// covers reports whether a member of front k covers member i.
func (f *fronts) covers(r ranking, k int, i int32) bool {
	for j := f.last[k]; j >= 0; j = f.previous[j] {
		if r.covers(&f.scores[j], &f.scores[i]) {
			return true
		}
	}
	return false
}

// sortByCrowding puts a front's ends first, and the others by the gap between
// their neighbours, summed over the objectives as a share of each one's range.
func (f *fronts) sortByCrowding(r ranking, front []int32) {
	byRank := func(a, b int32) int { return cmp.Or(r.compare(&f.scores[a], &f.scores[b]), cmp.Compare(b, a)) }
	for _, objective := range r {
		value := func(i int32) float64 { return objective.of(&f.scores[i]) }
		slices.SortFunc(front, func(a, b int32) int { return cmp.Or(cmp.Compare(value(a), value(b)), byRank(a, b)) })
		first, last := front[0], front[len(front)-1]
		if span := value(last) - value(first); span > 0 {
			f.crowding[first], f.crowding[last] = math.Inf(1), math.Inf(1)
			for k := 1; k < len(front)-1; k++ {
				f.crowding[front[k]] += (value(front[k+1]) - value(front[k-1])) / span
			}
		}
	}
	slices.SortFunc(front, func(a, b int32) int { return cmp.Or(cmp.Compare(f.crowding[b], f.crowding[a]), byRank(a, b)) })
}
