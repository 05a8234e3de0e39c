package irisbc

// This file goes between values as trees and as cells, which takes their type.

// store flattens v for type t, or returns nil if it is not of that type. A part
// whose type is a variable is kept with a type of its own. locate finds the index
// of a function; if it is nil, no function is accepted.
func (c *checker) store(v *value, t *typ, locate func(*function, *typ) int) *storedValue {
	var tag uint32
	for t = t.find(); t.kind == sumType || t.kind == negType; t, v = t.find(), v.a {
		switch {
		case t.kind == sumType && v.kind == rightValue:
			tag, t = tag+uint32(t.a.variants()), t.b
		case t.kind == sumType && v.kind == leftValue, t.kind == negType && v.kind == negValue:
			t = t.a
		default:
			return nil
		}
	}
	stored := &storedValue{tag: tag}
	switch {
	case t.kind == varType:
		stored.bare, stored.foreign = kindForeign, fresh()
		if !c.conform(v, stored.foreign) {
			return nil
		}
		stored.a = c.store(v, stored.foreign, locate)
	case v.kind == unitValue && (t.kind == unitType || t.kind == smallType):
		return &storedValue{tag: tag, bare: unit}
	case v.kind == natValue && t.kind == natType:
		return &storedValue{tag: tag, bare: field(v.n)}
	case v.kind == functionValue && t.kind == isoType && locate != nil:
		return &storedValue{tag: tag, bare: kindFunction | field(locate(c.named[v.name], t))}
	case v.kind == pairValue && t.kind == productType:
		stored.b = c.store(v.b, t.b, locate)
		if stored.b != nil {
			stored.bare, stored.a = kindPair, c.store(v.a, t.a, locate)
		}
	case v.kind == foldValue && t.kind == foldType:
		stored.bare, stored.a = kindFold, c.store(v.a, t.a, locate)
	case v.kind == fracValue && t.kind == fracType:
		stored.bare, stored.a = kindFraction, c.store(v.a, t.a, locate)
	}
	if stored.a == nil {
		return nil
	}
	return stored
}

// build puts a stored value in the heap.
func (vm *vm) build(t *storedValue) field {
	if t.a == nil {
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
func (vm *vm) tree(f field, t *typ) *value {
	tag, bare := vm.peek(f)
	return vm.treeOf(tag, bare, t)
}

func (vm *vm) treeOf(tag uint32, bare field, t *typ) *value {
	t = t.find()
	switch {
	case t.kind == negType:
		return wrapped(negValue, vm.treeOf(tag, bare, t.a))
	case t.kind == sumType:
		if left := uint32(t.a.variants()); tag >= left {
			return wrapped(rightValue, vm.treeOf(tag-left, bare, t.b))
		}
		return wrapped(leftValue, vm.treeOf(tag, bare, t.a))
	case bare.isNat():
		return &value{kind: natValue, n: int(bare)}
	case bare == unit:
		return &value{}
	case bare.kind() == kindFunction:
		return &value{kind: functionValue, name: vm.name(bare.index())}
	}
	switch c := vm.cells[bare.index()]; bare.kind() {
	case kindPair:
		return pair(vm.tree(c[0], t.a), vm.tree(c[1], t.b))
	case kindFold:
		return wrapped(foldValue, vm.tree(c[0], t.a))
	case kindFraction:
		return wrapped(fracValue, vm.tree(c[0], t.a))
	default:
		return vm.tree(c[0], vm.foreign[c[1]])
	}
}
