package irisbc

import (
	"fmt"
	"io"
	"strings"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
)

var contextNames = [...]string{inTerminal: "!", inCall: "Call", inEval: "Eval", inLeft: "Left", inFirst: "Fst", inRight: "Right", inSecond: "Snd"}

// value returns the value that the next step will meet.
func (vm *vm) value() *value {
	t := vm.sites[vm.here()].in
	if vm.backward {
		t = vm.sites[vm.here()].out
	}
	return vm.treeOf(vm.tag, vm.bare, t)
}

// place names the word of the next step, as "function+offset".
func (vm *vm) place() string {
	function := vm.functionAt(vm.here())
	return fmt.Sprintf("%s+%d", vm.name(function), vm.here()-vm.spans[function].Start)
}

// traceTo writes a line before each step: its number, the direction, the word
// as written, the value, and the contexts from the outermost in.
func (vm *vm) traceTo(w io.Writer) {
	const deepest = 16
	step := 0
	vm.trace = func() {
		direction := "forward"
		step++
		if vm.backward {
			direction = "backward"
		}
		var contexts []string
		hidden := max(len(vm.contexts)-deepest, 0)
		if hidden > 0 {
			contexts = []string{fmt.Sprintf("(%d more)", hidden)}
		}
		for _, c := range vm.contexts[hidden:] {
			contexts = append(contexts, contextNames[c.kind])
		}
		instruction := vm.spell(vm.here(), vm.name, func(i int) string { return fmt.Sprint(vm.origins[i]) })
		fmt.Fprintf(w, "%4d  %-8s  %-12s %-12s %-24s [%s]\n", step, direction, vm.place(), instruction, vm.value(), strings.Join(contexts, " "))
	}
}

// spell returns a word as it is written, given how to name functions and constants.
func (im *image) spell(at int, function, constant func(int) string) string {
	switch w := im.words[at]; {
	case w.Calls():
		return (&item{op: w.Op(), callee: function(w.Imm())}).name()
	case w.Expands():
		return code.Mnemonics[w.Op()] + " " + constant(w.Imm())
	case w.Op() == code.Read || w.Op() == code.Write:
		return fmt.Sprint(code.Mnemonics[w.Op()], " ", w.Imm())
	case (w.Op() == code.Fold || w.Op() == code.Ufold) && w.Imm() != code.FoldNat:
		return code.Mnemonics[w.Op()] + ":rec"
	default:
		return (&item{op: w.Op(), imm: w.Imm()}).name()
	}
}
