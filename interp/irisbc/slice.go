package irisbc

import (
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
	"github.com/iris-gp/irisgp/internal/code/reversible"
)

// This file translates words on booleans to sliced operations, and sliced.go runs those.
//
// In the words of a circuit, both sides of every sum have one shape. So the shape of the
// value at each word is the same for all rows, and is worked out here, once. Only the tags
// differ, and each of those is kept in a line of its own. What is left to do at run time is
// to narrow the rows that take a half of a sum, and to invert a tag in those rows.

// A slicedOp narrows the rows of its depth to those in which the control line is 1, or 0 if
// it is negated. In these, which are the rows of the next depth, it inverts the target line,
// and counts so many steps.
type slicedOp struct {
	depth, control, target uint8
	negated                int8 // -1 or 0
	steps                  int32
}

// Two lines stand for "no control" and "no target".
const allOnes, sink = 14, 15

// A form is a node of the value's shape: (), a pair of a and b, or a sum whose tag is in a
// line and whose sides are both a. Forms never change, and name each other by index.
type form struct {
	kind code.Kind
	line uint8
	a, b int32
}

// The bounds of a translation, which recursion would not let end.
const maxSlicedNesting, maxSlicedWords = 256, 1 << 22

// A slicer translates one program after another.
type slicer struct {
	ops   []slicedOp
	forms []form

	words   []code.Word
	spans   []code.Span
	depth   uint8 // the sums that are open
	nesting int
	work    int
	failed  bool
}

// slice appends to ops those of a function on a tuple of booleans, and returns the steps that
// every row takes besides. It reports false if the function is not made of a circuit's words.
func (s *slicer) slice(words []code.Word, spans []code.Span, function int, tuple *code.Type) (steps int, ok bool) {
	*s = slicer{ops: s.ops, forms: append(s.forms[:0], form{kind: code.UnitType}), words: words, spans: spans}
	var lines uint8
	in := s.formOf(tuple, &lines)
	out, steps := s.call(function, 1, in)
	s.align(out, in)
	return steps, !s.failed
}

func (s *slicer) formOf(t *code.Type, lines *uint8) int32 {
	t = t.Find()
	if t.Kind == code.ProductType {
		return s.pair(s.formOf(t.A, lines), s.formOf(t.B, lines))
	}
	*lines++
	return s.sum(*lines-1, 0)
}

func (s *slicer) pair(a, b int32) int32 {
	s.forms = append(s.forms, form{kind: code.ProductType, a: a, b: b})
	return int32(len(s.forms) - 1)
}

func (s *slicer) sum(line uint8, side int32) int32 {
	s.forms = append(s.forms, form{kind: code.SumType, line: line, a: side})
	return int32(len(s.forms) - 1)
}

// as returns a form that must be of some kind.
func (s *slicer) as(kind code.Kind, v int32) form {
	s.failed = s.failed || s.forms[v].kind != kind
	return s.forms[v]
}

// call translates a function forwards, if the direction is 1, or backwards, if it is -1.
func (s *slicer) call(function, direction int, v int32) (out int32, steps int) {
	at := s.spans[function].Start + 1
	if direction < 0 {
		at = s.spans[function].End - 1
	}
	out, _, steps = s.sequence(at, -1, direction, v)
	return out, steps + 1
}

// sequence translates the words from at on, up to the index stop or a word that closes. It
// returns the form that they leave, the index at which they end, and the steps of every row.
func (s *slicer) sequence(at, stop, direction int, v int32) (out int32, end, steps int) {
	s.nesting++
	for ; at != stop && !s.failed; at += direction {
		w, more := s.words[at], 0
		op := w.Op()
		if direction < 0 {
			op = op.Inverse()
		}
		if op == code.ProdE || op == code.End {
			break
		}
		s.work++
		s.failed = s.nesting > maxSlicedNesting || s.work > maxSlicedWords
		switch {
		case op == code.ProdS:
			v, at, more = s.product(at, direction, s.as(code.ProductType, v))
		case op == code.SumS:
			v, more = s.branch(at, direction, s.as(code.SumType, v))
			at += direction * (w.L() + w.R() + 1)
		case w.Calls() && w.Op() == code.Call:
			v, more = s.call(w.Imm(), direction, v)
		case w.Calls():
			v, more = s.call(w.Imm(), -direction, v)
		default:
			v = s.rearrange(w, op, v)
		}
		steps += 1 + more
	}
	s.nesting--
	return v, at, steps
}

func (s *slicer) product(opener, direction int, f form) (out int32, closer, steps int) {
	first, second := &f.a, &f.b
	if direction < 0 {
		first, second = second, first
	}
	var more int
	mid := opener + direction*s.words[opener].Imm()
	*first, _, steps = s.sequence(opener+direction, mid, direction, *first)
	*second, closer, more = s.sequence(mid, -1, direction, *second)
	return s.pair(f.a, f.b), closer, steps + more + 1
}

// branch translates both halves of a sum, each for its own rows. The steps that it returns
// are those of a half that does nothing else, and the other half counts the difference.
func (s *slicer) branch(opener, direction int, f form) (out int32, steps int) {
	if s.failed {
		return 0, 0
	}
	w := s.words[opener]
	lengths, negated := [2]int{w.L(), w.R()}, [2]int8{-1, 0}
	if direction < 0 {
		lengths, negated = [2]int{w.R(), w.L()}, [2]int8{0, -1}
	}
	at := opener + direction
	for half, length := range lengths {
		head := slicedOp{depth: s.depth, control: f.line, target: sink, negated: negated[half]}
		index := len(s.ops)
		s.ops = append(s.ops, head)
		s.depth++
		v, _, taken := s.sequence(at, at+direction*length, direction, f.a)
		if half == 0 {
			out = v
		} else {
			s.failed = s.failed || !s.alike(v, out)
			s.align(v, out)
			taken++ // the closing word
		}
		s.depth--
		at += direction * length
		if half == 0 && s.ops[len(s.ops)-1] == head {
			s.ops, steps = s.ops[:index], taken
		} else {
			s.ops[index].steps = int32(taken - steps)
		}
	}
	return s.sum(f.line, out), steps
}

func (s *slicer) alike(v, w int32) bool {
	f, g := s.forms[v], s.forms[w]
	return v == w || f.kind == g.kind && s.alike(f.a, g.a) && s.alike(f.b, g.b)
}

// linesOf appends the lines of a form, from left to right.
func (s *slicer) linesOf(v int32, lines []uint8) []uint8 {
	if v == 0 {
		return lines
	}
	f := s.forms[v]
	if f.kind == code.SumType {
		lines = append(lines, f.line)
	}
	return s.linesOf(f.b, s.linesOf(f.a, lines))
}

// align exchanges lines in the present rows, until the tags of v are where those of want are.
func (s *slicer) align(v, want int32) {
	if s.failed {
		return
	}
	var buffers [2][reversible.MaxLines]uint8
	have := s.linesOf(v, buffers[0][:0])
	for i, line := range s.linesOf(want, buffers[1][:0]) {
		if other := have[i]; other != line {
			there, back := slicedOp{depth: s.depth, control: line, target: other}, slicedOp{depth: s.depth, control: other, target: line}
			s.ops = append(s.ops, there, back, there)
			have[i], have[slices.Index(have, line)] = line, other
		}
	}
}

// rearrange translates an instruction that is no combinator and no call.
func (s *slicer) rearrange(w code.Word, op code.Opcode, v int32) int32 {
	switch code.Canonical(op) {
	case code.ID:
		s.failed = s.failed || w.Imm() != 0
		return v
	case code.SwapS:
		s.invert(s.as(code.SumType, v).line)
		return v
	case code.UnitI:
		return s.pair(0, v)
	case code.Fact:
		f := s.as(code.SumType, v)
		side := s.as(code.ProductType, f.a)
		return s.pair(s.sum(f.line, side.a), side.b)
	}
	switch f := s.as(code.ProductType, v); code.Canonical(op) {
	case code.UnitE:
		return f.b
	case code.SwapP:
		return s.pair(f.b, f.a)
	case code.AssRP:
		inner := s.as(code.ProductType, f.a)
		return s.pair(inner.a, s.pair(inner.b, f.b))
	case code.AssLP:
		inner := s.as(code.ProductType, f.b)
		return s.pair(s.pair(f.a, inner.a), inner.b)
	case code.Dist:
		inner := s.as(code.SumType, f.a)
		return s.sum(inner.line, s.pair(inner.a, f.b))
	default:
		s.failed = true
		return v
	}
}

// invert inverts a line in the present rows. The operation that chose them does it, if it can.
func (s *slicer) invert(line uint8) {
	if n := len(s.ops) - 1; s.depth > 0 && s.ops[n].depth == s.depth-1 && s.ops[n].target == sink {
		s.ops[n].target = line
		return
	}
	s.ops = append(s.ops, slicedOp{depth: s.depth, control: allOnes, target: line})
}
