package portable

import (
	"math"

	"github.com/iris-gp/irisgp/internal/numeric/vector"
)

// This file takes the steps of [RoundedPow] on columns, a chunk of rows at a time.

const chunk = 128

// A powers is the scratch space of a chunk.
type powers struct {
	memory [15][chunk + 8]float64 // the excess staggers the columns in the cache
	rows   int
}

type (
	column     = []float64
	wideColumn struct{ hi, lo column }
)

func filled(x float64) column {
	c := make(column, chunk)
	vector.Fill(c, x)
	return c
}

var (
	zeros         = filled(0)
	wideLn2       = wideColumn{filled(ln2.hi), filled(ln2.lo)}
	logSeries     = [...]column{filled(2.0 / 9), filled(2.0 / 7), filled(2.0 / 5), filled(2.0 / 3)}
	stepOfTable   = wideColumn{filled(stepHigh), filled(stepLow)}
	growthColumns = [...]column{filled(growth2), filled(growth3), filled(growth4), filled(growth5)}
)

// PowColumns sets dst to [Pow] of x and y, bit for bit. It may be either of them.
func PowColumns(dst, x, y []float64) {
	if len(dst) > 0 && isOrdinary(1, y[0]) { // most often all rows have one power
		roundedPowColumns(dst, x, y)
		return
	}
	for i := range dst {
		dst[i] = quickPow(x[i], y[i])
	}
}

func roundedPowColumns(dst, x, y []float64) {
	var p powers
	usual := y[0]
	for len(dst) > 0 {
		p.rows = min(len(dst), chunk)
		p.rounded(dst, x, y, usual)
		dst, x, y = dst[p.rows:], x[p.rows:], y[p.rows:]
	}
}

// quickPow multiplies out the small powers that formulas mostly have, where no step can overflow or lose digits.
func quickPow(x, y float64) float64 {
	if size := math.Abs(x); size > 1e-60 && size < 1e60 {
		switch square := x * x; y {
		case 2:
			return square
		case 3:
			return x * square
		case 4:
			return square * square
		}
	}
	return Pow(x, y)
}

func (p *powers) column(i int) column { return p.memory[i][:p.rows] }

func (p *powers) wide(i int) wideColumn { return wideColumn{p.column(i), p.column(i + 1)} }

// plus is [wide.plus]. The sum may be a or b. It spoils the first two columns, as do times and exactProduct.
func (p *powers) plus(sum, a, b wideColumn) {
	s := p.wide(0)
	vector.ExactSum(s.hi, s.lo, a.hi, b.hi)
	vector.Add(sum.lo, a.lo, b.lo)
	vector.Add(s.lo, s.lo, sum.lo)
	vector.ExactSum(sum.hi, sum.lo, s.hi, s.lo)
}

// exactProduct returns a times a single float, before the two parts are added.
func (p *powers) exactProduct(a wideColumn, b column) wideColumn {
	s := p.wide(0)
	vector.Mul(s.hi, a.hi, b)
	vector.Sub(s.lo, zeros, s.hi)
	vector.MulAdd(s.lo, a.hi, b, s.lo)
	vector.MulAdd(s.lo, a.lo, b, s.lo)
	return s
}

// times is [wide.times], by a single float.
func (p *powers) times(product, a wideColumn, b column) {
	s := p.exactProduct(a, b)
	vector.ExactSum(product.hi, product.lo, s.hi, s.lo)
}

// log is [wideLog]. On a row that is no positive normal number, it gives nonsense.
func (p *powers) log(x column) wideColumn {
	m, centre, exponent, entry := p.column(2), p.column(3), p.column(4), p.wide(5)
	for row, x := range x[:p.rows] {
		bits := math.Float64bits(x)
		i := (bits>>44&0xFF + 1) / 2 // the first seven bits of the fraction, rounded
		m[row] = math.Float64frombits(bits&(1<<52-1) | 1023<<52)
		centre[row] = math.Float64frombits(1023<<52 + i<<45)
		exponent[row] = float64(int64(bits>>52+i/tableSize) - 1023)
		entry.hi[row], entry.lo[row] = logTable[i%tableSize].hi, logTable[i%tableSize].lo
	}
	gap, sum, s, rest, minus := p.column(7), p.wide(8), p.wide(10), p.wide(12), p.column(14)
	vector.Sub(gap, m, centre)
	vector.ExactSum(sum.hi, sum.lo, m, centre)
	vector.Div(s.hi, gap, sum.hi)
	vector.Sub(minus, zeros, s.hi)
	p.times(rest, sum, minus)
	p.plus(rest, wideColumn{gap, zeros}, rest)
	vector.Div(s.lo, rest.hi, sum.hi)
	vector.ExactSum(s.hi, s.lo, s.hi, s.lo)

	z, series, near, log := m, centre, sum, rest
	vector.Mul(z, s.hi, s.hi)
	vector.MulAdd(series, z, logSeries[0], logSeries[1])
	vector.MulAdd(series, z, series, logSeries[2])
	vector.MulAdd(series, z, series, logSeries[3])
	vector.Mul(z, z, s.hi)
	vector.Add(s.hi, s.hi, s.hi)
	vector.Add(s.lo, s.lo, s.lo)
	vector.MulAdd(s.lo, z, series, s.lo)
	vector.ExactSum(near.hi, near.lo, s.hi, s.lo)
	p.times(log, wideLn2, exponent)
	p.plus(log, log, entry)
	p.plus(log, log, near)
	return log
}

// quickRound is [math.Round], for a number of less than 2^51 in size.
func quickRound(x float64) float64 {
	const rounder = 0x1.8p52
	if nearest := x + rounder - rounder; (x-nearest)*(x-nearest) < 0.25 {
		return nearest
	}
	return math.Round(x)
}

// rounded does a chunk. The usual power is known to be an ordinary one.
func (p *powers) rounded(dst, x, y column, usual float64) {
	power := p.exactProduct(p.log(x), y)
	k, scale, share := p.column(2), p.column(3), p.column(4)
	for row, hi := range power.hi {
		k[row] = quickRound(float64(hi * (tableSize / math.Ln2)))
		i := int(k[row]) & (tableSize - 1)
		scale[row], share[row] = expTable[i].hi, expTable[i].lo
	}
	r, r2, low, high, growth := p.column(5), p.column(6), p.column(7), p.column(8), p.column(9)
	vector.MulAdd(r, k, stepOfTable.hi, power.hi)
	vector.MulAdd(r, k, stepOfTable.lo, r)
	vector.Add(r, r, power.lo)
	vector.Mul(r2, r, r)
	vector.MulAdd(low, r, growthColumns[1], growthColumns[0])
	vector.MulAdd(high, r, growthColumns[3], growthColumns[2])
	vector.Div(share, share, scale)
	vector.Add(growth, share, r)
	vector.MulAdd(growth, r2, low, growth)
	vector.Mul(r2, r2, r2)
	vector.MulAdd(growth, r2, high, growth)
	vector.MulAdd(growth, scale, growth, scale)
	for row, hi := range power.hi {
		if x[row] >= 0x1p-1022 && x[row] <= math.MaxFloat64 && hi > -700 && hi < 700 && (y[row] == usual || isOrdinary(1, y[row])) {
			dst[row] = math.Float64frombits(math.Float64bits(growth[row]) + uint64(int64(k[row])>>7)<<52)
		} else {
			dst[row] = Pow(x[row], y[row])
		}
	}
}
