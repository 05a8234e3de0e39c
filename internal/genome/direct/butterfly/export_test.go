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
