package circuit

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
	typed "github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// Arithmetic is that of lifted circuits. A number below 0 or above the greatest nat
// halts them, where the machine would raise an exception.
func (*Encoding) Arithmetic() typed.Arithmetic { return typed.Arithmetic{Most: code.MaxNat} }

// Lift returns the typed program of a circuit on booleans and nats, and none for other
// wires. Each wire is an int; a boolean is 0 or 1.
func (e *Encoding) Lift(genome []interp.Gene) []*typed.Program {
	var params, outputs []string
	for i, w := range e.wires {
		if !w.nat && !w.typ.IsBool() {
			return nil
		}
		params = append(params, wireName(uint8(i))+": int")
	}
	for _, part := range code.Parts(e.typ.B) { // each takes the first unused wire of its type
		for i, w := range e.wires {
			if code.SameType(w.typ, part) && !slices.Contains(outputs, wireName(uint8(i))) {
				outputs = append(outputs, wireName(uint8(i)))
				break
			}
		}
	}
	p := e.NewPlan()
	p.Read(genome)
	results := slices.Repeat([]string{"int"}, len(outputs))
	lifted, err := typed.Parse(fmt.Sprintf("def circuit(%s) -> tuple[%s]:\n%s return %s\n",
		strings.Join(params, ", "), strings.Join(results, ", "), liftBlock(p.operations, " "), strings.Join(outputs, ", ")))
	if err != nil {
		return nil
	}
	return []*typed.Program{lifted}
}

// liftBlock writes operations in the program language.
func liftBlock(list []Operation, indent string) (text string) {
	for len(list) > 0 {
		o := list[0]
		var inside []Operation
		inside, list = body(o, list[1:])
		var controls []string
		for rest := o.Controls; rest != 0; rest &= rest - 1 {
			i := uint8(bits.TrailingZeros16(rest))
			controls = append(controls, isOn(i, o.Negated>>i))
		}
		text += indent
		if controls != nil {
			text += "if " + strings.Join(controls, " and ") + ": "
		}
		text += liftOperation(o, inside, indent)
	}
	return text
}

// isOn says that a wire is on or, if bit 0 of negated is set, off.
func isOn(wire uint8, negated uint16) string {
	return wireName(wire) + [...]string{" != 0", " == 0"}[negated&1]
}

func liftOperation(o Operation, inside []Operation, indent string) string {
	target := wireName(o.Target)
	switch o.Kind {
	case Flip:
		return fmt.Sprintf("%s = 1 - %[1]s\n", target)
	case Swap:
		return fmt.Sprintf("%s, %s = %[2]s, %[1]s\n", target, wireName(o.Other))
	case Increment:
		return target + " += 1\n"
	case Decrement:
		return target + " -= 1\n"
	case Control:
		return "if " + isOn(o.Target, o.Negated) + ":\n" + liftBlock(inside, indent+" ")
	case Loop:
		return "for _ in range(" + target + "):\n" + liftBlock(inside, indent+" ")
	default: // an ancilla that is not 0 again has no negative, and so halts
		return fmt.Sprintf("%s = 0\n%s%s%[1]s = 0 - %[1]s\n", target, liftBlock(inside, indent), indent)
	}
}
