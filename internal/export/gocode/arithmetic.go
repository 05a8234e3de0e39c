package gocode

import (
	"math"

	"github.com/iris-gp/irisgp/internal/export/gocode/tree"
)

// A spelling is how a kind of numbers is written in Go.
type spelling struct {
	number numberType
	about  string // for the comment on the program
	// functions names, for each operation, a function of package math or of the support files.
	functions map[tree.Op]string
	// native lists the operations that are also operators of Go.
	native []tree.Op
	// turnsOf counts the turns of a loop, if the numbers cannot.
	turnsOf string
}

// An arithmetic is a kind of numbers, with the functions that its spelling names.
type arithmetic[T anyNumber] struct {
	spelling
	binary  map[tree.Op]func(a, b T) T
	unary   map[tree.Op]func(T) T
	element map[tree.Op]func([]T, T) T
	turns   func(T) int64
}

func newArithmetic[T anyNumber](number numberType, about string, native ...tree.Op) *arithmetic[T] {
	a := &arithmetic[T]{
		spelling: spelling{number: number, about: about, functions: map[tree.Op]string{}, native: native},
		binary:   map[tree.Op]func(a, b T) T{}, unary: map[tree.Op]func(T) T{}, element: map[tree.Op]func([]T, T) T{},
		turns: func(n T) int64 { return int64(n) },
	}
	a.define(tree.Add, "plainSum", plainSum)
	a.define(tree.Subtract, "plainDifference", plainDifference)
	a.define(tree.Multiply, "plainProduct", plainProduct)
	a.define(tree.Divide, "plainQuotient", plainQuotient)
	a.defineElement(tree.Element, "elementAt", elementAt)
	return a
}

func (a *arithmetic[T]) define(op tree.Op, name string, f func(a, b T) T) {
	a.functions[op], a.binary[op] = name, f
}

func (a *arithmetic[T]) defineUnary(op tree.Op, name string, f func(T) T) {
	a.functions[op], a.unary[op] = name, f
}

func (a *arithmetic[T]) defineElement(op tree.Op, name string, f func([]T, T) T) {
	a.functions[op], a.element[op] = name, f
}

func wrapping() *arithmetic[int32] {
	a := newArithmetic[int32](typeInt32, "Its numbers have 32 bits, and wrap round.", tree.Add, tree.Subtract, tree.Multiply, tree.Divide, tree.Remainder)
	a.define(tree.Remainder, "plainRemainder", plainRemainder)
	return a
}

func wires() *arithmetic[int64] {
	a := newArithmetic[int64](typeInt64, "A boolean is 0 or 1.", tree.Add, tree.Subtract, tree.Toggle)
	a.binary[tree.Toggle] = func(a, b int64) int64 { return a ^ b }
	return a
}

func checked() *arithmetic[int64] {
	a := newArithmetic[int64](typeInt64, "A number beyond 64 bits is a fault.", tree.Remainder)
	a.define(tree.Add, "addInts", addInts)
	a.define(tree.Subtract, "subInts", subInts)
	a.define(tree.Multiply, "mulInts", mulInts)
	a.define(tree.Divide, "divInts", divInts)
	a.define(tree.Power, "powInts", powInts)
	a.define(tree.Remainder, "plainRemainder", plainRemainder)
	return a
}

func irisIntegers() *arithmetic[int64] {
	a := checked()
	a.about, a.native = "A number that is no int64 is a fault, even where Iris could hold it.", nil
	a.define(tree.Divide, "divWhole", divWhole)
	a.define(tree.Power, "powWhole", powWhole)
	a.define(tree.Remainder, "modWhole", modWhole)
	a.defineElement(tree.Element, "cellAt", cellAt)
	a.defineElement(tree.LateElement, "lateCellAt", lateCellAt)
	return a
}

func irisDecimals() *arithmetic[float64] {
	a := newArithmetic[float64](typeFloat64, "Its numbers keep 15 digits. A division by 0, or a result that would print with an exponent, ends it with its outputs as they are.")
	a.define(tree.Add, "addDecimals", addDecimals)
	a.define(tree.Subtract, "subDecimals", subDecimals)
	a.define(tree.Multiply, "mulDecimals", mulDecimals)
	a.define(tree.Divide, "divDecimals", divDecimals)
	a.define(tree.Power, "powDecimals", powDecimals)
	a.define(tree.Remainder, "modDecimals", modDecimals)
	a.defineElement(tree.Element, "cellAt", cellAt)
	a.defineElement(tree.LateElement, "lateCellAt", lateCellAt)
	a.turnsOf, a.turns = "decimalTurns", decimalTurns
	return a
}

func floats() *arithmetic[float64] {
	a := newArithmetic[float64](typeFloat64, "Each product is converted, so that no processor fuses it with a sum.", tree.Add, tree.Subtract, tree.Multiply, tree.Divide)
	a.define(tree.Power, "math.Pow", math.Pow)
	a.define(tree.Remainder, "math.Mod", math.Mod)
	a.defineUnary(tree.Sqrt, "math.Sqrt", math.Sqrt)
	a.defineUnary(tree.Exp, "math.Exp", math.Exp)
	a.defineUnary(tree.Log, "math.Log", math.Log)
	a.defineUnary(tree.Sin, "math.Sin", math.Sin)
	a.defineUnary(tree.Cos, "math.Cos", math.Cos)
	a.turnsOf, a.turns = "floatTurns", floatTurns
	return a
}

// inexact reports whether the last digits of a program's outputs depend on package math.
func inexact(p *tree.Program) bool {
	return p.Numbers == tree.Floats && p.Has(func(s tree.Stmt) bool {
		return s.Value.Has(func(e tree.Expr) bool { return e.Op == tree.Power || e.Op >= tree.Exp })
	})
}
