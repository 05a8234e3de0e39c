package hvm

import (
	"errors"
	"fmt"
	"strconv"
)

// An argument is one input of a program: a number or character, or a list of them.
type argument struct {
	list     bool
	elements []term
}

// parseInput reads inputs such as `3,[1,2],"text"`.
func parseInput(text string) ([]argument, error) {
	s := &scanner{position: position{source: &source{text: text}}}
	var arguments []argument
	for !s.atEnd() {
		if len(arguments) > 0 {
			s.expect(",")
		}
		var a argument
		switch open := s.here(); {
		case s.adjoins("["):
			for a.list = true; s.until("]", open); s.accept(",") {
				a.elements = append(a.elements, s.inputNumber())
			}
		case s.adjoins(`"`):
			a.list = true
			for _, r := range s.quoted(`"`, open) {
				a.elements = append(a.elements, makeTerm(tagCHR, 0, uint32(r)))
			}
		default:
			a.elements = []term{s.inputNumber()}
		}
		arguments = append(arguments, a)
	}
	if s.err != nil {
		return nil, fmt.Errorf("--input, column %d: %s", s.err.Column, s.err.Cause)
	}
	return arguments, nil
}

func (s *scanner) inputNumber() term {
	const want = "a whole number from 0 to 4294967295"
	at := s.here()
	if s.adjoins("'") {
		return makeTerm(tagCHR, 0, s.character(at))
	}
	word := s.name(want)
	n, wrapped, ok := readNumber(word)
	if !ok || wrapped {
		s.failAt(at, "expected %s, but found %s", want, strconv.Quote(word))
	}
	return number(n)
}

// checkArguments reports whether a function can be started on the arguments.
// One without parameters is applied to them instead.
func (t *tree) checkArguments(main uint16, arguments []argument) error {
	if arity := int(t.definitions[main].arity); arity > 0 && arity != len(arguments) {
		return fmt.Errorf("the number of parameters of @main is %d, but --input gives %d", arity, len(arguments))
	}
	_, _, declared := t.listConstructors()
	for _, a := range arguments {
		if a.list && !declared {
			return errors.New("--input has a list, so the program must declare: data List { #Nil #Cons{head tail} }")
		}
	}
	return nil
}

// start makes the root a call of a function, on an empty heap.
func (m *vm) start(b *book, function uint16, arguments []argument, limit int) {
	room := 0
	for _, a := range arguments {
		room += 2 + 2*len(a.elements)
	}
	m.reset(b, limit, room)
	arity := b.definitions[function].arity
	root := makeTerm(tagREF, function, 0)
	if arity > 0 {
		root = root.with(m.alloc(arity))
	}
	for i, a := range arguments {
		if arity > 0 {
			m.heap[root.value()+uint32(i)] = m.build(a)
		} else {
			root = m.apply(root, m.build(a))
		}
	}
	m.heap[0] = root
}

func (m *vm) build(a argument) term {
	if !a.list {
		return a.elements[0]
	}
	empty, cons, _ := m.book.listConstructors()
	list := makeTerm(tagCTR, empty, 0)
	for i := len(a.elements) - 1; i >= 0; i-- {
		list = m.pair(tagCTR, cons, a.elements[i], list)
	}
	return list
}
