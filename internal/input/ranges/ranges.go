// Package ranges reads the ranges of a program's inputs, and draws inputs from them.
//
//	-5..100            whole numbers
//	0.0..2.5           floats
//	bool
//	0..8 of -9..9      lists of up to eight such numbers
//	1..12 of [a-z ]    strings of these characters
//	3 of 1..5 of [ab]  lists of three such strings
package ranges

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// A Range is the values that one input may have.
type Range struct {
	Type program.Type
	// Low and High bound a number, or a list's numbers. For a bool they are 0 and 1.
	Low, High interp.Number
	// Characters are those of a string, or of a list's strings.
	Characters []rune
	// Lengths bounds a list or a string, and then the strings in a list.
	Lengths []Lengths

	class string // the characters, as they were written
}

// Lengths are the least and the most elements of a list or a string.
type Lengths struct{ Least, Most int }

const (
	maxLength     = 999
	maxElements   = 10_000 // of a list of strings, in all
	maxCharacters = 1 << 16
	// maxWhole bounds whole numbers, so that the width of any range is an int64.
	maxWhole = 1<<62 - 1
	maxFloat = 1e300
)

// Default returns the range of a type where none is stated. Its numbers go from low to high,
// and its lists are shorter if high is small.
func Default(t program.Type, low, high int64) Range {
	r := Range{Type: t, Low: interp.Int(low), High: interp.Int(high)}
	longest := int(min(high/3+2, 12))
	switch t {
	case program.Bool, program.BoolList:
		r.Low, r.High = interp.Int(0), interp.Int(1)
	case program.String, program.StringList:
		r.Low, r.High, r.class = interp.Int(0), interp.Int(0), "[ -~]"
		r.Characters, _ = parseClass(r.class)
	}
	if t.IsSequence() {
		r.Lengths = []Lengths{{0, longest}}
	}
	if t == program.StringList {
		r.Lengths = []Lengths{{0, longest / 2}, {0, longest / 2}}
	}
	return r
}

// Parse reads a range.
func Parse(text string) (Range, error) {
	var r Range
	text = strings.TrimSpace(text)
	for !strings.HasPrefix(text, "[") && strings.Contains(text, " of ") {
		head, rest, _ := strings.Cut(text, " of ")
		lengths, err := parseLengths(head)
		if err != nil {
			return r, err
		}
		r.Lengths = append(r.Lengths, lengths)
		text = strings.TrimSpace(rest)
	}
	if err := r.parseElement(text); err != nil {
		return r, err
	}
	depth := len(r.Lengths)
	if r.Type == program.String {
		depth--
	}
	switch {
	case depth < 0:
		return r, fmt.Errorf("a string needs a length, as in 0..12 of %s", text)
	case depth > 1:
		return r, errors.New("a list holds numbers, bools or strings, but no lists")
	case len(r.Lengths) == 2 && r.Lengths[0].Most*r.Lengths[1].Most > maxElements:
		return r, fmt.Errorf("a list of strings may have %d characters in all", maxElements)
	case depth == 1:
		r.Type = program.ListOf(r.Type)
	}
	return r, nil
}

// ends splits "LOW..HIGH". A single number is both.
func ends(text string) (low, high string) {
	low, high, found := strings.Cut(text, "..")
	if !found {
		high = low
	}
	return strings.TrimSpace(low), strings.TrimSpace(high)
}

func parseLengths(text string) (Lengths, error) {
	low, high := ends(text)
	least, errLow := strconv.Atoi(low)
	most, errHigh := strconv.Atoi(high)
	if errLow != nil || errHigh != nil || least < 0 || least > most || most > maxLength {
		return Lengths{}, fmt.Errorf("%.40q is no length; want one such as 0..8 or 5, up to %d", text, maxLength)
	}
	return Lengths{least, most}, nil
}

func (r *Range) parseElement(text string) (err error) {
	switch {
	case text == "bool":
		r.Type, r.High = program.Bool, interp.Int(1)
		return nil
	case strings.HasPrefix(text, "["):
		r.Type, r.class = program.String, text
		r.Characters, err = parseClass(text)
		return err
	}
	low, high := ends(text)
	if strings.ContainsAny(low+high, ".") {
		r.Type = program.Float
	}
	r.Low, err = parseNumber(low, r.Type)
	if err != nil {
		return err
	}
	r.High, err = parseNumber(high, r.Type)
	if err != nil {
		return err
	}
	if r.Low.Float64() > r.High.Float64() || r.Type == program.Int && whole(r.Low) > whole(r.High) {
		return fmt.Errorf("%s is above %s; write the lower end first", low, high)
	}
	return nil
}

func parseNumber(text string, t program.Type) (interp.Number, error) {
	f, err := strconv.ParseFloat(strings.ReplaceAll(text, "_", ""), 64)
	i, notWhole := strconv.ParseInt(strings.ReplaceAll(text, "_", ""), 10, 64)
	if notWhole != nil && math.Abs(f) < 1e15 && f == math.Trunc(f) { // such as 1e6
		i, notWhole = int64(f), nil
	}
	switch {
	case err != nil || math.IsNaN(f):
		return interp.Int(0), fmt.Errorf("%.40q is no number; want a range such as 0..100, -1.0..1.0, bool, 0..8 of -9..9, or 0..12 of [a-z]", text)
	case t == program.Float && math.Abs(f) <= maxFloat:
		return interp.Float(f), nil
	case t == program.Float:
		return interp.Int(0), fmt.Errorf("%.40s is beyond %g", text, maxFloat)
	case notWhole != nil || i > maxWhole || i < -maxWhole:
		return interp.Int(0), fmt.Errorf("%.40s is no whole number within 2^62; a float needs a decimal point", text)
	default:
		return interp.Int(i), nil
	}
}

// parseClass reads characters between square brackets, where a-z stands for a span of them.
func parseClass(text string) (characters []rune, _ error) {
	inside := []rune(strings.TrimSuffix(text[1:], "]"))
	if !strings.HasSuffix(text, "]") || len(inside) == 0 {
		return nil, fmt.Errorf("%.40s is no set of characters; want one such as [a-z0-9 ]", text)
	}
	if inside[0] == '^' && len(inside) > 1 || strings.ContainsRune(string(inside[:len(inside)-1]), '\\') {
		return nil, fmt.Errorf("%.40s has a negation or an escape, which a set has not; list the characters themselves, with ^ or \\ last", text)
	}
	for len(inside) > 0 {
		first, last, width := inside[0], inside[0], 1
		if len(inside) >= 3 && inside[1] == '-' {
			last, width = inside[2], 3
		}
		if first > last {
			return nil, fmt.Errorf("%c-%c is in the wrong order", first, last)
		}
		if len(characters)+int(last-first) >= maxCharacters {
			return nil, fmt.Errorf("a set may have %d characters", maxCharacters)
		}
		for c := first; c <= last; c++ {
			if utf8.ValidRune(c) {
				characters = append(characters, c)
			}
		}
		inside = inside[width:]
	}
	slices.Sort(characters)
	return slices.Compact(characters), nil
}

// String returns the text that [Parse] reads.
func (r Range) String() string {
	var text strings.Builder
	for _, l := range r.Lengths {
		if l.Least < l.Most {
			fmt.Fprintf(&text, "%d..", l.Least)
		}
		fmt.Fprintf(&text, "%d of ", l.Most)
	}
	switch r.Type.Element() {
	case program.Bool:
		text.WriteString("bool")
	case program.String:
		text.WriteString(r.class)
	case program.Float:
		text.WriteString(floatText(r.Low) + ".." + floatText(r.High))
	default:
		text.WriteString(r.Low.String() + ".." + r.High.String())
	}
	return text.String()
}

// floatText always has a decimal point, even before an exponent.
func floatText(n interp.Number) string {
	digits, exponent, large := strings.Cut(strconv.FormatFloat(n.Float64(), 'g', -1, 64), "e")
	if !strings.Contains(digits, ".") {
		digits += ".0"
	}
	if large {
		return digits + "e" + exponent
	}
	return digits
}

func whole(n interp.Number) int64 {
	i, _ := n.Int64()
	return i
}

// As returns the range for an input of a type. Whole ends may bound floats.
func (r Range) As(t program.Type) (Range, error) {
	if r.Type.Element() == program.Int && t.Element() == program.Float && r.Type.IsList() == t.IsList() {
		r.Type, r.Low, r.High = t, interp.Float(r.Low.Float64()), interp.Float(r.High.Float64())
	}
	if r.Type != t {
		return r, fmt.Errorf("the input is %s, and this is a range of %s; want one such as %s", t, r.Type, Default(t, 0, 100))
	}
	return r, nil
}

// Wider returns a range with numbers about ten times as far out, even below 0, and lengths
// up to twice as long. An end stays as it is where holds refuses the wider one.
func (r Range) Wider(holds func(interp.Number) bool) Range {
	r.Lengths = slices.Clone(r.Lengths)
	for i, l := range r.Lengths {
		r.Lengths[i] = Lengths{0, min(2*l.Most, maxLength)}
	}
	if !r.Type.Element().IsNumber() {
		return r
	}
	bound := 10 * max(math.Abs(r.Low.Float64()), math.Abs(r.High.Float64()), 1)
	if bound >= 1e15 {
		return r
	}
	if holds(interp.Float(-bound)) {
		r.Low = interp.Float(-bound)
	}
	if holds(interp.Float(bound)) {
		r.High = interp.Float(bound)
	}
	return r
}

// Count returns the number of inputs in some ranges, which may be infinite.
func Count(ranges []Range) float64 {
	total := 1.0
	for _, r := range ranges {
		values := float64(whole(r.High)-whole(r.Low)) + 1
		switch r.Type.Element() {
		case program.Float:
			values = math.Inf(1)
		case program.String:
			values = float64(len(r.Characters))
		}
		for _, l := range slices.Backward(r.Lengths) {
			sequences, ofLength := 0.0, 1.0
			for length := range l.Most + 1 {
				if length >= l.Least {
					sequences += ofLength
				}
				ofLength = float64(ofLength * values)
			}
			values = sequences
		}
		total = float64(total * values)
	}
	return total
}

// Contain reports whether the numbers of some inputs, which have the types of the ranges, are within them.
func Contain(ranges []Range, in []interp.Number) bool {
	for _, r := range ranges {
		var within bool
		in, within = r.contains(in, r.Lengths)
		if !within {
			return false
		}
	}
	return true
}

// contains looks at the first value of some numbers, and returns the rest.
func (r Range) contains(in []interp.Number, lengths []Lengths) (rest []interp.Number, within bool) {
	n, rest := in[0], in[1:]
	switch {
	case len(lengths) > 0:
		within = int(whole(n)) >= lengths[0].Least && int(whole(n)) <= lengths[0].Most
		for i := int64(0); within && i < whole(n); i++ {
			rest, within = r.contains(rest, lengths[1:])
		}
	case r.Type.IsText():
		_, within = slices.BinarySearch(r.Characters, rune(whole(n)))
	default:
		within = n.Float64() >= r.Low.Float64() && n.Float64() <= r.High.Float64()
	}
	return rest, within
}
