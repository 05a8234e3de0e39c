package synthesis

import (
	"math/bits"
	"math/rand/v2"
	"sync"

	"github.com/iris-gp/irisgp/internal/code/reversible"
)

// mostLines is the most lines whose truth table has no more rows than a word has bits.
const mostLines = 6

// A function is the truth table of a circuit on a few lines, with a word for each line.
type function [mostLines]uint64

func identity(lines int) (f function) {
	for row := range 1 << lines {
		for line := range lines {
			f[line] |= uint64(row>>line&1) << row
		}
	}
	return f
}

// A listing knows the fewest gates of every function that takes no more than depth of them.
type listing struct {
	lines, depth int
	gates        []reversible.Gate // all that there are
	identity     function
	rows         uint64 // a bit for each

	// slots is a hash table of the high bits of a function's hash, above its count of gates.
	slots []uint32
	// filter has two bits of one word for each function, and rules most others out sooner.
	filter []uint64
}

// listings has the small listing for each number of lines, and longListing a larger one for
// four, which takes 40 MB and a third of a second.
var (
	listings    = [...]func() *listing{1: lazy(1, 1, 4), 2: lazy(2, 4, 6), 3: lazy(3, 7, 17), 4: lazy(4, 4, 19), 5: lazy(5, 3, 19), 6: lazy(6, 2, 16)}
	longListing = lazy(4, 5, 23)
)

// lazy returns a function that makes a listing of 2^room slots, once.
func lazy(lines, depth, room int) func() *listing {
	return sync.OnceValue(func() *listing {
		l := &listing{lines: lines, depth: depth, identity: identity(lines), rows: ^uint64(0) >> (64 - 1<<lines)}
		l.slots, l.filter = make([]uint32, 1<<room), make([]uint64, 1<<room/8)
		for target := range uint8(lines) {
			for controls := range subsets((1<<lines - 1) &^ (1 << target)) {
				l.gates = append(l.gates, reversible.Gate{Target: target, Controls: controls})
			}
		}
		l.fill()
		return l
	})
}

// fill lists the functions of one gate, then those of two, and so on.
func (l *listing) fill() {
	l.add(l.hash(&l.identity), 0)
	level, hashes := []function{l.identity}, make([]uint64, len(l.gates))
	for depth := 1; depth <= l.depth; depth++ {
		var next []function
		for i := range level {
			l.neighbours(&level[i], hashes)
			for k, hash := range hashes {
				if l.add(hash, depth) && depth < l.depth {
					next = append(next, level[i])
					l.apply(l.gates[k], &next[len(next)-1])
				}
			}
		}
		level = next
	}
}

func (l *listing) apply(g reversible.Gate, f *function) {
	rows := l.rows
	for set := g.Controls; set != 0; set &= set - 1 {
		rows &= f[bits.TrailingZeros16(set)]
	}
	f[g.Target] ^= rows
}

func hashOfLine(line uint8, word uint64) uint64 {
	high, low := bits.Mul64(word^0x9e3779b97f4a7c15, 0xd6e8feb86659fd93+0x5851f42d4c957f2e*uint64(line))
	return high ^ low
}

func (l *listing) hash(f *function) (sum uint64) {
	for line, word := range f[:l.lines] {
		sum += hashOfLine(uint8(line), word)
	}
	return sum
}

// neighbours writes the hash of f followed by each gate.
func (l *listing) neighbours(f *function, hashes []uint64) {
	var rows [1 << mostLines]uint64 // that have each set of controls
	var others [8]uint64            // the hash without each line
	rows[0] = l.rows
	whole := l.hash(f)
	for line, word := range f[:l.lines] {
		others[line] = whole - hashOfLine(uint8(line), word)
		for set := range 1 << line {
			rows[(set|1<<line)%len(rows)] = rows[set%len(rows)] & word
		}
	}
	for k, g := range l.gates {
		hashes[k] = others[g.Target%8] + hashOfLine(g.Target, f[g.Target]^rows[int(g.Controls)%len(rows)])
	}
}

// A slot has the count of gates in its low bits, and one bit that says that it is in use.
const countMask, inUse = 7, 8

// slot returns the one that has a hash, or that would have it.
func (l *listing) slot(hash uint64) (slot *uint32, key uint32) {
	key = uint32(hash>>32)&^countMask | inUse
	for i := hash; ; i++ {
		slot = &l.slots[i&uint64(len(l.slots)-1)]
		if *slot == 0 || *slot&^countMask == key {
			return slot, key
		}
	}
}

func (l *listing) marks(hash uint64) (word *uint64, marks uint64) {
	return &l.filter[hash&uint64(len(l.filter)-1)], 1<<(hash>>24&63) | 1<<(hash>>30&63)
}

// add reports whether the function is new.
func (l *listing) add(hash uint64, gates int) bool {
	slot, key := l.slot(hash)
	if *slot != 0 {
		return false
	}
	word, marks := l.marks(hash)
	*slot, *word = key|uint32(gates), *word|marks
	return true
}

// mayHave reports false of most functions that are not listed, and of no other.
func (l *listing) mayHave(hash uint64) bool {
	word, marks := l.marks(hash)
	return *word&marks == marks
}

// fewest returns the fewest gates of a function, or false if it is not listed. Very seldom it
// takes one function for another.
func (l *listing) fewest(hash uint64) (gates int, listed bool) {
	slot, _ := l.slot(hash)
	return int(*slot & countMask), *slot != 0
}

// undo appends gates that take a listed function back to the identity, by one of the shortest
// ways. It reports false if the function was not listed after all.
func (l *listing) undo(r *rand.Rand, f function, gates []reversible.Gate) ([]reversible.Gate, bool) {
	var buffer [mostLines << mostLines / 2]uint64
	hashes := buffer[:len(l.gates)]
	for left, _ := l.fewest(l.hash(&f)); left > 0; left-- {
		l.neighbours(&f, hashes)
		chosen, choices := 0, 0
		for k, hash := range hashes {
			if !l.mayHave(hash) {
				continue
			}
			if n, listed := l.fewest(hash); listed && n == left-1 {
				choices++
				if r.IntN(choices) == 0 {
					chosen = k
				}
			}
		}
		gates = append(gates, l.gates[chosen])
		l.apply(l.gates[chosen], &f)
	}
	return gates, f == l.identity
}
