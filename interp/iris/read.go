package iris

import (
	"math"

	code "github.com/iris-gp/irisgp/internal/code/iris"
)

// A token is one item of an expression, in reverse Polish order.
type token struct {
	kind tokenKind
	op   operator
	// at is the operand's number in the program, until predecode binds it to a cell.
	at *number
}

type tokenKind uint8

const (
	literal   tokenKind = iota // push *at
	reference                  // push the cell of R that *at names, directly or through R
	bound                      // push *at, which is a cell of R
	indirect                   // push the cell of R whose index is in the cell *at
	operation                  // pop the left operand, then the right, and push the result
	lookup                     // pop an index, and push that cell of R
)

// A header is a statement without its expression. Its fields are as they stand
// in the program, so a negative one is still to be looked up in R.
type header struct {
	kind uint8
	// An assignment has a target; a Go has a target and a count; a Flow has a
	// count of turns, a number of calls and a skip; a Case has a count of arms
	// and a skip.
	target, count, calls, skip *number
	other                      arm // of a Flow with an Else
}

// An arm is a number of events, and how far after the start of its statement's
// expression they begin.
type arm struct{ calls, skip *number }

// maxNesting is the most index expressions that may stand one inside another.
const maxNesting = 64

// A reader reads statements as the original does. Its pointer is a float
// because the original's is: from -0.5, say, the first number is read twice.
type reader struct {
	program []number
	r       *registers
	tokens  []token // expressions are appended here

	pointer float64
	halt    halt // the first reason to stop; later reads give 0
	fluid   bool // R had a say in the form of what was read
	dialect dialect
	nesting uint8 // the index expressions being read
}

// nothing stands in for numbers and cells that do not exist. It is never written.
var nothing number

func (rd *reader) start(pointer float64) {
	rd.pointer, rd.halt, rd.fluid = pointer, running, false
}

// next returns the number at the pointer, and moves on.
func (rd *reader) next() *number {
	if rd.halt != running {
		return &nothing
	}
	if math.Abs(rd.pointer) > two53 {
		rd.halt = haltIndex
		return &nothing
	}
	i := int64(rd.pointer)
	if i < 0 {
		i += int64(len(rd.program))
	}
	if uint64(i) >= uint64(len(rd.program)) {
		rd.halt = haltEnd
		return &nothing
	}
	rd.pointer++
	return &rd.program[i]
}

// form reads a number that decides how the following ones are read.
func (rd *reader) form() number {
	n := *rd.next()
	if isNegative(n) {
		rd.fluid = true
		return rd.r.get(referent(n))
	}
	return n
}

func (rd *reader) header() header {
	n := rd.form()
	h := header{kind: choose(n, 3)}
	if rd.dialect != 0 {
		h.kind = kindOf(rd.dialect, n)
	}
	switch h.kind {
	case code.Assignment:
		h.target = rd.next()
	case code.Go:
		h.target, h.count = rd.next(), rd.next()
	case code.Flow:
		h.count, h.calls, h.skip = rd.next(), rd.next(), rd.next()
	case code.Else:
		h.count, h.calls, h.skip, h.other = rd.next(), rd.next(), rd.next(), rd.arm()
	case code.Case:
		h.count, h.skip = rd.next(), rd.next()
	}
	return h
}

func (rd *reader) arm() arm { return arm{rd.next(), rd.next()} }

// expressions appends the tokens of all that follows a header, and returns where
// those of the last expression begin. Only a Store has one before that.
func (rd *reader) expressions(kind uint8) (last int) {
	if kind == code.Store {
		rd.expression(kind)
	}
	last = len(rd.tokens)
	if kind != code.Go {
		rd.expression(kind)
	}
	return last
}

// expression appends the tokens of the expression that ends a statement of the
// given kind. With a negative count of operators it reads on to the end.
func (rd *reader) expression(kind uint8) {
	count := rd.form()
	if vast(count) {
		rd.halt = haltCount
		return
	}
	operators, _ := whole(count)
	rd.operand()
	if operators == 0 {
		return
	}
	rd.operand()
	for operands := operators - 1; operators != 0 && rd.halt == running; {
		if operands == operators || operands != 0 && choose(rd.form(), 2) == 1 {
			rd.operand()
			operands--
		} else {
			rd.operator(kind)
			operators--
		}
	}
}

func (rd *reader) operand() {
	switch n := rd.form(); {
	case choose(n, 2) == 0:
		rd.tokens = append(rd.tokens, token{kind: reference, at: rd.next()})
	case !rd.dialect.Has(code.WithExpressions) || choose(n, 4) == 1:
		rd.tokens = append(rd.tokens, token{kind: literal, at: rd.next()})
	case rd.nesting == maxNesting:
		rd.halt = haltIndex
	default:
		rd.nesting++
		rd.expression(code.Assignment)
		rd.nesting--
		rd.tokens = append(rd.tokens, token{kind: lookup})
	}
}

func (rd *reader) operator(kind uint8) {
	var op operator
	if n := rd.form(); kind != code.Flow && kind != code.Else {
		op = add + operator(choose(n, arithmeticOperators))
	} else {
		op = equal + operator(choose(n, code.ConditionOperators))
	}
	rd.tokens = append(rd.tokens, token{kind: operation, op: op})
}
