package butterfly

import (
	"math"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/interp"
)

// A tag is a value's type. It is a whole word, so that a value has no padding.
type tag uint64

const (
	tagInt tag = iota // 0, so that one test tells that two values are both Ints
	tagFloat
	tagNil
	tagSymbol   // n is an index in Program.Names
	tagFunction // n is an index in Program.Functions
	tagBuiltin  // n is a mnemonic

	// These are no values of the language.
	tagUndefined  // fills a variable that has not been defined
	tagLocalName  // in a quoted form; n is an index in Program.Names
	tagGlobalName // likewise
	tagHeader     // starts an object of n fields
	tagMoved      // replaces the header of an object that the collector moved to n

	// For these, n is the place of the object's header in the heap.
	tagBox
	tagQuote // field 0 is a mnemonic, and the others are its operands
	tagTuple
	tagCons
	tagClosure
)

var tagNames = [...]string{
	tagInt: "an Int", tagFloat: "a Float", tagNil: "Nil", tagSymbol: "a Symbol", tagFunction: "a function",
	tagBuiltin: "a function", tagLocalName: "a name", tagGlobalName: "a name", tagBox: "a box",
	tagQuote: "a quoted form", tagTuple: "a tuple", tagCons: "a cons", tagClosure: "a closure",
}

type value struct {
	tag tag
	n   int64
}

var (
	nilValue  = value{tag: tagNil}
	undefined = value{tag: tagUndefined}
)

func intValue(i int64) value     { return value{tagInt, i} }
func floatValue(f float64) value { return value{tagFloat, int64(math.Float64bits(f))} }

func boolValue(b bool) value {
	if b {
		return intValue(1)
	}
	return intValue(0)
}

func (v value) isNumber() bool  { return v.tag <= tagFloat }
func (v value) isObject() bool  { return v.tag >= tagBox }
func (v value) hasFields() bool { return v.tag >= tagTuple }

// bits returns a value that is known to be a Float.
func (v value) bits() float64 { return math.Float64frombits(uint64(v.n)) }

// float returns a number as a Float.
func (v value) float() float64 {
	if v.tag == tagInt {
		return float64(v.n)
	}
	return v.bits()
}

func (v value) truth() bool {
	switch v.tag {
	case tagInt:
		return v.n != 0
	case tagFloat:
		return v.bits() != 0
	default:
		return v.tag != tagNil
	}
}

func valueOf(n interp.Number) value {
	if i, ok := n.Int64(); ok {
		return intValue(i)
	}
	return floatValue(n.Float64())
}

// number returns a number as a task holds it.
func (v value) number() interp.Number {
	if v.tag == tagInt {
		return interp.Int(v.n)
	}
	return interp.Float(v.bits())
}

// constantOf returns the value of a literal, or of a function's name.
func constantOf(o ir.Operand) value {
	tags := [...]tag{ir.FunctionOperand: tagFunction, ir.BuiltinOperand: tagBuiltin, ir.IntOperand: tagInt, ir.FloatOperand: tagFloat, ir.SymbolOperand: tagSymbol}
	return value{tags[o.Kind], o.N}
}
