package combinator

import (
	"fmt"
	"strings"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
	"github.com/iris-gp/irisgp/interp"
)

// write writes steps whose places all lie in one part of the value, at the given depth.
func (d *Decoder) write(steps []step, depth int) {
	if len(steps) == 0 {
		d.writer.ID()
	}
	// run splits off the steps that go on to one side.
	run := func(which int) []step {
		n := 0
		for n < len(steps) && steps[n].place.depth > depth && steps[n].place.turn(depth) == which {
			n++
		}
		taken := steps[:n]
		steps = steps[n:]
		return taken
	}
	for len(steps) > 0 {
		all := steps
		if all[0].place.depth == depth {
			d.writer.Write(all[0].word())
			steps = steps[1:]
			continue
		}
		first, second := run(0), run(1)
		here := path{all[0].place.turns, depth}
		before, after := here.in(all[0].before), here.in(all[len(first)+len(second)-1].after)
		left, right := func() { d.write(first, depth+1) }, func() { d.write(second, depth+1) }
		if before.Kind == code.SumType {
			d.writer.Either(before.A.Variants(), after.A.Variants(), left, right)
		} else {
			d.writer.Both(left, right)
		}
	}
}

func (s step) word() code.Word {
	op, in, out := opcodes[s.kind], s.place.in(s.before), s.place.in(s.after)
	if s.kind == fact || s.kind == colN || s.kind == fold {
		in, out = out, in // so that they have the types of their inverses
	}
	switch s.kind {
	case swapS:
		return code.SWord(op, in.A.Variants(), in.B.Variants())
	case dist, fact:
		return code.SWord(op, in.A.A.Variants(), in.A.B.Variants())
	case expN, colN:
		return code.IWord(op, out.B.Variants())
	case fold, ufold:
		if in.Kind == code.NatType {
			return code.IWord(op, code.FoldNat)
		}
		return code.IWord(op, code.FoldOther)
	case eval, deval:
		return code.IWord(op, code.EvalImm)
	default:
		return code.IWord(op, s.imm)
	}
}

// PseudoCode returns the steps of a genome's functions, each with its place and the type that it
// leaves there.
func (e *Encoding) PseudoCode(genome []interp.Gene) string {
	d := e.NewDecoder()
	d.text = new(strings.Builder)
	d.Read(genome)
	return strings.TrimPrefix(d.text.String(), "\n")
}

func (d *Decoder) describe(index int) {
	name := func(index int) string {
		if index == 0 {
			return "main"
		}
		return fmt.Sprint("f", index)
	}
	printer := func() *code.TypePrinter {
		tp := code.NewTypePrinter(60)
		tp.Lists = true
		return tp
	}
	fmt.Fprintf(d.text, "\n%s: %s\n", name(index), printer().Signature(d.writer.Program.Signatures[index]))
	for _, s := range d.steps {
		text, joint, t := s.kind.String(), " at ", s.before
		if s.kind == call || s.kind == uncall {
			text += " " + name(s.imm)
		}
		for depth := range s.place.depth {
			sides := [2]string{"first", "second"}
			if t.Kind == code.SumType {
				sides = [2]string{"left", "right"}
			}
			text, joint, t = text+joint+sides[s.place.turn(depth)], ".", side(t, s.place.turn(depth))
		}
		fmt.Fprintf(d.text, "  %-32s # %s\n", text, printer().Text(s.place.in(s.after)))
	}
}
