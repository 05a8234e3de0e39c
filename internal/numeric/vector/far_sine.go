package vector

import (
	"math"
	"math/bits"
)

// twoOverPi is 2/π in binary, with the point after the first word.
var twoOverPi = [...]uint64{
	0x0000000000000000, 0xa2f9836e4e441529, 0xfc2757d1f534ddc0, 0xdb6295993c439041, 0xfe5163abdebbc561,
	0xb7246e3a424dd2e0, 0x06492eea09d1921c, 0xfe1deb1cb129a73e, 0xe88235f52ebb4484, 0xe99c7026b45f7e41,
	0x3991d639835339f4, 0x9c845f8bbdf9283b, 0x1ff897ffde05980f, 0xef2f118b5a0a6d1f, 0x6d367ecf27cb09b7,
	0x4f463f669e5fea2d, 0x7527bac7ebe5f17b, 0x3d0739f78a5292ea, 0x6bfb5fb11f8d5d08, 0x56033046fc7b6bab,
}

// farSine is sine for a large x, by Payne and Hanek's reduction. It multiplies x
// by 2/π in integers, and takes only those bits of 2/π that matter to the
// quadrant and to the fraction of a right angle.
func farSine(x float64, turns uint64) float64 {
	if !(math.Abs(x) <= math.MaxFloat64) {
		return math.NaN()
	}
	size := math.Float64bits(math.Abs(x))
	mantissa, exponent := size&fractionBits|1<<52, int(size>>52)-1023-52
	first := uint(exponent + 62) // earlier bits add only whole turns
	word := func(i uint) uint64 {
		at, shift := first/64+i, first%64
		return twoOverPi[at]<<shift | twoOverPi[at+1]>>(64-shift)
	}
	// The product is high and low, with the point after the first two bits.
	carried, _ := bits.Mul64(mantissa, word(2))
	high, low := bits.Mul64(mantissa, word(1))
	low, carry := bits.Add64(low, carried, 0)
	high += mantissa*word(0) + carry

	quadrant, angle := high>>62, math.Pi/2
	high, low = high<<2|low>>62, low<<2
	if high>>63 == 1 { // the next right angle is nearer
		quadrant, angle, high, low = quadrant+1, -angle, ^high, ^low
	}
	r := float64((float64(float64(high)*0x1p-64) + float64(float64(low)*0x1p-128)) * angle)
	if x < 0 {
		quadrant, r = -quadrant, -r
	}
	return sineIn(quadrant+turns, r)
}
