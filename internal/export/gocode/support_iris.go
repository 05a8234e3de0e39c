package gocode

import (
	"errors"
	"fmt"
	"math"
	"math/bits"
	"strconv"
)

// errFraction is a result that Iris holds as a decimal, and this function cannot.
var errFraction = errors.New("a result is not whole")

// divWhole returns a / b. Iris divides as floats unless a is too large for one.
func divWhole(a, b int64) int64 {
	if a%b != 0 {
		panic(errFraction)
	}
	q := divInts(a, b)
	if a >= -1<<53 && a <= 1<<53 && max(q, -q) >= 1e15 {
		panic(errOverflow)
	}
	return q
}

// modWhole returns a modulo b, with the sign of b.
func modWhole(a, b int64) int64 {
	r := a % b
	if r != 0 && (r < 0) != (b < 0) {
		r += b
	}
	return r
}

// powWhole returns |a| to the power b, with the sign of a.
func powWhole(a, b int64) int64 {
	if a < 0 {
		return -powWhole(subInts(0, a), b)
	}
	if b < 0 && a > 1 {
		panic(errFraction)
	}
	power := powInts(a, b)
	if power >= 1e15 && !integerPower(a, b) {
		panic(errOverflow)
	}
	return power
}

// integerPower reports whether Iris raises a to the power b as integers, not floats.
func integerPower(a, b int64) bool {
	return a&(a-1) != 0 && uint64(b)*uint64(bits.Len64(uint64(a))) <= 64
}

// cellAt returns list[i]. On Iris a list lies among zeros, which further away
// give way to other variables.
func cellAt[T int64 | float64](list []T, i T) T {
	if i < -700 || i >= T(max(len(list), 1000)) || T(int(i)) != i {
		panic(fmt.Errorf("a list of %d has no element %v", len(list), i))
	}
	return elementAt(list, i)
}

// lateCellAt returns list[i], for a list that lies right after another.
func lateCellAt[T int64 | float64](list []T, i T) T {
	if i < 0 {
		panic(fmt.Errorf("a list has no element %v", i))
	}
	return cellAt(list, i)
}

// loadRegister returns the register at a computed index. Iris counts a negative one
// from the last register written, which is not kept track of here.
func loadRegister[T anyNumber](r map[int64]*T, index T) T {
	if index < 0 || float64(index) >= 1<<53 {
		panic(fmt.Errorf("there is no register %v", index))
	}
	if cell := r[int64(index)]; cell != nil {
		return *cell
	}
	return 0
}

// storeRegister sets the register at a computed index.
func storeRegister[T anyNumber](r map[int64]*T, index, n T) {
	if index < 0 || index >= 1<<16 {
		panic(fmt.Errorf("there is no register %v", index))
	}
	if r[int64(index)] == nil {
		r[int64(index)] = new(T)
	}
	*r[int64(index)] = n
}

// errHalted ends a program, whose outputs count as they are.
var errHalted = errors.New("halted")

// catchHalt lets a function return when its program halts.
func catchHalt() {
	if fault := recover(); fault != nil {
		if err, _ := fault.(error); !errors.Is(err, errHalted) {
			panic(fault)
		}
	}
}

// asPrinted keeps 15 digits of x, as Iris does of every operand and output.
func asPrinted(x float64) float64 {
	if x != math.Trunc(x) {
		x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', 14, 64), 64)
	}
	return x
}

// printsPlainly reports whether Iris prints x without an exponent.
func printsPlainly(x float64) bool {
	return x == 0 || math.Abs(asPrinted(x)) >= 1e-4 && math.Abs(x) < 999999999999999.5
}

// inputDecimal refuses a number that is too large or too small to compute with.
func inputDecimal[T anyNumber](n T) float64 {
	if !printsPlainly(float64(n)) {
		panic(errOverflow)
	}
	return asPrinted(float64(n))
}

// outputDecimal converts a result, as it is printed.
func outputDecimal[T anyNumber](x float64) T { return exactNumber[T](asPrinted(x)) }

// checkDecimal halts on a result that has an exponent. One that came of whole
// numbers would instead go on as an integer, with more digits than are kept here.
func checkDecimal(x float64, ofIntegers bool) float64 {
	switch {
	case printsPlainly(x):
		return x
	case ofIntegers || math.IsInf(x, 0):
		panic(errOverflow)
	default:
		panic(errHalted)
	}
}

func bothWhole(a, b float64) bool { return a == math.Trunc(a) && b == math.Trunc(b) }

func addDecimals(a, b float64) float64 {
	a, b = asPrinted(a), asPrinted(b)
	return checkDecimal(a+b, bothWhole(a, b))
}

func subDecimals(a, b float64) float64 { return addDecimals(a, -b) }

func mulDecimals(a, b float64) float64 {
	a, b = asPrinted(a), asPrinted(b)
	return checkDecimal(float64(a*b), bothWhole(a, b))
}

func divDecimals(a, b float64) float64 {
	if b == 0 {
		panic(errHalted)
	}
	return checkDecimal(asPrinted(a)/asPrinted(b), false)
}

// modDecimals drops the fractions of a and b. Its result has the sign of b.
func modDecimals(a, b float64) float64 {
	divisor := int64(asPrinted(b))
	if divisor == 0 {
		panic(errHalted)
	}
	return float64(modWhole(int64(asPrinted(a)), divisor))
}

// powDecimals returns |a| to the power b, with the sign of a, where that is exact.
func powDecimals(a, b float64) float64 {
	a, b = asPrinted(a), asPrinted(b)
	if a < 0 {
		return -powDecimals(-a, b)
	}
	if a != 0 && a != 1 && b != 0 && b != 1 && (b < 0 || !bothWhole(a, b)) {
		panic(errors.New("a power is not exact, and Iris rounds it in its own way"))
	}
	return checkDecimal(math.Pow(a, b), b > 0 && integerPower(int64(a), int64(b)))
}

// decimalTurns returns the most turns of a loop on n. Below 1 there is no most.
func decimalTurns(n float64) int64 {
	if math.Abs(n) < 1 {
		return math.MaxInt64
	}
	return int64(n)
}
