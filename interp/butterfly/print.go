package butterfly

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
)

// A printed line is a line of a program's text, and where it came from.
type printed struct {
	text string
	f    *ir.Function // nil in a closure block, and between blocks
	at   int          // the instruction, or one of the two below
}

const (
	atHeader = -1
	atEnd    = -2
)

// lines returns the program in the form that parse reads.
func (p *module) lines() (lines []printed) {
	separate := func() {
		if len(lines) > 0 {
			lines = append(lines, printed{})
		}
	}
	for _, l := range p.layouts {
		separate()
		lines = append(lines, printed{text: "closure " + cmp.Or(l.name, "#") + ":"}, printed{text: "  " + p.operandText(nil, l.function)})
		for _, capture := range l.captures {
			lines = append(lines, printed{text: "  " + capture})
		}
		lines = append(lines, printed{text: "end"})
	}
	code := func(f *ir.Function, indent string) {
		for i := range f.Code {
			lines = append(lines, printed{indent + p.instructionText(f, &f.Code[i]), f, i})
		}
	}
	for _, f := range p.Functions[1:] {
		separate()
		lines = append(lines, printed{fmt.Sprintf("function @%s (%s):", p.Names[f.Name], p.paramsText(f, "%")), f, atHeader})
		code(f, "  ")
		lines = append(lines, printed{"end", f, atEnd})
	}
	if body := p.Functions[0]; len(body.Code) > 0 {
		separate()
		code(body, "")
	}
	return lines
}

func (p *module) text() string {
	var b strings.Builder
	for _, line := range p.lines() {
		b.WriteString(line.text + "\n")
	}
	return b.String()
}

func (p *module) paramsText(f *ir.Function, sigil string) string {
	params := make([]string, f.Params)
	for i := range params {
		params[i] = sigil + p.Names[f.Locals[i]]
	}
	return strings.Join(params, ", ")
}

func (p *module) instructionText(f *ir.Function, in *ir.Instruction) string {
	var words []string
	if in.Slot != ir.NoSlot {
		words = append(words, f.SlotName(int64(in.Slot)), "=")
	}
	words = append(words, in.Op.String())
	if in.Quoted != ir.None {
		words = append(words, in.Quoted.String())
	}
	for i, o := range f.Args(in) {
		text := p.operandText(f, o)
		switch {
		case in.Op == ir.If && i > 0:
			words = append(words, [...]string{1: "then", 2: "else"}[i])
		case in.Op == ir.Phi && i > 0:
			words = append(words, [...]string{"or", "from"}[i%2])
		case in.Op == ir.Symbol && (token{text: text[1:]}).bare():
			text = text[1:]
		}
		words = append(words, text)
	}
	return strings.Join(words, " ")
}

func (p *module) operandText(f *ir.Function, o ir.Operand) string {
	switch o.Kind {
	case ir.SlotOperand:
		return f.SlotName(o.N)
	case ir.LocalOperand:
		return "%" + p.Names[f.Locals[o.N]]
	case ir.GlobalOperand:
		return "@" + p.Names[o.N]
	case ir.FunctionOperand:
		return "@" + p.Names[p.Functions[o.N].Name]
	case ir.BuiltinOperand:
		return "@" + cmp.Or(p.spelling[o.N], ir.Mnemonic(o.N).String())
	case ir.LabelOperand:
		return f.LabelName(o.N)
	case ir.IntOperand:
		return strconv.FormatInt(o.N, 10)
	case ir.FloatOperand:
		return ir.FloatText(o.Float())
	default:
		return "'" + p.Names[o.N]
	}
}
