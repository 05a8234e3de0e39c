package iris

import (
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/iris"
)

// This file reads a program without running it, to explain or to transcribe it.

// A written is a statement as it reads with R all zeros.
type written struct {
	header
	start, condition, end int
	last                  int   // where the last expression begins among the reader's tokens
	arms                  []arm // of a Case, unless R says how many
	fluid, cut            bool
}

// zeros is an R that is never written.
var zeros registers

// reader returns a reader of p, with its numbers at their true positions.
func (p program) reader() reader {
	return reader{program: slices.Concat(make([]number, p.dialect.Origin()), p.list), r: &zeros, dialect: p.dialect}
}

// read reads the statement at start. The reader's tokens are then its own.
func (rd *reader) read(start int) written {
	rd.start(float64(start))
	rd.tokens = rd.tokens[:0]
	s := written{header: rd.header(), start: start, condition: int(rd.pointer)}
	s.last = rd.expressions(s.kind)
	if s.kind == code.Case && rd.halt == running {
		if arms, known := modest(*s.count); known && int64(rd.pointer)+2*arms <= int64(len(rd.program)) {
			for range arms {
				s.arms = append(s.arms, rd.arm())
			}
		}
	}
	s.end, s.fluid, s.cut = int(rd.pointer), rd.fluid, rd.halt != running
	return s
}

// leads returns where a skip of s leads, if R has no say in that.
func (rd *reader) leads(s written, skip *number) (int, bool) {
	distance, direct := modest(*skip)
	return int(min(int64(s.condition)+distance, int64(len(rd.program)))), direct
}

// bounds returns where each arm of a Flow or a Case begins, and then its exit; and
// the events of each arm. It returns nil unless the arms follow s in order, and R
// has no say in them.
func (rd *reader) bounds(s written) (bounds []int, calls []int64) {
	if s.skip == nil || s.cut || s.fluid {
		return nil, nil
	}
	sure, arms := true, s.arms
	if s.kind != code.Case {
		events, known := modest(*s.calls)
		bounds, calls, sure = []int{s.end}, []int64{max(events, 1)}, known
	}
	if s.kind == code.Else {
		arms = []arm{s.other}
	}
	for _, a := range arms {
		at, direct := rd.leads(s, a.skip)
		events, known := modest(*a.calls)
		bounds, calls, sure = append(bounds, at), append(calls, events), sure && direct && known
	}
	exit, direct := rd.leads(s, s.skip)
	bounds = append(bounds, exit)
	if !sure || !direct || calls == nil || bounds[0] != s.end || !slices.IsSorted(bounds) {
		return nil, nil
	}
	return bounds, calls
}

// statements returns the statements of p in order, up to the first that is cut short.
func (p program) statements() (all []code.Statement) {
	rd := p.reader()
	for at := p.dialect.Origin(); at < len(rd.program); {
		w := rd.read(at)
		s := code.Statement{Kind: w.kind, Start: w.start, End: w.end, Cut: w.cut, Fluid: w.fluid}
		if w.cut {
			return append(all, s)
		}
		if w.target != nil {
			s.Target = *w.target
		}
		if w.count != nil {
			s.Count = *w.count
		}
		s.Index, s.Value = plainTokens(rd.tokens[:w.last]), plainTokens(rd.tokens[w.last:])
		s.Bounds, s.Calls = rd.bounds(w)
		all, at = append(all, s), w.end
	}
	return all
}

// plainTokens returns unbound tokens as data.
func plainTokens(tokens []token) []code.Token {
	plain := make([]code.Token, len(tokens))
	for i, t := range tokens {
		switch t.kind {
		case literal:
			plain[i] = code.Token{Kind: code.Literal, Number: *t.at}
		case reference:
			plain[i] = code.Token{Kind: code.Reference, Number: *t.at}
		case lookup:
			plain[i].Kind = code.Lookup
		default:
			if t.op >= equal {
				t.op -= equal
			}
			plain[i] = code.Token{Kind: code.Operation, Operator: uint8(t.op)}
		}
	}
	return plain
}
