package circuit

import (
	"fmt"
	"math/bits"
	"strings"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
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
	} else if w.typ.IsBool() {
		forms = [2]string{"not %s", "%s"}
	}
	if on {
		return fmt.Sprintf(forms[1], wireName(i))
	}
	return fmt.Sprintf(forms[0], wireName(i))
}

// PseudoCode shows a gene a line.
func (p *Plan) PseudoCode() string {
	var b strings.Builder
	fmt.Fprintf(&b, "# %s, as %s\n", code.NewTypePrinter(200).Signature(p.typ), strings.Join(wireNames(1<<len(p.wires)-1), ", "))
	if c, err := p.Circuit(); err == nil && p.Lines != nil {
		b.WriteString(c.Legend())
	}
	frames := [maxBlockNest + 1]frame{p.frame()}
	for _, o := range p.operations {
		f, target := &frames[o.Depth], wireName(o.Target)
		var text string
		switch o.Kind {
		case Swap:
			text = "swap " + target + ", " + wireName(o.Other)
		case Control:
			text = "if " + condition(o.Target, f.wires[o.Target], o.Negated == 0) + ":"
		case Ancilla:
			text = "with " + target + " = " + []string{"false", "0"}[o.Other&1] + ", before and after:"
		case Loop:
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
		if o.Kind >= Control {
			frames[o.Depth+1] = f.inside(o)
		}
	}
	return b.String()
}
