package iris

import (
	"fmt"
	"strings"
)

// valueName names a number that R supplies if it is negative.
func valueName(n number) string {
	if isNegative(n) {
		return fmt.Sprintf("R[%d]", referent(n))
	}
	return source(truncate(n))
}

// cellName names the cell that the number n is the index of.
func cellName(n number) string { return "R[" + valueName(n) + "]" }

// infix writes unbound tokens the usual way round, with brackets round every
// inner operation. It works from the last token back, which is from left to right.
func infix(tokens []token) string {
	type pending struct {
		op       operator
		leftDone bool
		index    bool   // this is no operation but an index, with one operand
		closing  string // its bracket, if it has one
	}
	var b strings.Builder
	var open []pending
	for i := len(tokens) - 1; i >= 0; i-- {
		t := tokens[i]
		switch t.kind {
		case operation:
			p := pending{op: t.op}
			if len(open) > 0 && !open[len(open)-1].index {
				b.WriteByte('(')
				p.closing = ")"
			}
			open = append(open, p)
			continue
		case lookup:
			b.WriteString("R[")
			open = append(open, pending{leftDone: true, index: true, closing: "]"})
			continue
		case literal:
			b.WriteString(source(*t.at))
		default:
			b.WriteString(cellName(*t.at))
		}
		for len(open) > 0 && open[len(open)-1].leftDone {
			b.WriteString(open[len(open)-1].closing)
			open = open[:len(open)-1]
		}
		if len(open) > 0 {
			top := &open[len(open)-1]
			top.leftDone = true
			b.WriteString(" " + symbols[top.op] + " ")
		}
	}
	return b.String()
}
