package evaluate

import (
	"math/big"

	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// A Value is a value of any type. Its type, which is kept elsewhere, says which field counts.
type Value struct {
	// Int is an int, or a bool as 0 or 1.
	Int   *big.Int
	Float float64
	// Items holds the elements of a list, or the code points of a string.
	Items []Value
}

// Int returns the value i.
func Int(i int64) Value { return Value{Int: big.NewInt(i)} }

// Bool returns the value b.
func Bool(b bool) Value {
	if b {
		return Int(1)
	}
	return Int(0)
}

// Text returns the value s.
func Text(s string) (v Value) {
	for _, c := range s {
		v.Items = append(v.Items, Int(int64(c)))
	}
	return v
}

func zero(t program.Type) Value {
	if t == program.Int || t == program.Bool {
		return Int(0)
	}
	return Value{}
}

func (v Value) isTrue() bool { return v.Int.Sign() != 0 }

// place returns an index as an int, if it is inside the sequence v.
func (v Value) place(index Value) (int, bool) {
	i := index.Int.Int64()
	return int(i), index.Int.IsInt64() && i >= 0 && i < int64(len(v.Items))
}

// element returns an element of v, which is a sequence of type t.
func (v Value) element(i int, t program.Type) Value {
	if t == program.String {
		return Value{Items: v.Items[i : i+1]}
	}
	return v.Items[i]
}

// Numbers lays values of some types out as a machine takes and gives them: a sequence
// is its length, and then its elements.
func Numbers(values []Value, types []program.Type) (numbers []interp.Number) {
	for i, v := range values {
		switch t := types[i]; {
		case t.IsSequence():
			numbers = append(numbers, interp.Int(int64(len(v.Items))))
			for _, item := range v.Items {
				numbers = append(numbers, Numbers([]Value{item}, []program.Type{t.Item()})...)
			}
		case t == program.Float:
			numbers = append(numbers, interp.Float(v.Float))
		case v.Int.IsInt64():
			numbers = append(numbers, interp.Int(v.Int.Int64()))
		default:
			numbers = append(numbers, interp.Uint(v.Int.Uint64()))
		}
	}
	return numbers
}

// Values is the reverse of [Numbers], for numbers that are laid out so.
func Values(numbers []interp.Number, types []program.Type) []Value {
	var read func(t program.Type) Value
	read = func(t program.Type) (v Value) {
		n := numbers[0]
		numbers = numbers[1:]
		i, signed := n.Int64()
		switch {
		case t.IsSequence():
			for range i {
				v.Items = append(v.Items, read(t.Item()))
			}
		case t == program.Float:
			v.Float = n.Float64()
		case signed:
			v = Int(i)
		default:
			u, _ := n.Uint64()
			v.Int = new(big.Int).SetUint64(u)
		}
		return v
	}
	values := make([]Value, len(types))
	for i, t := range types {
		values[i] = read(t)
	}
	return values
}
