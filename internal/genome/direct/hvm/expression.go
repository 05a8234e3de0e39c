package hvm

import code "github.com/iris-gp/irisgp/internal/code/hvm"

// value returns the term of an operand.
func (d *decoder) value(o operand) code.NodeID {
	switch o.kind {
	case code.VAR:
		return d.Use(variable(o.value))
	case code.SUP:
		return d.choice(0, 0)
	default:
		return d.Number(o.value)
	}
}

// subject returns what a test, or the head of a block, switches or matches on.
func (d *decoder) subject(s *step) code.NodeID {
	if s.kind == stepRepeat || s.kind == stepFold || s.op == code.OpUnequal && s.in[1] == (operand{code.W32, 0}) {
		return d.value(s.in[0])
	}
	return d.Operation(s.op, d.value(s.in[0]), d.value(s.in[1]))
}

// expression returns the value that a step assigns.
func (d *decoder) expression(s *step) code.NodeID {
	a, b, c := s.in[0], s.in[1], s.in[2]
	switch s.kind {
	case stepBinary:
		return d.Operation(s.op, d.value(a), d.value(b))
	case stepChainLeft:
		return d.Operation(s.op2, d.Operation(s.op, d.value(a), d.value(b)), d.value(c))
	case stepChainRight:
		return d.Operation(s.op2, d.value(c), d.Operation(s.op, d.value(a), d.value(b)))
	case stepWhen:
		return d.Either(d.subject(s), d.value(s.in[3]), d.value(c))
	case stepLambda, stepCompose:
		z := d.Fresh("arg")
		body := d.Operation(s.op, d.Var(z), d.value(a))
		if s.kind == stepCompose {
			body = d.Add(code.APP, 0, 0, d.value(b), body)
		}
		return d.Lambdas(z, 1, body)
	case stepApply:
		return d.Add(code.APP, 0, 0, d.value(b), d.value(a))
	case stepCons:
		return d.Add(code.CTR, d.ListType()+1, 0, d.value(a), d.value(b))
	case stepAppend:
		return d.Add(code.REF, d.Appending(), 0, d.value(b), d.value(a))
	case stepHead:
		return d.field(d.value(b), 0, d.value(a))
	case stepTail:
		return d.field(d.value(a), 1, d.Add(code.CTR, d.ListType(), 0))
	case stepRecurse:
		return d.Either(d.Operation(code.OpLess, d.value(a), d.value(c)), d.value(b), d.recursion(a))
	default:
		return d.value(a)
	}
}

// field returns a match that gives the head or the tail of a list that has one.
func (d *decoder) field(list code.NodeID, index code.BinderID, otherwise code.NodeID) code.NodeID {
	head := d.Fresh("head")
	d.Fresh("tail")
	return d.Add(code.MAT, d.ListType(), 0, list, otherwise, d.Lambdas(head, 2, d.Var(head+index)))
}

// recursion returns a call of @main on the inputs as they stand, but for the
// first number.
func (d *decoder) recursion(first operand) code.NodeID {
	mark := d.Mark()
	for _, v := range d.parameters {
		argument := operandOf(v)
		if v == 0 {
			argument = first
		}
		d.Push(d.value(argument))
	}
	return d.Gather(code.REF, code.MainFunction, 0, mark)
}
