package butterfly

import "math"

// A decimalFormat keeps a number in a gene as digits and a power of ten. Every
// bit pattern is then finite, and a formula prints as briefly as it is stored.
type decimalFormat struct {
	digitBits, exponentBits uint // the digits are the low bits, and are signed
	digits                  int
}

var (
	weightFormat   = decimalFormat{41, 7, 12}
	constantFormat = decimalFormat{34, 6, 9}
)

func (d decimalFormat) mask() uint64 { return 1<<(d.digitBits+d.exponentBits) - 1 }

// least is the power of ten that an exponent field of 0 stands for.
func (d decimalFormat) least() int { return -1<<(d.exponentBits-1) - d.digits }

func shift(x float64, exponent int) float64 {
	if exponent < 0 {
		return x / math.Pow10(-exponent)
	}
	return x * math.Pow10(exponent)
}

// unpack ignores the bits above the format's.
func (d decimalFormat) unpack(bits uint64) float64 {
	digits := int64(bits<<(64-d.digitBits)) >> (64 - d.digitBits)
	return shift(float64(digits), int(bits&d.mask()>>d.digitBits)+d.least())
}

// pack rounds x. What is too large, or no number, becomes 0.
func (d decimalFormat) pack(x float64) uint64 {
	_, binary := math.Frexp(x)
	for exponent := max(binary*30103/100000-d.digits-2, d.least()); exponent < d.least()+1<<d.exponentBits; exponent++ {
		if rounded := math.Round(shift(x, -exponent)); math.Abs(rounded) < math.Pow10(d.digits) {
			return d.join(int64(rounded), exponent)
		}
	}
	return 0
}

// join packs some digits times a power of ten. Both must be within the format's range.
func (d decimalFormat) join(digits int64, exponent int) uint64 {
	for digits != 0 && digits%10 == 0 && exponent < 0 { // a small power of ten is exact
		digits, exponent = digits/10, exponent+1
	}
	return uint64(exponent-d.least())<<d.digitBits | uint64(digits)&(1<<d.digitBits-1)
}
