package table

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/iris-gp/irisgp/interp"
)

// TooLarge stands for a number that no machine holds. It is kept apart, so that
// a long integer is never rounded to a float.
var TooLarge = interp.Float(math.NaN())

// isDecimal reports whether a text is digits with perhaps a sign, a point and an
// exponent of up to three digits. It runs on every cell, where a regular expression
// would take most of the time.
func isDecimal(text string) bool {
	rest, whole := cutDigits(cutSign(text))
	fraction := 0
	if strings.HasPrefix(rest, ".") {
		rest, fraction = cutDigits(rest[1:])
	}
	if whole+fraction == 0 || rest == "" {
		return whole+fraction > 0
	}
	end, exponent := cutDigits(cutSign(rest[1:]))
	return (rest[0] == 'e' || rest[0] == 'E') && end == "" && exponent >= 1 && exponent <= 3
}

func cutSign(text string) string {
	if text != "" && (text[0] == '-' || text[0] == '+') {
		return text[1:]
	}
	return text
}

func cutDigits(text string) (rest string, n int) {
	for n < len(text) && text[n] >= '0' && text[n] <= '9' {
		n++
	}
	return text[n:], n
}

// isInteger reports whether a text is digits, with perhaps a sign.
func isInteger(text string) bool {
	rest, n := cutDigits(cutSign(text))
	return rest == "" && n > 0
}

// parseShort reads what most cells have: up to 15 digits, with perhaps a sign and a point. The digits
// and the power of ten are then both exact as floats, so their quotient is the nearest float.
func parseShort(text string) (float64, bool) {
	unsigned, whole, digits, point := cutSign(text), int64(0), 0, -1
	for i := range min(len(unsigned), 17) {
		switch c := unsigned[i]; {
		case c >= '0' && c <= '9':
			whole, digits = 10*whole+int64(c-'0'), digits+1
		case c == '.' && point < 0:
			point = i
		default:
			return 0, false
		}
	}
	if digits == 0 || digits > 15 {
		return 0, false
	}
	if text[0] == '-' {
		whole = -whole
	}
	if point < 0 {
		point = digits
	}
	return float64(whole) / math.Pow10(digits-point), true
}

// maxDigits is the longest text that is still examined as an exact number.
const maxDigits = 400

// ParseNumber reads a decimal number, or true or false as 1 or 0. A whole
// number is exact however it is written: 6, 6.0 or 6e0.
func ParseNumber(text string) (interp.Number, bool) {
	if f, ok := parseShort(text); ok {
		return interp.Float(f), true
	}
	if isInteger(text) {
		if i, err := strconv.ParseInt(text, 10, 64); err == nil {
			return interp.Int(i), true
		}
	}
	switch {
	case strings.EqualFold(text, "true"):
		return interp.Int(1), true
	case strings.EqualFold(text, "false"):
		return interp.Int(0), true
	}
	text = strings.Replace(text, "\u2212", "-", 1)
	if !isDecimal(text) {
		return interp.Number{}, false
	}
	f, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return TooLarge, true
	}
	if math.Abs(f) < 1e15 {
		return interp.Float(f), true
	}
	if len(text) <= maxDigits {
		switch exact, _ := new(big.Rat).SetString(text); {
		case exact.IsInt() && exact.Num().IsInt64():
			return interp.Int(exact.Num().Int64()), true
		case exact.IsInt() && exact.Num().IsUint64():
			return interp.Uint(exact.Num().Uint64()), true
		}
	}
	if !strings.ContainsAny(text, ".eE") || roundsInteger(f, text) {
		return TooLarge, true
	}
	return interp.Float(f), true
}

// roundsInteger reports whether text spells out an integer, as in 12.00, whose
// digits f does not give back.
func roundsInteger(f float64, text string) bool {
	digits, whole := strings.CutSuffix(strings.TrimRight(strings.TrimLeft(text, "+-0"), "0"), ".")
	return whole && digits != strconv.FormatFloat(math.Abs(f), 'f', -1, 64) && digits != strconv.FormatFloat(math.Abs(f), 'f', 0, 64)
}
