package irisbc

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/genome/direct/circuit"
)

// wireName calls the wires a, b, c, ... from the left.
func wireName(i uint8) string { return string(rune('a' + i)) }

func wireNames(set uint16) (names []string) {
	for ; set != 0; set &= set - 1 {
		names = append(names, wireName(uint8(bits.TrailingZeros16(set))))
	}
	return names
}

// condition says that a wire is on, or off.
func condition(i uint8, w *wire, on bool) string {
	forms := [2]string{"%s is left", "%s is right"}
	if w.nat {
		forms = [2]string{"%s == 0", "%s > 0"}
	} else if w.typ.isBool() {
		forms = [2]string{"not %s", "%s"}
	}
	if on {
		return fmt.Sprintf(forms[1], wireName(i))
	}
	return fmt.Sprintf(forms[0], wireName(i))
}

// pseudoCode shows a gene a line.
func (p *plan) pseudoCode() string {
	var b strings.Builder
	fmt.Fprintf(&b, "# %s, as %s\n", newTypePrinter(200).signature(p.typ), strings.Join(wireNames(1<<len(p.wires)-1), ", "))
	frames := [maxBlockNest + 1]frame{p.frame()}
	for _, o := range p.operations {
		f, target := &frames[o.Depth], wireName(o.Target)
		var text string
		switch o.Kind {
		case circuit.Swap:
			text = "swap " + target + ", " + wireName(o.Other)
		case circuit.Control:
			text = "if " + condition(o.Target, f.wires[o.Target], o.Negated == 0) + ":"
		case circuit.Ancilla:
			text = "with " + target + " = " + []string{"false", "0"}[o.Other&1] + ", before and after:"
		case circuit.Loop:
			text = "repeat " + target + " times:"
		default:
			text = strings.Replace(f.wires[o.Target].move(o).text, "@", target, 1)
		}
		joint := " if "
		for i := range uint8(f.count) {
			if o.Controls>>i&1 != 0 {
				text, joint = text+joint+condition(i, f.wires[i], o.Negated>>i&1 == 0), " and "
			}
		}
		b.WriteString(strings.Repeat("    ", int(o.Depth)) + text + "\n")
		if o.Kind >= circuit.Control {
			frames[o.Depth+1] = f.inside(o)
		}
	}
	return b.String()
}

// revLib writes a circuit in RevLib's .real format: Toffoli gates with positive
// controls, as many as the program's size.
func (p *plan) revLib() ([]byte, error) {
	if !p.allBits() || slices.ContainsFunc(p.operations, func(o circuit.Operation) bool { return o.Kind == circuit.Ancilla }) {
		return nil, errors.New("the program is no gate circuit: that takes a tuple of booleans, and no ancilla")
	}
	var b strings.Builder
	n, names := len(p.wires), strings.Join(wireNames(1<<len(p.wires)-1), " ")
	fmt.Fprintf(&b, ".version 1.0\n.numvars %d\n.variables %s\n.inputs %[2]s\n.outputs %[2]s\n.constants %s\n.garbage %[3]s\n.begin\n",
		n, names, strings.Repeat("-", n))
	writeGates(&b, p.operations, 0)
	return []byte(b.String() + ".end\n"), nil
}

func writeGates(b *strings.Builder, list []circuit.Operation, inherited uint16) {
	gate := func(controls uint16, target string) {
		lines := append(wireNames(controls), target)
		fmt.Fprintf(b, "t%d %s\n", len(lines), strings.Join(lines, " "))
	}
	for len(list) > 0 {
		o := list[0]
		var inside []circuit.Operation
		inside, list = body(o, list[1:])
		if o.Kind == circuit.Control {
			o.Negated <<= o.Target
		}
		negate := func() {
			for _, name := range wireNames(o.Negated) {
				gate(0, name)
			}
		}
		negate()
		switch controls := o.Controls | inherited; o.Kind {
		case circuit.Control:
			writeGates(b, inside, inherited|1<<o.Target)
		case circuit.Swap:
			gate(1<<o.Target, wireName(o.Other))
			gate(controls|1<<o.Other, wireName(o.Target))
			gate(1<<o.Target, wireName(o.Other))
		default:
			gate(controls, wireName(o.Target))
		}
		negate()
	}
}
