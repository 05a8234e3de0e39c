package hvm

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
)

// arguments are the inputs of a program: numbers, characters and lists.
type arguments struct {
	count int
	// tokens has each in turn. A list is a token from [listOf], and then its elements.
	tokens []term
}

func listOf(length int) term { return makeTerm(code.CTR, 0, uint32(length)) }

// maxListDepth is how deep the lists of an input may nest: a list of strings.
const maxListDepth = 2

// parseInput reads inputs such as `3,[1,2],"text",["a","b"]`.
func parseInput(text string) (arguments, error) {
	s := &scanner{position: position{source: &source{text: text}}}
	var a arguments
	for ; !s.atEnd(); a.count++ {
		if a.count > 0 {
			s.expect(",")
		}
		a.tokens = s.inputValue(a.tokens, maxListDepth)
	}
	if s.err != nil {
		return arguments{}, fmt.Errorf("--input, column %d: %s", s.err.Column, s.err.Cause)
	}
	return a, nil
}

// inputValue appends the tokens of a value, in which lists may nest so deep.
func (s *scanner) inputValue(tokens []term, depth int) []term {
	open, head, length := s.here(), len(tokens), 0
	switch {
	case depth > 0 && s.adjoins("["):
		tokens = append(tokens, 0)
		for ; s.until("]", open); length++ {
			tokens = s.inputValue(tokens, depth-1)
			s.accept(",")
		}
	case depth > 0 && s.adjoins(`"`):
		tokens = append(tokens, 0)
		for _, r := range s.quoted(`"`, open) {
			tokens = append(tokens, makeTerm(code.CHR, 0, uint32(r)))
			length++
		}
	default:
		return append(tokens, s.inputNumber())
	}
	tokens[head] = listOf(length)
	return tokens
}

func (s *scanner) inputNumber() term {
	const want = "a whole number from 0 to 4294967295"
	at := s.here()
	if s.adjoins("'") {
		return makeTerm(code.CHR, 0, s.character(at))
	}
	word := s.name(want)
	n, wrapped, ok := readNumber(word)
	if !ok || wrapped {
		s.failAt(at, "expected %s, but found %s", want, strconv.Quote(word))
	}
	return number(n)
}

// check reports whether a function can be started on the arguments. One without
// parameters is applied to them instead.
func (a arguments) check(t *code.Tree, main uint16) error {
	if arity := int(t.Definitions[main].Arity); arity > 0 && arity != a.count {
		return fmt.Errorf("the number of parameters of @main is %d, but --input gives %d", arity, a.count)
	}
	_, _, declared := t.ListConstructors()
	if !declared && slices.ContainsFunc(a.tokens, func(token term) bool { return !token.isNumber() }) {
		return errors.New("--input has a list, so the program must declare: data List { #Nil #Cons{head tail} }")
	}
	return nil
}

// start makes the root a call of a function, on an empty heap.
func (m *vm) start(b *book, function uint16, a arguments, limit int) {
	m.reset(b, limit, 2*len(a.tokens))
	arity := b.Definitions[function].Arity
	root := makeTerm(code.REF, function, 0)
	if arity > 0 {
		root = root.with(m.alloc(arity))
	}
	for i := range uint32(a.count) {
		var value term
		value, a.tokens = m.build(a.tokens)
		if arity > 0 {
			m.heap[root.value()+i] = value
		} else {
			root = m.apply(root, value)
		}
	}
	m.heap[0] = root
}

// build puts on the heap the argument that tokens begin with, and returns the rest.
func (m *vm) build(tokens []term) (value term, rest []term) {
	if tokens[0].isNumber() {
		return tokens[0], tokens[1:]
	}
	empty, cons, _ := m.book.ListConstructors()
	length, rest := tokens[0].value(), tokens[1:]
	first := m.alloc(2 * length)
	for i := range length {
		m.heap[first+2*i], rest = m.build(rest)
	}
	value = makeTerm(code.CTR, empty, 0)
	for i := length; i > 0; i-- {
		m.heap[first+2*i-1] = value
		value = makeTerm(code.CTR, cons, first+2*i-2)
	}
	return value, rest
}
