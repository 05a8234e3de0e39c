package butterfly

import "github.com/iris-gp/irisgp/interp"

// SampleTerms returns the genes of x1 + 0.1, exp(x2) and x2 / (x1 + 0.1), without weights.
func SampleTerms() []interp.Gene {
	return []interp.Gene{
		(&term{size: 2, operands: [3]termOperand{0, theConstant}, constant: constantFormat.pack(0.1)}).pack(),
		(&term{size: 1, operands: [3]termOperand{1}, function: 2}).pack(),
		(&term{size: 2, op: 3, operands: [3]termOperand{1, oneBack + 1}}).pack(),
	}
}

// WideTerms returns two terms on inputs from all through the 2,000 that a formula may have.
func WideTerms() []interp.Gene {
	return []interp.Gene{
		(&term{wide: true, size: 3, op: 2, op2: 1, operands: [3]termOperand{inputOperand(1999), inputOperand(200), inputOperand(1792)}}).pack(),
		(&term{wide: true, size: 3, op: 3, weight: weightOne, operands: [3]termOperand{oneBack, theConstant, inputOperand(199)}, constant: constantFormat.pack(3.14159268)}).pack(),
	}
}
