package ranges

import (
	"cmp"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// A Sampler draws the inputs of cases. Even draws would hardly ever meet the inputs on which
// programs go wrong, so it favours edges, small numbers, equal values, and lists in order.
type Sampler struct {
	Rand   *rand.Rand
	Ranges []Range
	// Landmarks are numbers that the program names, and the code points of its texts. Those
	// within a range count among its edges, and so do their neighbours.
	Landmarks []int64

	drawn int
	// corner is the edge at which the value being drawn is, counted from 1, or 0 if it is random.
	corner int
}

// corners is the number of first draws in which every input is at the same edge of its range.
const corners = 7

// Draw returns the numbers of one case's inputs.
func (s *Sampler) Draw() []interp.Number {
	s.drawn++
	s.corner = 0
	if s.drawn <= corners {
		s.corner = s.drawn
	}
	in, starts := []interp.Number{}, make([]int, len(s.Ranges)+1)
	for i, r := range s.Ranges {
		earlier := s.Rand.IntN(i + 1)
		if earlier < i && s.corner == 0 && s.oneIn(5) && s.Ranges[earlier].String() == r.String() {
			in = append(in, in[starts[earlier]:starts[earlier+1]]...)
		} else {
			in = s.appendValue(in, r, r.Lengths)
		}
		starts[i+1] = len(in)
	}
	return in
}

func (s *Sampler) oneIn(n int) bool { return s.Rand.IntN(n) == 0 }

// appendValue appends a number or, given lengths, a sequence.
func (s *Sampler) appendValue(in []interp.Number, r Range, lengths []Lengths) []interp.Number {
	if len(lengths) == 0 {
		return append(in, s.element(r))
	}
	length := s.whole(int64(lengths[0].Least), int64(lengths[0].Most), nil)
	in = append(in, interp.Int(length))
	first, corner := len(in), s.corner
	s.corner = 0 // only the length is at an edge
	for range length {
		in = s.appendValue(in, r, lengths[1:])
	}
	s.corner = corner
	if len(lengths) == 1 {
		s.arrange(in[first:])
	}
	return in
}

// arrange now and then gives a list repeated elements, an order, or two like halves.
func (s *Sampler) arrange(list []interp.Number) {
	if s.oneIn(4) {
		kinds := 1 + s.Rand.IntN(4)
		for i := kinds; i < len(list); i++ {
			list[i] = list[s.Rand.IntN(kinds)]
		}
	}
	rising := func(a, b interp.Number) int { return cmp.Compare(a.Float64(), b.Float64()) }
	switch s.Rand.IntN(16) {
	case 0, 1:
		slices.SortFunc(list, rising)
	case 2:
		slices.SortFunc(list, rising)
		slices.Reverse(list)
	case 3:
		for i := range len(list) / 2 {
			list[len(list)-1-i] = list[i]
		}
	}
}

func (s *Sampler) element(r Range) interp.Number {
	switch r.Type.Element() {
	case program.Float:
		return interp.Float(s.float(r.Low.Float64(), r.High.Float64()))
	case program.String:
		return interp.Int(int64(s.character(r.Characters)))
	default:
		return interp.Int(s.whole(whole(r.Low), whole(r.High), s.Landmarks))
	}
}

// whole draws an edge, or a number with any count of digits, or any number.
func (s *Sampler) whole(low, high int64, landmarks []int64) int64 {
	edges := [corners]int64{0, 1, 2, low, high, -1, high - 1}
	if s.corner > 0 {
		return min(max(edges[s.corner-1], low), high)
	}
	n := low + s.Rand.Int64N(high-low+1)
	other := n
	switch roll := s.Rand.IntN(20); {
	case high-low < 2:
	case roll < 2:
		other = edges[s.Rand.IntN(corners)]
	case roll < 5 && len(landmarks) > 0:
		other = landmarks[s.Rand.IntN(len(landmarks))] + s.Rand.Int64N(3) - 1
	case roll < 13:
		other = s.Rand.Int64N(1 << min(1+s.Rand.IntN(bits.Len64(uint64(high-low))), 61))
		if high <= 0 || low < 0 && s.oneIn(4) {
			other = -other
		}
		other += min(max(0, low), high)
	}
	if other < low || other > high {
		return n
	}
	return other
}

// float draws an end, or a whole number, or a number of six digits at any scale.
func (s *Sampler) float(low, high float64) float64 {
	x := low + float64((high-low)*s.Rand.Float64())
	switch roll := s.Rand.IntN(8); {
	case s.corner > 0:
		x = [corners]float64{0, 1, 2, low, high, -1, 0.5}[s.corner-1]
	case roll == 0 && max(-low, high) < 1e15:
		x = float64(s.whole(int64(low), int64(high), s.Landmarks))
	case roll < 4:
		nearest := min(max(0, low), high)
		x = nearest + math.Ldexp(x-nearest, -s.Rand.IntN(11))
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 6, 64), 64)
	if rounded >= low && rounded <= high {
		return rounded
	}
	return min(max(x, low), high)
}

// character favours those that the program names, the space, and small letters.
func (s *Sampler) character(characters []rune) rune {
	plain := characters[s.Rand.IntN(len(characters))]
	favourite := plain
	switch roll := s.Rand.IntN(10); {
	case roll < 3 && len(s.Landmarks) > 0:
		favourite = rune(s.Landmarks[s.Rand.IntN(len(s.Landmarks))])
	case roll == 3:
		favourite = ' '
	case roll < 7:
		favourite = 'a' + s.Rand.Int32N(26)
	}
	if _, allowed := slices.BinarySearch(characters, favourite); allowed {
		return favourite
	}
	return plain
}
