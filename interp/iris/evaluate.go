package iris

// readValue reads the expression at the reader's pointer and evaluates it.
func (vm *vm) readValue(kind uint8) (number, halt) {
	first := len(vm.tokens)
	vm.expression(kind)
	tokens := vm.tokens[first:]
	vm.tokens = vm.tokens[:first]
	if vm.halt != running {
		return number{}, vm.firstHalt(tokens, vm.halt)
	}
	return vm.evaluate(tokens)
}

// evaluate returns the value of an expression, which is 0 if it halts. A lone
// operand is not checked for overflow, as in the original.
func (vm *vm) evaluate(tokens []token) (number, halt) {
	if len(tokens) == 1 {
		return vm.fetch(tokens[0])
	}
	if a, b := simple(tokens); b != nil {
		if unprintable(*a) || unprintable(*b) {
			return number{}, haltOverflow
		}
		return apply(tokens[2].op, *a, *b)
	}
	stack := vm.stack[:0]
	for i, t := range tokens {
		var value number
		var h halt
		switch top := len(stack) - 1; t.kind {
		case operation:
			value, h = apply(t.op, stack[top], stack[top-1])
			stack = stack[:top-1]
		case lookup:
			value, h = vm.r.load(stack[top])
			if i < len(tokens)-1 && unprintable(value) {
				h = haltOverflow
			}
			stack = stack[:top]
		default:
			value, h = vm.fetch(t)
			if unprintable(value) {
				h = haltOverflow
			}
		}
		if h != running {
			vm.stack = stack
			return number{}, vm.firstHalt(tokens, h)
		}
		stack = append(stack, value)
	}
	vm.stack = stack
	return stack[0], running
}

func (vm *vm) fetch(t token) (number, halt) {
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
func (vm *vm) firstHalt(tokens []token, h halt) halt {
	for _, t := range tokens {
		if t.kind >= operation {
			continue
		}
		if _, earlier := vm.fetch(t); earlier != running {
			return earlier
		}
	}
	return h
}
