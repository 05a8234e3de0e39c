package listing

import (
	"math"
	"slices"

	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// A word is a value of any type: an int, 0 or 1, the bits of a float, or the number of a
// sequence in a [store]. The word 0 is the zero value of every type.
type word = int64

// A column has a value for each row of a scope.
type column = []word

func floatOf(w word) float64 { return math.Float64frombits(uint64(w)) }

// wordOf returns the bits of f. There is only one zero.
func wordOf(f float64) word {
	if f == 0 {
		return 0
	}
	return word(math.Float64bits(f))
}

func truth(holds bool) word {
	if holds {
		return 1
	}
	return 0
}

const (
	// singles is the count of sequences [0], [1], ... that every store begins with.
	singles = 256
	// mostItems bounds the elements of all sequences in a store.
	mostItems = 1 << 19
)

// A store keeps each sequence once, so that equal sequences are equal words. It is also
// what kernels work with.
type store struct {
	program.Arithmetic
	items   []word
	ends    []int32 // in items: sequence n runs from ends[n] to ends[n+1]
	index   []int32 // a hash table of sequences
	longest int     // the most elements that a sequence may have

	scratch, parts []word
	// failed is set by an operation that has no value, such as a division by 0.
	failed bool
	// handled counts the elements that kernels have gone through.
	handled int
}

// reset empties the store. The count of slots is a power of two.
func (s *store) reset(slots, longest int) {
	s.items, s.ends, s.index = s.items[:0], append(s.ends[:0], 0, 0), lists.Resize(s.index, slots)
	clear(s.index)
	for i := range singles {
		s.items, s.ends = append(s.items, word(i)), append(s.ends, int32(i+1))
	}
	s.longest, s.failed, s.handled = longest, false, 0
}

// at returns the elements of a sequence.
func (s *store) at(sequence word) []word { return s.items[s.ends[sequence]:s.ends[sequence+1]] }

// walk is at, for a kernel that goes through all the elements.
func (s *store) walk(sequence word) []word {
	items := s.at(sequence)
	s.handled += len(items)
	return items
}

func (s *store) fail() word {
	s.failed = true
	return 0
}

// single returns the sequence of one element.
func (s *store) single(element word) word {
	if element >= 0 && element < singles {
		return 1 + element
	}
	return s.keep([]word{element})
}

// keep returns the sequence with some elements.
func (s *store) keep(items []word) word {
	switch {
	case len(items) == 0:
		return 0
	case len(items) == 1 && items[0] >= 0 && items[0] < singles:
		return 1 + items[0]
	case len(items) > s.longest:
		return s.fail()
	}
	s.handled += 16 + 2*len(items)
	var hash uint64
	for _, item := range items {
		hash = (hash>>29 ^ hash + uint64(item) + 1) * 0x9e3779b97f4a7c15
	}
	mask := uint64(len(s.index) - 1)
	slot := fingerprint.Fold(hash, 0) & mask
	for ; s.index[slot] != 0; slot = (slot + 1) & mask {
		if known := word(s.index[slot]); slices.Equal(s.at(known), items) {
			return known
		}
	}
	if 2*len(s.ends) > len(s.index) || len(s.items)+len(items) > mostItems {
		return s.fail()
	}
	s.index[slot] = int32(len(s.ends) - 1)
	s.items = append(s.items, items...)
	s.ends = append(s.ends, int32(len(s.items)))
	return word(s.index[slot])
}

// draft returns a copy of the elements of a sequence, for built.
func (s *store) draft(sequence word) []word { return append(s.scratch[:0], s.at(sequence)...) }

// built is keep for elements that were appended to s.scratch[:0].
func (s *store) built(items []word) word {
	s.scratch = items
	return s.keep(items)
}

func (s *store) text(text string) word {
	items := s.scratch[:0]
	for _, c := range text {
		items = append(items, word(c))
	}
	return s.built(items)
}

// read returns the word for a value from [program.Type.Next].
func (s *store) read(t program.Type, value []interp.Number) word {
	switch {
	case t == program.StringList:
		texts := s.parts[:0]
		for rest := value[min(1, len(value)):]; len(rest) > 0; {
			value, rest, _ = interp.Next(rest, true)
			texts = append(texts, s.read(program.String, value))
		}
		s.parts = texts
		return s.keep(texts)
	case t.IsSequence():
		items := s.scratch[:0]
		for _, n := range value {
			items = append(items, s.number(t.Element(), n))
		}
		return s.built(items)
	case len(value) == 0:
		return s.fail()
	default:
		return s.number(t, value[0])
	}
}

func (s *store) number(t program.Type, n interp.Number) word {
	if t == program.Float {
		return wordOf(n.Float64())
	}
	i, whole := n.Int64()
	if !whole {
		return s.fail()
	}
	return i
}

// write appends a value as a machine takes it.
func (s *store) write(numbers []interp.Number, t program.Type, value word) []interp.Number {
	switch {
	case t == program.Float:
		return append(numbers, interp.Float(floatOf(value)))
	case !t.IsSequence():
		return append(numbers, interp.Int(value))
	}
	element := t.Element()
	if t == program.String {
		element = program.Int
	}
	numbers = append(numbers, interp.Int(int64(len(s.at(value)))))
	for _, item := range s.at(value) {
		numbers = s.write(numbers, element, item)
	}
	return numbers
}
