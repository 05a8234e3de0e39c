package hvm

// Operate returns a op b, or false for a division by zero.
func Operate(op uint16, a, b uint32) (uint32, bool) {
	var holds bool
	switch op {
	case OpAdd:
		return a + b, true
	case OpSub:
		return a - b, true
	case OpMul:
		return a * b, true
	case OpDiv:
		return a / max(b, 1), b != 0
	case OpMod:
		return a % max(b, 1), b != 0
	case OpAnd:
		return a & b, true
	case OpOr:
		return a | b, true
	case OpXor:
		return a ^ b, true
	case OpLeft:
		return a << (b & 31), true
	case OpRight:
		return a >> (b & 31), true
	case OpEqual:
		holds = a == b
	case OpUnequal:
		holds = a != b
	case OpLess:
		holds = a < b
	case OpGreater:
		holds = a > b
	case OpAtMost:
		holds = a <= b
	case OpAtLeast:
		holds = a >= b
	}
	if holds {
		return 1, true
	}
	return 0, true
}
