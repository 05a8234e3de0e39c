package hvm

import "slices"

// value returns the term of an operand.
func (d *decoder) value(o operand) nodeID {
	switch o.kind {
	case tagVAR:
		return d.use(variable(o.value))
	case tagSUP:
		return d.choice(0, 0)
	default:
		return d.tree.add(tagW32, 0, o.value)
	}
}

// operation returns a op b. A division whose divisor could be 0 is a call.
func (d *decoder) operation(op uint16, a, b nodeID) nodeID {
	if divisor := d.nodes[b]; (op == opDiv || op == opMod) && (divisor.tag != tagW32 || divisor.value == 0) {
		return d.tree.add(tagREF, d.division(op), 0, a, b)
	}
	return d.tree.add(tagOPX, op, 0, a, b)
}

// division returns the function for / or %, which it defines if need be. Dividing
// by 0 gives 0 and leaves all as the remainder, so no evolved term faults.
func (d *decoder) division(op uint16) uint16 {
	name := [...]string{"div", "mod"}[op-opDiv]
	if id := slices.IndexFunc(d.definitions, func(f definition) bool { return f.name == name }); id >= 0 {
		return uint16(id)
	}
	variable := func(b binderID) nodeID { return d.tree.add(tagVAR, 0, b) }
	n, by, whole := d.newBinder("n"), d.newBinder("by"), d.newBinder("n")
	less, part := d.newBinder("less"), d.newBinder("n")
	byZero := variable(whole)
	if op == opDiv {
		d.nodes[byZero] = node{tag: tagW32}
	}
	divisor := d.tree.add(tagOPX, opAdd, 0, variable(less), d.tree.add(tagW32, 0, 1))
	divided := d.tree.add(tagOPX, op, 0, variable(part), divisor)
	body := d.tree.add(tagSWI, 2, 1, variable(by), variable(n), d.lambdas(whole, 1, byZero), d.lambdas(less, 2, divided))
	d.definitions = append(d.definitions, definition{name: name, first: n, arity: 2, body: body})
	return uint16(len(d.definitions) - 1)
}

// subject returns what a test, or the head of a block, switches or matches on.
func (d *decoder) subject(s *step) nodeID {
	if s.kind == stepRepeat || s.kind == stepFold || s.op == opUnequal && s.in[1] == (operand{tagW32, 0}) {
		return d.value(s.in[0])
	}
	return d.operation(s.op, d.value(s.in[0]), d.value(s.in[1]))
}

// either returns a switch that takes yes for any subject but 0.
func (d *decoder) either(subject, no, yes nodeID) nodeID {
	return d.tree.add(tagSWI, 2, 0, subject, no, d.lambdas(d.newBinder("_"), 1, yes))
}

// expression returns the value that a step assigns.
func (d *decoder) expression(s *step) nodeID {
	a, b, c := s.in[0], s.in[1], s.in[2]
	switch s.kind {
	case stepBinary:
		return d.operation(s.op, d.value(a), d.value(b))
	case stepChainLeft:
		return d.operation(s.op2, d.operation(s.op, d.value(a), d.value(b)), d.value(c))
	case stepChainRight:
		return d.operation(s.op2, d.value(c), d.operation(s.op, d.value(a), d.value(b)))
	case stepWhen:
		return d.either(d.subject(s), d.value(s.in[3]), d.value(c))
	case stepLambda, stepCompose:
		z := d.fresh("arg")
		body := d.operation(s.op, d.tree.add(tagVAR, 0, z), d.value(a))
		if s.kind == stepCompose {
			body = d.tree.add(tagAPP, 0, 0, d.value(b), body)
		}
		return d.lambdas(z, 1, body)
	case stepApply:
		return d.tree.add(tagAPP, 0, 0, d.value(b), d.value(a))
	case stepCons:
		return d.tree.add(tagCTR, d.listType()+1, 0, d.value(a), d.value(b))
	case stepAppend:
		return d.tree.add(tagREF, d.appending(), 0, d.value(b), d.value(a))
	case stepHead:
		return d.field(d.value(b), 0, d.value(a))
	case stepTail:
		return d.field(d.value(a), 1, d.tree.add(tagCTR, d.listType(), 0))
	case stepRecurse:
		return d.either(d.operation(opLess, d.value(a), d.value(c)), d.value(b), d.recursion(a))
	default:
		return d.value(a)
	}
}

// field returns a match that gives the head or the tail of a list that has one.
func (d *decoder) field(list nodeID, index binderID, otherwise nodeID) nodeID {
	head := d.fresh("head")
	d.fresh("tail")
	return d.tree.add(tagMAT, d.listType(), 0, list, otherwise, d.lambdas(head, 2, d.tree.add(tagVAR, 0, head+index)))
}

// recursion returns a call of @main on the inputs as they stand, but for the
// first number.
func (d *decoder) recursion(first operand) nodeID {
	start := len(d.parts)
	for _, v := range d.parameters {
		argument := v.operand()
		if v == 0 {
			argument = first
		}
		d.parts = append(d.parts, d.value(argument))
	}
	return d.gather(tagREF, mainFunction, 0, start)
}
