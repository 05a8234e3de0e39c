package translate

import "github.com/iris-gp/irisgp/internal/program"

// bounds is what is known of an integer. It lets an export leave out a check that cannot fail.
type bounds struct {
	least, most float64
	// The integer is at most len(list) - margin, unless list is NoVar.
	list   program.Var
	margin float64
}

// longest is a length that no machine's list reaches.
const longest = 1 << 29

func between(least, most float64) bounds {
	return bounds{least: least, most: most, list: program.NoVar}
}

// anyInteger returns the bounds of the machine's integers.
func (w *file) anyInteger() bounds {
	return between(float64(w.Arithmetic.Least), float64(w.Arithmetic.Most))
}

// isInside reports whether the integer is an index in a list.
func (b bounds) isInside(list program.Var) bool {
	return list != program.NoVar && b.list == list && b.least >= 0 && b.margin >= 1
}

// loosened moves a bound that a float64 may have rounded out of the way.
func (w *file) loosened(b bounds) bounds {
	const exact = 1 << 40
	b.least, b.most = min(b.least, exact), max(b.most, -exact)
	if b.least < -exact {
		b.least = w.anyInteger().least
	}
	if b.most > exact {
		b.most = w.anyInteger().most
	}
	return b
}

// examine returns the bounds of what a primitive gives, and whether the operands are safe:
// such that the language's own operator gives what the machine does.
func (w *file) examine(a *application) (_ bounds, safe bool) {
	x, y := a.operands[0], a.operands[len(a.operands)-1]
	switch a.key {
	case "add(int, int)":
		return w.arithmetic(bounds{x.least + y.least, x.most + y.most, x.list, x.margin - y.most})
	case "sub(int, int)":
		return w.arithmetic(bounds{x.least - y.most, x.most - y.least, x.list, x.margin + y.least})
	case "mul(int, int)":
		p, q, r, s := x.least*y.least, x.least*y.most, x.most*y.least, x.most*y.most
		return w.arithmetic(between(min(p, q, r, s), max(p, q, r, s)))
	case "neg(int)":
		return w.arithmetic(between(-x.most, -x.least))
	case "floordiv(int, int)", "mod(int, int)":
		return w.division(a.op, x.bounds, y.bounds), y.least > 0 && (x.least >= 0 || w.floors == w.Arithmetic.Floors)
	case "div(float, float)":
		return w.anyInteger(), y.literal && y.least != 0
	case "neg(float)", "abs(float)":
		return w.anyInteger(), !w.signedZeros
	case "pow(int, int)", "shl(int, int)", "shr(int, int)":
		return w.anyInteger(), y.least >= 0 && y.most <= 64
	}
	switch a.op {
	case program.Len:
		return bounds{most: longest, list: x.variable}, false
	case program.Ord:
		return between(0, 0x10FFFF), false
	case program.Count:
		return between(0, 1), false
	default:
		return w.anyInteger(), a.op == program.Index && y.isInside(x.variable)
	}
}

// arithmetic is examine for an operation whose exact result has some bounds.
func (w *file) arithmetic(exact bounds) (_ bounds, safe bool) {
	machine := w.anyInteger()
	fits := exact.least >= machine.least && exact.most <= machine.most
	switch {
	case !w.Arithmetic.Wraps: // C computes with small literals in an int
		return w.loosened(exact), fits && exact.least >= -1<<31 && exact.most < 1<<31
	case fits:
		return exact, exact.most < 1<<31
	default:
		return machine, false
	}
}

func (w *file) division(op program.Op, x, y bounds) bounds {
	switch {
	case y.least <= 0:
		return w.anyInteger()
	case op == program.Quotient:
		return between(min(x.least, 0), max(x.most, 0))
	case x.least >= 0 || w.Arithmetic.Floors:
		return between(0, y.most-1)
	default:
		return between(1-y.most, y.most-1)
	}
}
