package butterfly

import (
	"slices"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
)

// A typeSet says what a register may hold once it is defined. Machine code tests
// only the types that are in doubt.
type typeSet uint8

const (
	mayBeInt typeSet = 1 << iota
	mayBeFloat
	mayBeOther

	mayBeAnything = mayBeInt | mayBeFloat | mayBeOther
)

// inferencePasses bounds the passes over a routine. Each carries types once round its loops.
const inferencePasses = 8

// inferTypes returns, for each register of a routine, the types of all that is ever assigned to it.
func inferTypes(r *routine, code []operation, locals int, evals bool) []typeSet {
	types := make([]typeSet, r.size)
	for i := range r.params + len(r.template) {
		switch {
		case i < r.params || i < locals && evals: // a quoted form may assign any variable
			types[i] = mayBeAnything
		case i >= locals:
			types[i] = 1 << min(r.template[i-r.params].tag, tagNil)
		}
	}
	for range inferencePasses {
		changed := false
		for i := range code {
			o := &code[i]
			if result := resultTypes(o, types); result != 0 && result&^types[o.a] != 0 {
				types[o.a] |= result
				changed = true
			}
		}
		if !changed {
			return types
		}
	}
	return slices.Repeat([]typeSet{mayBeAnything}, r.size)
}

// resultTypes returns what an operation may assign to its register a, if anything.
func resultTypes(o *operation, types []typeSet) typeSet {
	switch o.code {
	case opMove:
		return types[o.b]
	case opGetGlobal, opUnbox, opGetField, opCall, opApply, opNative:
		return mayBeAnything
	case opAdd, opSub, opMul, opOperate:
		switch x, y := types[o.b], types[o.c]; {
		case o.op <= ir.Div || o.op == ir.Neg || o.op == ir.Mod || o.op == ir.Pow:
			return x&y&mayBeInt | (x|y)&mayBeFloat
		case o.op <= ir.Not || o.op == ir.Trunc:
			return mayBeInt
		default:
			return mayBeFloat
		}
	default:
		return 0
	}
}
