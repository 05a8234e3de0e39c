package fitness

import (
	"math"
	"math/bits"

	"github.com/iris-gp/irisgp/internal/code/lanes"
	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/numeric/misfit"
	"github.com/iris-gp/irisgp/interp"
)

// missing stands for an output that a program did not give.
var missing = interp.Float(math.NaN())

// A column is what a program gave in one output or place, with a row for each case.
type column struct {
	// words has the hash of each number, which for most is the integer itself. It has room
	// for whole batches.
	words []int64
	// odd marks, batch by batch, the rows that are no such integer. Others has their numbers.
	odd    []lanes.Mask
	others []interp.Number
}

// resize makes room for so many rows, none of them odd.
func (c *column) resize(rows int) {
	if len(c.others) != rows {
		c.words = lists.Resize(c.words, roundUp(rows, lanes.Width))[:rows]
		c.odd = lists.Resize(c.odd, roundUp(rows, lanes.Width)/lanes.Width)
		c.others = lists.Resize(c.others, rows)
	}
	for i := range c.odd {
		c.odd[i] = 0
	}
}

// setBatch sets the rows from first on.
func (c *column) setBatch(first int, v *lanes.Vector) {
	*(*lanes.Vector)(c.words[first : first+lanes.Width]) = *v
}

func (c *column) set(row int, n interp.Number) {
	c.words[row] = int64(n.Hash())
	if _, fits := n.Int64(); !fits {
		c.odd[row/lanes.Width] |= 1 << (row % lanes.Width)
		c.others[row] = n
	}
}

func (c *column) at(row int) interp.Number {
	if c.odd[row/lanes.Width].Has(row) {
		return c.others[row]
	}
	return interp.Int(c.words[row])
}

// hash returns the behaviour of the column.
func (c *column) hash() (hash uint64) {
	for _, word := range c.words {
		hash = fingerprint.Fold(hash, uint64(word))
	}
	return hash
}

// key returns a hash of the column and a salt. It is quicker than the behaviour, since it
// takes two rows at a time.
func (c *column) key(salt uint64) uint64 {
	words, last := c.words, uint64(0)
	for ; len(words) >= 4; words = words[4:] {
		salt = fingerprint.FoldPair(salt, uint64(words[0]), uint64(words[1]))
		salt = fingerprint.FoldPair(salt, uint64(words[2]), uint64(words[3]))
	}
	for _, word := range words {
		last = fingerprint.Fold(last, uint64(word))
	}
	for _, odd := range c.odd {
		last = fingerprint.Fold(last, uint64(odd))
	}
	return fingerprint.Fold(salt, last)
}

// A comparison is a column set beside its goal, in the form that the measures take.
type comparison struct {
	*goal
	got     []float64
	misses  []uint64 // the mask of the rows that are not exact
	scratch []float64
}

func (c *comparison) compare(got *column, g *goal) {
	rows := len(g.values)
	c.goal = g
	if len(c.got) != rows {
		c.got, c.misses, c.scratch = lists.Resize(c.got, rows), lists.Resize(c.misses, rows), lists.Resize(c.scratch, rows)
	}
	if len(g.integers) == 0 {
		for row := range g.targets {
			c.compareRow(row, got.at(row))
		}
	} else {
		misfit.Compare(c.got, c.misses, got.words, g.integers)
		for batch, odd := range got.odd {
			for ; odd != 0; odd &= odd - 1 {
				row := batch*lanes.Width + bits.TrailingZeros32(uint32(odd))
				c.got[row], c.misses[row] = got.others[row].Float64(), misfit.Counted
			}
		}
	}
	for row := len(g.targets); row < rows; row++ {
		c.got[row], c.misses[row] = 0, 0
	}
}

func (c *comparison) compareRow(row int, n interp.Number) {
	c.got[row], c.misses[row] = n.Float64(), 0
	if !c.targets[row].accepts(n) {
		c.misses[row] = misfit.Counted
	}
}
