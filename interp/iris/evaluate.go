package iris

// readValue reads the expression at the reader's pointer and evaluates it.
func (vm *vm) readValue(kind uint8) (number, halt) {
	first := len(vm.terms)
	vm.expression(kind)
	terms := vm.terms[first:]
	vm.terms = vm.terms[:first]
	if vm.halt != running {
		return number{}, vm.firstHalt(terms, vm.halt)
	}
	return vm.evaluate(terms)
}

// evaluate returns the value of an expression, which is 0 if it halts. A lone
// operand is not checked for overflow, as in the original.
func (vm *vm) evaluate(terms []term) (number, halt) {
	if len(terms) == 1 {
		return vm.fetch(terms[0])
	}
	if a, b := simple(terms); b != nil {
		if unprintable(*a) || unprintable(*b) {
			return number{}, haltOverflow
		}
		return apply(terms[2].op, *a, *b)
	}
	stack := vm.stack[:0]
	for i, t := range terms {
		var value number
		var h halt
		switch top := len(stack) - 1; t.kind {
		case operation:
			value, h = apply(t.op, stack[top], stack[top-1])
			stack = stack[:top-1]
		case lookup:
			if value, h = vm.r.load(stack[top]); i < len(terms)-1 && unprintable(value) {
				h = haltOverflow
			}
			stack = stack[:top]
		default:
			if value, h = vm.fetch(t); unprintable(value) {
				h = haltOverflow
			}
		}
		if h != running {
			vm.stack = stack
			return number{}, vm.firstHalt(terms, h)
		}
		stack = append(stack, value)
	}
	vm.stack = stack
	return stack[0], running
}

func (vm *vm) fetch(t term) (number, halt) {
	switch t.kind {
	case indirect:
		return vm.r.load(*t.at)
	case reference:
		return vm.r.load(vm.r.resolve(*t.at))
	default:
		return *t.at, running
	}
}

// firstHalt returns h, unless an operand halts: the original fetches every
// operand as it reads it, before it computes anything.
func (vm *vm) firstHalt(terms []term, h halt) halt {
	for _, t := range terms {
		if t.kind >= operation {
			continue
		}
		if _, earlier := vm.fetch(t); earlier != running {
			return earlier
		}
	}
	return h
}
