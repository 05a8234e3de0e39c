package butterfly

import (
	"fmt"
	"math"
	"slices"
	"strings"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
)

// An expression is a piece of a formula's text, and how tightly it binds.
type expression struct {
	text    string
	binding int
}

const (
	sumBinding = iota
	productBinding
	powerBinding
	atomBinding
)

var infixes = [ir.Mnemonics]expression{
	ir.Add: {" + ", sumBinding}, ir.Sub: {" - ", sumBinding}, ir.Mul: {" * ", productBinding}, ir.Div: {" / ", productBinding},
}

func atom(text string) expression { return expression{text, atomBinding} }

// within returns the text, in brackets if it binds less tightly than given.
func (e expression) within(binding int) string {
	if e.binding < binding {
		return "(" + e.text + ")"
	}
	return e.text
}

// applied returns an operator or a function with its operands.
func applied(op ir.Mnemonic, a, b expression) expression {
	if infix := infixes[op]; infix.text != "" {
		return expression{a.within(infix.binding) + infix.text + b.within(infix.binding+1), infix.binding}
	}
	args := []string{a.text, b.text}[:op.Arity()]
	name := strings.ToLower(op.String())
	if op == ir.Mod { // which has the sign of its first argument, unlike Python's %
		name = "fmod"
	}
	return atom(name + "(" + strings.Join(args, ", ") + ")")
}

// longestRepeated is the longest text of a term that is written out again where
// another term builds on it. A longer one is given a name.
const longestRepeated = 40

// formulaText returns the loaded formula as "y = ...", with a line below it for
// each part that has a name.
func (r *formulaRunner) formulaText(names []string) string {
	values, weights := make([]expression, len(r.terms)), make([]float64, len(r.terms))
	var parts []string
	for i := range r.terms {
		t := &r.terms[i]
		weights[i] = t.scale
		if !t.live {
			continue
		}
		var args [3]expression
		for k, o := range t.operands[:t.size] {
			switch {
			case o.isConstant():
				args[k] = numberText(constantFormat.unpack(t.constant))
			case o.back() > 0:
				args[k] = values[i-o.back()]
			default:
				args[k] = atom(names[o.input()])
			}
		}
		values[i] = combine(&t.term, args, applied)
		if len(values[i].text) > longestRepeated && (t.uses > 1 || t.uses == 1 && t.scale != 0) {
			name := fmt.Sprint("u", len(parts)+1)
			for slices.Contains(names, name) {
				name += "_"
			}
			parts, values[i] = append(parts, "  where "+name+" = "+values[i].text+"\n"), atom(name)
		}
	}
	return names[len(names)-1] + " = " + sumText(values, weights, r.offset) + "\n" + strings.Join(parts, "")
}

func numberText(x float64) expression {
	text := strings.TrimSuffix(ir.FloatText(x), ".0")
	if x < 0 {
		return expression{text, sumBinding}
	}
	return atom(text)
}

// sumText returns a weighted sum, without the weights that are 1.
func sumText(terms []expression, weights []float64, offset float64) string {
	text := ""
	add := func(weight float64, term string) {
		switch {
		case weight < 0 && text == "":
			text = "-"
		case weight < 0:
			text += " - "
		case text != "":
			text += " + "
		}
		text += term
	}
	for i, w := range weights {
		if size := math.Abs(w); size == 1 {
			add(w, terms[i].within(productBinding))
		} else if size != 0 {
			add(w, numberText(size).text+" * "+terms[i].within(productBinding))
		}
	}
	if offset != 0 || text == "" {
		add(offset, numberText(math.Abs(offset)).text)
	}
	return text
}
