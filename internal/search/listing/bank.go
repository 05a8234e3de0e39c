package listing

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/program"
)

// A term is an expression. One that only stands in an answer has no values.
type term struct {
	kind kind
	typ  program.Type
	// cost is about the number of bits that it takes to name the term.
	cost  int16
	scope *scope
	// body is the loop that a fold or a search goes through.
	body *scope
	rule *rule
	args [3]*term
	// number is a literal, or says which input, member or earlier term this is.
	number word
	values column
	// hash is linear in the values, so that of a sum follows from those of its parts.
	hash uint64
}

// A kind says where the values of a term come from.
type kind uint8

const (
	kindLiteral kind = iota
	kindInput
	kindMember    // what an evolved program gives
	kindEarlier   // the term of the sequence that is number places back
	kindTable     // the list of all earlier terms
	kindElement   // of the sequence that a loop walks
	kindCounter   // the position, count or worn number of a loop
	kindWritten   // the element that a loop added to its output number turns back
	kindOuter     // args[0], which belongs to the scope outside
	kindApply     // rule on args
	kindFold      // rule on args, over all turns of their loop
	kindRunning   // rule on args, over the turns so far
	kindState     // a variable of an iteration
	kindIteration // the result of the attempt's iteration
	kindSearch    // the counter at which args[0] has held args[1] times, or once
)

// inner returns the term that t stands for in its own scope.
func (t *term) inner() *term {
	for t.kind == kindOuter {
		t = t.args[0]
	}
	return t
}

func (t *term) isLiteral() bool { return t.inner().kind == kindLiteral }

// is reports whether t is the literal with a value.
func (t *term) is(value word) bool { return t.isLiteral() && t.inner().number == value }

// Bounds on a bank. With those of its store, they keep it within about 50 MB.
const (
	mostCost  = 48
	mostRows  = 1 << 12
	mostTerms = 1 << 17
	mostWords = 1 << 21
)

// A bank holds the terms of one attempt, in memory that the next one takes over.
type bank struct {
	store
	words arena[word]
	terms arena[term]
	seen  []slot // a hash table of the terms
	count int    // of the terms in it
	limit int    // the count at which a round ends
	// marks has a bit for each key in it, which spares most failing lookups a trip to memory.
	marks []uint64
	// directions is a hash table for the sums of linear.go.
	directions []direction

	passed [mostRows + 1]word // the values that a fold's guard lets through
	spare  column             // where the values of a new term are worked out
}

type slot struct {
	key  uint64
	term *term
}

// reset empties the bank, and sizes its tables for an amount of work.
func (b *bank) reset(work, longest int) {
	slots := 1 << bits.Len(uint(min(max(work/200, 1<<12), 2*mostTerms-1)))
	b.store.reset(2*slots, longest)
	b.words.reset()
	b.terms.reset()
	b.seen, b.count = lists.Resize(b.seen, slots), 0
	clear(b.seen)
	b.marks, b.limit = lists.Resize(b.marks, slots/16), slots/2
	clear(b.marks)
	b.directions = lists.Resize(b.directions, slots/4)
	clear(b.directions)
}

func (b *bank) full() bool { return b.count >= b.limit }

func keyOf(s *scope, t program.Type, hash uint64) uint64 {
	return fingerprint.Fold(hash, (s.salt+uint64(t))*0x9e3779b97f4a7c15)
}

// mark returns the place of a key's bit.
func (b *bank) mark(key uint64) (*uint64, uint64) {
	return &b.marks[key>>40&uint64(len(b.marks)-1)], 1 << (key >> 34 & 63)
}

// slotOf returns the place in the table for a key, which is empty if no term has it.
func (b *bank) slotOf(key uint64) *slot {
	mask := uint64(len(b.seen) - 1)
	at := key & mask
	for b.seen[at].term != nil && b.seen[at].key != key {
		at = (at + 1) & mask
	}
	return &b.seen[at]
}

// lookup returns the term with a key, or nil.
func (b *bank) lookup(key uint64) *term {
	if marks, bit := b.mark(key); *marks&bit == 0 {
		return nil
	}
	return b.slotOf(key).term
}

func (b *bank) insert(key uint64, t *term) {
	marks, bit := b.mark(key)
	*marks |= bit
	*b.slotOf(key) = slot{key, t}
	b.count++
}

// scratch returns the column for the values of a new term.
func (b *bank) scratch(rows int) column {
	b.spare, b.failed = lists.Resize(b.spare, rows), false
	return b.spare
}

// clone returns a copy of a column that lasts as long as the attempt.
func (b *bank) clone(values column) column {
	kept := b.words.take(len(values))
	copy(kept, values)
	return kept
}

// multipliers has a random odd number for each row.
var multipliers = func() (all [mostRows]uint64) {
	r := rand.New(rand.NewPCG(1, 1))
	for i := range all {
		all[i] = r.Uint64() | 1
	}
	return all
}()

// digest returns the hash of a column, and reports whether the machine holds its values
// and whether they differ. Floats that differ only by rounding mostly have one hash.
func (b *bank) digest(t program.Type, values column) (hash uint64, held, varies bool) {
	if len(values) == 0 {
		return 0, false, false
	}
	low, high := values[0], values[0]
	if t != program.Float {
		for i, v := range values {
			hash += uint64(v) * multipliers[i]
			low, high = min(low, v), max(high, v)
		}
		return hash, low >= max(b.Least, -largest) && high <= word(min(b.Most, largest)), low != high
	}
	held = true
	for i, v := range values {
		hash += (uint64(v) + 1<<15) >> 16 * multipliers[i]
		low, high = min(low, v), max(high, v)
		held = held && math.Abs(floatOf(v)) < 1e100
	}
	return hash, held, high>>16 != low>>16
}

// An arena hands out memory in pieces, and takes it all back at once.
type arena[T any] struct {
	chunks [][]T
	used   int
	free   []T
}

const chunkSize = 4 * mostRows

func (a *arena[T]) reset() { a.used, a.free = 0, nil }

// take returns n elements, at most mostRows, that still hold what they last did.
func (a *arena[T]) take(n int) []T {
	if len(a.free) < n {
		if a.used == len(a.chunks) {
			a.chunks = append(a.chunks, make([]T, chunkSize))
		}
		a.free = a.chunks[a.used]
		a.used++
	}
	piece := a.free[:n:n]
	a.free = a.free[n:]
	return piece
}
