package butterfly

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
)

// Explain puts pseudo-code to the right of the instructions that it stands for.
func (p *module) Explain() string {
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

func (p *module) pseudoCode() string {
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
func (p *module) pseudoLines(lines []printed) []string {
	pseudo := make([]string, len(lines))
	var e explainer
	for i, line := range lines {
		if line.f != nil && line.f != e.f {
			e = newExplainer(p, line.f)
		}
		switch {
		case line.f == nil || line.at == atEnd:
		case line.at == atHeader:
			pseudo[i] = fmt.Sprintf("function %s(%s):", p.Names[line.f.Name], p.paramsText(line.f, ""))
		default:
			pseudo[i] = e.statement(line.at)
			if pseudo[i] != "" && line.f != p.Functions[0] {
				pseudo[i] = "  " + pseudo[i]
			}
		}
	}
	return pseudo
}

// An explainer folds the slots of one function into expressions.
type explainer struct {
	*module
	f          *ir.Function
	uses, last []int // by slot: how often it is used, and where last
	folded     map[int64]expression
}

func newExplainer(p *module, f *ir.Function) explainer {
	e := explainer{p, f, make([]int, f.Slots), make([]int, f.Slots), map[int64]expression{}}
	for i := range f.Code {
		in := &f.Code[i]
		for _, o := range f.Args(in) {
			if o.Kind == ir.SlotOperand {
				e.uses[o.N], e.last[o.N] = e.uses[o.N]+1, i
			}
		}
		if in.Op.IsLiteral() && in.Slot != ir.NoSlot {
			e.folded[int64(in.Slot)] = atom(p.operandText(f, f.Args(in)[0]))
		}
	}
	return e
}

func (e *explainer) operand(o ir.Operand) expression {
	if folded, ok := e.folded[o.N]; ok && o.Kind == ir.SlotOperand {
		return folded
	}
	if text := e.operandText(e.f, o); o.Kind != ir.LocalOperand && !o.IsFunction() {
		return atom(text)
	}
	return atom(e.operandText(e.f, o)[1:])
}

// statement returns the pseudo-code of an instruction, or "" if it is folded
// into a later one.
func (e *explainer) statement(i int) string {
	in := &e.f.Code[i]
	var args []expression
	for _, o := range e.f.Args(in) {
		args = append(args, e.operand(o))
	}
	x := describe(in.Op, args)
	if in.Quoted != ir.None {
		x = call("quote", describe(in.Quoted, args))
	}
	switch {
	case in.Op == ir.Label:
		return x.text
	case in.Slot == ir.NoSlot:
		return "  " + x.text
	case in.Op.IsLiteral() && e.uses[in.Slot] > 0:
		return ""
	case len(x.text) < 200 && e.canFold(i):
		e.folded[int64(in.Slot)] = x
		return ""
	default:
		return "  " + e.f.SlotName(int64(in.Slot)) + " = " + x.text
	}
}

// canFold reports whether the slot at i is used once, with no effect in between.
func (e *explainer) canFold(i int) bool {
	code := e.f.Code
	slot := code[i].Slot
	if last := e.last[slot]; e.uses[slot] != 1 || last <= i || last > i+4*reach || code[last].Op == ir.Quote || code[i].Op == ir.Phi {
		return false
	}
	return !slices.ContainsFunc(code[i+1:e.last[slot]], func(in ir.Instruction) bool {
		return in.Op <= ir.Vstore && in.Op != ir.Quote || in.Op == ir.Setbox || in.Op == ir.SetField || in.Op == ir.Eval ||
			in.Op == ir.Call && e.f.Operands[in.From].Kind != ir.BuiltinOperand
	})
}

// describe returns an instruction as pseudo-code.
func describe(op ir.Mnemonic, args []expression) expression {
	switch op {
	case ir.Label:
		return atom(args[0].text + ":")
	case ir.Goto:
		return atom("goto " + args[0].text)
	case ir.If:
		return atom(fmt.Sprintf("if %s goto %s else %s", args[0].text, args[1].text, args[2].text))
	case ir.Ret:
		return atom("return " + append(args, atom("Nil"))[0].text)
	case ir.Phi:
		var choices []expression
		for pair := range slices.Chunk(args, 2) {
			choices = append(choices, atom(pair[0].text+" from "+pair[1].text))
		}
		return call("phi", choices...)
	case ir.Vdefine:
		return atom("var " + args[0].text + " = " + append(args, atom("Nil"))[1].text)
	case ir.Vstore:
		return expression{args[0].text + " = " + args[1].text, 0}
	case ir.Vload, ir.Int, ir.Float, ir.Symbol:
		return args[0]
	case ir.GetField:
		return atom(args[0].within(tightest) + "[" + args[1].text + "]")
	case ir.SetField:
		return expression{describe(ir.GetField, args).text + " = " + args[2].text, 0}
	case ir.Call:
		return call(args[0].within(tightest), args[1:]...)
	default:
		return applied(op, args...)
	}
}
