package logic

import (
	"math/bits"
	"slices"

	"github.com/iris-gp/irisgp/internal/numeric/approx"
)

// A table is a goal as some signals see it. Rows that are alike to them are one.
type table struct {
	signals []int
	rows    []row
}

// A row has a bit for each signal in its key.
type row struct {
	key  uint64
	want uint8
}

// groups is a hash table that gathers rows by some bits of their keys.
type groups struct {
	places []int32 // in list, from 1
	list   []group
}

// A group has, for each value that is wanted, the set of the patterns of its rows.
type group struct {
	key      uint64
	patterns [2]uint8
}

// workOfRow is that of putting a row in its group.
const workOfRow = 10

func (g *groups) reset(rows int) {
	size := 2 << bits.Len(uint(rows))
	g.places, g.list = slices.Grow(g.places[:0], size)[:size], g.list[:0]
	clear(g.places)
}

// of returns the group of a key, which is good until the next call.
func (g *groups) of(key uint64) *group {
	mask := uint64(len(g.places) - 1)
	at := key * 0x9e3779b97f4a7c15 >> 40 & mask
	for ; g.places[at] != 0; at = (at + 1) & mask {
		if found := &g.list[g.places[at]-1]; found.key == key {
			return found
		}
	}
	g.list = append(g.list, group{key: key})
	g.places[at] = int32(len(g.list))
	return &g.list[len(g.list)-1]
}

// tabulate returns the table of a goal, or nil if the signals do not determine it.
func (s *search) tabulate(g goal, signals []int) *table {
	t := &table{signals: signals}
	s.groups.reset(64 * len(g.care))
	for i := range g.care.ones {
		r := row{want: uint8(g.want.at(i))}
		for place, signal := range signals {
			r.key |= s.Nodes[signal].values.at(i) << place
		}
		s.work += workOfRow + 2*len(signals)
		seen := &s.groups.of(r.key).patterns
		if seen[1-r.want] != 0 {
			return nil
		}
		if seen[r.want] == 0 {
			seen[r.want], t.rows = 1, append(t.rows, r)
		}
	}
	return t
}

// determine reports whether the signals of a mask tell apart all rows that want different values.
func (s *search) determine(t *table, mask uint64) bool {
	s.groups.reset(len(t.rows))
	for _, r := range t.rows {
		s.work += workOfRow
		seen := &s.groups.of(r.key & mask).patterns
		if seen[1-r.want] != 0 {
			return false
		}
		seen[r.want] = 1
	}
	return true
}

// A merge looks at about mostTriples of signals.
const mostTriples = 2000

// merge looks for three signals that a table needs only as one or two functions of them. It
// builds those, and returns the signals that there are then; or nil.
func (s *search) merge(t *table) []int {
	var best code
	var places [3]int
	found, least, n := false, 0.0, len(t.signals)
	for k := range n {
		for j := range k {
			for i := 0; i < j && !s.spent(); i++ {
				if s.r.IntN(n*(n-1)*(n-2)/6) >= mostTriples {
					continue
				}
				if c, score, fits := s.codeFor(t, [3]int{i, j, k}); fits && (!found || score < least) {
					best, places, least, found = c, [3]int{i, j, k}, score, true
				}
			}
		}
	}
	if !found {
		return nil
	}
	nodes := [3]int{t.signals[places[0]], t.signals[places[1]], t.signals[places[2]]}
	signals := slices.DeleteFunc(slices.Clone(t.signals), func(signal int) bool { return slices.Contains(nodes[:], signal) })
	for _, f := range best.functions {
		if node := s.follow(f, nodes); !slices.Contains(signals, node) {
			signals = append(signals, node)
		}
	}
	return signals
}

// codeFor returns a code that can take the place of three signals, if there is one, and its
// score: its cost for each signal that it saves, less the evidence for it.
func (s *search) codeFor(t *table, places [3]int) (best code, score float64, found bool) {
	s.groups.reset(len(t.rows))
	others := ^uint64(1<<places[0] | 1<<places[1] | 1<<places[2])
	for _, r := range t.rows {
		pattern := r.key>>places[0]&1 | r.key>>places[1]&1<<1 | r.key>>places[2]&1<<2
		s.groups.of(r.key & others).patterns[r.want] |= 1 << pattern
	}
	var apart uint64 // the patterns that must be told apart
	for _, g := range s.groups.list {
		apart |= spread[g.patterns[0]] * uint64(g.patterns[1])
	}
	s.work += workOfRow*len(t.rows) + len(s.partitions)
	for i := range s.partitions {
		if apart&^s.partitions[i].apart != 0 {
			continue
		}
		for _, c := range s.partitions[i].codes {
			cost := float64(c.cost)
			if c.functions[0] == c.functions[1] {
				cost /= 2
			}
			if found && cost >= score {
				break
			}
			s.work += 10
			cost += s.noise()
			if !found || cost < score {
				best, score, found = c, cost, true
			}
		}
	}
	if found {
		score -= float64(s.style.evidence * approx.Log2(float64(1+s.alike(best))))
	}
	return best, score, found
}

// spread has bit 8p set for each pattern p of a set.
var spread = func() (all [256]uint64) {
	for set := range all {
		for p := range 8 {
			all[set] |= uint64(set>>p&1) << (8 * p)
		}
	}
	return all
}()

// alike counts the rows of the groups that a code makes one with another. Each might have wanted
// another value, so each is evidence for the code where a table is not complete.
func (s *search) alike(c code) (count int) {
	f, g := c.functions[0], c.functions[1]
	for _, own := range s.groups.list {
		patterns := own.patterns[0] | own.patterns[1]
		for _, class := range [...]function{f & g, f &^ g, g &^ f, ^(f | g)} {
			count += max(bits.OnesCount8(patterns&class)-1, 0)
		}
	}
	s.work += 5 * len(s.groups.list)
	return count
}
