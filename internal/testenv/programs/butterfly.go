package programs

import (
	"fmt"
	"math/rand/v2"
	"strings"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
)

// An irWriter writes random programs that verify. Each variable mostly holds one kind of
// value, so that a program runs for a while before any exception.
type irWriter struct {
	*rand.Rand
	strings.Builder
	names int  // of slots and labels so far
	evals bool // the program may have quoted forms
}

// The variables that hold each kind of value. All but %a and @g are defined by [irWriter.body].
var (
	someInts    = []string{"%i", "%j", "%i", "%a", "@g"}
	someNumbers = []string{"%i", "%x", "%x", "%y", "%a"}
	someValues  = []string{"%i", "%x", "%y", "%box", "%list", "%f", "%v", "%a", "@g", "@one", "@Sqrt"}

	intLiterals   = strings.Fields("0 1 1 2 3 -1 -2 5 7 100 -129 2147483647 2147483648 -2147483649 3037000500 9223372036854775807 -9223372036854775808")
	floatLiterals = strings.Fields("0.0 -0.0 1.0 0.5 -2.5 3.0 1e308 -1e308 5e-324 9007199254740993.0")
	comparisons   = strings.Fields("Lt Lte Gt Gte Eq Neq")
)

// Butterfly returns the text of a random program in Butterfly IR.
func Butterfly(r *rand.Rand) string {
	w := &irWriter{Rand: r, evals: r.IntN(4) == 0}
	for _, head := range []string{"@one (%a)", "@two (%self, %a)", "@three (%self, %a)"} {
		w.line("function " + head + ":")
		w.body(r.IntN(3))
		w.line("Ret", w.of(someInts))
		w.line("end")
	}
	w.line("Vdefine @g", w.integer(0))
	w.line("Vdefine @box", w.slot("Box @g"))
	w.line("Vdefine %a @g")
	w.body(2 + r.IntN(6))
	w.slot("Tuple %i %j %x %y %box %list %v @g")
	return w.String()
}

// MutateButterfly changes some operators and Ints of a program, which then still verifies.
func MutateButterfly(r *rand.Rand, p *ir.Program) {
	for _, f := range p.Functions {
		for i := range f.Code {
			switch in := &f.Code[i]; {
			case r.IntN(12) > 0:
			case in.Op >= ir.Add && in.Op <= ir.Div:
				in.Op = ir.Add + ir.Mnemonic(r.IntN(4))
			case in.Op.Compares():
				in.Op = ir.Gt + ir.Mnemonic(r.IntN(6))
			case in.Op == ir.Int && f.Operands[in.From].N != 1: // which may count a loop down
				f.Operands[in.From].N = 2 + int64(r.Uint64())>>min(1+r.IntN(200), 61)
			}
		}
	}
}

func (w *irWriter) line(words ...string) { w.WriteString(strings.Join(words, " ") + "\n") }

func (w *irWriter) name(prefix string) string {
	w.names++
	return fmt.Sprint(prefix, w.names)
}

// slot writes an instruction, and returns its slot.
func (w *irWriter) slot(words ...string) string {
	slot := w.name("_")
	w.line(slot, "=", strings.Join(words, " "))
	return slot
}

func (w *irWriter) pick(words ...string) string { return lists.Pick(w.Rand, words) }

// of returns one of some variables, or now and then any.
func (w *irWriter) of(variables ...[]string) string {
	if w.IntN(60) == 0 {
		return w.pick(append(someValues, "%late", "@late")...)
	}
	return w.pick(lists.Pick(w.Rand, variables)...)
}

func (w *irWriter) body(statements int) {
	w.line("Vdefine %i", w.slot("Int", w.pick(intLiterals[:9]...)))
	w.line("Vdefine %j %i\nVdefine %y %a\nVdefine %v")
	w.line("Vdefine %x", w.slot("Float", w.pick(floatLiterals...)))
	w.line("Vdefine %box", w.slot("Box %i"))
	w.line("Vdefine %list", w.slot("Cons %a %v"))
	w.line("Vdefine %f", w.slot("Closure @two %box"))
	w.block(statements, 2)
}

func (w *irWriter) block(statements, depth int) {
	for range statements {
		switch w.IntN(10 + 5*min(depth, 1)) {
		case 0, 1, 2:
			w.line("Vstore", w.pick("%i", "%j", "@g"), w.integer(2))
		case 3, 4:
			w.line("Vstore", w.pick("%x", "%y"), w.number(2))
		case 5, 6:
			w.line("Vdefine", w.pick("%v", "%v", "%late", "@late"), w.value())
		case 7:
			box := w.slot("Vload", w.pick("%box", "%box", "%box", "@box"))
			w.line("Setbox", box, w.slot("Add", w.slot("Unbox", box), w.integer(1)))
			w.line("Setbox", w.of([]string{"%box"}), w.integer(1))
		case 8:
			w.line("Vstore %list", w.slot("Cons", w.integer(1), "%list"))
		case 9:
			w.line("SetField", w.of([]string{"%list", "%list", "%list", "%f"}), w.pick("0", "0", "0", "1", "2"), w.integer(1))
		case 10, 11, 12:
			w.branch(depth - 1)
		default:
			w.loop(depth - 1)
		}
	}
}

// branch writes two arms, of which one may return, and otherwise joins their values.
func (w *irWriter) branch(depth int) {
	arms, ends, join := []string{w.name("L"), w.name("L")}, []string{w.name("L"), w.name("L")}, w.name("L")
	first, values := w.IntN(2), make([]string, 2)
	w.line("If", w.condition(), "then", arms[first], "else", arms[1-first])
	returns := w.IntN(8) == 0
	for i, arm := range arms {
		w.line("Label", arm)
		w.block(w.IntN(3), depth)
		values[i] = w.number(1)
		w.line("Label", ends[i])
		if i == 0 && returns {
			w.line("Ret", values[i])
		} else if i == 0 || w.IntN(2) == 0 {
			w.line("Goto", join)
		}
	}
	w.line("Label", join)
	if !returns {
		w.line("Vstore %y", w.slot("Phi", values[0], "from", ends[0], "or", values[1], "from", ends[1]))
	}
}

// loop writes one that counts down in a Phi, or one that tests a condition first.
func (w *irWriter) loop(depth int) {
	before, top, bottom, done := w.name("L"), w.name("L"), w.name("L"), w.name("L")
	if w.IntN(4) == 0 {
		w.line("Label", before)
		w.line("If", w.condition(), "then", top, "else", done)
		w.line("Label", top)
		w.block(w.IntN(3), depth)
		w.line("Goto", before)
	} else {
		turns, next := w.slot("Int", w.pick("1", "2", "5", "20")), w.name("_")
		w.line("Label", before, "\nLabel", top)
		left := w.slot("Phi", turns, "from", before, "or", next, "from", bottom)
		w.block(1+w.IntN(3), depth)
		w.line("Label", bottom)
		w.line(next, "= Sub", left, w.slot("Int 1"))
		w.line("If", next, "then", top, "else", done)
	}
	w.line("Label", done)
}

func (w *irWriter) condition() string {
	switch w.IntN(6) {
	case 0:
		return w.of(someValues)
	case 1:
		return w.slot(w.pick("Eq", "Neq"), w.value(), w.value())
	default:
		return w.slot(w.pick(comparisons...), w.number(1), w.number(1))
	}
}

func (w *irWriter) integer(depth int) string {
	switch choice := w.IntN(2 + 11*min(depth, 1)); {
	case choice == 0 && depth > 0, choice == 2, choice == 3:
		return w.of(someInts)
	case choice <= 1:
		return w.slot("Int", w.pick(intLiterals[:1+w.IntN(len(intLiterals))]...))
	case choice <= 7:
		return w.slot(w.pick("Add", "Add", "Sub", "Sub", "Mul", "Mul", "Div", "And", "Or", "Xor", "Call @Mod", "Call @Pow"), w.of(someInts), w.integer(depth-1))
	case choice == 8:
		return w.slot(w.pick("Neg", "Not", "Call @Trunc"), w.integer(depth-1))
	case choice == 9:
		return w.slot("Not", w.condition())
	case choice == 10:
		return w.slot(w.pick("Unbox %box", "GetField %list 0", "Vload %j", "Vload @g"))
	case choice == 11:
		return w.slot(w.pick(comparisons...), w.number(depth-1), w.of(someNumbers))
	default:
		return w.slot("Call", w.of([]string{"@one", "%f", "@two %f"}), w.integer(depth-1))
	}
}

func (w *irWriter) number(depth int) string {
	switch w.IntN(4 + 4*min(depth, 1)) {
	case 0:
		return w.integer(depth)
	case 1:
		return w.slot("Float", w.pick(floatLiterals...))
	case 2, 3:
		return w.of(someNumbers)
	case 4:
		return w.slot(w.pick("Neg", "Call @Sqrt", "Call @Sin", "Call @Abs"), w.number(depth-1))
	default:
		return w.slot(w.pick("Add", "Sub", "Mul", "Div", "Div", "Call @Mod", "Call @Min", "Call @Max"), w.number(depth-1), w.number(depth-1))
	}
}

func (w *irWriter) value() string {
	switch choice := w.IntN(9); {
	case choice <= 1 && w.evals:
		name := w.pick("%i", "%x", "%late", "@g")
		return w.slot("Eval", w.slot("Quote", w.pick("Vstore "+name, "Vdefine "+name, "Call @one", "Neg", "Box"), w.slot("Quote", w.pick("2", "1.5", name))))
	case choice == 2:
		return w.slot("Symbol", w.pick("yes", "no"))
	case choice == 3:
		return w.slot("Tuple" + strings.Repeat(" "+w.of(someValues), w.IntN(4)))
	case choice == 4:
		return w.slot("GetField", w.of([]string{"%list", "%f"}), w.pick("0", "1", "1", "1", "2", "1000"))
	case choice == 5:
		return w.slot("Call", w.slot("GetField", w.slot("Tuple", w.pick("@one", "@one", "@Sqrt", "%f", "@two")), "0"), w.number(1))
	case choice == 6:
		return w.slot("Call", w.slot("Closure", w.of([]string{"@two", "@three"})), w.integer(1))
	default:
		return w.of(someValues)
	}
}
