package iris

import "github.com/iris-gp/irisgp/interp"

// A Statement is one statement of a program, as it reads while R holds zeros.
type Statement struct {
	Kind uint8
	// Start and End are the positions of its first number, and of the one after its last.
	Start, End int
	// Cut says that the program ends inside it, and Fluid that R has a say in its form.
	Cut, Fluid bool
	// Target is an assignment's index, or a Go's position. Count is a Go's events less
	// one, or a Flow's turns. A negative one stands for a value in R.
	Target, Count interp.Number
	// Value is its expression. Only a Store has an Index before that.
	Index, Value []Token
	// Bounds holds where each arm of a Flow or a Case begins, and then its exit. Calls holds
	// the events of each arm. Both are nil unless the arms follow in order, whatever R holds.
	Bounds []int
	Calls  []int64
}

// A Token is one item of an expression, in reverse Polish order.
type Token struct {
	Kind TokenKind
	// Operator is an Operation's place among the operators of its kind of statement.
	Operator uint8
	// Number is a Literal's value, or a Reference's index.
	Number interp.Number
}

// A TokenKind says what a token does.
type TokenKind uint8

// The kinds of token.
const (
	Literal   TokenKind = iota // pushes a number
	Reference                  // pushes a cell of R
	Operation                  // pops the left operand, then the right, and pushes the result
	Lookup                     // pops an index, and pushes that cell of R
)
