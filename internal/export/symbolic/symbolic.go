// Package symbolic prints a program that has no loop as mathematics: in
// LaTeX, or as an expression for SymPy.
//
// [Read] turns the program into one [Term] for each output, in which variables are
// written out. A call of one of the user's functions keeps its name. A symbol has its column's own name, whatever that holds,
// and each printer quotes it.
package symbolic

// A Term is a number, a symbol, or an operation on other terms.
type Term struct {
	// op is number, symbol, call, or the name of a primitive.
	op string
	// text is a number's digits, without a sign, or the name of a symbol or a function.
	text string
	args []*Term
	// A call has the definition of its function, and its value written out, unless that is no formula.
	definition *Equation
	written    *Term
	// size counts the terms that it has when written out.
	size int
}

const (
	number = "number"
	symbol = "symbol"
	call   = "call"
	// largestTerm bounds a term's size, which can double with each variable.
	largestTerm = 100_000
)

// An Equation is an output and its name, or the definition of a function.
type Equation struct {
	Name  string
	Value *Term

	params []*Term // of a function
}

// Symbol returns the term that stands for a name.
func Symbol(name string) *Term { return &Term{op: symbol, text: name, size: 1} }

func apply(op string, args ...*Term) *Term {
	t := &Term{op: op, args: args, size: 1}
	for _, arg := range args {
		t.size = min(t.size+arg.size, largestTerm)
	}
	return t
}

func literal(digits string) *Term {
	if digits[0] == '-' {
		return apply("neg", literal(digits[1:]))
	}
	return &Term{op: number, text: digits, size: 1}
}

// Probabilities returns that of each class, as package classification computes it from
// the log-odds of each formula.
func Probabilities(logOdds []*Term) []*Term {
	one := literal("1")
	logistic := func(minusZ *Term) *Term { return apply("div", one, apply("add", one, apply("exp", minusZ))) }
	if len(logOdds) == 1 {
		return []*Term{logistic(logOdds[0]), logistic(apply("neg", logOdds[0]))}
	}
	var shares []*Term
	for _, z := range logOdds {
		shares = append(shares, logistic(apply("neg", z)))
	}
	total := shares[0]
	for _, share := range shares[1:] {
		total = apply("add", total, share)
	}
	for i, share := range shares {
		shares[i] = apply("div", share, total)
	}
	return shares
}
