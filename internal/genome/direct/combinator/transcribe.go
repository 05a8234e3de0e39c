package combinator

import (
	"errors"
	"fmt"
	"math"
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
	"github.com/iris-gp/irisgp/interp"
)

// A Source is an assembled program to be turned into genes.
type Source struct {
	// Program has the entry as function 0. A constant that no [code.Constant] stands for has no type.
	*code.Program
	// Types returns those of the value before and after a word.
	Types func(word int) (in, out *code.Type)
}

// maxTranscribed bounds the genes of a program, which inlining can multiply.
const maxTranscribed = 10_000

type transcriber struct {
	Source
	helpers []int // the recursive functions, in the order of their numbers
	open    []int // the functions that are being inlined
	work    int
	err     error
}

// Transcribe returns the genes of a program. Its recursive functions become helpers, and the others
// are inlined.
func (e *Encoding) Transcribe(s Source) ([]interp.Gene, error) {
	t := &transcriber{Source: s, helpers: []int{0}}
	var genome []interp.Gene
	for number := 0; number < len(t.helpers); number++ {
		known := len(t.helpers)
		t.work = 0
		body := t.body(t.helpers[number], path{})
		if t.err != nil {
			return nil, t.err
		}
		if len(t.helpers) > known { // one that was inlined has turned out to be recursive
			number, genome = -1, nil
			continue
		}
		for _, g := range body {
			g.function = uint8(number)
			genome = append(genome, g.pack())
		}
	}
	d := e.NewDecoder()
	d.Read(genome)
	if d.inexact {
		return nil, errors.New("it recurs or uses a channel where genes cannot, or its types grow too large")
	}
	if genome == nil {
		genome = append(genome, instruction{kind: colN}.pack()) // which fits nowhere
	}
	return genome, nil
}

func (t *transcriber) refuse(format string, args ...any) {
	if t.err == nil {
		t.err = fmt.Errorf(format, args...)
	}
}

func (t *transcriber) body(function int, place path) []instruction {
	t.open = append(t.open, function)
	genes, _ := t.sequence(t.Spans[function].Start+1, t.Spans[function].End, place)
	t.open = t.open[:len(t.open)-1]
	return genes
}

// sequence transcribes the words from at on, up to the index stop or the end of a pair.
func (t *transcriber) sequence(at, stop int, place path) (genes []instruction, end int) {
	if place.depth > maxGeneDepth {
		t.refuse("its combinators nest more than %d deep", maxGeneDepth)
	}
	for ; at != stop && t.err == nil && t.Words[at].Op() != code.ProdE; at++ {
		t.work++
		if len(genes) > maxTranscribed || t.work > 100*maxTranscribed {
			t.refuse("it takes more than %d genes", maxTranscribed)
		}
		switch w := t.Words[at]; {
		case w.Op() == code.SumS || w.Op() == code.ProdS:
			mid, closer := at+w.Imm(), -1
			if w.Op() == code.SumS {
				mid, closer = at+1+w.L(), at+1+w.L()+w.R()
			}
			first, _ := t.sequence(at+1, mid, place.to(0))
			var second []instruction
			second, at = t.sequence(mid, closer, place.to(1))
			genes = append(append(genes, first...), second...)
		case w.Calls():
			genes = append(genes, t.call(at, place)...)
		case w != code.Word(code.ID):
			genes = append(genes, t.instruction(at, place))
		}
	}
	return genes, at
}

func (t *transcriber) call(at int, place path) []instruction {
	w := t.Words[at]
	if slices.Contains(t.open, w.Imm()) && !slices.Contains(t.helpers, w.Imm()) {
		if in, out := t.Types(at); !code.SameType(in, out) || len(t.helpers) == maxInstances-1 {
			t.refuse("it has a recursive function other than main that changes its type, or too many")
		}
		t.helpers = append(t.helpers, w.Imm())
	}
	if number := slices.Index(t.helpers, w.Imm()); number >= 0 {
		return []instruction{{kind: kind(slices.Index(opcodes[:], w.Op())), operand: uint16(number), place: place}}
	}
	genes := t.body(w.Imm(), place)
	if w.Op() == code.Uncall {
		slices.Reverse(genes)
		for i := range genes {
			genes[i].kind = genes[i].kind.inverse()
		}
	}
	return genes
}

// instruction gives a gene the operands of its inverse too.
func (t *transcriber) instruction(at int, place path) instruction {
	w := t.Words[at]
	k := slices.Index(opcodes[:], w.Op())
	g := instruction{kind: kind(k), place: place}
	in, out := t.Types(at)
	if g.kind == fold || g.kind == colN {
		out = in
	}
	switch g.kind {
	case fold, ufold:
		if w.Imm() == code.FoldNat && out.Find().A.Find().Kind == code.ZeroType {
			g.operand = 1
		}
	case expN, colN:
		g.typeCode = t.codeOf(out.Find().B)
	case expF, colF:
		c := t.Constants[w.Imm()]
		rival := func(other code.Constant) bool {
			return other.Type != nil && code.SameType(c.Type, other.Type) && other.N != c.N
		}
		if c.Type == nil || c.N > math.MaxUint16 || slices.ContainsFunc(t.Constants, rival) {
			t.refuse("a gene's constant is a bool, a nat up to %d or the least value of its type, and there is one of each type", math.MaxUint16)
			break
		}
		g.typeCode, g.operand = t.codeOf(c.Type), uint16(c.N)
	case read, write:
		other := func(o code.Word) bool { return (o.Op() == code.Read || o.Op() == code.Write) && o.Imm() != w.Imm() }
		if w.Imm() == 0 || slices.ContainsFunc(t.Words, other) {
			t.refuse("it uses the console, or several channels")
		}
	case call, uncall:
		t.refuse("it evaluates a function value")
	}
	if k < 0 {
		t.refuse("it uses an extension")
	}
	return g
}

// codeOf spells a type. What nothing has settled is taken for 1.
func (t *transcriber) codeOf(whole *code.Type) (typeCode uint64) {
	used := 0
	var spell func(part *code.Type)
	spell = func(part *code.Type) {
		part = part.Find()
		symbol, inner := uint64(unitSymbol), []*code.Type(nil)
		switch {
		case used+symbolBits > 64:
			t.refuse("the type %s is too large for a gene", whole)
			return
		case part.IsBool():
			symbol = boolSymbol
		case part.Kind == code.NatType:
			symbol = natSymbol
		case part.Kind == code.SumType:
			symbol, inner = sumSymbol, []*code.Type{part.A, part.B}
		case part.Kind == code.ProductType:
			symbol, inner = productSymbol, []*code.Type{part.A, part.B}
		case part.Element() != nil:
			symbol, inner = listSymbol, []*code.Type{part.Element()}
		case part.Kind > code.UnitType || part.Kind == code.ZeroType:
			t.refuse("no gene can bring in a value of the type %s", whole)
		}
		typeCode, used = typeCode|symbol<<used, used+symbolBits
		for _, next := range inner {
			spell(next)
		}
	}
	spell(whole)
	return typeCode
}
