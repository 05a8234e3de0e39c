package irisbc

import (
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
)

// This file goes between values as trees and as cells, which takes their type.

// store flattens v for type t, or returns nil if it is not of that type. A part
// whose type is a variable is kept with a type of its own. locate finds the index
// of a function; if it is nil, no function is accepted.
func (c *checker) store(v *value, t *code.Type, locate func(*function, *code.Type) int) *storedValue {
	var tag uint32
	for t = t.Find(); t.Kind == code.SumType || t.Kind == code.NegType; t, v = t.Find(), v.a {
		switch {
		case t.Kind == code.SumType && v.kind == rightValue:
			tag, t = tag+uint32(t.A.Variants()), t.B
		case t.Kind == code.SumType && v.kind == leftValue, t.Kind == code.NegType && v.kind == negValue:
			t = t.A
		default:
			return nil
		}
	}
	stored := &storedValue{tag: tag}
	switch {
	case t.Kind == code.VarType:
		stored.bare, stored.foreign = kindForeign, code.Fresh()
		if !c.conform(v, stored.foreign) {
			return nil
		}
		stored.a = c.store(v, stored.foreign, locate)
	case v.kind == unitValue && (t.Kind == code.UnitType || t.Kind == code.SmallType):
		return &storedValue{tag: tag, bare: unit}
	case v.kind == natValue && t.Kind == code.NatType:
		return &storedValue{tag: tag, bare: field(v.n)}
	case v.kind == floatValue && t.Kind == code.FloatType:
		return &storedValue{tag: tag, bare: kindFloat, float: floatCell(v.x)}
	case v.kind == arrayValue && t.Kind == code.ArrayType:
		stored.bare = kindArray
		for list := v.a; list.cell() != nil; list = list.cell().b {
			stored.elements = append(stored.elements, c.store(list.cell().a, t.A, locate))
		}
		if !slices.Contains(stored.elements, nil) {
			return stored
		}
	case v.kind == functionValue && t.Kind == code.IsoType && locate != nil:
		return &storedValue{tag: tag, bare: kindFunction | field(locate(c.named[v.name], t))}
	case v.kind == pairValue && t.Kind == code.ProductType:
		stored.b = c.store(v.b, t.B, locate)
		if stored.b != nil {
			stored.bare, stored.a = kindPair, c.store(v.a, t.A, locate)
		}
	case v.kind == foldValue && t.Kind == code.FoldType:
		stored.bare, stored.a = kindFold, c.store(v.a, t.A, locate)
	case v.kind == fracValue && t.Kind == code.FracType:
		stored.bare, stored.a = kindFraction, c.store(v.a, t.A, locate)
	}
	if stored.a == nil {
		return nil
	}
	return stored
}

// build puts a stored value in the heap.
func (vm *vm) build(t *storedValue) field {
	switch {
	case t.bare == kindFloat:
		return vm.pack(t.tag, vm.alloc(kindFloat, t.float[0], t.float[1]))
	case t.bare == kindArray:
		var elements []field
		for _, element := range t.elements {
			elements = append(elements, vm.build(element))
		}
		return vm.pack(t.tag, vm.newArray(elements))
	case t.a == nil:
		return vm.pack(t.tag, t.bare)
	}
	a, b := vm.build(t.a), field(0)
	if t.b != nil {
		b = vm.build(t.b)
	} else if t.foreign != nil {
		b = vm.typeIndex(t.foreign)
	}
	return vm.pack(t.tag, vm.alloc(t.bare, a, b))
}

// tree reads the value in a field.
func (vm *vm) tree(f field, t *code.Type) *value {
	tag, bare := vm.peek(f)
	return vm.treeOf(tag, bare, t)
}

func (vm *vm) treeOf(tag uint32, bare field, t *code.Type) *value {
	t = t.Find()
	switch {
	case t.Kind == code.NegType:
		return wrapped(negValue, vm.treeOf(tag, bare, t.A))
	case t.Kind == code.SumType:
		if left := uint32(t.A.Variants()); tag >= left {
			return wrapped(rightValue, vm.treeOf(tag-left, bare, t.B))
		}
		return wrapped(leftValue, vm.treeOf(tag, bare, t.A))
	case bare.isNat():
		return &value{kind: natValue, n: int(bare)}
	case bare == unit:
		return &value{}
	case bare.kind() == kindFunction:
		return &value{kind: functionValue, name: vm.name(bare.index())}
	}
	switch c := vm.cells[bare.index()]; bare.kind() {
	case kindPair:
		return pair(vm.tree(c[0], t.A), vm.tree(c[1], t.B))
	case kindFold:
		return wrapped(foldValue, vm.tree(c[0], t.A))
	case kindFloat:
		return &value{kind: floatValue, x: vm.float(bare)}
	case kindArray:
		var elements []*value
		for _, element := range vm.arrays[bare.index()] {
			elements = append(elements, vm.tree(element, t.A))
		}
		return wrapped(arrayValue, listValue(elements))
	case kindFraction:
		return wrapped(fracValue, vm.tree(c[0], t.A))
	default:
		return vm.tree(c[0], vm.foreign[c[1]])
	}
}
