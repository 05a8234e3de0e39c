package stackvm

import (
	"github.com/iris-gp/irisgp/internal/code/stack"
	"github.com/iris-gp/irisgp/interp"
)

// A value is a kind in its high half, and a number or an address in its low half.
type value uint64

type kind uint32

// Integers come first, so that one test of a|b shows that both are Integers.
// From kindString on, the low half is an address in the heap.
const (
	kindInteger kind = iota
	kindBoolean
	kindNone
	kindFunction
	kindUnset // a variable that was never stored; never an operand
	kindMoved // the header of an object that the collector has copied
	kindString
	kindRecord
	kindClosure
	kindRef
	kindTable // the fields of a record
)

const (
	no    = value(kindBoolean) << 32
	yes   = no | 1
	none  = value(kindNone) << 32
	unset = value(kindUnset) << 32
)

var kindNames = [...]string{
	kindInteger: "an Integer", kindBoolean: "a Boolean", kindNone: "None", kindFunction: "a Function",
	kindString: "a String", kindRecord: "a Record", kindClosure: "a Closure", kindRef: "a Ref",
}

func makeValue(k kind, index int) value { return value(k)<<32 | value(uint32(index)) }

var scalarKinds = [...]kind{stack.Integer: kindInteger, stack.Boolean: kindBoolean, stack.None: kindNone}

// scalar returns the value of a constant that is no String.
func scalar(c stack.Constant) value { return makeValue(scalarKinds[c.Kind], int(c.Value)) }

func integer(n int32) value { return value(uint32(n)) }

func count(n int) value { return value(uint32(n)) }

func boolean(b bool) value { return no | value(bit(b)) }

func bit(b bool) uint8 {
	if b {
		return 1
	}
	return 0
}

func (v value) kind() kind { return kind(v >> 32) }

func (v value) int() int32 { return int32(v) }

// number returns an Integer as a task sees it. An unset variable gives 0.
func (v value) number() interp.Number { return interp.Int(int64(v.int())) }

func (v value) index() int { return int(uint32(v)) }

func integers(x, y value) bool { return (x|y)>>32 == 0 }

// computable reports whether [compute] may be given these.
func computable(op stack.Opcode, x, y value) bool {
	return integers(x, y) && (y != 0 || op != stack.Div)
}

// compute does the arithmetic of add, sub, mul or div, which wraps.
func compute(op stack.Opcode, x, y value) value {
	switch op {
	case stack.Add:
		return value(uint32(x + y))
	case stack.Sub:
		return value(uint32(x - y))
	case stack.Mul:
		return value(uint32(x * y))
	default:
		return integer(x.int() / y.int())
	}
}

// wrapDecimal reads -?[0-9]+, wrapping to 32 bits.
func wrapDecimal[T string | []byte](text T) (n int32, ok bool) {
	start, sign := 0, int32(1)
	if len(text) > 0 && text[0] == '-' {
		start, sign = 1, -1
	}
	for i := start; i < len(text); i++ {
		if !isDigit(text[i]) {
			return 0, false
		}
		n = n*10 + int32(text[i]-'0')
	}
	return sign * n, len(text) > start
}
