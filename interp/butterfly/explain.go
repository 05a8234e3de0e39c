package butterfly

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// Explain puts pseudo-code to the right of the instructions that it stands for.
func (p *program) Explain() string {
	lines, width := p.lines(), 0
	for _, line := range lines {
		width = max(width, min(utf8.RuneCountInString(line.text), 48))
	}
	var b strings.Builder
	for i, pseudo := range p.pseudoLines(lines) {
		b.WriteString(strings.TrimRight(fmt.Sprintf("%-*s | %s", width, lines[i].text, pseudo), " ") + "\n")
	}
	if p.pseudo != "" {
		b.WriteString("\n" + p.pseudo)
	}
	if b.Len() == 0 {
		return emptyProgram
	}
	return b.String()
}

const emptyProgram = "# the program is empty\n"

func (p *program) pseudoCode() string {
	if p.pseudo != "" {
		return p.pseudo
	}
	lines := slices.DeleteFunc(p.pseudoLines(p.lines()), func(line string) bool { return line == "" })
	if len(lines) == 0 {
		return emptyProgram
	}
	return strings.Join(lines, "\n") + "\n"
}

// pseudoLines returns a line, which may be empty, for each line of the text.
func (p *program) pseudoLines(lines []printed) []string {
	pseudo := make([]string, len(lines))
	var e explainer
	for i, line := range lines {
		if line.f != nil && line.f != e.f {
			e = newExplainer(p, line.f)
		}
		switch {
		case line.f == nil || line.at == atEnd:
		case line.at == atHeader:
			pseudo[i] = fmt.Sprintf("function %s(%s):", p.names[line.f.name], p.paramsText(line.f, ""))
		default:
			if pseudo[i] = e.statement(line.at); pseudo[i] != "" && line.f != p.functions[0] {
				pseudo[i] = "  " + pseudo[i]
			}
		}
	}
	return pseudo
}

// An explainer folds the slots of one function into expressions.
type explainer struct {
	*program
	f          *function
	uses, last []int // by slot: how often it is used, and where last
	folded     map[int64]expression
}

func newExplainer(p *program, f *function) explainer {
	e := explainer{p, f, make([]int, f.slots), make([]int, f.slots), map[int64]expression{}}
	for i := range f.code {
		in := &f.code[i]
		for _, o := range f.args(in) {
			if o.kind == slotOperand {
				e.uses[o.n], e.last[o.n] = e.uses[o.n]+1, i
			}
		}
		if in.op.isLiteral() && in.slot != noSlot {
			e.folded[int64(in.slot)] = atom(p.operandText(f, f.args(in)[0]))
		}
	}
	return e
}

func (e *explainer) operand(o operand) expression {
	if folded, ok := e.folded[o.n]; ok && o.kind == slotOperand {
		return folded
	}
	if text := e.operandText(e.f, o); o.kind != localOperand && !o.isFunction() {
		return atom(text)
	}
	return atom(e.operandText(e.f, o)[1:])
}

// statement returns the pseudo-code of an instruction, or "" if it is folded
// into a later one.
func (e *explainer) statement(i int) string {
	in := &e.f.code[i]
	var args []expression
	for _, o := range e.f.args(in) {
		args = append(args, e.operand(o))
	}
	x := describe(in.op, args)
	if in.quoted != irNone {
		x = call("quote", describe(in.quoted, args))
	}
	switch {
	case in.op == irLabel:
		return x.text
	case in.slot == noSlot:
		return "  " + x.text
	case in.op.isLiteral() && e.uses[in.slot] > 0:
		return ""
	case len(x.text) < 200 && e.canFold(i):
		e.folded[int64(in.slot)] = x
		return ""
	default:
		return "  " + e.f.slotName(int64(in.slot)) + " = " + x.text
	}
}

// canFold reports whether the slot at i is used once, with no effect in between.
func (e *explainer) canFold(i int) bool {
	code := e.f.code
	slot := code[i].slot
	if last := e.last[slot]; e.uses[slot] != 1 || last <= i || last > i+4*reach || code[last].op == irQuote || code[i].op == irPhi {
		return false
	}
	return !slices.ContainsFunc(code[i+1:e.last[slot]], func(in instruction) bool {
		return in.op <= irVstore && in.op != irQuote || in.op == irSetbox || in.op == irSetField || in.op == irEval ||
			in.op == irCall && e.f.operands[in.from].kind != builtinOperand
	})
}

// describe returns an instruction as pseudo-code.
func describe(op mnemonic, args []expression) expression {
	switch op {
	case irLabel:
		return atom(args[0].text + ":")
	case irGoto:
		return atom("goto " + args[0].text)
	case irIf:
		return atom(fmt.Sprintf("if %s goto %s else %s", args[0].text, args[1].text, args[2].text))
	case irRet:
		return atom("return " + append(args, atom("Nil"))[0].text)
	case irPhi:
		var choices []expression
		for pair := range slices.Chunk(args, 2) {
			choices = append(choices, atom(pair[0].text+" from "+pair[1].text))
		}
		return call("phi", choices...)
	case irVdefine:
		return atom("var " + args[0].text + " = " + append(args, atom("Nil"))[1].text)
	case irVstore:
		return expression{args[0].text + " = " + args[1].text, 0}
	case irVload, irInt, irFloat, irSymbol:
		return args[0]
	case irGetField:
		return atom(args[0].within(tightest) + "[" + args[1].text + "]")
	case irSetField:
		return expression{describe(irGetField, args).text + " = " + args[2].text, 0}
	case irCall:
		return call(args[0].within(tightest), args[1:]...)
	default:
		return applied(op, args...)
	}
}
