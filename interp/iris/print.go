package iris

import (
	"math"
	"strconv"
)

// appendValue appends n as the original prints a cell of R: in 15 digits.
func appendValue(text []byte, n number) []byte {
	if n.IsFloat() {
		return strconv.AppendFloat(text, n.Float64(), 'g', 15, 64)
	}
	if u, ok := n.Uint64(); ok {
		return strconv.AppendUint(text, u, 10)
	}
	i, _ := n.Int64()
	return strconv.AppendInt(text, i, 10)
}

// appendSource appends n so that it parses back to the very same number.
func appendSource(text []byte, n number) []byte {
	f := n.Float64()
	switch {
	case !n.IsFloat():
		return appendValue(text, n)
	case f == math.Trunc(f) && math.Abs(f) < two64:
		return strconv.AppendFloat(text, f, 'f', 1, 64) // an exponent would make it an integer
	case math.Abs(f) >= 1e-4 && math.Abs(f) < two64:
		return strconv.AppendFloat(text, f, 'f', -1, 64)
	default:
		return strconv.AppendFloat(text, f, 'g', -1, 64)
	}
}

// appendList appends the numbers, separated by commas.
func appendList(text []byte, list []number, one func([]byte, number) []byte) []byte {
	for i, n := range list {
		if i > 0 {
			text = append(text, ',')
		}
		text = one(text, n)
	}
	return text
}

func source(list ...number) string { return string(appendList(nil, list, appendSource)) }
