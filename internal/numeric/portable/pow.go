// Package portable has a power function that gives the same bits on every
// processor. Its tests hold whole searches to that too.
//
// Package math promises no such thing, and a compiler may fuse a product with a sum.
// So code that a score depends on takes its functions from here and from package
// vector, and wraps each product that feeds a sum in float64().
package portable

import "math"

// A power is computed as exp(y log x), with the logarithm in twice the precision.
// That is also nearer to the C library than math.Pow, which Iris needs.
//
// The last step follows the published method of the GNU C library's pow (a
// 128-entry table and a degree-5 polynomial, from Arm's optimized routines),
// so that results next to a rounding boundary fall on the same side. Every
// product is fused or rounded explicitly, so all processors give the same bits.

// A wide is the unevaluated sum of two floats, good to about 106 bits.
type wide struct{ hi, lo float64 }

func exactSum(a, b float64) wide {
	s := a + b
	t := s - a
	return wide{s, (a - (s - t)) + (b - t)}
}

func (a wide) plus(b wide) wide {
	s := exactSum(a.hi, b.hi)
	return exactSum(s.hi, s.lo+(a.lo+b.lo))
}

func (a wide) times(b wide) wide {
	p := float64(a.hi * b.hi)
	return exactSum(p, math.FMA(a.hi, b.lo, math.FMA(a.lo, b.hi, math.FMA(a.hi, b.hi, -p))))
}

func (a wide) over(b wide) wide {
	q := a.hi / b.hi
	rest := a.plus(b.times(wide{hi: -q}))
	return exactSum(q, rest.hi/b.hi)
}

const tableSize = 128

var (
	ln2 = wide{0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56}

	// logTable[i] is log(1 + i/128), and expTable[i] is 2^(i/128).
	logTable, expTable = powTables()
)

// powTables sums the series of both functions until nothing is left of them.
func powTables() (logs [tableSize + 1]wide, exps [tableSize]wide) {
	for i := range logs {
		s := wide{hi: float64(i)}.over(wide{hi: float64(2*tableSize + i)})
		square, term := s.times(s), s.plus(s)
		for k := 1.0; term.hi > 0x1p-110; k += 2 {
			logs[i] = logs[i].plus(term.over(wide{hi: k}))
			term = term.times(square)
		}
	}
	for i := range exps {
		x, term := ln2.times(wide{hi: float64(i) / tableSize}), wide{hi: 1}
		for k := 1.0; term.hi > 0x1p-110; k++ {
			exps[i] = exps[i].plus(term)
			term = term.times(x).over(wide{hi: k})
		}
	}
	return logs, exps
}

// wideLog returns log(x), for a positive normal x, to about 70 bits.
func wideLog(x float64) wide {
	fraction, exponent := math.Frexp(x)
	m := 2 * fraction // from 1 to 2
	i := int(math.Round((m - 1) * tableSize))
	centre := 1 + float64(float64(i)/tableSize)
	// log(m/centre) = 2 (s + s^3/3 + s^5/5 + ...), and |s| < 1/500.
	s := wide{hi: m - centre}.over(exactSum(m, centre))
	z := float64(s.hi * s.hi)
	series := math.FMA(z, math.FMA(z, math.FMA(z, 2.0/9, 2.0/7), 2.0/5), 2.0/3)
	near := exactSum(2*s.hi, math.FMA(float64(z*s.hi), series, 2*s.lo))
	if i == tableSize {
		i, exponent = 0, exponent+1 // keeps a logarithm just below 0 from cancelling
	}
	return ln2.times(wide{hi: float64(exponent - 1)}).plus(logTable[i]).plus(near)
}

// Pow returns x to the power y. Its special cases are those of [math.Pow].
func Pow(x, y float64) float64 {
	if !isOrdinary(x, y) { // math.Pow then only multiplies, divides and takes a root
		return math.Pow(x, y)
	}
	return RoundedPow(x, y)
}

func isOrdinary(x, y float64) bool {
	return x > 0 && x <= math.MaxFloat64 && y != math.Trunc(y) && math.Abs(y) != 0.5 && !math.IsNaN(y)
}

const (
	// These add up to minus the logarithm of the ratio between neighbours in expTable.
	stepHigh, stepLow = -0x1.62e42fefa0000p-8, -0x1.cf79abc9e3b39p-47
	// These are the coefficients of exp(r), from the second power on.
	growth2, growth3, growth4, growth5 = 0x1.ffffffffffdbdp-2, 0x1.555555555543cp-3, 0x1.55555cf172b91p-5, 0x1.1111167a4d017p-7
)

// RoundedPow returns x to the power y, for finite numbers and x >= 0. It is nearly
// always the nearest float, even for a whole y, where [Pow] is quicker.
func RoundedPow(x, y float64) float64 {
	switch {
	case y == 0 || x == 1:
		return 1
	case x == 0 && y > 0:
		return 0
	case x == 0:
		return math.Inf(1)
	}
	log := wideLog(x)
	hi := float64(y * log.hi)
	lo := math.FMA(y, log.lo, math.FMA(y, log.hi, -hi))
	switch {
	case hi > 800:
		return math.Inf(1)
	case hi < -800:
		return 0
	}
	k := math.Round(hi * (tableSize / math.Ln2))
	r := math.FMA(k, stepLow, math.FMA(k, stepHigh, hi)) + lo
	scale := expTable[int(k)&(tableSize-1)]
	r2 := float64(r * r)
	low := math.FMA(r, growth3, growth2)
	high := math.FMA(r, growth5, growth4)
	growth := math.FMA(float64(r2*r2), high, math.FMA(r2, low, scale.lo/scale.hi+r))
	return math.Ldexp(math.FMA(scale.hi, growth, scale.hi), int(k)>>7)
}
