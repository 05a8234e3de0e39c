package vector

import "math"

// Package math has no vectors, and its bits vary with the processor. So the
// functions here reduce their argument and sum a series, in steps that a vector
// can repeat exactly. They are within two units in the last place of package
// math. Arguments beyond the kernels' range are taken one at a time.

// A Function is one of the functions that work on single numbers and on columns.
type Function uint8

// The functions.
const (
	Exp Function = iota
	Log
	Sin
	Cos
	Tan
	Tanh
	Asin
	Acos
	Atan
	Abs
)

// Of returns the function of x.
func (f Function) Of(x float64) float64 {
	switch {
	case f == Exp:
		return exp(x)
	case f == Log:
		return log(x)
	case f > Cos:
		return f.derived(x)
	case math.Abs(x) <= mostAngle:
		return sine(x, uint64(f-Sin))
	default:
		return farSine(x, uint64(f-Sin))
	}
}

// Map sets dst to the function of a.
func (f Function) Map(dst, a []float64) {
	a = a[:len(dst)]
	if f > Cos {
		f.mapDerived(dst, a)
		return
	}
	for i := 0; i < len(dst); {
		// A kernel stops at the first four rows of which one is out of its range.
		switch rest := dst[i:][:whole(len(dst)-i)]; {
		case len(rest) == 0:
		case f == Exp:
			i += expRows(rest, a[i:], &expTable[0])
		case f == Log:
			i += logRows(rest, a[i:], &logTable[0])
		default:
			i += sineRows(rest, a[i:], &sineTables[f-Sin][0])
		}
		for end := min(i+4, len(dst)); i < end; i++ {
			dst[i] = f.Of(a[i])
		}
	}
}

const (
	// Adding rounder leaves the nearest integer in the low bits of the sum.
	rounder = 0x1.8p52

	mostExponent = 700
	mostAngle    = 100_000

	// The leading parts of a constant are short, so that their multiples are exact.
	ln2High    = 0x1.62e42feep-1
	ln2Low     = math.Ln2 - ln2High
	halfPiHigh = 0x1.921fb544p0
	halfPiMid  = 0x1.0b4611a6p-34
	halfPiLow  = math.Pi/2 - halfPiHigh - halfPiMid

	oneBits      = 1023 << 52
	halfRootBits = 0x3fe6a09e667f3bcd // of the square root of 1/2
	fractionBits = 1<<52 - 1
)

// The series, with the highest power first.
var (
	expSeries = series(12, func(i int) float64 { return 1 / factorial(i+2) })
	logSeries = series(10, func(i int) float64 { return 2 / float64(2*i+3) })
	sinSeries = series(8, func(i int) float64 { return float64(i%2*2-1) / factorial(2*i+3) })
	cosSeries = series(8, func(i int) float64 { return float64(i%2*2-1) / factorial(2*i+2) })
)

func series(n int, coefficient func(i int) float64) []float64 {
	list := make([]float64, n)
	for i := range list {
		list[n-1-i] = coefficient(i)
	}
	return list
}

func factorial(n int) float64 {
	product := 1.0
	for ; n > 1; n-- {
		product *= float64(n)
	}
	return product
}

func horner(series []float64, x float64) float64 {
	sum := series[0]
	for _, c := range series[1:] {
		sum = float64(sum*x) + c
	}
	return sum
}

// exp writes x as k ln 2 + r.
func exp(x float64) float64 {
	switch {
	case math.IsNaN(x):
		return x
	case x > 2*mostExponent:
		return math.Inf(1)
	case x < -2*mostExponent:
		return 0
	}
	rounded := float64(x*math.Log2E) + rounder
	k := rounded - rounder
	r := x - float64(k*ln2High) - float64(k*ln2Low)
	y := float64(horner(expSeries, r)*float64(r*r)) + r + 1
	if math.Abs(x) > mostExponent { // the result may overflow, or be subnormal
		return math.Ldexp(y, int(k))
	}
	return math.Float64frombits(math.Float64bits(y) + math.Float64bits(rounded)<<52)
}

// log writes x as 2^k (1 + f), and 1 + f as (1 + s) / (1 - s).
func log(x float64) float64 {
	bias := int64(1023)
	switch {
	case x == 0:
		return math.Inf(-1)
	case !(x > 0):
		return math.NaN()
	case x > math.MaxFloat64:
		return x
	case x < 0x1p-1022: // subnormal
		x, bias = x*0x1p52, bias+52
	}
	u := math.Float64bits(x) + (oneBits - halfRootBits)
	k, f := float64(int64(u>>52)-bias), math.Float64frombits(u&fractionBits+halfRootBits)-1
	s := f / (f + 2)
	z := float64(s * s)
	return f - float64((f-float64(horner(logSeries, z)*z))*s) + float64(k*ln2Low) + float64(k*ln2High)
}

// sine returns the sine of x plus so many right angles. It writes x as k π/2 + r.
func sine(x float64, turns uint64) float64 {
	rounded := float64(x*(2/math.Pi)) + rounder
	k, quadrant := rounded-rounder, math.Float64bits(rounded)+turns
	return sineIn(quadrant, x-float64(k*halfPiHigh)-float64(k*halfPiMid)-float64(k*halfPiLow))
}

// sineIn returns the sine of r, which is within π/4 of 0, plus so many right angles.
func sineIn(quadrant uint64, r float64) float64 {
	var y float64
	if z := float64(r * r); quadrant&1 == 0 {
		y = float64(float64(horner(sinSeries, z)*z)*r) + r
	} else {
		y = float64(horner(cosSeries, z)*z) + 1
	}
	return math.Float64frombits(math.Float64bits(y) ^ quadrant>>1<<63)
}

// The kernels read their constants from these tables, each four times over.
var (
	sizeMask = math.Float64frombits(1<<63 - 1)

	expTable = table([]float64{sizeMask, mostExponent, math.Log2E, rounder, ln2High, ln2Low, 1}, expSeries)
	logTable = table([]float64{
		0x1p-1022, math.MaxFloat64, math.Float64frombits(oneBits - halfRootBits), 0x1p52, 0x1p52 + 1023,
		math.Float64frombits(fractionBits), math.Float64frombits(halfRootBits), 1, 2, ln2Low, ln2High,
	}, logSeries)
	sineTables = [...][][4]float64{sineTable(0), sineTable(1)}
)

func sineTable(turns uint64) [][4]float64 {
	return table([]float64{sizeMask, mostAngle, 2 / math.Pi, rounder, halfPiHigh, halfPiMid, halfPiLow, 1, math.Float64frombits(turns)}, sinSeries, cosSeries)
}

func table(lists ...[]float64) (rows [][4]float64) {
	for _, list := range lists {
		for _, x := range list {
			rows = append(rows, [4]float64{x, x, x, x})
		}
	}
	return rows
}
