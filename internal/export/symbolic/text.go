package symbolic

import "strings"

// How tightly a text binds.
const (
	connective = iota
	relation
	sum
	negative
	product
	power
	atom
)

// A text is a printed term.
type text struct {
	string
	binds int
}

// within returns the text, between brackets unless it binds at least so tightly.
func (t text) within(least int, left, right string) string {
	if t.binds < least {
		return left + t.string + right
	}
	return t.string
}

// productOf returns how tightly a product binds, given its first factor, whose sign leads it.
func productOf(first text) int {
	if first.binds == negative {
		return negative
	}
	return product
}

func printed(terms []*Term, printer func(*Term) text) []text {
	texts := make([]text, len(terms))
	for i, t := range terms {
		texts[i] = printer(t)
	}
	return texts
}

func commas(texts []text) string {
	words := make([]string, len(texts))
	for i, t := range texts {
		words[i] = t.string
	}
	return strings.Join(words, ", ")
}
