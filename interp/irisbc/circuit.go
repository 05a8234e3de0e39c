package irisbc

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"strings"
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
		f, target := &frames[o.depth], wireName(o.target)
		var text string
		switch o.kind {
		case swap:
			text = "swap " + target + ", " + wireName(o.other)
		case control:
			text = "if " + condition(o.target, f.wires[o.target], o.negated == 0) + ":"
		case ancilla:
			text = "with " + target + " = " + []string{"false", "0"}[o.other&1] + ", before and after:"
		case loop:
			text = "repeat " + target + " times:"
		default:
			text = strings.Replace(f.wires[o.target].move(o).text, "@", target, 1)
		}
		joint := " if "
		for i := range uint8(f.count) {
			if o.controls>>i&1 != 0 {
				text, joint = text+joint+condition(i, f.wires[i], o.negated>>i&1 == 0), " and "
			}
		}
		if b.WriteString(strings.Repeat("    ", int(o.depth)) + text + "\n"); o.kind >= control {
			frames[o.depth+1] = f.inside(o)
		}
	}
	return b.String()
}

// revLib writes a circuit in RevLib's .real format: Toffoli gates with positive
// controls, as many as the program's size.
func (p *plan) revLib() ([]byte, error) {
	if !p.allBits() || slices.ContainsFunc(p.operations, func(o operation) bool { return o.kind == ancilla }) {
		return nil, errors.New("the program is no gate circuit: that takes a tuple of booleans, and no ancilla")
	}
	var b strings.Builder
	n, names := len(p.wires), strings.Join(wireNames(1<<len(p.wires)-1), " ")
	fmt.Fprintf(&b, ".version 1.0\n.numvars %d\n.variables %s\n.inputs %[2]s\n.outputs %[2]s\n.constants %s\n.garbage %[3]s\n.begin\n",
		n, names, strings.Repeat("-", n))
	writeGates(&b, p.operations, 0)
	return []byte(b.String() + ".end\n"), nil
}

func writeGates(b *strings.Builder, list []operation, inherited uint16) {
	gate := func(controls uint16, target string) {
		lines := append(wireNames(controls), target)
		fmt.Fprintf(b, "t%d %s\n", len(lines), strings.Join(lines, " "))
	}
	for len(list) > 0 {
		o := list[0]
		var inside []operation
		if inside, list = body(o, list[1:]); o.kind == control {
			o.negated <<= o.target
		}
		negate := func() {
			for _, name := range wireNames(o.negated) {
				gate(0, name)
			}
		}
		negate()
		switch controls := o.controls | inherited; o.kind {
		case control:
			writeGates(b, inside, inherited|1<<o.target)
		case swap:
			gate(1<<o.target, wireName(o.other))
			gate(controls|1<<o.other, wireName(o.target))
			gate(1<<o.target, wireName(o.other))
		default:
			gate(controls, wireName(o.target))
		}
		negate()
	}
}
