package everyday

import (
	"math/rand/v2"
	"strings"
)

// A Task is a function to be learned from its cases.
type Task struct {
	Name string
	draw func(*rand.Rand) example
}

// An example is one case of a task.
type example struct {
	in  []literal
	out literal
}

// unary returns the task of learning f, on inputs from a generator.
func unary[A, R value](name string, input generator[A], f func(A) R) Task {
	return Task{name, func(r *rand.Rand) example {
		a := input(r)
		return example{[]literal{write(a)}, write(f(a))}
	}}
}

// binary is unary for two independent inputs.
func binary[A, B, R value](name string, first generator[A], second generator[B], f func(A, B) R) Task {
	return related(name, first, func(A) generator[B] { return second }, f)
}

// related is unary for two inputs, of which the second depends on the first.
func related[A, B, R value](name string, first generator[A], second func(A) generator[B], f func(A, B) R) Task {
	return Task{name, func(r *rand.Rand) example {
		a := first(r)
		b := second(a)(r)
		return example{[]literal{write(a), write(b)}, write(f(a, b))}
	}}
}

// ternary is unary for three independent inputs.
func ternary[A, B, C, R value](name string, first generator[A], second generator[B], third generator[C], f func(A, B, C) R) Task {
	return Task{name, func(r *rand.Rand) example {
		a, b, c := first(r), second(r), third(r)
		return example{[]literal{write(a), write(b), write(c)}, write(f(a, b, c))}
	}}
}

const (
	maxCases = 400
	// patience is how many draws in a row may be of no use before a task has run out of cases.
	patience = 2000
)

// cases returns the task's cases, no two with the same inputs. They are in the
// order drawn, so the edge cases, which generators favour, come early.
// For a predicate, a coin decides which answer the next case must have.
func (t Task) cases() []example {
	r := rand.New(rand.NewChaCha8(t.hash()))
	var cases []example
	seen := map[string]bool{}
	answer := write(true)
	for wasted := 0; len(cases) < maxCases && wasted < patience; {
		c := t.draw(r)
		if seen[c.inputs()] || c.out.typeName == answer.typeName && c.out != answer {
			wasted++
			continue
		}
		cases = append(cases, c)
		seen[c.inputs()] = true
		answer = write(r.IntN(2) == 0)
		wasted = 0
	}
	return cases
}

// inputs returns the inputs with commas between them.
func (c example) inputs() string {
	return strings.Join(mapped(c.in, func(l literal) string { return l.text }), ", ")
}
