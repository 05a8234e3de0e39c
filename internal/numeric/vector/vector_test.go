package vector

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func same(a, b float64) bool {
	return math.Float64bits(a) == math.Float64bits(b) || math.IsNaN(a) && math.IsNaN(b)
}

func TestProductsAreThoseOfDots(t *testing.T) {
	r, fast := rand.New(rand.NewPCG(1, 2)), accelerated
	defer func() { accelerated = fast }()
	for range 300 {
		n, rows := 1+r.IntN(19), r.IntN(14)
		columns, places, known, stride := make([][]float64, n), r.Perm(n), r.IntN(n+1), Stride(n)
		for i := range columns {
			for range rows {
				columns[i] = append(columns[i], r.NormFloat64())
			}
		}
		for _, accelerated = range []bool{false, fast} {
			matrix, want := make([]float64, n*stride), make([]float64, n)
			Products(matrix, stride, columns, places, known)
			for i := known; i < n; i++ {
				Dots(want, columns[i], columns)
				for j, at := range places {
					if got, mirrored := matrix[places[i]*stride+at], matrix[at*stride+places[i]]; i != j && (got != want[j] || mirrored != want[j]) {
						t.Fatalf("columns %d and %d of %d have the products %v and %v, want %v", i, j, n, got, mirrored, want[j])
					}
				}
			}
		}
	}
}

func TestBothPathsGiveTheSameBits(t *testing.T) {
	defer func(was bool) { accelerated = was }(accelerated)
	paths, r := []bool{false, accelerated}, rand.New(rand.NewPCG(1, 2))
	odd := []float64{0, math.Copysign(0, -1), math.Inf(1), math.NaN(), 5e-324, math.MaxFloat64}
	for n := range 140 {
		column := func() []float64 {
			c := make([]float64, n/2+3)[n%3:][:n/2] // at every alignment
			for i := range c {
				c[i] = r.NormFloat64() * math.Exp(r.NormFloat64())
				if n%2 == 0 && r.IntN(8) == 0 {
					c[i] = odd[r.IntN(len(odd))]
				}
			}
			return c
		}
		a, b := column(), column()
		var dots []float64
		var many [][]float64
		columns := [][]float64{b, a, column(), column(), column(), b, column(), column(), column()}[:1+n%9]
		for _, accelerated = range paths {
			dots, many = append(dots, Dot(a, b)), append(many, make([]float64, 10))
			Dots(many[len(many)-1], a, columns)
			centred, groups := make([]float64, len(a)), make([]float64, 3)
			mean, squares := Centre(centred, a)
			GroupSquares(groups, a, []int{len(a) / 7, len(a) / 2, len(a) / 3})
			if part := a[len(a)/7:][:len(a)/2]; !same(squares, Dot(centred, centred)) || math.Abs(groups[1]/Dot(part, part)-1) > 1e-12 ||
				!same(mean, Dot(a, slices.Repeat([]float64{1}, len(a)))/float64(len(a))) {
				t.Fatalf("%v gave the mean %v, the squares %v and the groups %v", a, mean, squares, groups)
			}
			many[len(many)-1] = slices.Concat(many[len(many)-1], centred, groups)
			for name, c := range map[string]struct {
				run  func(dst, a, b []float64)
				want func(a, b float64) float64
			}{
				"Add":       {Add, func(a, b float64) float64 { return a + b }},
				"Sub":       {Sub, func(a, b float64) float64 { return a - b }},
				"Mul":       {Mul, func(a, b float64) float64 { return a * b }},
				"Div":       {Div, func(a, b float64) float64 { return a / b }},
				"Sqrt":      {func(dst, a, _ []float64) { Sqrt(dst, a) }, func(a, _ float64) float64 { return math.Sqrt(a) }},
				"AddScaled": {func(dst, _, b []float64) { AddScaled(dst, b, 0.3) }, func(a, b float64) float64 { return a + float64(0.3*b) }},
				"MulAdd":    {func(dst, a, b []float64) { MulAdd(dst, a, b, a) }, func(a, b float64) float64 { return math.FMA(a, b, a) }},
				"ExactSum":  {func(dst, a, b []float64) { ExactSum(make([]float64, len(dst)), dst, a, b) }, func(a, b float64) float64 { return (a - ((a + b) - ((a + b) - a))) + (b - ((a + b) - a)) }},
				"WeightedSum": {
					func(dst, a, b []float64) { WeightedSum(dst, [][]float64{a, b, a}, []float64{0.3, -2, 0.1}) },
					func(a, b float64) float64 { return 0 + float64(0.3*a) + float64(-2*b) + float64(0.1*a) },
				},
				"Fill": {func(dst, _, _ []float64) { Fill(dst, 7) }, func(_, _ float64) float64 { return 7 }},
			} {
				got, want := append(slices.Clone(a), 42), make([]float64, len(a))
				for i := range want {
					want[i] = c.want(a[i], b[i])
				}
				c.run(got[:len(a)], got, b)
				if !slices.EqualFunc(got, append(want, 42), same) {
					t.Fatalf("%s of %d rows (vectors: %v) gave %v, want %v", name, len(a), accelerated, got, want)
				}
			}
		}
		plain := 0.0
		for i := range a {
			plain += a[i] * b[i]
		}
		if !same(dots[0], dots[1]) || n%2 == 1 && math.Abs(dots[0]-plain) > 1e-9 {
			t.Fatalf("Dot of %d rows gave %v, want about %v", len(a), dots, plain)
		}
		if !slices.EqualFunc(many[0], many[1], same) || n%2 == 1 && math.Abs(many[0][0]-plain) > 1e-9 {
			t.Fatalf("Dots of %d rows gave %v, want both to begin with about %v", len(a), many, plain)
		}
	}
}

func TestFunctions(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	xs := []float64{0, 1, -1, math.Pi, math.Pi / 2, 700, -700, 709.7, 710, 2000, -2000, -745, 1e5, 1e22, 5e-324, math.MaxFloat64, math.Inf(1), math.Inf(-1), math.NaN()}
	for i := range 100_001 {
		x := r.NormFloat64() * math.Pow(10, float64(i/1000%10-4))
		xs = append(xs, []float64{x, math.Abs(x), 1 + x}[i/10_000%3])
	}
	for range 20_000 { // beyond the kernels' ranges
		xs = append(xs, math.Ldexp(r.Float64()-0.5, 30+r.IntN(994)), -700-50*r.Float64(), 700+9*r.Float64(), math.Ldexp(r.Float64(), -1022-r.IntN(50)))
	}
	logarithm := func(x float64) float64 {
		if x > 0 && x < 0x1p-1022 { // on amd64, math.Log is wrong for these
			return math.Log(x*0x1p54) - 54*math.Ln2
		}
		return math.Log(x)
	}
	for f, exact := range map[Function]func(float64) float64{Exp: math.Exp, Log: logarithm, Sin: math.Sin, Cos: math.Cos} {
		column := slices.Clone(xs)
		f.Map(column, column)
		for i, x := range xs {
			got, want := f.Of(x), exact(x)
			slack := 0x1p-51*math.Abs(want) + 5e-324
			if f >= Sin { // near a root, package math is the less exact
				slack += min(1e-25*math.Abs(x), 1e-16)
			}
			if !same(column[i], got) || !same(got, want) && !(math.Abs(got-want) <= slack) {
				t.Fatalf("function %d of %v is %v, and %v in a column; want %v", f, x, got, column[i], want)
			}
		}
	}
}

func TestDerivedFunctionsHaveTheSameBitsInColumns(t *testing.T) {
	r, xs := rand.New(rand.NewPCG(5, 6)), []float64{0, math.Copysign(0, -1), 1, -1, 5e-324, math.Inf(1), math.Inf(-1), math.NaN()}
	for range 3000 {
		xs = append(xs, r.NormFloat64()*math.Exp(2*r.NormFloat64()))
	}
	for f := Tan; f <= Abs; f++ {
		column := slices.Clone(xs)
		f.Map(column, column)
		for i, x := range xs {
			if !same(column[i], f.Of(x)) {
				t.Fatalf("function %d of %v is %v, but %v in a column", f, x, f.Of(x), column[i])
			}
		}
	}
}
